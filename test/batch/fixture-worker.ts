// A job for the pool's tests, and a worker that serves it.

import type { Job } from '../../src/batch/job';
import { serveAssignments } from '../../src/batch/worker';
import { write } from '../../src/cli/output';
import { UnigenError } from '../../src/diagnostics/diagnostic';

export const job: Job<string, Map<string, number>> = {
  name: 'fixture',
  run(input, { report, streams }) {
    streams.output(`saw ${input}`);
    report({ severity: 'warning', code: `about-${input}`, message: '' });
    if (input === 'refuse') throw new UnigenError({ code: 'refused', message: 'no' });
    if (input === 'die') process.exit(9);
    return new Map([[input, process.pid]]);
  },
};

if (require.main === module) {
  serveAssignments(
    () => job as Job<unknown, unknown>,
    (line) => write(1, line),
  );
}
