// npm run check -- killed-runs TREE [--runs N] [--seed N] [--unigen PATH]
// Kills `generate` at random moments while it switches a build folder between two configurations, and checks what is left.

import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, watch } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import fc from 'fast-check';
import { sleep } from '../../src/host/files/native';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

/** They differ in every output. */
const CONFIGURATIONS = [['linux-x86_64'], ['linux-generic32', 'no-shared', 'no-ec']];
const BUILD_FILE = 'Makefile';
const SCRATCH_FILE = /\.unigen-(?:lock|new)/;
/** About how long a commit takes from its first draft. */
const COMMIT_MS = 8;

type Digests = Record<string, string>;

function digestsOf(folder: string): Digests {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  const digest = (path: string): string => createHash('sha256').update(readFileSync(path)).digest('hex');
  return Object.fromEntries(paths.map((path) => [relative(folder, path), digest(path)]));
}

function verdictOn(left: Digests, before: Digests, after: Digests): string {
  const outputs = Object.fromEntries(Object.entries(left).filter(([name]) => !SCRATCH_FILE.test(name)));
  if (isDeepStrictEqual(outputs, before)) return 'all old';
  if (isDeepStrictEqual(outputs, after)) return 'all new';
  if (Object.entries(outputs).some(([name, digest]) => digest !== before[name] && digest !== after[name])) {
    return 'BAD: a partial file';
  }
  return BUILD_FILE in outputs ? 'BAD: a mix with a build file' : 'whole files and no build file';
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { runs: { type: 'string' }, seed: { type: 'string' }, unigen: { type: 'string' } },
  });
  const { runs = '200', seed = '1', unigen = join(ROOT, 'bin/unigen.js') } = values;
  const [tree] = positionals;
  if (!tree) throw new Error('usage: npm run check -- killed-runs TREE [--runs N] [--seed N] [--unigen PATH]');
  const source = namedTree(tree);
  const work = mkdtempSync(join(tmpdir(), 'unigen-kill-test-'));
  const build = join(work, 'build');

  const start = (which: number): ReturnType<typeof spawn> =>
    spawn(resolve(unigen), ['generate', '-s', source, '-o', build, ...CONFIGURATIONS[which]], {
      stdio: 'ignore',
      env: { ...process.env, TMPDIR: work },
    });
  const complete = async (which: number): Promise<Digests> => {
    const [status] = await once(start(which), 'exit');
    if (status !== 0) throw new Error(`generate failed in ${build}`);
    return digestsOf(build);
  };
  const began = performance.now();
  const states = [await complete(0), await complete(1)];
  const runMs = (performance.now() - began) / 2;

  const tally = new Map<string, number>();
  const moments = fc.sample(fc.noBias(fc.nat(1000)), { seed: Number(seed), numRuns: Number(runs) });
  let which = 0;
  for (const [index, thousandths] of moments.entries()) {
    const child = start(which);
    // The commit is a hundredth of a run, so half of the kills wait for its first draft.
    const aimsAtCommit = index % 2 === 1;
    const timer = aimsAtCommit ? undefined : setTimeout(() => child.kill('SIGKILL'), (runMs * thousandths) / 1000);
    const watcher = watch(build, (_, name) => {
      if (!aimsAtCommit || child.killed || !name?.endsWith('.unigen-new')) return;
      sleep((COMMIT_MS * thousandths) / 1000);
      child.kill('SIGKILL');
    });
    const [, signal] = await once(child, 'exit');
    clearTimeout(timer);
    watcher.close();
    const left = verdictOn(digestsOf(build), states[1 - which], states[which]);
    // After an early kill the next run is the next one killed, which finds whatever this one left.
    const isRetried = left === 'all old' && index < moments.length - 1;
    const recovered = isRetried || isDeepStrictEqual(await complete(which), states[which]);
    if (!isRetried) which = 1 - which;
    const verdict = `${recovered ? '' : 'BAD: the next run did not recover from '}${left}${signal ? '' : ' (ended before the kill)'}`;
    tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
  }
  for (const [verdict, count] of tally) console.log(`${String(count).padStart(5)}  ${verdict}`);
  rmSync(work, { recursive: true });
  return ![...tally.keys()].some((verdict) => verdict.includes('BAD'));
});
