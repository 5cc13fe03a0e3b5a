// Turns anything that was thrown into diagnostics, so that the user never sees a bare stack trace.

import { toBytes } from '../text/bytes';
import { type Diagnostic, UnigenError } from './diagnostic';
import { errnoText, HostError } from './errno';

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

function fileError(code: string, path: string): Diagnostic {
  return { severity: 'error', code: 'file-error', message: `cannot use '${path}': ${errnoText(code)}` };
}
