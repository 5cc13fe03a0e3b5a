// The questions that can be asked about a target. A line here gives one its flag, its option in the library, and its text.

import type { Question } from '../types';
import { featureQuestion, featuresQuestion } from './feature';
import { fileQuestion } from './folder';
import type { QuestionKind } from './question';
import { keyQuestion } from './value';
import { flagQuestion } from './word';

export const QUESTIONS: Readonly<Record<keyof Question, QuestionKind>> = {
  key: keyQuestion,
  features: featuresQuestion,
  feature: featureQuestion,
  file: fileQuestion,
  flag: flagQuestion,
};

/** The first question that is asked, and what about. Nothing if it is the target as a whole. */
export function askedIn(question: Question): { name: keyof Question; asked: string } | undefined {
  const names = Object.keys(QUESTIONS) as (keyof Question)[];
  const name = names.find((each) => question[each] !== undefined && question[each] !== false);
  return name && { name, asked: String(question[name]) };
}
