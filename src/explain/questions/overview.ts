// All that the page about a target shows.

import type { TracedTarget } from '../../origins/traced-target';
import type { FeatureSummary, FinalValue, LostPiece, TargetExplanation } from '../types';
import { explainFeatures } from './feature';
import { explainTarget } from './target';
import { variableValue } from './value';

export interface Overview extends TargetExplanation {
  readonly args: readonly string[];
  readonly dropped: ReadonlyMap<string, readonly LostPiece[]>;
  readonly buildFile?: string;
  readonly variables: readonly FinalValue[];
  readonly features: readonly FeatureSummary[];
  linesOf(file: string): readonly string[];
}

export function overviewOf(traced: TracedTarget, args: readonly string[]): Overview {
  const rules = traced.origins.buildFile()?.rules;
  const lost = (key: string): LostPiece[] =>
    (traced.target.originOf(key)?.dropped ?? []).map((piece) => traced.lostPiece(piece));
  return {
    ...explainTarget(traced),
    args,
    dropped: new Map(traced.tableKeys().map((key) => [key, lost(key)])),
    buildFile: rules?.file,
    variables: [...(rules?.variables().keys() ?? [])].map((name) => variableValue(traced, name)),
    features: traced.configuration.settings ? explainFeatures({ traced }).features : [],
    linesOf: (file) => traced.linesOf(file),
  };
}
