// The frame of a development script: an exit status, and errors without a stack trace.

import { UnigenError } from '../../src/diagnostics/diagnostic';
import { renderDiagnostic } from '../../src/diagnostics/render';

/** `main` says whether all went well. */
export async function runScript(main: () => Promise<boolean>): Promise<void> {
  try {
    process.exitCode = (await main()) ? 0 : 1;
  } catch (error) {
    process.exitCode = 1;
    if (!(error instanceof UnigenError)) console.error(`error: ${(error as Error).message}`);
    else for (const diagnostic of error.diagnostics) process.stderr.write(renderDiagnostic(diagnostic), 'latin1');
  }
}
