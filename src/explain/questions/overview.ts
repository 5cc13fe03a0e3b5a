// All that the page about a target shows.

import type { Subject } from '../../origins/subject';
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

export function overviewOf(subject: Subject, args: readonly string[]): Overview {
  const rules = subject.origins.buildFile()?.rules;
  const lost = (key: string): LostPiece[] =>
    (subject.target.originOf(key)?.dropped ?? []).map((piece) => subject.lostPiece(piece));
  return {
    ...explainTarget(subject),
    args,
    dropped: new Map(subject.tableKeys().map((key) => [key, lost(key)])),
    buildFile: rules?.file,
    variables: [...(rules?.variables().keys() ?? [])].map((name) => variableValue(subject, name)),
    features: subject.configuration.settings ? explainFeatures({ subject }).features : [],
    linesOf: (file) => subject.linesOf(file),
  };
}
