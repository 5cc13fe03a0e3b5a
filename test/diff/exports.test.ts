// What a library exports: `symbol` equals what the linker does, or is a gap.

import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { diff } from '../../src';
import { actionsOf } from '../../src/actions/index';
import { readMakefile } from '../../src/buildfiles/make/read';
import { readExportList } from '../../src/shipping/export-list';
import { linkArgumentsOf } from '../../src/shipping/link-arguments';
import { run, unigen } from '../support/cli';
import { installed } from '../support/needs';
import { generate, project, refusal, succeed } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const FUNCTIONS = ['f', 'g', 'h', 'x_open', 'x_close', 'y_open'];
/** The last is what C++ makes of `n::m()`. */
const SYMBOLS = [...FUNCTIONS, '_ZN1n1mEv'];
const SOURCE = `#include "x.h"\n${SYMBOLS.map((name) => `void ${name}(void) {}\n`).join('')}`;
const LIBRARY = 'LIBS=libx\nSOURCE[libx]=x.c\n';
const CLOSED = 'V1 { global: f; g; local: *; };\n';

const library = (files = {}, keys = '') => project({ 'build.info': LIBRARY, 'x.c': SOURCE, 'x.h': '', ...files }, keys);
const listed = (script: string, files = {}, keys = '') =>
  library({ 'build.info': `${LIBRARY}SHARED_SOURCE[libx]=x.map\n`, 'x.map': script, ...files }, keys);
const gate = (old: string, now: string, subject = 'symbol') =>
  unigen(['diff', old, now, 't', '-q', '--fail-on', subject]).status;

test('a script that starts to hide the rest, or changes a pattern, passes no gate', () => {
  const [old, now] = [listed('V1 { global: f; };'), listed('V1 { global: f; local: *; };')];
  const { status, stdout, stderr } = unigen(['diff', old, now, 't', '--fail-on', 'symbol']);
  assert.is(status, 2);
  assert.match(stderr, "cannot compare symbols of libx: the export lists differ in 'local: *'");
  assert.match(stdout, /exports\[libx\]/);
  assert.is(gate(listed('{ global: *; };'), listed('{ global: *; local: x_*; };')), 2);
  assert.is(gate(listed('{ global: x_*; local: *; };'), listed('{ global: x_*; local: x_open; *; };')), 1);
  assert.is(gate(listed('{ global: x_*; local: *; };'), listed('{ global: x_open; x_*; local: *; }; # same')), 0);
});

test('a script is found however the link is given it', () => {
  const statusWith = (flags: string, files = {}) => {
    const sides = [CLOSED, CLOSED.replace(' g;', '')].map((script) =>
      library({ '.exports': script, ...files }, `shared_ldflag => '-shared ${flags}'`),
    );
    return gate(sides[0], sides[1]);
  };
  assert.is(statusWith('-Wl,--version-script,$(SRCDIR)/.exports'), 1);
  assert.is(statusWith('@$(SRCDIR)/flags', { flags: '-Xlinker --version-script -Xlinker .exports\n' }), 1);
  assert.is(statusWith('`cat $(SRCDIR)/flags`', { flags: '-Wl,--version-script=.exports\n' }), 2);
  assert.is(statusWith('-Wl,--retain-symbols-file=$(SRCDIR)/.exports'), 2);
  assert.is(statusWith('-Wl,--version-script=absent', { 'y.c': '' }), 2);
});

test('a script that lies beside the tree is compared too', () => {
  const [old, now] = [CLOSED, CLOSED.replace(' g;', '')].map((script) => {
    const top = scratch({ 'x.map': script });
    renameSync(library({ 'build.info': `${LIBRARY}SHARED_SOURCE[libx]=../x.map\n` }), join(top, 'tree'));
    return join(top, 'tree');
  });
  assert.is(gate(old, now), 1);
});

test('each spelling of a list, a soname and a response file is read', () => {
  const files = { outer: ['@inner'], inner: ['--version-script', 'v'], loop: ['@loop'] };
  const read = (line: string) => {
    const actions = actionsOf(readMakefile('Makefile', `x.so: x.o\n\t${line}\n`));
    return linkArgumentsOf(actions, actions.making('x.so'), (name) => files[name]?.join(' '));
  };
  for (const [form, ...spellings] of [
    ['script', '-Wl,--version-script=v', '-Wl,-O1,-version-script,v,-z,now', '-Wl,--version-script -Wl,v', '-Wl,-M,v'],
    ['script', '-Xlinker --version-script=v', '--for-linker=--version-scr=v', `"-Wl,--version-script=v"`, '-Wl,@outer'],
    ['names', '-Wl,-exported_symbols_list,v', '-exported_symbols_list v', '-Wl,-bE:v'],
    ['definitions', '/DEF:v', '-Wl,/def:v'],
  ]) {
    for (const spelling of spellings) {
      const { lists, unknown } = read(`cc -shared -o x.so x.o ${spelling}`);
      assert.equal([lists, unknown], [[{ file: 'v', form }], []], spelling);
    }
  }
  for (const spelling of ['-Wl,-soname,a -Wl,-soname=b', '-Xlinker -soname -Xlinker b', '-Wl,-h,b', '-install_name b'])
    assert.is(read(`cc ${spelling}`).soname.name, 'b', spelling);
  assert.equal(read('cc -Wl,--exclude-libs,liba.a @loop liba.a && rm -f y').unknown, [
    '--exclude-libs',
    'liba.a',
    '@loop',
  ]);
  assert.equal(read('cc -o x.so x.o -l`cat f` && strip -s x.so && cp x.so y').unknown, [
    '-l`cat f`',
    'strip',
    '-s',
    'x.so',
  ]);
});

test('a flag that may change the exports is a gap, and one that cannot is none', () => {
  const old = listed(CLOSED);
  const statusWith = (keys: string) => gate(old, listed(CLOSED, {}, keys));
  for (const keys of [
    "cflags => '-fvisibility=hidden'",
    "lflags => '-Wl,--exclude-libs,ALL'",
    "defines => ['f=other']",
  ])
    assert.is(statusWith(keys), 2, keys);
  assert.is(statusWith("cflags => '-O3 -g -Wall -DMORE', lflags => '-Wl,-z,now -Wl,--as-needed', ex_libs => '-lm'"), 0);
});

test('where the code decides what is exported, an edit of the code is a gap', () => {
  const [old, hidden] = [library(), '#pragma GCC visibility push(hidden)\n'];
  assert.is(gate(old, library({ 'x.h': '#define h renamed\n' })), 2);
  assert.is(gate(old, library({}, "defines => ['SMALL']")), 2);
  assert.is(gate(old, library({ 'x.h': '/* words */\n', 'other.h': 'int x;\n' })), 0);
  assert.is(gate(old, library({ 'build.info': 'PROGRAMS=p\nSOURCE[p]=x.c\n' })), 2);
  const withArchive = (content: string) => library({ 'y.a': content }, "ex_libs => '$(SRCDIR)/y.a'");
  assert.is(gate(withArchive('one'), withArchive('another')), 2);
  const closed = listed(CLOSED);
  assert.is(gate(closed, listed(CLOSED, { 'x.h': hidden })), 2);
  assert.is(gate(closed, listed(CLOSED, { 'x.c': SOURCE.replace('void f', 'static void f') })), 1);
  assert.is(gate(closed, listed(CLOSED, { 'x.c': SOURCE.replace('void h', 'static void h') })), 0);
});

test('a name that no source holds is not shown as exported without a word', () => {
  const { gaps } = diff(listed(CLOSED), listed(CLOSED.replace('g;', 'g; nowhere;')), { args: ['t'], env: {} });
  assert.match(gaps[0].cause, 'nowhere is listed, and no source holds it');
});

test('a library whose link is seen on neither side passes no gate', () => {
  const sides = ['.shl1', '.shl2'].map((ending) => listed(CLOSED, {}, `shared_extension => '${ending}'`));
  assert.equal([gate(sides[0], sides[1], 'soname'), gate(sides[0], sides[1])], [2, 2]);
});

test('a soname that the shell works out passes no gate', () => {
  const keys = "shared_sonameflag => '-Wl,-soname=`cat $(SRCDIR)/prefix`'";
  const sides = ['a', 'b'].map((prefix) => listed(CLOSED, { prefix }, keys));
  assert.is(gate(sides[0], sides[1], 'soname'), 2);
});

test('a build for Ninja, or one with the builtin Perl, is the same as its tree', () => {
  const tree = listed(CLOSED);
  for (const flags of ['--backend=ninja', '--perl=builtin']) {
    const build = scratch();
    generate(tree, build, [flags, 't']);
    const expected = { status: 0, stdout: 'No differences.\n', stderr: '' };
    assert.equal(unigen(['diff', build, tree, '--fail-on', 'symbol']), expected, flags);
  }
});

test('each form of export list is read, and any other refused', () => {
  const read = (form, text: string) =>
    readExportList('x', form, text).map(({ text, isGlobal, version, language, traits }) =>
      [isGlobal ? text : `-${text}`, version, language, traits].filter(Boolean).join(' '),
    );
  const script = 'A_1 { global: a; b*; /* c; */ extern "C++" { "n::f()"; }; local: *; };\n# d;\nA_2 { e; } A_1;';
  assert.equal(read('script', script), ['a A_1', 'b* A_1', 'n::f() A_1 C++', '-* A_1', 'e A_2']);
  const definitions = '; x\nLIBRARY x\nEXPORTS a\n    b = c @2 NONAME\n; d\nSECTIONS\n  .data READ\nEXPORTS\n"e"\n';
  assert.equal(read('definitions', definitions), ['a', 'b @2 NONAME', 'e', '-*']);
  assert.equal(read('vector', 'GSMATCH=1\nSYMBOL_VECTOR=(-\n  A/a=PROCEDURE,-\n  SPARE,-\n  b=DATA)\n'), [
    'a',
    'b',
    '-*',
  ]);
  assert.equal(read('names', '#!\na\n-export b\n'), ['a', 'b', '-*']);
  for (const text of ['MEMORY { a : ORIGIN = 0 }', 'INPUT(libx.so.1)', 'A { a;', 'a\nb\n']) {
    for (const form of ['script', 'definitions', 'vector'])
      assert.is(refusal(() => read(form, text))[0].code, 'unknown-export-list');
  }
});

test('a name that a .def file starts to export by ordinal only is a gap', () => {
  const sides = ['f', 'f @1 NONAME'].map((line) =>
    library(
      { 'build.info': `${LIBRARY}SHARED_SOURCE[libx]=x.def\n`, 'x.def': `EXPORTS\n${line}\n` },
      "shared_target => 'mingw-shared'",
    ),
  );
  assert.is(gate(sides[0], sides[1]), 2);
});

const PATTERNS = ['x_*', '*_open', '[fg]', '?', '*', 'extern "C++" { n::*; }', 'extern "C++" { "n::m()"; }', '"x_*"'];

type Entry = { text: string; node: number; scope: string };

function scriptOf(entries: Entry[], isAnonymous: boolean): string {
  const body = (members: Entry[]) =>
    ['global', 'local']
      .map((scope) => members.filter((entry) => entry.scope === scope).map(({ text }) => `${text};`))
      .map((texts, at) => (texts.length === 0 ? '' : `${at === 0 ? 'global' : 'local'}: ${texts.join(' ')}`))
      .join(' ');
  if (isAnonymous) return `{ ${body(entries)} };\n`;
  const nodes = [1, 2].map((node) => body(entries.filter((entry) => entry.node === node)));
  return `V1 { ${nodes[0]} };\nV2 { ${nodes[1]} } V1;\n`;
}

/** Two scripts that an edit or two sets apart. */
function scriptPair(random: Random): string[] {
  const place = (text: string) => ({
    text,
    node: random.pick([1, 2]),
    scope: random.pick(['global', 'global', 'local']),
  });
  const entries = [
    ...SYMBOLS.filter(() => random.pick([true, false])).map(place),
    ...PATTERNS.filter(() => random.pick([true, ...Array(6).fill(false)])).map(place),
    ...random.pick([[], [{ text: '*', node: 2, scope: 'local' }]]),
  ];
  let edited = entries;
  for (let left = random.pick([1, 2]); left > 0; left--) {
    const text = random.pick([...SYMBOLS, ...SYMBOLS, ...SYMBOLS, ...PATTERNS]);
    const others = edited.filter((entry) => entry.text !== text);
    edited = others.length < edited.length && random.pick([true, false]) ? others : [...others, place(text)];
  }
  const isAnonymous = random.pick([true, false, false, false]);
  return [
    scriptOf(entries, isAnonymous),
    scriptOf(edited, isAnonymous !== random.pick([true, ...Array(9).fill(false)])),
  ];
}

(['cc', 'nm'].every(installed) ? test : test.skip)('seeded pairs of version scripts agree with nm -D', () => {
  const random = new Random(Number(process.env.PROPERTY_SEED ?? 1));
  const count = Number(process.env.PROPERTY_CASES ?? 40);
  const trees = [listed(''), listed('')];
  const work = scratch();
  succeed(work, 'cc', ['-fPIC', '-c', join(trees[0], 'x.c')]);
  /** Nothing if the linker refuses the script. */
  const exported = (tree: string): string[] | undefined =>
    run('cc', ['-shared', '-o', 'x.so', 'x.o', `-Wl,--version-script=${tree}/x.map`], { cwd: work }).status === 0
      ? (succeed(work, 'nm', ['-D', '--defined-only', 'x.so']).match(/(?<= T )(?!_init|_fini)\S+/g) ?? [])
      : undefined;
  const tally = { gap: 0, changed: 0, same: 0 };
  while (tally.gap + tally.changed + tally.same < count) {
    const scripts = scriptPair(random);
    for (const [at, tree] of trees.entries()) writeFiles(tree, { 'x.map': scripts[at] });
    const [had, has] = trees.map(exported);
    if (!had || !has) continue;
    const real = [had.filter((name) => !has.includes(name)).sort(), has.filter((name) => !had.includes(name)).sort()];
    const { changes, gaps } = diff(trees[0], trees[1], { args: ['t'], env: {}, only: ['symbol'] });
    const ours = ['removed', 'added'].map((list) => changes.flatMap((change) => change[list]).sort());
    if (!gaps) assert.equal(ours, real, scripts.join('to\n'));
    tally[gaps ? 'gap' : changes.length > 0 ? 'changed' : 'same']++;
  }
  // A gap for every pair would be no answer.
  assert.ok(tally.changed >= count / 4, JSON.stringify(tally));
  if (process.env.PROPERTY_CASES) console.log(tally);
});

test.run();
