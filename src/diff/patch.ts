// Unified patches of long files. Lines that are unique on both sides cut the work into short stretches, so that two
// releases, which differ in tens of thousands of lines, take no longer than two builds that differ in one.

import { diffArrays, formatPatch, OMIT_HEADERS, type StructuredPatchHunk } from 'diff';
import type { Palette } from '../diagnostics/palette';

/** `before[from..]` has `removed` lines where `after[to..]` has `added` others. */
export interface Replacement {
  readonly from: number;
  readonly removed: number;
  readonly to: number;
  readonly added: number;
}

const CONTEXT = 3;
/** Beyond this, a stretch is replaced whole. The search costs the square of it. */
const MOST_EDITS = 400;

function uniquePositions(lines: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [at, line] of lines.entries()) positions.set(line, positions.has(line) ? -1 : at);
  return positions;
}

/** The longest series of such lines that both sides have in one order. */
function anchors(before: readonly string[], after: readonly string[]): [number, number][] {
  interface Link {
    readonly pair: [number, number];
    readonly previous: Link | undefined;
  }
  const inAfter = uniquePositions(after);
  const ends: Link[] = [];
  for (const [line, from] of uniquePositions(before)) {
    const to = inAfter.get(line) ?? -1;
    if (from < 0 || to < 0) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].pair[1] < to) low = middle + 1;
      else high = middle;
    }
    ends[low] = { pair: [from, to], previous: ends[low - 1] };
  }
  const series: [number, number][] = [];
  for (let link = ends.at(-1); link; link = link.previous) series.push(link.pair);
  return series.reverse();
}

export function replacements(before: readonly string[], after: readonly string[]): Replacement[] {
  const found: Replacement[] = [];
  let [from, to] = [0, 0];
  const replace = (removed: number, added: number): void => {
    const last = found.at(-1);
    if (last && last.from + last.removed === from && last.to + last.added === to) {
      found[found.length - 1] = { ...last, removed: last.removed + removed, added: last.added + added };
    } else found.push({ from, removed, to, added });
    from += removed;
    to += added;
  };
  for (const [fromEnd, toEnd] of [...anchors(before, after), [before.length, after.length]]) {
    if (from < fromEnd || to < toEnd) {
      const parts = diffArrays(before.slice(from, fromEnd), after.slice(to, toEnd), { maxEditLength: MOST_EDITS });
      if (!parts) replace(fromEnd - from, toEnd - to);
      for (const { removed, added, count } of parts ?? []) {
        if (removed || added) replace(removed ? count : 0, added ? count : 0);
        else [from, to] = [from + count, to + count];
      }
    }
    [from, to] = [fromEnd + 1, toEnd + 1];
  }
  return found;
}

function hunkOf(
  before: readonly string[],
  after: readonly string[],
  group: readonly Replacement[],
): StructuredPatchHunk {
  const marked = (mark: string, lines: readonly string[]): string[] => lines.map((line) => mark + line);
  const lines = group.flatMap(({ from, removed, to, added }, at) => [
    ...marked(' ', at === 0 ? before.slice(Math.max(0, from - CONTEXT), from) : []),
    ...marked('-', before.slice(from, from + removed)),
    ...marked('+', after.slice(to, to + added)),
    ...marked(' ', before.slice(from + removed, group[at + 1]?.from ?? from + removed + CONTEXT)),
  ]);
  const [oldStart, newStart] = [group[0].from, group[0].to].map((at) => 1 + at - Math.min(group[0].from, CONTEXT));
  const [oldLines, newLines] = ['+', '-'].map((other) => lines.filter((line) => line[0] !== other).length);
  return { oldStart, oldLines, newStart, newLines, lines };
}

/** Empty if the lines are the same. */
export function unifiedPatch(
  oldName: string,
  before: readonly string[],
  newName: string,
  after: readonly string[],
): string {
  const groups: Replacement[][] = [];
  let reach = -1;
  for (const replacement of replacements(before, after)) {
    if (replacement.from > reach) groups.push([]);
    groups[groups.length - 1].push(replacement);
    reach = replacement.from + replacement.removed + 2 * CONTEXT;
  }
  if (groups.length === 0) return '';
  const hunks = groups.map((group) => hunkOf(before, after, group));
  const patch = { oldFileName: oldName, newFileName: newName, oldHeader: undefined, newHeader: undefined, hunks };
  // The library would quote a name that is not ASCII, and take each of its bytes for a character.
  return `--- ${oldName}\n+++ ${newName}\n${formatPatch(patch, OMIT_HEADERS)}`;
}

export function colouredPatch(patch: string, { bold, red, green, cyan }: Palette): string {
  return patch.replace(/^[-+@].*/gm, (line) =>
    (/^(?:---|\+\+\+) /.test(line) ? bold : line[0] === '-' ? red : line[0] === '+' ? green : cyan)(line),
  );
}
