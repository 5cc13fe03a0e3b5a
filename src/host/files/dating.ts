// Decides which outputs of a commit get a new time. An unchanged file keeps its own, so that nothing is rebuilt, unless
// a build tool would then draw a wrong conclusion. A new time comes from writing the file again: only a file's owner
// may set its time, and a build folder may be shared.

import type { Replacement } from './change';
import { sleep } from './native';
import type { RealHost } from './real-host';

/** All paths are real. */
export interface Dating {
  /** The files that build tools start from. */
  readonly buildFiles: readonly string[];
  /** Remade by the build tool when an input is newer, and itself an input of the build files. */
  readonly stamp?: string;
  readonly inputs: readonly string[];
  /**
   * The build file that the build appends the dependencies of its objects to, if any. It does that again only for a
   * dependency file that is, in whole seconds, newer than the build file or older than the stamp.
   */
  readonly appendedTo?: string;
  /** Those of the build folder. Their times show when something was last compiled. */
  subfolders(): Iterable<string>;
  /** For a build tool that knows only whole seconds: the files that all new ones must be a second later than. */
  readonly olderBySeconds?: readonly string[];
}

export interface DatingPlan {
  /** The files to write, in the order of their times. */
  readonly drafts: readonly Replacement[];
  readonly backdated: ReadonlyMap<string, number>;
}

/** A file system's clock lags the process's by up to a tick of the kernel. */
const TICK_MS = 20;

export function isInFuture(modifiedMs: number): boolean {
  return modifiedMs > Date.now() + TICK_MS;
}

export function planDates(
  written: readonly Replacement[],
  changed: readonly Replacement[],
  { buildFiles, stamp, inputs, appendedTo, subfolders, olderBySeconds = [] }: Dating,
  disk: RealHost,
): DatingPlan {
  const timeOf = (path: string): number => disk.status(path)?.modifiedMs ?? 0;
  const newest = (paths: Iterable<string>): number =>
    Array.from(paths, timeOf).reduce((latest, time) => (isInFuture(time) ? latest : Math.max(latest, time)), 0);
  const secondAfter = (paths: Iterable<string>): number => Math.floor(newest(paths) / 1000) * 1000 + 1000;
  const newestInput = newest(inputs);
  const renewed = new Set(changed.map(({ path }) => path));
  for (const { kind, path } of written) if (kind === 'file' && isInFuture(timeOf(path))) renewed.add(path);
  if (stamp !== undefined && timeOf(stamp) < newestInput) renewed.add(stamp);

  const backdated = new Map<string, number>();
  let notBefore = Math.max(newestInput, secondAfter(olderBySeconds));
  const rewritten = written.find(({ path }) => path === appendedTo && renewed.has(path));
  if (appendedTo && stamp !== undefined && disk.kind(appendedTo) === 'file' && (rewritten || renewed.has(stamp))) {
    // Dated like the stamp, the file is current, and yet older than all that was compiled since.
    if (rewritten && !renewed.has(stamp) && disk.read(rewritten.path).startsWith(rewritten.content)) {
      backdated.set(rewritten.path, Math.ceil(timeOf(stamp)) + 1);
    } else {
      renewed.add(stamp);
      notBefore = Math.max(notBefore, secondAfter(subfolders()));
    }
  }
  const newestSource = stamp === undefined ? newestInput : renewed.has(stamp) ? Infinity : timeOf(stamp);
  for (const file of buildFiles) if (timeOf(file) < Math.max(newestSource, newestInput)) renewed.add(file);

  const rank = ({ path }: Replacement): number => (buildFiles.includes(path) ? 2 : path === stamp ? 1 : 0);
  const drafts = written.filter(({ path }) => renewed.has(path)).sort((a, b) => rank(a) - rank(b));
  const wait = notBefore + TICK_MS - Date.now();
  if (drafts.length > 0 && wait > 0) sleep(wait);
  return { drafts, backdated };
}
