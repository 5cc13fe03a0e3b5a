// What a kind of question consists of, and what it may draw on for its answer.

import type { TracedTarget } from '../../origins/traced-target';
import type { Needs } from '../../shipping/abi/index';
import type { ShippedCode } from '../../shipping/code/index';
import type { Stage } from '../../types/request';
import type { BuildMap } from '../evidence/build-map';
import type { Libraries } from '../evidence/libraries';
import type { Page } from '../render/page';
import type { Explanation, Flip, Question } from '../types';

/** One traced run, which can serve any number of questions. */
export interface Evidence {
  readonly traced: TracedTarget;
  /** Configures the same target again, with a feature turned the other way. */
  configureWith(flip: Flip): TracedTarget;
  buildMap(): BuildMap;
  /** Reads the code that the build would install, within the limits of a sandbox. */
  withCode<Result>(use: (code: ShippedCode) => Result): Result;
  /** The same for the installed libraries. With `flip`, they are those of another configuration. */
  withLibraries<Result>(use: (libraries: Libraries) => Result, flip?: Flip): Result;
  /** Reads a program of the user's, or a list of names. A relative path starts at the request's build folder. */
  needsOf(file: string): Needs;
}

/** For each kind of explanation, what lays it out as text. */
export type TextWriters = {
  readonly [Kind in Explanation['kind']]?: (page: Page, explanation: Extract<Explanation, { kind: Kind }>) => void;
};

export interface QuestionKind {
  /** The help of its flag. Without `helpValue` the flag takes no value, and without this there is no flag. */
  readonly flag?: { readonly summary: string; readonly helpValue?: string; readonly multiple?: true };
  /** How far configuring should go. If that fails, each later one is tried. */
  readonly stages: readonly Stage[];
  /** With `thorough`, nothing is left out for being long. */
  answer(evidence: Evidence, asked: string, thorough: boolean, question: Question): Explanation;
  readonly text: TextWriters;
}
