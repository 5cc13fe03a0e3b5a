// Sends a run's diagnostics to standard error: as text when they arise, or as one document at the end.

import { BoundedReporter } from '../diagnostics/bounds';
import { unlessThrown } from '../diagnostics/catching';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { diagnosticsOf } from '../diagnostics/from-error';
import { renderDiagnostic } from '../diagnostics/render';
import { toBytes } from '../text/bytes';
import { formatData, isDataFormat } from '../text/formats';
import { ownArguments, rawValue } from './command-line';
import { workingFolder } from './invocation';
import { coloursFor, STDERR, widthOf, write } from './output';

export class DiagnosticLog {
  private readonly held: Diagnostic[] = [];
  private readonly bounded = new BoundedReporter((diagnostic) => this.send(diagnostic));
  private stack: string | undefined;

  constructor(
    private readonly format: string | undefined,
    private readonly verbose: boolean,
  ) {}

  /** Looks at the raw arguments, so that even a command line that does not parse is answered in its format. */
  static forArguments(argv: readonly string[]): DiagnosticLog {
    const own = ownArguments(argv);
    return new DiagnosticLog(rawValue(own, '--format'), own.includes('--verbose'));
  }

  report(diagnostic: Diagnostic): void {
    this.bounded.report(diagnostic);
  }

  reportThrown(error: unknown): void {
    this.bounded.close();
    for (const diagnostic of diagnosticsOf(error)) this.send(diagnostic);
    if (this.verbose && error instanceof Error) this.stack = toBytes(error.stack ?? '');
  }

  close(): void {
    this.bounded.close();
    if (!isDataFormat(this.format)) write(STDERR, this.stack ? `${this.stack}\n` : '');
    else if (this.held.length > 0)
      write(STDERR, formatData({ diagnostics: this.held, stack: this.stack }, this.format));
  }

  private send(diagnostic: Diagnostic): void {
    if (isDataFormat(this.format)) this.held.push(diagnostic);
    else {
      // The error to show may be that the working folder is gone.
      const cwd = unlessThrown(Error, workingFolder);
      const options = { colours: coloursFor(STDERR), cwd, width: widthOf(STDERR) };
      write(STDERR, renderDiagnostic(diagnostic, options));
    }
  }
}
