// The error for what CMake and Meson could not be made to build as the tree's own build file does.

import { UnigenError } from '../diagnostics/diagnostic';

export function notExportable(what: string, cause: string, fix?: string): UnigenError {
  return new UnigenError({ code: 'not-exportable', message: `${what} cannot be exported: ${cause}`, fix });
}
