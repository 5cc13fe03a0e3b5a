// Finds the directives of a file. It jumps from one character that matters to the next, since most text is plain code.

import { commentEnd, headerNameEnd, isInclude, lineEnd, nameEnd, quoteEnd, spaceEnd } from './lexer';
import { isBlank, type SplicedText } from './text';
import type { Language } from './types';

export interface RawDirective {
  readonly name: string;
  /** The offsets of its `#`, of what follows its name, and of the line break that ends it. */
  readonly start: number;
  readonly operand: number;
  readonly end: number;
}

/** Remembers where a string comes next, so that the text is searched for it only once. */
class Lookout {
  private found: number = -1;

  constructor(
    private readonly text: string,
    private readonly wanted: string,
  ) {}

  from(start: number): number {
    if (this.found < start) {
      const at = this.text.indexOf(this.wanted, start);
      this.found = at < 0 ? this.text.length : at;
    }
    return this.found;
  }
}

/** Compilers differ on these, by their make and their options, in ways that move or hide a directive. */
const UNREAD: readonly { hint: string; pattern: RegExp; what: string; fix: string }[] = [
  { hint: '??', pattern: /\?\?\/(?:[ \t]*\n|["'])|^[ \t]*\?\?=/m, what: 'a trigraph', fix: "write '?\\?' or '#'" },
  {
    hint: '\r',
    pattern: /\r[ \t]*#|(?:^[ \t]*#|\/\/)[^\r\n]{0,500}\r[ \t]*\S/m,
    what: 'a lone carriage return',
    fix: 'save the file with one kind of line end',
  },
  {
    hint: '_Pragma',
    pattern: /\b_Pragma\s*\(\s*"\s*(?:once|push_macro|pop_macro)\b/,
    what: 'a _Pragma that acts on macros or includes',
    fix: 'write it as #pragma',
  },
];

function refuseUnread(file: SplicedText): void {
  for (const { hint, pattern, what, fix } of UNREAD) {
    const match = file.text.includes(hint) ? pattern.exec(file.text) : null;
    if (match) throw file.error(match.index, `unigen does not read ${what}`, fix, 'unsupported-c-source');
  }
}

export function findDirectives(file: SplicedText, language: Language): RawDirective[] {
  refuseUnread(file);
  const { text } = file;
  const slash = new Lookout(text, '/');
  const quote = new Lookout(text, '"');
  const apostrophe = new Lookout(text, "'");
  const hash = new Lookout(text, '#');
  const digraph = new Lookout(text, '%:');
  const nextOpener = (from: number): number => Math.min(slash.from(from), quote.from(from), apostrophe.from(from));
  const skip = (at: number): number =>
    text[at] === '/' ? Math.max(commentEnd(file, at), at + 1) : quoteEnd(file, at, language);

  // The end of the last comment that had only blanks and comments before it on its line.
  let blankUntil = 0;
  const startsLine = (offset: number): boolean => {
    let at = offset;
    while (at > blankUntil && isBlank(text.charCodeAt(at - 1))) at--;
    return at === blankUntil || text[at - 1] === '\n';
  };

  const directiveAt = (start: number): RawDirective => {
    const word = spaceEnd(file, start + (text[start] === '#' ? 1 : 2));
    const afterName = nameEnd(text, word);
    const name = text.slice(word, afterName);
    const operand = spaceEnd(file, afterName);
    let at = isInclude(name) ? headerNameEnd(text, operand) : operand;
    let end = lineEnd(text, at);
    for (let opener = nextOpener(at); opener < end; opener = nextOpener(at)) {
      at = skip(opener);
      if (at > end) end = lineEnd(text, at);
    }
    return { name, start, operand, end };
  };

  const directives: RawDirective[] = [];
  for (let at = 0; ; ) {
    const opener = nextOpener(at);
    const mark = Math.min(hash.from(at), digraph.from(at));
    if (opener < mark) {
      at = skip(opener);
      if (text[opener] === '/' && at > opener + 1 && startsLine(opener)) blankUntil = at;
    } else if (mark === text.length) return directives;
    else if (startsLine(mark) && text[mark + 1] !== '#') {
      const directive = directiveAt(mark);
      directives.push(directive);
      at = directive.end;
    } else at = mark + 1;
  }
}
