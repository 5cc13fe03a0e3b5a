// Variables and elements: their values, the variables themselves, and references to them.

import type { Interpreter } from '../interpreter';
import { argumentSlot, type Container, elementSlot, lastIndexVariable, lastSlot } from '../runtime/containers';
import { truthy } from '../runtime/convert';
import { pairsOf } from '../runtime/data';
import {
  allNamedGroups,
  capturedTexts,
  MATCH_VARIABLE,
  matchOffsets,
  matchVariable,
  namedGroups,
  positionVariable,
} from '../runtime/matching';
import * as references from '../runtime/references';
import { stashOf } from '../runtime/stash';
import { bitsVariable, substringVariable } from '../runtime/strings';
import {
  type Glob,
  globValue,
  type PerlArray,
  type PerlHash,
  type Reference,
  Scalar,
  type Value,
} from '../runtime/values';
import {
  ARGUMENTS,
  type Dereference,
  type Element,
  type Expr,
  isListTarget,
  isVariable,
  type Lexical,
  sigilOf,
  TOPIC,
  unwrapped,
  type VariableExpr,
} from '../syntax/ast';
import { localVariable, modifiedVariable, scalarAssignment } from './assignment';
import { type Context, readSlot, writeSlot } from './context';
import { amount, applied, applied2, choice, constantly, failing, integer, scalar, string, value } from './expressions';
import { aliases, byWant, listOf, orLast } from './lists';
import { numeric } from './numbers';
import { stepOperation } from './operators';
import type { Step, Wanted } from './pad';
import { isOneThing, isSingle } from './shape';

/** The arrays and hashes that describe the last match. */
const MATCH_ARRAYS: ReadonlyMap<string, (perl: Interpreter) => PerlArray> = new Map([
  ['main::-', (perl: Interpreter) => matchOffsets(perl, 0)],
  ['main::+', (perl) => matchOffsets(perl, 1)],
  ['main::^CAPTURE', (perl) => capturedTexts(perl)],
]);
const MATCH_HASHES: ReadonlyMap<string, (perl: Interpreter) => PerlHash> = new Map([
  ['main::+', (perl: Interpreter) => namedGroups(perl)],
  ['main::^CAPTURE', (perl) => namedGroups(perl)],
  ['main::-', (perl) => allNamedGroups(perl)],
  ['main::^CAPTURE_ALL', (perl) => allNamedGroups(perl)],
]);

/** The name of `$1`, `$&` or the like. */
export function matchName(expr: Expr): string | undefined {
  if (expr.kind !== 'global' || expr.sigil !== '$' || !expr.name.startsWith('main::')) return undefined;
  const name = expr.name.slice('main::'.length);
  return MATCH_VARIABLE.test(name) ? name : undefined;
}

function matchValue({ perl }: Context, name: string): Step<Value> {
  const group = Number(name);
  return group > 0 ? () => perl.match?.groups[group] : () => matchVariable(perl, name);
}

/** Where the pad has a lexical scalar that the expression just names, or -1. Steps for the commonest code go by it. */
export function plainScalarSlot(c: Context, expr: Expr): number {
  return expr.kind === 'lexical' && expr.sigil === '$' && !expr.declares ? c.slotOf(expr.variable).index : -1;
}

/** The variable that `my` or `state` gives. */
function declaration(c: Context, { variable }: Lexical): Step<Reference> {
  const slot = c.declare(variable);
  const isEarly = c.conditionalDepth > 0 && !variable.isState;
  if (isEarly) c.madeEarly.push(variable);
  if (variable.isState || (isEarly && variable.sharedWithNamedSub)) return (pad) => readSlot(pad, slot);
  if (slot.sigil === '$' && !variable.sharedWithNamedSub) {
    return (pad) => {
      const made = new Scalar();
      pad.scalars[slot.index] = made;
      return made;
    };
  }
  const make = c.maker(variable);
  return (pad) => {
    const made = make();
    writeSlot(pad, slot, made);
    return made;
  };
}

/** The array of an `@` expression. With `vivify`, an undefined reference gets a new one. */
export function arrayIn(c: Context, written: Expr, vivify: boolean): Step<PerlArray> {
  const { perl } = c;
  const expr = unwrapped(written);
  if (expr.kind === 'local') return localVariable(c, expr.target) as Step<PerlArray>;
  if (expr.kind === 'lexical') {
    if (expr.declares) return declaration(c, expr) as Step<PerlArray>;
    const { index } = c.slotOf(expr.variable);
    return (pad) => pad.arrays[index];
  }
  if (expr.kind === 'global') {
    if (expr.name === ARGUMENTS.name) return (pad) => pad.args;
    const describe = MATCH_ARRAYS.get(expr.name);
    if (describe) return () => describe(perl);
    const glob = perl.glob(expr.name);
    return () => glob.array;
  }
  const { reference: inner, symbols: name } = expr as Dereference;
  const symbols = c.package(name);
  if (vivify && holdsReference(inner)) {
    const holder = lvalue(c, inner);
    return (pad) => references.vivifyArray(holder(pad), symbols);
  }
  const get = scalar(c, inner);
  return (pad) => references.arrayOf(get(pad), symbols);
}

/** The same for a `%` expression. */
export function hashIn(c: Context, written: Expr, vivify: boolean): Step<PerlHash> {
  const { perl } = c;
  const expr = unwrapped(written);
  if (expr.kind === 'local') return localVariable(c, expr.target) as Step<PerlHash>;
  if (expr.kind === 'lexical') {
    if (expr.declares) return declaration(c, expr) as Step<PerlHash>;
    const { index } = c.slotOf(expr.variable);
    return (pad) => pad.hashes[index];
  }
  if (expr.kind === 'global') {
    const describe = MATCH_HASHES.get(expr.name);
    if (describe) return () => describe(perl);
    if (expr.name.endsWith('::')) return () => stashOf(perl.package('main'), expr.name.slice(0, -2));
    const glob = perl.glob(expr.name);
    return () => glob.hash;
  }
  const { reference: inner, symbols: name } = expr as Dereference;
  const symbols = c.package(name);
  if (vivify && holdsReference(inner)) {
    const slot = plainScalarSlot(c, inner);
    if (slot >= 0) return (pad) => references.vivifyHash(pad.scalars[slot], symbols);
    const holder = lvalue(c, inner);
    return (pad) => references.vivifyHash(holder(pad), symbols);
  }
  const get = scalar(c, inner);
  return (pad) => references.hashOf(get(pad), symbols);
}

/** The array or hash of an expression that has to be one of them. */
export function container(c: Context, written: Expr): Step<Container> {
  const expr = unwrapped(written);
  const sigil = sigilOf(expr.kind === 'local' ? expr.target : expr);
  if (sigil === '@') return arrayIn(c, expr, true);
  return sigil === '%' ? hashIn(c, expr, true) : failing('Type of argument must be an array or a hash');
}

/** Whether the expression is a place where a new reference can be stored. */
function holdsReference(written: Expr): boolean {
  const expr = unwrapped(written);
  return expr.kind === 'element' || (sigilOf(expr) === '$' && !matchName(expr));
}

export function globOf(c: Context, expr: VariableExpr): Step<Glob> {
  if (expr.kind === 'global') return constantly(c.perl.glob(expr.name));
  if (expr.kind === 'lexical') return failing('Not a GLOB reference');
  return applied2(references.globOf, scalar(c, expr.reference), constantly(c.package(expr.symbols)));
}

export function variableValue(c: Context, expr: VariableExpr, want: Wanted): Step {
  switch (expr.sigil) {
    case '@': {
      const array = arrayIn(c, expr, false);
      return byWant(
        want,
        () => (pad) => array(pad).values(),
        () => (pad) => array(pad).items.length,
      );
    }
    case '%': {
      const hash = hashIn(c, expr, false);
      return byWant(
        want,
        () => (pad) => pairsOf(hash(pad)),
        () => (pad) => hash(pad).size,
      );
    }
    case '*':
      return applied(globValue, globOf(c, expr));
    default:
      return scalarValue(c, expr);
  }
}

function scalarValue(c: Context, expr: VariableExpr): Step<Value> {
  const slot = plainScalarSlot(c, expr);
  if (slot >= 0) return (pad) => pad.scalars[slot].value;
  const name = matchName(expr);
  if (name) return matchValue(c, name);
  if (expr.kind === 'global' && expr.sigil === '$') {
    const glob = c.perl.glob(expr.name);
    return () => glob.scalar.value;
  }
  return contentOf(expr.kind === 'dereference' ? referredScalar(c, expr) : lvalue(c, expr));
}

export function contentOf(variable: Step<Scalar>): Step<Value> {
  return (pad) => variable(pad).value;
}

function referredScalar(c: Context, expr: Dereference): Step<Scalar> {
  const get = scalar(c, expr.reference);
  const symbols = c.package(expr.symbols);
  return (pad) => references.scalarOf(get(pad), symbols);
}

/** `$-[0]` or `$+[0]`, which are known without the offsets of the groups. */
export function matchEdge({ perl }: Context, from: VariableExpr, key: Expr): Step<Value> | undefined {
  if (from.kind !== 'global' || from.sigil !== '@' || key.kind !== 'constant' || key.value !== 0) return undefined;
  if (from.name === 'main::-') return () => perl.match?.index;
  return from.name === 'main::+' ? () => perl.match?.end : undefined;
}

export function element(c: Context, { container: from, key }: Element): Step<Value> {
  if (from.sigil === '%') {
    const hash = hashIn(c, from, true);
    const written = key.kind === 'constant' ? key.value : undefined;
    if (typeof written === 'string') return (pad) => hash(pad).get(written);
    const name = string(c, key);
    return (pad) => hash(pad).get(name(pad));
  }
  const edge = matchEdge(c, from, key);
  if (edge) return edge;
  const array = arrayIn(c, from, true);
  const index = integer(c, key);
  return (pad) => array(pad).get(index(pad));
}

function elementVariable(c: Context, { container: from, key }: Element): Step<Scalar> {
  if (from.sigil !== '%') {
    const array = arrayIn(c, from, true);
    const index = integer(c, key);
    return (pad) => elementSlot(array(pad), index(pad));
  }
  const hash = hashIn(c, from, true);
  const name = string(c, key);
  return (pad) => hash(pad).slot(name(pad));
}

function scalarVariable(c: Context, expr: VariableExpr): Step<Scalar> | undefined {
  if (expr.kind === 'lexical') {
    const slot = plainScalarSlot(c, expr);
    return slot >= 0 ? (pad) => pad.scalars[slot] : (declaration(c, expr) as Step<Scalar>);
  }
  if (expr.kind === 'global') {
    if (matchName(expr)) return undefined;
    const glob = c.perl.glob(expr.name);
    return () => glob.scalar;
  }
  if (!holdsReference(expr.reference)) return referredScalar(c, expr);
  const holder = lvalue(c, expr.reference);
  const symbols = c.package(expr.symbols);
  return (pad) => references.vivifyScalar(holder(pad), symbols);
}

/** The Scalar that an expression names, if it names one. */
export function namedScalar(c: Context, written: Expr): Step<Scalar> | undefined {
  const expr = unwrapped(written);
  if (isVariable(expr)) return expr.sigil === '$' ? scalarVariable(c, expr) : undefined;
  switch (expr.kind) {
    case 'element':
      return elementVariable(c, expr);
    case 'slice':
      // Where one variable is wanted, a slice is its last element.
      return expr.withKeys ? undefined : applied2(lastSlot, container(c, expr.container), listOf(c, [expr.keys]));
    case 'lastIndex':
      return applied(lastIndexVariable, arrayIn(c, expr.array, true));
    case 'local':
      if (isListTarget(expr) || sigilOf(expr.target) === '*') return undefined;
      return localVariable(c, expr.target) as Step<Scalar>;
    case 'assign':
      return isListTarget(expr.target) ? undefined : scalarAssignment(c, expr);
    case 'modify':
      return sigilOf(unwrapped(expr.target)) === '@' ? undefined : modifiedVariable(c, expr);
    case 'step':
      return expr.prefix ? changed(lvalue(c, expr.target), stepOperation(expr.operator, true)) : undefined;
    case 'ternary':
      return choice(c, expr, (side) => lvalue(c, side));
    default:
      return undefined;
  }
}

function changed(find: Step<Scalar>, change: (variable: Scalar) => Value): Step<Scalar> {
  return (pad) => {
    const variable = find(pad);
    change(variable);
    return variable;
  };
}

/** The Scalar that writing to the expression changes, if there is one. */
export function writable(c: Context, written: Expr): Step<Scalar> | undefined {
  const expr = unwrapped(written);
  return partOfVariable(c, expr, lvalue) ?? namedScalar(c, expr);
}

/** A Scalar to write to: the one that the expression names, or else a temporary copy. */
export function lvalue(c: Context, expr: Expr): Step<Scalar> {
  return eitherVariable(c, expr, lvalue) ?? writable(c, expr) ?? copyOf(c, expr);
}

function copyOf(c: Context, expr: Expr): Step<Scalar> {
  const get = scalar(c, expr);
  return (pad) => new Scalar(get(pad));
}

/** Whether `&&`, `||` or `//` goes on to its right side after this value. */
export function goesOn(operator: string, left: Value): boolean {
  return operator === '//' ? left === undefined : truthy(left) === (operator === '&&');
}

/** `$x || $y` and `$x && $y` cannot be assigned to, but a loop or a reference gets the variable that they choose. */
function eitherVariable(c: Context, written: Expr, side: typeof lvalue): Step<Scalar> | undefined {
  const expr = unwrapped(written);
  if (expr.kind !== 'logical' || expr.operator === '//') return undefined;
  const { operator } = expr;
  const first = side(c, expr.left);
  const second = c.conditionally(() => side(c, expr.right));
  return (pad) => {
    const variable = first(pad);
    return goesOn(operator, variable.value) ? second(pad) : variable;
  };
}

/** `substr`, `vec` or `pos` as a variable. `whole` compiles the variable that it is a part of. */
function partOfVariable(c: Context, expr: Expr, whole: typeof lvalue): Step<Scalar> | undefined {
  if (expr.kind !== 'builtin') return undefined;
  const [target = TOPIC, offset, size] = expr.args;
  if (expr.name === 'pos') return applied2(positionVariable, constantly(c.perl), whole(c, target));
  if (expr.name !== 'vec' && (expr.name !== 'substr' || expr.args.length === 4)) return undefined;
  const partOf = expr.name === 'vec' ? bitsVariable : substringVariable;
  const variable = whole(c, target);
  const start = numeric(c, offset);
  const length = size ? amount(c, size) : constantly(undefined);
  return (pad) => partOf(variable(pad), start(pad), length(pad));
}

function elementAlias(c: Context, { container: from, key }: Element): Step<Scalar> {
  if (from.sigil === '%') return applied2(argumentSlot, hashIn(c, from, true), scalar(c, key));
  const written = key.kind === 'constant' ? key.value : undefined;
  // Small subs mostly pass on `$_[0]` and `$_[1]`.
  if (from.kind === 'global' && from.name === ARGUMENTS.name && typeof written === 'number' && written >= 0)
    return ({ args }) => (written < args.items.length && args.items[written]) || argumentSlot(args, written);
  const [find, indexOf] = [arrayIn(c, from, true), integer(c, key)];
  return (pad) => {
    const array = find(pad);
    const index = indexOf(pad);
    return (index >= 0 && index < array.items.length && array.items[index]) || argumentSlot(array, index);
  };
}

/** Like `lvalue`, for where Perl may only read: a missing element is not made until it is written. */
export function alias(c: Context, written: Expr): Step<Scalar> {
  const expr = unwrapped(written);
  if (expr.kind === 'element') return elementAlias(c, expr);
  if (expr.kind === 'ternary') return choice(c, expr, (side) => alias(c, side));
  if (expr.kind === 'logical') return eitherVariable(c, expr, alias) ?? copyOf(c, expr);
  // A `$` in a prototype puts `scalar` around the argument, which stays the caller's variable.
  if (expr.kind === 'builtin' && expr.name === 'scalar' && isSingle(expr.args[0])) return alias(c, expr.args[0]);
  const isCopied =
    expr.kind === 'lastIndex' || expr.kind === 'slice' || (expr.kind === 'builtin' && expr.name === 'pos');
  return (isCopied ? undefined : (partOfVariable(c, expr, alias) ?? namedScalar(c, expr))) ?? copyOf(c, expr);
}

export function reference(c: Context, operand: Expr, want: Wanted): Step {
  const { perl } = c;
  if (operand.kind === 'call' && operand.args === undefined) {
    const { callee } = operand;
    if (callee.kind !== 'dereference') return applied(references.referToSub, globOf(c, callee));
    return applied2(references.referToCode, scalar(c, callee.reference), () => perl.package(perl.callerPackage()));
  }
  if (operand.kind === 'list') {
    // `\(@a)` refers to each element, but `\(@a, @b)` to the two arrays.
    if (operand.items.length === 1 && !isSingle(operand.items[0])) return orLast(want, aliases(c, [operand]));
    return value(c, { ...operand, items: operand.items.map((item) => ({ kind: 'reference', operand: item })) }, want);
  }
  const sigil = sigilOf(operand.kind === 'local' ? operand.target : operand);
  if (sigil === '@' || sigil === '%') return container(c, operand);
  if (sigil === '*')
    return operand.kind === 'local' ? localVariable(c, operand.target) : globOf(c, operand as VariableExpr);
  return isOneThing(operand) ? lvalue(c, operand) : orLast(want, aliases(c, [operand]));
}
