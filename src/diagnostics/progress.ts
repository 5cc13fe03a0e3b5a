// Lets long work say how far it has come. Unless the command line listens, that costs nothing and shows nothing.

export interface Progress {
  readonly label: string;
  /** For work that consists of counted items: how many are done, and of how many. */
  readonly count?: readonly [done: number, total: number];
}

let listener: ((progress: Progress) => void) | undefined;

export function listenToProgress(show: (progress: Progress) => void): void {
  listener = show;
}

export function noteProgress(label: string, count?: Progress['count']): void {
  listener?.({ label, count });
}
