// The comparison of every target, for a person.

import type { Palette } from '../diagnostics/palette';
import { effectOf, type TargetGroup, type TargetsComparison } from './all-targets';
import type { Change } from './change';
import { groupBy } from './collections';
import { counted, shortened, someOf, WIDTH, wrap } from './layout';
import { heading, listing, SUMMARY_LINES } from './text';

const GROUPS_IN_FULL = 8;

/** What happens to every affected target is said once, before the groups. */
function commonChanges(groups: readonly TargetGroup[]): Change[] {
  if (groups.length < 2) return [];
  const effects = groups.map(({ changes }) => new Set(changes.map(effectOf)));
  return groups[0].changes.filter((change) => {
    const effect = effectOf(change);
    return effects.every((each) => each.has(effect));
  });
}

export function targetsText(comparison: TargetsComparison, colours: Palette, verbose: boolean): string {
  const { groups, added, removed, unaffected, refused } = comparison;
  const names = (targets: readonly string[]): string[] =>
    wrap(verbose ? targets.join(', ') : someOf(targets, 3 * WIDTH), '  ');
  const part = (title: string, targets: readonly string[]): string[] => [
    '',
    colours.bold(`== ${title}`),
    ...names(targets),
  ];
  const affected = groups.flatMap(({ targets }) => targets).sort();
  const lines = comparison.same ? [] : heading(comparison, colours);
  let isCut = false;
  const list = (changes: readonly Change[], room: number): void => {
    const found = listing(changes, colours, verbose ? undefined : room);
    for (const line of found.lines) lines.push(line);
    isCut ||= found.isCut;
  };
  if (added.length > 0) lines.push(...part(`${counted(added.length, 'new target')}`, added));
  if (removed.length > 0) lines.push(...part(`${counted(removed.length, 'target')} gone`, removed));

  const common = commonChanges(groups);
  if (common.length > 0) lines.push(...part(`All ${affected.length} affected targets`, affected));
  list(common, SUMMARY_LINES / 2);
  const said = new Set(common.map(effectOf));
  const own = groups
    .map(({ targets, changes }) => ({ targets, changes: changes.filter((change) => !said.has(effectOf(change))) }))
    .filter(({ changes }) => changes.length > 0);
  const shown = verbose ? own : own.slice(0, GROUPS_IN_FULL);
  for (const { targets, changes } of shown) {
    lines.push(...part(`${counted(targets.length, 'target')}${common.length > 0 ? ', in addition' : ''}`, targets));
    list(changes, SUMMARY_LINES / shown.length);
  }
  const rest = own.slice(shown.length);
  const others = rest.flatMap(({ targets }) => targets);
  if (rest.length > 0)
    lines.push(...part(`${counted(others.length, 'more target')}, in ${counted(rest.length, 'group')}`, others));

  for (const [compared, members] of groupBy(refused, (each) => each.compared)) {
    const title = `${counted(members.length, 'target')} that cannot be configured here: ${compared ? 'only tables compared' : 'not compared'}`;
    lines.push(
      ...part(
        title,
        members.map(({ target }) => target),
      ),
    );
    for (const [cause, [{ target }]] of [...groupBy(members, (each) => each.cause)].slice(0, verbose ? undefined : 2)) {
      const why = `${target}: ${cause}`;
      lines.push(...wrap(verbose ? why : shortened(why, 2 * WIDTH - 20), '    ').map(colours.dim));
    }
  }
  if (verbose && unaffected.length > 0)
    lines.push(...part(`${counted(unaffected.length, 'target')} unaffected`, unaffected));
  const ways = groups.length > 1 ? `, in ${groups.length} ways` : '';
  const hint = !verbose && (isCut || rest.length > 0) ? ' --verbose lists everything.' : '';
  lines.push('', `${counted(affected.length, 'target')} affected${ways}; ${unaffected.length} unaffected.${hint}`);
  return `${lines.join('\n').trimStart()}\n`;
}
