// What `bench` found, and its text form.

import type { Palette } from '../src/diagnostics/palette';
import type { Race } from './against-perl';
import type { Change, Timings } from './baseline';
import type { HotFunction } from './profile';
import type { Timing } from './statistics';
import type { BuildRace } from './whole-build';

export interface Report {
  readonly version: number;
  readonly tree: string;
  readonly target?: string;
  readonly runtime: string;
  readonly benchmarks: Timings;
  readonly coldRun: { readonly totalMs: number; readonly shares: Readonly<Record<string, number>> };
  readonly hottest?: readonly HotFunction[];
  readonly againstPerl?: Race;
  readonly wholeBuild?: BuildRace;
  /** Since the baseline. */
  readonly changes?: Readonly<Record<string, Change>>;
}

const NAME_WIDTH = 14;
const FILES_NAMED = 5;

function timingLine(name: string, { medianMs, spreadMs }: Timing): string {
  return `  ${name.padEnd(NAME_WIDTH)}${medianMs.toFixed(1).padStart(9)} ms  +-${spreadMs.toFixed(1).padStart(6)}`;
}

function seconds({ medianMs }: Timing): string {
  return `${(medianMs / 1000).toFixed(1).padStart(7)} s`;
}

function percent(share: number): string {
  return `${(share * 100).toFixed(1).padStart(5)}%`;
}

function changeText(change: Change | undefined, colours: Palette): string {
  if (!change) return '';
  return `   ${change.ratio.toFixed(2)} of the baseline${change.slower ? colours.red(': slower') : ''}`;
}

export function reportText(report: Report, colours: Palette): string {
  const { benchmarks, coldRun, hottest, againstPerl, wholeBuild, changes } = report;
  const section = (title: string, lines: string[]): string => `\n${colours.bold(title)}\n${lines.join('\n')}\n`;
  let text = `${report.target ?? 'no target'} in ${report.tree}, under ${report.runtime}\n`;
  text += section(
    `Median and spread of ${benchmarks.pipeline.runs} runs`,
    Object.entries(benchmarks).map(([name, timing]) => timingLine(name, timing) + changeText(changes?.[name], colours)),
  );
  text += section(
    `One cold run: ${coldRun.totalMs.toFixed(0)} ms`,
    Object.entries(coldRun.shares).map(([name, share]) =>
      `  ${name.padEnd(NAME_WIDTH)}${percent(share)}  ${'#'.repeat(Math.round(share * 50))}`.trimEnd(),
    ),
  );
  if (hottest)
    text += section(
      'Hottest functions',
      hottest.map(({ name, share }) => `  ${percent(share)}  ${name}`),
    );
  if (againstPerl) {
    text += section('Whole processes, with the same outputs', [
      timingLine('Configure', againstPerl.configure),
      `${timingLine('unigen', againstPerl.unigen)}   ${againstPerl.timesFaster.toFixed(1)} times as fast`,
    ]);
  }
  if (wholeBuild) {
    const { jobs, make, ninja, timesFaster, phases, files, differing } = wholeBuild;
    const named = differing.slice(0, FILES_NAMED).join(', ') + (differing.length > FILES_NAMED ? ', ...' : '');
    text += section(
      `From an empty folder to ${phases.install ? 'an installation' : 'the default goal'}, with -j${jobs}`,
      [
        timingLine('Perl and make', make),
        `${timingLine('unigen, Ninja', ninja)}   ${timesFaster.toFixed(2)} times as fast`,
        ...Object.entries(phases).map(
          ([name, phase]) => `    ${name.padEnd(NAME_WIDTH - 2)}${seconds(phase.make)} against ${seconds(phase.ninja)}`,
        ),
        differing.length === 0
          ? `  all ${files} files are the same`
          : colours.red(`  ${differing.length} of ${files} files differ: ${named}`),
      ],
    );
  }
  return text;
}
