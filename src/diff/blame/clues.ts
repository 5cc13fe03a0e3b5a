// Where to look for the line behind a change in what ships.

import type { Change, Side } from '../change';

export interface Clue {
  /** The file that is built. */
  readonly output?: string;
  /** The word as its command, or the file that it is generated from, would have it. */
  readonly word?: string;
  /** The files of the tree that it is generated from. */
  readonly inputs?: readonly string[];
  /** The features that the other side lacks, and that the word needs. */
  features?(): readonly string[];
  /** The source that gives the word, and that only this side has. */
  readonly source?: string;
}

/** By `clueKey`. Each gives the clue for one word of that change. */
export type Clues = Map<string, (side: Side, word: string) => Clue>;

export function clueKey({ subject, name, outputs }: Change): string {
  return `${subject} ${name} ${subject === 'file' && outputs}`;
}
