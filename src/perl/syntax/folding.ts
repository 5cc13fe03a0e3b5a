// Arithmetic on literals, done while parsing. Generators `eval` it by the thousand, and it then needs no compiling.

import * as arithmetic from '../runtime/arithmetic';
import { bool, type Numeric, truthy } from '../runtime/convert';
import type { Value } from '../runtime/values';
import { constant, type Expr, unwrapped } from './ast';

function numberIn(expr: Expr): Numeric | undefined {
  const inner = unwrapped(expr);
  if (inner.kind !== 'constant') return undefined;
  return typeof inner.value === 'number' || typeof inner.value === 'bigint' ? inner.value : undefined;
}

function compute(operator: string, a: Numeric, b: Numeric): Value {
  switch (operator) {
    case '+':
      return arithmetic.add(a, b);
    case '-':
      return arithmetic.subtract(a, b);
    case '*':
      return arithmetic.multiply(a, b);
    case '/':
      return arithmetic.divide(a, b);
    case '%':
      return arithmetic.modulo(a, b);
    case '&':
      return arithmetic.bitAnd(a, b);
    case '|':
      return arithmetic.bitOr(a, b);
    case '^':
      return arithmetic.bitXor(a, b);
    case '<<':
      return arithmetic.shiftLeft(a, b);
    case '>>':
      return arithmetic.shiftRight(a, b);
    case '<':
      return bool(a < b);
    case '>':
      return bool(a > b);
    default:
      return undefined;
  }
}

export function foldedBinary(operator: string, left: Expr, right: Expr, integer: boolean): Expr | undefined {
  const a = numberIn(left);
  const b = a === undefined ? undefined : numberIn(right);
  if (a === undefined || b === undefined) return undefined;
  // Dividing by zero is an error only if that code runs.
  if ((operator === '/' || operator === '%') && b < 1 && b > -1) return undefined;
  const result = compute(operator, a, b);
  if (result === undefined || Object.is(result, -0)) return undefined;
  return constant((integer ? arithmetic.integerOperation(operator, a, b) : result) as Numeric | string);
}

export function foldedTernary(test: Expr, yes: Expr, no: Expr): Expr | undefined {
  const decider = unwrapped(test);
  if (decider.kind !== 'constant' || yes.kind !== 'constant' || no.kind !== 'constant') return undefined;
  return truthy(decider.value) ? yes : no;
}
