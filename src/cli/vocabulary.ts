// The targets and features that Tab completion offers. Pressing Tab is no consent to run a tree's code freely, so it
// runs in the sandbox.

import { unlessThrown } from '../diagnostics/catching';
import { UnigenError } from '../diagnostics/diagnostic';
import { listTargets } from '../pipeline/resolve';
import { inspectTree, type TreeRequest } from '../pipeline/tree';
import { workingFolder } from './invocation';
import { treeRequest } from './tree-request';

/** Any target tells the features, but some refuse to configure without their tool chain. */
const TARGETS_TO_TRY = 8;

function report(): void {}

function requestFor(source: string, ...args: string[]): TreeRequest {
  return treeRequest({ source, sandbox: true }, args, workingFolder());
}

export function targetsOf(source: string): readonly string[] {
  return unlessThrown(UnigenError, () => listTargets(requestFor(source), report)) ?? [];
}

export function featuresOf(source: string): readonly string[] {
  for (const target of targetsOf(source).slice(0, TARGETS_TO_TRY)) {
    const request = { ...requestFor(source, target), stopAfter: 'settings' } as const;
    const names = unlessThrown(UnigenError, () => inspectTree(request, { report }).settings?.features);
    if (names?.length) return names;
  }
  return [];
}
