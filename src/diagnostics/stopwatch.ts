// Says where a run's time goes, for `unigen bench`. With no stopwatch running, `timed` only calls its argument.

export const TIMED_STAGES = [
  'parsing',
  'tables',
  'inheritance',
  'probes',
  'conditions',
  'graph',
  'emitting',
  'writing',
  'other',
] as const;

export type TimedStage = (typeof TIMED_STAGES)[number];

/** Milliseconds. A stage inside another counts only as itself, so they add up to the whole. */
export type StageTimes = Record<TimedStage, number>;

class Stopwatch {
  readonly times = Object.fromEntries(TIMED_STAGES.map((stage) => [stage, 0])) as StageTimes;
  private stage: TimedStage = 'other';
  private since = performance.now();

  /** Gives the stage that was running. */
  switchTo(next: TimedStage): TimedStage {
    const { stage, since } = this;
    this.since = performance.now();
    this.times[stage] += this.since - since;
    this.stage = next;
    return stage;
  }
}

let running: Stopwatch | undefined;

export function timed<Result>(stage: TimedStage, work: () => Result): Result {
  if (running === undefined) return work();
  const outer = running.switchTo(stage);
  try {
    return work();
  } finally {
    running.switchTo(outer);
  }
}

export function timeStages(work: () => void): StageTimes {
  const stopwatch = new Stopwatch();
  running = stopwatch;
  try {
    work();
    stopwatch.switchTo('other');
    return stopwatch.times;
  } finally {
    running = undefined;
  }
}
