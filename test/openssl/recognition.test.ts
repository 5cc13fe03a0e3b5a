// What a fork may change and stay native, what makes a native stage give way, and the origins that remain.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describePieces } from '../../scripts/checks/native-pieces/describe';
import { survey } from '../../scripts/checks/native-pieces/survey';
import { asking, explain, says } from '../explain/support';
import { realTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { fork, generate, generateBothWays, SMALL } from './forks';

const tree = realTree('3.5');
const withTree = tree ? test : test.skip;
const BLOCK = /^if \(\$builder eq "unified"\) \{$/m;

const withTables = (code) => ({
  target: 'mine',
  env: {
    OPENSSL_LOCAL_CONFIG_DIR: scratch({
      'mine.conf': `no warnings; ${code}; (mine => { inherit_from => ['linux-x86_64'], cflags => add('-mine') })`,
    }),
  },
});
const cflagsOf = ({ makefile }) => /^CNF_CFLAGS=(.*)/m.exec(makefile)[1];

withTree('a table file that redefines add gets its own add', () => {
  const result = generateBothWays(fork(tree), withTables('sub add { add_before(@_) }'));
  assert.is(cflagsOf(result), '-mine -pthread -m64');
  assert.match(result.notices.join(), /inheritance \(Configure:\d+: the tree changes &add\)/);
});

withTree('a table file that wraps _add changes the tables that were read before it too', () => {
  const wrapper = 'my $plain = \\&_add; *_add = sub { my $sum = $plain->(@_); $sum =~ s/-m64/-m64x/; $sum }';
  const result = generateBothWays(fork(tree), withTables(wrapper));
  assert.is(cflagsOf(result), '-pthread -m64xx -mine');
  assert.match(result.notices.join(), 'the tree changes &_add');
});

withTree('what a fork puts into the graph before the block is built', () => {
  const result = generateBothWays(
    fork(tree, { Configure: [BLOCK, '$$unified_info{defines}{libssl}{VENDOR} = "=1"; $&'] }),
  );
  assert.match(result.makefile, /^ssl\/libssl-lib-methods\.o: .*\n\t.* -DVENDOR=1 /m);
  assert.match(result.notices.join(), 'the tree changes %unified_info');
});

withTree('what a fork adds after the block is in the graph, and the rest keeps its lines', () => {
  const late = 'push @{$$unified_info{defines}{libssl}}, "LATE"; $&';
  const source = fork(tree, { Configure: [/^# For the schemes that need it/m, `\n${late}`] });
  const { graph, notices } = generate(source);
  assert.equal([graph.defines.get('libssl'), notices], [['LATE'], []]);
  says(explain(source, 'linux-x86_64', { file: 'ssl/methods.c' }), 'build.info:3', '-DLATE');
});

withTree('the names of lexical variables and branches for other systems do not count', () => {
  const renamed = (block) => block.replaceAll('@build_dirs', '@queue').replaceAll('$build_dirs[', '$queue[');
  const dead = '$& if ($$^O eq "VMS") { die "not here" }';
  assert.equal(
    generate(fork(tree, { Configure: [/[\s\S]*/, (all) => renamed(all).replace(BLOCK, dead)] })).notices,
    [],
  );
  const live = generate(fork(tree, { Configure: [BLOCK, '$& if ($$^O ne "VMS") { $$config{seen} = 1 }'] }));
  assert.match(live.notices.join(), 'build.info reading');
  assert.match(live.configdata, '"seen" => "1"');
});

withTree('a changed helper runs as written, and is the one piece that is named', () => {
  const source = fork(tree, { Configure: [/sub cleanfile \{/m, '$& return "ssl/pqueue.c" if $$_[1] eq "alias.c";'] });
  const { lines, isNative } = describePieces(survey(source));
  assert.not(isNative);
  assert.match(
    lines.join('\n'),
    /reading: 1 of \d+ pieces new\n {2}cleanfile \(Configure:\d+\): nearest to 3.*\n {4}\+ .*alias/,
  );
  assert.match(lines.join('\n'), /^inheritance: as in /m);
});

withTree(
  "a new keyword's files have their line, as have all others, and a condition still says what it keeps out",
  () => {
    const handler = 'qr/^\\s*ALSO=(.*)/ => sub { push @{$sources{libssl}}, $1 },';
    const buildInfo = `${SMALL}ALSO=ssl/pqueue.c\nIF[{- !$disabled{md2} -}]\nSOURCE[libssl]=ssl/s3_lib.c\nENDIF\n`;
    const source = fork(tree, { Configure: ['"OTHERWISE" => sub', (found) => `${handler} ${found}`] }, buildInfo);
    const ask = asking(source, 'linux-x86_64');
    says(ask({ file: 'ssl/pqueue.c' }), 'goes into libssl', 'ALSO=ssl/pqueue.c build.info:7');
    says(ask({ file: 'ssl/methods.c' }), 'SOURCE[libssl]=ssl/methods.c build.info:3');
    says(ask({ file: 'ssl/s3_lib.c' }), 'is not built', 'build.info:9', 'which is false', 'md2 is off');
  },
);

withTree('with a changed resolver, a value keeps its table, its picker and what decided it', () => {
  const ask = asking(
    fork(tree, { Configure: [/^sub resolve_config \{/m, '$& $$config{resolved}++;'] }),
    'linux-x86_64',
  );
  says(ask({ key: 'CFLAGS' }), '-O3 Configurations/10-main.conf:', 'linux-generic32, picked for release');
  says(ask({ key: 'shared_ldflag' }), '-Wl,-znodelete', 'computed in linux-generic32 because pinshared is on');
  assert.match(ask.diagnostics[0].message, 'inheritance (Configure:');
});

test.run();
