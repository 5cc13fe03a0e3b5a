// `--all-targets` spares the targets that an edit cannot reach, and still gives what `--exhaustive` gives.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { pickEdit, REWRITES } from '../../scripts/seeded-edits/edits';
import { runOnce } from '../../src/batch/job';
import { TargetComparer } from '../../src/diff/targets/comparison';
import { diffAllTargets } from '../../src/diff/targets/index';
import { isInert, untouchedTargets } from '../../src/diff/targets/pruning/tables';
import { RealHost } from '../../src/host/files/real-host';
import { resolveEach } from '../../src/pipeline/resolve';
import { folderState } from '../support/folder-state';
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
    whole.push(...inputs.flatMap(({ target, slice }) => (slice ? [] : target)));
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

test('after an edit of a build.info, one target is configured whole for all that change alike', async () => {
  const { affected, whole } = await pruned(edited('lib/build.info', '=NARROW', '=SLIM'));
  assert.equal([affected, whole], [['amended', 't0', 't3', 't6'], []]);
});

test('a group names the edited lines of all its targets', async () => {
  const text = FILES['lib/build.info'].replace('=NARROW', '=NARROW MORE').replace('=TINY', '=TINY MORE');
  const { groups } = await pruned(scratch({ ...FILES, 'lib/build.info': text }));
  const lines = groups[0].changes[0].origins.flatMap(({ side, text }) => (side === 'new' ? text : []));
  assert.equal(lines, ['DEFINE[libcore]=NARROW MORE', 'DEFINE[libcore]=TINY MORE']);
});

test("an effect that shows only with the rest of the tree is not taken from a slice's", async () => {
  const { groups } = await pruned(edited('lib/build.info', 'DEPEND[libnet]=libcore', ''));
  assert.ok(groups.some(({ changes }) => changes.some(({ outputs }) => outputs?.includes('app/static'))));
});

test("a module's own `add` stops no pruning, but a new `add` for the tables does, and so does a table that Configure names", () => {
  const spared = (code: Record<string, string>) => {
    const [before, after] = [scratch(FILES), edited(MORE, '"red"', 'add("blue")')];
    const [was, is] = [before, after].map((source) => {
      const tables = resolveEach({ source, build: source, args: [], env: new Map() }, () => {});
      writeFiles(source, code);
      return { ...tables, source, disk: new RealHost(), inputs: [] };
    });
    return untouchedTargets(was, is, [MORE], Object.keys(code)).length;
  };
  assert.is(spared({ 'm.pm': 'package M;\nsub add {}\n' }), 13);
  for (const code of ['sub add {}', 'package M; sub main::add {}', '*add = sub {};', 'keys %table'])
    assert.is(spared({ 'm.pm': code }), 0, code);
  assert.equal([spared({ Configure: '$table{base}' }), spared({ Configure: '$table{own}' })], [13, 0]);
});

test('a table is inert only if reading it runs nothing', () => {
  for (const text of ['a => { b => add("x $y"), c => [ 1, undef ] }, # die', 'a => { b => sub { $x = { 1 => 2 } } }'])
    assert.ok(isInert(text), text);
  for (const value of ['f()', '$x++', '"@{[ f() ]}"', 'sub { BEGIN { f() } }', 'sub { q{ } }, f(), sub { }', '`f`'])
    assert.not.ok(isInert(`a => { b => ${value} }`), value);
});

test('seeded edits give what they give unpruned', async () => {
  const random = new Random(1);
  for (const file of [TABLES, 'lib/build.info', 'app/build.info', 'lib/build.info', TABLES, 'build.info']) {
    const lines = FILES[file].split('\n').map((_, at) => ({ file, line: at + 1 }));
    const { was, is } = pickEdit(random, TREE, lines, REWRITES);
    await pruned(edited(file, was, is));
  }
});

test.run();
