// Finds the targets that cannot be configured, without configuring each.

import { distinct, groupBy, without } from '../../../collections';
import { UnigenError } from '../../../diagnostics/diagnostic';
import { stageRun } from '../../../pipeline/staged-build';
import type { TreeRequest } from '../../../pipeline/tree';
import { textOf } from '../../sides/tree-changes';
import { refusalOf } from '../comparison';
import { BUILD_INFO, offTheWay } from './slice';
import type { ResolvedTree } from './tables';

/** A key that names a variable, as in `$CPUIDASM_{- $target{asm_arch} -}`, or that stands for a list of files. */
const SELECTING_KEY = /(?:_|[= ])\{-\s*\$target\{["']?(\w+)["']?\}\s*-\}/g;

function valuesAt({ targets }: ResolvedTree, name: string, keys: readonly string[]): unknown[] {
  const target = targets.get(name);
  return keys.map((key) => (target instanceof UnigenError ? name : target?.values.get(key)));
}

/** What picks the template: the first two words of the scheme, and the build file's name. */
function schemeOf(tree: ResolvedTree, name: string): string {
  const [scheme, file] = valuesAt(tree, name, ['build_scheme', 'build_file']);
  return JSON.stringify([[scheme].flat().slice(0, 2), file]);
}

/**
 * The targets that Configure may refuse for their build scheme, or for what their tables select in build.info. One
 * stands for all that agree in the keys which decide that. `pilot` is known to work.
 */
export function suspects(
  request: TreeRequest,
  tree: ResolvedTree,
  buildInfos: readonly string[],
  targets: readonly string[],
  pilot: string,
): string[] {
  const keysByFile = buildInfos.map((file) => Array.from(textOf(tree, file).matchAll(SELECTING_KEY), ([, key]) => key));
  const keys = distinct(keysByFile.flat());
  const selecting = buildInfos.filter((_, at) => keysByFile[at].length > 0);
  const emptied = offTheWay(buildInfos, selecting);
  const classes = groupBy(targets, (name) => JSON.stringify([schemeOf(tree, name), ...valuesAt(tree, name, keys)]));
  const isRefused = (target: string, stopAfter: 'graph' | 'files', empty: readonly string[]): boolean =>
    typeof refusalOf(() => stageRun({ ...request, args: [target, ...request.args], stopAfter }, () => {}, empty)) ===
    'string';
  const written = new Set([schemeOf(tree, pilot)]);
  return [...classes.values()].flatMap((members) => {
    const [first] = members;
    const scheme = schemeOf(tree, first);
    if (isRefused(first, 'graph', emptied)) return members;
    // Whether a scheme can be written does not depend on the products, whose rules would take most of the time.
    if (!written.has(scheme) && isRefused(first, 'files', without(buildInfos, [BUILD_INFO]))) return members;
    written.add(scheme);
    return [];
  });
}
