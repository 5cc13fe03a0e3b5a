// What a subject says about itself: how it is compared, filtered, blamed and shown. table.ts has the table of all.

import type { Build } from '../../shipping/build';
import type { Facts } from '../../shipping/facts';
import type { BuildRules } from '../../types/rule';
import type { Clues } from '../blame/clues';
import type { LeadName } from '../blame/leads';
import type { Change, Findings, Side, Subject } from '../change';
import type { Filter } from '../filter';
import type { Memo } from '../memo';

export interface ComparedSide {
  readonly build: Build;
  /** The same, with source files named as in a build within the tree. `rules` and `facts` are read from this one. */
  readonly relocated: Build;
  readonly rules: BuildRules;
  /** Both sides have them, or neither has. */
  readonly facts?: Facts;
}

export interface BuildPair extends Readonly<Record<Side, ComparedSide>> {
  readonly memo: Memo;
  /** Lets a comparison spare the work for subjects that would not be shown. */
  readonly filter: Filter;
  /** The products that an object goes into. */
  productsOf(path: string): readonly string[];
}

export interface Found extends Partial<Findings> {
  /** Changes that mostly repeat others. Only their new words are shown, unless `--fail-on` names their subject. */
  readonly repeats?: readonly Change[];
  /** Where to look for the lines behind a change. A change that has a clue follows no leads. */
  readonly clues?: Clues;
}

export interface SubjectTraits {
  /** Several subjects may share one function, which then runs once. */
  readonly compare?: (pair: BuildPair) => Found;
  /** It is compared only if it is turned on. Until then, its name in `--only` and `--ignore` is a glob like any other. */
  readonly isOffByDefault?: boolean;
  /** It holds much memory, and so is compared last: the runtime lets garbage grow in step with what is held. */
  readonly isLarge?: boolean;
  readonly needsConfigdata?: boolean;
  /** The subjects that are worked out from this one, and so are unknown when it is. */
  readonly hides?: readonly Subject[] | 'all';
  /** Whether a change takes something away from users. The subjects that have this make up `--fail-on breaking`. */
  readonly isLoss?: (change: Change) => boolean;
  /** The words of its changes are left out of all `repeats`. */
  readonly coversRepeats?: boolean;

  /** The product or path in a change's name, for globs to match. Without one, they pick among its `outputs`. */
  readonly pathIn?: (name: string) => string | undefined;
  /** Globs pick among the words that were removed and added. */
  readonly wordsArePaths?: boolean;

  /** The ways to find the lines behind a word, in the order in which they are tried. By default, `USUAL_LEADS`. */
  readonly leads?: readonly LeadName[];

  /** Its words take one another's place, so a single swap is shown as `old -> new`. */
  readonly hasValues?: boolean;
  /** Its words hold spaces, so a bar is shown between them. */
  readonly hasPhrases?: boolean;
  /** It only says how things are made, so a long summary counts it under "Recipes". */
  readonly isWording?: boolean;
  /** It changes whenever the outputs do, as `clean` does. A summary then gives only the names. */
  readonly followsOutputs?: boolean;
  /** The part of a summary's lines that it gets first, when not everything fits. */
  readonly share?: number;
}
