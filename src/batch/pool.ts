// Runs a job on many inputs in worker processes. They are processes and not threads, so that a case which runs out of
// memory fails alone, and so that the single binary starts a worker just as Node does.

import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { type Job, type Outcome, runOnce } from './job';
import { decodeMessage, encodeMessage, type Reply } from './messages';

export interface PoolOptions<Result> {
  /** The command, in ordinary text, that starts a worker. Without one, the job runs in this process. */
  readonly workerCommand?: readonly string[];
  readonly workers: number;
  /** Called in the order of finishing. */
  readonly onOutcome?: (outcome: Outcome<Result>, index: number) => void;
}

/**
 * For the binary's runtime. A case leaves only garbage, so it is cheapest to collect seldom and all at once. The other
 * cores have workers of their own, so collecting on a second thread gains nothing.
 */
const WORKER_TUNING = {
  BUN_JSC_largeHeapSize: `${128 << 20}`,
  BUN_JSC_useGenerationalGC: '0',
  BUN_JSC_useConcurrentGC: '0',
  BUN_JSC_numberOfGCMarkers: '1',
  MIMALLOC_PURGE_DELAY: '-1',
};

class Worker {
  private readonly process: ChildProcess;
  private readonly ended: Promise<unknown>;
  private answer: (reply: Reply) => void = () => {};

  constructor([program, ...args]: readonly string[]) {
    const child = spawn(program, args, {
      stdio: ['pipe', 'pipe', 'ignore'],
      env: { ...WORKER_TUNING, ...process.env },
    });
    const lost = (cause: string): void => {
      const message = `the worker process for this case ended early (${cause})`;
      const fix = 'run the case by itself to see why';
      const diagnostic = { severity: 'error', code: 'worker-lost', message, fix } as const;
      this.answer({ outcome: { ok: false, diagnostics: [diagnostic], output: '' }, spent: true });
    };
    createInterface({ input: child.stdout }).on('line', (line) => this.answer(decodeMessage<Reply>(line)));
    child.on('error', (error) => lost(error.message));
    child.on('close', (status, signal) => lost(signal ?? `exit status ${status}`));
    // A write to a dead worker fails, and `close` then reports it.
    child.stdin.on('error', () => {});
    this.process = child;
    this.ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
  }

  run(job: string, input: unknown): Promise<Reply> {
    return new Promise((resolve) => {
      this.answer = resolve;
      this.process.stdin?.write(encodeMessage({ job, input }));
    });
  }

  /** Ends the worker and waits for it. Otherwise its CPU time would be missing from what `time` shows. */
  async dismiss(): Promise<void> {
    this.process.stdin?.end();
    await this.ended;
  }
}

/** The outcomes, in the order of the inputs. A failing input does not stop the others. */
export async function runInPool<Input, Result>(
  job: Job<Input, Result>,
  inputs: readonly Input[],
  { workerCommand, workers, onOutcome }: PoolOptions<Result>,
): Promise<Outcome<Result>[]> {
  const outcomes: Outcome<Result>[] = new Array(inputs.length);
  let next = 0;
  const lane = async (): Promise<void> => {
    let worker: Worker | undefined;
    while (next < inputs.length) {
      const index = next++;
      if (workerCommand) {
        worker ??= new Worker(workerCommand);
        const { outcome, spent } = await worker.run(job.name, inputs[index]);
        outcomes[index] = outcome as Outcome<Result>;
        if (spent) {
          await worker.dismiss();
          worker = undefined;
        }
      } else outcomes[index] = runOnce(job, inputs[index]);
      onOutcome?.(outcomes[index], index);
    }
    await worker?.dismiss();
  };
  await Promise.all(Array.from({ length: Math.min(workers, inputs.length) }, lane));
  return outcomes;
}
