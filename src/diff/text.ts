// A comparison, for a person: a summary that fits a few screens however much differs, or everything.

import type { Palette } from '../diagnostics/palette';
import type { Change, Comparison, Subject } from './change';
import { onceEach } from './change';
import { groupBy } from './collections';
import { type Detail, EntryWriter } from './entry';
import { counted, printable, someOf, WIDTH, wrap } from './layout';

const TITLES: Readonly<Record<Subject, string>> = {
  outcome: 'Outcome',
  feature: 'Features',
  setting: 'Settings',
  product: 'Products',
  source: 'Sources',
  output: 'Outputs',
  input: 'Prerequisites',
  command: 'Commands',
  goal: 'Goals',
  variable: 'Variables',
  statement: 'Other statements',
  declaration: 'Declarations',
  file: 'Generated files',
  directive: 'Directives',
};

export const SUMMARY_LINES = 180;
/** How many entries a section may show for each that the others do, when not all fit. */
const SHARES: Partial<Record<Subject, number>> = { feature: 20, setting: 3, command: 2, directive: 3 };

/** These follow whatever happens to the outputs, as `install` and `clean` do. A summary then only names them. */
const FOLLOWERS = new Set<Subject>(['goal', 'variable', 'declaration']);

export interface Listing {
  readonly lines: readonly string[];
  /** Whether `--verbose` would say more of the changes than their outputs' names. */
  readonly isCut: boolean;
}

/** A table's value and Configure's copy of it change together. */
function joinedSettings(changes: readonly Change[]): Change[] {
  const alike = groupBy(changes, (change) =>
    change.subject === 'setting' ? JSON.stringify([change.kind, change.removed, change.added]) : change,
  );
  return Array.from(alike.values(), (group) => {
    if (group.length === 1) return group[0];
    const name = someOf(
      group.map((change) => change.name ?? ''),
      56,
    );
    return { ...group[0], name, origins: onceEach(group.flatMap((change) => change.origins ?? [])) };
  });
}

/** Shares the lines out in turns, so that no section crowds out another. Gives how many entries each may show. */
function shareOut(sections: readonly { subject: Subject; entries: readonly string[][] }[], lines: number): number[] {
  const counts = sections.map(() => 0);
  let left = lines - 3 * sections.length;
  for (let progress = true; progress; ) {
    progress = false;
    for (const [at, { subject, entries }] of sections.entries()) {
      for (let turn = 0; turn < (SHARES[subject] ?? 1) && counts[at] < entries.length; turn++) {
        if (counts[at] > 0 && entries[counts[at]].length > left) break;
        left -= entries[counts[at]++].length;
        progress = true;
      }
    }
  }
  return counts;
}

/** `room` is a number of lines; without one, everything is listed. */
export function listing(all: readonly Change[], colours: Palette, room: number | undefined): Listing {
  const groups = groupBy(room === undefined ? all : joinedSettings(all), (change) => change.subject);
  const isEcho = (subject: Subject): boolean => room !== undefined && FOLLOWERS.has(subject) && groups.has('output');
  const sectionsIn = (detail: Detail): { subject: Subject; entries: string[][] }[] => {
    const writer = new EntryWriter(colours, detail);
    return Array.from(groups, ([subject, changes]) => {
      if (!isEcho(subject)) return { subject, entries: changes.map((change) => writer.lines(change)) };
      return {
        subject,
        entries: [
          wrap(
            someOf(
              changes.map(({ name = '' }) => name),
              WIDTH - 2,
            ),
            '  ',
          ),
        ],
      };
    });
  };
  let sections = sectionsIn(room === undefined ? 'full' : 'summary');
  const fits = (): boolean =>
    room === undefined || sections.reduce((sum, { entries }) => sum + 2 + entries.flat().length, 0) <= room;
  const isBrief = !fits();
  if (isBrief) sections = sectionsIn('brief');
  const counts = fits() ? sections.map(({ entries }) => entries.length) : shareOut(sections, room as number);
  const lines = sections.flatMap(({ subject, entries }, at) => {
    const rest = entries.length - counts[at];
    const more = rest === 0 ? [] : [colours.dim(`  and ${counted(rest, 'more change')}`)];
    return ['', colours.bold(TITLES[subject]), ...entries.slice(0, counts[at]).flat(), ...more];
  });
  return {
    lines,
    isCut: isBrief || [...groups.keys()].some(isEcho) || lines.some((line) => / and [\d,]+ more/.test(line)),
  };
}

export function heading(sides: Pick<Comparison, 'old' | 'new'>, { red, green }: Palette): string[] {
  return [red(`--- ${printable(sides.old)}`), green(`+++ ${printable(sides.new)}`)];
}

export function comparisonText(comparison: Comparison, colours: Palette, verbose: boolean): string {
  if (comparison.same) return 'No differences.\n';
  const { lines, isCut } = listing(comparison.changes, colours, verbose ? undefined : SUMMARY_LINES);
  const total = `${counted(comparison.changes.length, 'change')}${isCut && !verbose ? '; --verbose lists everything' : ''}.`;
  return `${[...heading(comparison, colours), ...lines, '', total].join('\n')}\n`;
}
