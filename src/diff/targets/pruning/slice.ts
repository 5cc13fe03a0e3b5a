// A slice of a tree: the same tree with most of its build.info files empty. It shows what an edit of the others does,
// at a small part of the cost.

import { posix } from 'node:path';
import { distinct, groupBy, without } from '../../../collections';
import type { Change } from '../../change';
import { type ScannedTree, type TreeChanges, textOf } from '../../sides/tree-changes';
import { surplus } from '../../words';

export const BUILD_INFO = 'build.info';
/** A word that more files hold than this, such as a library's name, points to none of them. */
const MOST_MENTIONS = 8;

/** The macros, files and folders that statements give. */
function valuesIn(text: string): string[] {
  return text.replace(/^\s*(?:#.*|[^=\n]*=)/gm, '').match(/[\w.-]{2,}(?![\w./-])/g) ?? [];
}

/** The build.info files that hold one of `words`. */
export function mentioning(tree: ScannedTree, buildInfos: readonly string[], words: readonly string[]): string[] {
  const texts = buildInfos.map((file) => new Set(textOf(tree, file).match(/[\w.-]+/g)));
  return distinct(words).flatMap((word) => {
    const found = buildInfos.filter((_, at) => texts[at].has(word));
    return found.length > MOST_MENTIONS ? [] : found;
  });
}

/** The build.info files that lie neither beside one of `paths` nor above it. */
export function offTheWay(buildInfos: readonly string[], paths: readonly string[]): string[] {
  const kept = new Set<string>();
  for (const path of paths) {
    for (let folder = path; folder !== posix.dirname(folder); ) {
      folder = posix.dirname(folder);
      kept.add(posix.join(folder, BUILD_INFO));
    }
  }
  return without(buildInfos, kept);
}

/** Its extension, and its product if its name tells that, as in `libssl-shlib-a.o`; or else its top folder. */
function kindOf(output: string): string {
  const [product] = /[^/]+-(?:lib|shlib|dso|bin)-/.exec(output) ?? [];
  return `${product ?? output.replace(/[^/]*$|\/.*/, '')} ${posix.extname(output)}`;
}

/**
 * The files to leave empty. Kept are the edited ones, those that speak of the same things, those that make a sample of
 * the outputs in `seen`, and all on the way to them.
 */
export function filesToEmpty(
  before: ScannedTree,
  after: ScannedTree,
  { files, buildInfos }: TreeChanges,
  seen: readonly Change[],
): string[] {
  const edited = files.filter(({ path }) => posix.basename(path) === BUILD_INFO).map(({ path }) => path);
  const words = edited.flatMap((file) => {
    const [was, is] = [valuesIn(textOf(before, file)), valuesIn(textOf(after, file))];
    return [...surplus(was, is), ...surplus(is, was)];
  });
  const others = files.filter(({ only }) => only).map(({ path }) => posix.basename(path));
  const needed = [...edited, ...mentioning(after, buildInfos, [...words, ...others])];
  const unneeded = new Set(offTheWay(buildInfos, needed));
  const isAtHand = (output: string): boolean => !unneeded.has(posix.join(posix.dirname(output), BUILD_INFO));
  const samples = seen.flatMap(({ outputs = [], products = [] }) => [
    ...products,
    ...Array.from(groupBy(outputs, kindOf).values(), (alike) => alike.find(isAtHand) ?? alike[0]),
  ]);
  return offTheWay(buildInfos, [...needed, ...samples]);
}
