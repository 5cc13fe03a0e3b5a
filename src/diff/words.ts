// Commands and values as words, and how two lists of words differ.

import { sameItems, without } from './collections';
import { replacements } from './patch';

/** Stands between the commands of one rule. */
export const NEXT_COMMAND = '\n';

const SHELL_WORD = /\/I "[^"]*"|(?:[^\s"'\\]+|\\.|"(?:[^"\\]|\\.)*"|'[^']*'|\S)+/gs;
/** VMS joins qualifiers and their lists without spaces. */
const DCL_WORD = /\/[A-Z_]{2,}=?|(?:(?!\/[A-Z_]{2,}\b)[^\s,()])+/g;
/** cmd.exe drops the first and the last quote, and reads what is left as a command. */
const CMD_LINE = /^(\s*cmd(?:\.exe)? +\/C +)"(.*)"/is;
/** The end of a list, which VMS keeps in a symbol to spare the command's length. */
const DCL_TAIL = /(?<== )"(,.*)?"$/;
const QUOTED_PHRASE = /^(?:"([^"-][^"]* [^"]*)"|'([^'-][^']* [^']*)')(;?)$/;
const NEEDLESS_QUOTES = /^(-I)?"([\w./=+,:@-]+)"$/;
const INCLUDE = /^"?-I.|^\/I "/;
const DEFINE = /^[-/]D"?(\w+)/;

/** A quoted phrase that is no option is taken apart too, since it often repeats the compiler's flags. */
export function wordsOf(text: string, isDcl: boolean = false): string[] {
  const words: string[] = [];
  const found = isDcl
    ? text.replace(DCL_TAIL, '" $1 "').match(DCL_WORD)
    : text.replace(CMD_LINE, '$1$2').match(SHELL_WORD);
  for (const word of found ?? []) {
    const phrase = word[0] === '"' || word[0] === "'" ? QUOTED_PHRASE.exec(word) : null;
    if (phrase) words.push(word[0], ...(phrase[1] ?? phrase[2]).split(' ').filter(Boolean), word[0] + phrase[3]);
    else words.push(word.endsWith('"') ? word.replace(NEEDLESS_QUOTES, '$1$2') : word);
  }
  return words;
}

/** A folder that is searched a second time finds nothing new, and neighbouring `-D`s of different macros commute. */
export function meaningOf(words: readonly string[]): string[] {
  const kept: string[] = [];
  const searched = new Set<string>();
  let defines: [macro: string, word: string][] = [];
  const flush = (): void => {
    for (const [, word] of defines.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0))) kept.push(word);
    defines = [];
  };
  for (const word of words) {
    const macro = DEFINE.exec(word)?.[1];
    if (macro !== undefined) {
      defines.push([macro, word]);
      continue;
    }
    if (defines.length > 0) flush();
    if (word === NEXT_COMMAND || word.endsWith(';') || word === '&&') searched.clear();
    if (!INCLUDE.test(word) || searched.size < searched.add(word).size) kept.push(word);
  }
  flush();
  return kept;
}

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
  const [removed, added] = [surplus(before, after), surplus(after, before)];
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
