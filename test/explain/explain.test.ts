import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { palette } from '../../src/diagnostics/palette';
import { dotOf, svgOf } from '../../src/explain/render/drawing';
import { Page } from '../../src/explain/render/page';
import { errorsOf } from '../buildinfo/support';
import { unigen } from '../support/cli';
import { scratch } from '../support/scratch';
import { PROJECT } from './project';
import { assertPiecesJoin, explain, says } from './support';

const ask = (question, command = 'box', env = {}) => {
  const answer = explain(PROJECT, command, question, env);
  for (const line of answer.text.split('\n')) assert.ok(line.length <= 80, `too wide: ${line}`);
  return answer;
};
const conf = (line) => `Configurations/t.conf:${line}`;

test('a target: its inheritance, then each key under the table that gave it', () => {
  const answer = ask({});
  says(answer, `box ${conf(17)} |- base (template) ${conf(2)} \`- fast (template) ${conf(12)}`);
  says(
    answer,
    'From box',
    `-m64 ${conf(19)} with base ${conf(5)} with fast ${conf(14)}`,
    'From base',
    `cc cc ${conf(4)}`,
  );
  for (const key of answer.data.keys) assertPiecesJoin(key, 'box');
});

test('a key: set, inherited, joined, appended, picked for release, only with threads', () => {
  says(
    ask({ key: 'cflags' }),
    `-Wall ${conf(5)} inherited from base, joined from the parents of box`,
    `-O3 ${conf(5)} inherited from base, picked for release`,
    `-pthread ${conf(6)} inherited from base, only with threads`,
    `-funroll-loops ${conf(14)} inherited from fast`,
    `-m64 ${conf(19)} appended by box`,
    `Dropped on the way -g ${conf(5)} in base, but only for debug builds`,
  );
  says(ask({ key: 'cflags' }, 'box no-threads'), 'Dropped', 'in base, but only with threads');
  says(
    ask({ key: 'lflags' }),
    `-Lnew ${conf(20)} set in box`,
    `-Lold ${conf(7)} from base, overridden by box ${conf(20)}`,
  );
});

test('a key: what the command line or the environment replaced', () => {
  says(ask({ key: 'cc' }, 'box CC=clang'), 'cc of box clang', 'because the command line has CC=clang');
  says(ask({ key: 'cc' }, 'box', { CC: 'tcc' }), 'gets tcc, which replaces cc', 'because the environment has CC=tcc');
  says(ask({ key: 'prefix' }, 'box --prefix=/x'), 'prefix of box /x', 'from the command line, which has --prefix=/x');
});

test("a feature: the table that turns it off, and a parent's list that the child's replaced", () => {
  says(ask({ feature: 'trace' }), 'trace is off for box', `because box has trace in disable ${conf(21)}`);
  says(
    ask({ feature: 'no-zlib' }),
    'zlib is on for box',
    `disable => [zlib] ${conf(8)} from base, overridden by box ${conf(21)}`,
  );
  says(ask({ feature: 'threads' }, 'box no-threads'), 'threads is off', 'because the command line has no-threads');
});

test('a source: what it goes into, its lines, variables and conditions, and its command', () => {
  const answer = ask({ file: 'lib/neon.c' });
  says(
    answer,
    'objects lib/libsum-lib-neon.o, lib/libsum-shlib-neon.o goes into lib/libsum',
    'SOURCE[libsum]=$IMPL $SLOW lib/build.info:12',
    'from $IMPL=$IMPL_{- $target{arch} -} lib/build.info:9 where $target{arch} is arm',
    'after IF[{- $disabled{asm} -}], which is false lib/build.info:6 where asm is on inside ELSE lib/build.info:8',
    'from $IMPL_arm=table.c neon.c lib/build.info:4',
    'To make lib/libsum-lib-neon.o cc -Ilib/inc -DFAST=1',
  );
  assert.equal(ask({ file: join(PROJECT, 'lib/../lib/neon.c') }).data, answer.data);
});

test('an object, a generated file, a generator and a product, by any of their names', () => {
  const outputs = (file) => ask({ file }).data.commands.map(({ output }) => output);
  assert.equal(outputs('lib/libsum-shlib-neon.o'), ['lib/libsum-shlib-neon.o']);
  assert.equal(outputs('lib/neon.o'), ['lib/libsum-lib-neon.o', 'lib/libsum-shlib-neon.o']);
  assert.equal(outputs('lib/libsum'), ['lib/libsum.a', 'lib/libsum.so']);
  assert.equal(outputs('lib/libsum.so'), ['lib/libsum.so']);
  says(ask({ file: 'lib/libsum-shlib-neon.o' }), 'is an object', 'goes into lib/libsum', 'lib/build.info:4');
  says(ask({ file: 'lib/table.c' }), 'GENERATE[table.c]=../make.sh lib/build.info:14', 'make.sh > lib/table.c');
  says(ask({ file: 'make.sh' }), 'goes into lib/libsum', 'To make lib/table.c');
  says(ask({ file: 'lib/libsum.a' }), 'is a library', 'linked by app', 'LIBS=libsum lib/build.info:1');
  says(ask({ file: 'trace/log.c' }, 'box enable-trace'), 'SUBDIRS=trace build.info:3 inside IF');
});

const KEPT_OUT = {
  'lib/slow.c': [
    '$SLOW=slow.c lib/build.info:7 but that is inside IF[{- $disabled{asm} -}], which is false lib/build.info:6',
  ],
  'lib/plain.c': ['$IMPL=plain.c lib/build.info:2 but $IMPL is overwritten before it is used', 'lib/build.info:9'],
  'lib/libsum-lib-plain.o': ['$IMPL is overwritten'],
  'lib/sse.c': ['no statement that counts uses $IMPL_x86', 'lib/build.info:9 where $target{arch} is arm'],
  'trace/log.c': ['trace/build.info is not read SUBDIRS=trace build.info:3', 'build.info:2', `in disable ${conf(21)}`],
  'tracer.c': ['but tracer is not built PROGRAMS=tracer build.info:4', 'because trace is off'],
  'lonely.c': ['build.info:8 where threads is on but its fragment gives something else'],
  'stray.c': ['No build.info that was read names it'],
};
for (const [file, phrases] of Object.entries(KEPT_OUT)) {
  test(`what keeps ${file} out`, () => says(ask({ file }), `${file} is not built for box`, ...phrases));
}

test('an ELSE is kept out by the branch before it, and a shared source by no-shared', () => {
  says(ask({ file: 'lib/entry.c' }, 'box no-shared'), 'not built as a shared library', 'command line has no-shared');
  says(ask({ file: 'lib/neon.c' }, 'box no-asm'), 'comes after IF[{- $disabled{asm} -}], which is true', 'has no-asm');
});

test('a flag: its origins and the products that get it', () => {
  says(
    ask({ flag: '-m64' }),
    `It comes from -m64 ${conf(19)} in cflags, appended by box then used by the rules of unigen then in $(LIB_CFLAGS)`,
    'It is used for compiling and linking: app, lib/libsum',
  );
  says(ask({ flag: '-DFAST' }), '1 product', 'DEFINE[libsum]=FAST=1 lib/build.info:10', 'compiling: lib/libsum');
  says(ask({ flag: '-Ilib/inc' }), 'INCLUDE[libsum]=inc lib/build.info:15');
  says(ask({ flag: '-DX' }, 'box -DX'), 'from the command line, which has -DX');
  says(ask({ flag: '-Lold' }), 'is in no command', 'overridden by box');
  says(ask({ flag: '-MMD' }), 'from the rules of unigen');
});

test('an unknown name gets the nearest ones', () => {
  const fix = (question, command = 'box') => errorsOf(() => ask(question, command))[0].fix;
  assert.match(fix({}, 'bx'), "'box'");
  assert.match(fix({ key: 'clfags' }), "'cflags'");
  assert.is(fix({ key: 'threads' }), 'for the feature, use --feature threads');
  assert.is(fix({ feature: 'thread' }), "did you mean 'threads'?");
  assert.match(fix({ feature: 'cflags' }), 'it is a key');
  assert.is(fix({ file: 'neon.c' }), "did you mean 'lib/neon.c'?");
  assert.match(fix({ file: 'lib/noen.c' }), "did you mean 'lib/neon.c'");
  assert.match(fix({ flag: '-pthraed' }), "did you mean '-pthread'");
});

test('drawings have each table once, an arrow to each parent, and names as text', () => {
  const table = (name, ...parents) => ({ name, parents, template: false, place: { file: 't.conf', line: 1 } });
  const diamond = [table('a"<&', 'l', 'r'), table('l', 'top'), table('r', 'top'), table('top')];
  assert.equal(dotOf(diamond).match(/".*" -> "\w+"/g), [
    '"a\\"<&" -> "l"',
    '"a\\"<&" -> "r"',
    '"l" -> "top"',
    '"r" -> "top"',
  ]);
  const svg = svgOf(diamond);
  assert.equal([svg.match(/<rect x/g).length, svg.match(/marker-end/g).length], [4, 4]);
  assert.match(svg, '>a"&#60;&#38;<');
});

test('a wrapped command is still the same command, and a tree cannot steer the terminal', () => {
  const page = new Page(palette(false), false);
  page.command(0, `cc ${'-Dx '.repeat(18)}-D"A=b c"`);
  page.row(0, 'a\x1b[2Jb');
  assert.is(page.text(), `cc ${'-Dx '.repeat(18)}\\\n  -D"A=b c"\na?[2Jb\n`);
});

test('the command gives JSON, YAML and drawings, no colour in a pipe, and writes nothing', () => {
  const before = readdirSync(PROJECT, { recursive: true });
  const cli = (...args) => unigen(['explain', 'box', ...args], { cwd: PROJECT, env: { FORCE_COLOR: undefined } });
  const json = JSON.parse(cli('lflags', '--format', 'json').stdout);
  assert.equal(json.pieces[0].place, { file: 'Configurations/t.conf', line: 20 });
  assert.equal(parse(cli('lflags', '--format', 'yaml').stdout), json);
  assert.match(cli('--format', 'dot').stdout, '"box" -> "fast" [label=2];');
  assert.is(cli('no-shared', '--file', 'lib/entry.c').stdout, ask({ file: 'lib/entry.c' }, 'box no-shared').text);
  assert.equal(
    [cli('nokey').status, cli('cc', '--format', 'svg').status, cli('--file=a', '--flag=b').status],
    [1, 2, 2],
  );
  assert.equal(readdirSync(PROJECT, { recursive: true }), before);
});

test('a parity directive: each line that names it, and what became of that', () => {
  const cwd = scratch({
    'p.conf': 'OptimizeLevel = 1\nsection a {\nOptimizeLevel = 2\n}\nsection b {\nOptimizeLevel = 3\n}\n',
  });
  const cli = (...args) => unigen(['explain', '--parity', 'p.conf', ...args], { cwd });
  const { stdout: text } = cli('OptimizeLevel', '--', '-a');
  says(
    { text, flat: text.replace(/\s+/g, ' ') },
    'Sections: a, selected by the arguments OptimizeLevel = 2',
    '(default, overridden) 1 (global, overridden) p.conf:1 2 (section a) p.conf:3 3 (section b, which is not selected) p.conf:6',
  );
  const all = JSON.parse(cli('--format', 'json', '--', '-cfg', 'OptimizeLevel = 0').stdout);
  assert.is(all.directives.find(({ directive }) => directive === 'OptimizeLevel').steps[2].layer, 'command-line');
  assert.match(cli('OptimiseLevel').stderr, "did you mean 'OptimizeLevel'");
});

test.run();
