// How two lists of words differ.

import { sameItems, without } from '../collections';
import { replacements } from './patch';

/** A stretch of the words that both lists have, in which their order differs: as it was, and as it is. */
export type Reordering = readonly [string[], string[]];

export interface WordDifference {
  readonly removed: string[];
  readonly added: string[];
  readonly orders: readonly Reordering[];
}

/** The words of `words` that are left when each of `others` has cancelled one. */
export function surplus(words: readonly string[], others: readonly string[]): string[] {
  const credit = new Map<string, number>();
  for (const word of others) credit.set(word, (credit.get(word) ?? 0) + 1);
  return words.filter((word) => {
    const left = credit.get(word) ?? 0;
    if (left > 0) credit.set(word, left - 1);
    return left === 0;
  });
}

export function wordDifference(before: readonly string[], after: readonly string[]): WordDifference {
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  const [had, has] = [before.slice(start), after.slice(start)];
  const [removed, added] = [surplus(had, has), surplus(has, had)];
  const was = removed.length === 0 ? before : without(before, without(removed, after));
  const is = added.length === 0 ? after : without(after, without(added, before));
  return { removed, added, orders: sameItems(was, is) ? [] : reorderings(was, is) };
}

/** A stretch ends where every word that left it has come back. */
function reorderings(was: readonly string[], is: readonly string[]): Reordering[] {
  const orders: Reordering[] = [];
  const edits = replacements(was, is);
  let [first, taken, put]: [number, string[], string[]] = [0, [], []];
  for (const [at, { from, removed, to, added }] of edits.entries()) {
    taken = taken.concat(was.slice(from, from + removed));
    put = put.concat(is.slice(to, to + added));
    const isOpen = taken.length !== put.length || surplus(taken, put).length > 0;
    if (isOpen && at < edits.length - 1) continue;
    // A word that only became more or less frequent has not moved.
    if (surplus(taken, put).length < taken.length) {
      orders.push([was.slice(edits[first].from, from + removed), is.slice(edits[first].to, to + added)]);
    }
    [first, taken, put] = [at + 1, [], []];
  }
  return orders;
}

/** The names in a word or a line, without the letters of options such as `-D`. */
export function namesIn(text: string): string[] {
  return text.replace(/(?<![\w-])-[DIl](?=[\w.])/g, '').match(/\w[\w+-]*/g) ?? [];
}

/** A word that only one list has, or that has moved. */
export function firstDifference(was: readonly string[], is: readonly string[]): string | undefined {
  const { removed, added, orders } = wordDifference(was, is);
  return added[0] ?? removed[0] ?? orders[0]?.[1][0] ?? (sameItems(was, is) ? undefined : is[0]);
}

/** The `libssl` of a name such as `defines[libssl]`. */
export const itemIn = (name: string): string | undefined => /\[(.*)\]$/.exec(name)?.[1];
