// Builtin functions on arrays, hashes and lists.

import type { Interpreter } from '../interpreter';
import type { Container } from '../runtime/containers';
import { listOrLast } from '../runtime/control';
import { int } from '../runtime/convert';
import { restartEach } from '../runtime/data';
import { fail } from '../runtime/errors';
import { join } from '../runtime/strings';
import { LIST, PerlArray, type Result, toScalars, type Value, type Want } from '../runtime/values';
import type { Builtins } from './builtin';

/** Array methods take their items as arguments, of which there may be only so many. */
const MOST_ARGUMENTS = 10_000;

function replaceItems(array: PerlArray, start: number, count: number, values: Value[]): Value[] {
  const { items } = array;
  const removed = items.slice(start, start + count).map((item) => item?.value);
  if (values.length <= MOST_ARGUMENTS) items.splice(start, count, ...toScalars(values));
  else array.items = items.slice(0, start).concat(toScalars(values), items.slice(start + count));
  return removed;
}

function splice(
  _perl: Interpreter,
  want: Want,
  array: PerlArray,
  offset: Value,
  length: Value,
  values: Value[] = [],
): Result {
  const size = array.items.length;
  const wanted = int(offset);
  if (wanted < -size) fail(`Modification of non-creatable array value attempted, subscript ${wanted}`);
  const start = wanted < 0 ? wanted + size : Math.min(wanted, size);
  const count = length === undefined ? size : int(length);
  return listOrLast(replaceItems(array, start, count < 0 ? Math.max(size - start + count, 0) : count, values), want);
}

function sizeOf(container: Container): number {
  return container instanceof PerlArray ? container.items.length : container.size;
}

function nextPair(container: Container): Value[] {
  if (container instanceof PerlArray) {
    const index = container.cursor ?? 0;
    container.cursor = index + 1;
    return index < container.items.length ? [index, container.get(index)] : [];
  }
  container.cursor ??= container.keys().values();
  for (let step = container.cursor.next(); !step.done; step = container.cursor.next()) {
    if (container.has(step.value)) return [step.value, container.get(step.value)];
  }
  return [];
}

export const listBuiltins: Builtins = {
  push: { params: 'A@', run: (_perl, array: PerlArray, values: Value[]) => array.push(values) },
  unshift: {
    params: 'A@',
    run: (_perl, array: PerlArray, values: Value[]) => {
      replaceItems(array, 0, 0, values);
      return array.items.length;
    },
  },
  shift: { params: ';A', run: (_perl, array: PerlArray) => array.items.shift()?.value },
  pop: { params: ';A', run: (_perl, array: PerlArray) => array.items.pop()?.value },
  splice: { params: 'A;nN@', contextual: true, run: splice },
  reverse: {
    params: '@',
    contextual: true,
    run: (perl, want: Want, values: Value[]) => {
      if (want === LIST) return values.reverse();
      return join('', values.length > 0 ? values : [perl.glob('main::_').scalar.value])
        .split('')
        .reverse()
        .join('');
    },
  },
  keys: {
    params: 'C',
    contextual: true,
    run: (_perl, want: Want, container: Container) => {
      restartEach(container);
      if (want !== LIST) return sizeOf(container);
      return container instanceof PerlArray ? [...container.items.keys()] : container.keys();
    },
  },
  values: {
    params: 'C',
    contextual: true,
    run: (_perl, want: Want, container: Container) => {
      restartEach(container);
      if (want !== LIST) return sizeOf(container);
      return container instanceof PerlArray ? container.values() : container.keys().map((key) => container.get(key));
    },
  },
  each: {
    params: 'C',
    contextual: true,
    run: (_perl, want: Want, container: Container) => {
      const pair = nextPair(container);
      if (pair.length === 0) restartEach(container);
      return want === LIST ? pair : pair[0];
    },
  },
};
