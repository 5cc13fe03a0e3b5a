// Standard input, output and error: synchronous, in byte strings, and quiet when the reader has gone.

import { fstatSync } from 'node:fs';
import { HostError } from '../diagnostics/errno';
import { type Palette, palette } from '../diagnostics/palette';
import { writeAll } from '../host/files/descriptors';
import { platform } from '../host/platform/index';
import { processStreams, type Streams } from '../host/processes/streams';

export const STDOUT = 1;
export const STDERR = 2;
export type Descriptor = typeof STDOUT | typeof STDERR;

const ERASE_LINE = '\r\x1b[K';
let hasStatus = false;

export const isStatusShown = (): boolean => hasStatus;

/** Shows a line on the terminal until the next one, or until anything is written. */
export function showStatus(line: string): void {
  hasStatus = false;
  write(STDERR, ERASE_LINE + line);
  hasStatus = line !== '';
}

export function write(descriptor: Descriptor, bytes: string): void {
  if (hasStatus) showStatus('');
  try {
    writeAll(descriptor, platform.showPaths(bytes));
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? 'EIO';
    if (code !== 'EPIPE' && descriptor === STDOUT) throw new HostError(code, 'standard output');
  }
}

export const standardStreams: Streams = {
  input: (): string => processStreams().input(),
  output: (bytes: string): void => write(STDOUT, bytes),
  error: (bytes: string): void => write(STDERR, bytes),
};

export function isTerminal(descriptor: Descriptor): boolean {
  // node:tty is slow to load, and only a character device can be a terminal.
  if (platform.isPosix && !fstatSync(descriptor).isCharacterDevice()) return false;
  return process.env.TERM !== 'dumb' && (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}

export function coloursFor(descriptor: Descriptor): Palette {
  return palette(!process.env.NO_COLOR && isTerminal(descriptor));
}

const NARROWEST = 40;

/** `COLUMNS`, or else the width of the terminal if there is one. */
export function widthOf(descriptor: Descriptor): number | undefined {
  const terminal = isTerminal(descriptor) ? (descriptor === STDOUT ? process.stdout : process.stderr) : undefined;
  const width = Number(process.env.COLUMNS) || terminal?.columns;
  return width ? Math.max(width, NARROWEST) : undefined;
}
