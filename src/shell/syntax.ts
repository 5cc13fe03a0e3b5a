// Reads the POSIX shell as far as recipes and the commands of Perl scripts use it. The rest is refused by name.

export type Part =
  | { readonly kind: 'text'; readonly quoted: boolean; readonly text: string }
  | {
      readonly kind: 'variable';
      readonly quoted: boolean;
      readonly name: string;
      readonly operator?: string;
      readonly operand: Word;
    }
  | { readonly kind: 'home'; readonly quoted: true }
  | { readonly kind: 'output'; readonly quoted: boolean; readonly list: List };
export type Word = readonly Part[];

export interface Redirection {
  readonly descriptor: number;
  readonly operator: '<' | '>' | '>>' | '>&';
  readonly target: Word;
}

type Form =
  | {
      readonly kind: 'simple';
      readonly assignments: readonly [string, Word][];
      readonly words: readonly Word[];
      /** Each word as it stands in the text. */
      readonly written: readonly string[];
    }
  | { readonly kind: 'group' | 'subshell'; readonly body: List }
  | { readonly kind: 'if'; readonly condition: List; readonly body: List; readonly otherwise: List }
  | { readonly kind: 'while'; readonly condition: List; readonly body: List }
  | { readonly kind: 'for'; readonly name: string; readonly words: readonly Word[]; readonly body: List }
  | { readonly kind: 'case'; readonly word: Word; readonly arms: readonly { patterns: Word[]; body: List }[] };
export type Command = Form & { readonly redirections: readonly Redirection[] };

export interface Pipeline {
  /** How it follows the one before. */
  readonly after: ';' | '&&' | '||';
  readonly negated: boolean;
  readonly commands: readonly Command[];
}
export type List = readonly Pipeline[];

/** What a command does cannot be told without running it for real. The message completes "the recipe ...". */
export class Unfollowable extends Error {}

const BLANKS = /(?:[ \t]|\\\n)*(?:#[^\n]*)?/y;
const CLOSER = /(?:then|elif|else|fi|do|done|esac|\})(?=[ \t\n;&|)<>]|$)|\)|;;|$/y;
const OPENER = /(?:if|for|while|until|case|\{|!)(?=[ \t\n;&|)<>]|$)|\(/y;
const REDIRECTION = /(\d?)(>>|[<>]&|<(?![<>])|>)/y;
const WORD_END = /[ \t\n;&|<>()]/;
/** Words without quotes or other syntax. A compiler's command is mostly these, so they are taken in one step. */
const PLAIN_WORDS = /(?:[ \t]+[\w@%+=:,./-]+(?![^ \t]))+/y;
const PLAIN_TEXT = /[\w@%+=,./-]+/y;
const PARAMETER = /(\w+)(?:(:?[-+]|%%?|##?)|(?=\}))/y;
const DEEPEST = 100;

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  whole(): List {
    const list = this.list();
    return this.at < this.text.length ? this.refuse() : list;
  }

  private refuse(): never {
    throw new Unfollowable(
      `has shell syntax that is not read here: ${this.text.slice(this.at, this.at + 30) || 'its end'}`,
    );
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    if (found) this.at += found[0].length;
    return found;
  }

  private token(pattern: RegExp): RegExpExecArray | null {
    this.take(BLANKS);
    return this.take(pattern);
  }

  private skipLines(): void {
    while (this.token(/\n/y));
  }

  private close(...closers: string[]): string {
    const closer = this.token(CLOSER)?.[0] ?? '';
    return closers.includes(closer) ? closer : this.refuse();
  }

  private list(): List {
    if (++this.depth > DEEPEST) this.refuse();
    const list: Pipeline[] = [];
    for (let after: Pipeline['after'] | undefined = ';'; after; ) {
      this.skipLines();
      if (after === ';' && this.peek(CLOSER)) break;
      const negated = this.token(/!(?=[ \t])/y) !== null;
      const commands = [this.command()];
      while (this.token(/\|(?!\|)/y)) commands.push(this.command());
      list.push({ after, negated, commands });
      after = this.token(/&&|\|\||;(?!;)|\n/y)?.[0].replace('\n', ';') as Pipeline['after'] | undefined;
    }
    this.depth--;
    return list;
  }

  private listUpTo(closer: string): List {
    const list = this.list();
    this.close(closer);
    return list;
  }

  private command(): Command {
    const redirections: Redirection[] = [];
    const opener = this.token(OPENER)?.[0];
    if (opener === '!' || (opener === undefined && this.peek(CLOSER))) this.refuse();
    const form = opener === undefined ? this.simple(redirections) : this.compound(opener);
    while (this.redirection(redirections));
    return { ...form, redirections };
  }

  private redirection(found: Redirection[]): boolean {
    const [, descriptor, operator] = this.token(REDIRECTION) ?? [];
    if (operator === undefined) return false;
    found.push({
      descriptor: Number(descriptor || (operator[0] === '<' ? 0 : 1)),
      operator: operator.replace('<&', '>&') as Redirection['operator'],
      target: this.word() ?? this.refuse(),
    });
    return true;
  }

  private simple(redirections: Redirection[]): Form {
    const assignments: [string, Word][] = [];
    const words: Word[] = [];
    const written: string[] = [];
    for (;;) {
      for (const text of (words.length > 0 && this.take(PLAIN_WORDS)?.[0].match(/[^ \t]+/g)) || []) {
        words.push([{ kind: 'text', quoted: false, text }]);
        written.push(text);
      }
      if (this.redirection(redirections)) continue;
      const start = this.at;
      const name = words.length === 0 ? this.take(/([A-Za-z_]\w*)=/y)?.[1] : undefined;
      const word = name === undefined ? this.word() : this.assignedValue();
      if (!word) break;
      if (name !== undefined) assignments.push([name, word]);
      else written[words.push(word) - 1] = this.text.slice(start, this.at);
    }
    if (assignments.length + words.length + redirections.length === 0) this.refuse();
    return { kind: 'simple', assignments, words, written };
  }

  private compound(opener: string): Form {
    if (opener === '(') return { kind: 'subshell', body: this.listUpTo(')') };
    if (opener === '{') return { kind: 'group', body: this.listUpTo('}') };
    if (opener === 'while') return { kind: 'while', condition: this.listUpTo('do'), body: this.listUpTo('done') };
    if (opener === 'if') return this.conditional();
    if (opener === 'case') return this.choice();
    const name = (opener === 'for' && this.token(/(\w+)\s+in(?=[\s;])/y)?.[1]) || this.refuse();
    const words: Word[] = [];
    for (let word = this.word(); word; word = this.word()) words.push(word);
    this.token(/;/y);
    this.skipLines();
    this.close('do');
    return { kind: 'for', name, words, body: this.listUpTo('done') };
  }

  private conditional(): Form {
    const [condition, body] = [this.listUpTo('then'), this.list()];
    const closer = this.close('elif', 'else', 'fi');
    if (closer !== 'elif')
      return { kind: 'if', condition, body, otherwise: closer === 'fi' ? [] : this.listUpTo('fi') };
    const commands = [{ ...this.conditional(), redirections: [] }];
    return { kind: 'if', condition, body, otherwise: [{ after: ';', negated: false, commands }] };
  }

  private choice(): Form {
    const word = this.word() ?? this.refuse();
    if (!this.token(/in(?=\s)/y)) this.refuse();
    const arms: { patterns: Word[]; body: List }[] = [];
    for (this.skipLines(); !this.take(/esac\b/y); this.skipLines()) {
      this.take(/\(/y);
      const patterns = [this.word() ?? this.refuse()];
      while (this.token(/\|/y)) patterns.push(this.word() ?? this.refuse());
      this.close(')');
      arms.push({ patterns, body: this.list() });
      if (this.close(';;', 'esac') === 'esac') break;
    }
    return { kind: 'case', word, arms };
  }

  private word(): Word | undefined {
    this.take(BLANKS);
    const start = this.at;
    const parts = [...this.home(/[/ \t\n;&|<>()]|$/y), ...this.parts(WORD_END, false)];
    return this.at > start ? parts : undefined;
  }

  /** As in a search path, a `~` counts after each colon too. */
  private assignedValue(): Word {
    const parts: Part[] = [];
    for (;;) {
      parts.push(...this.home(/[/: \t\n;&|<>()]|$/y), ...this.parts(/[: \t\n;&|<>()]/, false));
      if (!this.take(/:/y)) return parts;
      parts.push({ kind: 'text', quoted: false, text: ':' });
    }
  }

  /** Anything but `end` after a `~` is the name of a user. */
  private home(end: RegExp): Part[] {
    if (!this.take(/~/y)) return [];
    return this.peek(end) ? [{ kind: 'home', quoted: true }] : this.refuse();
  }

  private parts(end: RegExp, quoted: boolean): Part[] {
    const parts: Part[] = [];
    const add = (text: string, isQuoted: boolean): void => {
      const last = parts.at(-1);
      if (last?.kind !== 'text' || last.quoted !== isQuoted) parts.push({ kind: 'text', quoted: isQuoted, text });
      else parts[parts.length - 1] = { ...last, text: last.text + text };
    };
    while (this.at < this.text.length && !end.test(this.text[this.at])) {
      const char = this.take(PLAIN_TEXT)?.[0] ?? this.text[this.at++];
      if (char === '\\') {
        const next = this.take(quoted ? /[$`"\\\n]/y : /./sy)?.[0] ?? char;
        if (next !== '\n') add(next, true);
      } else if (char === "'" && !quoted) add(this.take(/([^']*)'/y)?.[1] ?? this.refuse(), true);
      else if (char === '"') {
        add('', true);
        parts.push(...this.parts(/"/, true));
        if (!this.take(/"/y)) this.refuse();
      } else if (char === '`') {
        const inner = this.take(/((?:[^`\\]|\\.)*)`/sy)?.[1] ?? this.refuse();
        parts.push({ kind: 'output', quoted, list: parseShell(inner.replace(/\\([$`\\])/g, '$1')) });
      } else if (char === '$' && this.peek(/[\w({?$!#*@-]/y)) parts.push(this.substitution(quoted));
      else add(char, quoted);
    }
    return parts;
  }

  private substitution(quoted: boolean): Part {
    if (this.take(/\((?!\()/y)) return { kind: 'output', quoted, list: this.listUpTo(')') };
    const plain = this.take(/[A-Za-z_]\w*|[?$]/y)?.[0];
    if (plain !== undefined) return { kind: 'variable', quoted, name: plain, operand: [] };
    const [, name, operator] = (this.take(/\{/y) && this.take(PARAMETER)) || this.refuse();
    if (++this.depth > DEEPEST) this.refuse();
    const operand = this.parts(/\}/, false);
    this.depth--;
    return this.take(/\}/y) ? { kind: 'variable', quoted, name, operator, operand } : this.refuse();
  }
}

export function parseShell(text: string): List {
  return new Parser(text).whole();
}
