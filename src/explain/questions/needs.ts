// Answers `--needed-by FILE...`: whether each program would load, with the option behind each loss.

import { without } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { Loading, Loss, Needs } from '../../shipping/abi/index';
import { writeNeeds } from '../render/needs';
import type { LoadingLoss, NeedsExplanation, ProgramLoading, Question } from '../types';
import type { Evidence, QuestionKind } from './question';
import { standingOf } from './symbol';

const WORST_FIRST = ['fails', 'unknown'] as const;

function lossOf(evidence: Evidence, loss: Loss): LoadingLoss {
  if (loss.kind === 'symbol') return { ...loss, ...standingOf(evidence, loss.symbol) };
  if (loss.kind !== 'soname') return loss;
  const { traced } = evidence;
  const isStatic = loss.offered === undefined && traced.features.stateOf('shared') === 'off';
  return { ...loss, features: isStatic ? [traced.feature('shared')] : [] };
}

function programOf(evidence: Evidence, { needed }: Needs, loading: Loading): ProgramLoading {
  const { file, verdict, libraries, symbols, losses, doubts } = loading;
  return {
    ...{ file, verdict, libraries },
    symbols: symbols.map(({ name }) => name).sort(),
    others: without(
      needed.map(({ library }) => library),
      libraries.map((library) => library.file),
    ),
    losses: losses.map((loss) => lossOf(evidence, loss)),
    doubts,
  };
}

function explainNeeds(evidence: Evidence, _asked: string, _thorough: boolean, question: Question): NeedsExplanation {
  const needs = (question.neededBy ?? []).map(evidence.needsOf);
  if (needs.length === 0) throw new UnigenError({ code: 'usage', message: 'name at least one program or list' });
  return evidence.withLibraries((libraries) => {
    const { abi } = libraries;
    const programs = needs.map((each) => programOf(evidence, each, abi.judge(each)));
    const verdict = WORST_FIRST.find((worst) => programs.some((program) => program.verdict === worst)) ?? 'loads';
    const answer = { kind: 'needs', target: evidence.traced.target.name, verdict, programs } as const;
    if (!question.shrink) return answer;
    const { shrink } = require('../shrink/index') as typeof import('../shrink/index');
    return { ...answer, shrink: shrink(evidence, libraries, needs, question.keep ?? []) };
  });
}

export const needsQuestion: QuestionKind = {
  flag: {
    helpValue: 'FILE',
    multiple: true,
    summary:
      'Check that these programs would load with this build. A FILE may also be a list of symbols. Takes every argument up to the next flag.',
  },
  stages: ['settings'],
  answer: explainNeeds,
  text: { needs: writeNeeds },
};
