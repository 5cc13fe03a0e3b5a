// Compares every target of two trees, but configures only those that can differ, and only one of those that differ alike.

import { posix } from 'node:path';
import { distinct, groupBy, sameItems, without } from '../../../collections';
import { isWithin } from '../../../host/conventions/paths';
import { type ResolvedTargets, resolveEach } from '../../../pipeline/resolve';
import type { TreeRequest } from '../../../pipeline/tree';
import { Edits } from '../../blame/edits';
import { effectOf } from '../../change';
import type { ChangedFile } from '../../sides/tree-changes';
import { isIncidental } from '../../subjects/relevance';
import type { Pilot, Slice, TargetResult } from '../comparison';
import { suspects } from './refusals';
import { BUILD_INFO, filesToEmpty, mentioning } from './slice';
import { untouchedTargets, valuesOf } from './tables';

export type Results = Map<string, TargetResult>;

/** Compares these targets: whole, or in a slice. */
export type Runner = (targets: readonly string[], slice?: Slice) => Promise<Results>;

const TABLE_FILE = /^Configurations\/[^/]+\.(?:conf|ya?ml)$/;
const MOST_PILOTS = 3;
const UNCHANGED: TargetResult = { changes: [] };

const isBuildInfo = ({ path }: ChangedFile): boolean => posix.basename(path) === BUILD_INFO;

/** A target whose values differ has to be compared in full anyway. */
function firstPilot(
  targets: readonly string[],
  sides: readonly ResolvedTargets[],
  pilot: (target: string) => Pilot | undefined,
): Pilot | undefined {
  const isChanged = (name: string): boolean => {
    const [was, is] = sides.map((side) => valuesOf(side.targets.get(name)));
    return was !== is;
  };
  for (const target of distinct([...targets.filter(isChanged).slice(0, 1), ...targets]).slice(0, MOST_PILOTS)) {
    const found = pilot(target);
    if (found) return found;
  }
  return undefined;
}

function outlineOf({ changes, gaps, refusal }: TargetResult): string {
  return JSON.stringify([changes && distinct(changes.map(effectOf)).sort(), gaps ?? [], refusal]);
}

/** Targets whose slices change alike are taken to change alike, once the first of them has shown that its slice tells all. */
async function bySlices(targets: readonly string[], slice: Slice, run: Runner): Promise<Results> {
  const results = await run(targets, slice);
  const classes = [
    ...groupBy(
      targets,
      (target) => outlineOf(results.get(target) as TargetResult) + results.get(target)?.buildFile,
    ).values(),
  ];
  const whole = await run(classes.map(([first]) => first));
  const misled = classes.flatMap(([first, ...rest]) => {
    const [sliced, real] = [results.get(first), whole.get(first)] as TargetResult[];
    return outlineOf(sliced) === outlineOf(real) && real.refusal === undefined ? [] : rest;
  });
  return new Map([...results, ...whole, ...(await run(misled))]);
}

/** `tryPilot` compares one target in full, which shows what configuring reads. */
export async function prunedResults(
  requests: readonly TreeRequest[],
  targets: readonly string[],
  tryPilot: (target: string) => Pilot | undefined,
  run: Runner,
): Promise<Results> {
  if (!sameItems(requests[0].args, requests[1].args)) return run(targets);
  const resolved = requests.map((request) => resolveEach(request, () => {}));
  const pilot = firstPilot(targets, resolved, tryPilot);
  if (!pilot) return run(targets);
  const { trees, treeChanges } = pilot;
  const { files, buildInfos } = treeChanges;
  const inputs = trees.flatMap(({ source, inputs: read }) =>
    read.map((path) => (isWithin(path, source) ? posix.relative(source, path) : path)),
  );
  const tableFiles = files.filter(({ path }) => TABLE_FILE.test(path));
  const others = without(files, tableFiles).filter((file) => !isBuildInfo(file));
  const isUnderstood = (file: ChangedFile): boolean =>
    (isIncidental(file) || !!(file.only && file.isFolder)) && !inputs.includes(file.path);
  if (!others.every(isUnderstood)) return run(targets);

  const [before, after] = trees.map((tree, at) => ({ ...tree, ...resolved[at] }));
  const code = distinct([...inputs, ...buildInfos]);
  const untouched = new Set(
    untouchedTargets(
      before,
      after,
      tableFiles.map(({ path }) => path),
      code,
    ),
  );
  const candidates = targets.filter((target) => untouched.has(target));
  const spared = without(candidates, suspects(requests[1], after, buildInfos, candidates, pilot.target));
  const results = await run(without(targets, spared));

  const named = mentioning(
    after,
    buildInfos,
    others.map(({ path }) => posix.basename(path)),
  );
  const reachesGraph = files.some(isBuildInfo) || named.length > 0 || others.some((file) => !isIncidental(file));
  if (!reachesGraph) return new Map([...spared.map((target) => [target, UNCHANGED] as const), ...results]);
  const emptied = filesToEmpty(before, after, treeChanges, pilot.result.changes ?? []);
  // One edited line is behind every target's changes, and the first of a group names it.
  const slice = { emptied, trace: files.length > 1 || !new Edits({ old: before, new: after }, []).isOneLine() };
  return new Map([...results, ...(await (emptied.length === 0 ? run(spared) : bySlices(spared, slice, run)))]);
}
