// Cuts a word into as few known parts as possible, to see what a piece of code put it together from.

export interface Part {
  readonly text: string;
  readonly isKnown: boolean;
}

/** A way to cut the start of a word: what it costs in all, and where its last part begins. */
interface Cut {
  readonly cost: number;
  readonly from: number;
  readonly isKnown: boolean;
}

/** The time for cutting grows with the square of the length, so a longer word is left whole. */
const LONGEST_WORD = 400;
/** In a word that is only partly known, a match shorter than this is likely to be chance. */
const SHORTEST_PART = 3;

export function cover(word: string, isKnown: (text: string) => boolean): Part[] {
  if (isKnown(word)) return [{ text: word, isKnown: true }];
  if (word.length > LONGEST_WORD) return [{ text: word, isKnown: false }];
  const isTelling = (text: string): boolean => (text.length >= SHORTEST_PART || text[0] === '-') && isKnown(text);
  return cheapest(word, isKnown, false) ?? (cheapest(word, isTelling, true) as Part[]);
}

/** The cut of least cost. Each part costs 1, and one that is not known costs 2 more for each character. */
function cheapest(word: string, isKnown: (text: string) => boolean, mayLeaveGaps: boolean): Part[] | undefined {
  // The cheapest cut of each start of the word, by its length.
  const best: (Cut | undefined)[] = [{ cost: 0, from: 0, isKnown: true }];
  for (let from = 0; from < word.length; from++) {
    const before = best[from];
    if (!before) continue;
    for (let to = from + 1; to <= word.length; to++) {
      const known = isKnown(word.slice(from, to));
      if (!known && !mayLeaveGaps) continue;
      const cost = before.cost + 1 + (known ? 0 : 2 * (to - from));
      if (cost < (best[to]?.cost ?? Infinity)) best[to] = { cost, from, isKnown: known };
    }
  }
  const parts: Part[] = [];
  for (let to = word.length; to > 0; ) {
    const last = best[to];
    if (!last) return undefined;
    parts.unshift({ text: word.slice(last.from, to), isKnown: last.isKnown });
    to = last.from;
  }
  return parts;
}
