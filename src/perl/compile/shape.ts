// What the form of an expression tells of its value.

import { builtinNamed } from '../builtins/index';
import { type Binary, type Expr, isListTarget, isVariable, sigilOf, unwrapped } from '../syntax/ast';

const MAY_GIVE_LISTS: ReadonlySet<string> = new Set(
  'slice listSlice range call method match map grep sort do eval evalString'.split(' '),
);

export function isAlwaysString(expr: Expr): boolean {
  if (expr.kind === 'binary') return expr.operator === '.' && isAlwaysString(expr.right) && isAlwaysString(expr.left);
  return expr.kind === 'interpolation' || (expr.kind === 'constant' && typeof expr.value === 'string');
}

const GIVE_NUMBERS: ReadonlySet<string> = new Set('+ - * / % ** << >> <=>'.split(' '));

export function isBitOperator(operator: string): boolean {
  return operator === '&' || operator === '|' || operator === '^';
}

/** Overloading aside. */
export function isAlwaysNumber(written: Expr): boolean {
  const expr = unwrapped(written);
  if (expr.kind === 'constant') return typeof expr.value === 'number' || typeof expr.value === 'bigint';
  if (expr.kind !== 'binary') return expr.kind === 'lastIndex' || sigilOf(expr) === '@';
  if (isBitOperator(expr.operator)) return isAlwaysNumber(expr.right) || isAlwaysNumber(expr.left);
  return GIVE_NUMBERS.has(expr.operator);
}

/** Whether the expression gives exactly one value in list context, the same as in scalar context. */
export function isSingle(expr: Expr): boolean {
  switch (expr.kind) {
    case 'lexical':
    case 'global':
    case 'dereference':
      return expr.sigil !== '@' && expr.sigil !== '%';
    case 'list':
      return expr.items.length === 1 && isSingle(expr.items[0]);
    case 'ternary':
      return isSingle(expr.yes) && isSingle(expr.no);
    case 'logical':
      return isSingle(expr.right);
    case 'modify':
      return sigilOf(unwrapped(expr.target)) !== '@';
    case 'assign':
    case 'local':
      return !isListTarget(expr.target);
    case 'binary':
      return !isListRepetition(expr);
    case 'reference':
      return isOneThing(expr.operand);
    case 'builtin':
      return expr.name === 'delete' ? isSingle(expr.args[0]) : !builtinNamed(expr.name)?.contextual;
    default:
      return !MAY_GIVE_LISTS.has(expr.kind);
  }
}

/** Whether a backslash before the expression gives one reference. */
export function isOneThing(operand: Expr): boolean {
  if (operand.kind === 'call') return operand.args === undefined;
  if (operand.kind === 'local') return isOneThing(operand.target);
  return operand.kind !== 'list' && (sigilOf(operand) !== undefined || isSingle(operand));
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

const HOLD_NOTHING_NEW: ReadonlySet<string> = new Set(
  'constant word interpolation lexical global dereference element slice binary not anonymousSub literalData'.split(' '),
);

function mayHoldSomethingNew(expr: Expr): boolean {
  if (expr.kind === 'builtin' && expr.name === 'scalar') return mayHoldSomethingNew(expr.args[0]);
  return !HOLD_NOTHING_NEW.has(expr.kind);
}

/** Whether code may run while the list so far has the only reference to something, as in `(opened(1), opened(2))`. */
export function mayBeOnlyHolder(exprs: readonly Expr[]): boolean {
  if (exprs.length < 2) return false;
  const first = exprs.findIndex(mayHoldSomethingNew);
  return first >= 0 && exprs.findLastIndex((expr) => expr.kind !== 'constant' && !isVariable(expr)) > first;
}

export function flattened(exprs: readonly Expr[]): readonly Expr[] {
  if (!exprs.some((expr) => expr.kind === 'list')) return exprs;
  const flat: Expr[] = [];
  for (const expr of exprs) {
    if (expr.kind !== 'list') flat.push(expr);
    else for (const item of flattened(expr.items)) flat.push(item);
  }
  return flat;
}
