// Turns what Perl code says through `warn`, `die` and standard error into diagnostics.

import { posix } from 'node:path';
import type { Diagnostic, Place, Problem, Reporter } from '../../diagnostics/diagnostic';
import { firstOfItsKind } from '../../diagnostics/repeats';
import type { Interpreter } from '../../perl/interpreter';
import { str } from '../../perl/runtime/convert';

const AT_PLACE = / at ((?:(?! at ).)+) line (\d+)(?:, <\S*> (?:line|chunk) \d+)?\.$/m;

/** Takes Perl's " at FILE line N." out of the text and makes a place of it, if that file can be read. */
export function problemFromText(perl: Interpreter, code: string, text: string): Problem {
  const message = text.replace(/^\*{3,} /gm, '').trim();
  const found = AT_PLACE.exec(message);
  const file = found && posix.resolve(perl.io.path(found[1]));
  if (!found || !file || perl.host.kind(file) !== 'file') return { code, message };
  const line = Number(found[2]);
  const place: Place = { file, line, excerpt: perl.host.read(file).split('\n', line)[line - 1] };
  return { code, message: message.replace(AT_PLACE, '').trim(), place };
}

/** Holds a run's warnings until its end, when it is known which of them explain a failure. */
export class Messages {
  /** What was printed to standard error. */
  errorText = '';
  /** While this is set, it sees each `warn` first. If it returns true, the warning is not reported. */
  interceptWarning: ((text: string) => boolean) | undefined;
  private readonly held: Diagnostic[] = [];

  constructor(private readonly reporter: Reporter) {}

  readonly report: Reporter = (diagnostic) => {
    this.held.push(diagnostic);
  };

  warn(problem: Problem): void {
    this.report({ ...problem, severity: 'warning' });
  }

  /** Adds advice to Configure's own warning that matches `pattern`. Without one, `problem` is a warning by itself. */
  amend(pattern: RegExp, problem: Problem): void {
    const at = this.held.findIndex(({ message }) => pattern.test(message));
    if (at < 0) this.warn(problem);
    else this.held[at] = { ...this.held[at], notes: problem.notes, fix: problem.fix };
  }

  listenTo(perl: Interpreter): void {
    const handler = perl.nativeSub(([message]) => {
      const text = str(message);
      if (!this.interceptWarning?.(text)) this.warn(problemFromText(perl, 'configure-warning', text));
      return undefined;
    });
    perl.glob('main::SIG').hash.set('__WARN__', handler);
  }

  takeErrorText(): string {
    const text = this.errorText;
    this.errorText = '';
    return text;
  }

  flush(): void {
    const text = this.takeErrorText().trim();
    if (text !== '') this.report({ severity: 'notice', code: 'configure-output', message: text });
    for (const diagnostic of this.held.splice(0).filter(firstOfItsKind())) this.reporter(diagnostic);
  }
}
