// Reads the text of a parity file into assignments and sections.

import type { Place, Reporter } from '../diagnostics/diagnostic';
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
}

const SECTION_HEAD = /^section[ \t]+([^ \t{}=]+)[ \t]*(\{)?(?![ \t]*=)/;
/** Every open section takes a copy of each line, so their number is bounded. */
const MOST_OPEN_SECTIONS = 20;

/** The last is UTF-8's no-break space, which comes with text pasted from a web page. */
const BLANKS = [' ', '\t', '\r', '\xc2\xa0'];

/** Like `trim`, which cannot be used: it would also take the byte A0 off the end of a UTF-8 character. */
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

/** Reads `statement`, which stands at `offset` in `source`. If it assigns nothing, that is reported instead. */
export function parseAssignment(
  source: Source,
  offset: number,
  statement: string,
  report: Reporter,
): Assignment | undefined {
  const equals = statement.indexOf('=');
  const name = withoutBlanks(statement.slice(0, Math.max(equals, 0)));
  if (name === '') {
    const place = source.placeAt(offset, statement.length);
    const fix = "put '=' between the directive and its value, or '#' before a comment";
    if (equals >= 0)
      report({ severity: 'error', code: 'parity-syntax', message: "expected 'Directive = value'", place });
    else report({ severity: 'warning', code: 'idle-line', message: "this has no '=', so it does nothing", place, fix });
    return undefined;
  }
  const text = withoutBlanks(statement.slice(equals).replace(/^[= \t]+/, ''));
  return {
    directive: name.replace(/[ \t]/g, ''),
    text,
    namePlace: source.placeAt(offset + statement.indexOf(name), name.length),
    valuePlace: source.placeAt(offset + statement.indexOf(text, equals + 1), text.length),
  };
}

/** The first `}` that pairs with no `{` of the text, which a value may hold. */
function closingBrace(text: string): number {
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && depth-- === 0) return at;
  }
  return -1;
}

/** Where parity itself would lose what the author plainly meant, this reader keeps it and warns of the difference. */
export class ParityReader {
  readonly file: ParityFile = { globals: [], sections: new Map(), late: [] };
  private readonly heads = new Map<string, Place>();
  /** As for parity, a section that is left open takes in the next one's lines too. */
  private open: string[] = [];
  private awaitsBrace = false;

  constructor(
    private readonly source: Source,
    private readonly report: Reporter,
  ) {}

  read(): ParityFile {
    let offset = 0;
    for (const line of this.source.text.split('\n')) {
      const statement = withoutBlanks(line.split('#', 1)[0]);
      const wasOpen = this.open.length > 0;
      if (statement !== '') this.statement(statement, offset + line.indexOf(statement), line);
      if (wasOpen && this.open.length > 0 && line.includes('}')) {
        const place = this.source.placeAt(offset + line.indexOf('}'));
        this.differs("parity ends the section at this '}', and reads no more of it", place, 'do without the brace');
      }
      offset += line.length + 1;
    }
    this.warnIfOpen('the end of the file');
    return this.file;
  }

  private statement(statement: string, offset: number, line: string): void {
    const head = SECTION_HEAD.exec(statement);
    const opening = head?.[0] ?? (this.awaitsBrace && statement.startsWith('{') ? '{' : '');
    this.awaitsBrace = head !== null && head[2] === undefined;
    const rest = withoutBlanks(statement.slice(opening.length));
    const restOffset = offset + statement.length - rest.length;
    if (head) this.section(head[1], this.source.placeAt(offset, opening.length), line, rest !== '');
    const close = this.open.length > 0 ? closingBrace(rest) : -1;
    const body = close < 0 ? rest : withoutBlanks(rest.slice(0, close));
    if (body !== '') this.assignment(body, restOffset);
    if (close < 0) return;
    this.open = [];
    if (close === rest.length - 1) return;
    const place = this.source.placeAt(restOffset + close + 1, rest.length - close - 1);
    this.warn('idle-line', "what follows a section's '}' does nothing", place, 'give it a line of its own');
  }

  private section(name: string, place: Place, line: string, hasMore: boolean): void {
    this.warnIfOpen("the next '}'");
    const earlier = this.heads.get(name);
    if (earlier) {
      const message = `of the sections named '${name}', parity reads only the last`;
      const notes = [{ message: 'it ignores this one', place: earlier }];
      this.report({ severity: 'warning', code: 'parity-differs', message, place, notes, fix: 'merge them' });
    } else this.file.sections.set(name, []);
    if (hasMore) {
      const message = "parity ignores the rest of the line that opens a section, a '}' too";
      this.differs(message, place, "give each directive, and the '}', a line of its own");
    } else if (this.awaitsBrace && line.endsWith(name)) {
      this.differs(
        `parity takes the line break for part of this name, so it never loads '${name}'`,
        place,
        "put '{' on this line",
      );
    }
    this.heads.set(name, place);
    this.open = [...this.open.slice(1 - MOST_OPEN_SECTIONS), name];
  }

  private assignment(statement: string, offset: number): void {
    const { globals, sections, late } = this.file;
    const parsed = parseAssignment(this.source, offset, statement, this.report);
    if (!parsed) return;
    if (this.open.length === 0) (sections.size > 0 ? late : globals).push(parsed);
    else for (const section of new Set(this.open)) sections.get(section)?.push({ ...parsed, section });
  }

  private warnIfOpen(end: string): void {
    const name = this.open.at(-1);
    if (name === undefined) return;
    const message = `section '${name}' is never closed, so it goes on to ${end}`;
    this.warn('open-section', message, this.heads.get(name), "end it with '}' on a line of its own");
  }

  private differs(message: string, place: Place, fix: string): void {
    this.warn('parity-differs', message, place, fix);
  }

  private warn(code: string, message: string, place: Place | undefined, fix: string): void {
    this.report({ severity: 'warning', code, message, place, fix });
  }
}
