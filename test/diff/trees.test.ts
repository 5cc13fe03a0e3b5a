// Source trees: what an edit or an option changes, and the line behind it.

import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src';
import { palette } from '../../src/diagnostics/palette';
import { comparisonOf } from '../../src/diff/change';
import { comparisonText } from '../../src/diff/render/text';
import { treeChanges } from '../../src/diff/sides/tree-changes';
import { factChanges } from '../../src/diff/subjects/facts';
import { RealHost } from '../../src/host/files/real-host';
import { readFacts } from '../../src/shipping/facts';
import { folderState } from '../support/folder-state';
import { scratch } from '../support/scratch';
import { brief, changesOf, DEFINE, type Edit, LAYERS, layers, placesOf, TABLES } from './support';

const options = { args: ['joined'], env: {} };

const lineOf = ([file, from]: Edit) => {
  const text = readFileSync(join(LAYERS, file), 'utf8');
  return `${file}:${text.slice(0, text.indexOf(from)).split('\n').length}`;
};

const EDITS: [string, Edit, string, string?][] = [
  ['a define', ['lib/build.info', 'DEPEND[libnet]', 'DEFINE[libnet]=NEW\nDEPEND[libnet]'], 'command +(-DNEW)'],
  ['a source in a variable', ['lib/build.info', '$CORE wide.c', '$CORE'], 'source lib/libcore -(lib/wide.c)'],
  [
    'a variable that is overwritten',
    ['lib/build.info', 'SOURCE[libcore]', '$CORE=unit.c\nSOURCE[libcore]'],
    'source lib/libcore -(lib/wide.c)',
  ],
  ['a condition', ['app/build.info', '!$disabled{trace}', '$disabled{trace}'], 'command +(-DTRACE)'],
  ['an outer condition', ['lib/build.info', '== 64', '== 128'], 'source lib/libcore -(lib/wide.c)'],
  [
    'a condition around a folder',
    ['build.info', '!$disabled{extras}', '$disabled{extras}'],
    'product modules -(extras/plugin)',
  ],
  [
    'a dependency of a dependency',
    ['lib/build.info', 'DEPEND[libtop]=libnet', 'DEPEND[libtop]=libcore'],
    'input -(lib/libnet.so)',
  ],
  [
    'the order of include folders',
    ['lib/build.info', '../extras ../app', '../app ../extras'],
    'command reordered -(-Iextras) -(-Iapp) +(-Iapp) +(-Iextras)',
  ],
  ["a parent's flag", [TABLES, '"-O2"', '"-O3"'], 'command -(-O2) +(-O3)'],
  [
    'the order of parents',
    [TABLES, '"base", "elf"', '"elf", "base"'],
    'command reordered -(-lbase) -(-ldl) +(-ldl) +(-lbase)',
  ],
  ['a key that overrides', [TABLES, 'word_size     => "64",', 'lflags => "", word_size => "64",'], 'command -(-Lbase)'],
  [
    'a key that a condition reads',
    [TABLES, '"32"', '"16"'],
    'command -(-DNARROW) -(-DNESTED) -(-DWIDTH=32) +(-DTINY) +(-DWIDTH=16)',
    'amended',
  ],
  [
    'a feature that a table turns off',
    [TABLES, '[ "trace" ]', '[ "trace", "extras" ]'],
    'product modules -(extras/plugin)',
  ],
];

for (const [what, edit, expected, target] of EDITS) {
  test(`reports ${what}, with the edited line`, () => {
    const changes = changesOf(edit, target);
    const change = changes.find((each) => brief(each) === expected);
    assert.ok(change, changes.map(brief).join('\n'));
    assert.equal([...new Set(placesOf(change).map((place) => place.slice(4)))], [lineOf(edit)]);
  });
}

const IDLE: [string, Edit][] = [
  ['a comment', ['lib/build.info', '# A diamond', '# Four libraries']],
  ['spacing', [TABLES, 'cc            =>', 'cc =>']],
  ['the order of products', ['lib/build.info', 'libcore libnet libtop', 'libtop libnet libcore']],
  ['the order of sources', ['lib/build.info', '$CORE wide.c', 'wide.c $CORE']],
  ['a branch that is not taken', ['lib/build.info', '=TINY', '=SMALL']],
  ['another target', [TABLES, '"-Os"', '"-Oz"']],
];

for (const [what, edit] of IDLE) test(`${what} is no difference`, () => assert.equal(changesOf(edit), []));

test('the goals that list a file name the same line as the file', () => {
  const edit: Edit = ['lib/build.info', '$CORE wide.c', '$CORE'];
  const clean = changesOf(edit).find(({ subject, name }) => subject === 'goal' && name === 'clean');
  assert.equal(placesOf(clean), [`old ${lineOf(edit)}`, `new ${lineOf(edit)}`]);
});

test('a build.info that is no longer read names the line of its SUBDIRS', () => {
  const folder: Edit = ['build.info', '  SUBDIRS=extras', ''];
  const read = changesOf(folder).find(({ removed }) => removed.includes('extras/build.info'));
  assert.equal(placesOf(read), [`old ${lineOf(folder)}`]);
});

test('a change common to many objects is one change', () => {
  const commands = changesOf([TABLES, '"ELF"', '"ELF", "MORE"']).filter(({ subject }) => subject === 'command');
  assert.equal(commands.map(brief), ['command +(-DMORE)']);
  assert.is(commands[0].outputs.length, 12);
  assert.is(commands[0].products.length, 7);
});

test('a declaration that changes no rule is still reported', () => {
  const changes = changesOf(['app/build.info', 'PROGRAMS=', 'PROGRAMS{colour=red}=']);
  assert.equal(changes.map(brief), [
    'declaration attributes[programs] +(app/dynamic=colour=red) +(app/static=colour=red)',
  ]);
});

test('where a tree lies and how its files were saved are no difference', () => {
  const saved = Object.entries(folderState(LAYERS)).map(([name, text]) => [
    `it's a $folder/${name}`,
    text && `\ufeff${text.replaceAll('\n', '\r\n')}`,
  ]);
  assert.equal(diff(LAYERS, join(scratch(Object.fromEntries(saved)), "it's a $folder"), options).changes, []);
});

test('options are traced to the argument, and to the condition that it turned', () => {
  const { changes } = diff({}, { args: ['no-extras'] }, { ...options, source: LAYERS });
  const places = (text) => placesOf(changes.find((change) => brief(change) === text));
  assert.equal(places('feature extras -(on) +(off)'), ['new argument no-extras']);
  assert.equal(places('product modules -(extras/plugin)'), ['old build.info:3']);
});

test('the order of options is no difference', () => {
  const sides = [{ args: ['no-zip', 'no-extras'] }, { args: ['no-extras', 'no-zip'] }];
  assert.ok(diff(sides[0], sides[1], { ...options, source: LAYERS }).same);
});

test('two targets are traced to their tables', () => {
  const { changes } = diff({ target: 'joined' }, { target: 'amended' }, { source: LAYERS, env: {} });
  const change = changes.find((each) => brief(each) === 'command +(-m32)');
  assert.equal(placesOf(change), [`new ${lineOf([TABLES, '"-m32"', ''])}`]);
});

test('a header that is filled in differently is a difference', () => {
  const generating: Edit = ['build.info', 'SUBDIRS=lib app', 'SUBDIRS=lib app\nGENERATE[c.h]=c.h.in'];
  const [a, b] = ['1', '2'].map((value) =>
    scratch({ ...folderState(layers(generating)), 'c.h.in': `#define C ${value}\n` }),
  );
  const [change, ...more] = diff(a, b, options).changes;
  assert.equal([change.name, change.removed, change.added, more], ['c.h', ['#define C 1'], ['#define C 2'], []]);
  assert.equal(placesOf(change), ['old c.h.in:1', 'new c.h.in:1']);
});

test('a line that the configuration did not use is never named, nor a file that a sandbox hides', () => {
  const outside = join(scratch({ text: 'MODULES=private\nSOURCE[private]=a.c\nDEPEND[private]=b\n' }), 'text');
  const linked = layers(['build.info', 'SUBDIRS=extras', '']);
  rmSync(join(linked, 'extras/build.info'));
  symlinkSync(outside, join(linked, 'extras/build.info'));
  for (const sandbox of [false, true]) {
    const found = JSON.stringify(diff(LAYERS, linked, { ...options, sandbox }));
    assert.match(found, '"side":"old","file":"extras/');
    assert.not.match(found, 'private');
  }
});

test("another target's table is not blamed for a word that it happens to gain", () => {
  const computed: Edit = [TABLES, '"-O2"', 'sub { "-O" . length "abc" }'];
  const changes = diff(LAYERS, layers(computed, [TABLES, '"-Os"', '"-O3"']), options).changes;
  const places = changes.flatMap(placesOf).map((place) => place.slice(4));
  assert.equal([...new Set(places)], [lineOf(computed)]);
});

test('a line that gives the word is certain, and one that only may have decided is a guess', () => {
  const certainty = (edit: Edit, expected: string) =>
    changesOf(edit)
      .find((change) => brief(change) === expected)
      .origins.map(({ certain }) => certain);
  assert.equal(certainty(DEFINE, 'command +(-DNEW)'), [true]);
  const overwriting: Edit = ['lib/build.info', 'SOURCE[libcore]', '$CORE=unit.c\nSOURCE[libcore]'];
  assert.equal(certainty(overwriting, 'source lib/libcore -(lib/wide.c)'), [false]);
  const text = comparisonText(comparisonOf('a', 'b', changesOf(overwriting)), palette(false), false);
  assert.match(text, `${lineOf(overwriting)} (a guess)`);
  const alone = diff(LAYERS, layers(overwriting), options).changes.flatMap(({ origins }) => origins);
  assert.ok(alone.length > 0 && alone.every(({ certain }) => certain));
});

test('a feature that a release drops is gone, and a pattern is no feature', () => {
  const facts = (features: string, disabled: string) =>
    readFacts('c.pm', `our %config = ();\nour @disablables = (${features});\nour %disabled = (${disabled});\n`);
  const before = facts(`'engine', 'hw(-.+)?'`, `trace => 'default', 'hw-x' => 'option'`);
  const after = facts(String.raw`'c\+\+', 'hw(-.+)?'`, `engine => 'default', 'c++' => 'default'`);
  assert.equal(factChanges(before, after).map(brief), [
    'feature c++ +(off)',
    'feature engine -(on)',
    'feature hw-x -(off) +(on)',
    'feature trace -(off)',
  ]);
  assert.equal(factChanges(after, facts(`'c++', 'hw(-.+)?'`, `engine => 'default', 'c++' => 'default'`)), []);
});

test('parity files are compared after layering', () => {
  const folder = scratch({
    a: 'Optimize = 1\nOptimize = 2\nIncludePaths = x\nIncludePaths = y\n',
    same: 'IncludePaths = x\nIncludePaths = y\nOptimize = 2\n',
    other: 'Optimize = 3\nIncludePaths = y\nIncludePaths = x\n',
  });
  const changes = (name) => diff(join(folder, 'a'), join(folder, name), { parity: true }).changes;
  assert.equal(changes('same'), []);
  assert.equal(changes('other').map(brief), [
    'directive IncludePaths reordered -(x) -(y) +(y) +(x)',
    'directive Optimize -(2) +(3)',
  ]);
  assert.equal(
    changes('other')[1].origins.map(({ line }) => line),
    [2, 1],
  );
});

test('files of one size are compared to their last byte', () => {
  const long = 'x'.repeat(300_000);
  const [before, after] = ['a', 'b'].map((end) => ({
    disk: new RealHost(),
    source: scratch({ same: long, empty: '', late: long + end, short: end }),
  }));
  assert.equal(
    treeChanges(before, after).changed.map(({ path }) => path),
    ['late', 'short'],
  );
});

test.run();
