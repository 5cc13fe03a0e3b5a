// The variables of one build.info: `$NAME`, `${NAME}` and `${NAME/old/new}`.

import { didYouMean } from '../../diagnostics/nearest';
import type { Line, Statement, VariableUse } from '../../types/graph-origins';
import type { Findings } from '../findings';
import { LIMITS } from '../limits';

export interface Expansion {
  readonly text: string;
  readonly uses: readonly VariableUse[];
}

export const NO_USES: readonly VariableUse[] = [];
const REFERENCE = /(?<!\\)\$(\{?)([A-Za-z]\w*)/g;

export class Variables {
  private readonly assignments = new Map<string, Statement>();
  /** The names that any branch assigns to, and the first use of each name that had no value. */
  private readonly named = new Set<string>();
  private readonly unset = new Map<string, Line>();
  private added = 0;

  constructor(private readonly findings: Findings) {}

  note(name: string): void {
    this.named.add(name);
  }

  warnOfUnset(): void {
    for (const [name, line] of this.unset) {
      if (this.named.has(name)) continue;
      const near = didYouMean(
        `$${name}`,
        [...this.named].map((known) => `$${known}`),
      );
      const message = `$${name} is set nowhere in this file, so it is empty`;
      const fix = near ?? `set it above this line, or write \\$${name} for a dollar sign`;
      this.findings.warn({ code: 'unset-variable', message, place: line.place(`$${name}`), fix });
    }
  }

  assign(name: string, assignment: Statement): void {
    this.assignments.set(name, assignment);
  }

  /** A variable that was never set is empty. */
  expand(written: string, line: Line): Expansion {
    if (!written.includes('$')) return { text: written, uses: NO_USES };
    const lastBrace = written.lastIndexOf('}');
    const uses: VariableUse[] = [];
    let text = '';
    let copied = 0;
    for (const { 0: head, 1: brace, 2: name, index } of written.matchAll(REFERENCE)) {
      let end = index + head.length;
      if (index < copied || (brace && end > lastBrace)) continue;
      const assignment = this.assignments.get(name);
      if (!assignment && !this.unset.has(name)) this.unset.set(name, line);
      let value = assignment?.value ?? '';
      if (brace) {
        const close = written.indexOf('}', end);
        value = this.substitute(value, written.slice(end, close), line);
        end = close + 1;
      }
      this.added += value.length;
      this.check(text.length + value.length, line);
      uses.push({ name, assignment, text: value });
      text += written.slice(copied, index) + value;
      copied = end;
    }
    return { text: text + written.slice(copied), uses };
  }

  /** `/old/new` replaces each `old`, which is plain text. Any other modifier does nothing. */
  private substitute(value: string, modifier: string, line: Line): string {
    // A slash behind a backslash ends `old` only if no other does.
    const slash = modifier.slice(1).search(/(?<!\\)\//) + 1 || modifier.lastIndexOf('/');
    if (modifier[0] !== '/' || slash <= 1) return value;
    const parts = value.split(modifier.slice(1, slash));
    const replacement = modifier.slice(slash + 1);
    this.check((parts.length - 1) * replacement.length, line);
    return parts.join(replacement);
  }

  private check(size: number, line: Line): void {
    const fix = 'look for a variable that is doubled again and again';
    if (size > LIMITS.valueSize) this.findings.limit(`this value grows past ${LIMITS.valueSize} bytes`, line, fix);
    if (this.added > LIMITS.expansion) {
      this.findings.limit(`variables add more than ${LIMITS.expansion} bytes to this file`, line, fix);
    }
  }
}
