// Prints the results of checking a golden folder as text.

import { groupBy } from '../collections';
import type { Palette } from '../diagnostics/palette';
import { effectOf } from '../diff/change';
import { colouredPatch } from '../diff/patch';
import { counted, someOf, WIDTH, wrap } from '../diff/render/layout';
import { listing } from '../diff/render/text';
import type { CaseReport, GoldenReport } from './index';

const SUMMARY_LINES = 40;
const PATCH_LINES = 30;
const PATCH_WIDTH = 240;

function failure(cases: readonly CaseReport[], colours: Palette, verbose: boolean): string[] {
  const [{ name, cause = '', patch, changes = [] }] = cases;
  const others = cases.slice(1).map((each) => each.name);
  const summary = listing(changes, colours, verbose ? undefined : SUMMARY_LINES).lines;
  // The patch is all there is where the files differ, and yet mean the same.
  const lines = (verbose || changes.length === 0) && patch ? patch.trimEnd().split('\n') : [];
  const cut = (line: string): string => (line.length > PATCH_WIDTH ? `${line.slice(0, PATCH_WIDTH)}...` : line);
  const shown = verbose ? lines : lines.slice(0, PATCH_LINES).map(cut);
  return [
    `${colours.red('failed')} ${colours.bold(name)}`,
    ...wrap(cause, '  '),
    ...summary.filter((line) => line !== '').map((line) => `  ${line}`),
    ...shown.map((line) => `  ${colouredPatch(line, colours)}`),
    ...(shown.length < lines.length ? [`  and ${lines.length - shown.length} more lines, which --verbose shows`] : []),
    ...(others.length > 0
      ? wrap(
          `in the same way: ${verbose ? others.join(', ') : someOf(others, 3 * WIDTH)}`,
          `${colours.red('failed')} `,
          '  ',
        )
      : []),
  ];
}

export function goldenText(report: GoldenReport, colours: Palette, verbose: boolean): string {
  const lines: string[] = [];
  const failed = report.cases.filter(({ status }) => status === 'failed');
  // Cases that fail alike, as all do when their tree is absent, are shown once.
  const alike = groupBy(failed, ({ cause, patch, changes }) => `${cause}\n${changes?.map(effectOf) ?? patch}`);
  const groups = new Map(Array.from(alike.values(), (cases) => [cases[0], cases]));
  for (const each of report.cases) {
    const group = groups.get(each);
    if (group) lines.push(...failure(group, colours, verbose));
    else if (each.status === 'updated' || each.status === 'removed' || (each.status === 'passed' && verbose))
      lines.push(`${each.status} ${each.name}`);
  }
  for (const status of ['passed', 'skipped'] as const) {
    const noted = report.cases.filter((each) => each.status === status && each.cause !== undefined);
    for (const [cause, cases] of groupBy(noted, (each) => each.cause))
      lines.push(`${colours.yellow(status)} ${counted(cases.length, 'case')}: ${cause}`);
  }
  const changes = (['updated', 'removed'] as const).filter((status) => report[status] > 0);
  const totals = (['passed', 'failed', 'skipped', ...changes] as const).map((status) => `${report[status]} ${status}`);
  return `${[...lines, totals.join(', ')].join('\n')}\n`;
}
