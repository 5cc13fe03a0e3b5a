// Reads a Makefile's statements in order, into the tables of variables and rules.

import type { Place, Problem } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { Environment } from '../../host/host';
import { bareWords, trim, trimStart } from '../../text/spaces';
import { assign, assignmentIn, type WrittenAssignment } from './assignments';
import { HARMLESS_FLAGS, STEERS_MAKE } from './built-in';
import { Conditions } from './conditions';
import type { Dialect } from './dialects';
import { Expander } from './expand';
import { findActive, joinRecipe, joinStatement, LineReader, withoutComment } from './lines';
import { joinNmakeLines, nmakeStatement, oddAssignment, withEarlierValue } from './nmake';
import { readRuleLine, ruleColon, withoutLeadingDot } from './rule-line';
import { RuleTable, type WrittenRule } from './rules';
import { makeStops, onlyMakeKnows, Variables } from './variables';

/** What make would find around it. Paths start from the folder in which it runs. */
export interface Surroundings {
  readonly env?: Environment;
  /** The real path of that folder. */
  readonly folder?: string;
  exists?(path: string): boolean;
  /** The text of an included file; nothing if there is no such file. */
  read?(path: string): string | undefined;
}

export interface Inclusion {
  readonly path: string;
  readonly place: Place;
  /** Left unread, since its name is that of a compiler's list of headers. */
  readonly isDepfile: boolean;
}

/** One text being read: the file itself, one that it includes, or an argument of `eval`. */
interface Frame {
  readonly lines: LineReader;
  readonly conditions: Conditions;
  place(): Place;
  /** The rule that a command would join, and the doubt under which it was opened. */
  open?: { readonly rule: WrittenRule; readonly doubt: string | undefined };
}

const DIRECTIVE = /^(-?include|sinclude|(?:un)?export|vpath|-?load|endef)(?:[ \t]+|$)/;
/** Holds unigen's notes for make alone, which it writes from this reading. */
const OWN_FOLDER = '.unigen/';
const DEEPEST = 40;
const MOST_TEXTS = 100_000;

export class StatementReader {
  readonly unread = new Map<string, Problem>();
  readonly inclusions: Inclusion[] = [];
  readonly expander: Expander;
  readonly table: RuleTable;
  /** The place that is being worked on once the file has been read. */
  offset = 0;
  private readonly frames: Frame[] = [];
  private texts = 0;
  /** An expansion that we give up on may then have changed anything. */
  private hasSideEffects = false;

  constructor(
    private readonly source: Source,
    readonly dialect: Dialect,
    private readonly surroundings: Surroundings,
  ) {
    const { env: given = new Map<string, string>(), folder } = surroundings;
    const env =
      dialect.name === 'nmake' ? new Map(Array.from(given, ([name, text]) => [name.toUpperCase(), text])) : given;
    this.expander = new Expander(dialect, new Variables(dialect, env, folder, () => this.here()), folder);
    this.table = new RuleTable(dialect, this.refuse);
  }

  read(): void {
    this.expander.evaluate = (text) => {
      const place = this.here();
      this.readText(text, () => place);
    };
    this.expander.stop = this.refuse;
    this.readFile(this.source);
    this.expander.evaluate = undefined;
    this.expander.stop = undefined;
  }

  /** Notes why `output` is not known; by default, why nothing is. */
  readonly refuse = (message: string, offset?: number, output: string = ''): void => {
    if (this.unread.has(output)) return;
    const place = offset === undefined ? this.here() : this.source.placeAt(offset);
    this.unread.set(output, { code: 'unread-make-construct', message, place });
  };

  private here(): Place {
    return this.frames.at(-1)?.place() ?? this.source.placeAt(this.offset);
  }

  private readFile(source: Source): void {
    this.readText(source.text, (offset) => source.placeAt(offset));
  }

  private readText(text: string, placeAt: (offset: number) => Place): void {
    if (this.frames.length >= DEEPEST || ++this.texts > MOST_TEXTS) {
      this.refuse('files or calls of eval are nested too deeply');
      return;
    }
    if (text.includes('\0')) this.refuse('the file holds a NUL character');
    this.hasSideEffects ||= /\$[({](?:eval|error)\s/.test(text);
    const lines = new LineReader(text.replaceAll('\0', ' '), this.dialect);
    const conditions = new Conditions(this.dialect, this.expander, this.refuse, this.frames.at(-1)?.conditions.doubt);
    const frame: Frame = { lines, conditions, place: () => placeAt(lines.offset) };
    this.frames.push(frame);
    for (let parts = lines.read(); parts; parts = lines.read()) {
      if (this.frames.length === 1) this.offset = lines.offset;
      const first = parts[0][0];
      if (frame.open && (first === '\t' || (first === ' ' && this.dialect.spacesIndent))) this.command(frame, parts);
      else if (first !== undefined || parts.length > 1) this.statement(frame, parts);
    }
    conditions.finish();
    this.frames.pop();
  }

  private command({ lines, conditions, open }: Frame, parts: readonly string[]): void {
    const { name } = this.dialect;
    let text = (name === 'nmake' ? lines.withInlineFiles(joinNmakeLines(parts)) : joinRecipe(parts)).slice(1);
    if (name === 'mms') text = text.replaceAll('\\\n', '');
    if (conditions.isSkipping || !open) return;
    // Without the doubtful rule, this command would join the one before it.
    if (open.doubt !== undefined && open.doubt !== conditions.doubt) this.refuse(open.doubt);
    open.rule.recipe.push({ text, offset: this.offset, doubt: conditions.doubt });
  }

  private statement(frame: Frame, parts: readonly string[]): void {
    const { conditions } = frame;
    const isNmake = this.dialect.name === 'nmake';
    const whole = isNmake ? nmakeStatement(parts) : withoutComment(joinStatement(parts), this.dialect);
    if (whole === undefined && !conditions.isSkipping) this.refuse(onlyMakeKnows("this use of '^'"));
    const line = trimStart(whole ?? '');
    if (line === '') return;
    const isOtherDirective = isNmake && line[0] === '!';
    let assignment = isOtherDirective ? undefined : assignmentIn(line);
    if (assignment?.isBlock) assignment = { ...assignment, value: this.block(frame.lines) };
    if ((!assignment && conditions.take(line)) || conditions.isSkipping) return;
    frame.open = undefined;
    const { doubt } = conditions;
    const directive = this.dialect.name === 'make' ? DIRECTIVE.exec(line) : null;
    if (isNmake && line !== whole) this.refuse(makeStops('this command, which follows no rule'));
    else if (assignment) this.assignment(assignment, doubt);
    else if (directive) this.directive(directive[1], line.slice(directive[0].length), doubt);
    else if (isOtherDirective) this.refuse(onlyMakeKnows(`'${line}'`));
    else if (parts[0][0] === '\t' && this.dialect.name === 'make')
      this.refuse(makeStops('this command, which follows no rule'));
    else this.rule(frame, parts, line);
  }

  /** The lines up to the `endef` that closes a `define`. */
  private block(lines: LineReader): string {
    const body: string[] = [];
    let depth = 1;
    for (let parts = lines.read(); parts; parts = lines.read()) {
      const line = joinStatement(parts);
      const keyword = /^(?!\t)[ \t]*(define|endef)(?:[ \t]|$)/.exec(line)?.[1];
      if (keyword) depth += keyword === 'define' ? 1 : -1;
      if (depth === 0) return body.join('\n');
      body.push(line);
    }
    this.refuse(makeStops("the end of the file, where an 'endef' is missing"));
    return '';
  }

  /** For text on which the rest of the reading depends. */
  private examine(text: string): string {
    const [result, unread] = this.expander.watching(() => this.expander.examine(text));
    if (unread !== undefined) this.refuse(unread);
    return result;
  }

  private assignment(written: WrittenAssignment, doubt: string | undefined): void {
    const name = this.examine(written.name);
    const isNmake = this.dialect.name === 'nmake';
    const { modifiers } = written;
    const value = isNmake ? withEarlierValue(this.expander.variables, name, written.value) : written.value;
    const oddity = isNmake ? oddAssignment({ ...written, name }) : undefined;
    if (oddity !== undefined) this.refuse(oddity);
    const isHarmless = name === 'MAKEFLAGS' && HARMLESS_FLAGS.test(value);
    if (
      !/^[^ \t\n@<^+?*%|][^ \t\n]*$/.test(name) ||
      modifiers.includes('private') ||
      (STEERS_MAKE.test(name) && !isHarmless)
    ) {
      this.refuse(onlyMakeKnows(`'${[...modifiers, name, written.operator].join(' ')}'`));
    }
    const unread = assign(this.expander, { ...written, name, value }, this.offset, doubt);
    if (unread !== undefined && this.hasSideEffects) this.refuse(unread);
    if (modifiers.includes('export')) this.setExported(name, true, doubt);
  }

  private setExported(name: string, isExported: boolean, doubt: string | undefined): void {
    const { variables } = this.expander;
    if (doubt !== undefined) this.refuse(doubt);
    if (variables.inForce(name) === undefined) {
      variables.set(name, { text: '', isSimple: true, origin: 'file', assignments: [] });
    }
    variables.exported.set(name, isExported);
  }

  private directive(keyword: string, argument: string, doubt: string | undefined): void {
    if (keyword.endsWith('include')) {
      for (const path of this.dialect.names(this.examine(argument)))
        this.include(withoutLeadingDot(path), keyword === 'include');
    } else if (keyword.endsWith('export') && trim(argument) !== '') {
      for (const name of bareWords(this.examine(argument))) this.setExported(name, keyword === 'export', doubt);
    } else this.refuse(onlyMakeKnows(`'${trim(`${keyword} ${argument}`)}'`));
  }

  private include(path: string, isNeeded: boolean): void {
    if (path.startsWith(OWN_FOLDER)) return;
    const isDepfile = !isNeeded && path.endsWith('.d');
    this.inclusions.push({ path, place: this.here(), isDepfile });
    if (isDepfile) return;
    const { read } = this.surroundings;
    const isPlain = !/[*?[]|^~/.test(path);
    const text = isPlain ? read?.(path) : undefined;
    if (text !== undefined) this.readFile(new Source(path, text));
    else if (!read || !isPlain) this.refuse(onlyMakeKnows(`'include ${path}'`));
    else if (isNeeded) this.refuse(`the included file ${path} is not there to read`);
  }

  private rule(frame: Frame, parts: readonly string[], line: string): void {
    const { dialect, offset } = this;
    const { doubt } = frame.conditions;
    // After a semicolon comes a command, in which continuations and `#` are the shell's.
    const whole = dialect.name === 'make' && line.includes(';') ? parts.join('\\\n') : '';
    const semicolon = findActive(whole, ';');
    const head = semicolon < 0 ? line : withoutComment(joinStatement(whole.slice(0, semicolon).split('\\\n')), dialect);
    const colon = ruleColon(head, dialect);
    if (colon < 0) {
      const text = trim(this.examine(line));
      if (text === '') return;
      this.refuse(
        text.includes(':')
          ? onlyMakeKnows(`'${line}', a rule from an expansion,`)
          : makeStops(`'${line}', which is neither a rule nor an assignment`),
      );
      return;
    }
    const opened = readRuleLine(this, { text: head, colon, offset, doubt });
    if (!opened) return;
    const { rule, outputs } = opened;
    if (rule.unread !== undefined && rule.unread !== doubt && this.hasSideEffects) this.refuse(rule.unread);
    if (semicolon >= 0) rule.recipe.push({ text: joinRecipe(whole.slice(semicolon + 1).split('\\\n')), offset, doubt });
    frame.open = { rule, doubt };
    this.offerDefaultGoal(outputs, doubt);
  }

  private offerDefaultGoal(outputs: readonly string[], doubt: string | undefined): void {
    const { variables } = this.expander;
    if (variables.own('.DEFAULT_GOAL')?.text) return;
    const text = outputs.find((output) => output[0] !== '.' || output.includes('/'));
    if (text === undefined) return;
    variables.set('.DEFAULT_GOAL', { text, isSimple: true, origin: 'file', unread: doubt, assignments: [] });
  }
}
