// Most template fragments only look a setting up, like `!$disabled{asm}`. Those are worked out straight from the
// syntax tree, which is several times cheaper than compiling code that runs once.

import type { Interpreter } from '../interpreter';
import { bool, truthy } from '../runtime/convert';
import { equalStrings } from '../runtime/strings';
import type { Value } from '../runtime/values';
import type { Expr } from '../syntax/ast';

export type Lookup = (perl: Interpreter) => Value;

/** Leaves out `$1`, `%+` and the other variables that the compiler treats apart. */
const ORDINARY_NAME = /::[A-Za-z]\w*$/;

/** The expression as a function, if it is made only of constants, package variables and tests on them. */
export function asLookup(expr: Expr): Lookup | undefined {
  switch (expr.kind) {
    case 'constant':
      return () => expr.value;
    case 'list':
      return expr.items.length === 1 ? asLookup(expr.items[0]) : undefined;
    case 'global':
      return expr.sigil === '$' && ORDINARY_NAME.test(expr.name)
        ? (perl) => perl.glob(expr.name).scalar.value
        : undefined;
    case 'element': {
      const { container, key } = expr;
      if (container.kind !== 'global' || container.sigil !== '%' || !ORDINARY_NAME.test(container.name))
        return undefined;
      const text = key.kind === 'constant' ? key.value : undefined;
      return typeof text === 'string' ? (perl) => perl.glob(container.name).hash.get(text) : undefined;
    }
    case 'not': {
      const operand = asLookup(expr.operand);
      return operand && ((perl) => bool(!truthy(operand(perl))));
    }
    case 'logical':
    case 'binary': {
      const left = asLookup(expr.left);
      const right = left && asLookup(expr.right);
      return left && right && combined(expr.operator, left, right);
    }
    default:
      return undefined;
  }
}

function combined(operator: string, left: Lookup, right: Lookup): Lookup | undefined {
  if (operator === 'eq' || operator === 'ne') {
    return (perl) => bool(equalStrings(left(perl), right(perl)) === (operator === 'eq'));
  }
  if (operator !== '&&' && operator !== '||') return undefined;
  return (perl) => {
    const first = left(perl);
    return truthy(first) === (operator === '&&') ? right(perl) : first;
  };
}
