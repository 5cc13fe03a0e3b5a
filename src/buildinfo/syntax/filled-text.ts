// A build.info after its Perl fragments are filled in, with the way back to the text that the user wrote.

import { indexAt } from '../../collections';
import type { Place, Problem } from '../../diagnostics/diagnostic';
import type { Source } from '../../diagnostics/source';
import { type Chunk, splitTemplate } from '../../perl/modules/template';
import type { Line } from '../../types/graph-origins';

/** From `start` on, the filled text comes from `offset` in the source. */
interface Stretch {
  readonly start: number;
  readonly offset: number;
  /** For a fragment, its length with the delimiters. */
  readonly fragmentLength: number | undefined;
}

export interface BrokenFragment {
  /** Where its text would start in the filled text. */
  readonly start: number;
  readonly problem: Problem;
}

/** Stands for the text of a fragment that died: one word, and no statement. */
const BROKEN = '?';

export class FilledText {
  text: string = '';
  readonly broken: BrokenFragment[] = [];
  private readonly stretches: Stretch[] = [];

  /** `textOf` gives each fragment's text in turn, or why it died. Throws for unbalanced delimiters. */
  constructor(
    readonly source: Source,
    textOf: (fragment: Chunk) => string | Problem,
  ) {
    for (const chunk of splitTemplate(source)) {
      const start = this.text.length;
      if (chunk.kind === 'text') {
        this.stretches.push({ start, offset: chunk.offset, fragmentLength: undefined });
        this.text += chunk.text;
        continue;
      }
      this.stretches.push({ start, offset: chunk.offset - 2, fragmentLength: chunk.text.length + 4 });
      const text = textOf(chunk);
      if (typeof text !== 'string') this.broken.push({ start, problem: text });
      this.text += typeof text === 'string' ? text : BROKEN;
    }
  }

  /** Whether each fragment of the same source ran, and gave the same text. */
  equals({ source, text, stretches, broken }: FilledText): boolean {
    const isAlike = broken.length + this.broken.length === 0 && source.text === this.source.text && text === this.text;
    return isAlike && stretches.every(({ start }, at) => start === this.stretches[at].start);
  }

  /** Text that a fragment gave is placed at that fragment. */
  placeAt(at: number, length?: number): Place {
    const stretch = this.stretchAt(at);
    if (stretch.fragmentLength === undefined) return this.source.placeAt(stretch.offset + at - stretch.start, length);
    const place = this.source.placeAt(stretch.offset);
    const restOfLine = (place.excerpt?.length ?? 0) - (place.column ?? 1) + 1;
    return { ...place, length: Math.min(stretch.fragmentLength, restOfLine) };
  }

  /** The source of the filled text from `start` up to the line end at `end`. */
  sourceOf(start: number, end: number): string {
    const first = this.stretchAt(start);
    const last = this.stretchAt(end);
    const from = first.offset + (first.fragmentLength === undefined ? start - first.start : 0);
    // A line that one fragment wrote whole says more than the code that wrote it.
    if (first === last && first.fragmentLength !== undefined) return this.text.slice(start, end);
    return this.source.text.slice(from, last.offset + (last.fragmentLength ?? end - last.start));
  }

  private stretchAt(at: number): Stretch {
    return this.stretches[indexAt(this.stretches, at, ({ start }) => start)];
  }
}

const WORD_EDGE = /[\s=[\]{}"',\\]/;

/** A line of the filled text, with the lines that continue it. */
export class LogicalLine implements Line {
  constructor(
    private readonly filled: FilledText,
    readonly text: string,
    readonly start: number,
    readonly end: number,
  ) {}

  place(word?: string): Place {
    const physical = this.filled.text.slice(this.start, this.end);
    const at = word ? findWord(physical, word) : -1;
    if (at >= 0) return this.filled.placeAt(this.start + at, word?.length);
    const indent = Math.max(physical.search(/\S/), 0);
    return this.filled.placeAt(this.start + indent, physical.slice(indent).search(/[\s=[{]|$/) || undefined);
  }

  written(): string {
    return this.filled
      .sourceOf(this.start, this.end)
      .replace(/\\\r?\n/g, '')
      .replace(/[ \t\r\n]+/g, ' ')
      .replace(/^ | $/g, '');
  }
}

/** A whole word if there is one, in the value rather than in the brackets before it. */
function findWord(text: string, word: string): number {
  for (const from of [text.indexOf('=') + 1, 0]) {
    for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
      if (WORD_EDGE.test(text[at - 1] ?? ' ') && WORD_EDGE.test(text[at + word.length] ?? ' ')) return at;
    }
  }
  return text.indexOf(word);
}
