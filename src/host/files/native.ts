// Calls Node's file functions with our paths, which are byte strings, and turns their errors into HostErrors.

import { unlessThrown } from '../../diagnostics/catching';
import { HostError } from '../../diagnostics/errno';
import { platform } from '../platform/index';

export function nativePath(path: string): string | Buffer {
  const native = path.includes('\0') ? undefined : platform.nativePath(path);
  if (native === undefined) throw new HostError('ENOENT', path);
  return native;
}

/** Runs a file operation, turning Node's errors into HostErrors. */
export function onPath<T>(path: string, operation: (path: string | Buffer) => T): T {
  const native = nativePath(path);
  return onFile(path, () => operation(native));
}

/** The same for what is open already. */
export function onFile<T>(name: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, errno } = error as NodeJS.ErrnoException;
    throw code !== undefined && errno !== undefined ? new HostError(code, name) : error;
  }
}

/** The same for a query, which gives `undefined` where the operation fails. */
export function askPath<T>(path: string, query: (path: string | Buffer) => T): T | undefined {
  return unlessThrown(HostError, () => onPath(path, query));
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
