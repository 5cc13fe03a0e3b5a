// Names the files that our Ninja rules need while they make an output.

import { createHash } from 'node:crypto';

/**
 * The start of those names. Beside the output, one could be a file of the user's. They lie in no folder of their own,
 * since Ninja makes none for a response file.
 */
export function scratchFor(output: string): string {
  return `.unigen/ninja-${createHash('sha256').update(output, 'latin1').digest('hex').slice(0, 16)}`;
}
