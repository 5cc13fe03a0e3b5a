// Cuts a Makefile into logical lines, and takes continuations and comments out of them.

import { trimEnd, trimStart } from '../../text/spaces';
import { INLINE_FILE } from '../inline-files';
import type { Dialect } from './dialects';
import { findOutsideReferences } from './references';

export function backslashesBefore(text: string, at: number): number {
  let count = 0;
  while (text[at - 1 - count] === '\\') count++;
  return count;
}

export class LineReader {
  /** Where the line last given starts. */
  offset = 0;
  private next = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    if (text.startsWith('\xef\xbb\xbf')) this.next = 3;
  }

  /** The physical lines of the next logical one, without the characters that continue them. */
  read(): string[] | undefined {
    if (this.next >= this.text.length) return undefined;
    this.offset = this.next;
    const parts: string[] = [];
    let line = this.physicalLine();
    const isIndented = line[0] === ' ' || line[0] === '\t';
    for (; this.continues(line, isIndented); line = this.physicalLine()) parts.push(line.slice(0, -1));
    parts.push(line);
    return parts;
  }

  /** An nmake command with the lines of its inline files, which are as much part of it as its arguments. */
  withInlineFiles(command: string): string {
    const lines = [command];
    for (let open = command.match(INLINE_FILE)?.length ?? 0; open > 0 && this.next < this.text.length; ) {
      lines.push(this.physicalLine());
      if (lines[lines.length - 1].startsWith('<<')) open--;
    }
    return lines.join('\n');
  }

  private physicalLine(): string {
    const start = this.next;
    let end = this.text.indexOf('\n', start);
    if (end < 0) end = this.text.length;
    this.next = end + 1;
    return this.text.slice(start, end > start && this.text[end - 1] === '\r' ? end - 1 : end);
  }

  private continues(line: string, isIndented: boolean): boolean {
    if (line === '' || !this.dialect.continuations.includes(line[line.length - 1])) return false;
    if (this.dialect.name === 'nmake') return !line.endsWith('^\\') && (isIndented || !/(?<!\^)#/.test(line));
    if (this.dialect.name === 'mms') return true;
    return this.next <= this.text.length && backslashesBefore(line, line.length) % 2 === 1;
  }
}

/** Outside recipes, a continuation and the spaces around it become one space. */
export function joinStatement(parts: readonly string[]): string {
  if (parts.length === 1) return parts[0];
  let joined = '';
  for (let index = 0; index < parts.length - 1; index++) {
    const part = index === 0 ? parts[0] : trimStart(parts[index]);
    const piece = trimEnd(part.slice(0, part.length - (backslashesBefore(part, part.length) >> 1)));
    if (piece !== '' || index === 0) joined += `${piece} `;
  }
  return joined + trimStart(parts[parts.length - 1]);
}

/** In a recipe, continuations are left for the shell, but the tab after each goes. */
export function joinRecipe(parts: readonly string[]): string {
  return parts.length === 1
    ? parts[0]
    : parts.map((part, at) => (at > 0 && part[0] === '\t' ? part.slice(1) : part)).join('\\\n');
}

/** The first of `chars` that is neither escaped nor in a reference, or -1. */
export function findActive(line: string, chars: string): number {
  let at = findOutsideReferences(line, chars);
  while (at >= 0 && backslashesBefore(line, at) % 2 === 1) at = findOutsideReferences(line, chars, at + 1);
  return at;
}

export function withoutComment(line: string, dialect: Dialect): string {
  if (dialect.name === 'mms' && trimStart(line)[0] === '!') return '';
  if (!line.includes('#')) return line;
  let kept = '';
  let from = 0;
  for (let at = findOutsideReferences(line, '#'); at >= 0; at = findOutsideReferences(line, '#', at + 1)) {
    const escapes = dialect.name === 'make' ? backslashesBefore(line, at) : 0;
    // Each pair of escapes before a `#` stands for one; an odd one makes the `#` plain.
    kept += line.slice(from, at - Math.ceil(escapes / 2));
    if (escapes % 2 === 0) return kept;
    from = at;
  }
  return kept + line.slice(from);
}
