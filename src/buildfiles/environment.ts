// Decides which variables of the environment are taken when the build files are written, and which at build time.
//
// Like CC, a variable that is set at generation and reaches a file's command is part of the configuration. One that is
// not set then, or that only tasks use, is read by the shell at build time, as make would read it.

import type { Environment } from '../host/host';
import type { Action, BuildRules } from '../types/action';
import { marksIn, PER_RUN_VARIABLES, settleMarks } from './make/marks';

/** `undefined` for a variable that was looked for and not set. */
export type TakenEnvironment = ReadonlyMap<string, string | undefined>;

const OF_THE_SESSION = new Set(['PATH', 'TMPDIR']);
const USUAL_TASK = /^(?:(?:un)?install(?:[_-]\w+)*|tests?|check|(?:lib|dist)?clean)$/;

/** An action that is run for what it does, and makes no file of its name. Makefiles often leave that unsaid. */
export function isTask({ output, phony, commands }: Action): boolean {
  if (phony || /[/.]/.test(output)) return phony;
  const name = output.replace(/\W/g, '\\$&');
  // `install` and `test` are the names of programs too.
  const naming = new RegExp(
    USUAL_TASK.test(output) ? `(?:-o|>) *${name}(?: |$)` : `(?:-o|\\./|[^\\w/-])${name}(?![\\w.-])`,
  );
  return !commands.some((command) => naming.test(command));
}

export function takenEnvironment({ actions, examined }: BuildRules, env: Environment): TakenEnvironment {
  const names = new Set(examined?.keys());
  for (const action of actions) {
    const texts = [...(action.unsettled ?? []), ...(action.exports ?? []).map(({ value = '' }) => value)];
    const marks = texts.flatMap(marksIn);
    if (marks.length > 0 && !isTask(action))
      for (const { name } of marks) if (!OF_THE_SESSION.has(name)) names.add(name);
  }
  return new Map([...names].sort().flatMap((name) => (PER_RUN_VARIABLES.has(name) ? [] : [[name, env.get(name)]])));
}

/** The action with marks left in its commands for the variables that are read at build time. */
export function atBuildTime(action: Action, env: Environment, taken: TakenEnvironment): Action {
  const { unsettled, exports, ...rest } = action;
  if (!unsettled && !exports) return action;
  const settle = (text: string): string => settleMarks(text, env, (name) => taken.get(name) === undefined);
  return {
    ...rest,
    commands: unsettled?.map(settle) ?? action.commands,
    exports: exports?.map((change) => ({ ...change, value: change.value && settle(change.value) })),
  };
}
