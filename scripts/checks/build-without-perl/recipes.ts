// Runs OpenSSL's test recipes in a build folder, without Perl and with it, and compares what each recipe reports.

import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runIsolated, runWithoutPerl } from './isolation';

export interface RecipeRun {
  readonly build: string;
  /** As `TESTS=` takes them; none for all. */
  readonly tests: readonly string[];
  /** The builtin Perl, if that is not the Makefile's own. */
  readonly perl?: string;
}

interface Report {
  readonly verdict: 'passed' | 'failed' | 'skipped' | 'not run';
  /** One letter a test: passed, failed or skipped. */
  readonly tests: string;
  readonly reason: string;
}

const HEADING = /^(?:\[[\d:]+\] )?(\S+\.t) \.{2,} /m;

/** Reads the verbose output of the harness. */
function readReports(log: string): Map<string, Report> {
  const failed = new Set(
    [...log.matchAll(/^(\S+\.t) *\(Wstat: (?!0 Tests: \d+ Failed: 0\)\n(?! +Parse))/gm)].map(([, name]) => name),
  );
  const [, ...pieces] = log.split(HEADING);
  const reports = new Map<string, Report>();
  for (let i = 0; i < pieces.length; i += 2) {
    const [name, text] = pieces.slice(i, i + 2);
    const [, unrun, reason = ''] = /^(skipped|not run): (.*)/m.exec(text) ?? [];
    const lines = text.match(/^(?:not )?ok \d+.*/gm) ?? [];
    const tests = lines.map((line) => (/# skip/i.test(line) ? 's' : line.startsWith('ok') ? 'p' : 'f')).join('');
    const verdict = failed.has(name) ? 'failed' : ((unrun as Report['verdict'] | undefined) ?? 'passed');
    reports.set(basename(name), { verdict, tests, reason });
  }
  return reports;
}

/** Real Perl's log is kept in the build folder, and serves again for the same recipes. Gives whether all is well. */
export function compareRecipes({ build, tests, perl }: RecipeRun): boolean {
  const make = ['make', '-C', build, 'test', 'V=1', 'HARNESS_JOBS=1', `TESTS=${tests.join(' ')}`];
  const [ownLog, realLog] = ['builtin', 'perl'].map((name) => join(build, `recipes-${name}.log`));
  const reportsIn = (log: string): Map<string, Report> =>
    readReports(existsSync(log) ? readFileSync(log, 'latin1') : '');
  rmSync(ownLog, { force: true });
  const status = runWithoutPerl([...make, ...(perl ? [`PERL=${perl}`] : [])], ownLog);
  const own = reportsIn(ownLog);
  let real = reportsIn(realLog);
  if ([...own.keys()].some((name) => !real.has(name))) {
    // Only a run that has ended is kept.
    rmSync(`${realLog}.new`, { force: true });
    runIsolated([...make, 'PERL=perl'], `${realLog}.new`);
    renameSync(`${realLog}.new`, realLog);
    real = reportsIn(realLog);
  }

  const shown = (report: Report | undefined): string => (report ? `${report.verdict} (${report.tests})` : 'nothing');
  const counts = { passed: 0, failed: 0, skipped: 0, 'not run': 0, tests: 0, 'unlike Perl': 0 };
  for (const name of new Set([...own.keys(), ...(tests.length === 0 ? real.keys() : [])])) {
    const report = own.get(name);
    if (report) counts[report.verdict]++;
    // What it reported before it stopped must be what Perl reports.
    if (report?.verdict === 'not run' && real.get(name)?.tests.startsWith(report.tests))
      console.log(`    ${name} was not run: ${report.reason}`);
    else if (shown(report) === shown(real.get(name))) counts.tests += report?.tests.length ?? 0;
    else {
      counts['unlike Perl']++;
      console.log(`    ${name} differs: ${shown(report)}, but with Perl ${shown(real.get(name))}`);
    }
  }
  console.log(
    `    ${Object.entries(counts)
      .map(([what, count]) => `${count} ${what}`)
      .join(', ')}; see ${ownLog}`,
  );
  return status === 0 && counts.passed > 0 && counts['unlike Perl'] === 0;
}
