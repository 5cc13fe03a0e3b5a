// The targets that the difference between two trees cannot reach. There are any only if nothing but tables differs.

import { sameItems } from '../../../collections';
import { resolveEach } from '../../../pipeline/resolve';
import type { StagedRequest } from '../../../pipeline/staged-build';
import { hostFor } from '../../../pipeline/tree';
import { treeChanges } from '../../sides/tree-changes';
import { suspects } from './refusals';
import { untouchedTargets } from './tables';

export interface Pruning {
  readonly untouched: ReadonlySet<string>;
  /** Those of `targets`, all untouched, that are worth configuring anyway, to list them as refused. */
  suspects(targets: readonly string[]): string[];
}

const TABLE_FILE = /^Configurations\/[^/]+\.(?:conf|ya?ml)$/;
const NO_PRUNING: Pruning = { untouched: new Set(), suspects: () => [] };
const report = (): void => undefined;

export function pruningOf(requests: readonly StagedRequest[]): Pruning {
  if (!sameItems(requests[0].args, requests[1].args)) return NO_PRUNING;
  const trees = requests.map((request) => ({ ...request, disk: hostFor(request, { report }) }));
  const { changed, common } = treeChanges(trees[0], trees[1]);
  const files = changed.map(({ path }) => path);
  if (!files.every((file) => TABLE_FILE.test(file))) return NO_PRUNING;
  const after = { ...trees[1], ...resolveEach(requests[1], report) };
  const untouched =
    files.length === 0
      ? after.targets.keys()
      : untouchedTargets({ ...trees[0], ...resolveEach(requests[0], report) }, after, files, common);
  return { untouched: new Set(untouched), suspects: (targets) => suspects(requests[1], after, common, targets) };
}
