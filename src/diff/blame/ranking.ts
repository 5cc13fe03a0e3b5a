// Chooses among the lines that may be behind a word. The best rank that has any line wins.

import { type Origin, onceEach, type Side } from '../change';
import type { Edits } from './edits';

export interface SideTrail {
  /** The lines that give the word. */
  readonly direct: readonly Origin[];
  /** The lines that decide whether those are reached, such as conditions. Finding them takes time. */
  around(): Origin[];
}

/** A reader can check this many lines that may each be the cause. A longer list points to nothing, and is dropped. */
export const MOST_GUESSES = 6;
const STATEMENT = /^(?:SOURCE|SHARED_SOURCE|DEPEND|INCLUDE|DEFINE|GENERATE)\[/;

export const asGuess = (origin: Origin): Origin => ({ ...origin, certain: false });

export class Ranking {
  /** `wasUsed` says whether configuring may have used a line. */
  constructor(
    readonly edits: Edits,
    private readonly wasUsed: (origin: Origin) => boolean,
  ) {}

  best(trails: readonly SideTrail[], side: Side, word: string): Origin[] {
    const { edits, wasUsed } = this;
    const direct = trails.flatMap((trail) => trail.direct);
    const holdsWord = ({ text }: Origin): boolean => text.includes(word);
    const guesses = (lines: readonly Origin[]): Origin[] => this.edited(lines.filter(wasUsed)).map(asGuess);
    const ranks: (() => Origin[])[] = [
      // 1. Edited lines that give the word.
      () => this.edited(direct),
      // 2. Edited lines that decide whether it is given. Those that hold the word go before the others.
      () => {
        const around = this.edited(trails.flatMap((trail) => trail.around()));
        const deciding = around.some(holdsWord) ? this.edited(around.filter(holdsWord)) : around;
        return deciding.length <= MOST_GUESSES ? deciding : [];
      },
      // 3. If the word is put together: edited assignments of a part of it, such as a version.
      () => (direct.some(holdsWord) ? [] : guesses(edits.assigningPartOf(side, word))),
      // 4. The lines that give it, if one of them is certain.
      () => (direct.some(({ certain }) => certain) ? direct : []),
      // 5. Edited lines that only mention it. What a statement of build.info gives is known, so that is no guess.
      () => guesses(edits.mentioning(side, word).filter(({ text }) => !STATEMENT.test(text))),
    ];
    for (const rank of edits.isEmpty() ? [] : ranks) {
      const found = rank();
      if (found.length > 0) return found;
    }
    // 6. The lines that are likely to give it.
    return direct;
  }

  /** Each line that was edited, and the other side's form of it if that side used it. */
  private edited(origins: readonly Origin[]): Origin[] {
    return onceEach(
      origins.flatMap((origin) =>
        this.edits
          .editsOf(origin)
          .filter((form) => form.side === origin.side || this.wasUsed(form))
          .map((form) => ({ ...form, certain: origin.certain })),
      ),
    );
  }
}
