// Standard input, output and error: synchronous, in byte strings, and quiet when the reader has gone.

import { fstatSync, readSync, writeSync } from 'node:fs';
import { type Palette, palette } from '../diagnostics/palette';
import { HostError } from '../host/host';

export const STDOUT = 1;
export const STDERR = 2;
export type Descriptor = typeof STDOUT | typeof STDERR;

const CHUNK_SIZE = 1 << 16;

/** Another process may have made a shared pipe non-blocking. */
function waitForPipe(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

export function write(descriptor: Descriptor, bytes: string): void {
  const buffer = Buffer.from(bytes, 'latin1');
  for (let done = 0; done < buffer.length; ) {
    try {
      done += writeSync(descriptor, buffer, done);
    } catch (error) {
      const code = (error as NodeJS.ErrnoException).code ?? 'EIO';
      if (code === 'EAGAIN') waitForPipe();
      else if (code === 'EPIPE' || descriptor === STDERR) return;
      else throw new HostError(code, 'standard output');
    }
  }
}

/** All that is left of standard input. */
function readInput(): string {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  let text = '';
  for (;;) {
    try {
      const count = readSync(0, buffer);
      if (count === 0) return text;
      text += buffer.toString('latin1', 0, count);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return text;
      waitForPipe();
    }
  }
}

export const standardStreams = {
  input: readInput,
  output: (bytes: string): void => write(STDOUT, bytes),
  error: (bytes: string): void => write(STDERR, bytes),
};

export function isTerminal(descriptor: Descriptor): boolean {
  // node:tty is slow to load, and only a character device can be a terminal.
  if (process.platform !== 'win32' && !fstatSync(descriptor).isCharacterDevice()) return false;
  return process.env.TERM !== 'dumb' && (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

export function coloursFor(descriptor: Descriptor): Palette {
  return palette(!process.env.NO_COLOR && isTerminal(descriptor));
}
