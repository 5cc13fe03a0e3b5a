// Makes random one-line edits to a real tree. For each, `diff --all-targets` must give the JSON that it gives with
// `--exhaustive`.
// npm run check-pruning -- TREE COUNT SEED SHARD [CONFIGURE-ARG...]

import { cpSync } from 'node:fs';
import { Random } from '../bench/random';
import { runInPool } from '../src/batch/pool';
import { parseShard } from '../src/batch/shard';
import { UnigenError } from '../src/diagnostics/diagnostic';
import { TargetComparer, type TargetInput } from '../src/diff/targets/comparison';
import { diffAllTargets, type TargetsComparison } from '../src/diff/targets/index';
import { makeScratchFolder, removeScratchFolder } from '../src/host/files/scratch-folder';
import { runScript } from './lib/script';
import { namedTree } from './lib/trees';
import {
  buildIn,
  editText,
  linesToEdit,
  pickEdit,
  REWRITES,
  type Rewrite,
  SEARCH_PATH,
  withEdit,
} from './seeded-edits/edits';

/** A table's code acts on other targets: when its file is read, or when a target inherits from it. */
const SIDE_EFFECTS: readonly Rewrite[] = [
  (line) => line.replace(/^(\s*\w+\s*=>\s*)(".*"),$/, '$1do { $disabled{idea} = "seeded"; $2 },'),
  (line) => line.replace(/^(\s*\w+\s*=>\s*)(".*"),$/, '$1sub { $disabled{idea} = "seeded"; $2 },'),
];

const [name = '', count, seed, shard, ...args] = process.argv.slice(2);

/** As JSON. All runs are in this process, where they cost the least. */
async function allTargets(old: string, now: string, exhaustive: boolean): Promise<string> {
  const comparer = new TargetComparer();
  const job = { name: 'target', run: (input: TargetInput) => comparer.compare(input) };
  const runBatch = (inputs: readonly TargetInput[]) => runInPool(job, inputs, { workers: 1 });
  const sides = [
    { path: old, args: [] },
    { path: now, args: [] },
  ] as const;
  const request = { sides, common: { source: old, build: old, args, env: SEARCH_PATH }, env: SEARCH_PATH };
  try {
    const { comparison } = await diffAllTargets(request, { shard: parseShard(shard), exhaustive, runBatch }, () => {});
    return JSON.stringify(comparison, undefined, 1);
  } catch (error) {
    if (error instanceof UnigenError) return `error: ${error.message}`;
    throw error;
  }
}

function outcomeOf(pruned: string, whole: string): string {
  if (pruned !== whole) {
    const [ours, theirs] = [pruned.split('\n'), whole.split('\n')];
    const at = theirs.findIndex((line, index) => line !== ours[index]);
    return `WRONG from line ${at + 1}: ${ours[at]?.trim()} for ${theirs[at]?.trim()}`;
  }
  if (whole[0] !== '{') return 'equal, an error';
  const { groups, unaffected }: TargetsComparison = JSON.parse(whole);
  return `equal, ${groups.flatMap(({ targets }) => targets).length} affected, ${unaffected.length} unaffected`;
}

runScript(async () => {
  const tree = namedTree(name);
  const random = new Random(Number(seed));
  const copy = makeScratchFolder('reference');
  try {
    cpSync(tree, copy, { recursive: true });
    const { unaffected, refused }: TargetsComparison = JSON.parse(await allTargets(tree, copy, false));
    const usable = unaffected.filter((target) => !refused.some((each) => each.target === target));
    let equal = 0;
    for (let done = 0; done < Number(count); done++) {
      const { own, tables, buildInfo } = linesToEdit(buildIn(tree, [random.pick(usable), ...args]));
      const pool = [own, buildInfo, tables, buildInfo, own][done % 5];
      const edit = pickEdit(random, tree, pool, done % 5 === 2 ? SIDE_EFFECTS : REWRITES);
      const outcome = await withEdit(tree, copy, edit, async () =>
        outcomeOf(await allTargets(tree, copy, false), await allTargets(tree, copy, true)),
      );
      if (outcome.startsWith('equal')) equal++;
      console.log(editText(edit, outcome));
    }
    console.log(`${equal} of ${count} equal`);
    return equal === Number(count);
  } finally {
    removeScratchFolder(copy);
  }
});
