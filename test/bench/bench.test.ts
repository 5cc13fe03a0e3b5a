import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { changesSince, readBaseline } from '../../bench/baseline';
import { GENERATED_TARGET, largeTree } from '../../bench/large-tree';
import { timingOf } from '../../bench/statistics';
import { raceBuilds } from '../../bench/whole-build';
import { MemoryHost } from '../../src/host/files/memory-host';
import { strangerTree } from '../openssl/stranger';
import { ROOT, unigen } from '../support/cli';
import { installed } from '../support/needs';
import { scratch, writeFiles } from '../support/scratch';

const timing = (medianMs: number, spreadMs = 0) => ({ medianMs, spreadMs, runs: 5 });

test('one stray run moves neither the median nor the spread', () => {
  assert.equal(timingOf([10, 900, 12, 11, 9]), timing(11, 1));
  assert.is(timingOf([1, 2]).medianMs, 1.5);
  assert.equal(timingOf([0]), { medianMs: 0, spreadMs: 0, runs: 1 });
});

test('a slowdown must exceed the spreads, a tenth and a millisecond', () => {
  const before = {
    slow: timing(100, 1),
    noisy: timing(100, 10),
    slight: timing(100),
    tiny: timing(0.2),
    fast: timing(100),
  };
  const now = {
    slow: timing(120, 1),
    noisy: timing(120, 1),
    slight: timing(109),
    tiny: timing(0.9),
    fast: timing(9),
    added: timing(1),
  };
  const changes = changesSince(before, now);
  assert.equal(
    Object.keys(changes).filter((name) => changes[name].slower),
    ['slow'],
  );
  assert.is(changes.slow.ratio, 1.2);
});

test('a baseline that is no report is refused', () => {
  const read = (text: string) => () => readBaseline(new MemoryHost({ '/b': text }), '/b');
  assert.throws(read('pipeline 12 ms'), /is not JSON/);
  assert.throws(read('null'), /is not a report/);
  assert.throws(read('{"version": 1, "benchmarks": {"pipeline": {}}}'), /is not a report/);
  assert.throws(read('{"version": 2}'), /newer unigen/);
});

test('a generated tree depends on its seed alone, and grows with its scale', () => {
  const text = (scale: number, seed: number) => [...largeTree(scale, seed)].join();
  assert.is(text(0.1, 7), text(0.1, 7));
  assert.is.not(text(0.1, 7), text(0.1, 8));
  const count = (pattern: RegExp) => text(2, 1).match(pattern)?.length;
  assert.equal([count(/"generated-\d+" =>/g), count(/^PROGRAMS/gm)], [420, 256]);
});

test('bench reports every stage, writes a profile, and fails against an unbeatable baseline', () => {
  const cwd = scratch({
    ...Object.fromEntries(largeTree(0.02, 1)),
    'fast.json': JSON.stringify({ version: 1, benchmarks: { pipeline: timing(0.001), parsing: timing(0.001) } }),
  });
  const flags = ['--runs', '1', '--profile', 'p.cpuprofile', '--baseline', 'fast.json', '--format', 'json'];
  const { status, stdout, stderr } = unigen(['bench', '-s', '.', GENERATED_TARGET, ...flags], { cwd });
  assert.equal([status, stderr], [1, '']);
  const { benchmarks, coldRun, hottest } = JSON.parse(stdout);
  const positive = (entries: [string, number][]) =>
    entries
      .filter(([, value]) => value > 0)
      .map(([name]) => name)
      .join(' ');
  const medians = Object.keys(benchmarks).map((name): [string, number] => [name, benchmarks[name].medianMs]);
  assert.is(positive(medians), 'parsing inheritance conditions graph emitting pipeline');
  const shares = Object.values<number>(coldRun.shares);
  assert.is(Math.round(shares.reduce((sum, share) => sum + share) * 10), 10);
  assert.ok(hottest.length > 0);
  assert.ok(JSON.parse(readFileSync(join(cwd, 'p.cpuprofile'), 'utf8')).nodes.length > 1);
  assert.equal(readBaseline(new MemoryHost({ '/b': stdout }), '/b'), benchmarks);
});

const withTools = ['perl', 'make', 'ninja'].every((tool) => installed(tool)) ? test : test.skip;

withTools('whole builds are timed on both sides, a file that differs is named, and a failure is an error', () => {
  const race = (recipe: string, installs = false) => {
    const tree = strangerTree();
    const makefile = `all: same.txt other.txt\nsame.txt:\n\techo same > $@\nother.txt:\n\t${recipe}\ninstall:\n\tmkdir $(DESTDIR) && cp other.txt $(DESTDIR)\n`;
    const writing = `open my $out, ">", "Makefile"; print $out <<'END';\n${makefile}END\nclose $out;\n`;
    writeFiles(tree, { Configure: readFileSync(join(tree, 'Configure'), 'utf8') + writing });
    const trial = { tree, build: join(scratch(), 'build'), args: ['small'], env: {} };
    return raceBuilds([process.execPath, join(ROOT, 'bin/unigen.js')], trial, { builds: 1, jobs: 2, installs });
  };
  const { make, ninja, files, differing } = race('echo "$$MAKELEVEL" > $@');
  assert.equal([make.runs, ninja.runs, files, differing], [1, 1, 2, ['other.txt']]);
  const installing = race('echo "$$MAKELEVEL" > $@', true);
  assert.equal(
    [Object.keys(installing.phases), installing.files, installing.differing],
    [['configure', 'software', 'install'], 1, ['other.txt']],
  );
  assert.throws(() => race('false'), /^make -j2 failed/);
});

test.run();
