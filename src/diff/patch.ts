// Unified patches of long files. Lines that are unique on both sides cut the work into short stretches, so that two
// releases, which differ in tens of thousands of lines, take no longer than two builds that differ in one.

import { diffArrays } from 'diff';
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

function hunkText(before: readonly string[], after: readonly string[], hunk: readonly Replacement[]): string {
  const marked = (mark: string, lines: readonly string[]): string => lines.map((line) => `${mark}${line}\n`).join('');
  const start = Math.max(0, hunk[0].from - CONTEXT);
  let [text, at, growth] = ['', start, 0];
  for (const { from, removed, to, added } of hunk) {
    text += marked(' ', before.slice(at, from));
    text += marked('-', before.slice(from, from + removed)) + marked('+', after.slice(to, to + added));
    at = from + removed;
    growth += added - removed;
  }
  const end = Math.min(before.length, at + CONTEXT);
  const range = (first: number, length: number): string => `${length === 0 ? first : first + 1},${length}`;
  const ranges = `-${range(start, end - start)} +${range(start + hunk[0].to - hunk[0].from, end - start + growth)}`;
  return `@@ ${ranges} @@\n${text}${marked(' ', before.slice(at, end))}`;
}

/** Empty if the lines are the same. */
export function unifiedPatch(
  oldName: string,
  before: readonly string[],
  newName: string,
  after: readonly string[],
): string {
  const hunks: Replacement[][] = [];
  let reach = -1;
  for (const replacement of replacements(before, after)) {
    if (replacement.from > reach) hunks.push([]);
    hunks[hunks.length - 1].push(replacement);
    reach = replacement.from + replacement.removed + 2 * CONTEXT;
  }
  if (hunks.length === 0) return '';
  return `--- ${oldName}\n+++ ${newName}\n${hunks.map((hunk) => hunkText(before, after, hunk)).join('')}`;
}

export function colouredPatch(patch: string, { bold, red, green, cyan }: Palette): string {
  return patch.replace(/^[-+@].*/gm, (line) =>
    (/^(?:---|\+\+\+) /.test(line) ? bold : line[0] === '-' ? red : line[0] === '+' ? green : cyan)(line),
  );
}
