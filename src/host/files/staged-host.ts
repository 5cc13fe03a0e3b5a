// The host of a configuration run. It reads the disk, holds every write in memory, and changes nothing until `commit`.

import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import { errnoText, HostError } from '../../diagnostics/errno';
import type { Conventions } from '../conventions/conventions';
import { absolutePath, childPath, isWithin, lastName, parentPath } from '../conventions/paths';
import type { FileContent, Prober, ProcessRequest, ProcessResult } from '../host';
import { pathWords } from '../processes/stand-in-folder';
import type { Streams } from '../processes/streams';
import type { Change } from './change';
import { commitChanges } from './commit';
import type { Dating } from './dating';
import type { Entry } from './file-tree';
import { lockFolder } from './lock';
import { OverlayHost } from './overlay-host';
import type { RealHost } from './real-host';

/** Its paths may also be relative to the build folder. */
export interface CommitPlan extends Partial<Omit<Dating, 'subfolders'>> {
  /** Has the last word on the changes, once the folder is locked. */
  readonly review?: (changes: readonly Change[], disk: RealHost) => readonly Change[];
}

export interface StagingOptions {
  readonly build: string;
  readonly source?: string;
  /** The outputs that the user named, which may lie outside the build folder. */
  readonly writable?: readonly string[];
  readonly report?: Reporter;
  readonly conventions?: Conventions;
}

export class StagedHost extends OverlayHost {
  /** The real path of the build folder, which is staged if the disk does not have it. */
  readonly build: string;
  /** The real paths of `writable`. */
  readonly namedOutputs: readonly string[];
  readonly probesRun: ProcessRequest[] = [];
  private readonly source: string | undefined;
  private readonly report: Reporter | undefined;
  private unlock: (() => void) | undefined;

  constructor(
    protected readonly real: RealHost,
    prober: Prober,
    { build, source, writable = [], report, conventions }: StagingOptions,
  ) {
    super(real, prober, conventions);
    this.modeMask(real.modeMask());
    const staged = (folder: string): string => {
      describingFailure(() => this.makeFolder(folder));
      return this.realPath(folder) as string;
    };
    this.build = staged(build);
    this.namedOutputs = writable.map((path) => childPath(staged(parentPath(path)), lastName(path)));
    this.source = source && this.realPath(source);
    this.report = report;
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

  /** Streams for the tree's code. A sandbox counts what they take against its limit on memory. */
  metered(streams: Streams): Streams {
    return streams;
  }

  /** Whether a look at the disk has found this real path. */
  hasSeen(path: string): boolean {
    return this.tree.found.has(path);
  }

  override run(request: ProcessRequest): ProcessResult {
    const cwd = this.realPath(request.cwd) ?? request.cwd;
    const stagedFiles = new Map<string, FileContent>();
    for (const word of pathWords(request.command)) {
      const entry = this.tree.find(this.conventions.locate(cwd, word));
      if (entry?.staged && entry.kind === 'file') {
        stagedFiles.set(entry.path, { content: entry.content as string, mode: entry.mode ?? 0o644 });
      }
    }
    // A program such as git looks around without being told where.
    const tree = this.source !== undefined && isWithin(cwd, this.source) ? this.source : undefined;
    this.probesRun.push({ ...request, cwd });
    const result = this.prober.run({ ...request, cwd, stagedFiles, tree, inherit: undefined });
    this.tree.refresh();
    for (const [name, { content, mode }] of result.created ?? []) {
      this.write(childPath(cwd, name), content);
      this.setMode(childPath(cwd, name), mode);
    }
    return result;
  }

  /** The real paths of the files that a commit would write. */
  stagedFiles(): string[] {
    return this.outputs().flatMap((change) => (change.kind === 'file' ? [change.path] : []));
  }

  /** Writes everything and releases the lock. Gives the real paths of the files whose content changed. */
  commit({ buildFiles = [], stamp, inputs = [], appendedTo, olderBySeconds, review }: CommitPlan = {}): string[] {
    const locate = (path: string | undefined): string[] =>
      path === undefined ? [] : [this.realPath(absolutePath(this.build, path)) ?? []].flat();
    const changes = this.outputs();
    const written = new Set(changes.map(({ path }) => path));
    const dating = {
      buildFiles: [...new Set(buildFiles.flatMap(locate))],
      stamp: locate(stamp).at(0),
      inputs: inputs.map((path) => absolutePath(this.build, path)),
      olderBySeconds: olderBySeconds?.map((path) => absolutePath(this.build, path)),
      appendedTo: locate(appendedTo).at(0),
      subfolders: () => this.knownSubfolders(),
    };
    for (const { kind, path } of this.changes()) {
      if (kind === 'folder' || written.has(path)) continue;
      const message = `the tree's code changes ${path}, which is outside the build folder; that change is left out`;
      this.report?.({
        severity: 'warning',
        code: 'write-outside',
        message,
        fix: 'if it is needed, build inside the tree',
      });
    }
    const missing: string[] = [];
    for (let folder = this.build; !this.real.entryKind(folder); folder = parentPath(folder)) missing.push(folder);
    try {
      return describingFailure(() => {
        this.real.makeFolder(this.build);
        this.unlock ??= describingFailure(() => lockFolder(this.build, this.real), this.build);
        return commitChanges(review?.(changes, this.real) ?? changes, dating, this.real);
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

  /** The changes that belong to the build. */
  protected outputs(): Change[] {
    const folders = this.outputFolders();
    const belongs = ({ kind, path }: Change): boolean =>
      folders.some((folder) => isWithin(path, folder)) ||
      this.namedOutputs.some((output) => output === path || (kind === 'folder' && isWithin(output, path)));
    return this.changes().filter(belongs);
  }

  /** A symlink in the build folder makes the folder that it leads to a part of it. */
  protected outputFolders(): string[] {
    return [this.build, ...this.linkedFolders(this.tree.findFolder(this.build))];
  }

  private knownSubfolders(): string[] {
    const isSubfolder = (path: string): boolean => path !== this.build && isWithin(path, this.build);
    return [...this.tree.found].filter((path) => isSubfolder(path) && this.kind(path) === 'folder');
  }

  private linkedFolders(folder: Entry | undefined): string[] {
    return [...(folder?.children?.values() ?? [])].flatMap((entry) => {
      if (entry?.kind === 'link') return this.tree.findFolder(entry.path)?.path ?? [];
      return entry?.kind === 'folder' ? this.linkedFolders(entry) : [];
    });
  }

  private changes(folder: Entry = this.tree.root, changes: Change[] = []): Change[] {
    for (const [name, entry] of folder.children ?? []) {
      if (!entry) {
        const removed = folder.removed?.get(name);
        if (removed?.kind === 'folder') this.changes(removed, changes);
        else if (removed) changes.push({ kind: 'removal', path: removed.path });
      } else if (entry.kind === 'folder') {
        if (entry.staged) changes.push({ kind: 'folder', path: entry.path, mode: entry.mode });
        this.changes(entry, changes);
      } else if (entry.staged && entry.kind !== 'other') {
        changes.push({ kind: entry.kind, path: entry.path, content: entry.content as string, mode: entry.mode });
      }
    }
    return changes;
  }
}

const WRITE_FIXES: Readonly<Record<string, string>> = {
  ENOSPC: 'free some space and run the command again',
  EDQUOT: 'free some space and run the command again',
  EACCES: 'choose a build folder that you can write to',
  EROFS: 'choose a build folder that you can write to',
  EBUSY: 'close the program that has it open, and run the command again',
  EPERM: 'if a program has it open, close that; if it is read-only, make it writable',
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
