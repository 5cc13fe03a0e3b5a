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

/**
 * Milliseconds for each stage. The time of a stage inside another counts only for the inner one, so they add up to the
 * whole.
 */
export type StageTimes = Record<TimedStage, number>;

/** The times so far, the stage that is running, and when that began. Missing while nothing is measured. */
let stopwatch: { times: StageTimes; stage: TimedStage; since: number } | undefined;

/** Adds the time since the last switch to the stage that was running, and gives that stage. */
function switchTo(next: TimedStage): TimedStage {
  if (!stopwatch) return next;
  const { times, stage, since } = stopwatch;
  stopwatch = { times, stage: next, since: performance.now() };
  times[stage] += stopwatch.since - since;
  return stage;
}

export function timed<Result>(stage: TimedStage, work: () => Result): Result {
  const outer = switchTo(stage);
  try {
    return work();
  } finally {
    switchTo(outer);
  }
}

export function timeStages(work: () => void): StageTimes {
  const times = Object.fromEntries(TIMED_STAGES.map((stage) => [stage, 0])) as StageTimes;
  stopwatch = { times, stage: 'other', since: performance.now() };
  try {
    timed('other', work);
    return times;
  } finally {
    stopwatch = undefined;
  }
}
