// One target of `diff --all-targets`, in a worker.

import type { Job } from '../../batch/job';
import { TargetComparer, type TargetInput, type TargetResult } from './comparison';

/** A worker lives for one batch, and so for one pair of trees. */
const comparer = new TargetComparer();

export const job: Job<TargetInput, TargetResult> = {
  name: 'diff/targets/comparison',
  run: (input) => comparer.compare(input),
};
