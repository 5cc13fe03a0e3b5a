// Arithmetic, string and comparison operators.

import * as arithmetic from '../runtime/arithmetic';
import { int } from '../runtime/convert';
import { compareStrings, concat, equalStrings, repeatList, repeatString, stringOrder } from '../runtime/strings';
import type { Scalar, Value } from '../runtime/values';
import { type Binary, binary, type Expr, global, type Range, sigilOf } from '../syntax/ast';
import type { Context } from './context';
import { applied, applied2, condition, scalar, truthValue } from './expressions';
import { byWant, listOf } from './lists';
import { eitherWay, isStored, numeric } from './numbers';
import type { Step, Wanted } from './pad';
import { isAlwaysNumber, isBitOperator, isListRepetition, mayChangeVariables } from './shape';
import { alias, lvalue } from './variables';

type Operation = (left: Value, right: Value) => Value;

function plainOperation(operator: string): Operation | undefined {
  switch (operator) {
    case '.':
      return concat;
    case '+':
      return arithmetic.add;
    case '-':
      return arithmetic.subtract;
    case '*':
      return arithmetic.multiply;
    case '/':
      return arithmetic.divide;
    case '%':
      return arithmetic.modulo;
    case '**':
      return arithmetic.power;
    case 'x':
      return repeatString;
    case '&':
      return arithmetic.bitAnd;
    case '|':
      return arithmetic.bitOr;
    case '^':
      return arithmetic.bitXor;
    case '<<':
      return arithmetic.shiftLeft;
    case '>>':
      return arithmetic.shiftRight;
    case '<=>':
      return arithmetic.compareNumbers;
    case 'cmp':
      return compareStrings;
    default:
      return undefined;
  }
}

const SAME_UNDER_INTEGER: ReadonlySet<string> = new Set(['**', '.', 'x', 'cmp']);
const STRING_TESTS: ReadonlySet<string> = new Set(['eq', 'ne', 'lt', 'gt', 'le', 'ge']);

export function operation(operator: string, integer: boolean): Operation {
  const plain = plainOperation(operator) as Operation;
  if (!integer || SAME_UNDER_INTEGER.has(operator)) return plain;
  if (!isBitOperator(operator)) return (a, b) => arithmetic.integerOperation(operator, a, b);
  return (a, b) => (arithmetic.areTexts(a, b, operator) ? plain(a, b) : arithmetic.integerOperation(operator, a, b));
}

/** Compiles an operand of an operator that is no test. The left one of `x` is text all the same. */
export function operandFor(c: Context, operator: string, operand: Expr): Step<Value> {
  return operator === '.' || operator === 'cmp' ? scalar(c, operand) : numeric(c, operand);
}

/** If the operator is a test. */
export function comparison(c: Context, { operator, left, right, integer }: Binary): Step<boolean> | undefined {
  if (plainOperation(operator)) return undefined;
  if (operator === 'xor') return applied2((x, y) => x !== y, condition(c, left), condition(c, right));
  const isTextual = STRING_TESTS.has(operator);
  const operand = isTextual ? scalar : numeric;
  const a = operand(c, left);
  const b = operand(c, right);
  if (operator === 'eq') return (pad) => equalStrings(a(pad), b(pad));
  if (operator === 'ne') return (pad) => !equalStrings(a(pad), b(pad));
  if (integer && !isTextual) return (pad) => arithmetic.integerOperation(operator, a(pad), b(pad)) === 1;
  const order = isTextual ? stringOrder : arithmetic.numericOrder;
  switch (operator) {
    case '<':
    case 'lt':
      return (pad) => order(a(pad), b(pad), operator) < 0;
    case '>':
    case 'gt':
      return (pad) => order(a(pad), b(pad), operator) > 0;
    case '<=':
    case 'le':
      return (pad) => order(a(pad), b(pad), operator) <= 0;
    case '>=':
    case 'ge':
      return (pad) => order(a(pad), b(pad), operator) >= 0;
    case '==':
      return (pad) => order(a(pad), b(pad), operator) === 0;
    default:
      return (pad) => order(a(pad), b(pad), operator) !== 0;
  }
}

export function binaryOperation(c: Context, expr: Binary, want: Wanted): Step {
  const test = comparison(c, expr);
  if (test) return truthValue(test);
  if (!isListRepetition(expr)) return scalarOperation(c, expr);
  return byWant(
    want,
    () => applied2(repeatList, listOf(c, [expr.left]), numeric(c, expr.right)),
    () => scalarOperation(c, expr),
  );
}

function scalarOperation(c: Context, { operator, left, right, integer }: Binary): Step<Value> {
  const operate = operation(operator, integer);
  if (isBitOperator(operator) && !isAlwaysNumber(right) && !isAlwaysNumber(left)) {
    const [x, y] = [alias(c, left), alias(c, right)];
    return (pad) => eitherWay(operate, x(pad), y(pad));
  }
  const a = operator === 'x' ? scalar(c, left) : operandFor(c, operator, left);
  const b = operandFor(c, operator, right);
  if (sigilOf(left) !== '$' || left.kind === 'dereference' || !mayChangeVariables(right))
    return applied2(operate, a, b);
  // Perl reads a variable only when the operator needs it, after the other operand has run.
  return (pad) => {
    const operand = b(pad);
    return operate(a(pad), operand);
  };
}

export function negation(c: Context, operand: Expr): Step<Value> {
  if (!isStored(operand)) return applied(arithmetic.negate, scalar(c, operand));
  return applied((variable) => eitherWay(arithmetic.negate, variable, variable), alias(c, operand));
}

/** One end that is a number makes a number of the other. */
export function rangeEnds(c: Context, { from, to }: Range): [Step<Value>, Step<Value>] {
  const end = isAlwaysNumber(from) || isAlwaysNumber(to) ? numeric : scalar;
  return [end(c, from), end(c, to)];
}

export function stepOperation(operator: '++' | '--', prefix: boolean): (variable: Scalar) => Value {
  if (operator === '++') return prefix ? arithmetic.increment : arithmetic.postIncrement;
  return prefix ? arithmetic.decrement : arithmetic.postDecrement;
}

export function stepping(c: Context, operator: '++' | '--', prefix: boolean, target: Expr): Step<Value> {
  return applied(stepOperation(operator, prefix), lvalue(c, target));
}

/** `..` in scalar context. */
export function flipFlop(c: Context, { from, to, threeDots }: Range): Step<Value> {
  // A constant stands for a line number of the input.
  const test = (end: Expr): Step<boolean> =>
    condition(c, end.kind === 'constant' ? binary('==', end, global('$', 'main::.')) : end);
  const [opens, closes] = [test(from), test(to)];
  const counter = c.perClosure(0);
  return (pad) => {
    const passed = counter(pad);
    if (passed.value === 0 && !opens(pad)) return '';
    const count = int(arithmetic.increment(passed));
    if ((count === 1 && threeDots) || !closes(pad)) return count;
    passed.value = 0;
    return `${count}E0`;
  };
}
