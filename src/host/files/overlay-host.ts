// A host whose changes stay in memory, on top of a disk that it only reads.

import { HostError } from '../../diagnostics/errno';
import type { Conventions } from '../conventions/conventions';
import { childPath, lastName, parentPath } from '../conventions/paths';
import {
  type Environment,
  type FileKind,
  type FileStatus,
  type FileWriter,
  type Host,
  type Machine,
  NULL_DEVICE,
  type Prober,
  type ProcessRequest,
  type ProcessResult,
} from '../host';
import { platform } from '../platform/index';
import { thisUser } from '../processes/start';
import { type Disk, Entry, type EntryKind, FileTree } from './file-tree';

const TYPE_BITS: Readonly<Record<EntryKind, number>> = { file: 0o100000, folder: 0o40000, link: 0o120000, other: 0 };
const SAME_OR_PARENT = /^\.{0,2}$/;
const DISCARD: FileWriter = { append() {}, replace() {}, flush() {}, close() {} };

export class OverlayHost implements Host {
  readonly runsProbes: boolean = true;
  protected readonly tree: FileTree;
  /** The real paths of the files that were read from the disk. */
  readonly filesRead = new Set<string>();
  readonly foldersListed = new Set<string>();
  /** While `watching`: the real paths that were tested. For one that is not there, the first name that is missing. */
  readonly pathsTested = new Set<string>();
  /** The symlinks that were read, or that led to any of the above. */
  readonly linksFollowed = new Set<string>();
  private isWatching = false;
  private lastInode = 0;
  private mask = 0o022;

  constructor(
    private readonly disk: Disk | undefined,
    protected readonly prober: Prober,
    readonly conventions: Conventions = platform.conventions,
  ) {
    this.tree = new FileTree(disk, conventions.ignoresCase);
  }

  get processId(): number {
    return this.prober.processId;
  }

  watching<T>(action: () => T): T {
    const { isWatching } = this;
    this.isWatching = true;
    try {
      return action();
    } finally {
      this.isWatching = isWatching;
    }
  }

  /** Whether this run has written or made something at `path`. */
  isStaged(path: string): boolean {
    return this.tree.find(path)?.staged ?? false;
  }

  /** The real paths of the disk's symlinks on the way to `path`. */
  linksOn(path: string): string[] {
    return this.tree.route(path).flatMap((entry) => (entry.kind === 'link' && !entry.staged ? entry.path : []));
  }

  kind(path: string): FileKind | undefined {
    if (this.isWatching) this.noteTest(path);
    return this.tree.find(path)?.kind as FileKind | undefined;
  }

  status(path: string): FileStatus | undefined {
    if (this.isWatching) this.noteTest(path);
    const entry = this.tree.find(path);
    if (!entry?.staged) return entry && this.disk?.status(entry.path);
    const { modifiedMs, inode } = entry;
    const mode = TYPE_BITS[entry.kind] | (entry.mode ?? (entry.kind === 'folder' ? 0o755 : 0o644));
    return {
      kind: entry.kind as FileKind,
      size: entry.content?.length ?? 0,
      mode,
      modifiedMs,
      device: -1,
      inode,
      ...thisUser(),
    };
  }

  realPath(path: string): string | undefined {
    return this.tree.find(path)?.path;
  }

  readLink(path: string): string | undefined {
    const folder = this.tree.findFolder(parentPath(path));
    const name = lastName(path);
    const entry = folder && !SAME_OR_PARENT.test(name) ? this.tree.child(folder, name) : undefined;
    if (entry?.kind !== 'link') return undefined;
    this.noteLinks(path);
    return entry.content;
  }

  list(folder: string): string[] {
    const entry = this.existing(folder);
    if (entry.kind !== 'folder') throw new HostError('ENOTDIR', folder);
    if (!entry.staged) this.foldersListed.add(entry.path);
    return this.tree.names(entry);
  }

  read(path: string): string {
    return path === NULL_DEVICE ? '' : this.contentOf(this.existing(path));
  }

  write(path: string, content: string): void {
    this.openWriter(path, false).append(content);
  }

  /** A symlink at `path` is replaced, never written through. */
  openWriter(path: string, keep: boolean): FileWriter {
    if (path === NULL_DEVICE) return DISCARD;
    const file = this.stageFile(path, keep && this.kind(path) === 'file' ? this.read(path) : '');
    return {
      ...DISCARD,
      append(bytes: string): void {
        file.content += bytes;
      },
      replace(content: string): void {
        file.content = content;
      },
    };
  }

  makeFolder(path: string): void {
    if (this.tree.findFolder(path)) return;
    this.makeFolder(parentPath(path));
    if (this.tree.findFolder(path)) return;
    const { folder, name, entry } = this.slot(path);
    if (entry) throw new HostError('EEXIST', path);
    const removed = folder.removed?.get(name);
    // Bringing the old folder back keeps what was removed from it removed.
    if (removed?.kind === 'folder') this.tree.put(folder, name, removed);
    else this.stage(folder, name, 'folder');
  }

  remove(path: string): void {
    const { folder, name, entry } = this.slot(path);
    if (!entry) throw new HostError('ENOENT', path);
    if (entry.kind === 'folder' && this.tree.names(entry).length > 0) throw new HostError('ENOTEMPTY', path);
    this.beforeChange(entry.path, undefined);
    this.tree.put(folder, name, null);
  }

  rename(from: string, to: string): void {
    const source = this.slot(from);
    const target = this.slot(to);
    const { entry } = source;
    if (!entry) throw new HostError('ENOENT', from);
    if (entry === target.entry) return;
    // What `rename` says of two file systems, so callers know to copy instead.
    if (entry.kind === 'folder' || entry.kind === 'other') throw new HostError('EXDEV', from);
    if (target.entry?.kind === 'folder') throw new HostError('EISDIR', to);
    const path = childPath(target.folder.path, target.name);
    this.beforeChange(entry.path, undefined);
    this.beforeStaging(target.folder, target.name, entry.kind);
    const moved = entry.staged ? entry : this.copyOf(entry);
    Object.assign(moved, { path, parent: target.folder });
    this.tree.put(source.folder, source.name, null);
    this.tree.put(target.folder, target.name, moved);
  }

  makeLink(target: string, path: string): void {
    const { folder, name, entry } = this.slot(path);
    if (entry) throw new HostError('EEXIST', path);
    this.stage(folder, name, 'link').content = target;
  }

  setMode(path: string, mode: number): void {
    this.changeable(path).mode = mode & 0o7777;
  }

  setModified(path: string, modifiedMs: number): void {
    this.changeable(path).modifiedMs = modifiedMs;
  }

  modeMask(mask: number = this.mask): number {
    const old = this.mask;
    this.mask = mask;
    return old;
  }

  run(request: ProcessRequest): ProcessResult {
    return this.prober.run(request);
  }

  findProgram(name: string, env: Environment, cwd: string): string | undefined {
    return this.prober.findProgram(name, env, cwd);
  }

  machine(): Machine {
    return this.prober.machine();
  }

  /** May refuse a change. `kind` is what the real path will hold, or `undefined` for nothing. */
  protected beforeChange(_path: string, _kind: EntryKind | undefined): void {}

  /** The path has been looked up. */
  private noteLinks(path: string): void {
    if (!this.tree.hasFoundLinks) return;
    for (const link of this.linksOn(path)) this.linksFollowed.add(link);
  }

  private noteTest(path: string): void {
    let missing: string | undefined;
    let entry = this.tree.find(path);
    this.noteLinks(path);
    for (let rest = path; !entry; rest = parentPath(rest)) {
      missing = lastName(rest);
      entry = this.tree.find(parentPath(rest));
    }
    if (missing !== undefined && entry.kind === 'folder') this.pathsTested.add(childPath(entry.path, missing));
    else if (!entry.staged) this.pathsTested.add(entry.path);
  }

  private existing(path: string): Entry {
    const entry = this.tree.find(path);
    if (!entry && this.isWatching) this.noteTest(path);
    if (!entry) throw this.tree.failure(path);
    this.noteLinks(path);
    return entry;
  }

  private slot(path: string): { folder: Entry; name: string; entry: Entry | undefined } {
    const trimmed = path.replace(/(?<=[^/])\/+$/, '');
    const folder = this.tree.findFolder(parentPath(trimmed));
    if (!folder) throw this.tree.failure(path);
    const name = this.tree.nameIn(folder, lastName(trimmed));
    if (SAME_OR_PARENT.test(name)) throw new HostError('EISDIR', path);
    if (name.includes('\0')) throw new HostError('ENOENT', path);
    return { folder, name, entry: this.tree.child(folder, name) };
  }

  private contentOf(entry: Entry): string {
    if (entry.kind === 'folder') throw new HostError('EISDIR', entry.path);
    if (entry.staged || !this.disk) return entry.content as string;
    this.filesRead.add(entry.path);
    return this.disk.read(entry.path);
  }

  private beforeStaging(folder: Entry, name: string, kind: EntryKind): void {
    const path = childPath(folder.path, name);
    const removed = folder.removed?.get(name);
    // No rename swaps a file and a folder, so a commit could not do it safely.
    if (removed && (removed.kind === 'folder') !== (kind === 'folder')) throw new HostError('EPERM', path);
    this.beforeChange(path, kind);
    this.pathsTested.delete(path);
  }

  private stage(folder: Entry, name: string, kind: EntryKind): Entry {
    this.beforeStaging(folder, name, kind);
    const entry = new Entry(kind, childPath(folder.path, name), folder, true);
    entry.modifiedMs = Date.now();
    entry.inode = ++this.lastInode;
    this.tree.put(folder, name, entry);
    return entry;
  }

  private stageFile(path: string, content: string): Entry {
    const { folder, name, entry: old } = this.slot(path);
    if (old?.kind === 'folder') throw new HostError('EISDIR', path);
    if (old?.kind === 'other') throw new HostError('EPERM', path);
    const file = this.stage(folder, name, 'file');
    file.content = content;
    if (old?.kind === 'file') file.mode = old.mode;
    return file;
  }

  private changeable(path: string): Entry {
    const entry = this.existing(path);
    if (entry.staged) return entry;
    if (entry.kind !== 'file') throw new HostError('EPERM', path);
    this.beforeChange(entry.path, 'file');
    const copy = this.copyOf(entry);
    this.tree.put(entry.parent as Entry, lastName(entry.path), copy);
    return copy;
  }

  /** Takes a file or a symlink from the disk into memory. */
  private copyOf(entry: Entry): Entry {
    const copy = new Entry(entry.kind, entry.path, entry.parent, true);
    const status = entry.kind === 'file' ? this.disk?.status(entry.path) : undefined;
    copy.content = entry.kind === 'file' ? this.contentOf(entry) : entry.content;
    copy.mode = status && status.mode & 0o7777;
    copy.modifiedMs = status?.modifiedMs ?? Date.now();
    copy.inode = ++this.lastInode;
    return copy;
  }
}
