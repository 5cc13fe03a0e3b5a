// npm run measure -- scaling [--unigen PROGRAM] [--seed N] [--keep DIR]
// Measures how the time and memory of `generate` grow with a generated tree. Needs GNU time.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { GENERATED_TARGET, largeTree, writeTree } from '../../bench/large-tree';
import { median } from '../../bench/statistics';
import { runAfresh, unigenCommand } from '../../src/reference/compare';
import { runScript } from '../lib/script';

const SCALES = [1, 10];
const RUNS = 5;

runScript(async () => {
  const { values } = parseArgs({
    options: {
      unigen: { type: 'string', default: 'dist/unigen' },
      seed: { type: 'string', default: '1' },
      keep: { type: 'string' },
    },
  });
  const folder = resolve(values.keep ?? mkdtempSync(join(tmpdir(), 'unigen-scaling-')));
  const usage = join(folder, 'usage');
  const measure = (scale: number): number[] => {
    const trial = {
      tree: join(folder, `x${scale}`),
      build: join(folder, 'build'),
      args: [GENERATED_TARGET],
      env: process.env,
    };
    const run = runAfresh(['time', '-f', '%M', '-o', usage, ...unigenCommand([resolve(values.unigen)], trial)], trial);
    if (!run.succeeded) throw new Error(run.errorOutput);
    return [run.milliseconds, Number(readFileSync(usage, 'utf8')) / 1024];
  };
  try {
    for (const scale of SCALES) writeTree(join(folder, `x${scale}`), largeTree(scale, Number(values.seed)));
    const rounds = Array.from({ length: RUNS }, () => SCALES.map(measure));
    const medians = SCALES.map((_, at) => [0, 1].map((figure) => median(rounds.map((round) => round[at][figure]))));
    for (const [at, [time, memory]] of medians.entries()) {
      const [timeRatio, memoryRatio] = [time / medians[0][0], memory / medians[0][1]].map((ratio) => ratio.toFixed(1));
      console.log(
        `scale ${SCALES[at]}: ${time.toFixed(0)} ms (x${timeRatio}), ${memory.toFixed(0)} MiB (x${memoryRatio})`,
      );
    }
  } finally {
    if (values.keep === undefined) rmSync(folder, { recursive: true, force: true });
  }
  return true;
});
