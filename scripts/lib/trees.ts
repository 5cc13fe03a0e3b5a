// Where the real OpenSSL trees are kept.

import { join, resolve } from 'node:path';

/** Holds one folder for each release series, such as `3.5`. */
export function treesFolder(): string {
  return resolve(process.env.OPENSSL_TREES || join(__dirname, '../../corpus/trees'));
}
