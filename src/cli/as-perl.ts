// unigen in the role of the `perl` program.

import { appendFileSync } from 'node:fs';
import type { Reporter } from '../diagnostics/diagnostic';
import { childPath, lastName, parentPath } from '../host/conventions/paths';
import { MEBIBYTE } from '../host/files/descriptors';
import { NotingHost, READ_LIST } from '../host/files/noting-host';
import { RealHost } from '../host/files/real-host';
import { processStreams } from '../host/processes/streams';
import type { Interpreter } from '../perl/interpreter';
import { decodedEnvironment } from '../perl/io/environment';
import { type ProgramHooks, type ProgramOptions, runPerl } from '../perl/program';
import { stringsOf } from '../perl/runtime/data';
import { ownExecutable, processEnvironment, selfCommand, workingFolder } from './invocation';

/** Build scripts copy and checksum whole libraries. */
export const SCRIPT_FILE_SIZE_LIMIT = 500 * MEBIBYTE;

export function runOwnPerl(
  argv: readonly string[],
  around: Omit<ProgramOptions, keyof ProgramHooks>,
  report: Reporter,
): number {
  const { encode } = around.host.conventions;
  return runPerl(argv.map(encode), {
    ...around,
    report,
    executable: encode(ownExecutable()),
    executableIsEmbedded: true,
    runScript: (perl, { file }) => {
      const script = perl.io.path(file);
      if (lastName(script) === 'configdata.pm') adaptRewrittenMakefile(perl);
      return configureInstead(perl, script, report);
    },
  });
}

export function runPerlCommand(argv: readonly string[], report: Reporter): number {
  const streams = processStreams();
  const list = process.env[READ_LIST];
  const note = (path: string): void => appendFileSync(list as string, `${host.conventions.spell(path)}\n`, 'latin1');
  const host: RealHost = list
    ? new NotingHost(SCRIPT_FILE_SIZE_LIMIT, note)
    : new RealHost(SCRIPT_FILE_SIZE_LIMIT, true);
  try {
    return runOwnPerl(argv, { host, cwd: workingFolder(), env: processEnvironment(), streams }, report);
  } finally {
    streams.flush();
  }
}

/** Run as a script, configdata.pm writes the Makefile again from its template. */
function adaptRewrittenMakefile(perl: Interpreter): void {
  const { adaptMakefile } =
    require('../openssl/build-perl/makefile') as typeof import('../openssl/build-perl/makefile');
  const { host, cwd, executable } = perl;
  const makefile = childPath(cwd, 'Makefile');
  const written = (): number | undefined => host.status(makefile)?.modifiedMs;
  const before = written();
  const adapt = (): undefined => {
    if (written() !== before) adaptMakefile(host, makefile, { executable, env: perl.environment() });
  };
  perl.endBlocks.push(perl.nativeSub(adapt));
}

/** A Makefile reconfigures by running Configure with its Perl. That should be as fast and as safe as `generate`. */
function configureInstead(perl: Interpreter, script: string, report: Reporter): boolean {
  const { cwd, host, streams } = perl;
  const source = parentPath(script);
  const { decode, listSeparator } = host.conventions;
  if (lastName(script) !== 'Configure' || host.kind(childPath(source, 'Configurations')) !== 'folder') return false;
  const { generateWithOutputs } = require('../export/outputs') as typeof import('../export/outputs');
  const args = stringsOf(perl.glob('main::ARGV').array).map(decode);
  const env = decodedEnvironment(host.conventions, perl.environment());
  // `@INC` also has the folders that were given with `-I`, so it is passed on as PERL5LIB.
  const libraries = stringsOf(perl.glob('main::INC').array);
  if (libraries.length > 0) env.set('PERL5LIB', decode(libraries.join(listSeparator)));
  const request = { source, build: cwd, args, env, perl: env.has('PERL') ? undefined : ownExecutable() };
  generateWithOutputs(request, { report, streams, self: selfCommand() });
  return true;
}
