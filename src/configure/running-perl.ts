// Turns a `die` in a project's Perl into a diagnostic.

import { UnigenError } from '../diagnostics/diagnostic';
import type { Interpreter } from '../perl/interpreter';

export function runningPerl<T>(perl: Interpreter, action: () => T): T {
  let result: T | undefined;
  const error = perl.attempt(() => {
    result = action();
  });
  if (error) throw new UnigenError(perl.describe(error));
  return result as T;
}
