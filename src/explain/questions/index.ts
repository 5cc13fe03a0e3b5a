// The questions that can be asked about a target. A line here gives one its flag, its option in the library, and its text.

import { UnigenError } from '../../diagnostics/diagnostic';
import type { Question } from '../types';
import { featureQuestion, featuresQuestion } from './feature';
import { fileQuestion } from './folder';
import { needsQuestion } from './needs';
import type { QuestionKind } from './question';
import { symbolQuestion } from './symbol';
import { keyQuestion } from './value';
import { flagQuestion } from './word';

/** These ask nothing by themselves. */
export const REFINEMENTS = ['shrink', 'keep'] as const;
type QuestionName = Exclude<keyof Question, (typeof REFINEMENTS)[number]>;

export const QUESTIONS: Readonly<Record<QuestionName, QuestionKind>> = {
  key: keyQuestion,
  features: featuresQuestion,
  feature: featureQuestion,
  file: fileQuestion,
  flag: flagQuestion,
  symbol: symbolQuestion,
  neededBy: needsQuestion,
};

/** The first question that is asked, and what about. Nothing if it is the target as a whole. */
export function askedIn(question: Question): { name: QuestionName; asked: string } | undefined {
  const names = Object.keys(QUESTIONS) as QuestionName[];
  const name = names.find((each) => question[each] !== undefined && question[each] !== false);
  if (question.shrink ? name !== 'neededBy' : question.keep !== undefined) {
    const message = question.shrink ? 'shrink goes with neededBy' : 'keep goes with shrink';
    throw new UnigenError({ code: 'usage', message });
  }
  return name && { name, asked: String(question[name]) };
}
