// The exit status of a comparison.

import { type Change, type Gap, isDifference, type Subject } from './change';
import { subjectsHiddenBy, traitsOf } from './subjects/index';

export const DIFFERENT = 1;
const TROUBLE = 2;
/** Tells `git bisect run` that a commit cannot be tested. */
export const UNTESTABLE = 125;

export interface VerdictOptions {
  /** By default, all. */
  readonly failOn?: readonly Subject[];
  /** Those of `failOn` in which only a loss counts. */
  readonly onlyLosses?: readonly Subject[];
  readonly bisect?: boolean;
}

export interface Verdict {
  readonly status: number;
  /** What stands in the way of an answer. */
  readonly obstacle?: Gap;
}

/** A subject that is named in `failOn` never passes unchecked. */
export function verdictOf(
  changes: readonly Change[],
  gaps: readonly Gap[],
  { failOn, onlyLosses, bisect }: VerdictOptions,
): Verdict {
  const fails = (change: Change): boolean =>
    onlyLosses?.includes(change.subject)
      ? !!traitsOf(change.subject).isLoss?.(change)
      : (failOn?.includes(change.subject) ?? true);
  if (changes.filter(isDifference).some(fails)) return { status: DIFFERENT };
  const obstacle = gaps.find((gap) =>
    failOn ? subjectsHiddenBy(gap).some((each) => failOn.includes(each)) : gap.broken,
  );
  return { status: !obstacle ? 0 : bisect ? UNTESTABLE : TROUBLE, obstacle };
}
