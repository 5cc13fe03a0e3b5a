// How two configurations differ in features, settings, products, sources and the rest of what build.info declares.

import { distinct, keysOf, once, recordOf, sameItems, without } from '../../collections';
import { Features } from '../../origins/features';
import { TracedRun } from '../../origins/run';
import type { Facts } from '../../shipping/facts';
import { USUAL_LEADS } from '../blame/leads';
import { type Change, changeOf, SIDES, type Subject } from '../change';
import { itemIn, wordDifference } from '../words';
import type { BuildPair, Found, SubjectTraits } from './traits';

type Lists = ReadonlyMap<string, readonly string[]>;

/** A date, a version or a program's name, where one word says little without the others. Flags each stand alone. */
const PHRASE = /^\w[\w.,:+-]*(?: \w[\w.,:+-]*){0,3}$/;

function withValues(change: Change, before: Lists, after: Lists): Change {
  const [old, now] = [before, after].map((lists) => lists.get(change.name ?? '')?.join(' ') ?? '');
  const isPart = change.kind === 'changed' && change.removed.join(' ') !== old;
  return isPart && PHRASE.test(old) && PHRASE.test(now) ? { ...change, values: { old, new: now } } : change;
}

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
    ...listChanges('setting', before.settings, after.settings).map((change) =>
      withValues(change, before.settings, after.settings),
    ),
    ...setChanges('product', before.products, after.products),
    ...setChanges('source', before.sources, after.sources),
  ];
}

/** Only a source tree's run shows which feature went off because of which. */
function withCascades(changes: readonly Change[], pair: BuildPair): Change[] {
  const features = recordOf(SIDES, (side) => {
    const { staged } = pair[side].build;
    return once(() => staged && new Features(new TracedRun(staged)));
  });
  const turned = changes.filter(({ subject, kind }) => subject === 'feature' && kind === 'changed');
  return changes.map((change) => {
    if (!turned.includes(change)) return change;
    const { name = '', added } = change;
    const following = features[added[0] === 'off' ? 'new' : 'old']()?.offBecauseOf(name) ?? [];
    const cascade = following.filter((other) => turned.some((each) => each.name === other));
    return cascade.length > 0 ? { ...change, cascade } : change;
  });
}

function compare(pair: BuildPair): Found {
  const [had, has] = [pair.old.facts, pair.new.facts];
  if (!had || !has) return {};
  return {
    changes: withCascades(factChanges(had, has), pair),
    repeats: listChanges('declaration', had.declarations, has.declarations),
  };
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
