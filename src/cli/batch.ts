// Runs a batch for a command: on every core, with a progress bar.

import { Flags } from '@oclif/core';
import type { Job, Outcome } from '../batch/job';
import { parseShard, type Shard } from '../batch/shard';
import { noteProgress } from '../diagnostics/progress';
import { workerCommand } from './invocation';

const helpGroup = 'BATCH';

export const batchFlags = {
  jobs: Flags.integer({
    char: 'j',
    helpGroup,
    helpValue: 'N',
    min: 1,
    summary: 'How many cases to run at once; by default one for each core.',
  }),
  shard: Flags.custom<Shard>({ parse: async (text) => parseShard(text) })({
    helpGroup,
    helpValue: 'I/N',
    summary: 'Split the cases into N equal parts, and run only part I.',
  }),
};

export interface BatchOptions<Input, Result> {
  readonly jobs?: number;
  /** What the progress bar calls an input. */
  readonly label: (input: Input) => string;
  /** Called as each case ends, and free to print. */
  readonly onOutcome?: (outcome: Outcome<Result>, input: Input) => void;
}

/** The outcomes, in the order of the inputs. Apply `takeShard` to the inputs first. */
export async function runBatch<Input, Result>(
  job: Job<Input, Result>,
  inputs: readonly Input[],
  options: BatchOptions<Input, Result>,
): Promise<Outcome<Result>[]> {
  const { runInPool } = require('../batch/pool') as typeof import('../batch/pool');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  let done = 0;
  noteProgress('', [done, inputs.length]);
  return runInPool(job, inputs, {
    workerCommand: workerCommand(),
    workers: options.jobs ?? availableParallelism(),
    onOutcome: (outcome, index) => {
      options.onOutcome?.(outcome, inputs[index]);
      noteProgress(options.label(inputs[index]), [++done, inputs.length]);
    },
  });
}
