// Whatever was thrown, as diagnostics.

import { toBytes } from '../host/bytes';
import { HostError } from '../host/host';
import { type Diagnostic, UnigenError } from './diagnostic';

export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof UnigenError) return error.diagnostics;
  if (error instanceof HostError) return [fileError(error.code, error.path)];
  const { code, path, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (code !== undefined && path !== undefined) return [fileError(code, toBytes(String(path)))];
  return [
    {
      severity: 'error',
      code: 'internal-error',
      message: `internal error: ${toBytes(message ?? String(error))}`,
      fix: 'this is a bug in unigen; please report it, with the stack trace that --verbose shows',
    },
  ];
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a file of that name is in the way',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'no such file or folder',
  ENOSPC: 'no space is left on the device',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'the operation is not permitted',
  EROFS: 'the file system is read-only',
};

function fileError(code: string, path: string): Diagnostic {
  return { severity: 'error', code: 'file-error', message: `cannot use '${path}': ${REASONS[code] ?? code}` };
}
