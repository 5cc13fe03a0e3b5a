// A C file's text with its spliced lines joined, and the way back from an offset to the line that an editor shows.

import { type Place, UnigenError } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import { decodeText } from '../text/decode';

export class SplicedText {
  readonly text: string;
  /** The offsets at which a line break was taken out. */
  private readonly splices: number[] = [];
  private readonly source: Source;

  constructor(
    readonly path: string,
    bytes: string,
  ) {
    const whole = decodeText(bytes, path);
    const pieces: string[] = [];
    let from = 0;
    let length = 0;
    for (let at = whole.indexOf('\\'); at >= 0; at = whole.indexOf('\\', at + 1)) {
      let end = at + 1;
      // Compilers forgive blanks after the backslash.
      while (end < whole.length && isBlank(whole.charCodeAt(end))) end++;
      if (whole[end] !== '\n') continue;
      pieces.push(whole.slice(from, at));
      length += at - from;
      this.splices.push(length);
      from = end + 1;
    }
    this.text = from === 0 ? whole : pieces.join('') + whole.slice(from);
    this.source = new Source(path, this.text);
  }

  lineAt(offset: number): number {
    return this.source.lineAt(offset) + this.splicesUpTo(offset);
  }

  /** The first offset that has a higher line. */
  nextLineAfter(offset: number): number {
    return Math.min(
      this.text.indexOf('\n', offset) + 1 || Infinity,
      this.splices[this.splicesUpTo(offset)] ?? Infinity,
    );
  }

  private splicesUpTo(offset: number): number {
    let low = 0;
    let high = this.splices.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.splices[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  lineCount(): number {
    const { text, splices } = this;
    const endsWithBreak = text === '' || text.endsWith('\n') || splices.at(-1) === text.length;
    return this.lineAt(text.length) - (endsWithBreak ? 1 : 0);
  }

  placeAt(offset: number): Place {
    return { ...this.source.placeAt(offset), line: this.lineAt(offset) };
  }

  error(offset: number, message: string, fix: string, code: string = 'bad-c-source'): UnigenError {
    return new UnigenError({ code, message, place: this.placeAt(offset), fix });
  }
}

/** White space within a line. Compilers take a NUL for that too. */
export function isBlank(code: number): boolean {
  return code === 32 || code === 9 || code === 0 || (code >= 11 && code <= 13);
}
