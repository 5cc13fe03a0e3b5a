// Finds which words of a `sub`'s result were inherited, by matching their spelling. The sub is opaque Perl code.

import { append } from '../collections';
import type { Piece } from '../types/resolved-target';

const WORD = /[^ \t\n]+/g;

interface Word {
  readonly piece: Piece;
  readonly start: number;
  readonly end: number;
  taken: boolean;
}

export class WordPool {
  private readonly words: Word[] = [];
  /** For each spelling, its words with the first one last. */
  private readonly untaken = new Map<string, Word[]>();

  constructor(pieces: readonly Piece[]) {
    for (const piece of pieces) {
      for (const { 0: text, index: start } of piece.text.matchAll(WORD)) {
        const word = { piece, start, end: start + text.length, taken: false };
        this.words.push(word);
        append(this.untaken, text, word);
      }
    }
    for (const same of this.untaken.values()) same.reverse();
  }

  /** Cuts `text` into runs of words of one origin. Words that were not inherited are like `fresh`. */
  attribute(text: string, fresh: Piece): (Piece | string)[] {
    const runs: { origin: Piece; start: number; end: number }[] = [];
    for (const { 0: spelling, index: start } of text.matchAll(WORD)) {
      const word = this.untaken.get(spelling)?.pop();
      if (word) word.taken = true;
      const origin = word?.piece ?? fresh;
      const last = runs.at(-1);
      if (last?.origin === origin) last.end = start + spelling.length;
      else runs.push({ origin, start, end: start + spelling.length });
    }
    if (runs.length === 0) return [fresh];
    runs[runs.length - 1].end = text.length;
    return runs.flatMap(({ origin, start, end }, index) => [
      text.slice(index === 0 ? 0 : runs[index - 1].end, start),
      { ...origin, text: text.slice(start, end) },
    ]);
  }

  /** The runs of inherited words that were not found again. */
  leftover(): Piece[] {
    const runs: { piece: Piece; start: number; end: number }[] = [];
    this.words.forEach((word, index) => {
      if (word.taken) return;
      const before = this.words[index - 1];
      if (before?.piece === word.piece && !before.taken && before.end < word.start)
        runs[runs.length - 1].end = word.end;
      else runs.push({ ...word });
    });
    return runs.map(({ piece, start, end }) => ({ ...piece, text: piece.text.slice(start, end) }));
  }
}
