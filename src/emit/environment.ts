// Decides which variables of the environment are taken when the build files are written, and which at build time.
//
// Like CC, a variable that is set at generation and reaches a file's command is part of the configuration. One that is
// not set then, or that only goals use, is read by the shell at build time, as make would read it.

import { isGoal } from '../actions/goals';
import { marksIn, PER_RUN_VARIABLES, settleMarks } from '../buildfiles/make/marks';
import type { Environment } from '../host/host';
import type { BuildRules, Rule } from '../types/rule';

/** `undefined` for a variable that was looked for and not set. */
export type TakenEnvironment = ReadonlyMap<string, string | undefined>;

const OF_THE_SESSION = new Set(['PATH', 'TMPDIR']);

export function takenEnvironment({ list, examined }: BuildRules, env: Environment): TakenEnvironment {
  const names = new Set(examined?.keys());
  for (const rule of list) {
    const texts = [...(rule.unsettled ?? []), ...(rule.exports ?? []).map(({ value = '' }) => value)];
    const marks = texts.flatMap(marksIn);
    if (marks.length > 0 && !isGoal(rule)) for (const { name } of marks) if (!OF_THE_SESSION.has(name)) names.add(name);
  }
  return new Map([...names].sort().flatMap((name) => (PER_RUN_VARIABLES.has(name) ? [] : [[name, env.get(name)]])));
}

/** The rule with marks left in its commands for the variables that are read at build time. */
export function atBuildTime(rule: Rule, env: Environment, taken: TakenEnvironment): Rule {
  const { unsettled, exports, ...rest } = rule;
  if (!unsettled && !exports) return rule;
  const settle = (text: string): string => settleMarks(text, env, (name) => taken.get(name) === undefined);
  return {
    ...rest,
    commands: unsettled?.map(settle) ?? rule.commands,
    exports: exports?.map((change) => ({ ...change, value: change.value && settle(change.value) })),
  };
}
