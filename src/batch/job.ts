// A job is one function that a batch runs on many inputs. Each run's output and diagnostics are captured apart.

import type { Diagnostic, Reporter } from '../diagnostics/diagnostic';
import { diagnosticsOf } from '../diagnostics/from-error';
import type { Streams } from '../host/processes/streams';
import { restartAddresses } from '../perl/runtime/convert';

export interface JobContext {
  readonly report: Reporter;
  readonly streams: Streams;
}

/** Inputs and results cross between processes, so they are plain data. Maps and Sets are fine. */
export interface Job<Input, Result> {
  /** Tells a worker where to find the job: `cli/generate` is the `job` export of src/cli/generate.job.ts. */
  readonly name: string;
  run(input: Input, context: JobContext): Result;
}

export type Outcome<Result> = ({ readonly ok: true; readonly result: Result } | { readonly ok: false }) & {
  /** The warnings and, after a failure, the errors. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the tree's own code printed. */
  readonly output: string;
};

export function runOnce<Input, Result>(job: Job<Input, Result>, input: Input): Outcome<Result> {
  const diagnostics: Diagnostic[] = [];
  let output = '';
  const capture = (bytes: string): void => {
    output += bytes;
  };
  const streams = { input: (): string => '', output: capture, error: capture };
  restartAddresses();
  try {
    const result = job.run(input, { report: (diagnostic) => diagnostics.push(diagnostic), streams });
    return { ok: true, result, diagnostics, output };
  } catch (error) {
    return { ok: false, diagnostics: [...diagnostics, ...diagnosticsOf(error)], output };
  }
}
