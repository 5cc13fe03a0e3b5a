// The rules of a build file: what is made, from what, and by which commands. src/actions/ reads what those commands do.

import type { Place, Problem } from '../diagnostics/diagnostic';

/** A change that make brings to the environment of a command. */
export interface Export {
  readonly name: string;
  /** It may hold references to the environment, as `Rule.unsettled` does. None takes the variable away. */
  readonly value: string | undefined;
  /** Make passes on its own value of a variable that the environment has already. */
  readonly onlyIfSet: boolean;
}

/** Paths are relative to the top of the build folder, which is also where commands run. */
export interface Rule {
  readonly output: string;
  /** Those of the rule with the commands come first, so a compile's source is `inputs[0]`. */
  readonly inputs: readonly string[];
  /** Made before the output, but a change in them does not remake it. */
  readonly orderOnly: readonly string[];
  /** Fully expanded, each for a shell of its own; nmake's with their inline files. None for a mere alias. */
  readonly commands: readonly string[];
  /** Indexes of the commands whose failure is ignored. */
  readonly mayFail: readonly number[];
  /** Declared to be no file. Hand-written Makefiles often leave this unsaid. */
  readonly phony: boolean;
  /** Where its rule starts in the build file's text. */
  readonly offset: number;
  /** If the commands take text from the environment: the same, with a mark in place of that text. */
  readonly unsettled?: readonly string[];
  readonly exports?: readonly Export[];
  /** The words before each command, if they are not `/bin/sh -c`. */
  readonly shell?: readonly string[];
}

/** A stretch of expanded text: what one reference came to, or the plain text between references. */
export interface ExpandedPiece {
  readonly text: string;
  /** For a plain `$(NAME)`, `${NAME}` or `$X`; `@` and `<` for the automatic ones. */
  readonly variable?: string;
  /** For any reference, as written: `$(A:.c=.o)`. */
  readonly reference?: string;
}

/** A logical line, cut into pieces one level deep. */
export interface ExpandedLine {
  /** Where the line starts in the build file's text, or the `include` that brought it. */
  readonly offset: number;
  /** Before expansion. */
  readonly written: string;
  readonly pieces: readonly ExpandedPiece[];
}

/** All that a build file says. */
export interface BuildRules {
  /** The build file's name, such as `Makefile`. */
  readonly file: string;
  readonly text: string;
  /** One for each output, in the order of the file. */
  readonly list: readonly Rule[];
  readonly defaultGoal: string | undefined;
  /** Why an output's inputs or commands may not be what make would have; under '' a reason that touches all. */
  readonly unread: ReadonlyMap<string, Problem>;
  /** The variables of the environment whose value, or absence, decided something, each with the first place. */
  readonly examined?: ReadonlyMap<string, Place>;
  /** No two commands may run at once. */
  readonly isSerial?: boolean;
  /** The variables, expanded. */
  variables(): Map<string, string>;
  /** The assignments that count, which are several only through `+=`. None if the file does not define it. */
  definitionOf(name: string): readonly ExpandedLine[];
  /** The lines of its recipe, with any leading `@` or `-`. */
  recipeOf(rule: Rule): readonly ExpandedLine[];
  /**
   * The list for a make that has no environment, and this value of `DESTDIR` or the like on its command line. Nothing if
   * that takes another reading, because the variable or the environment has decided something.
   */
  listWith?(name: string, value: string): readonly Rule[] | undefined;
}

/** Why the rules of `outputs` cannot be taken as fact. */
export function unreadIn(rules: BuildRules, outputs: Iterable<string>): Problem[] {
  return rules.unread.size === 0 ? [] : ['', ...outputs].flatMap((output) => rules.unread.get(output) ?? []);
}

/** `goals` and all they need, found through `needs`, each once. */
export function reachableFrom(goals: Iterable<string>, needs: (output: string) => Iterable<string>): Set<string> {
  const reached = new Set(goals);
  for (const output of reached) for (const input of needs(output)) reached.add(input);
  return reached;
}
