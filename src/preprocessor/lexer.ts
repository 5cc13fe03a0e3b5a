// C's preprocessing tokens, and where its comments and literals end.

import { isBlank, type SplicedText } from './text';
import type { Language } from './types';

export type TokenKind = 'name' | 'number' | 'literal' | 'mark' | 'newline';

export interface Lexeme {
  readonly kind: TokenKind;
  readonly text: string;
  readonly offset: number;
  /** Whether white space or a comment comes before it. */
  readonly isSpaced: boolean;
}

const LONG_MARKS = new Set(
  '%:%: ... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## :: <: :> <% %> %:'.split(' '),
);
const DIGRAPHS = new Map(Object.entries({ '%:%:': '##', '%:': '#', '<:': '[', ':>': ']', '<%': '{', '%>': '}' }));
const LITERAL_PREFIX = /^(?:[LuU]|u8)?R?$/;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isNamePart(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || isDigit(code) || code === 95 || code === 36 || code >= 128;
}

export function nameEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && isNamePart(text.charCodeAt(at))) at++;
  return at;
}

export function lineEnd(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

/** The end of the comment that starts at `start`, or `start` if none does. */
export function commentEnd(file: SplicedText, start: number): number {
  const { text } = file;
  if (text[start] !== '/') return start;
  if (text[start + 1] === '/') return lineEnd(text, start);
  if (text[start + 1] !== '*') return start;
  const end = text.indexOf('*/', start + 2);
  if (end < 0) throw file.error(start, 'this comment never ends', "close it with '*/'");
  return end + 2;
}

/** Steps over blanks and comments, but not to the next line. */
export function spaceEnd(file: SplicedText, start: number): number {
  const { text } = file;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    const next = isBlank(code) ? at + 1 : code === 47 ? commentEnd(file, at) : at;
    if (next === at) break;
    at = next;
  }
  return at;
}

/** The end of what the quote at `quote` opens. Left open, as in skipped prose, it takes the rest of its line. */
export function quoteEnd(file: SplicedText, quote: number, language: Language): number {
  const { text } = file;
  const mark = text.charCodeAt(quote);
  if (language !== 'assembler' && quote > 0 && isNamePart(text.charCodeAt(quote - 1))) {
    let word = quote;
    while (word > 0 && isNamePart(text.charCodeAt(word - 1))) word--;
    // In 1'000 it only groups digits.
    const isInNumber = isDigit(text.charCodeAt(word)) || text[word - 1] === "'";
    if (mark === 39 && isInNumber && isNamePart(text.charCodeAt(quote + 1))) return quote + 1;
    const isRaw = mark === 34 && text[quote - 1] === 'R' && LITERAL_PREFIX.test(text.slice(word, quote));
    const delimiter = isRaw ? /^"([^\s()\\]{0,16})\(/.exec(text.slice(quote, quote + 18)) : null;
    if (delimiter) {
      const end = text.indexOf(`)${delimiter[1]}"`, quote + delimiter[0].length);
      if (end < 0) throw file.error(word, 'this raw string never ends', `close it with ')${delimiter[1]}"'`);
      return end + delimiter[0].length;
    }
  }
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) return at + 1;
    if (code === 10) return at;
    if (code === 92 && text[at + 1] !== '\n') at++;
  }
  return text.length;
}

/** The end of a `<name>` or `"name"` after `#include`, in which nothing is a comment or an escape; else `start`. */
export function headerNameEnd(text: string, start: number): number {
  if (text[start] !== '<' && text[start] !== '"') return start;
  const end = text.indexOf(text[start] === '<' ? '>' : '"', start + 1);
  return end >= 0 && end < lineEnd(text, start) ? end + 1 : start;
}

export function isInclude(directive: string): boolean {
  return directive === 'include' || directive === 'include_next' || directive === 'import';
}

function numberEnd(text: string, start: number, language: Language): number {
  let at = start;
  for (;;) {
    at = nameEnd(text, at);
    const next = text[at];
    const isSign = (next === '+' || next === '-') && 'eEpP'.includes(text[at - 1]);
    const groupsDigits = next === "'" && language !== 'assembler' && isNamePart(text.charCodeAt(at + 1));
    if (next !== '.' && !isSign && !groupsDigits) return at;
    at++;
  }
}

function markEnd(text: string, start: number): number {
  if (!'%.<>=+-&|#:'.includes(text[start + 1] ?? ' ')) return start + 1;
  for (let length = 4; length > 1; length--) {
    if (start + length <= text.length && LONG_MARKS.has(text.slice(start, start + length))) return start + length;
  }
  return start + 1;
}

/** The tokens from `start` to `end`. */
export function lex(file: SplicedText, language: Language, start: number, end: number): Lexeme[] {
  const { text } = file;
  const tokens: Lexeme[] = [];
  let last = start;
  for (let offset = spaceEnd(file, start); offset < end; offset = spaceEnd(file, last)) {
    const code = text.charCodeAt(offset);
    const isSpaced = offset > last;
    const count = tokens.length;
    const namesHeader = count > 1 && tokens[count - 2].text === '#' && isInclude(tokens[count - 1].text);
    let kind: TokenKind = 'literal';
    if (namesHeader && headerNameEnd(text, offset) > offset) last = headerNameEnd(text, offset);
    else if (code === 34 || code === 39) last = quoteEnd(file, offset, language);
    else if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(offset + 1)))) {
      kind = 'number';
      last = numberEnd(text, offset, language);
    } else if (isNamePart(code)) {
      last = nameEnd(text, offset);
      const isPrefix = (text[last] === '"' || text[last] === "'") && LITERAL_PREFIX.test(text.slice(offset, last));
      if (isPrefix) last = quoteEnd(file, last, language);
      else kind = 'name';
    } else {
      kind = code === 10 ? 'newline' : 'mark';
      last = markEnd(text, offset);
    }
    const spelling = text.slice(offset, last);
    const isDigraph = kind === 'mark' && spelling.length > 1 && DIGRAPHS.has(spelling);
    tokens.push({ kind, text: isDigraph ? (DIGRAPHS.get(spelling) as string) : spelling, offset, isSpaced });
  }
  return tokens;
}

/** The tokens as text, with one space wherever there was any. */
export function spell(tokens: readonly Pick<Lexeme, 'text' | 'isSpaced'>[]): string {
  return tokens.map(({ text, isSpaced }, at) => (isSpaced && at > 0 ? ` ${text}` : text)).join('');
}
