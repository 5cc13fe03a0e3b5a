// Perl closes a handle when the last reference to it goes. Here it is closed a little later: just before the program does
// something that would show the difference.

import type { Reachability } from '../runtime/reachability';
import type { FileHandle } from './handle';
import type { IoState } from './state';

/** What each `open` may spend on looking for lost files. */
const WORK_PER_OPEN = 1000;
/** Each of these holds one of the system's descriptors, so they are looked for whatever that costs. */
const MOST_LOST_WRITERS = 100;

export class Lifetimes {
  /**
   * While this is set, every block lets go of its variables when it ends. Many scripts leave a file that they have read
   * open, and it does little harm, so that alone does not set it.
   */
  isWatching = false;
  /** The open handles that no name keeps. */
  private readonly watched = new Set<FileHandle>();
  /** Those of them that write or are pipes. */
  private readonly acting = new Set<FileHandle>();
  /** Those whose command may have yet to run. */
  private readonly pipes = new Set<FileHandle>();
  private opensToSkip = 0;
  private actingAfterSearch = 0;
  private isClosing = false;

  constructor(
    private readonly io: IoState,
    private readonly reachability: Reachability,
  ) {}

  watch(handle: FileHandle | undefined): void {
    // The three standard descriptors stay open whatever becomes of their names.
    if (!handle?.channel || (handle.descriptor >= 0 && handle.descriptor <= 2)) return;
    this.watched.add(handle);
    if (handle.channel.writable || handle.channel.isPipe) this.acting.add(handle);
    if (handle.channel.isWaiting) this.pipes.add(handle);
    this.isWatching = this.acting.size > 0;
  }

  forget(handle: FileHandle): void {
    for (const handles of [this.watched, this.acting, this.pipes]) handles.delete(handle);
    this.isWatching = this.acting.size > 0;
  }

  /** Before files are looked at or output is written, since the command of a lost pipe comes first. */
  beforeEffect(): void {
    if (this.pipes.size === 0) return;
    for (const pipe of this.pipes) if (!pipe.channel?.isWaiting) this.pipes.delete(pipe);
    this.closeLost(this.pipes);
  }

  /** A file that is still open for writing cannot be run. */
  beforeCommand(): void {
    if (this.isWatching) this.closeLost([...this.acting].filter(({ channel }) => channel?.isWaiting || channel?.path));
  }

  /** Gives descriptors and memory back. */
  beforeOpen(): void {
    if (this.watched.size === 0) return;
    if (this.opensToSkip-- > 0 && this.acting.size < this.actingAfterSearch + MOST_LOST_WRITERS) return;
    const { work } = this.reachability;
    this.closeLost(this.watched);
    this.opensToSkip = Math.floor((this.reachability.work - work) / WORK_PER_OPEN);
    this.actingAfterSearch = this.acting.size;
  }

  closeIfLost(handle: FileHandle | undefined): void {
    if (handle && this.watched.has(handle)) this.closeLost([handle]);
  }

  /** The latest first, as Perl leaves a block. */
  private closeLost(handles: Iterable<FileHandle>): void {
    if (this.isClosing) return;
    this.isClosing = true;
    try {
      for (const handle of this.reachability.lostAmong(handles).reverse()) this.io.drop(handle);
    } finally {
      this.isClosing = false;
    }
  }
}
