// GNU make's functions from text to text. Each gives `undefined` where make would stop, or its versions differ.

import { posix } from 'node:path';

export interface TextFunction {
  /** The last argument takes any further commas. */
  readonly arity: number;
  apply(...args: string[]): string | undefined;
}

const WORD = /[^ \t\n\v\f\r]+/g;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function isSpace(char: string | undefined): boolean {
  return char === ' ' || (char !== undefined && char >= '\t' && char <= '\r');
}

/** `String.trim` would also take byte 0xA0, which is part of many UTF-8 characters. */
export function trimStart(text: string): string {
  let start = 0;
  while (isSpace(text[start])) start++;
  return text.slice(start);
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

export function trim(text: string): string {
  return trimEnd(trimStart(text));
}

function stemOf(pattern: string, word: string): string | undefined {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : undefined;
  const suffix = pattern.slice(at + 1);
  const fits = word.length >= pattern.length - 1 && word.startsWith(pattern.slice(0, at)) && word.endsWith(suffix);
  return fits ? word.slice(at, word.length - suffix.length) : undefined;
}

function patsubst(pattern: string, replacement: string, text: string): string | undefined {
  if (pattern.includes('\\%') || replacement.includes('\\%')) return undefined;
  if (!pattern.includes('%')) {
    return wordsOf(pattern)[0] === pattern
      ? text.replace(WORD, (word) => (word === pattern ? replacement : word))
      : undefined;
  }
  const words = wordsOf(text).flatMap((word) => {
    const stem = stemOf(pattern, word);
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
  const plain = new Set(wordsOf(patterns));
  const wild = [...plain].filter((pattern) => pattern.includes('%'));
  const matches = (word: string): boolean => plain.has(word) || wild.some((one) => stemOf(one, word) !== undefined);
  return wordsOf(text)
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
  const words = [...text.matchAll(WORD)].slice(first - 1, last);
  const end = words.at(-1);
  return end ? text.slice(words[0].index, end.index + end[0].length) : '';
}

function join(left: string, right: string): string {
  const [a, b] = [wordsOf(left), wordsOf(right)];
  return Array.from({ length: Math.max(a.length, b.length) }, (_, at) => (a[at] ?? '') + (b[at] ?? '')).join(' ');
}

export function folderPart(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1) || './';
}

export function filePart(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

function suffixStart(path: string): number {
  const dot = path.lastIndexOf('.');
  return dot > path.lastIndexOf('/') ? dot : path.length;
}

function eachWord(text: string, change: (word: string) => string | never[]): string {
  return wordsOf(text).flatMap(change).join(' ');
}

export function absolutePaths(folder: string, text: string): string {
  return eachWord(text, (path) => posix.resolve(folder, path));
}

const FUNCTIONS: Readonly<Record<string, TextFunction['apply']>> = {
  subst: (from, to, text) => (from === '' ? text + to : text.replaceAll(from, () => to)),
  patsubst,
  strip: (text) => wordsOf(text).join(' '),
  findstring: (part, text) => (text.includes(part) ? part : ''),
  filter: (patterns, text) => filter(patterns, text, true),
  'filter-out': (patterns, text) => filter(patterns, text, false),
  sort: (text) => (/(?:^|\s)[\x80-\xff]/.test(text) ? undefined : [...new Set(wordsOf(text))].sort().join(' ')),
  word: (index, text) => (numberIn(index) >= 1 ? (wordsOf(text)[numberIn(index) - 1] ?? '') : undefined),
  wordlist,
  words: (text) => String(wordsOf(text).length),
  firstword: (text) => wordsOf(text)[0] ?? '',
  lastword: (text) => wordsOf(text).at(-1) ?? '',
  dir: (text) => eachWord(text, folderPart),
  notdir: (text) => eachWord(text, filePart),
  suffix: (text) => eachWord(text, (path) => path.slice(suffixStart(path)) || []),
  basename: (text) => eachWord(text, (path) => path.slice(0, suffixStart(path))),
  addsuffix: (suffix, text) => eachWord(text, (word) => word + suffix),
  addprefix: (prefix, text) => eachWord(text, (word) => prefix + word),
  join,
  info: (_message) => '',
  warning: (_message) => '',
};

export const TEXT_FUNCTIONS: ReadonlyMap<string, TextFunction> = new Map(
  Object.entries(FUNCTIONS).map(([name, apply]) => [name, { arity: apply.length, apply }]),
);
