// The chain of origins behind a word. It leads from the build file's variable, by the template's line and Configure's
// statement, to the table line, build.info statement, argument or environment variable that gave the word.

import type { Edge } from '../types/graph-origins';
import type { Piece } from '../types/resolved-target';
import type { Cause, Scope } from '../types/settings';
import type { LinkKind, Location } from './types';

export interface Link {
  readonly kind: LinkKind;
  /** The variable, setting, key or argument; for a template, the function that ran, if one did. */
  readonly name: string;
  /** Always a line that this configuration used. */
  readonly place?: Location;
  /** Whether the text was seen to come this way. If not, this is one of several ways, or matches only in part. */
  readonly certain: boolean;
  /** What decided that the text is given here. */
  readonly causes?: readonly Cause[];
  /** The setting that a template took the text from. */
  readonly reads?: { readonly scope: Scope; readonly key: string };
  readonly piece?: Piece;
  readonly edge?: Edge;
}

/** A stretch of text with one origin. The chain leads from where it is used back to where it is written. */
export interface Strand {
  readonly text: string;
  /** Empty for spacing. */
  readonly chain: readonly Link[];
}

export function through(link: Link, strands: readonly Strand[]): Strand[] {
  return strands.map(({ text, chain }) => ({
    text,
    chain: chain.length === 0 && text.trim() === '' ? chain : [link, ...chain],
  }));
}

export const textOf = (strands: readonly Strand[]): string => strands.map(({ text }) => text).join('');

export const wordsIn = (text: string): string[] => text.match(/[^ \t\r\n]+/g) ?? [];

export const unquoted = (text: string): string => text.replace(/["'\\]/g, '');

/** The strands of `textOf(strands).slice(start, end)`. */
export function sliceOf(strands: readonly Strand[], start: number, end: number): Strand[] {
  const kept: Strand[] = [];
  let at = 0;
  for (const { text, chain } of strands) {
    const part = text.slice(Math.max(0, start - at), Math.max(0, end - at));
    if (part !== '') kept.push({ text: part, chain });
    at += text.length;
    if (at >= end) break;
  }
  return kept;
}

/** The strands of each word. */
export function byWord(strands: readonly Strand[]): Strand[][] {
  const words: Strand[][] = [];
  let isOpen = false;
  for (const { text, chain } of strands) {
    for (const [part, word] of text.matchAll(/[ \t\r\n]+|([^ \t\r\n]+)/g)) {
      if (word !== undefined && isOpen) words[words.length - 1].push({ text: part, chain });
      else if (word !== undefined) words.push([{ text: part, chain }]);
      isOpen = word !== undefined;
    }
  }
  return words;
}

/** Equal for two chains that lead the same way. */
export function signatureOf(chain: readonly Link[]): string {
  return chain
    .map(({ kind, name, place, certain, reads, piece }) =>
      [kind, name, place?.file, place?.line, certain, reads?.key, piece?.conditions].join(' '),
    )
    .join('\n');
}
