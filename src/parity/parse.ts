// Reads the text of a parity file into assignments and sections.

import type { Place, Problem } from '../diagnostics/diagnostic';
import type { Source } from '../diagnostics/source';

export interface Assignment {
  readonly directive: string;
  readonly text: string;
  readonly section?: string;
  readonly namePlace: Place;
  readonly valuePlace: Place;
}

export interface ParityFile {
  readonly globals: Assignment[];
  /** A name that heads several blocks has all their assignments. */
  readonly sections: Map<string, Assignment[]>;
  /** Globals that stand after the first section. */
  readonly late: Assignment[];
  readonly problems: Problem[];
}

const SECTION_HEAD = /^section[ \t]+([^ \t{}=]+)[ \t]*(\{)?(?![ \t]*=)/;

/** The last is UTF-8's no-break space, which comes with text pasted from a web page. */
const BLANKS = [' ', '\t', '\r', '\xc2\xa0'];

/** Not `trim`, which would also take byte A0 off the end of a UTF-8 character. */
export function withoutBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end) {
    const leading = BLANKS.find((blank) => text.startsWith(blank, start));
    const trailing = BLANKS.find((blank) => text.endsWith(blank, end));
    if (leading) start += leading.length;
    else if (trailing) end -= trailing.length;
    else break;
  }
  return text.slice(start, end);
}

/** `statement` stands at `offset` in `source`. */
export function parseAssignment(
  source: Source,
  offset: number,
  statement: string,
  section?: string,
): Assignment | Problem {
  const equals = statement.indexOf('=');
  const name = withoutBlanks(statement.slice(0, Math.max(equals, 0)));
  if (name === '') {
    return {
      code: 'parity-syntax',
      message: "expected 'Directive = value'",
      place: source.placeAt(offset, statement.length),
      fix: equals < 0 ? "put '=' between the directive and its value, or '#' before a comment" : undefined,
    };
  }
  const text = withoutBlanks(statement.slice(equals + 1));
  return {
    directive: name.replace(/[ \t]/g, ''),
    text,
    section,
    namePlace: source.placeAt(offset + statement.indexOf(name), name.length),
    valuePlace: source.placeAt(offset + statement.indexOf(text, equals + 1), text.length),
  };
}

class Reader {
  readonly file: ParityFile = { globals: [], sections: new Map(), late: [], problems: [] };
  private open: { name: string; place: Place; braced: boolean } | undefined;

  constructor(private readonly source: Source) {}

  read(): ParityFile {
    let offset = 0;
    for (const line of this.source.text.split('\n')) {
      const statement = withoutBlanks(line.split('#', 1)[0]);
      if (statement !== '') this.statement(statement, offset + line.indexOf(statement));
      offset += line.length + 1;
    }
    this.refuseOpenSection();
    return this.file;
  }

  private statement(statement: string, offset: number): void {
    let rest = statement;
    const head = SECTION_HEAD.exec(statement);
    if (head) {
      this.refuseOpenSection();
      this.open = { name: head[1], place: this.source.placeAt(offset, head[0].length), braced: head[2] !== undefined };
      if (!this.file.sections.has(head[1])) this.file.sections.set(head[1], []);
      rest = withoutBlanks(statement.slice(head[0].length));
    } else if (this.open?.braced === false) {
      if (statement.startsWith('{')) rest = withoutBlanks(statement.slice(1));
      else this.problem(`section '${this.open.name}' has no '{'`, this.open.place, "add '{' after the section's name");
      this.open.braced = true;
    }
    // A value may end with a brace, so one closes a section only alone, or on the line that opened it.
    const closes = rest === '}' || (rest !== statement && rest.endsWith('}'));
    const body = closes ? rest.slice(0, -1) : rest;
    if (body !== '') this.assignment(body, offset + statement.length - rest.length);
    if (!closes) return;
    if (!this.open) this.problem("this '}' closes no section", this.source.placeAt(offset), 'remove it');
    this.open = undefined;
  }

  private assignment(statement: string, offset: number): void {
    const { globals, sections, late, problems } = this.file;
    const parsed = parseAssignment(this.source, offset, statement, this.open?.name);
    if ('code' in parsed) problems.push(parsed);
    else if (this.open) sections.get(this.open.name)?.push(parsed);
    else (sections.size > 0 ? late : globals).push(parsed);
  }

  private refuseOpenSection(): void {
    if (!this.open) return;
    this.problem(
      `section '${this.open.name}' is never closed`,
      this.open.place,
      "end it with '}' on a line of its own",
    );
  }

  private problem(message: string, place: Place, fix: string): void {
    this.file.problems.push({ code: 'parity-syntax', message, place, fix });
  }
}

export function parseParityFile(source: Source): ParityFile {
  return new Reader(source).read();
}
