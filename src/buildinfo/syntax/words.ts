// Splitting a value into words. Quotes keep a word together and are dropped; backslashes always stay.

import { bareWords, isSpace, skipSpace, trimEnd } from '../../text/spaces';

/** A quote that is never closed. `rest` is the text from there on. */
export class OpenQuote {
  constructor(readonly rest: string) {}
}

/** The first `char` from `from` on that no backslash escapes, or -1. */
export function findUnescaped(text: string, char: string, from: number): number {
  for (let at = from; at < text.length; at += text[at] === '\\' ? 2 : 1) if (text[at] === char) return at;
  return -1;
}

/** Where the quote that opens at `at` closes, or -1. */
function closingQuote(text: string, at: number): number {
  return text[at] === "'" ? text.indexOf("'", at + 1) : findUnescaped(text, '"', at + 1);
}

const isQuote = (char: string): boolean => char === '"' || char === "'";

/** Where a `#` starts a word, outside quotes; or -1. */
export function commentStart(text: string): number {
  if (!text.includes('#')) return -1;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '#' && (at === 0 || isSpace(text.charCodeAt(at - 1)))) return at;
    if (isQuote(text[at])) at = closingQuote(text, at);
    if (at < 0) break;
  }
  return -1;
}

/**
 * `older`: a quote counts only before a word's first bare character, and an open one is plain text.
 * `macros`: double quotes in the value of a macro make a C string, so they stay.
 */
export type Quoting = 'plain' | 'older' | 'macros';

export function splitWords(text: string, style: Quoting = 'plain'): string[] {
  if (!text.includes('"') && !text.includes("'")) return bareWords(text);
  const older = style === 'older';
  const words: string[] = [];
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, at)) {
    let word = '';
    let quoting = true;
    while (at < text.length && !isSpace(text.charCodeAt(at))) {
      const close = quoting && isQuote(text[at]) ? closingQuote(text, at) : undefined;
      if (close === -1 && !older) throw new OpenQuote(text.slice(at));
      if (close === undefined || close === -1) {
        word += text[at++];
        quoting = !older;
      } else {
        const stays = style === 'macros' && text[at] === '"' && word.includes('=');
        word += stays ? text.slice(at, close + 1) : text.slice(at + 1, close);
        at = close + 1;
      }
    }
    words.push(word);
  }
  return words;
}

/** The generator, which quotes may keep together, and its arguments, whose quotes are the shell's. */
export function splitCommand(text: string): string[] {
  let end = skipSpace(text, 0);
  while (end < text.length && !isSpace(text.charCodeAt(end))) {
    end = (isQuote(text[end]) ? closingQuote(text, end) : end) + 1;
    if (end === 0) return bareWords(text);
  }
  return [...splitWords(text.slice(0, end)), ...bareWords(text.slice(end))];
}

/** The items of `a, b="c,d"`. */
function splitAtCommas(text: string): string[] {
  const afterComma = (at: number): number => {
    const comma = skipSpace(text, at);
    return text[comma] === ',' ? skipSpace(text, comma + 1) : at;
  };
  const items: string[] = [];
  for (let at = afterComma(0); at < text.length; at = afterComma(at)) {
    let item = '';
    while (at < text.length && afterComma(at) === at) {
      const quoted = isQuote(text[at]);
      const end = quoted ? closingQuote(text, at) : Math.max(skipSpace(text, at), at + 1);
      if (end < 0) throw new OpenQuote(text.slice(at));
      item += text.slice(quoted ? at + 1 : at, end);
      at = quoted ? end + 1 : end;
    }
    items.push(item);
  }
  return items;
}

/** A name and its value, or `undefined` to take the attribute away. */
export type AttributeChange = readonly [name: string, value: string | undefined];

/** To OpenSSL `!name=` removes an attribute, and `!name` sets one called that. With `bareRemoves` both remove. */
export function splitAttributes(text: string, bareRemoves: boolean): AttributeChange[] {
  return splitAtCommas(text).map((item) => {
    const equals = item.indexOf('=');
    const removes = item[0] === '!' && (equals >= 0 || bareRemoves);
    const name = item.slice(removes ? 1 : 0, equals < 0 ? undefined : equals);
    if (equals < 0) return [name, removes ? undefined : '1'];
    return [trimEnd(name), removes ? undefined : item.slice(skipSpace(item, equals + 1))];
  });
}
