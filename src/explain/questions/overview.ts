// All that the page about a target shows.

import { without } from '../../collections';
import type { TracedTarget } from '../../origins/traced-target';
import { itemsOf } from '../../types/resolved-target';
import type { FeatureSummary, FinalValue, LostPiece, TargetExplanation } from '../types';
import { explainFeatures } from './feature';
import { explainTarget } from './target';
import { variableValue } from './value';

/** What a page shows beside an answer. */
export interface Background {
  readonly target: string;
  /** Configure's arguments, without the target. */
  readonly args: readonly string[];
  readonly version?: string;
  linesOf(file: string): readonly string[];
}

export interface Overview extends TargetExplanation, Background {
  readonly dropped: ReadonlyMap<string, readonly LostPiece[]>;
  readonly buildFile?: string;
  readonly variables: readonly FinalValue[];
  readonly features: readonly FeatureSummary[];
  offBecauseOf(feature: string): readonly string[];
}

export function backgroundOf(traced: TracedTarget, args: readonly string[]): Background {
  const target = traced.target.name;
  const [version] = ['full_version', 'version'].flatMap((key) => itemsOf(traced.setting('config', key)));
  return { target, args: without(args, [target]), version, linesOf: (file) => traced.linesOf(file) };
}

export function overviewOf(traced: TracedTarget, args: readonly string[]): Overview {
  const rules = traced.origins.buildFile()?.rules;
  const lost = (key: string): LostPiece[] =>
    (traced.target.originOf(key)?.dropped ?? []).map((piece) => traced.lostPiece(piece));
  return {
    ...explainTarget(traced),
    ...backgroundOf(traced, args),
    dropped: new Map(traced.tableKeys().map((key) => [key, lost(key)])),
    buildFile: rules?.file,
    variables: [...(rules?.variables().keys() ?? [])].map((name) => variableValue(traced, name)),
    features: traced.configuration.settings ? explainFeatures({ traced }).features : [],
    offBecauseOf: (feature) => traced.features.offBecauseOf(feature),
  };
}
