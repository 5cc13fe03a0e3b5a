// Names the files that our Ninja rules need while they make an output.

import { sha256 } from '../../text/digest';

/** They lie in no folder of their own, since Ninja makes none for a response file. */
export const SCRATCH_PREFIX = '.unigen/ninja-';

/** A compiler's command may have an attempt before it to copy a like object, between these two texts. */
export const COPY_START = '{ [ -s ';
export const COPY_END = '; } || ';

/** The start of the names for one output. Beside the output, one could be a file of the user's. */
export function scratchFor(output: string): string {
  return SCRATCH_PREFIX + sha256(output, 16);
}
