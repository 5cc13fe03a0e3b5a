// Expands text as make does. What it cannot follow stays as it was written, and `unread` says why.

import type { ExpandedPiece } from '../../types/rule';
import { automaticName, automaticValue, type RuleContext } from './automatic';
import { callFunction, functionIn } from './calls';
import type { Dialect } from './dialects';
import { substituteEnds } from './functions';
import { hasMarks, marksIn, markText, PER_RUN_VARIABLES, settleMarks } from './marks';
import { closingBracket } from './references';
import { makeStops, onlyMakeKnows, type Variable, type Variables } from './variables';

const LONGEST_TEXT = 64 << 20;
const DEEPEST = 300;
const MOST_REFERENCES = 5_000_000;
const SHELL_NAME = /^[A-Za-z_]\w*$/;

export class Expander {
  /** The first reason that was met since `watching` began. */
  private unread: string | undefined;
  /** The rule whose recipe is being expanded. */
  rule: RuleContext | undefined;
  /** Reads text as a part of the Makefile. There is none once the file has been read. */
  evaluate: ((text: string) => void) | undefined;
  /** Hears of an error that ends make's reading of the file, whatever becomes of the text. */
  stop: ((reason: string) => void) | undefined;
  /** The names that have a value of their own for some output. */
  readonly specific = new Set<string>();
  /** The variables of `foreach` and `call`. */
  locals: ReadonlyMap<string, string> | undefined;
  private readonly cache = new Map<string, string>();
  private cacheVersion = 0;
  /** Counts the references whose value cannot be kept for another rule. */
  volatile = 0;
  private readonly expanding = new Set<string>();
  private depth = 0;
  private references = 0;

  constructor(
    private readonly dialect: Dialect,
    readonly variables: Variables,
    readonly folder: string | undefined,
  ) {}

  /** Gives what `work` gives, and the first reason why make may differ. */
  watching<T>(work: () => T): [result: T, unread: string | undefined] {
    const outer = this.unread;
    this.unread = undefined;
    const result = work();
    const { unread } = this;
    this.unread = outer;
    return [result, unread];
  }

  get isUnread(): boolean {
    return this.unread !== undefined;
  }

  leave(text: string, reason: string = onlyMakeKnows(text)): string {
    this.volatile++;
    this.unread ??= reason;
    if (reason.startsWith(makeStops(''))) this.stop?.(reason);
    return text;
  }

  /** Text from the environment stays a mark. `pieces` gathers the stretches. */
  expand(text: string, pieces?: ExpandedPiece[]): string {
    let result = '';
    let from = 0;
    for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', from)) {
      const end = this.referenceEnd(text, at);
      const plain = text.slice(from, at);
      const reference = text.slice(at, end < 0 ? undefined : end);
      const value =
        end < 0 ? this.leave(reference, makeStops(`${reference}, which is never closed`)) : this.reference(reference);
      if (pieces) this.gather(pieces, plain, reference, value);
      result += plain + value;
      from = at + reference.length;
      if (result.length > LONGEST_TEXT) return this.leave(reference, `${reference} is too long`);
    }
    if (pieces && from < text.length) pieces.push({ text: text.slice(from) });
    return result + text.slice(from);
  }

  /** For text that something is decided by. */
  examine(text: string): string {
    return this.settle(this.expand(text));
  }

  settle(text: string): string {
    if (!hasMarks(text)) return text;
    for (const { name } of marksIn(text)) this.variables.noteExamined(name);
    return settleMarks(text, this.variables.env);
  }

  value(name: string): string {
    if (this.cacheVersion !== this.variables.version) {
      this.cache.clear();
      this.cacheVersion = this.variables.version;
    }
    const known = (this.locals ?? this.cache).get(name);
    if (known !== undefined) return known;
    const automatic = automaticName(name, this.dialect);
    if (automatic !== undefined) {
      this.volatile++;
      if (this.dialect.name === 'nmake' && name[0] === '<' && !this.rule?.isInferred)
        return this.leave('$<', onlyMakeKnows('$<, outside an inference rule,'));
      return this.rule ? automaticValue(automatic, this.rule, this.dialect) : '';
    }
    if (this.expanding.has(name))
      return this.leave(`$(${name})`, makeStops(`the variable ${name}, which refers to itself`));
    const { volatile, cacheVersion } = this;
    this.expanding.add(name);
    const value = this.globalValue(name);
    this.expanding.delete(name);
    if (this.volatile === volatile && !this.locals && cacheVersion === this.variables.version) {
      this.cache.set(name, value);
    }
    return value;
  }

  /** For the functions and conditions that ask about a variable, and not for its expansion. */
  inspect(name: string): Variable | undefined {
    if (PER_RUN_VARIABLES.has(name)) this.variables.noteExamined(name);
    const variable = this.variables.inForce(name);
    this.checkValue(name, variable);
    return variable;
  }

  contentOf(variable: Variable | undefined): string {
    return !variable || variable.isSimple ? (variable?.text ?? '') : this.expand(variable.text);
  }

  private checkValue(name: string, variable: Variable | undefined): void {
    if (variable?.unread) this.leave('', variable.unread);
    if (!this.specific.has(name)) return;
    this.volatile++;
    if (this.rule?.specific?.has(name)) this.leave('', onlyMakeKnows(`${name}, a variable set for one target,`));
  }

  private globalValue(name: string): string {
    const { variables } = this;
    const isOpen = variables.isOpen(name);
    const fromEnvironment = isOpen ? variables.env.get(name) : undefined;
    const isMarked = isOpen ? SHELL_NAME.test(name) : PER_RUN_VARIABLES.has(name);
    // Make expands the environment's values too, and cuts commands at their line breaks.
    if (this.dialect.name !== 'make' || !isMarked || /[$\n]/.test(fromEnvironment ?? '')) {
      if (name.startsWith('MMS$')) return this.leave(`$(${name})`);
      return this.contentOf(this.inspect(name));
    }
    const own = variables.own(name);
    const [fallback, unread] = this.watching(() => {
      this.checkValue(name, own);
      return this.settle(this.contentOf(own));
    });
    if (unread !== undefined || fallback.includes('\n')) return this.contentOf(this.inspect(name));
    return markText({ name, fallback, isDefined: !isOpen });
  }

  /** -1 if it is never closed. */
  private referenceEnd(text: string, at: number): number {
    const next = text[at + 1];
    const isMake = this.dialect.name === 'make';
    if (next === '(' || (next === '{' && isMake)) return closingBracket(text, at + 1) + 1 || -1;
    if (next === undefined) return at + 1;
    if (isMake) return at + 2;
    if (text.startsWith('**', at + 1)) return at + 3;
    // To MMS a `$` with no bracket is text, as in `SYS$OUTPUT`.
    return this.dialect.name === 'mms' && !'@<+?*'.includes(next) ? at + 1 : at + 2;
  }

  private reference(written: string): string {
    if (written === '$$' || written === '$') return '$';
    if (++this.references > MOST_REFERENCES) return this.leave(written, `${written} takes too long to expand`);
    if (this.depth >= DEEPEST) return this.leave(written, `${written} is nested too deeply`);
    const isBracketed = written.length > 2 && written[1] !== '*';
    const inside = isBracketed ? written.slice(2, -1) : written.slice(1);
    this.depth++;
    const value = isBracketed && /[\s$:]/.test(inside) ? this.computed(written, inside) : this.value(inside);
    this.depth--;
    return value;
  }

  private computed(written: string, inside: string): string {
    const [value, unread] = this.watching(() => {
      const call = functionIn(inside);
      if (this.dialect.name === 'nmake' && /^[^:]*\s/.test(inside)) return undefined;
      if (call === undefined) return this.named(this.examine(inside));
      return this.dialect.name === 'make' ? callFunction(this, call, inside, written[1]) : undefined;
    });
    return value === undefined || unread !== undefined ? this.leave(written, unread) : value;
  }

  private named(name: string): string | undefined {
    const parts = /^([^:]*):([^=]*)=(.*)$/s.exec(name);
    if (!parts) return this.value(name);
    const [, variable, from, to] = parts;
    const value = this.settle(this.value(variable));
    return this.dialect.name === 'nmake' ? value.replaceAll(from, () => to) : substituteEnds(value, from, to);
  }

  private gather(pieces: ExpandedPiece[], plain: string, reference: string, value: string): void {
    if (plain !== '') pieces.push({ text: plain });
    const text = settleMarks(value, this.variables.env);
    const name = /^\$(?:[({]([^\s$:]+)[)}]|([^$({]+))$/.exec(reference);
    if (/^\$\$?$/.test(reference)) pieces.push({ text });
    else pieces.push(name ? { text, variable: name[1] ?? name[2], reference } : { text, reference });
  }
}
