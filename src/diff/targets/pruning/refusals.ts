// Picks, among the targets that an edit cannot reach, those that may be refused on both sides. They are then compared
// in full, so a wrong pick costs time or a line of the list of refused targets, and never changes a verdict.

import { posix } from 'node:path';
import { distinct, groupBy, without } from '../../../collections';
import { UnigenError } from '../../../diagnostics/diagnostic';
import { stageRun } from '../../../pipeline/staged-build';
import type { TreeRequest } from '../../../pipeline/tree';
import { textOf } from '../../sides/tree-changes';
import { orRefusal } from '../comparison';
import type { ResolvedTree } from './tables';

const BUILD_INFO = 'build.info';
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

/** The build.info files that lie neither beside one of `paths` nor above it. */
function offTheWay(buildInfos: readonly string[], paths: readonly string[]): string[] {
  const folders = paths.map((path) => path.slice(0, -BUILD_INFO.length));
  return buildInfos.filter((file) => !folders.some((folder) => folder.startsWith(file.slice(0, -BUILD_INFO.length))));
}

/**
 * The targets that Configure may refuse for their build scheme, or for what their tables select in build.info. One
 * stands for all that agree in the keys which decide that. `files` are all of the tree's.
 */
export function suspects(
  request: TreeRequest,
  tree: ResolvedTree,
  files: readonly string[],
  targets: readonly string[],
): string[] {
  const buildInfos = files.filter((file) => posix.basename(file) === BUILD_INFO);
  const keysByFile = buildInfos.map((file) => Array.from(textOf(tree, file).matchAll(SELECTING_KEY), ([, key]) => key));
  const keys = distinct(keysByFile.flat());
  const selecting = buildInfos.filter((_, at) => keysByFile[at].length > 0);
  const emptied = offTheWay(buildInfos, [BUILD_INFO, ...selecting]);
  const classes = groupBy(targets, (name) => JSON.stringify([schemeOf(tree, name), ...valuesAt(tree, name, keys)]));
  const isRefused = (target: string, stopAfter: 'graph' | 'files', empty: readonly string[]): boolean =>
    orRefusal(() => stageRun({ ...request, args: [target, ...request.args], stopAfter }, () => {}, empty)) instanceof
    UnigenError;
  const written = new Set<string>();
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
