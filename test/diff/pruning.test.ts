// `--all-targets` spares the targets that an edit cannot reach, and still gives what `--exhaustive` gives.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { pickEdit, REWRITES } from '../../scripts/checks/diff-edits/edits';
import { runOnce } from '../../src/batch/job';
import { treeChanges } from '../../src/diff/sides/tree-changes';
import { TargetComparer } from '../../src/diff/targets/comparison';
import { diffAllTargets } from '../../src/diff/targets/index';
import { isInert, untouchedTargets } from '../../src/diff/targets/pruning/tables';
import { RealHost } from '../../src/host/files/real-host';
import { resolveEach } from '../../src/pipeline/resolve';
import { unigen } from '../support/cli';
import { folderState } from '../support/folder-state';
import { realTree } from '../support/needs';
import { scratch, writeFiles } from '../support/scratch';
import { LAYERS, TABLES } from './support';

const MORE = 'Configurations/20-more.conf';
const NUMBERED = Array.from({ length: 9 }, (_, at) => `t${at}`);
const FILES = {
  ...folderState(LAYERS),
  [MORE]: `my $late = "-a";
my %targets = (
    "own" => {
        inherit_from => [ "joined" ],
        colour => "red",
    },
    "far" => { build_scheme => ["unified", "far"] },
${NUMBERED.map((name, at) => `    "${name}" => { inherit_from => [ "${at % 3 ? 'joined' : 'amended'}" ], flavour => sub { $late } },\n`).join('')});
`,
};
const TREE = scratch(FILES);
const edited = (file: string, from: string, to: string) => {
  assert.ok(FILES[file].includes(from));
  return scratch({ ...FILES, [file]: FILES[file].replace(from, () => to) });
};

/** Also gives the targets that went to workers to be configured whole. */
async function allTargets(old: string, now: string, exhaustive: boolean) {
  const comparer = new TargetComparer();
  const job = { name: 'target', run: (input) => comparer.compare(input) };
  const whole: string[] = [];
  const runBatch = async (inputs) => {
    whole.push(...inputs.map(({ target }) => target));
    return inputs.map((input) => runOnce(job, input));
  };
  const sides = [old, now].map((path) => ({ path, args: [] }));
  const request = { sides, common: { source: '/', build: '/', args: [], env: new Map() }, env: new Map() };
  const { comparison } = await diffAllTargets(request, { exhaustive, runBatch }, () => {});
  return { comparison, whole };
}

async function pruned(now: string) {
  const { comparison, whole } = await allTargets(TREE, now, false);
  assert.equal(comparison, (await allTargets(TREE, now, true)).comparison);
  return { ...comparison, whole, affected: comparison.groups.flatMap(({ targets }) => targets).sort() };
}

test('an edit of one table leaves the other targets alone, and still tells which are refused', async () => {
  const { affected, whole, refused } = await pruned(edited(MORE, '"red",', '"red", cflags => add("-g"),'));
  assert.equal([affected, whole, refused.map(({ target }) => target)], [['own'], [], ['far']]);
});

test('a table that acts when it is read, and code beside the tables, reach every target', async () => {
  for (const [from, to] of [
    ['"red"', 'do { $late = "-b"; "red" }'],
    ['"-a"', '"-b"'],
  ]) {
    assert.equal((await pruned(edited(MORE, from, to))).affected, NUMBERED);
  }
});

test('after an edit of anything but tables, every target is configured', async () => {
  const { affected, whole } = await pruned(edited('lib/build.info', '=NARROW', '=SLIM'));
  assert.equal([affected, whole.length], [['amended', 't0', 't3', 't6'], 14]);
});

const gate = (old: string, now: string, subject: string) =>
  unigen(['diff', old, now, '--all-targets', '-q', '-j1', '--fail-on', subject]).status;
/** Only the last of its targets has the product in `extra`. */
const lateProduct = (files: Record<string, string> = {}) =>
  scratch({
    'Configurations/t.conf': `(\n${['t1', 't2', 't3', 't4'].map((name) => `${name} => { cc => 'cc', part => '${name}' },\n`).join('')})\n`,
    'build.info': 'SUBDIRS=extra\nPROGRAMS=p\nSOURCE[p]=p.c\n',
    'extra/build.info': 'IF[{- $target{part} eq "t4" -}]\nPROGRAMS=late\nSOURCE[late]={- "la" . "te.c" -}\nENDIF\n',
    'p.c': '',
    'extra/late.c': '',
    ...files,
  });

test("a statement for another folder's product, and a folder that goes, reach the one target that has it", () => {
  const [old, own] = [lateProduct(), 'PROGRAMS=p\nSOURCE[p]=p.c\n'];
  assert.is(gate(old, lateProduct({ 'build.info': `SUBDIRS=extra\n${own}DEFINE[extra/late]=FOO=1\n` }), 'command'), 1);
  assert.is(gate(old, lateProduct({ 'build.info': own }), 'product'), 1);
});

test('a target that one side or neither can configure does not pass a gate', () => {
  const [old, now] = [lateProduct(), lateProduct()];
  rmSync(join(now, 'extra/late.c'));
  assert.equal([gate(old, now, 'outcome'), gate(old, now, 'command')], [1, 2]);
  const dying = (text: string) =>
    lateProduct({ 'extra/build.info': `{- $target{part} eq "t4" ? die "no SDK" : "" -}\n${text}` });
  assert.equal([gate(dying(''), dying('# more\n'), 'product'), gate(dying(''), dying(''), 'product')], [2, 0]);
});

test('a shard without targets has compared nothing', () => {
  const { status, stderr } = unigen(['diff', TREE, TREE, '--all-targets', '--shard', '99/99']);
  assert.equal([status, stderr.split('\n')[0]], [2, 'error: this shard has no target, so nothing was compared']);
});

test('a group names the edited lines of all its targets', async () => {
  const text = FILES['lib/build.info'].replace('=NARROW', '=NARROW MORE').replace('=TINY', '=TINY MORE');
  const { groups } = await pruned(scratch({ ...FILES, 'lib/build.info': text }));
  const lines = groups[0].changes[0].origins.flatMap(({ side, text }) => (side === 'new' ? text : []));
  assert.equal(lines, ['DEFINE[libcore]=NARROW MORE', 'DEFINE[libcore]=TINY MORE']);
});

test("a module's own `add` stops no pruning, but a new `add` for the tables does, and so does a table that Configure names", () => {
  const spared = (code: Record<string, string>) => {
    const [before, after] = [scratch(FILES), edited(MORE, '"red"', 'add("blue")')];
    const [was, is] = [before, after].map((source) => {
      const tables = resolveEach({ source, build: source, args: [], env: new Map() }, () => {});
      writeFiles(source, code);
      return { ...tables, source, disk: new RealHost() };
    });
    return untouchedTargets(was, is, [MORE], Object.keys(code)).length;
  };
  assert.is(spared({ 'm.pm': 'package M;\nsub add {}\n' }), 13);
  for (const code of ['sub add {}', 'package M; sub main::add {}', '*add = sub {};', 'keys %table'])
    assert.is(spared({ 'm.pm': code }), 0, code);
  assert.equal([spared({ Configure: '$table{base}' }), spared({ Configure: '$table{own}' })], [13, 0]);
  assert.is(spared({ Configure: 'sub usage\n{\n  print keys %table;\n}\nmy %target = resolve_config($target);' }), 13);
  for (const code of [
    '$config{all} = join " ", keys %table;',
    '$x = $table{$other}->{colour};',
    'resolve_config("own");',
  ])
    assert.is(spared({ Configure: code }), 0, code);
  assert.is(spared({ 'sub/build.info': 'GENERATE[x.h]=x.pl 20-more.conf' }), 0);
});

test('a table is inert only if reading it runs nothing', () => {
  for (const text of ['a => { b => add("x $y"), c => [ 1, undef ] }, # die', 'a => { b => sub { $x = { 1 => 2 } } }'])
    assert.ok(isInert(text), text);
  for (const value of ['f()', '$x++', '"@{[ f() ]}"', 'sub { BEGIN { f() } }', 'sub { q{ } }, f(), sub { }', '`f`'])
    assert.not.ok(isInert(`a => { b => ${value} }`), value);
});

test('seeded edits give what they give unpruned', async () => {
  const random = new Random(1);
  for (const file of [TABLES, TABLES, 'lib/build.info', TABLES]) {
    const lines = FILES[file].split('\n').map((_, at) => ({ file, line: at + 1 }));
    const { was, is } = pickEdit(random, TREE, lines, REWRITES);
    await pruned(edited(file, was, is));
  }
});

for (const series of ['1.1.1', '3.0', '3.5', '4.0']) {
  const source = realTree(series);
  (source ? test : test.skip)(`the code of ${series} leaves room for pruning`, () => {
    const tree = {
      ...resolveEach({ source, build: source, args: [], env: new Map() }, () => {}),
      source,
      disk: new RealHost(),
    };
    const untouched = untouchedTargets(tree, tree, ['Configurations/10-main.conf'], treeChanges(tree, tree).common);
    assert.ok(untouched.includes('linux-x86_64'));
  });
}

test.run();
