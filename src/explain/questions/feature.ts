// Explains one feature, with what turning it the other way would do; or lists them all.

import { once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import type { TracedTarget } from '../../origins/traced-target';
import { itemsOf } from '../../types/resolved-target';
import { reachableFrom } from '../../types/rule';
import { writeFeature, writeFeatures } from '../render/feature';
import type { Difference, FeatureExplanation, FeaturesExplanation, Flip, FlipOutcome } from '../types';
import type { Evidence, QuestionKind } from './question';

const NO_DIFFERENCE: Difference = { added: [], removed: [] };

export function explainFeatures({ traced }: Pick<Evidence, 'traced'>): FeaturesExplanation {
  const { features } = traced;
  const summaries = features.names().map((feature) => ({
    feature,
    state: features.stateOf(feature),
    reason: traced.feature(feature),
    flip: features.flipOf(feature),
    needs: features.needsOf(feature),
  }));
  return { kind: 'features', target: traced.target.name, features: summaries };
}

function explainFeature(evidence: Evidence, asked: string): FeatureExplanation {
  const { traced } = evidence;
  const { target, features } = traced;
  const listed = ['enable', 'disable'].flatMap((key) =>
    (target.originOf(key)?.dropped ?? []).map((piece) => ({ key, ...traced.lostPiece(piece) })),
  );
  const known = new Set([...features.names(), ...listed.map((piece) => piece.text)]);
  const name = known.has(asked) ? asked : asked.replace(/^(?:no|enable|disable)-/, '');
  const feature = features.successorOf(name) ?? name;
  if (!known.has(feature)) {
    const fix = target.originOf(asked)
      ? `it is a key: try 'unigen explain ${target.name} ${asked}'`
      : (didYouMean(feature, known) ?? `'unigen explain ${target.name} --features' lists them`);
    throw new UnigenError({ code: 'unknown-feature', message: `there is no feature '${feature}'`, fix });
  }
  const changes = features.changesOf(feature);
  const state = features.stateOf(feature);
  const flip = features.flipOf(feature);
  return {
    kind: 'feature',
    target: target.name,
    feature,
    enabled: state === 'on' || state === 'unknown',
    state,
    formerly: feature === name ? undefined : name,
    history: changes.map((change) => traced.featureChange(change)),
    dropped: listed.filter((piece) => piece.text === feature),
    turnsOff: features.offBecauseOf(feature),
    flip: flip && outcomeOf(evidence, feature, flip),
  };
}

function symbolsTurned(
  { withLibraries }: Evidence,
  flip: Flip,
  features: Difference,
): Pick<FlipOutcome, 'symbols' | 'symbolDoubt'> {
  try {
    const symbols = withLibraries((before) => {
      const after = once(() => withLibraries((libraries) => libraries, flip));
      const wasOff = (feature: string): boolean => before.facts.disabled.has(feature);
      const mayGain =
        before.conditional().some((symbol) => symbol.features.some((each) => features.added.includes(each))) ||
        before.abi.libraries().some(({ ordinals }) => ordinals().size === 0);
      return {
        added: mayGain ? after().beyond(wasOff, () => before) : [],
        removed: before.beyond((feature) => features.removed.includes(feature), after),
      };
    });
    return { symbols };
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    return { symbolDoubt: error.diagnostics[0].message };
  }
}

function outcomeOf(evidence: Evidence, feature: string, flip: Flip): FlipOutcome {
  const { traced, configureWith } = evidence;
  let other: TracedTarget;
  try {
    other = configureWith(flip);
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    const none = { features: NO_DIFFERENCE, products: NO_DIFFERENCE, sources: NO_DIFFERENCE, macros: NO_DIFFERENCE };
    return { ...flip, error: error.diagnostics[0].message, ...none };
  }
  const compare = (namesOf: (side: TracedTarget) => Iterable<string>): Difference => {
    const [before, after] = [new Set(namesOf(traced)), new Set(namesOf(other))];
    const only = (one: Set<string>, rest: Set<string>): string[] => [...one].filter((name) => !rest.has(name)).sort();
    return { added: only(after, before), removed: only(before, after) };
  };
  // Some features are known only while they are off.
  const names = [...new Set([...traced.features.names(), ...other.features.names()])];
  const features = compare((side) => names.filter((name) => side.features.stateOf(name) === 'on'));
  return {
    ...flip,
    result: other.feature(feature),
    features,
    products: compare(productsOf),
    sources: compare(sourcesOf),
    macros: compare(macrosOf),
    ...symbolsTurned(evidence, flip, features),
  };
}

const plainProducts = ({ configuration }: TracedTarget): string[] =>
  Object.values(configuration.graph?.products ?? {}).flat();

/** A library's shared form is a product of its own. */
function productsOf(traced: TracedTarget): string[] {
  const libraries =
    traced.features.stateOf('shared') === 'on' ? (traced.configuration.graph?.products.libraries ?? []) : [];
  const shared = libraries.filter((name) => !name.endsWith('.a')).map((name) => `${name} (shared)`);
  return [...plainProducts(traced), ...shared];
}

export function sourcesOf(traced: TracedTarget): string[] {
  const { graph } = traced.configuration;
  if (!graph) return [];
  const isShared = traced.features.stateOf('shared') === 'on';
  const inputs = (name: string): string[] => [
    ...(graph.sources.get(name) ?? []),
    ...((isShared && graph.sharedSources.get(name)) || []),
  ];
  const products = plainProducts(traced);
  const leaves = [...reachableFrom(products, inputs)].filter(
    (name) => inputs(name).length === 0 && !products.includes(name),
  );
  return leaves.map((name) => traced.origins.edges.inTree(name));
}

function macrosOf(traced: TracedTarget): string[] {
  const { settings, graph } = traced.configuration;
  const lists = (['config', 'target'] as const).flatMap((scope) =>
    (settings?.[scope].keys() ?? []).flatMap((key) => {
      const items = itemsOf(traced.setting(scope, key));
      if (/defines$/i.test(key)) return items;
      return /flags?$/i.test(key) ? items.flatMap((item) => item.match(/(?<=(?:^|\s)-D)\S+/g) ?? []) : [];
    }),
  );
  return [...lists, ...[...(graph?.defines.values() ?? [])].flat()];
}

export const featuresQuestion: QuestionKind = {
  flag: { summary: 'List every feature: whether it is on, why, and the option that changes it.' },
  stages: ['settings'],
  answer: explainFeatures,
  text: { features: writeFeatures },
};

export const featureQuestion: QuestionKind = {
  flag: { helpValue: 'NAME', summary: 'Show why a feature is on or off, and what switching it would change.' },
  stages: ['graph', 'settings'],
  answer: explainFeature,
  text: { feature: writeFeature },
};
