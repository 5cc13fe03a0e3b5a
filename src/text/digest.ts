// The SHA-256 of a byte string, for telling contents apart and for naming files after them.

import { createHash } from 'node:crypto';

/** In hexadecimal digits: all 64, or the first `length` of them. */
export function sha256(bytes: string, length?: number): string {
  return createHash('sha256').update(bytes, 'latin1').digest('hex').slice(0, length);
}
