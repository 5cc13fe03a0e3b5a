// The reasons to keep a feature that come from the user, the programs and the libraries' own functions.

import { groupBy } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import { macroName } from '../../openssl/tracing/vocabulary';
import { isUsersDoing, type TracedTarget } from '../../origins/traced-target';
import type { Abi } from '../../shipping/abi/index';
import type { KeptFeature } from '../types';
import type { Source } from './sources';

/** The start of a function that is not static. Its group is the name. */
const FUNCTION_HEAD = /^(?!static\b)[A-Za-z][\w *]*?[ *](\w+)\([^;{}()]*\)\s*\{/gm;

/** `on` are the features that are on. Each of `keep` may be a list with commas. */
export function askedFor(traced: TracedTarget, on: readonly string[], keep: readonly string[]): KeptFeature[] {
  const { features } = traced;
  const named = keep.flatMap((list) => list.match(/[^\s,]+/g) ?? []);
  const kept = named.map((word): KeptFeature => {
    const name = features.names().includes(word) ? word : word.replace(/^(?:no|enable|disable)-/, '');
    const feature = features.successorOf(name) ?? name;
    if (on.includes(feature)) return { feature, why: 'keep' };
    const isKnown = features.names().includes(feature);
    const asking = `'unigen explain ${traced.target.name} --feature${isKnown ? ` ${feature}' says why` : "s' lists them"}`;
    throw new UnigenError({
      code: 'unknown-feature',
      message: isKnown ? `${feature} cannot be kept, since it is not on` : `there is no feature '${feature}' to keep`,
      fix: (isKnown ? undefined : didYouMean(feature, on)) ?? asking,
    });
  });
  const chosen = on.filter((feature) => isUsersDoing([traced.feature(feature)]));
  return [...kept, ...chosen.map((feature): KeptFeature => ({ feature, why: 'option' }))];
}

/**
 * `names` are the symbols that the programs use. One such as `DTLS_method` is there in every build, and of no use
 * without the feature that it is named after.
 */
export function neededByPrograms(abi: Abi, names: readonly string[], on: readonly string[]): KeptFeature[] {
  const needed = names.flatMap((name) =>
    abi
      .libraries()
      .flatMap((library) => abi.featuresOf(library.name, name))
      .map((feature): KeptFeature => ({ feature, why: 'symbol', name })),
  );
  const namesakes = on.flatMap((feature): KeptFeature[] => {
    // In small letters a word is more often plain English, as in `X509_cmp`, unless it says what is set or got.
    const word = macroName(feature).replace(/\W/g, '\\$&');
    const pattern = new RegExp(`(?:(?:^|_)${word}|_[gs]et\\d?_${word.toLowerCase()})(?:_|$)`);
    const name = names.find((each) => pattern.test(each));
    return name === undefined ? [] : [{ feature, why: 'name', name }];
  });
  return [...needed, ...namesakes];
}

/**
 * The features without which an exported function stays as a stub, as those that open files do without stdio. That
 * counts if the programs call it, or the libraries do on their behalf.
 */
export function neededAgainstStubs(abi: Abi, names: readonly string[], sources: readonly Source[]): KeptFeature[] {
  const isCalled = (name: string, home: Source): boolean =>
    names.includes(name) || sources.some((other) => other !== home && other.text.includes(`${name}(`));
  return sources.flatMap((source) => {
    const heads = /_NO_/.test(source.text) && /^#\s*el/m.test(source.text) ? source.text.matchAll(FUNCTION_HEAD) : [];
    return [...groupBy(heads, ([, name]) => name)].flatMap(([name, bodies]) => {
      if (bodies.length < 2 || !abi.libraries().some((library) => library.knows(name))) return [];
      if (!isCalled(name, source)) return [];
      const idle = bodies
        .map(({ index }) => source.lineAt(index))
        .filter((line) => source.verdictAt(line) !== 'compiled');
      return idle.flatMap((line) =>
        source
          .featuresAt(line)
          .map((feature): KeptFeature => ({ feature, why: 'stub', name, place: source.placeOf(line) })),
      );
    });
  });
}
