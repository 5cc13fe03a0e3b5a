// A value that is put together when its table is resolved: what `add`, `picker` and YAML's `append` stand for.

import type { Interpreter } from '../perl/interpreter';
import { refName, str, truthy } from '../perl/runtime/convert';
import type { Code, PerlHash, Value } from '../perl/runtime/values';

export interface Condition {
  readonly name: string;
  holds(perl: Interpreter): boolean;
}

export interface Operand {
  readonly value: Value;
  readonly how?: 'appended' | 'prepended';
  readonly condition?: Condition;
}

export interface Recipe {
  /** `inherited` stands for the parents' values. */
  readonly operands: readonly (Operand | 'inherited')[];
  /** `undefined` makes a list. So does any operand that is one. */
  readonly separator: string | undefined;
  /** Whether the last operand whose condition holds may be a `{ separator => ... }`. */
  readonly takesOptions?: boolean;
}

/** The recipe behind each sub that a helper returned. */
export const recipes = new WeakMap<Code, Recipe>();

export function buildTypeIs(name: string): Condition {
  return { name, holds: (perl) => str(perl.glob('main::config').hash.get('build_type')) === name };
}

export function featureIsOn(name: string): Condition {
  return { name, holds: (perl) => !truthy(perl.glob('main::disabled').hash.get(name)) };
}

export function isOptions(value: Value): value is PerlHash {
  return refName(value) === 'HASH';
}

export function separatorIn(options: PerlHash): string | undefined {
  const separator = options.get('separator');
  return separator === undefined ? undefined : str(separator);
}
