// Evaluates the expanded operand of an `#if`, parts of which may be unknown.

import { calculate, type Integer, integer, readNumber, truth } from './arithmetic';
import { ALWAYS, type Condition, type Conditions, NEVER, TooComplex } from './conditions';
import { closingAt, Malformed, type Token, union } from './expand';

export interface Value {
  /** If it is known. */
  readonly number: Integer | undefined;
  /** Where it is surely not zero, and where it may be. */
  readonly surely: Condition;
  readonly possibly: Condition;
  /** The unknown macros that keep those two apart. */
  readonly unknown: readonly string[];
  /** The macros that decided it. */
  readonly deciders: readonly string[];
}

/** Gives the values of what is not plain arithmetic. */
export interface Operands {
  defined(name: string): Value;
  /** A name that is left after expansion, with the tokens between its parentheses if it has any. */
  name(token: Token, operand: readonly Token[] | undefined): Value;
  character(text: string): Value;
}

const PRECEDENCE = new Map(
  [',', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level] as const),
  ),
);
const DEEPEST = 500;

export function known(number: Integer, deciders: readonly string[] = []): Value {
  const holds = number.value === 0n ? NEVER : ALWAYS;
  return { number, surely: holds, possibly: holds, unknown: [], deciders };
}

export function unknownValue(unknown: readonly string[], deciders: readonly string[] = unknown): Value {
  return { number: undefined, surely: NEVER, possibly: ALWAYS, unknown, deciders };
}

/** A value that is 0 or 1. */
export function logical(
  surely: Condition,
  possibly: Condition,
  unknown: readonly string[],
  deciders: readonly string[],
): Value {
  if (surely === ALWAYS || possibly === NEVER) return known(truth(surely === ALWAYS), deciders);
  return { number: undefined, surely, possibly, unknown: surely === possibly ? [] : unknown, deciders };
}

export class Evaluator {
  private at: number = 0;
  private depth: number = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly conditions: Conditions,
    private readonly operands: Operands,
  ) {}

  evaluate(): Value {
    const value = this.binary(0, true);
    if (this.at < this.tokens.length)
      throw new Malformed(`an operator is missing before '${this.tokens[this.at].text}'`);
    return value;
  }

  /** `isReached` is false in an operand that may be passed over, where dividing by zero is no fault. */
  private binary(lowest: number, isReached: boolean): Value {
    let left = this.unary(isReached);
    for (;;) {
      const operator = this.tokens[this.at]?.text;
      const level = PRECEDENCE.get(operator);
      if (level === undefined || level < lowest) return left;
      this.at++;
      const ifTrue = isReached && left.surely === ALWAYS;
      const ifFalse = isReached && left.possibly === NEVER;
      if (operator === '?') {
        const then = this.nested(() => this.binary(0, ifTrue));
        this.expect(':');
        left = this.choose(
          left,
          then,
          this.nested(() => this.binary(level, ifFalse)),
        );
      } else if (operator === '&&') left = this.both(left, this.binary(level + 1, ifTrue));
      else if (operator === '||') left = this.not(this.both(this.not(left), this.not(this.binary(level + 1, ifFalse))));
      else if (operator === ',') left = this.binary(level + 1, isReached);
      else left = this.combine(operator, left, this.binary(level + 1, isReached), isReached);
    }
  }

  private nested(read: () => Value): Value {
    if (++this.depth > DEEPEST) throw new TooComplex('the expression is nested too deeply');
    const value = read();
    this.depth--;
    return value;
  }

  private unary(isReached: boolean): Value {
    const token = this.tokens[this.at++];
    if (!token) throw new Malformed('a value is missing at the end');
    const { kind, text } = token;
    if (kind !== 'mark') {
      const value = this.primary(token);
      return { ...value, deciders: union(token.from, value.deciders) };
    }
    if (text === '(') {
      const value = this.nested(() => this.binary(0, isReached));
      this.expect(')');
      return value;
    }
    if (!['!', '~', '+', '-'].includes(text)) throw new Malformed(`a value is missing before '${text}'`);
    const operand = this.nested(() => this.unary(isReached));
    if (text === '!') return this.not(operand);
    return this.combine(text === '~' ? '^' : text, known(integer(text === '~' ? -1n : 0n, false)), operand, isReached);
  }

  private primary(token: Token): Value {
    const { tokens, operands } = this;
    if (token.kind === 'number') return known(readNumber(token.text));
    if (token.kind === 'literal') return operands.character(token.text);
    const hasParentheses = tokens[this.at]?.text === '(';
    if (token.kind === 'name' && token.text === 'defined') {
      if (hasParentheses) this.at++;
      const name = tokens[this.at++];
      if (name?.kind !== 'name') throw new Malformed("'defined' needs the name of a macro");
      if (hasParentheses) this.expect(')');
      return operands.defined(name.text);
    }
    if (!hasParentheses) return operands.name(token, undefined);
    const open = this.at;
    this.at = closingAt(tokens, open) + 1;
    return operands.name(token, tokens.slice(open + 1, this.at - 1));
  }

  private expect(text: string): void {
    if (this.tokens[this.at++]?.text !== text) throw new Malformed(`a '${text}' is missing`);
  }

  private not({ surely, possibly, unknown, deciders }: Value): Value {
    return logical(this.conditions.not(possibly), this.conditions.not(surely), unknown, deciders);
  }

  private both(left: Value, right: Value): Value {
    const { conditions } = this;
    const alone = [left, right].find(({ possibly }) => possibly === NEVER);
    return logical(
      conditions.and(left.surely, right.surely),
      conditions.and(left.possibly, right.possibly),
      union(left.unknown, right.unknown),
      alone?.deciders ?? union(left.deciders, right.deciders),
    );
  }

  private choose(test: Value, then: Value, otherwise: Value): Value {
    if (test.surely !== ALWAYS && test.possibly !== NEVER) return this.unknownFrom([test, then, otherwise]);
    const taken = test.surely === ALWAYS ? then : otherwise;
    const deciders = union(test.deciders, taken.deciders);
    if (taken.number && then.number && otherwise.number) {
      return known(integer(taken.number.value, then.number.isUnsigned || otherwise.number.isUnsigned), deciders);
    }
    // The other branch still decides whether the result is unsigned, so only its truth carries over.
    return { ...taken, number: undefined, unknown: this.unknownFrom([then, otherwise]).unknown, deciders };
  }

  private combine(operator: string, left: Value, right: Value, isReached: boolean): Value {
    if (!left.number || !right.number) return this.unknownFrom([left, right]);
    const result = calculate(operator, left.number, right.number);
    if (!result && isReached) throw new Malformed('it divides by zero');
    const isUnsigned = left.number.isUnsigned || right.number.isUnsigned;
    return known(result ?? integer(0n, isUnsigned), union(left.deciders, right.deciders));
  }

  private unknownFrom(parts: readonly Value[]): Value {
    let unknown: readonly string[] = [];
    let deciders: readonly string[] = [];
    for (const part of parts) {
      unknown = union(union(unknown, part.unknown), this.conditions.rootsOf(part.surely));
      unknown = union(unknown, this.conditions.rootsOf(part.possibly));
      deciders = union(deciders, part.deciders);
    }
    return unknownValue(unknown, deciders);
  }
}
