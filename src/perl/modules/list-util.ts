// List::Util and Scalar::Util.

import type { Interpreter, NativeSub } from '../interpreter';
import { add, multiply, numericOrder } from '../runtime/arithmetic';
import {
  addressOf,
  bool,
  float,
  int,
  isReference,
  looksLikeNumber,
  num,
  refName,
  refType,
  str,
  truthy,
} from '../runtime/convert';
import { localScalar } from '../runtime/local';
import { DualValue, Glob, GlobValue, LIST, PerlArray, type Value, type Want } from '../runtime/values';
import { defineModule } from './define';

const VERSION = '1.62';

type Callback<T> = (...values: Value[]) => T;

function counted(values: Value[], want: Want): Value | Value[] {
  return want === LIST ? values : values.length;
}

function pairsIn(values: Value[]): Value[][] {
  return values.flatMap((key, index) => (index % 2 === 0 ? [[key, values[index + 1]]] : []));
}

function fold(combine: (a: Value, b: Value) => Value, empty?: Value): NativeSub {
  return (values) => (values.length === 0 ? empty : values.reduce((a, b) => combine(a, b)));
}

function distinct(keyOf: (value: Value) => unknown): NativeSub {
  return (values, want) => {
    const seen = new Set<unknown>();
    return counted(
      values.filter((value) => seen.size < seen.add(keyOf(value)).size),
      want,
    );
  };
}

export function installListUtil(perl: Interpreter): void {
  /** A function whose block sees its operands in `$_`, or in `$a` and `$b`. */
  const withBlock =
    (
      names: string[],
      run: (values: Value[], test: Callback<Value>, map: Callback<Value[]>, want: Want) => Value | Value[],
    ): NativeSub =>
    ([block, ...values], want) => {
      const mark = perl.undo.length;
      const variables = names.map((name) =>
        localScalar(perl, perl.glob(name === '_' ? name : `${perl.callerPackage()}::${name}`)),
      );
      const bind = (operands: Value[]): Value => {
        for (const [index, variable] of variables.entries()) variable.value = operands[index];
        return block;
      };
      try {
        return run(
          values,
          (...operands) => perl.invokeScalar(bind(operands), []),
          (...operands) => perl.invokeList(bind(operands), []),
          want,
        );
      } finally {
        perl.unwind(mark);
      }
    };
  const search = (answer: (values: Value[], holds: (value: Value) => boolean) => Value): NativeSub =>
    withBlock(['_'], (values, test) => answer(values, (value) => truthy(test(value))));
  const extreme = (isBetter: (a: Value, b: Value) => boolean): NativeSub => fold((a, b) => (isBetter(b, a) ? b : a));
  defineModule(perl, 'List::Util', {
    version: VERSION,
    prototypes: { '&@': 'first any all none notall reduce pairmap pairgrep' },
    functions: {
      first: search((values, holds) => values.find(holds)),
      any: search((values, holds) => bool(values.some(holds))),
      all: search((values, holds) => bool(values.every(holds))),
      none: search((values, holds) => bool(!values.some(holds))),
      notall: search((values, holds) => bool(!values.every(holds))),
      reduce: withBlock(['a', 'b'], (values, combine, _, want) => fold(combine)(values, want)),
      pairmap: withBlock(['a', 'b'], (values, _, map, want) =>
        counted(
          pairsIn(values).flatMap((pair) => map(...pair)),
          want,
        ),
      ),
      pairgrep: withBlock(['a', 'b'], (values, test, _, want) => {
        const kept = pairsIn(values).filter((pair) => truthy(test(...pair)));
        return want === LIST ? kept.flat() : kept.length;
      }),
      sum: (values) => (values.length === 0 ? undefined : values.reduce(add, 0)),
      sum0: (values) => values.reduce(add, 0),
      product: (values) => values.reduce(multiply, 1),
      max: extreme((a, b) => numericOrder(a, b, '>=') >= 0),
      min: extreme((a, b) => numericOrder(a, b, '<') < 0),
      maxstr: extreme((a, b) => str(a) > str(b)),
      minstr: extreme((a, b) => str(a) < str(b)),
      uniq: distinct((value) => (value === undefined ? undefined : str(value))),
      uniqstr: distinct(str),
      uniqnum: distinct(num),
      uniqint: (values, want) => distinct(num)(values.map(int), want),
      head: ([count, ...values]) => values.slice(0, int(count)),
      tail: ([count, ...values]) => (int(count) === 0 ? [] : values.slice(-int(count))),
      pairs: (values) => pairsIn(values).map((pair) => perl.bless(PerlArray.of(pair), 'List::Util::_Pair')),
      pairkeys: (values) => pairsIn(values).map(([key]) => key),
      pairvalues: (values) => pairsIn(values).map(([, value]) => value),
    },
  });
  perl.define('List::Util::_Pair::key', ([pair]) => (pair as PerlArray).get(0));
  perl.define('List::Util::_Pair::value', ([pair]) => (pair as PerlArray).get(1));
}

export function installScalarUtil(perl: Interpreter): void {
  defineModule(perl, 'Scalar::Util', {
    version: VERSION,
    prototypes: { $: 'blessed reftype refaddr looks_like_number isdual openhandle weaken', $$: 'dualvar' },
    functions: {
      blessed: ([value]) => (isReference(value) && refName(value) !== refType(value) ? refName(value) : undefined),
      reftype: ([value]) => refType(value) || undefined,
      refaddr: ([value]) => (isReference(value) ? addressOf(value) : undefined),
      looks_like_number: ([value]) => bool(looksLikeNumber(value)),
      dualvar: ([number, text]) => new DualValue(float(number), str(text)),
      isdual: ([value]) => bool(value instanceof DualValue),
      openhandle: ([value]) => {
        const glob = value instanceof GlobValue ? value.glob : value;
        return glob instanceof Glob && glob.io?.channel ? value : undefined;
      },
      // Cycles are collected without help.
      weaken: () => [],
    },
  });
}
