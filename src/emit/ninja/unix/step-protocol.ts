// How build.ninja asks unigen to run a step. Folders of earlier releases use this too, so it may only grow.

/** The arguments with which a build starts unigen. */
export const BATCH_FLAG = '--run-batch';
export const SHELL_FLAG = '--run-shell';

/** A batch is named by the start of its scratch files. This one says how each output was last made. */
export const NOTES_ENDING = '.made';

/** One run of the builtin Perl, as the response file of a batch lists it. */
export interface BatchStep {
  readonly output: string;
  readonly inputs: readonly string[];
  readonly args: readonly string[];
  readonly printsIt: boolean;
}
