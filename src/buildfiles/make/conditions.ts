// Follows `ifeq` and its like. Where a condition cannot be decided, every branch that may hold is read, in doubt.

import { bareWords, trim, trimEnd, trimStart } from '../../text/spaces';
import type { Dialect } from './dialects';
import type { Expander } from './expand';
import { splitArguments } from './references';
import { makeStops, onlyMakeKnows } from './variables';

interface Level {
  isSkipped: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
  hasElse: boolean;
  doubt: string | undefined;
}

/** `(a,b)`, or two quoted texts. */
function sidesOf(argument: string): string[] | undefined {
  if (argument[0] !== '(')
    return /^(["'])((?:(?!\1).)*)\1\s*(["'])((?:(?!\3).)*)\3$/.exec(argument)?.filter((_, at) => at === 2 || at === 4);
  const [left, right] = splitArguments(argument.slice(1), '(', 2);
  if (right === undefined || !right.endsWith(')')) return undefined;
  const isBalanced = splitArguments(`${right.slice(0, -1)},`, '(', Infinity).at(-1) === '';
  return isBalanced ? [trimEnd(left), trimStart(right.slice(0, -1))] : undefined;
}

export class Conditions {
  private readonly levels: Level[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly expander: Expander,
    private readonly refuse: (reason: string) => void,
    /** That of the place from which this text is included. */
    private readonly outerDoubt: string | undefined,
  ) {}

  get isSkipping(): boolean {
    return this.levels.at(-1)?.isSkipped ?? false;
  }

  /** Why the present line may or may not count. */
  get doubt(): string | undefined {
    return this.levels.at(-1)?.doubt ?? this.outerDoubt;
  }

  /** Says whether the line was a condition's. */
  take(line: string): boolean {
    const match = this.dialect.condition.exec(line);
    if (!match) return false;
    const keyword = match[1].toLowerCase();
    const argument = trim(match[2]);
    const opens = keyword !== 'endif' && !/^[!.]?\s*else/i.test(line);
    if (opens) this.levels.push({ isSkipped: true, isSettled: this.isSkipping, hasElse: false, doubt: this.doubt });
    const level = this.levels.at(-1);
    if (!level || (level.hasElse && keyword !== 'endif'))
      this.refuse(makeStops(`'${line}', which follows no condition`));
    else if (keyword === 'endif') this.levels.pop();
    else {
      level.hasElse = keyword === 'else';
      if (level.hasElse && argument !== '') this.refuse(onlyMakeKnows(`'${line}'`));
      this.enterBranch(level, keyword, argument, line);
    }
    return true;
  }

  finish(): void {
    if (this.levels.length > 0) this.refuse(makeStops("the end of the file, where an 'endif' is missing"));
  }

  private enterBranch(level: Level, keyword: string, argument: string, line: string): void {
    level.isSkipped = level.isSettled;
    if (level.isSettled) return;
    const [holds, unread] = this.expander.watching(() => keyword === 'else' || this.holds(keyword, argument));
    if (unread !== undefined) level.doubt ??= `'${trim(line)}' cannot be decided: ${unread}`;
    else if (holds === undefined) this.refuse(onlyMakeKnows(`'${trim(line)}'`));
    else [level.isSkipped, level.isSettled] = [!holds, holds];
  }

  private holds(keyword: string, argument: string): boolean | undefined {
    const { expander } = this;
    const isMake = this.dialect.name === 'make';
    if (keyword.endsWith('def')) {
      const [name = '', ...more] = bareWords(expander.examine(argument));
      if (more.length > 0 || expander.locals?.has(name)) return undefined;
      const variable = expander.inspect(name);
      const isDefined =
        this.dialect.name === 'nmake' ? variable !== undefined : expander.settle(variable?.text ?? '') !== '';
      return isDefined === (keyword === 'ifdef');
    }
    if (isMake) {
      const sides = sidesOf(argument)?.map((side) => expander.examine(side));
      return sides && (sides[0] === sides[1]) === (keyword === 'ifeq');
    }
    const text = expander.examine(argument);
    const [, left, operator, right] = /^"([^"]*)"\s*([!=]=)\s*"([^"]*)"$/.exec(text) ?? [];
    if (operator !== undefined) return (left === right) === (operator === '==');
    return /^\d+$/.test(text) ? Number(text) !== 0 : undefined;
  }
}
