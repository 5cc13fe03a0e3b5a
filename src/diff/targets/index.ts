// Which targets a difference between two trees affects, grouped by identical effect.

import type { Outcome } from '../../batch/job';
import { type Shard, takeShard } from '../../batch/shard';
import { distinct, groupBy, without } from '../../collections';
import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import { firstOfItsKind } from '../../diagnostics/repeats';
import { needsFetch } from '../../pipeline/absent-files';
import { listTargets } from '../../pipeline/resolve';
import type { TreeRequest } from '../../pipeline/tree';
import { type SourceLines, sourceLines } from '../blame/excerpts';
import { type Change, effectOf, type Gap, onceEach, type Sides } from '../change';
import { Filter } from '../filter';
import { describeRevision } from '../sides/description';
import { type DiffRequest, type OpenSide, OpenSides, onSide, UnconfigurableSide } from '../sides/index';
import { TargetComparer, type TargetInput, type TargetResult } from './comparison';
import { pruningOf } from './pruning/index';

export interface TargetGroup {
  readonly targets: readonly string[];
  /** Those of the first target, with the edited lines of all. */
  readonly changes: readonly Change[];
}

export interface TargetsComparison extends Sides {
  readonly same: boolean;
  /** The targets that only one side has. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The largest first. */
  readonly groups: readonly TargetGroup[];
  readonly unaffected: readonly string[];
  /** The targets that neither side can configure. `compared` says whether their tables could be compared. */
  readonly refused: readonly { readonly target: string; readonly cause: string; readonly compared: boolean }[];
  /** Missing if there is none. */
  readonly gaps?: readonly (Gap & { readonly targets: readonly string[] })[];
}

export interface TargetsOptions {
  readonly shard?: Shard;
  /** Configures every target in full. */
  readonly exhaustive?: boolean;
  /** Runs the job of comparison.job.ts. */
  runBatch(inputs: readonly TargetInput[]): Promise<Outcome<TargetResult>[]>;
}

export interface TargetsDifference {
  readonly comparison: TargetsComparison;
  readonly linesOf: SourceLines;
}

type NamedResult = TargetResult & { readonly target: string };

/** This many targets are quicker to configure in this thread, which has compiled the tree's code, than in new workers. */
const FEW_TARGETS = 6;

function targetsOf(side: OpenSide, report: Reporter): string[] {
  const { request, label } = side;
  if (request) return onSide(side, report, (reportSide) => listTargets(request, reportSide));
  throw new UnigenError({ code: 'usage', message: `--all-targets compares source trees, and ${label} is none` });
}

function groupsOf(results: readonly NamedResult[]): TargetGroup[] {
  const affected = results.flatMap(({ target, changes }) => (changes?.length ? { target, changes } : []));
  const alike = groupBy(affected, ({ changes }) => distinct(changes.map(effectOf)).sort().join('\n'));
  const groups = Array.from(alike.values(), (members) => {
    const byEffect = groupBy(
      members.slice(1).flatMap(({ changes }) => changes),
      effectOf,
    );
    const changes = members[0].changes.map((change) => {
      const others = byEffect.get(effectOf(change))?.flatMap((each) => each.origins ?? []) ?? [];
      return { ...change, origins: onceEach([...(change.origins ?? []), ...others.filter(({ edited }) => edited)]) };
    });
    return { targets: members.map(({ target }) => target), changes };
  });
  return groups.sort((a, b) => b.targets.length - a.targets.length);
}

function gapsOf(results: readonly NamedResult[]): TargetsComparison['gaps'] {
  const all = results.flatMap(({ target, gaps = [] }) => gaps.map((gap) => ({ target, gap })));
  const alike = [...groupBy(all, ({ gap }) => JSON.stringify(gap)).values()];
  return all.length === 0
    ? undefined
    : alike.map((members) => ({ ...members[0].gap, targets: members.map(({ target }) => target) }));
}

async function compareEach(
  inputs: readonly TargetInput[],
  comparer: TargetComparer,
  { runBatch }: TargetsOptions,
): Promise<TargetResult[]> {
  if (inputs.length <= FEW_TARGETS) return inputs.map((input) => comparer.compare(input));
  return (await runBatch(inputs)).map((outcome, at) => {
    if (outcome.ok) return outcome.result;
    const { target } = inputs[at];
    throw new UnigenError(outcome.diagnostics.map((each) => ({ ...each, message: `${target}: ${each.message}` })));
  });
}

async function resultsOf(
  targets: readonly string[],
  requests: readonly TreeRequest[],
  { only, ignore, failOn, onlyLosses, neededBy }: DiffRequest,
  options: TargetsOptions,
): Promise<NamedResult[]> {
  const comparer = new TargetComparer();
  const { untouched, suspects } = pruningOf(comparer.warm(requests));
  const idle = targets.filter((target) => untouched.has(target));
  const wanted = options.exhaustive ? targets : without(targets, without(idle, suspects(idle)));
  const selection = { only, ignore, failOn, onlyLosses, neededBy };
  const inputs = wanted.map((target) => ({ target, requests, selection }));
  const results = await compareEach(inputs, comparer, options);
  return targets.map((target) => {
    const result = results[wanted.indexOf(target)] ?? { changes: [] };
    // A target that the edit cannot reach has no gap, even if it cannot be configured.
    return { target, ...result, gaps: untouched.has(target) ? [] : result.gaps };
  });
}

async function compareTargets(
  request: DiffRequest,
  options: TargetsOptions,
  fetch: boolean,
  report: Reporter,
): Promise<TargetsDifference> {
  const open = new OpenSides(request, fetch);
  try {
    const [had, has] = open.sides.map((side) => targetsOf(side, report));
    const names = takeShard(distinct([...had, ...has]).sort(), options.shard);
    if (names.length === 0) {
      const message = `${options.shard ? 'this shard has' : 'the trees have'} no target, so nothing was compared`;
      throw new UnigenError({ code: 'nothing-to-compare', message, fix: options.shard && 'use fewer shards' });
    }
    const common = without(names, [...without(names, had), ...without(names, has)]);
    const results = await resultsOf(
      common,
      open.sides.flatMap((side) => side.request ?? []),
      request,
      options,
    );
    if (results.length > 1 && results.every(({ refusal }) => refusal !== undefined)) {
      const message = `no target can be configured; for ${results[0].target}: ${results[0].refusal}`;
      throw new UnconfigurableSide({
        code: 'nothing-to-compare',
        message,
        fix: 'check the arguments, and leave the target out',
      });
    }
    const [added, removed] = [had, has].map((known) =>
      new Filter(request).keepsTargets() ? without(names, known) : [],
    );
    const groups = groupsOf(results);
    const [was, is] = request.sides.map((side, at) => ({
      version: results.find(({ versions }) => versions)?.versions?.[at],
      args: [...request.common.args, ...side.args],
      ...describeRevision(side),
    }));
    const comparison = {
      old: open.sides[0].label,
      new: open.sides[1].label,
      same: groups.length + added.length + removed.length === 0,
      added,
      removed,
      groups,
      unaffected: results.filter(({ changes }) => changes?.length === 0).map(({ target }) => target),
      refused: results.flatMap(({ target, changes, refusal }) =>
        refusal === undefined ? [] : { target, cause: refusal, compared: changes !== undefined },
      ),
      gaps: gapsOf(results),
      sides: { old: was, new: is },
    };
    return {
      comparison,
      linesOf: sourceLines(open.sides, request.excerpts ? groups.flatMap(({ changes }) => changes) : []),
    };
  } finally {
    open.close();
  }
}

export async function diffAllTargets(
  request: DiffRequest,
  options: TargetsOptions,
  report: Reporter,
): Promise<TargetsDifference> {
  const isNew = firstOfItsKind();
  const reportOnce: Reporter = (diagnostic) => isNew(diagnostic) && report(diagnostic);
  try {
    return await compareTargets(request, options, false, reportOnce);
  } catch (error) {
    if (needsFetch(error)) return compareTargets(request, options, true, reportOnce);
    throw error;
  }
}
