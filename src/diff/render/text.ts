// A comparison, for a person: a summary that fits a few screens however much differs, or everything.

import { groupBy } from '../../collections';
import type { Palette } from '../../diagnostics/palette';
import { type Change, type Comparison, type Gap, onceEach, type Sides } from '../change';
import { traitsOf } from '../subjects/index';
import { type Detail, EntryWriter } from './entry';
import { counted, printable, shortened, someOf, WIDTH, wrap } from './layout';
import { nameOf } from './sides';
import { countsOf, gapText, headline, type Row, type Section, sectionsOf, totalOf } from './summary';

export const SUMMARY_LINES = 180;
/** A listing that is longer gets the headline, and only the counts of what matters least. */
const SCREEN_LINES = 18;
const DETAILED_LINES = 60;
const MOST_GAPS = 3;
/** When not all fits, a section first gets its subject's share of the lines, or this. The rest goes from the top down. */
const LEAST_SHARE = 0.06;

export interface Listing {
  readonly lines: readonly string[];
  /** Whether `--verbose` would say more of the changes than their outputs' names. */
  readonly isCut: boolean;
}

interface Written extends Section {
  readonly entries: readonly (readonly string[])[];
}

/** A table's value and Configure's copy of it change together. */
export function joinedSettings(changes: readonly Change[]): Change[] {
  const alike = groupBy(changes, (change) =>
    change.subject === 'setting' ? JSON.stringify([change.kind, change.removed, change.added, change.values]) : change,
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

/** How many entries each section may show. One that shows none gets a line of counts. */
function shareOut(sections: readonly Written[], room: number): number[] {
  const counts = sections.map(() => 0);
  let left = room - 1 - sections.length;
  for (const isFirstRound of [true, false]) {
    for (const [at, { subject, entries }] of sections.entries()) {
      let share = isFirstRound && subject ? room * (traitsOf(subject).share ?? LEAST_SHARE) : left;
      for (; counts[at] < entries.length && share > 0; counts[at]++) {
        const cost = entries[counts[at]].length + (counts[at] === 0 ? 2 : 0);
        if (cost > left) break;
        [left, share] = [left - cost, share - cost];
      }
      if (counts[at] === 0 && entries.length > 0) return counts;
    }
  }
  return counts;
}

function rows(all: readonly Row[], indent: string, { bold }: Palette): string[] {
  const width = Math.max(...all.map(([label]) => label.length)) + 2;
  return all.map(
    ([label, text]) => indent + bold(label.padEnd(width)) + shortened(printable(text), WIDTH - indent.length - width),
  );
}

/** `room` is a number of lines; without one, everything is listed. */
export function listing(all: readonly Change[], colours: Palette, room: number | undefined): Listing {
  const changes = room === undefined ? all : joinedSettings(all);
  const hasOutputs = changes.some(({ subject }) => subject === 'output');
  const isEcho = ({ subject, recipe }: Change): boolean =>
    room !== undefined && hasOutputs && !!traitsOf(subject).followsOutputs && !recipe;
  const written = (detail: Detail, setsAside: boolean): Written[] => {
    const writer = new EntryWriter(colours, detail);
    return sectionsOf(changes, setsAside).map((section) => {
      const listed = section.subject ? section.changes : [];
      const echoes = listed.filter(isEcho).map(({ name = '' }) => name);
      const entries = writer.entries(listed.filter((change) => !isEcho(change)));
      return {
        ...section,
        entries: echoes.length === 0 ? entries : [...entries, wrap(someOf(echoes, WIDTH - 2), '  ')],
      };
    });
  };
  const lengthOf = (sections: readonly Written[]): number =>
    sections.reduce((sum, { entries }) => sum + 2 + entries.flat().length, 0);

  let sections = written(room === undefined ? 'full' : 'summary', false);
  const top = lengthOf(sections) > SCREEN_LINES ? headline(all) : [];
  const lines = top.length === 0 ? [] : ['', colours.bold('What ships'), ...rows(top, '  ', colours)];
  const left = (room ?? Infinity) - lines.length;
  const setsAside = room !== undefined && lengthOf(sections) > Math.min(left, DETAILED_LINES);
  if (setsAside) sections = written('summary', true);
  if (lengthOf(sections) > left) sections = written('brief', true);
  const counts = lengthOf(sections) > left ? shareOut(sections, left) : sections.map(({ entries }) => entries.length);
  for (const [at, { title, entries }] of sections.entries()) {
    if (counts[at] === 0) continue;
    const rest = entries.length - counts[at];
    lines.push('', colours.bold(title));
    for (const line of entries.slice(0, counts[at]).flat()) lines.push(line);
    if (rest > 0) lines.push(colours.dim(`  and ${counted(rest, 'more change')}`));
  }
  const unlisted = sections
    .filter((_, at) => counts[at] === 0)
    .map((section): Row => [section.title, countsOf(section)]);
  if (unlisted.length > 0) lines.push('', ...rows(unlisted, '', colours));
  return { lines, isCut: setsAside || changes.some(isEcho) || lines.some((line) => / and [\d,]+ more/.test(line)) };
}

export function gapLines(gaps: readonly Gap[], { bold, yellow }: Palette, verbose: boolean): string[] {
  const shown = verbose || gaps.length <= MOST_GAPS ? gaps : gaps.slice(0, MOST_GAPS - 1);
  const lines = shown.flatMap((gap) =>
    wrap(verbose ? gapText(gap) : shortened(gapText(gap), 2 * WIDTH - 20), '  ', '    '),
  );
  if (shown.length < gaps.length) lines.push(`  and ${gaps.length - shown.length} more`);
  return lines.length === 0 ? [] : ['', bold('Not compared'), ...lines.map(yellow)];
}

export function heading(sides: Sides, { red, green }: Palette): string[] {
  return [red(`--- ${printable(nameOf(sides, 'old'))}`), green(`+++ ${printable(nameOf(sides, 'new'))}`)];
}

export function comparisonText(comparison: Comparison, colours: Palette, verbose: boolean): string {
  const gaps = gapLines(comparison.gaps ?? [], colours, verbose);
  if (comparison.changes.length === 0) return `${[totalOf(comparison), ...gaps].join('\n')}\n`;
  const { lines, isCut } = listing(comparison.changes, colours, verbose ? undefined : SUMMARY_LINES);
  const total = totalOf(comparison, isCut && !verbose ? '; --verbose lists everything' : '');
  return `${[...heading(comparison, colours), ...lines, ...gaps, '', total].join('\n')}\n`;
}
