// Turns the paths that build.info files give into real ones, from the top of the build folder, and makes the folders
// that outputs will go to. Each folder is looked at once.

import { HostError } from '../../diagnostics/errno';
import type { Host } from '../../host/host';
import { abs2rel, basename, canonpath, dirname } from '../../perl/modules/paths';

/**
 * What to do about a folder that is not there. `make` makes it, or outside the build folder acts as if it had.
 * `fail` is what realpath does: only the last name of a path may be missing.
 */
export type MissingFolder = 'make' | 'assume' | 'fail';

/** Linux's PATH_MAX. */
const LONGEST_PATH = 4096;

export interface Located {
  readonly path: string;
  readonly folder: Folder;
  readonly name: string;
}

/** A folder with no symlink in its path. */
export class Folder {
  readonly children = new Map<string, Folder>();
  /** Where paths of several names lead from here. */
  readonly shortcuts = new Map<string, Folder>();
  readonly parent: Folder;
  /** What stands before the name of a file in it. Missing above the build folder, where a name may lead back down. */
  readonly prefix: string | undefined;

  constructor(
    readonly absolute: string,
    readonly path: string,
    parent: Folder | undefined,
    public state: 'present' | 'missing' | 'file',
  ) {
    this.parent = parent ?? this;
    this.prefix = path === '.' ? '' : path === '..' || path.endsWith('/..') ? undefined : `${path}/`;
  }
}

export class Locator {
  private readonly root: Folder;
  /** There a word may hold backslashes, a drive or the code page's bytes, and is taken by its text alone. */
  private readonly isWindows: boolean;

  /** `build` is absolute and has no symlinks. A locator that `onlyLooks` acts as if it had made its folders. */
  constructor(
    private readonly host: Host,
    private readonly build: string,
    private readonly onlyLooks: boolean = false,
  ) {
    this.isWindows = host.conventions.os === 'windows';
    this.root = new Folder('/', this.relative('/'), undefined, 'present');
  }

  /** What Perl's `catfile` puts before a name in the current folder. */
  get topPrefix(): string {
    return this.isWindows ? '' : './';
  }

  relative(absolute: string): string {
    return abs2rel(absolute, this.build, '/');
  }

  /** The folder at an absolute path. Throws HostError if a file is in the way of making it. */
  at(absolute: string, missing: 'make' | 'assume'): Folder {
    return this.follow(this.root, absolute, missing) as Folder;
  }

  /** Where realpath gives up, Configure is left with the build folder. */
  folder(from: Folder, path: string, missing: MissingFolder): string {
    return this.follow(from, this.plain(from, path), missing)?.path ?? '.';
  }

  /** Where realpath gives up, Configure is left with the file's name at the root. */
  file(from: Folder, written: string, missing: MissingFolder): Located {
    const word = this.plain(from, written);
    const slash = word.lastIndexOf('/');
    let name = slash < 0 ? word : word.slice(slash + 1);
    let way = slash < 0 ? '' : word.slice(0, slash || 1);
    const plain = name !== '' && name !== '.' && name !== '..';
    if (!plain) {
      const tidy = canonpath(word);
      name = basename(tidy) || '.';
      way = dirname(tidy);
    }
    const folder = (way === '' ? from : this.follow(from, way, missing)) ?? this.root;
    return { path: plain ? this.pathIn(folder, name) : this.relative(`${folder.absolute}/${name}`), folder, name };
  }

  private pathIn({ prefix, path, absolute }: Folder, name: string): string {
    if (prefix !== undefined) return prefix + name;
    const mayLeadBack = this.build.startsWith(name, absolute === '/' ? 1 : absolute.length + 1);
    return mayLeadBack ? this.relative(`${absolute}/${name}`) : `${path}/${name}`;
  }

  isFile({ folder, name }: Located): boolean {
    return (
      folder.state === 'present' &&
      this.host.kind(folder === this.root ? `/${name}` : `${folder.absolute}/${name}`) === 'file'
    );
  }

  /** These two are for paths from the top of the build folder. */
  resolve(path: string): Folder {
    return this.follow(this.at(this.build, 'assume'), path, 'assume') as Folder;
  }

  exists(path: string): boolean {
    return this.isFile(this.file(this.resolve('.'), path, 'assume'));
  }

  private plain(from: Folder, word: string): string {
    const isPlain = !this.isWindows || !/[\\:\x80-\xff]|^\/|\.\./.test(word);
    // A path from the root starts on the current drive, which is the build folder's.
    return isPlain ? word : this.host.conventions.locate(/^[\\/]/.test(word) ? this.build : from.absolute, word);
  }

  private follow(from: Folder, path: string, missing: MissingFolder): Folder | undefined {
    const known = from.shortcuts.get(path);
    if (known) return known;
    if (path.length > LONGEST_PATH) throw new HostError('ENAMETOOLONG', `${from.absolute}/${path.slice(0, 40)}...`);
    let folder = path[0] === '/' ? this.root : from;
    let complete = true;
    for (const name of path.split('/')) {
      if (name === '' || name === '.') continue;
      if (missing === 'fail' && folder.state !== 'present' && !this.isWindows) return undefined;
      folder = name === '..' ? folder.parent : this.child(folder, name);
      if (missing === 'make' && folder.state !== 'present') this.make(folder);
      complete &&= folder.state === 'present';
    }
    if (complete) from.shortcuts.set(path, folder);
    return folder;
  }

  private child(parent: Folder, name: string): Folder {
    let child = parent.children.get(name);
    if (child) return child;
    const absolute = parent === this.root ? `/${name}` : `${parent.absolute}/${name}`;
    const kind = parent.state === 'present' ? this.host.kind(absolute) : undefined;
    const isFollowed = kind && !this.isWindows && this.host.readLink(absolute) !== undefined;
    const real = isFollowed ? this.host.realPath(absolute) : undefined;
    if (real !== undefined) child = this.at(real, 'assume');
    else {
      const state = kind === 'folder' ? 'present' : kind ? 'file' : 'missing';
      child = new Folder(absolute, this.pathIn(parent, name), parent, state);
    }
    parent.children.set(name, child);
    return child;
  }

  private make(folder: Folder): void {
    if (folder.state === 'file') throw new HostError('ENOTDIR', folder.absolute);
    const isOutside = folder.path === '..' || folder.path.startsWith('../');
    if (!isOutside && !this.onlyLooks) this.host.makeFolder(folder.absolute);
    folder.state = 'present';
  }
}
