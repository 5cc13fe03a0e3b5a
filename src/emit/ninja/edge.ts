// An edge of the Ninja graph: a rule, and how Ninja is to run it.

import type { Action } from '../../actions/index';
import { type Rule, reachableFrom } from '../../types/rule';
import type { BatchStep } from './unix/step-protocol';

export interface Edge extends Rule {
  /** What its rule does. Its commands may have been changed since. */
  readonly action: Action;
  /** Its rule names the Makefile as an input, or makes a link and names configdata.pm, so as to run after each generation. */
  readonly followsBuildFile: boolean;
  /** It makes no file, and gets the terminal. */
  readonly isTask: boolean;
  /** The order-only inputs that its own rule names. */
  readonly ownOrder: readonly string[];
  /** The source, if a compiler makes it. */
  readonly source?: string;
  readonly depfile?: string;
  /** Its commands print the headers that they read, as Microsoft's compiler does. */
  readonly notesHeaders?: boolean;
  /** The other files that it makes. */
  readonly byProducts?: readonly string[];
  /** For a task that does nothing but run make again: the goals that it asks for. */
  readonly submakes?: readonly string[];
  /** For a task that stands for a second run of make: the goals whose commands it has. */
  readonly goals?: readonly string[];
  /** For a task that Ninja cannot run: what it prints instead. */
  readonly refusal?: string;
  /** The output is all that it makes, so its users need not run again while that stays the same. */
  readonly isGenerated?: boolean;
  /** The size of the script that it runs. */
  readonly scriptSize?: number;
  /** An earlier edge compiles the same, and this one copies its object if the output of `check` allows that. */
  readonly twin?: { readonly edge: Edge; readonly check: string };
  /** What Ninja prints for it, if not the usual. */
  readonly description?: string;
  /** It finds out whether a compiler's objects depend on their names. */
  readonly isNameCheck?: boolean;
  /** It may make a symbolic link, whose time is that of another file. */
  readonly makesLink?: boolean;
  /** Other edges of the build change it, so a newer time does not mean that another program made it. */
  readonly isUnwatched?: boolean;
  /** It stands for many runs of the builtin Perl. */
  readonly batch?: { readonly scratch: string; readonly steps: readonly BatchStep[] };
  /** The inputs, made by the build, that its commands may change in place. */
  readonly touchedInputs?: readonly string[];
}

export type Edges = Map<string, Edge>;

export function needsIn(edges: Edges): (output: string) => readonly string[] {
  return (output) => {
    const edge = edges.get(output);
    return edge ? edge.inputs.concat(edge.orderOnly) : [];
  };
}

export function reachedIn(edges: Edges, goals: Iterable<string>): Set<string> {
  return reachableFrom(goals, needsIn(edges));
}

export function change(edges: Edges, output: string, changes: Partial<Edge>): void {
  edges.set(output, { ...(edges.get(output) as Edge), ...changes });
}
