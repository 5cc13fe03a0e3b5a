// `map` and `grep`. `topic` is the glob of `$_`.

import type { Pad, Step } from '../compile/pad';
import type { Interpreter } from '../interpreter';
import { str } from './convert';
import { equalStrings } from './strings';
import { type Glob, type PerlHash, Scalar, toScalars, type Value } from './values';

export function mapList(perl: Interpreter, topic: Glob, items: Scalar[], block: Step, pad: Pad): Value[] {
  const results: Value[] = [];
  const { scalar } = topic;
  const { match } = perl;
  perl.reachability.held.push([scalar, items, results]);
  try {
    for (let i = 0; i < items.length; i++) {
      topic.scalar = items[i];
      const result = block(pad);
      if (Array.isArray(result)) for (let j = 0; j < result.length; j++) results.push(result[j]);
      else results.push(result);
    }
  } finally {
    topic.scalar = scalar;
    perl.match = match;
    perl.reachability.held.pop();
  }
  return results;
}

export function grepList(perl: Interpreter, topic: Glob, items: Scalar[], test: Step<boolean>, pad: Pad): Scalar[] {
  const kept: Scalar[] = [];
  const { scalar } = topic;
  const { match } = perl;
  perl.reachability.held.push([scalar, items]);
  try {
    for (let i = 0; i < items.length; i++) {
      topic.scalar = items[i];
      if (test(pad)) kept.push(items[i]);
    }
  } finally {
    topic.scalar = scalar;
    perl.match = match;
    perl.reachability.held.pop();
  }
  return kept;
}

/** `grep { $_ eq $wanted }`, the usual test of whether a list holds a string. */
export function grepEqual(items: readonly (Scalar | undefined)[], wanted: Value): Scalar[] {
  const kept: Scalar[] = [];
  for (let i = 0; i < items.length; i++) {
    const value = items[i]?.value;
    if (typeof value === 'string' && typeof wanted === 'string' ? value === wanted : equalStrings(value, wanted)) {
      kept.push(items[i] ?? new Scalar());
    }
  }
  return kept;
}

/** `grep { $_ eq $wanted } keys %hash`, which need not list the keys. */
export function grepKey(hash: PerlHash, wanted: Value): Scalar[] {
  if (hash.cursor !== undefined) hash.cursor = undefined;
  if (typeof wanted === 'object') return grepEqual(toScalars(hash.keys()), wanted);
  return hash.has(str(wanted)) ? [new Scalar(str(wanted))] : [];
}
