// Operators on objects whose class has `use overload`.

import type { Value } from './values';

export const NOT_OVERLOADED: unique symbol = Symbol('not overloaded');

type Outcome = Value | typeof NOT_OVERLOADED;

function tryHandler(operator: string, object: Value, other: Value, swapped: Value): Outcome {
  const blessed = typeof object === 'object' ? object.blessed : undefined;
  const handler = blessed?.findOverload(operator);
  if (blessed === undefined || handler === undefined) return NOT_OVERLOADED;
  const args = [object, other, swapped];
  if (typeof handler === 'string') return blessed.perl.callMethod(object, handler, args.slice(1), 1) as Value;
  return blessed.perl.invokeScalar(handler, args);
}

export function overloadedUnary(operator: string, operand: Value): Outcome {
  return tryHandler(operator, operand, undefined, '');
}

export function overloadedBinary(operator: string, left: Value, right: Value): Outcome {
  if (typeof left !== 'object' && typeof right !== 'object') return NOT_OVERLOADED;
  const outcome = tryHandler(operator, left, right, '');
  return outcome === NOT_OVERLOADED ? tryHandler(operator, right, left, 1) : outcome;
}
