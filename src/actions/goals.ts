// Tells goals, such as `install`, from files, and finds where a rule runs make again.

import type { Rule } from '../types/rule';
import { programOf, type RecipeCall } from './recipe';
import type { Goal } from './types';

const USUAL_GOAL = /^(?:(?:un)?install(?:[_-]\w+)*|tests?|check|(?:lib|dist)?clean)$/;

/** Makefiles often leave unsaid that a goal is no file. Then its name is plain, and no command is seen to write it. */
export function isGoal({ output, phony, commands }: Rule): boolean {
  if (phony || /[/\\.]/.test(output)) return phony;
  const name = output.replace(/\W/g, '\\$&');
  // `install` and `test` are the names of programs too.
  const naming = new RegExp(
    USUAL_GOAL.test(output) ? `(?:-o|>) *${name}(?: |$)` : `(?:-o|\\./|[^\\w/-])${name}(?![\\w.-])`,
  );
  return !commands.some((command) => naming.test(command));
}

/** The command by which a build starts unigen to configure it again. */
export const isRegeneration = (command: string): boolean => / generate '?--source=.* reconfigure$/.test(command);

/** Whether a rule configures again, through unigen or through Configure. */
export const reconfigures = ({ commands }: Rule): boolean =>
  commands.some((command) => /\breconfigure\b/.test(command));

export const isMake = (program: string): boolean => /^[gn]?make$/.test(program);

export function submakesIn(calls: readonly RecipeCall[], { mayFail }: Rule): Pick<Goal, 'submakes' | 'isOnlySubmakes'> {
  // `$(MAKE) /$(MAKEFLAGS)` leaves a bare slash.
  const argumentLists = calls
    .filter((call) => isMake(programOf(call)))
    .map(({ words }) => words.slice(1).filter((word) => word !== '/'));
  const isGoalName = (word: string): boolean => /^[\w.][\w./-]*$/.test(word);
  // After an option, such as `-C` or `-f`, the goals may be those of another Makefile.
  const ownLists = argumentLists.filter((words) => !words.some((word) => word.startsWith('-')));
  const isPlain = (call: RecipeCall): boolean =>
    !call.isConditional && !call.isUnchecked && call.env.length === 0 && !call.printsTo;
  return {
    submakes: ownLists.flat().filter(isGoalName),
    isOnlySubmakes:
      calls.length > 0 &&
      mayFail.length === 0 &&
      argumentLists.length === calls.length &&
      calls.every(isPlain) &&
      argumentLists.every((words) => words.length === 1 && isGoalName(words[0])),
  };
}
