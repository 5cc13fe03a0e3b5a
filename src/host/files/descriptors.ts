// Whole reads and writes on file descriptors, which may be pipes that another process made non-blocking.

import { fstatSync, readSync, writeSync } from 'node:fs';
import { once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { sleep } from './native';

export const MEBIBYTE = 1 << 20;

/** A buffer for each file would cost more in fresh pages than the reading does. */
const sharedBuffer = once(() => Buffer.allocUnsafe(MEBIBYTE));

function whenReady(transfer: () => number, isReading: boolean = false): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // So ends a pipe on Windows.
      if (code === 'EOF' && isReading) return 0;
      if (code !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

export function writeAll(descriptor: number, bytes: string): void {
  const buffer = Buffer.from(bytes, 'latin1');
  for (let done = 0; done < buffer.length; ) done += whenReady(() => writeSync(descriptor, buffer, done));
}

/** Reads to the end. The limit also holds for what has no size, such as a device or a pipe. */
export function readAll(descriptor: number, name: string, limit: number): string {
  const status = fstatSync(descriptor);
  if (status.size > limit) throw tooLarge(name, limit);
  const knownSize = status.isFile() ? status.size : 0;
  const buffer = knownSize > MEBIBYTE ? Buffer.allocUnsafe(knownSize) : sharedBuffer();
  let content = '';
  for (;;) {
    const count = whenReady(() => readSync(descriptor, buffer, 0, buffer.length, null), true);
    content += buffer.toString('latin1', 0, count);
    if (count === 0 || content.length === knownSize) return content;
    if (content.length > limit) throw tooLarge(name, limit);
  }
}

export function tooLarge(name: string, limit: number): UnigenError {
  return new UnigenError({
    code: 'file-too-large',
    message: `${name} is larger than the limit of ${limit / MEBIBYTE} MiB`,
    fix: 'check that this is the file you meant',
  });
}
