// GNU make's functions from text to text. Each gives `undefined` where make would stop, or its versions differ.

import { posix } from 'node:path';
import { lastName } from '../../host/conventions/paths';
import { BARE_WORD, bareWords, trim } from '../../text/spaces';
import { matchPattern } from './patterns';

/** The last argument takes any further commas. */
export type TextFunction = (...args: string[]) => string | undefined;

function patsubst(pattern: string, replacement: string, text: string): string | undefined {
  if (pattern.includes('\\%') || replacement.includes('\\%')) return undefined;
  if (!pattern.includes('%')) {
    return bareWords(pattern)[0] === pattern
      ? text.replace(BARE_WORD, (word) => (word === pattern ? replacement : word))
      : undefined;
  }
  const words = bareWords(text).flatMap((word) => {
    const stem = matchPattern(pattern, word, true)?.stem;
    if (stem === undefined) return word;
    return replacement === '' ? [] : replacement.replace('%', () => stem);
  });
  return words.join(' ');
}

/** `$(NAME:from=to)`: changes the end of each word, or the parts around a `%`. */
export function substituteEnds(value: string, from: string, to: string): string | undefined {
  return from.includes('%') ? patsubst(from, to, value) : patsubst(`%${from}`, `%${to}`, value);
}

function filter(patterns: string, text: string, keep: boolean): string | undefined {
  if (patterns.includes('\\%')) return undefined;
  const plain = new Set(bareWords(patterns));
  const wild = [...plain].filter((pattern) => pattern.includes('%'));
  const matches = (word: string): boolean => plain.has(word) || wild.some((one) => matchPattern(one, word, true));
  return bareWords(text)
    .filter((word) => matches(word) === keep)
    .join(' ');
}

function numberIn(text: string): number {
  return /^\d{1,9}$/.test(trim(text)) ? Number(text) : Number.NaN;
}

/** The spaces between the words stay as they were. */
function wordlist(from: string, to: string, text: string): string | undefined {
  const [first, last] = [numberIn(from), numberIn(to)];
  if (!(first >= 1 && last >= 0)) return undefined;
  const words = [...text.matchAll(BARE_WORD)].slice(first - 1, last);
  const end = words.at(-1);
  return end ? text.slice(words[0].index, end.index + end[0].length) : '';
}

function join(left: string, right: string): string {
  const [a, b] = [bareWords(left), bareWords(right)];
  return Array.from({ length: Math.max(a.length, b.length) }, (_, at) => (a[at] ?? '') + (b[at] ?? '')).join(' ');
}

export function folderPart(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1) || './';
}

function suffixStart(path: string): number {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? dot : path.length;
}

function eachWord(text: string, change: (word: string) => string | never[]): string {
  return bareWords(text).flatMap(change).join(' ');
}

export function absolutePaths(folder: string, text: string): string {
  return eachWord(text, (path) => posix.resolve(folder, path));
}

export const TEXT_FUNCTIONS: Readonly<Record<string, TextFunction>> = {
  subst: (from, to, text) => (from === '' ? text + to : text.replaceAll(from, () => to)),
  patsubst,
  strip: (text) => bareWords(text).join(' '),
  findstring: (part, text) => (text.includes(part) ? part : ''),
  filter: (patterns, text) => filter(patterns, text, true),
  'filter-out': (patterns, text) => filter(patterns, text, false),
  sort: (text) => (/(?:^|\s)[\x80-\xff]/.test(text) ? undefined : [...new Set(bareWords(text))].sort().join(' ')),
  word: (index, text) => (numberIn(index) >= 1 ? (bareWords(text)[numberIn(index) - 1] ?? '') : undefined),
  wordlist,
  words: (text) => String(bareWords(text).length),
  firstword: (text) => bareWords(text)[0] ?? '',
  lastword: (text) => bareWords(text).at(-1) ?? '',
  dir: (text) => eachWord(text, folderPart),
  notdir: (text) => eachWord(text, lastName),
  suffix: (text) => eachWord(text, (path) => path.slice(suffixStart(path)) || []),
  basename: (text) => eachWord(text, (path) => path.slice(0, suffixStart(path))),
  addsuffix: (suffix, text) => eachWord(text, (word) => word + suffix),
  addprefix: (prefix, text) => eachWord(text, (word) => prefix + word),
  join,
  info: (_message) => '',
  warning: (_message) => '',
};
