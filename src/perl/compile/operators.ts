// Arithmetic, string and comparison operators.

import { type Binary, binary, type Expr, global, type Range, sigilOf } from '../syntax/ast';
import { type Context, literal, type Want } from './context';
import { byWant, condition, isAlwaysString, listOf, scalar } from './expressions';
import { lvalue } from './variables';

const HELPERS: Readonly<Record<string, string>> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '%': 'modulo',
  '**': 'power',
  '.': 'concat',
  x: 'repeatString',
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
  '<=>': 'compareNumbers',
  cmp: 'compareStrings',
};
const NUMERIC_TESTS: Readonly<Record<string, string>> = {
  '<': '<',
  '>': '>',
  '<=': '<=',
  '>=': '>=',
  '==': '===',
  '!=': '!==',
};
const STRING_TESTS: Readonly<Record<string, string>> = { lt: '<', gt: '>', le: '<=', ge: '>=' };
const SAME_UNDER_INTEGER: ReadonlySet<string> = new Set(['**', '.', 'x', 'cmp']);

export function operation(operator: string, left: string, right: string, integer: boolean): string {
  if (integer && !SAME_UNDER_INTEGER.has(operator)) return `R.integerOperation(${literal(operator)},${left},${right})`;
  return `R.${HELPERS[operator]}(${left},${right})`;
}

/** A JavaScript boolean, if the operator is a test. */
export function comparison(c: Context, { operator, left, right, integer }: Binary): string | undefined {
  if (HELPERS[operator]) return undefined;
  if (operator === 'xor') return `((${condition(c, left)})!==(${condition(c, right)}))`;
  const operands = `${scalar(c, left)},${scalar(c, right)}`;
  if (operator === 'eq' || operator === 'ne') return `${operator === 'ne' ? '!' : ''}R.equalStrings(${operands})`;
  if (STRING_TESTS[operator]) return `(R.stringOrder(${operands},${literal(operator)})${STRING_TESTS[operator]}0)`;
  if (integer) return `(R.integerOperation(${literal(operator)},${operands})===1)`;
  return `(R.numericOrder(${operands},${literal(operator)})${NUMERIC_TESTS[operator]}0)`;
}

export function isListRepetition({ operator, left }: Binary): boolean {
  return operator === 'x' && left.kind === 'list' && left.parenthesized;
}

export function mayChangeVariables(expr: Expr): boolean {
  if (expr.kind === 'list') return expr.items.some(mayChangeVariables);
  if (expr.kind === 'element') return mayChangeVariables(expr.key);
  if (expr.kind === 'binary') return mayChangeVariables(expr.right) || mayChangeVariables(expr.left);
  return expr.kind === 'step' || expr.kind === 'assign' || expr.kind === 'modify' || expr.kind === 'call';
}

export function binaryOperation(c: Context, expr: Binary, want: Want): string {
  const test = comparison(c, expr);
  if (test) return `(${test}?1:"")`;
  const { operator, left, right } = expr;
  if (isAlwaysString(expr)) return `(${scalar(c, left)}+${scalar(c, right)})`;
  const single = (): string => {
    if (sigilOf(left) !== '$' || left.kind === 'dereference' || !mayChangeVariables(right)) {
      return operation(operator, scalar(c, left), scalar(c, right), expr.integer);
    }
    // Perl reads a variable only when the operator needs it, after the other operand has run.
    const operand = c.temporary();
    return `(${operand}=${scalar(c, right)},${operation(operator, scalar(c, left), operand, expr.integer)})`;
  };
  if (!isListRepetition(expr)) return single();
  return byWant(want, () => `R.repeatList(${listOf(c, [left])},${scalar(c, right)})`, single);
}

export function stepHelper(operator: '++' | '--', prefix: boolean): string {
  if (operator === '++') return prefix ? 'R.increment' : 'R.postIncrement';
  return prefix ? 'R.decrement' : 'R.postDecrement';
}

export function step(c: Context, operator: '++' | '--', prefix: boolean, target: Expr): string {
  return `${stepHelper(operator, prefix)}(${lvalue(c, target)})`;
}

export function flipFlop(c: Context, { from, to, threeDots }: Range): string {
  // A constant stands for a line number of the input.
  const test = (end: Expr): string =>
    condition(c, end.kind === 'constant' ? binary('==', end, global('$', 'main::.')) : end);
  return `${c.persistent(c.perClosure, 'new R.FlipFlop()')}.step(()=>${test(from)},()=>${test(to)},${threeDots})`;
}
