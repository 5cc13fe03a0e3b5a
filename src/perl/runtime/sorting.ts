// `sort`. A long list of records is first put into the order that its comparison is likely to want. JavaScript's sort
// then confirms that order with about one call of the Perl code for each record, where it would need a dozen.

import { float, str } from './convert';
import { fail, LoopSignal } from './errors';
import { compareStrings } from './strings';
import { type Glob, isMagic, PerlHash, type Scalar, type Value } from './values';

/** Compares two items by their indices. */
type Order = (first: number, second: number) => number;

const SAMPLE_SIZE = 48;
const FEWEST_TO_GUESS = 8 * SAMPLE_SIZE;

export function sortStrings(items: Value[]): Value[] {
  if (items.every((item) => typeof item === 'string')) return items.sort();
  if (items.some((item) => typeof item === 'object')) return items.sort((a, b) => float(compareStrings(a, b)));
  const keyed = items.map((item) => ({ item, key: str(item) }));
  return keyed.sort((a, b) => float(compareStrings(a.key, b.key))).map(({ item }) => item);
}

/** Reading a magic variable would run code. */
const plainValue = (variable: Scalar | undefined): Value => (!variable || isMagic(variable) ? '' : variable.value);

/** For each field of the first record, the order of all records by that field. */
function fieldOrders(records: readonly PerlHash[]): Order[] {
  return Array.from(records[0].stored().keys(), (field): Order => {
    const keys = records.map((record) => {
      const value = plainValue(record.stored().get(field));
      if (typeof value === 'string') return /^\d+$/.test(value) ? Number(value) : value;
      return typeof value === 'number' ? value : 0;
    });
    return (first, second) => (keys[first] === keys[second] ? 0 : keys[first] < keys[second] ? -1 : 1);
  });
}

/** The order by those fields that explain a sorted sample. A field with fewer values goes first. */
function likelyOrder(records: readonly PerlHash[], sample: readonly number[]): Order {
  const chosen: Order[] = [];
  let unused = fieldOrders(records);
  let tied = sample.slice(1).map((next, at) => [sample[at], next]);
  while (tied.length > 0) {
    const [best] = unused
      .filter((order) => tied.every(([first, second]) => order(first, second) <= 0))
      .map((order) => ({ order, left: tied.filter(([first, second]) => order(first, second) === 0) }))
      .sort((one, other) => other.left.length - one.left.length);
    if (!best) break;
    chosen.push(best.order);
    unused = unused.filter((order) => order !== best.order);
    tied = best.left;
  }
  return (first, second) => {
    let result = 0;
    for (let at = 0; result === 0 && at < chosen.length; at++) result = chosen[at](first, second);
    return result;
  };
}

export function sortWith(a: Glob, b: Glob, items: Scalar[], compare: () => Value): Value[] {
  // `$a` is always the earlier item, and stays in front unless the result is positive. So no two items tie, and the
  // outcome does not depend on the order from which the sort starts.
  const order: Order = (first, second) => {
    const isInOrder = first < second;
    a.scalar = items[isInOrder ? first : second];
    b.scalar = items[isInOrder ? second : first];
    return float(compare()) > 0 === isInOrder ? 1 : -1;
  };
  const indices = items.map((_, at) => at);
  const records = items.length < FEWEST_TO_GUESS ? undefined : items.map(plainValue);
  const saved = [a.scalar, b.scalar];
  try {
    if (records?.every((record) => record instanceof PerlHash)) {
      const stride = Math.floor(items.length / SAMPLE_SIZE);
      indices.sort(likelyOrder(records, indices.filter((at) => at % stride === 0).sort(order)));
    }
    indices.sort(order);
  } catch (thrown) {
    if (thrown instanceof LoopSignal) fail(`Can't "${thrown.jump}" out of a pseudo block`);
    throw thrown;
  } finally {
    [a.scalar, b.scalar] = saved;
  }
  return indices.map((at) => items[at].value);
}
