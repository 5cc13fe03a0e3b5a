// Operands that are used as numbers. Perl remembers that use in the variable, and it decides what `&`, `++` and `..` do
// with the string from then on.

import { numericArguments } from '../format/sprintf';
import { rememberNumber } from '../runtime/convert';
import type { Scalar, Value } from '../runtime/values';
import { type BuiltinCall, builtin, type Element, type Expr, isListTarget, sigilOf, unwrapped } from '../syntax/ast';
import type { Context } from './context';
import { choice, integer, scalar, string } from './expressions';
import type { Step } from './pad';
import { flattened, isSingle } from './shape';
import { alias, arrayIn, hashIn, matchEdge, matchName, plainScalarSlot } from './variables';

/** Whether the expression reads a variable that outlasts it. */
export function isStored(written: Expr): boolean {
  const expr = unwrapped(written);
  if (expr.kind === 'ternary') return isStored(expr.yes) || isStored(expr.no);
  if (expr.kind === 'assign' || expr.kind === 'modify') return !isListTarget(expr.target);
  return expr.kind === 'element' || (sigilOf(expr) === '$' && !matchName(expr));
}

function used(variable: Scalar): Value {
  const { value } = variable;
  if (typeof value === 'string') rememberNumber(variable, value);
  return value;
}

export function numeric(c: Context, written: Expr): Step<Value> {
  const expr = unwrapped(written);
  const slot = plainScalarSlot(c, expr);
  if (slot >= 0) return (pad) => used(pad.scalars[slot]);
  if (!isStored(expr)) return scalar(c, expr);
  if (expr.kind === 'element') return numericElement(c, expr);
  if (expr.kind === 'ternary') return choice(c, expr, (side) => numeric(c, side));
  if (expr.kind === 'global') {
    const glob = c.perl.glob(expr.name);
    return () => used(glob.scalar);
  }
  const variable = alias(c, expr);
  return (pad) => used(variable(pad));
}

function numericElement(c: Context, { container, key }: Element): Step<Value> {
  if (container.sigil === '%') {
    const [find, keyOf] = [hashIn(c, container, true), string(c, key)];
    return (pad) => {
      const hash = find(pad);
      const name = keyOf(pad);
      const value = hash.get(name);
      if (typeof value === 'string') rememberNumber(hash.stored().get(name), value);
      return value;
    };
  }
  const edge = matchEdge(c, container, key);
  if (edge) return edge;
  const [find, indexOf] = [arrayIn(c, container, true), integer(c, key)];
  return (pad) => {
    const array = find(pad);
    const index = indexOf(pad);
    const value = array.get(index);
    if (typeof value === 'string') rememberNumber(array.items.at(index), value);
    return value;
  };
}

/** For an operator that works on text or on numbers: its result tells which it took its operands for. */
export function eitherWay(operate: (a: Value, b: Value) => Value, a: Scalar, b: Scalar): Value {
  const [x, y] = [a.value, b.value];
  const result = operate(x, y);
  if (typeof result === 'string') return result;
  if (typeof x === 'string') rememberNumber(a, x);
  if (typeof y === 'string') rememberNumber(b, y);
  return result;
}

/** The arguments of a builtin, with those marked that a literal format of `sprintf` or `printf` takes for numbers. */
export function withNumbersMarked({ name, args }: BuiltinCall): readonly Expr[] {
  if (name !== 'sprintf' && name !== 'printf') return args;
  const start = name === 'printf' ? 2 : 1;
  const format = args.at(start - 1);
  if (format?.kind !== 'constant') return args;
  const values = flattened(args.slice(start));
  if (!values.some(isStored)) return args;
  const numbers = numericArguments(String(format.value));
  // After a list, no argument's position is known.
  const firstList = values.findIndex((value) => !isSingle(value));
  const isMarked = (index: number): boolean => numbers.has(index) && (firstList < 0 || index < firstList);
  return [...args.slice(0, start), ...values.map((value, i) => (isMarked(i) ? builtin('as NUMBER', [value]) : value))];
}
