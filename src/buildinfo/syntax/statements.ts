// Reads the lines of one build.info into the statements that count: conditions, variables, raw sections.

import { bareWords } from '../../text/spaces';
import type { Branch, Statement } from '../../types/graph-origins';
import { type Dialect, isOlder, type Keyword } from '../dialect';
import type { Findings } from '../findings';
import { LIMITS } from '../limits';
import { explainBadLine } from './errors';
import type { FilledText, LogicalLine } from './filled-text';
import { LineReader } from './lines';
import { type KeywordSyntax, parseLine, type Syntax } from './parse';
import { type Expansion, NO_USES, Variables } from './variables';
import { type AttributeChange, OpenQuote, splitAttributes, splitWords } from './words';

/** A statement that counts. */
export interface Declaration extends Statement {
  readonly meaning: Keyword;
  /** For GENERATE, the whole value as one word. */
  readonly words: readonly string[];
  readonly attributes: readonly AttributeChange[];
}

export const isDeclaration = (statement: Statement): statement is Declaration => 'meaning' in statement;

export interface StatementOptions {
  readonly dialect: Dialect;
  readonly findings: Findings;
  /** The names that select a raw section. */
  readonly rawSelectors: readonly string[];
  /** Takes every statement, whether it counts or not. */
  readonly log: Statement[] | undefined;
}

interface OpenIf {
  readonly line: LogicalLine;
  branch: Branch;
  /** Whether a later branch may still be taken. */
  undecided: boolean;
}

const NONE: readonly never[] = [];

export class StatementReader {
  readonly declarations: Declaration[] = [];
  readonly rawLines: string[] = [];
  private readonly open: OpenIf[] = [];
  private readonly variables: Variables;
  private readonly lines: LineReader;
  private readonly older: boolean;
  private branch: Branch | undefined = undefined;
  private brokenSeen = 0;

  constructor(
    private readonly filled: FilledText,
    private readonly folder: string,
    private readonly options: StatementOptions,
  ) {
    this.variables = new Variables(options.findings);
    this.lines = new LineReader(filled, options.dialect, options.findings);
    this.older = isOlder(options.dialect);
  }

  read(): this {
    const { dialect, findings } = this.options;
    for (let line = this.lines.next(false); line; line = this.lines.next(false)) {
      const syntax = parseLine(line.text, dialect);
      const sound = this.reportFragments(line, !syntax || this.hasEffect(syntax));
      if (syntax) this.take(syntax, line, sound);
      else if (sound) this.takeBadLine(line);
    }
    for (const { line } of this.open) {
      const fix = 'add ENDIF after the last line that it governs';
      findings.error({ code: 'unclosed-if', message: 'this IF is never closed', place: line.place(), fix });
    }
    if (dialect.thorough) this.variables.warnOfUnset();
    return this;
  }

  private get active(): boolean {
    return this.branch === undefined || this.branch.taken;
  }

  private hasEffect({ kind }: Syntax): boolean {
    return kind === 'ELSIF' ? (this.open.at(-1)?.undecided ?? true) : kind !== 'nothing' && this.active;
  }

  /** Whether all fragments of the line ran. One that died where it changes nothing is only warned of. */
  private reportFragments(line: LogicalLine, matters: boolean): boolean {
    const { broken } = this.filled;
    const before = this.brokenSeen;
    while (this.brokenSeen < broken.length && broken[this.brokenSeen].start <= line.end) {
      const { problem } = broken[this.brokenSeen++];
      if (matters) this.options.findings.error(problem, line);
      else this.options.findings.warn(problem);
    }
    return this.brokenSeen === before;
  }

  private take(syntax: Syntax, line: LogicalLine, sound: boolean): void {
    switch (syntax.kind) {
      case 'statement':
      case 'assignment':
        if (syntax.kind === 'assignment') this.variables.note(syntax.name);
        if (sound && (this.active || this.options.log)) this.takeStatement(syntax, line);
        break;
      case 'IF':
        this.openIf(line, sound ? syntax.text : undefined);
        break;
      case 'ELSIF':
        this.nextBranch('ELSIF', line, sound ? syntax.text : undefined);
        break;
      case 'ELSE':
        this.nextBranch('ELSE', line, undefined);
        break;
      case 'ENDIF':
        if (this.open.pop()) this.branch = this.branch?.outer;
        else this.stray('ENDIF', line);
        break;
      case 'BEGINRAW':
        this.takeRawSection(syntax.text, line);
        break;
      case 'ENDRAW':
        this.stray('ENDRAW', line, 'BEGINRAW');
    }
  }

  /** A faulty IF or ENDIF still opens or closes, so that its partner is not blamed too. */
  private takeBadLine(line: LogicalLine): void {
    this.options.findings.error(explainBadLine(line, this.options.dialect), line);
    if (/^\s*IF\b/i.test(line.text)) this.openIf(line, undefined);
    else if (/^\s*END[ _]?IF\b/i.test(line.text) && this.open.pop()) this.branch = this.branch?.outer;
  }

  private openIf(line: LogicalLine, condition: string | undefined): void {
    if (this.open.length >= LIMITS.nesting) {
      this.options.findings.limit(`IFs nest more than ${LIMITS.nesting} deep`, line, 'look for missing ENDIFs');
    }
    const reached = this.active && condition !== undefined;
    this.branch = this.decide('IF', line, reached ? condition : undefined, undefined, this.branch);
    this.open.push({ line, branch: this.branch, undecided: reached && !this.branch.taken });
  }

  private nextBranch(keyword: 'ELSIF' | 'ELSE', line: LogicalLine, condition: string | undefined): void {
    const current = this.open.at(-1);
    if (!current) {
      this.stray(keyword, line);
      return;
    }
    const previous = current.branch;
    if (keyword === 'ELSIF' && previous.keyword === 'ELSE') {
      const notes = [{ message: 'the ELSE is here', place: previous.line.place() }];
      const fix = 'move the ELSE branch to the end';
      const message = 'this ELSIF comes after the ELSE of its IF';
      this.options.findings.error({ code: 'stray-branch', message, place: line.place(), notes, fix });
    }
    const branch = this.decide(keyword, line, current.undecided ? condition : undefined, previous, previous.outer);
    this.branch = keyword === 'ELSE' ? { ...branch, taken: current.undecided } : branch;
    current.branch = this.branch;
    current.undecided &&= branch.value !== undefined && !branch.taken;
  }

  private decide(
    keyword: Branch['keyword'],
    line: LogicalLine,
    condition: string | undefined,
    previous: Branch | undefined,
    outer: Branch | undefined,
  ): Branch {
    const seen = condition === undefined ? undefined : this.expand(condition, line);
    const taken = seen !== undefined && seen.text !== '' && seen.text !== '0';
    return { line, keyword, value: seen?.text, taken, uses: seen?.uses ?? NO_USES, previous, outer };
  }

  private stray(keyword: string, line: LogicalLine, opener: string = 'IF'): void {
    const message = `this ${keyword} belongs to no ${opener}`;
    const fix = `remove it, or add the ${opener} that is missing above it`;
    this.options.findings.error({ code: 'stray-branch', message, place: line.place(), fix });
  }

  private expand(text: string, line: LogicalLine): Expansion {
    return this.older ? { text, uses: NO_USES } : this.variables.expand(text, line);
  }

  private takeStatement(syntax: Syntax & { kind: 'statement' | 'assignment' }, line: LogicalLine): void {
    const { text: value, uses } = this.expand(syntax.value, line);
    const { folder, branch, active } = this;
    if (syntax.kind === 'assignment') {
      const assignment = {
        line,
        keyword: `$${syntax.name}`,
        folder,
        index: NONE,
        value,
        indexUses: NONE,
        uses,
        branch,
      };
      if (active) this.variables.assign(syntax.name, assignment);
      this.options.log?.push(assignment);
      return;
    }
    try {
      const declaration = this.declaration(syntax, line, value, uses);
      if (active) this.declarations.push(declaration);
      this.options.log?.push(declaration);
    } catch (thrown) {
      if (!(thrown instanceof OpenQuote)) throw thrown;
      if (!active) return;
      const place = line.place(bareWords(thrown.rest)[0]);
      const fix = 'close it; to keep a quote in a word, put it inside quotes of the other kind';
      const message = `this ${thrown.rest[0]} is never closed`;
      this.options.findings.error({ code: 'unclosed-quote', message, place, fix }, line);
    }
  }

  private declaration(syntax: KeywordSyntax, line: LogicalLine, value: string, uses: Statement['uses']): Declaration {
    const { keyword: meaning, attributes } = syntax;
    const { text: items, uses: indexUses } = this.expand(syntax.index, line);
    const index = this.older ? [items] : splitWords(items);
    if (index.length === 0) index.push('');
    // OpenSSL's releases keep the backslash, so that no spelling gives a plain `$name`.
    const unescaped = this.options.dialect.thorough ? value.replaceAll('\\$', '$') : value;
    const quoting = meaning.role === 'defines' && this.options.dialect.thorough ? 'macros' : 'plain';
    return {
      line,
      keyword: meaning.name,
      folder: this.folder,
      index: meaning.indexed ? index : NONE,
      value,
      indexUses,
      uses,
      branch: this.branch,
      meaning,
      words: meaning.role === 'generate' ? [value] : splitWords(unescaped, this.older ? 'older' : quoting),
      attributes: attributes === undefined ? NONE : splitAttributes(attributes, this.options.dialect.thorough),
    };
  }

  private takeRawSection(selector: string, opening: LogicalLine): void {
    const { dialect, findings, rawSelectors } = this.options;
    const wanted = this.active && rawSelectors.includes(selector);
    const fix = `end the section with ENDRAW[${selector}]`;
    for (let line = this.lines.next(true); line; line = this.lines.next(true)) {
      this.reportFragments(line, wanted);
      const syntax = line.text.includes('ENDRAW') ? parseLine(line.text, dialect) : undefined;
      if (syntax?.kind !== 'ENDRAW') {
        if (wanted) this.rawLines.push(line.text);
        continue;
      }
      if (syntax.text !== selector) {
        const notes = [{ message: 'the section starts here', place: opening.place() }];
        const message = `ENDRAW[${syntax.text}] does not match BEGINRAW[${selector}]`;
        findings.error({ code: 'unclosed-raw', message, place: line.place(syntax.text), notes, fix });
      }
      return;
    }
    const problem = { code: 'unclosed-raw', message: 'this BEGINRAW is never closed', place: opening.place(), fix };
    if (dialect.thorough) findings.error(problem);
    else findings.warn(problem);
  }
}
