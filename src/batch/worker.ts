// A worker process: runs the assignments on its standard input, one at a time, until that ends.
// It lives for many cases so that each Perl text is parsed and compiled once.

import { createInterface } from 'node:readline';
import { type Job, runOnce } from './job';
import { type Assignment, decodeMessage, encodeMessage } from './messages';

const MOST_RESIDENT_BYTES = 1024 ** 3;

export async function serveAssignments(
  findJob: (name: string) => Job<unknown, unknown>,
  send: (line: string) => void,
): Promise<void> {
  for await (const line of createInterface({ input: process.stdin })) {
    const { job, input } = decodeMessage<Assignment>(line);
    const outcome = runOnce(findJob(job), input);
    send(encodeMessage({ outcome, spent: process.memoryUsage.rss() > MOST_RESIDENT_BYTES }));
  }
}
