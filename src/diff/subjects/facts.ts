// How two configurations differ in features, settings, products, sources and the rest of what build.info declares.

import { distinct, keysOf, sameItems, without } from '../../collections';
import type { Facts } from '../../shipping/facts';
import { USUAL_LEADS } from '../blame/leads';
import { type Change, changeOf, type Subject } from '../change';
import { itemIn, wordDifference } from '../words';
import type { BuildPair, Found, SubjectTraits } from './traits';

type Lists = ReadonlyMap<string, readonly string[]>;

/** One change for each name whose words differ, and one for each stretch whose order does. */
export function listChanges(subject: Subject, before: Lists, after: Lists): Change[] {
  return keysOf(before, after).flatMap((name): Change[] => {
    const [was, is] = [before.get(name) ?? [], after.get(name) ?? []];
    if (sameItems(was, is)) return [];
    const { removed, added, orders } = wordDifference(was, is);
    const moves = orders.map(([from, to]): Change => ({ subject, name, kind: 'reordered', removed: from, added: to }));
    return [...changeOf(subject, name, removed, added), ...moves];
  });
}

function offers({ features }: Facts, name: string): boolean {
  return features.has(name) || features.has(name.slice(0, name.indexOf('-') + 1));
}

function featureChanges(before: Facts, after: Facts): Change[] {
  const names = distinct([before, after].flatMap(({ features, disabled }) => [...features, ...disabled])).sort();
  const isSameRelease = sameItems([...before.features], [...after.features]);
  return names.flatMap((name) => {
    // Absent from %disabled means on only where the name is known; and a removed feature may stay there for good.
    const state = (own: Facts, other: Facts): string[] => {
      if (offers(other, name) && !offers(own, name)) return [];
      return own.disabled.has(name) ? ['off'] : offers(own, name) || isSameRelease ? ['on'] : [];
    };
    const [was, is] = [state(before, after), state(after, before)];
    return name.endsWith('-') || sameItems(was, is) ? [] : changeOf('feature', name, was, is);
  });
}

export function factChanges(before: Facts, after: Facts): Change[] {
  const setChanges = (subject: Subject, was: Lists, is: Lists): Change[] =>
    [...was].flatMap(([name, had]) => {
      const has = is.get(name);
      return has ? changeOf(subject, name, without(had, has), without(has, had)) : [];
    });
  return [
    ...featureChanges(before, after),
    ...listChanges('setting', before.settings, after.settings),
    ...setChanges('product', before.products, after.products),
    ...setChanges('source', before.sources, after.sources),
  ];
}

function compare({ old: { facts: had }, new: { facts: has } }: BuildPair): Found {
  if (!had || !has) return {};
  return { changes: factChanges(had, has), repeats: listChanges('declaration', had.declarations, has.declarations) };
}

const FACT: SubjectTraits = { compare, needsConfigdata: true, coversRepeats: true };

export const feature: SubjectTraits = { ...FACT, leads: ['feature'], share: 0.4 };
export const setting: SubjectTraits = { ...FACT, leads: ['setting'], hasValues: true };
export const product: SubjectTraits = { ...FACT, wordsArePaths: true, leads: ['buildInfo', 'maker'] };
export const source: SubjectTraits = {
  ...FACT,
  pathIn: String,
  wordsArePaths: true,
  leads: ['buildInfo', 'source'],
  share: 0.1,
};
export const declaration: SubjectTraits = {
  ...FACT,
  coversRepeats: false,
  pathIn: itemIn,
  wordsArePaths: true,
  leads: [...USUAL_LEADS, 'itemMaker'],
  isWording: true,
  followsOutputs: true,
};
