// What the harness says about each script and about the whole run, in the words that tools for `prove` look for.

import { counted } from './builder';
import type { Ending } from './running';
import type { TapReader } from './tap';

export interface Outcome extends Ending {
  readonly name: string;
  readonly tap: TapReader;
}

/** A script that stopped at something that the embedded Perl lacks, with no failure of any kind before that. */
export function wasNotRun({ lacks, hadFailed, tap }: Outcome): boolean {
  return lacks !== undefined && !hadFailed && !tap.showsFailure();
}

export function hasFailed(outcome: Outcome): boolean {
  const { status, tap } = outcome;
  return !wasNotRun(outcome) && (status !== 0 || tap.failed.length > 0 || tap.parseErrors().length > 0);
}

export function testsRun(outcomes: readonly Outcome[]): number {
  return outcomes.reduce((sum, outcome) => sum + (wasNotRun(outcome) ? 0 : outcome.tap.testsRun), 0);
}

/** A run in which nothing could be tried is no success. */
export function resultOf(outcomes: readonly Outcome[]): 'PASS' | 'FAIL' | 'NOTESTS' {
  if (outcomes.some(hasFailed)) return 'FAIL';
  if (testsRun(outcomes) > 0) return 'PASS';
  return outcomes.some(wasNotRun) ? 'FAIL' : 'NOTESTS';
}

/** What follows a script's name. `time` is shown after a success. */
export function verdict(outcome: Outcome, time: string): string {
  const { status, tap, lacks } = outcome;
  if (wasNotRun(outcome)) return `not run: ${lacks}\n`;
  if (!hasFailed(outcome)) {
    return tap.testsRun === 0 ? `skipped: ${tap.plan?.explanation || '(no reason given)'}\n` : `ok${time}\n`;
  }
  if (lacks) return `\nFailed, and then stopped: ${lacks}\n`;
  const lines = [''];
  if (status >> 8) lines.push(`Dubious, test returned ${status >> 8} (wstat ${status}, 0x${status.toString(16)})`);
  const total = tap.plan?.number ?? tap.testsRun;
  const failed = tap.failed.length + Math.max(0, total - tap.testsRun);
  if (failed > 0) lines.push(`Failed ${failed}/${total} subtests `);
  else lines.push(total > 0 ? `All ${total} subtests passed ` : 'No subtests run ');
  return `${lines.join('\n')}\n`;
}

/** `1-3, 7` */
function ranges(numbers: readonly number[]): string {
  const pieces = numbers.map((number, i) => {
    if (number - 1 !== numbers[i - 1]) return `${i > 0 ? ', ' : ''}${number}`;
    return number + 1 === numbers[i + 1] ? '' : `-${number}`;
  });
  return pieces.join('');
}

function failureLines({ name, status, tap }: Outcome, width: number): string[] {
  const { failed, testsRun } = tap;
  const [exit, signal] = [status >> 8, status & 0x7f];
  const how = signal ? ` (Signal: ${signal})` : exit ? ` (exited ${exit})` : '';
  const lines = [`${name.padEnd(width)} (Wstat: ${status}${how} Tests: ${testsRun} Failed: ${failed.length})`];
  if (failed.length > 0) lines.push(`  Failed test${failed.length > 1 ? 's' : ''}:  ${ranges(failed)}`);
  if (status !== 0) lines.push(exit ? `  Non-zero exit status: ${exit}` : `  Non-zero wait status: ${status}`);
  return [...lines, ...tap.parseErrors().map((error, i) => `${(i === 0 ? '  Parse errors:' : '').padEnd(16)}${error}`)];
}

export function summary(outcomes: readonly Outcome[], seconds: number): string {
  const width = Math.max(0, ...outcomes.map(({ name }) => name.length));
  const [failures, notRun] = [outcomes.filter(hasFailed), outcomes.filter(wasNotRun)];
  const result = resultOf(outcomes);
  const lines: string[] = [];
  if (notRun.length > 0) {
    lines.push('', `Not run: ${counted(notRun.length, 'file')} of ${outcomes.length}, for want of a full Perl`);
    lines.push(...notRun.map(({ name, lacks }) => `  ${name.padEnd(width)}  ${lacks}`));
    lines.push("To run them too, name one: 'make test PERL=perl'", '');
  }
  if (failures.length > 0) {
    lines.push('', 'Test Summary Report', '-'.repeat(19), ...failures.flatMap((each) => failureLines(each, width)));
  }
  if (result === 'PASS')
    lines.push(notRun.length > 0 ? 'The tests that ran were successful.' : 'All tests successful.');
  const files = outcomes.length - notRun.length;
  lines.push(`Files=${files}, Tests=${testsRun(outcomes)}, ${String(seconds).padStart(2)} wallclock secs`);
  const reach = result === 'PASS' && notRun.length > 0 ? ` for ${files} of ${outcomes.length} files only` : '';
  return `${lines.join('\n')}\nResult: ${result}${reach}\n`;
}
