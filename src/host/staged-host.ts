// The host of a configuration run. It reads the disk, holds every write in memory, and changes nothing until `commit`.

import { UnigenError } from '../diagnostics/diagnostic';
import { type Change, commitChanges } from './commit';
import { errnoText } from './errno';
import type { Entry, EntryKind } from './file-tree';
import { type FileContent, HostError, type Prober, type ProcessRequest, type ProcessResult } from './host';
import { lockFolder } from './lock';
import { OverlayHost } from './overlay-host';
import { absolutePath, childPath, parentPath } from './paths';
import type { RealHost } from './real-host';
import { pathWords } from './stand-in-folder';

/** Paths are absolute, or relative to the build folder. */
export interface CommitPlan {
  /** The file that the build tool starts from. It is put in place last. */
  readonly buildFile?: string;
  /** Other outputs that the build file remakes when an input is newer, such as `configdata.pm`. */
  readonly stamps?: readonly string[];
  /** Files that the build file watches. Those that were read through this host need not be named. */
  readonly inputs?: readonly string[];
}

export class StagedHost extends OverlayHost {
  /** The real path of the build folder, which is staged if the disk does not have it. */
  readonly build: string;
  private unlock: (() => void) | undefined;

  constructor(
    protected readonly real: RealHost,
    prober: Prober,
    build: string,
  ) {
    super(real, prober);
    this.modeMask(real.modeMask());
    describingFailure(() => this.makeFolder(build));
    this.build = this.realPath(build) as string;
  }

  /** Waits for other runs on the build folder, so that what this one reads there still holds when it commits. */
  lock(): void {
    if (this.unlock || this.tree.findFolder(this.build)?.staged) return;
    this.unlock = describingFailure(() => lockFolder(this.build, this.real), this.build);
    this.tree.refresh();
  }

  /** Releases the lock. What was not committed is dropped with the host. */
  close(): void {
    this.unlock?.();
    this.unlock = undefined;
  }

  /** Runs code of the tree. A sandbox stops it at its limits on time and memory. */
  confine<T>(action: () => T): T {
    return action();
  }

  override run(request: ProcessRequest): ProcessResult {
    const cwd = this.realPath(request.cwd) ?? request.cwd;
    const stagedFiles = new Map<string, FileContent>();
    for (const word of pathWords(request.command)) {
      const entry = this.tree.find(absolutePath(cwd, word));
      if (entry?.staged && entry.kind === 'file') {
        stagedFiles.set(entry.path, { content: entry.content as string, mode: entry.mode ?? 0o644 });
      }
    }
    const result = this.prober.run({ ...request, cwd, stagedFiles, inherit: undefined });
    this.tree.refresh();
    for (const [name, { content, mode }] of result.created ?? []) {
      this.write(childPath(cwd, name), content);
      this.setMode(childPath(cwd, name), mode);
    }
    return result;
  }

  /** The real paths of the files that a commit would write. */
  stagedFiles(): string[] {
    return this.changes().flatMap((change) => (change.kind === 'file' ? [change.path] : []));
  }

  /** Writes everything and releases the lock. Gives the real paths of the files whose content changed. */
  commit({ buildFile, stamps = [], inputs = [] }: CommitPlan = {}): string[] {
    const locate = (path: string): string => this.realPath(absolutePath(this.build, path)) ?? '';
    const outputs = [...stamps, ...(buildFile === undefined ? [] : [buildFile])].map(locate).filter(Boolean);
    const changes = this.changes();
    const written = new Set(changes.map(({ path }) => path));
    const order = {
      stamps: outputs,
      inputs: () => [...this.filesRead, ...inputs.map(locate)].filter((path) => !written.has(path)),
    };
    const missing: string[] = [];
    for (let folder = this.build; !this.real.entryKind(folder); folder = parentPath(folder)) missing.push(folder);
    try {
      return describingFailure(() => {
        this.real.makeFolder(this.build);
        this.unlock ??= describingFailure(() => lockFolder(this.build, this.real), this.build);
        return commitChanges(changes, order, this.real);
      });
    } catch (error) {
      this.close();
      for (const folder of missing) {
        if (this.real.kind(folder) === 'folder' && this.real.list(folder).length === 0) this.real.remove(folder);
      }
      throw error;
    } finally {
      this.close();
    }
  }

  protected changes(folder: Entry = this.tree.root, changes: Change[] = []): Change[] {
    for (const [name, entry] of folder.children ?? []) {
      if (!entry) {
        if (!folder.staged) this.addRemovals(childPath(folder.path, name), changes);
      } else if (entry.kind === 'folder') {
        if (entry.staged) changes.push({ kind: 'folder', path: entry.path, mode: entry.mode });
        this.changes(entry, changes);
      } else if (entry.staged && entry.kind !== 'other') {
        changes.push({ kind: entry.kind, path: entry.path, content: entry.content as string, mode: entry.mode });
      }
    }
    return changes;
  }

  /** A folder can be removed only once it is empty, so all that the disk has in it was removed too. */
  private addRemovals(path: string, changes: Change[]): void {
    const kind: EntryKind | undefined = this.real.entryKind(path);
    if (kind === 'folder') for (const name of this.real.list(path)) this.addRemovals(childPath(path, name), changes);
    if (kind) changes.push({ kind: 'removal', path });
  }
}

const WRITE_FIXES: Readonly<Record<string, string>> = {
  ENOSPC: 'free some space and run the command again',
  EDQUOT: 'free some space and run the command again',
  EACCES: 'choose a build folder that you can write to',
  EROFS: 'choose a build folder that you can write to',
  EEXIST: 'a file is in the way; move it, or choose another build folder',
  EISDIR: 'a folder is in the way; move it, or choose another build folder',
};

function describingFailure<T>(operation: () => T, path?: string): T {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    const message = `cannot write ${path ?? error.path}: ${errnoText(error.code)}`;
    throw new UnigenError({ code: 'write-failed', message, fix: WRITE_FIXES[error.code] });
  }
}
