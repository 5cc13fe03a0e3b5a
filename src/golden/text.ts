// The outcome of a golden folder, for a person.

import type { Palette } from '../diagnostics/palette';
import { groupBy } from '../diff/collections';
import { counted, wrap } from '../diff/layout';
import { colouredPatch } from '../diff/patch';
import type { CaseReport, GoldenReport } from './index';

const PATCH_LINES = 30;
const PATCH_WIDTH = 240;

function failure({ name, cause = '', patch }: CaseReport, colours: Palette, verbose: boolean): string[] {
  const lines = patch?.trimEnd().split('\n') ?? [];
  const cut = (line: string): string => (line.length > PATCH_WIDTH ? `${line.slice(0, PATCH_WIDTH)}...` : line);
  const shown = verbose ? lines : lines.slice(0, PATCH_LINES).map(cut);
  return [
    `${colours.red('failed')} ${colours.bold(name)}`,
    ...wrap(cause, '  '),
    ...shown.map((line) => `  ${colouredPatch(line, colours)}`),
    ...(shown.length < lines.length ? [`  and ${lines.length - shown.length} more lines, which --verbose shows`] : []),
  ];
}

export function goldenText(report: GoldenReport, colours: Palette, verbose: boolean): string {
  const lines = report.cases.flatMap((each) => {
    if (each.status === 'failed') return failure(each, colours, verbose);
    return each.status === 'skipped' || (each.status === 'passed' && !verbose) ? [] : [`${each.status} ${each.name}`];
  });
  const skipped = report.cases.filter(({ status }) => status === 'skipped');
  for (const [cause, cases] of groupBy(skipped, (each) => each.cause)) {
    lines.push(`${colours.yellow('skipped')} ${counted(cases.length, 'case')}: ${cause}`);
  }
  const changes = (['updated', 'removed'] as const).filter((status) => report[status] > 0);
  const totals = (['passed', 'failed', 'skipped', ...changes] as const).map((status) => `${report[status]} ${status}`);
  return `${[...lines, totals.join(', ')].join('\n')}\n`;
}
