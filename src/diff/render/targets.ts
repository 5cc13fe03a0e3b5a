// The comparison of every target, in the parts that each rendering shows.

import { groupBy, without } from '../../collections';
import { type Change, effectOf } from '../change';
import type { TargetGroup, TargetsComparison } from '../targets/index';
import { counted } from './layout';

export interface TargetsPart {
  /** Markdown shows it unescaped, so it must hold no text from a tree. */
  readonly title: string;
  readonly targets: readonly string[];
  readonly changes: readonly Change[];
  /** Why they cannot be configured. */
  readonly notes: readonly string[];
  readonly role?: 'common' | 'group' | 'rest';
}

/** What happens to every affected target is said once, before the groups. */
function commonChanges(groups: readonly TargetGroup[]): Change[] {
  if (groups.length < 2) return [];
  const effects = groups.map(({ changes }) => new Set(changes.map(effectOf)));
  return groups[0].changes.filter((change) => {
    const effect = effectOf(change);
    return effects.every((each) => each.has(effect));
  });
}

/** Equal tables do not show that a target is unaffected, if it cannot be configured. */
function knownUnaffected({ unaffected, refused }: TargetsComparison): string[] {
  return without(
    unaffected,
    refused.map(({ target }) => target),
  );
}

/** With `mostGroups`, further groups are only named, and the unaffected targets are left out. */
export function partsOfTargets(comparison: TargetsComparison, mostGroups: number = Infinity): TargetsPart[] {
  const { groups, added, removed, refused } = comparison;
  const idle = mostGroups === Infinity ? knownUnaffected(comparison) : [];
  const part = (title: string, targets: readonly string[], more: Partial<TargetsPart> = {}): TargetsPart[] =>
    targets.length === 0 ? [] : [{ title, targets, changes: [], notes: [], ...more }];
  const common = commonChanges(groups);
  const affected = common.length === 0 ? [] : groups.flatMap(({ targets }) => targets).sort();
  const said = new Set(common.map(effectOf));
  const own = groups
    .map(({ targets, changes }) => ({ targets, changes: changes.filter((change) => !said.has(effectOf(change))) }))
    .filter(({ changes }) => changes.length > 0);
  const rest = own.slice(mostGroups);
  const others = rest.flatMap(({ targets }) => targets);
  const addition = common.length > 0 ? ', in addition' : '';
  return [
    ...part(counted(added.length, 'new target'), added),
    ...part(`${counted(removed.length, 'target')} gone`, removed),
    ...part(`All ${affected.length} affected targets`, affected, { changes: common, role: 'common' }),
    ...own
      .slice(0, mostGroups)
      .flatMap(({ targets, changes }) =>
        part(counted(targets.length, 'target') + addition, targets, { changes, role: 'group' }),
      ),
    ...part(`${counted(others.length, 'more target')}, in ${counted(rest.length, 'group')}`, others, { role: 'rest' }),
    ...[...groupBy(refused, (each) => each.compared)].flatMap(([compared, members]) => {
      const title = `${counted(members.length, 'target')} that cannot be configured here: ${compared ? 'only tables compared' : 'not compared'}`;
      const notes = Array.from(
        groupBy(members, (each) => each.cause),
        ([cause, [{ target }]]) => `${target}: ${cause}`,
      );
      return part(
        title,
        members.map(({ target }) => target),
        { notes },
      );
    }),
    ...part(`${counted(idle.length, 'target')} unaffected`, idle),
  ];
}

export function targetsTotal(comparison: TargetsComparison): string {
  const { groups } = comparison;
  const affected = groups.reduce((sum, { targets }) => sum + targets.length, 0);
  const ways = groups.length > 1 ? `, in ${groups.length} ways` : '';
  return `${counted(affected, 'target')} affected${ways}; ${knownUnaffected(comparison).length} unaffected.`;
}
