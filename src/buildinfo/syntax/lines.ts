// Joins the lines of a build.info into logical ones, and takes out their comments.

import { isSpace, skipSpace, trim } from '../../text/spaces';
import type { Dialect } from '../dialect';
import type { Findings } from '../findings';
import { type FilledText, LogicalLine } from './filled-text';
import { parseLine } from './parse';
import { commentStart } from './words';

const BACKSLASH = 92;
const RETURN = 13;
const NEXT_LINE = 0x85;

export class LineReader {
  private at = 0;

  constructor(
    private readonly filled: FilledText,
    private readonly dialect: Dialect,
    private readonly findings: Findings,
  ) {}

  /** A line of a raw section is taken as it stands. */
  next(isRaw: boolean): LogicalLine | undefined {
    const { text } = this.filled;
    const start = this.at;
    let joined = '';
    while (this.at < text.length) {
      const from = this.at;
      const newline = text.indexOf('\n', from);
      const end = newline < 0 ? text.length : newline;
      // Perl takes 0x85 for a line end too, though it is the last byte of some UTF-8 characters.
      const last = end > from ? text.charCodeAt(end - 1) : 0;
      const shortened = last === RETURN || (last === NEXT_LINE && !this.dialect.thorough);
      let part = text.slice(from, shortened ? end - 1 : end);
      this.at = end + 1;
      if (!isRaw && isSpace(part.charCodeAt(part.length - 1))) part = this.withoutBlanksAfterBackslash(part);
      if (!isRaw) part = this.withoutComment(part, from, joined);
      // After an empty line, a second backslash before the one that was taken off goes on in its turn.
      if ((part || joined).charCodeAt((part || joined).length - 1) !== BACKSLASH) {
        return new LogicalLine(this.filled, joined + part, start, end);
      }
      joined = part === '' ? joined.slice(0, -1) : joined + part.slice(0, -1);
    }
    if (trim(joined) === '' || trim(joined)[0] === '#') return undefined;
    const line = new LogicalLine(this.filled, joined, start, text.length);
    if (this.dialect.thorough) return line;
    const message = 'the file ends in a backslash, so Configure ignores this statement';
    this.findings.warn({ code: 'dangling-backslash', message, place: line.place(), fix: 'remove the backslash' });
    return undefined;
  }

  /** What the next line would be by itself. */
  private followingKind(): string | undefined {
    const { text } = this.filled;
    const end = text.indexOf('\n', this.at);
    const next = text.slice(this.at, end < 0 ? undefined : end);
    const comment = this.dialect.thorough ? commentStart(next) : -1;
    return parseLine(comment < 0 ? next : next.slice(0, comment), this.dialect)?.kind;
  }

  /** Blanks after a backslash are overlooked where the next line could not stand alone. */
  private withoutBlanksAfterBackslash(part: string): string {
    const backslash = part.lastIndexOf('\\');
    if (backslash < 0 || skipSpace(part, backslash + 1) < part.length) return part;
    const continues = !this.followingKind() || (this.dialect.thorough && trim(part)[0] !== '#');
    return continues ? part.slice(0, backslash + 1) : part;
  }

  /** OpenSSL's releases know only comments of a whole line, and join even those to the next. */
  private withoutComment(part: string, from: number, joined: string): string {
    const comment = commentStart(part);
    if (comment < 0) return part;
    const first = skipSpace(joined, 0);
    const isWhole = first < joined.length ? joined[first] === '#' : skipSpace(part, 0) === comment;
    const following = part.endsWith('\\') ? this.followingKind() : 'none';
    const continues = following === undefined || following === 'nothing';
    if (this.dialect.thorough) return (isWhole ? '#' : part.slice(0, comment)) + (continues ? '\\' : '');
    if (isWhole && (continues || following === 'none')) return part;
    this.findings.warn({
      code: 'misread-comment',
      message: isWhole
        ? 'this comment ends in a backslash, so Configure takes the next line for a part of it'
        : 'Configure knows no comments after a statement, and takes these words for a part of it',
      place: this.filled.placeAt(from + comment, part.length - comment),
      fix: isWhole ? 'remove the backslash' : 'put the comment on a line of its own',
    });
    return part;
  }
}
