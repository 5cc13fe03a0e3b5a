// Takes a CPU profile, and finds the functions that hold the most time.

import { type Profiler, Session } from 'node:inspector';
import { rounded } from './statistics';

const SAMPLING_MICROSECONDS = 200;

export interface HotFunction {
  readonly name: string;
  /** Of all the time, spent in the function itself. */
  readonly share: number;
}

export async function profile<Result>(work: () => Result): Promise<{ result: Result; taken?: Profiler.Profile }> {
  const session = new Session();
  const post = (method: string, parameters: object = {}): Promise<unknown> =>
    new Promise((resolve, reject) =>
      session.post(method, parameters, (error, reply) => (error ? reject(error) : resolve(reply))),
    );
  session.connect();
  try {
    await post('Profiler.enable');
    await post('Profiler.setSamplingInterval', { interval: SAMPLING_MICROSECONDS });
    await post('Profiler.start');
    const result = work();
    return { result, taken: ((await post('Profiler.stop')) as Profiler.StopReturnType).profile };
  } finally {
    session.disconnect();
  }
}

export function hottestFunctions(
  { nodes, samples = [], timeDeltas = [] }: Profiler.Profile,
  most: number,
): HotFunction[] {
  const names = new Map(
    nodes.map(({ id, callFrame }) => [id, callFrame.functionName || `(anonymous at line ${callFrame.lineNumber + 1})`]),
  );
  const times = new Map<string, number>();
  let total = 0;
  // The first interval is the profiler's own start.
  for (let at = 1; at < samples.length; at++) {
    const name = names.get(samples[at]) ?? '(unknown)';
    times.set(name, (times.get(name) ?? 0) + timeDeltas[at]);
    total += timeDeltas[at];
  }
  return [...times]
    .sort(([, a], [, b]) => b - a)
    .slice(0, most)
    .map(([name, time]) => ({ name, share: rounded(time / total) }));
}
