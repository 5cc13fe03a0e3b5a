// Times each stage of the pipeline on one tree.

import { Bench } from 'tinybench';
import { job as coldRunJob } from '../src/batch/cold-run.job';
import { runInPool } from '../src/batch/pool';
import { UnigenError } from '../src/diagnostics/diagnostic';
import { type StageTimes, type TimedStage, timeStages } from '../src/diagnostics/stopwatch';
import { resolveAll } from '../src/pipeline/resolve';
import { inspectTree, type TreeRequest } from '../src/pipeline/tree';
import { type Timing, timingOfTask } from './statistics';

export interface Subject {
  /** Each call gives a request with a build folder that does not exist yet. */
  freshRequest(): TreeRequest;
  readonly workerCommand: readonly string[];
}

/** Warnings were shown by the run that checked the tree. */
const quiet = { report: (): void => {} };

export async function coldRun({ freshRequest, workerCommand }: Subject): Promise<StageTimes> {
  const [outcome] = await runInPool(coldRunJob, [freshRequest()], { workerCommand, workers: 1 });
  if (!outcome.ok) throw new UnigenError(...outcome.diagnostics.filter(({ severity }) => severity === 'error'));
  return outcome.result;
}

function resolveEveryTarget(request: TreeRequest, hasConfigure: boolean): void {
  // Configure's TABLE resolves them all in one run.
  if (hasConfigure) inspectTree({ ...request, args: ['TABLE'] }, quiet);
  else resolveAll({ ...request, args: [] }, quiet.report);
}

export async function timeEachStage(
  subject: Subject,
  hasConfigure: boolean,
  runs: number,
): Promise<Record<string, Timing>> {
  const request = subject.freshRequest();
  const pipeline = (): void => void inspectTree(request, quiet);
  const only = (stage: TimedStage, work: () => void) => () => ({ overriddenDuration: timeStages(work)[stage] });
  const toGraph = (): void => void inspectTree({ ...request, stopAfter: 'graph' }, quiet);
  const bench = new Bench({ iterations: runs, time: 0, warmupIterations: 1, warmupTime: 0, throws: true })
    .add('parsing', async () => ({ overriddenDuration: (await coldRun(subject)).parsing }))
    .add(
      'inheritance',
      only('inheritance', () => resolveEveryTarget(request, hasConfigure)),
    )
    .add('conditions', only('conditions', toGraph))
    .add('graph', only('graph', toGraph))
    .add('emitting', only('emitting', pipeline))
    .add('pipeline', pipeline);
  const tasks = await bench.run();
  return Object.fromEntries(tasks.map((task) => [task.name, timingOfTask(task)]));
}
