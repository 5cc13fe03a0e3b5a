// The comparison of every target, for a person.

import type { Palette } from '../../diagnostics/palette';
import type { TargetsComparison } from '../targets/index';
import { shortened, someOf, WIDTH, wrap } from './layout';
import { partsOfTargets, targetsTotal } from './targets';
import { gapLines, heading, listing, SUMMARY_LINES } from './text';

const GROUPS_IN_FULL = 8;

export function targetsText(comparison: TargetsComparison, colours: Palette, verbose: boolean): string {
  const { gaps = [] } = comparison;
  const parts = partsOfTargets(comparison, verbose ? undefined : GROUPS_IN_FULL);
  const groups = parts.filter(({ role }) => role === 'group').length;
  const lines = comparison.same ? [] : heading(comparison, colours);
  let isCut = false;
  for (const { title, targets, changes, notes, role } of parts) {
    const found = listing(changes, colours, verbose ? undefined : SUMMARY_LINES / (role === 'group' ? groups : 2));
    const why = verbose ? notes : notes.slice(0, 2).map((note) => shortened(note, 2 * WIDTH - 20));
    lines.push(
      '',
      colours.bold(`== ${title}`),
      ...wrap(verbose ? targets.join(', ') : someOf(targets, 3 * WIDTH), '  '),
    );
    for (const line of [...found.lines, ...why.flatMap((note) => wrap(note, '    ')).map(colours.dim)])
      lines.push(line);
    isCut ||= found.isCut || role === 'rest';
  }
  const hint = !verbose && isCut ? ' --verbose lists everything.' : '';
  lines.push(...gapLines(gaps, colours, verbose), '', targetsTotal(comparison) + hint);
  return `${lines.join('\n').trimStart()}\n`;
}
