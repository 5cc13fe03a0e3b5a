// Assignment in all its forms, and `local`.

import { assignList, assignListSlots, assignTo, sliceSlots, type Target, valuesOf } from '../runtime/containers';
import { hashFromPairs } from '../runtime/data';
import { localArray, localElement, localGlob, localHash, localScalar, localSlice, localValue } from '../runtime/local';
import { assignToGlob, globTarget } from '../runtime/methods';
import { type Glob, globValue, PerlArray, type Reference, Scalar, type Value } from '../runtime/values';
import {
  ARGUMENTS,
  type Assign,
  constant,
  type Expr,
  isListTarget,
  isVariable,
  type Lexical,
  type Modify,
  type Slice,
  sigilOf,
  unwrapped,
  type VariableExpr,
} from '../syntax/ast';
import type { Context } from './context';
import { applied, applied2, condition, failing, scalar, string } from './expressions';
import { byWant, joined, listOf } from './lists';
import { eitherWay } from './numbers';
import { operandFor, operation } from './operators';
import { NOTHING, type Step, type Wanted } from './pad';
import { flattened, isAlwaysNumber, isBitOperator, mayChangeVariables } from './shape';
import { alias, container, contentOf, globOf, goesOn, hashIn, lvalue, plainScalarSlot, writable } from './variables';

const PUNCTUATION_VARIABLE = /^main::[^\w]/;

/** Whether this `my` can simply be given its value as it is made. */
function isPlainDeclaration(c: Context, target: Expr): target is Lexical {
  if (target.kind !== 'lexical' || !target.declares) return false;
  return !target.variable.isState && !target.variable.sharedWithNamedSub && c.conditionalDepth === 0;
}

function isStateDeclaration(target: Expr | undefined): boolean {
  return target?.kind === 'lexical' && target.declares && target.variable.isState;
}

function once(c: Context, run: Step): Step {
  const mark = c.perClosure();
  return (pad) => {
    if (mark(pad).value) return undefined;
    mark(pad).value = 1;
    return run(pad);
  };
}

function assignable(c: Context, target: Expr): Step<Scalar> {
  return writable(c, target) ?? failing("Can't modify a value that is no variable");
}

/** Gives the Scalar assigned to. */
export function scalarAssignment(c: Context, { target, value }: Assign): Step<Scalar> {
  const { perl } = c;
  const get = scalar(c, value);
  const slot = plainScalarSlot(c, target);
  if (slot >= 0) return (pad) => assignTo(get(pad), pad.scalars[slot]);
  const isLocal = target.kind === 'local';
  const named = isLocal ? target.target : target;
  if (isVariable(named) && named.sigil === '*') {
    const glob = isLocal ? (localVariable(c, named) as Step<Glob>) : globOf(c, named);
    return (pad) => assignToGlob(perl, get(pad), glob(pad));
  }
  if (isPlainDeclaration(c, target)) {
    const { index } = c.declare(target.variable);
    return (pad) => {
      const variable = new Scalar(get(pad));
      pad.scalars[index] = variable;
      return variable;
    };
  }
  const variable = assignable(c, target);
  const assign: Step<Scalar> = (pad) => assignTo(get(pad), variable(pad));
  return isStateDeclaration(target) ? applied2((_, assigned) => assigned, once(c, assign), variable) : assign;
}

export function assignment(c: Context, expr: Assign, want: Wanted): Step {
  const { target } = expr;
  if (isListTarget(target)) {
    if (want === 'void') return listAssignmentStatement(c, expr);
    return byWant(
      want,
      () => applied(valuesOf, listAssignmentSlots(c, expr)),
      () => applied2(assignList, assignedList(c, expr), targetsOf(c, target)),
    );
  }
  if (target.kind === 'element' && sigilOf(expr.value) === '$' && mayChangeVariables(target.key)) {
    // In `$a[$i++] = $i` the variable is read last.
    return applied2((variable, given) => assignTo(given, variable).value, lvalue(c, target), scalar(c, expr.value));
  }
  if (target.kind === 'element' && target.container.sigil === '%') {
    const get = scalar(c, expr.value);
    const hash = hashIn(c, target.container, true);
    const key = string(c, target.key);
    return (pad) => {
      const given = get(pad);
      hash(pad).set(key(pad), given);
      return given;
    };
  }
  return want === 'void' ? scalarAssignment(c, expr) : contentOf(scalarAssignment(c, expr));
}

function assignedList(c: Context, { target, value }: Assign): Step<Value[]> {
  const source = unwrapped(value);
  if (source.kind === 'builtin' && source.name === 'split' && source.args.length === 2) {
    // `split` into n scalars stops after n + 1 fields, and so keeps empty ones.
    const targets = flattened([target]);
    if (!targets.some(isListTarget))
      return listOf(c, [{ ...source, args: [...source.args, constant(targets.length + 1)] }]);
  }
  return listOf(c, [value]);
}

export function listAssignmentSlots(c: Context, expr: Assign): Step<Scalar[]> {
  return applied2(assignListSlots, assignedList(c, expr), targetsOf(c, expr.target));
}

function listAssignmentStatement(c: Context, expr: Assign): Step {
  const targets = flattened([expr.target]);
  const first = targets.at(0);
  if (first && targets.length === 1 && isPlainDeclaration(c, first) && first.sigil !== '$') {
    return declaredContainer(first.sigil, c.declare(first.variable).index, assignedList(c, expr));
  }
  if (targets.every((target): target is Lexical => isPlainDeclaration(c, target) && target.sigil === '$')) {
    return declaredScalars(c, targets, expr);
  }
  const assign = applied2(assignList, assignedList(c, expr), targetsOf(c, expr.target));
  return isStateDeclaration(first) ? once(c, assign) : assign;
}

function declaredContainer(sigil: string, slot: number, list: Step<Value[]>): Step {
  return (pad) => {
    if (sigil === '@') pad.arrays[slot] = PerlArray.of(list(pad));
    else pad.hashes[slot] = hashFromPairs(list(pad));
    return undefined;
  };
}

function declaredScalars(c: Context, targets: readonly Lexical[], expr: Assign): Step {
  const slots = targets.map(({ variable }) => c.declare(variable).index);
  const source = unwrapped(expr.value);
  if (source.kind === 'global' && source.sigil === '@' && source.name === ARGUMENTS.name) {
    return (pad) => {
      for (let i = 0; i < slots.length; i++) pad.scalars[slots[i]] = new Scalar(pad.args.get(i));
      return undefined;
    };
  }
  const list = assignedList(c, expr);
  return (pad) => {
    const values = list(pad);
    for (let i = 0; i < slots.length; i++) pad.scalars[slots[i]] = new Scalar(values.at(i));
    return undefined;
  };
}

/** The Scalars and containers that a list assignment fills. */
function targetsOf(c: Context, target: Expr): Step<Target[]> {
  const { perl } = c;
  const asTarget = (glob: Step<Glob>): Step<Scalar> => applied((found) => globTarget(perl, found), glob);
  const each = (item: Expr): Step<Target | Target[]> => {
    if (item.kind === 'builtin' && item.name === 'undef') return () => undefined;
    if (item.kind === 'local') {
      const { target: inner } = item;
      if (inner.kind === 'list') return targetsOf(c, { ...inner, items: flattened([inner]).map(asLocal) });
      if (inner.kind === 'slice') return localizedSlice(c, inner);
      const variable = localVariable(c, inner);
      return sigilOf(inner) === '*' ? asTarget(variable as Step<Glob>) : (variable as Step<Target>);
    }
    if (item.kind === 'slice') return applied2(sliceSlots, container(c, item.container), listOf(c, [item.keys]));
    if (item.kind === 'ternary') {
      const [holds, yes, no] = [condition(c, item.test), targetsOf(c, item.yes), targetsOf(c, item.no)];
      return (pad) => (holds(pad) ? yes(pad) : no(pad));
    }
    if (sigilOf(item) === '*') return asTarget(globOf(c, item as VariableExpr));
    return isListTarget(item) ? container(c, item) : assignable(c, item);
  };
  return joined(flattened([target]).map(each));
}

function asLocal(target: Expr): Expr {
  return target.kind === 'builtin' ? target : { kind: 'local', target };
}

/** Gives the Scalar modified. */
export function modifiedVariable(c: Context, { operator, target, value, integer }: Modify): Step<Scalar> {
  const find = assignable(c, target);
  if (operator === '||' || operator === '&&' || operator === '//') {
    const get = c.conditionally(() => scalar(c, value));
    return (pad) => {
      const variable = find(pad);
      if (goesOn(operator, variable.value)) variable.value = get(pad);
      return variable;
    };
  }
  const operate = operation(operator, integer);
  if (isBitOperator(operator) && !isAlwaysNumber(value)) {
    const other = alias(c, value);
    return (pad) => {
      const variable = find(pad);
      variable.value = eitherWay(operate, variable, other(pad));
      return variable;
    };
  }
  const get = operandFor(c, operator, value);
  return (pad) => {
    const variable = find(pad);
    const operand = get(pad);
    variable.value = operate(variable.value, operand);
    return variable;
  };
}

export function modification(c: Context, expr: Modify, want: Wanted): Step {
  const { operator, target, value, integer } = expr;
  if (sigilOf(unwrapped(target)) !== '@')
    return want === 'void' ? modifiedVariable(c, expr) : contentOf(modifiedVariable(c, expr));
  if (operator !== 'x') return failing("Can't modify an array with this operator");
  const left: Expr = { kind: 'list', items: [target], parenthesized: true };
  return assignment(
    c,
    { kind: 'assign', target, value: { kind: 'binary', operator, left, right: value, integer } },
    want,
  );
}

function localizedSlice(c: Context, target: Slice): Step<Scalar[]> {
  const { perl } = c;
  c.block.usesLocal = true;
  return applied2(
    (from, keys) => localSlice(perl, from, keys),
    container(c, target.container),
    listOf(c, [target.keys]),
  );
}

/** Saves a variable until the block ends, and gives its stand-in: a Scalar, a container or a Glob. */
export function localVariable(c: Context, target: Expr): Step<Reference> {
  const { perl } = c;
  c.block.usesLocal = true;
  if (target.kind === 'element')
    return applied2(
      (from, key) => localElement(perl, from, key),
      container(c, target.container),
      scalar(c, target.key),
    );
  if (target.kind !== 'global' && target.kind !== 'dereference') return failing("Can't localize lexical variable");
  if (target.kind === 'global' && target.sigil === '@' && target.name === ARGUMENTS.name) {
    return (pad) => {
      const { args } = pad;
      perl.save(args, () => {
        pad.args = args;
      });
      pad.args = new PerlArray();
      return pad.args;
    };
  }
  if (target.kind === 'global' && target.sigil === '$' && PUNCTUATION_VARIABLE.test(target.name)) {
    return applied((variable) => localValue(perl, variable), lvalue(c, target));
  }
  const save = { $: localScalar, '@': localArray, '%': localHash, '*': localGlob, '&': localGlob }[target.sigil];
  return applied((glob) => save(perl, glob), globOf(c, target));
}

/** `local` with no assignment. */
export function localized(c: Context, target: Expr, want: Wanted): Step {
  if (sigilOf(target) === '*') return applied(globValue, localVariable(c, target) as Step<Glob>);
  if (!isListTarget(target)) return contentOf(localVariable(c, target) as Step<Scalar>);
  return applied2((_, nothing) => nothing, targetsOf(c, { kind: 'local', target }), NOTHING[want]);
}
