// The cursor over Perl source. What a character means depends on what the parser expects, so there is no token list.

import { type Fix, PerlError } from '../runtime/errors';
import { type CodeFile, isWordCode } from './code-file';

const NEWLINE = 10;
const HASH = 35;
const COLON = 58;
const EQUALS = 61;
const BACKSLASH = 92;
const LINE_DIRECTIVE = /#[ \t]*line[ \t]+(\d+)(?:[ \t]+"([^"\n]*)"|[ \t]+(\S+))?[ \t\r]*\n/y;
const POD_END = /^=cut\b.*\n?/gm;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** The text between two delimiters, and where it starts in the file. */
export interface Quoted {
  readonly body: string;
  readonly at: number;
  readonly open: string;
}

interface Cursor {
  readonly text: string;
  readonly pos: number;
  readonly base: number;
  readonly heredocsAfter: number;
  readonly heredocsEnd: number;
  readonly outer: Cursor | undefined;
}

export class Scanner {
  text: string;
  pos: number = 0;
  /** Where `text` starts in the file, while it is the inside of a string. */
  private base: number = 0;
  /** The newline after which here-document bodies stand, and where the code goes on after them. */
  private heredocsAfter: number = -1;
  private heredocsEnd: number = 0;
  /** While `text` is the inside of a string: where reading goes on after it. */
  private outer: Cursor | undefined = undefined;

  constructor(readonly file: CodeFile) {
    this.text = file.source.text;
  }

  /** The position as an offset in the file. */
  get at(): number {
    return this.base + this.pos;
  }

  get inFileText(): boolean {
    return this.outer === undefined;
  }

  /** Reads another text, such as the inside of a string, which starts at the offset `at`. */
  within<T>(text: string, at: number, read: () => T): T {
    const outer = this.moveTo({ text, pos: 0, base: at, heredocsAfter: -1, heredocsEnd: 0, outer: undefined });
    this.outer = outer;
    const result = read();
    this.moveTo(this.outer);
    return result;
  }

  /** Gives the cursor that it leaves. */
  private moveTo(cursor: Cursor): Cursor {
    const { text, pos, base, heredocsAfter, heredocsEnd, outer } = this;
    this.text = cursor.text;
    this.pos = cursor.pos;
    this.base = cursor.base;
    this.heredocsAfter = cursor.heredocsAfter;
    this.heredocsEnd = cursor.heredocsEnd;
    this.outer = cursor.outer;
    return { text, pos, base, heredocsAfter, heredocsEnd, outer };
  }

  /** The code of the character `ahead` of the position; 0 past the end. */
  code(ahead: number = 0): number {
    const at = this.pos + ahead;
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  char(ahead: number = 0): string {
    const at = this.pos + ahead;
    return at < this.text.length ? this.text[at] : '';
  }

  /** Skips spacing, comments and Pod, and gives the next character; '' at the end. */
  peek(): string {
    const code = this.code();
    if (code <= 32 || code === HASH || code === EQUALS) this.skipSpace();
    return this.char();
  }

  private skipSpace(): void {
    const { text } = this;
    let start = this.pos;
    let pos = start;
    while (pos < text.length) {
      const code = text.charCodeAt(pos);
      if (pos === this.heredocsAfter) {
        this.noteGap(start, pos);
        pos = this.heredocsEnd;
        start = pos;
      } else if (code === 32 || (code >= 9 && code <= 13)) pos++;
      else if (code === HASH) pos = this.skipComment(pos);
      else if (code === EQUALS && this.startsLine(pos) && isWordStart(text.charCodeAt(pos + 1))) {
        POD_END.lastIndex = pos;
        pos = POD_END.test(text) ? POD_END.lastIndex : text.length;
      } else break;
    }
    this.noteGap(start, pos);
    this.pos = pos;
  }

  private startsLine(pos: number): boolean {
    return pos === 0 || this.text.charCodeAt(pos - 1) === NEWLINE;
  }

  private skipComment(pos: number): number {
    if (this.startsLine(pos) && this.inFileText) {
      LINE_DIRECTIVE.lastIndex = pos;
      const found = LINE_DIRECTIVE.exec(this.text);
      const offset = LINE_DIRECTIVE.lastIndex;
      if (found) this.file.lineDirectives.push({ offset, line: Number(found[1]), file: found[2] ?? found[3] });
    }
    const end = this.text.indexOf('\n', pos);
    return end < 0 ? this.text.length : end;
  }

  private noteGap(start: number, end: number): void {
    const { gaps } = this.file;
    if (end > start && this.inFileText && (gaps.length === 0 || start >= gaps[gaps.length - 1])) gaps.push(start, end);
  }

  /** Where the last token ended, though `peek` may have gone on past spacing. */
  lastTokenEnd(): number {
    const { gaps } = this.file;
    return this.inFileText && gaps[gaps.length - 1] === this.pos ? gaps[gaps.length - 2] : this.at;
  }

  sees(token: string): boolean {
    return this.peek() === token[0] && (token.length === 1 || this.text.startsWith(token, this.pos));
  }

  take(token: string): boolean {
    if (!this.sees(token)) return false;
    this.pos += token.length;
    return true;
  }

  /** `openedAt` is the bracket that `token` should close. */
  expect(token: string, openedAt?: number): void {
    if (this.take(token)) return;
    if (openedAt !== undefined && this.peek() === '') {
      this.error(`this bracket is never closed`, openedAt, `add the missing '${token}'`);
    }
    this.unexpected(`'${token}'`);
  }

  /** Matches a sticky pattern at the position, without moving. */
  look(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.pos;
    return pattern.exec(this.text);
  }

  looksAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.pos;
    return pattern.test(this.text);
  }

  /** Matches a sticky pattern at the position, and moves past it. */
  scan(pattern: RegExp): RegExpExecArray | null {
    const found = this.look(pattern);
    if (found) this.pos += found[0].length;
    return found;
  }

  /** The next word without its package, or ''. Does not move past it. */
  peekWord(): string {
    this.peek();
    if (!isWordStart(this.code())) return '';
    let length = 1;
    while (isWordCode(this.code(length))) length++;
    return this.text.slice(this.pos, this.pos + length);
  }

  takeWord(word: string): boolean {
    if (!this.sees(word) || isWordCode(this.code(word.length))) return false;
    this.pos += word.length;
    return true;
  }

  /** A name with its `::` parts, right at the position. After a sigil, `'` separates packages too. */
  name(afterSigil: boolean = false): string {
    const start = this.pos;
    for (;;) {
      while (isWordCode(this.code())) this.pos++;
      if (this.code() === COLON && this.code(1) === COLON) this.pos += 2;
      else if (afterSigil && this.char() === "'" && this.pos > start && isWordStart(this.code(1))) this.pos++;
      else break;
    }
    const name = this.text.slice(start, this.pos);
    return afterSigil && name.includes("'") ? name.replaceAll("'", '::') : name;
  }

  /** Reads from the delimiter at the position to its partner. In a pattern, escaped brackets stay escaped. */
  quoted(isPattern: boolean = false): Quoted {
    const { text } = this;
    const open = this.char();
    const close = CLOSERS[open] ?? open;
    const openCode = open.charCodeAt(0);
    const closeCode = close.charCodeAt(0);
    const keepsEscapes = isPattern && open !== close;
    const start = this.pos + 1;
    let body = '';
    let copied = start;
    let depth = 0;
    for (let pos = start; pos < text.length; pos++) {
      const code = text.charCodeAt(pos);
      if (code === closeCode && depth-- === 0) {
        this.pos = pos + 1;
        body += text.slice(copied, pos);
        return { body: withUnixNewlines(body), at: this.base + start, open };
      }
      if (code === openCode) depth++;
      else if (code === BACKSLASH) {
        const escaped = text.charCodeAt(++pos);
        if (keepsEscapes || (escaped !== openCode && escaped !== closeCode)) continue;
        body += text.slice(copied, pos - 1);
        copied = pos;
      }
    }
    return this.error(
      `Can't find string terminator '${close}' anywhere before EOF`,
      this.at,
      `add the closing ${close}`,
    );
  }

  /** The body of a here-document whose `<<` stands at `at`, on the line being read. */
  heredocBody(terminator: string, indented: boolean, at: number): Quoted {
    const { text } = this;
    const newline = text.indexOf('\n', this.pos);
    if (newline < 0 && this.outer) {
      // In a string that ends on this line, the body follows the string.
      const inner = this.moveTo(this.outer);
      const body = this.heredocBody(terminator, indented, at);
      this.outer = this.moveTo(inner);
      return body;
    }
    const start = newline === this.heredocsAfter ? this.heredocsEnd : newline + 1;
    for (let pos = start; newline >= 0 && pos < text.length; ) {
      const found = text.indexOf('\n', pos);
      const end = found < 0 ? text.length : found;
      const line = text.slice(pos, text[end - 1] === '\r' ? end - 1 : end);
      if ((indented ? line.trimStart() : line) === terminator) {
        this.heredocsAfter = newline;
        this.heredocsEnd = Math.min(end + 1, text.length);
        const indent = line.slice(0, line.length - terminator.length);
        const body = withUnixNewlines(text.slice(start, pos));
        const lines = indent === '' ? [body] : body.split(/^/m);
        const stripped = lines.map((each) => (each.startsWith(indent) ? each.slice(indent.length) : each));
        return { body: stripped.join(''), at: this.base + start, open: '' };
      }
      pos = end + 1;
    }
    const fix = `end the text with a line that holds only ${terminator}`;
    return this.error(`Can't find string terminator "${terminator}" anywhere before EOF`, at, fix);
  }

  unexpected(expected: string): never {
    const found = this.peekWord() || this.peek();
    const startsTerm = /^[\w"'$@]/.test(found);
    const fix = startsTerm && /^'.'$/.test(expected) ? "look for a missing ',' or ';' just before this" : undefined;
    const what = found === '' ? 'the end of the code' : `'${found}'`;
    return this.error(`syntax error: expected ${expected}, found ${what}`, found ? this.at : this.lastTokenEnd(), fix);
  }

  error(message: string, at: number = this.at, fix?: Fix): never {
    const error = new PerlError(message);
    error.position = this.file.placeAt(at);
    error.code = 'perl-syntax';
    error.fix = fix;
    throw error;
  }
}

function withUnixNewlines(text: string): string {
  return text.includes('\r') ? text.replaceAll('\r\n', '\n') : text;
}
