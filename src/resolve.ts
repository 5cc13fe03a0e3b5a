// The `resolve` command's work: targets after inheritance, as plain data.

import { type Reporter, UnigenError } from './diagnostics/diagnostic';
import { firstOfItsKind } from './diagnostics/repeats';
import type { TableValue } from './targets/resolved';
import { targetNames } from './targets/table';
import { inspectTree, type TreeRequest } from './tree';

export interface TargetValues {
  readonly target: string;
  readonly values: ReadonlyMap<string, TableValue>;
}

/** A target that cannot be resolved here, for want of a toolchain say. */
export interface UnresolvedTarget {
  readonly target: string;
  readonly error: string;
}

/** The request's arguments hold no target. */
export function listTargets(request: TreeRequest, report: Reporter): string[] {
  return targetNames(inspectTree({ ...request, stopAfter: 'tables' }, { report }).tables);
}

export function resolveOne(name: string, request: TreeRequest, report: Reporter): TargetValues {
  const { target } = inspectTree({ ...request, args: [name, ...request.args], stopAfter: 'target' }, { report });
  if (target) return { target: target.name, values: target.values };
  throw new UnigenError({
    code: 'unknown-target',
    message: `with these arguments, Configure ends before it resolves '${name}'`,
    fix: "name a target; 'unigen resolve --list' lists them",
  });
}

/** Each target gets a run of its own, since a table's code may remember what it worked out for another target. */
export function resolveAll(request: TreeRequest, report: Reporter): (TargetValues | UnresolvedTarget)[] {
  const isNew = firstOfItsKind();
  const reportOnce: Reporter = (diagnostic) => {
    if (isNew(diagnostic)) report(diagnostic);
  };
  const shared = { ...request, probeCache: request.probeCache ?? new Map() };
  return listTargets(shared, reportOnce).map((target) => {
    try {
      return { ...resolveOne(target, shared, reportOnce), target };
    } catch (error) {
      if (!(error instanceof UnigenError)) throw error;
      return { target, error: error.message };
    }
  });
}
