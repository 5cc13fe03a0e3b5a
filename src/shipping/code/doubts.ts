// Tells what merely is not understood, and gives the verdict `depends`, from bad input, which is an error.

import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { isAbsence } from '../../pipeline/absent-files';

const FATAL = /^(?:bad-c-source|include-cycle|sandbox-.*)$/;

/** What was not understood. Throws the error again if it is more than that. */
export function doubtOf(error: unknown): string {
  if (error instanceof HostError) return error.message;
  if (!(error instanceof UnigenError) || isAbsence(error) || FATAL.test(error.diagnostics[0].code)) throw error;
  const [{ message, place }] = error.diagnostics;
  return place ? `${message} (${place.file}:${place.line})` : message;
}
