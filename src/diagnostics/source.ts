// A text and its name. Offsets become lines only when someone asks.

import { indexAt } from '../collections';
import { withShortExcerpt } from './bounds';
import type { Place } from './diagnostic';

export class Source {
  private lineStarts: number[] | undefined;

  /** `firstLine` is above 1 for a fragment cut out of a larger file. */
  constructor(
    readonly file: string,
    readonly text: string,
    readonly firstLine: number = 1,
  ) {}

  lineAt(offset: number): number {
    return this.lineIndexAt(offset) + this.firstLine;
  }

  placeAt(offset: number, length?: number): Place {
    const index = this.lineIndexAt(offset);
    const start = this.starts()[index];
    const end = (this.starts()[index + 1] ?? this.text.length + 1) - 1;
    const excerpt = this.text.slice(start, this.text[end - 1] === '\r' ? end - 1 : end);
    const line = index + this.firstLine;
    return withShortExcerpt({ file: this.file, line, column: offset - start + 1, length, excerpt });
  }

  private lineIndexAt(offset: number): number {
    return indexAt(this.starts(), offset, (start) => start);
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
    this.lineStarts = starts;
    return starts;
  }
}
