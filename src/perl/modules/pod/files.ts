// What the Pod converters share: reading options and the input, and writing the page.

import { UnigenError } from '../../../diagnostics/diagnostic';
import { errnoText, errnoTextOfNumber, HostError } from '../../../diagnostics/errno';
import { renderDiagnostic } from '../../../diagnostics/render';
import type { Interpreter } from '../../interpreter';
import { isPlain, str, truthy } from '../../runtime/convert';
import { stringsOf } from '../../runtime/data';
import { PerlArray, PerlHash, type Value } from '../../runtime/values';
import { requireModule } from '../define';
import { type Document, type Format, parsePod } from './document';

/** `specifications` are those of Getopt::Long, separated by white space. */
export function readOptions(
  perl: Interpreter,
  program: string,
  args: readonly Value[],
  specifications: string,
): { options: PerlHash; operands: string[] } {
  requireModule(perl, 'Getopt::Long');
  const [rest, options] = [PerlArray.of(args), new PerlHash()];
  const known = specifications.split(/\s+/);
  if (!truthy(perl.invokeScalar(perl.glob('Getopt::Long::GetOptionsFromArray').code, [rest, options, ...known]))) {
    const fix = `its options are ${optionNames(specifications)}`;
    throw new UnigenError({ code: 'bad-pod-option', message: `${program} cannot read its options`, fix });
  }
  return { options, operands: stringsOf(rest) };
}

export function optionNames(specifications: string): string {
  return specifications.replace(/(\w+)\S*\s*/g, '--$1 ').trimEnd();
}

/** Nothing for a handle, and for no name or `-`, which stand for a standard stream. */
export function fileNamedBy(value: Value): string | undefined {
  return isPlain(value) && str(value) !== '-' && str(value) !== '' ? str(value) : undefined;
}

/** Failure stops the whole process, since scripts install whatever a converter printed without asking how it ended. */
export function readPod(perl: Interpreter, input: Value, format: Format): Document {
  const { io } = perl;
  const file = fileNamedBy(input);
  if (file === undefined) {
    const handle = isPlain(input) ? io.descriptors[0] : io.handleOf(input);
    return parsePod(handle?.readRecord(undefined) ?? '', 'standard input', format);
  }
  const bytes = io.readFile(file);
  if (bytes !== undefined) return parsePod(bytes, file, format);
  throw new UnigenError({ code: 'no-pod', message: `cannot read ${file}: ${errnoTextOfNumber(io.errorNumber)}` });
}

export function showProblems(perl: Interpreter, { problems }: Document, severity: 'error' | 'warning'): void {
  for (const problem of problems) perl.io.writeError(renderDiagnostic({ ...problem, severity }, { cwd: perl.cwd }));
}

/** A file appears whole or not at all, so that make never takes half a page for done. */
export function writePage(perl: Interpreter, output: Value, bytes: string): void {
  const { io, host } = perl;
  const file = fileNamedBy(output);
  if (file === undefined) {
    if (io.write(isPlain(output) ? perl.glob('main::STDOUT') : output, bytes)) return;
    throw unwritable('the page', errnoTextOfNumber(io.errorNumber));
  }
  const path = io.path(file);
  const isReplaceable = (host.kind(path) ?? 'file') === 'file' && host.readLink(path) === undefined;
  const draft = isReplaceable ? `${path}.${host.processId}.new` : path;
  try {
    host.write(draft, io.asText(bytes));
    if (isReplaceable) host.rename(draft, path);
  } catch (error) {
    if (isReplaceable) io.attempt(() => host.remove(draft));
    throw error instanceof HostError ? unwritable(file, errnoText(error.code)) : error;
  }
}

function unwritable(what: string, cause: string): UnigenError {
  return new UnigenError({ code: 'unwritable-page', message: `cannot write ${what}: ${cause}` });
}
