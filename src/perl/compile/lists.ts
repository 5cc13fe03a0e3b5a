// Expressions in list context: as values, as the variables themselves, and through `map`, `grep` and `sort`.

import { argumentSlots, asList, lastOf, pairSliceSlots, pairSlots, valueSlots, valuesOf } from '../runtime/containers';
import { truthy } from '../runtime/convert';
import { grepEqual, grepKey, grepList, mapList } from '../runtime/iteration';
import { sortStrings, sortWith } from '../runtime/sorting';
import { LIST, type Scalar, toScalars, type Value } from '../runtime/values';
import { type Expr, type Iterate, type Sort, sigilOf, TOPIC } from '../syntax/ast';
import { listAssignmentSlots } from './assignment';
import type { Context } from './context';
import { applied, choice, condition, scalar, value } from './expressions';
import type { Pad, Step, Wanted } from './pad';
import { flattened, isSingle, mayBeOnlyHolder } from './shape';
import { doBlock, innerBlock, iterated, soleExpression } from './statements';
import { alias, arrayIn, container, hashIn } from './variables';

/** Picks between the steps for list and for scalar context. */
export function byWant(want: Wanted, inList: () => Step, inScalar: () => Step): Step {
  if (want !== 'caller') return want === 'list' ? inList() : inScalar();
  const list = inList();
  const single = inScalar();
  return (pad) => (pad.want === LIST ? list(pad) : single(pad));
}

/** For a list whose value in scalar context is its last element. */
export function orLast(want: Wanted, list: Step<Value[]>): Step {
  if (want === 'caller') return (pad) => (pad.want === LIST ? list(pad) : lastOf(list(pad)));
  return want === 'scalar' ? (pad) => lastOf(list(pad)) : list;
}

/** For a list whose value in scalar context is its length. */
export function orCount(want: Wanted, list: Step<Value[]>): Step {
  if (want === 'caller') return (pad) => (pad.want === LIST ? list(pad) : list(pad).length);
  return want === 'scalar' ? (pad) => list(pad).length : list;
}

/** A new array of what the parts give, each of them one thing or an array of things. */
export function joined<T>(parts: readonly Step<T | T[]>[]): Step<T[]> {
  return (pad) => gather(parts, pad, []);
}

function gather<T>(parts: readonly Step<T | T[]>[], pad: Pad, all: T[]): T[] {
  for (let i = 0; i < parts.length; i++) {
    const given = parts[i](pad);
    if (!Array.isArray(given)) all.push(given);
    else for (let j = 0; j < given.length; j++) all.push(given[j]);
  }
  return all;
}

/** The same, where a handle in the first parts must stay open while the others run. */
function joinedAndHeld<T>({ perl }: Context, parts: readonly Step<T | T[]>[]): Step<T[]> {
  const { held } = perl.reachability;
  return (pad) => {
    const all: T[] = [];
    held.push(all);
    try {
      return gather(parts, pad, all);
    } finally {
      held.pop();
    }
  };
}

/** The same for parts that give one thing each. Most argument lists are short. */
function listed<T>(parts: readonly Step<T>[]): Step<T[]> {
  if (parts.length === 0) return () => [];
  const first = parts[0];
  if (parts.length === 1) return (pad) => [first(pad)];
  const second = parts[1];
  if (parts.length === 2) return (pad) => [first(pad), second(pad)];
  const third = parts[2];
  return parts.length === 3 ? (pad) => [first(pad), second(pad), third(pad)] : joined(parts);
}

/** A new array of the values of expressions in list context. */
export function listOf(c: Context, exprs: readonly Expr[]): Step<Value[]> {
  const flat = flattened(exprs);
  // Tables are mostly such lists.
  if (flat.every((expr) => expr.kind === 'constant')) {
    const constants: Value[] = flat.map((expr) => expr.value);
    return () => constants.slice();
  }
  const part = (expr: Expr): Step => value(c, expr, isSingle(expr) ? 'scalar' : 'list');
  if (mayBeOnlyHolder(flat)) return joinedAndHeld(c, flat.map(part));
  if (flat.every(isSingle)) return listed(flat.map((expr) => scalar(c, expr)));
  if (flat.length > 1) return joined(flat.map(part));
  const only = value(c, flat[0], 'list');
  return sigilOf(flat[0]) ? (only as Step<Value[]>) : (pad) => asList(only(pad));
}

/** A new array of the Scalars of a list, for loops and calls. */
export function aliases(c: Context, exprs: readonly Expr[]): Step<Scalar[]> {
  const flat = flattened(exprs);
  const part = (expr: Expr): Step<Scalar | Scalar[]> => (isSingle(expr) ? alias(c, expr) : manyAliases(c, expr));
  if (mayBeOnlyHolder(flat)) return joinedAndHeld(c, flat.map(part));
  if (flat.every(isSingle)) return listed(flat.map((expr) => alias(c, expr)));
  return flat.length === 1 ? manyAliases(c, flat[0]) : joined(flat.map(part));
}

function manyAliases(c: Context, expr: Expr): Step<Scalar[]> {
  if (sigilOf(expr) === '@') {
    const array = arrayIn(c, expr, true);
    return (pad) => array(pad).aliases();
  }
  if (sigilOf(expr) === '%') {
    const hash = hashIn(c, expr, true);
    return (pad) => pairSlots(hash(pad));
  }
  switch (expr.kind) {
    case 'slice': {
      const from = container(c, expr.container);
      const keys = listOf(c, [expr.keys]);
      const take = expr.withKeys ? pairSliceSlots : argumentSlots;
      return (pad) => take(from(pad), keys(pad));
    }
    case 'ternary':
      return choice(c, expr, (side) => aliases(c, [side]));
    case 'grep':
      return filtering(c, expr);
    case 'assign':
      return listAssignmentSlots(c, expr);
    case 'builtin':
      if (expr.name === 'values') {
        const from = container(c, expr.args[0]);
        return (pad) => valueSlots(from(pad));
      }
      if (expr.name === 'reverse') {
        const items = aliases(c, expr.args);
        return (pad) => items(pad).reverse();
      }
  }
  const values = listOf(c, [expr]);
  return (pad) => toScalars(values(pad));
}

export function mapping(c: Context, { block, items }: Iterate): Step<Value[]> {
  const { perl } = c;
  const only = soleExpression(block);
  const each = only ? iterated(c, () => value(c, only, 'list')) : innerBlock(c, block, 'list');
  const topic = perl.glob(TOPIC.name);
  const list = aliases(c, [items]);
  return (pad) => mapList(perl, topic, list(pad), each, pad);
}

export function grepping(c: Context, expr: Iterate, want: Wanted): Step {
  const kept = filtering(c, expr);
  return want === 'scalar' ? (pad) => kept(pad).length : orCount(want, (pad) => valuesOf(kept(pad)));
}

/** The elements themselves that `grep` keeps. */
function filtering(c: Context, { block, items }: Iterate): Step<Scalar[]> {
  const { perl } = c;
  const only = soleExpression(block);
  const wanted = only && comparedWithTopic(only);
  if (wanted) return searching(c, items, scalar(c, wanted));
  const test = iterated(c, (): Step<boolean> => {
    if (only) return condition(c, only);
    const run = doBlock(c, block, 'scalar') as Step<Value>;
    return (pad) => truthy(run(pad));
  });
  const topic = perl.glob(TOPIC.name);
  const list = aliases(c, [items]);
  return (pad) => grepList(perl, topic, list(pad), test, pad);
}

/** In `$_ eq $x` or `$x eq $_`, the constant or lexical `$x`. */
function comparedWithTopic(test: Expr): Expr | undefined {
  if (test.kind !== 'binary' || test.operator !== 'eq') return undefined;
  const isTopic = (expr: Expr): boolean => expr.kind === 'global' && expr.sigil === '$' && expr.name === TOPIC.name;
  const other = isTopic(test.left) ? test.right : isTopic(test.right) ? test.left : undefined;
  return other?.kind === 'constant' || (other?.kind === 'lexical' && other.sigil === '$' && !other.declares)
    ? other
    : undefined;
}

function searching(c: Context, items: Expr, wanted: Step<Value>): Step<Scalar[]> {
  const flat = flattened([items]);
  const only = flat.length === 1 ? flat[0] : undefined;
  if (only?.kind === 'builtin' && only.name === 'keys' && sigilOf(only.args[0]) === '%') {
    const hash = hashIn(c, only.args[0], true);
    return (pad) => grepKey(hash(pad), wanted(pad));
  }
  if (only && sigilOf(only) === '@') {
    const array = arrayIn(c, only, true);
    return (pad) => grepEqual(array(pad).items, wanted(pad));
  }
  const list = aliases(c, flat);
  return (pad) => grepEqual(list(pad), wanted(pad));
}

export function sorting(c: Context, expr: Sort): Step<Value[]> {
  if (!expr.block) return applied(sortStrings, listOf(c, [expr.items]));
  const list = aliases(c, [expr.items]);
  const [a, b] = ['a', 'b'].map((name) => c.perl.glob(`${expr.package}::${name}`));
  const compare = innerBlock(c, expr.block, 'scalar', true) as Step<Value>;
  return (pad) => sortWith(a, b, list(pad), () => compare(pad));
}
