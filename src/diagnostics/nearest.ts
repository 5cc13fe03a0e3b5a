// "Did you mean": the known names closest to a misspelt one.

import { toText } from '../text/bytes';

/** Edit distance, where swapping two neighbours counts as one edit. */
export function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replacing = a[i - 1] === b[j - 1] ? 0 : 1;
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + replacing);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length];
}

/** Many names start with one of these, so its length does not count towards the edits that are allowed. */
const SWITCH = /^(?:--|(?:no|enable|disable)-)/;

/** Up to three candidates, best first: those few edits away, or else those that contain the word. */
export function nearestNames(word: string, candidates: Iterable<string>): string[] {
  const wanted = toText(word).toLowerCase();
  const allowed = Math.max(1, Math.floor(wanted.replace(SWITCH, '').length / 3));
  const scored: { name: string; score: number }[] = [];
  for (const name of new Set(candidates)) {
    const lower = toText(name).toLowerCase();
    const distance = Math.abs(lower.length - wanted.length) > allowed ? Infinity : editDistance(wanted, lower);
    if (distance <= allowed) scored.push({ name, score: distance });
    else if (wanted.length > 2 && lower.includes(wanted)) scored.push({ name, score: allowed + 1 });
  }
  scored.sort((a, b) => a.score - b.score || a.name.length - b.name.length || (a.name < b.name ? -1 : 1));
  return scored
    .filter(({ score }) => score <= scored[0].score + 1)
    .slice(0, 3)
    .map(({ name }) => name);
}

/** The `fix` that suggests these names, if there are any. */
export function offer(names: readonly string[]): string | undefined {
  const quoted = names.map((name) => `'${name}'`);
  const last = quoted.pop();
  return last && `did you mean ${quoted.length > 0 ? `${quoted.join(', ')} or ` : ''}${last}?`;
}

/** The `fix` of a diagnostic about an unknown name, if any known name is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  return offer(nearestNames(word, candidates));
}
