// The file system as a tree in memory, filled from the disk as it is looked at. Resolves paths and symlinks.

import { unlessThrown } from '../../diagnostics/catching';
import { HostError } from '../../diagnostics/errno';
import { toText } from '../../text/bytes';
import { childPath } from '../conventions/paths';
import type { FileKind, FileStatus } from '../host';
import { platform } from '../platform/index';

export type EntryKind = FileKind | 'link';

/** What lies under a tree. */
export interface Disk {
  /** Does not follow a last symlink. */
  entryKind(path: string): EntryKind | undefined;
  entries(folder: string): Map<string, EntryKind>;
  status(path: string): FileStatus | undefined;
  readLink(path: string): string | undefined;
  read(path: string): string;
}

export class Entry {
  /** A folder's known entries; `null` marks one that was removed. */
  children: Map<string, Entry | null> | undefined = undefined;
  /** The entries of the disk that were taken out of this folder. */
  removed: Map<string, Entry> | undefined = undefined;
  listing: Map<string, EntryKind> | undefined = undefined;
  lookUps = 0;
  /** Where case is ignored: the names of `listing` and `children`, by their lower-case forms. */
  spellings: Map<string, string> | undefined = undefined;
  /** The bytes of a staged file, or the target of a symlink. */
  content: string | undefined = undefined;
  mode: number | undefined = undefined;
  modifiedMs = 0;
  inode = 0;

  /** `path` is real: absolute and free of symlinks. A staged entry has nothing to do with what the disk holds there. */
  constructor(
    public kind: EntryKind,
    public path: string,
    public parent: Entry | undefined,
    public staged: boolean,
  ) {}
}

const MOST_LINKS = 40;
/** A folder that is only passed through, such as /tmp, may be huge; one asked about more often is worth listing. */
const LOOK_UPS_BEFORE_LISTING = 4;

export class FileTree {
  readonly root: Entry;
  /** Hides parts of the disk. */
  isVisible: ((path: string) => boolean) | undefined;
  /** The real paths of all that was ever found on the disk. */
  readonly found = new Set<string>();
  hasFoundLinks = false;
  private readonly folders = new Map<string, Entry>();

  constructor(
    private readonly disk: Disk | undefined,
    private readonly ignoresCase: boolean,
  ) {
    this.root = new Entry('folder', '/', undefined, disk === undefined);
  }

  /** The entry at `path`, with every symlink followed. */
  find(path: string): Entry | undefined {
    const cut = path.lastIndexOf('/');
    const folder = this.findFolder(path.slice(0, cut));
    return folder && this.step(folder, path.slice(cut + 1), { links: 0 });
  }

  findFolder(path: string): Entry | undefined {
    let folder = this.folders.get(path);
    if (folder) return folder;
    folder = this.walk(this.root, path, { links: 0 });
    if (folder?.kind !== 'folder') return undefined;
    this.folders.set(path, folder);
    return folder;
  }

  /** Why `find` gave nothing. */
  failure(path: string): HostError {
    const trail: Trail = { links: 0 };
    this.walk(this.root, path, trail);
    return new HostError(trail.failure ?? 'ENOENT', path);
  }

  /** The folders and symlinks on the way to `path`, and its own entry. */
  route(path: string): Entry[] {
    const passed: Entry[] = [];
    this.walk(this.root, path, { links: 0, passed });
    return passed;
  }

  /** An entry of a folder; a symlink is not followed. */
  child(folder: Entry, asked: string): Entry | undefined {
    const name = this.nameIn(folder, asked);
    const known = folder.children?.get(name);
    if (known !== undefined) return known ?? undefined;
    if (folder.staged || !this.disk) return undefined;
    const path = childPath(folder.path, name);
    if (this.isVisible && !this.isVisible(path)) return undefined;
    if (++folder.lookUps === LOOK_UPS_BEFORE_LISTING) folder.listing ??= this.tryListing(folder);
    let kind = folder.listing?.get(name);
    if (!kind && !(folder.listing && platform.listingsAreExact)) kind = this.disk.entryKind(path);
    if (!kind) return undefined;
    this.found.add(path);
    const entry = new Entry(kind, path, folder, false);
    this.hasFoundLinks ||= kind === 'link';
    if (kind === 'link') entry.content = this.disk.readLink(path) ?? '';
    folder.children ??= new Map();
    folder.children.set(name, entry);
    return entry;
  }

  /** The name of the entry that `name` leads to, or else `name`. */
  nameIn(folder: Entry, name: string): string {
    if (!this.ignoresCase || folder.children?.has(name)) return name;
    if (!folder.spellings) {
      if (!folder.staged) folder.listing ??= this.tryListing(folder);
      const names = [...(folder.listing?.keys() ?? []), ...(folder.children?.keys() ?? [])];
      folder.spellings = new Map(names.map((each) => [lowerCase(each), each]));
    }
    return folder.listing?.has(name) ? name : (folder.spellings.get(lowerCase(name)) ?? name);
  }

  names(folder: Entry): string[] {
    if (!folder.staged) folder.listing ??= this.disk?.entries(folder.path);
    const { isVisible } = this;
    const onDisk = [...(folder.listing?.keys() ?? [])];
    const names = new Set(isVisible ? onDisk.filter((name) => isVisible(childPath(folder.path, name))) : onDisk);
    for (const [name, entry] of folder.children ?? []) {
      if (entry) names.add(name);
      else names.delete(name);
    }
    return [...names].sort();
  }

  /** Puts an entry in a folder, or with `null` takes one out. */
  put(folder: Entry, name: string, entry: Entry | null): void {
    const old = folder.children?.get(name);
    if (old?.kind === 'folder' || old?.kind === 'link') this.folders.clear();
    if (old && !old.staged) folder.removed = (folder.removed ?? new Map()).set(name, old);
    folder.children ??= new Map();
    folder.children.set(name, entry);
    folder.spellings?.set(lowerCase(name), name);
  }

  /** Forgets what was learned of the disk's files, which another process may have changed. */
  refresh(folder: Entry = this.root): void {
    if (folder === this.root) this.folders.clear();
    folder.listing = undefined;
    folder.spellings = undefined;
    folder.lookUps = 0;
    for (const [name, entry] of folder.children ?? []) {
      if (!entry || entry.staged) continue;
      if (entry.kind === 'folder') this.refresh(entry);
      if (entry.kind !== 'folder' || !entry.children?.size) folder.children?.delete(name);
    }
  }

  private tryListing(folder: Entry): Map<string, EntryKind> | undefined {
    // A folder that cannot be listed may still be searched.
    return unlessThrown(HostError, () => this.disk?.entries(folder.path));
  }

  private walk(start: Entry, path: string, trail: Trail): Entry | undefined {
    let entry: Entry | undefined = path.startsWith('/') ? this.root : start;
    for (const name of path.split('/')) {
      if (entry.kind !== 'folder') {
        trail.failure = 'ENOTDIR';
        return undefined;
      }
      entry = this.step(entry, name, trail);
      if (!entry) return undefined;
    }
    return entry;
  }

  private step(folder: Entry, name: string, trail: Trail): Entry | undefined {
    if (name === '' || name === '.') return folder;
    if (name === '..') return folder.parent ?? folder;
    const entry = this.child(folder, name);
    if (entry) trail.passed?.push(entry);
    else if (this.isVisible?.(childPath(folder.path, name)) === false) trail.failure = 'EACCES';
    if (entry?.kind !== 'link') return entry;
    if (++trail.links <= MOST_LINKS) return this.walk(folder, entry.content as string, trail);
    trail.failure = 'ELOOP';
    return undefined;
  }
}

function lowerCase(name: string): string {
  return toText(name).toLowerCase();
}

interface Trail {
  links: number;
  failure?: string;
  readonly passed?: Entry[];
}
