// Medians and spreads, which one slow run on a busy machine does not move.

export interface Timing {
  readonly medianMs: number;
  /** The median distance of a run from the median. */
  readonly spreadMs: number;
  readonly runs: number;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}

export function timingOf(samples: readonly number[]): Timing {
  const middle = median(samples);
  const spread = median(samples.map((sample) => Math.abs(sample - middle)));
  return { medianMs: rounded(middle), spreadMs: rounded(spread), runs: samples.length };
}
