// Raises the error for rules that use something which our Makefile reader does not follow.

import { UnigenError } from '../diagnostics/diagnostic';
import { type BuildRules, unreadIn } from '../types/rule';

/** One construct in a variable touches every rule that uses it, so each cause is told once. */
export function refuseUnread(rules: BuildRules, outputs: Iterable<string>, effect: string, otherWay: string): void {
  const causes = new Map(
    unreadIn(rules, outputs)
      .reverse()
      .map((problem) => [problem.message, problem]),
  );
  if (causes.size === 0) return;
  const fix = `write the rule without it, or ${otherWay}`;
  throw new UnigenError(
    [...causes.values()].reverse().map((problem) => ({ ...problem, message: `${problem.message}, so ${effect}`, fix })),
  );
}
