// unigen in the role of the `perl` program.

import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { MEBIBYTE } from '../host/descriptors';
import { RealHost } from '../host/real-host';
import { processStreams } from '../host/streams';
import type { Interpreter } from '../perl/interpreter';
import { runPerl } from '../perl/program';
import type { PerlError } from '../perl/runtime/errors';
import { ownExecutable, processEnvironment, workingFolder } from './invocation';

/** Build scripts copy and checksum whole libraries. */
const SCRIPT_FILE_SIZE_LIMIT = 500 * MEBIBYTE;

export function runPerlCommand(argv: readonly string[], report: Reporter): number {
  const streams = processStreams();
  try {
    return runPerl(argv, {
      host: new RealHost(SCRIPT_FILE_SIZE_LIMIT),
      cwd: workingFolder(),
      env: processEnvironment(),
      streams,
      report,
      executable: ownExecutable(),
      executableIsEmbedded: true,
      onDeath: explainMissingTools,
    });
  } finally {
    streams.flush();
  }
}

function explainMissingTools(_perl: Interpreter, error: PerlError): void {
  const [, file, family] = /Can't locate ((Pod|Test|TAP)[\w/]*)\.pm in @INC/.exec(error.reason ?? '') ?? [];
  if (!file) return;
  const [job, without] =
    family === 'Pod'
      ? ['making the manual pages', "the targets 'build_sw' and 'install_sw' need none"]
      : ['running the tests', ''];
  throw new UnigenError({
    code: 'perl-out-of-scope',
    message: `the embedded Perl has no ${file.replaceAll('/', '::')}: ${job} takes a full Perl`,
    place: error.position,
    fix: `run this step with one, as in 'make PERL=perl'${without && `; ${without}`}`,
  });
}
