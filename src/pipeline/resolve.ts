// The `resolve` command's work: targets after inheritance, as plain data.

import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { firstOfItsKind } from '../diagnostics/repeats';
import type { Configuration } from '../types/configuration';
import type { ResolvedTarget, TableValue } from '../types/resolved-target';
import { type Tables, targetNames } from '../types/table';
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

function resolveAlone(name: string, request: TreeRequest, report: Reporter): ResolvedTarget {
  const { target } = inspectTree({ ...request, args: [name, ...request.args], stopAfter: 'target' }, { report });
  if (target) return target;
  throw new UnigenError({
    code: 'unknown-target',
    message: `with these arguments, Configure ends before it resolves '${name}'`,
    fix: "name a target; 'unigen resolve --list' lists them",
  });
}

export function resolveOne(name: string, request: TreeRequest, report: Reporter): TargetValues {
  const { name: target, values } = resolveAlone(name, request, report);
  return { target, values };
}

export interface ResolvedTargets {
  readonly tables: Tables;
  readonly targets: ReadonlyMap<string, ResolvedTarget | UnigenError>;
}

/** Each comes out as `resolveOne` gives it. Most share a run; a table whose code depends on the target gets its own. */
export function resolveEach(asked: TreeRequest, report: Reporter): ResolvedTargets {
  const isNew = firstOfItsKind();
  const reportOnce: Reporter = (diagnostic) => {
    if (diagnostic.code !== 'configure-output' && isNew(diagnostic)) report(diagnostic);
  };
  const request = { ...asked, probeCache: asked.probeCache ?? new Map() };
  const readTables = (): Configuration => inspectTree({ ...request, stopAfter: 'tables' }, { report: reportOnce });
  const { tables, sharedRun } = readTables();
  // Only a whole run is held to the sandbox's limits.
  let shared = request.sandbox ? undefined : sharedRun?.();
  const avoided = new Set<string>();
  const resolve = (name: string): ResolvedTarget | UnigenError => {
    if (shared?.isSpent) shared = readTables().sharedRun?.();
    try {
      return shared?.resolve(name, avoided) ?? resolveAlone(name, request, reportOnce);
    } catch (error) {
      if (error instanceof UnigenError) return error;
      throw error;
    }
  };
  return { tables, targets: new Map(targetNames(tables).map((name) => [name, resolve(name)])) };
}

export function resolveAll(request: TreeRequest, report: Reporter): (TargetValues | UnresolvedTarget)[] {
  return Array.from(resolveEach(request, report).targets, ([target, outcome]) =>
    outcome instanceof UnigenError ? { target, error: outcome.message } : { target, values: outcome.values },
  );
}
