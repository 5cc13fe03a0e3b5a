// The steps that unigen runs itself in a Ninja build: batches of Perl scripts, and the loops that install.

import { existsSync, lstatSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run, unigenPath } from '../support/cli';
import { installed } from '../support/needs';
import { stepsOf, translated } from '../support/ninja-folder';
import { textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const withNinja = process.platform === 'linux' && installed('ninja') ? test : test.skip;
const self = [unigenPath()];

withNinja('a batch makes only the pages whose source, script or output changed, and leaves no failed one', () => {
  const names = Array.from({ length: 64 }, (_, at) => `p${at}`);
  const rules = names.map((name) => `${name}.txt: ${name}.in\n\t${self[0]} page.pl ${name}.in > $@\n`);
  const script = [
    'sub text { open my $in, "<", shift or die; local $/; <$in> }',
    'open my $log, ">>", "log"; print $log "@ARGV\\n";',
    'my $text = text($ARGV[0]); print $text; die "bad page\\n" if $text =~ /bad/;',
    'print text("foot" . "er") if $ARGV[0] eq "p1.in";',
  ];
  const files = {
    'page.pl': script.join('\n'),
    footer: 'end\n',
    ...Object.fromEntries(names.map((name) => [`${name}.in`, `${name}\n`])),
  };
  const folder = translated(`all: ${names.map((name) => `${name}.txt`).join(' ')}\n${rules.join('')}`, files, { self });
  const remade = (edit: () => unknown): string[] => {
    rmSync(join(folder, 'log'));
    touch(folder, 'Makefile');
    edit();
    stepsOf(folder);
    assert.equal(stepsOf(folder), []);
    return textOf(folder, 'log').trim().split('\n');
  };
  assert.ok(stepsOf(folder).filter((step) => step.startsWith('GENERATE')).length <= 16);
  assert.is(textOf(folder, 'p1.txt'), 'p1\nend\n');
  assert.equal(
    remade(() => writeFiles(folder, { 'p7.in': 'new\n' })),
    ['p7.in'],
  );
  assert.is(textOf(folder, 'p7.txt'), 'new\n');
  assert.equal(
    remade(() => writeFiles(folder, { footer: 'other\n' })),
    ['p1.in'],
  );
  assert.equal(
    remade(() => writeFiles(folder, { 'p9.txt': 'edited\n' })),
    ['p9.in'],
  );
  assert.equal(
    remade(() => rmSync(join(folder, 'p11.txt'))),
    ['p11.in'],
  );

  writeFiles(folder, { 'p3.in': 'bad\n' });
  const { status, stdout } = run('ninja', [], { cwd: folder });
  assert.is(status, 1);
  assert.match(stdout, 'bad page\nunigen: p3.txt could not be made');
  assert.not.ok(existsSync(join(folder, 'p3.txt')));
  assert.equal(
    remade(() => writeFiles(folder, { 'p3.in': 'good\n' })),
    ['p3.in'],
  );
});

const LOOPS = [
  'set -e; for x in dummy a *.h; do if [ "$x" = "dummy" ]; then continue; fi; fn=`basename $x`; echo "put $x"; cp $x "to/$fn.new"; chmod 755 "to/$fn.new"; mv -f "to/$fn.new" "to/$fn"; done',
  'for x in a "b c.h" tool; do cp "$x" to; cp "$x" "to/$x.2"; cp tool to/old; cp a to/link; ln -sf "$x" to/new-link; done',
  'set -e; for x in a missing tool; do cp $x to/$x; done',
  'for x in missing a; do cp $x to/$x; chmod 600 to/$x; cp a a; mv -f a to; done',
  'set -e; for x in a tool; do cp $x /dev/full; echo never; done',
  'for x in "a;b"; do y=`echo "$x" | cut -f2 -d";"`; echo $y "back\\tslash"; echo -n x; basename to/; chmod g+w a; done',
  'for x in a; do umask 077; cp $x to/$x; echo $x > to/note; done',
];

function outcomeOf(shell: string[], command: string) {
  const cwd = scratch({ a: 'a\n', 'b c.h': 'b\n', 'z.h': '', tool: '', 'to/old': 'old\n' });
  run('sh', ['-c', 'chmod 775 tool; chmod 600 to/old; ln -s ../z.h to/link'], { cwd });
  const { status, stdout, stderr } = run('sh', ['-c', 'umask 027; exec "$@"', 'sh', ...shell, command], { cwd });
  const files = readdirSync(cwd, { recursive: true })
    .sort()
    .map((name) => {
      const status = lstatSync(join(cwd, name));
      return [
        name,
        status.mode,
        status.isSymbolicLink() ? readlinkSync(join(cwd, name)) : status.isFile() && textOf(cwd, name),
      ];
    });
  return { status, stdout, stderr, files };
}

for (const command of LOOPS)
  withNinja(`as the shell: ${command}`, () =>
    assert.equal(outcomeOf([...self, '--run-shell'], command), outcomeOf(['/bin/sh', '-c'], command)),
  );

withNinja("install stops at a failure under 'set -e', with unigen or without, and a wrapper of cp is started", () => {
  const makefile =
    'all:\ninstall:\n\tset -e; for x in $$FIRST a; do cp $$x $(DESTDIR)/; done\n\tset -e; $$SECOND; touch $(DESTDIR)/late\n\ttouch $(DESTDIR)/last\n';
  for (const starts of [self, ['/no/unigen']]) {
    const folder = translated(makefile, { a: '' }, { self: starts, withTasks: true });
    const installing = (env): string[] => {
      const DESTDIR = scratch();
      run('ninja', ['install'], { cwd: folder, env: { DESTDIR, ...env } });
      return readdirSync(DESTDIR).sort();
    };
    assert.equal(installing({}), ['a', 'last', 'late']);
    assert.equal(installing({ FIRST: 'missing' }), []);
    assert.equal(installing({ SECOND: 'false' }), ['a']);
  }
  const cwd = scratch({ a: '', 'bin/cp': '#!/bin/sh\necho wrapped\n' });
  run('chmod', ['+x', 'bin/cp'], { cwd });
  const env = { PATH: `${cwd}/bin:${process.env.PATH}` };
  assert.is(run(self[0], ['--run-shell', 'for x in a; do cp $x b; done'], { cwd, env }).stdout, 'wrapped\n');
});

test.run();
