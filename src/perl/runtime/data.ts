// Between Perl's data and plain JavaScript data.

import { isReference, str } from './convert';
import type { Site } from './site';
import { PerlArray, PerlHash, type Reference, Scalar, type Value } from './values';

/** Perl references may stand anywhere in it, and are taken as they are. */
export type PlainInput =
  Value | readonly PlainInput[] | ReadonlyMap<string, PlainInput> | { readonly [key: string]: PlainInput };

/** Hashes become Maps, since a key may be `__proto__`. Code and scalar references stay as they are. */
export type Plain = undefined | string | Plain[] | Map<string, Plain> | Reference;

export function fromPlain(data: PlainInput): Value {
  if (typeof data !== 'object') return data;
  if (Array.isArray(data)) {
    const items: Scalar[] = new Array(data.length);
    for (let i = 0; i < items.length; i++) items[i] = new Scalar(fromPlain(data[i]));
    return new PerlArray(items);
  }
  if (data instanceof Map) {
    if (data.size === 0) return new PerlHash();
    const slots = new Map<string, Scalar>();
    for (const [key, value] of data) slots.set(key, new Scalar(fromPlain(value)));
    return new PerlHash(undefined, slots);
  }
  const prototype = Object.getPrototypeOf(data);
  return prototype === Object.prototype || prototype === null
    ? fromPlain(new Map(Object.entries(data)))
    : (data as Value);
}

export function toPlain(value: Value): Plain {
  if (value instanceof PerlArray) return value.values().map(toPlain);
  if (value instanceof PerlHash) return new Map(value.keys().map((key) => [key, toPlain(value.get(key))]));
  return value === undefined || isReference(value) ? value : str(value);
}

export function assignPairs(hash: PerlHash, pairs: readonly Value[]): PerlHash {
  hash.clear();
  for (let i = 0; i < pairs.length; i += 2) hash.set(str(pairs[i]), pairs[i + 1]);
  return hash;
}

export function hashFromPairs(pairs: readonly Value[], site?: Site): PerlHash {
  if (pairs.length === 0) return new PerlHash(site);
  const slots = new Map<string, Scalar>();
  for (let i = 0; i < pairs.length; i += 2) slots.set(str(pairs[i]), new Scalar(pairs[i + 1]));
  return new PerlHash(site, slots);
}

export function restartEach(container: PerlArray | PerlHash): void {
  if (container.cursor !== undefined) container.cursor = undefined;
}

export function pairsOf(hash: PerlHash): Value[] {
  restartEach(hash);
  const pairs: Value[] = [];
  for (const key of hash.keys()) pairs.push(key, hash.get(key));
  return pairs;
}

/** The elements of an array reference, a lone value as a list of one, and none for `undef`. */
export function stringsOf(value: Value): string[] {
  if (value instanceof PerlArray) return value.values().map(str);
  return value === undefined ? [] : [str(value)];
}
