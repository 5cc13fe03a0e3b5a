// Medians and spreads, which one slow run on a busy machine does not move. tinybench works them out.

import { Bench, type Statistics, type Task } from 'tinybench';

export interface Timing {
  readonly medianMs: number;
  /** The median distance of a run from the median. */
  readonly spreadMs: number;
  readonly runs: number;
}

export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}

function statisticsOf({ name, result }: Task): Statistics & { p50: number; mad: number } {
  const { p50, mad } = result?.latency ?? {};
  if (!result || p50 === undefined || mad === undefined) throw new Error(`the benchmark '${name}' has not run`);
  return { ...result.latency, p50, mad };
}

export function timingOfTask(task: Task): Timing {
  const { p50, mad, samples } = statisticsOf(task);
  return { medianMs: rounded(p50), spreadMs: rounded(mad), runs: samples.length };
}

/** tinybench ends one task before it starts the next. Programs that must run in turn are timed apart, and replayed. */
function replayed(samples: readonly number[]): Task {
  let next = 0;
  const restart = (): void => {
    next = 0;
  };
  const bench = new Bench({ iterations: samples.length, time: 0, warmup: false, throws: true });
  return bench.add('replay', () => ({ overriddenDuration: samples[next++] }), { beforeAll: restart }).runSync()[0];
}

export const timingOf = (samples: readonly number[]): Timing => timingOfTask(replayed(samples));

export const median = (samples: readonly number[]): number => statisticsOf(replayed(samples)).p50;
