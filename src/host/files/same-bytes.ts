// Compares two files on disk. Two source trees have thousands, so no string or buffer is made for each.

import { closeSync, constants, openSync, readSync } from 'node:fs';
import { once } from '../../collections';
import { onPath } from './native';

const CHUNK = 128 << 10;
const buffers = once(() => [Buffer.allocUnsafe(CHUNK), Buffer.allocUnsafe(CHUNK)]);

function whileOpen<Result>(path: string, use: (descriptor: number) => Result): Result {
  return onPath(path, (at) => {
    const descriptor = openSync(at, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      return use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Both are ordinary files of this `size`. One that turns out shorter differs. */
export function haveSameBytes(first: string, second: string, size: number): boolean {
  const [ours, theirs] = buffers();
  return whileOpen(first, (one) =>
    whileOpen(second, (other) => {
      for (let at = 0; at < size; ) {
        const count = Math.min(readSync(one, ours, 0, CHUNK, at), readSync(other, theirs, 0, CHUNK, at));
        if (count === 0 || ours.compare(theirs, 0, count, 0, count) !== 0) return false;
        at += count;
      }
      return true;
    }),
  );
}
