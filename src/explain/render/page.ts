// Lays text out for an 80-column terminal: words on the left, their place on the right.

import type { Palette } from '../../diagnostics/palette';
import { toBytes, toText } from '../../text/bytes';
import type { Location } from '../types';

const WIDTH = 80;
/** Deeper than this, nesting would leave no room for the text. */
const DEEPEST = 32;
const LONGEST_LIST = 8;
/** A tree's text must not be able to steer the terminal. */
const CONTROL = /[\x00-\x1f\x7f-\x9f]/g;
const SHELL_WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*"|['"\\])+/gs;

export interface RowOptions {
  readonly place?: Location;
  /** Stands before the text, which wraps under itself. */
  readonly label?: string;
  readonly paint?: (text: string) => string;
}

const printable = (bytes: string): string =>
  toText(bytes)
    .replace(/[\t\r\n]/g, ' ')
    .replace(CONTROL, '?');

function wrap(words: readonly string[], first: number, rest: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= (last === 0 ? first : rest)) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.length > 0 ? lines : [''];
}

/** Takes and gives byte strings. */
export class Page {
  private readonly lines: string[] = [];

  constructor(
    readonly colours: Palette,
    readonly verbose: boolean,
  ) {}

  row(depth: number, text: string, { place, label = '', paint = (plain) => plain }: RowOptions = {}): this {
    const lead = ' '.repeat(Math.min(depth, DEEPEST)) + printable(label);
    const hang = lead.length + (label === '' && depth > 0 ? 2 : 0);
    const lines = wrap(printable(text).split(' '), WIDTH - lead.length, WIDTH - hang);
    const used = (lines.length > 1 ? hang : lead.length) + lines[lines.length - 1].length;
    const painted = lines.map((line, i) => (i === 0 ? this.colours.cyan(lead) : ' '.repeat(hang)) + paint(line));
    const right = place ? printable(`${place.file}:${place.line}`) : '';
    if (right !== '') {
      const fits = used + 2 + right.length <= WIDTH;
      const before = fits ? painted.pop() : '';
      painted.push(
        before + ' '.repeat(Math.max(0, WIDTH - right.length - (fits ? used : 0))) + this.colours.dim(right),
      );
    }
    this.lines.push(...painted);
    return this;
  }

  gap(): this {
    if (this.lines.length > 0 && this.lines.at(-1) !== '') this.lines.push('');
    return this;
  }

  heading(text: string): this {
    return this.gap().row(0, text, { paint: this.colours.bold });
  }

  /** Writes the first few items, or all if the page is verbose. */
  some<T>(depth: number, items: readonly T[], write: (item: T) => void, most: number = LONGEST_LIST): void {
    const shown = this.verbose || items.length <= most + 1 ? items : items.slice(0, most);
    shown.forEach((item) => {
      write(item);
    });
    const more = items.length - shown.length;
    if (more > 0) this.row(depth, `and ${more} more; --verbose lists them`, { paint: this.colours.dim });
  }

  names(names: readonly string[]): string {
    if (this.verbose || names.length <= LONGEST_LIST + 1) return names.join(', ');
    return `${names.slice(0, LONGEST_LIST).join(', ')} and ${names.length - LONGEST_LIST} more`;
  }

  /** Broken between words with backslashes, so that it can still be given to a shell. */
  command(depth: number, command: string): void {
    const words = (toText(command).replace(/\\\n/g, ' ').match(SHELL_WORD) ?? []).map((word) =>
      word.replace(CONTROL, '?'),
    );
    const lines = wrap(words, WIDTH - depth - 2, WIDTH - depth - 4);
    lines.forEach((line, i) => {
      this.lines.push(`${' '.repeat(i === 0 ? depth : depth + 2)}${line}${i < lines.length - 1 ? ' \\' : ''}`);
    });
  }

  text(): string {
    return toBytes(this.lines.map((line) => `${line.trimEnd()}\n`).join(''));
  }
}
