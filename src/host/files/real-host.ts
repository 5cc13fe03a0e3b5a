// The host that acts on the disk at once, and remembers nothing.

import * as fs from 'node:fs';
import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { toBytes } from '../../text/bytes';
import type { Conventions } from '../conventions/conventions';
import { parentPath } from '../conventions/paths';
import type {
  Environment,
  FileKind,
  FileStatus,
  FileWriter,
  Host,
  Machine,
  ProcessRequest,
  ProcessResult,
} from '../host';
import { platform } from '../platform/index';
import { findProgram, runProcess, thisMachine } from '../processes/start';
import { MEBIBYTE, readAll, writeAll } from './descriptors';
import { type Disk, type EntryKind, FileTree } from './file-tree';
import { askPath, nativePath, onFile, onPath, sleep } from './native';

/** For the files that describe a build. */
const FILE_SIZE_LIMIT = 64 * MEBIBYTE;
const WRITE_BUFFER_SIZE = MEBIBYTE;
const HELD_OPEN = ['EBUSY', 'EPERM', 'EACCES'];
const LONGEST_WAIT_MS = 1024;
const QUIETLY = { throwIfNoEntry: false } as const;

export class RealHost implements Host, Disk {
  readonly conventions: Conventions = platform.conventions;
  readonly runsProbes: boolean = false;
  readonly processId: number = process.pid;
  private readonly unflushed = new Set<FileWriter>();

  /** Unless it `waitsForWriters`, a host refuses a named pipe that no program has opened to write. */
  constructor(
    private readonly sizeLimit: number = FILE_SIZE_LIMIT,
    private readonly waitsForWriters: boolean = false,
  ) {}

  kind(path: string): FileKind | undefined {
    return platform.isImaginary(path) ? 'folder' : this.status(path)?.kind;
  }

  status(path: string): FileStatus | undefined {
    this.flushWriters();
    const status = askPath(path, (at) => fs.statSync(at, QUIETLY));
    if (!status) return undefined;
    const { size, mode, mtimeMs: modifiedMs, dev: device, ino: inode, uid: owner, gid: group } = status;
    return { kind: kindOf(status), size, mode, modifiedMs, device, inode, owner, group };
  }

  entryKind(path: string): EntryKind | undefined {
    if (platform.isImaginary(path)) return 'folder';
    const status = askPath(path, (at) => fs.lstatSync(at, QUIETLY));
    return status && (status.isSymbolicLink() ? 'link' : kindOf(status));
  }

  entries(folder: string): Map<string, EntryKind> {
    const kinds = new Map<string, EntryKind>();
    // Windows' names are text, and there Bun gives nothing else.
    const [encoding, asBytes] = platform.isPosix ? (['latin1', String] as const) : (['utf8', toBytes] as const);
    for (const entry of onPath(folder, (at) => fs.readdirSync(at, { withFileTypes: true, encoding }))) {
      kinds.set(asBytes(entry.name), entry.isSymbolicLink() ? 'link' : kindOf(entry));
    }
    return kinds;
  }

  realPath(path: string): string | undefined {
    // Windows' own answer would turn a mapped drive into a share, where cmd.exe cannot work.
    if (!platform.isPosix) return new FileTree(this, true).find(path)?.path;
    return askPath(path, (at) => fs.realpathSync.native(at, 'buffer').toString('latin1'));
  }

  readLink(path: string): string | undefined {
    const target = askPath(path, (at) => fs.readlinkSync(at, 'buffer').toString('latin1'));
    return target === undefined || platform.isPosix ? target : this.conventions.locate(parentPath(path), target);
  }

  list(folder: string): string[] {
    if (!platform.isPosix) return [...this.entries(folder).keys()].sort();
    return onPath(folder, (at) => fs.readdirSync(at, 'buffer'))
      .map((name) => name.toString('latin1'))
      .sort();
  }

  read(path: string): string {
    this.flushWriters();
    return onPath(path, (at) => {
      const { O_RDONLY, O_NONBLOCK = 0 } = fs.constants;
      const descriptor = fs.openSync(at, O_RDONLY | (this.waitsForWriters ? 0 : O_NONBLOCK));
      try {
        const content = readAll(descriptor, path, this.sizeLimit);
        if (content !== '' || this.waitsForWriters || !fs.fstatSync(descriptor).isFIFO()) return content;
        const message = `cannot read ${path}: it is a pipe, and nothing writes to it`;
        throw new UnigenError({ code: 'unreadable-file', message, fix: 'put an ordinary file in its place' });
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }

  /** A new file gets `mode`, less the umask. */
  write(path: string, content: string, mode: number = 0o666): void {
    this.flushWriters();
    onPath(path, (at) => fs.writeFileSync(at, Buffer.from(content, 'latin1'), { mode }));
  }

  openWriter(path: string, keep: boolean): FileWriter {
    this.flushWriters();
    const { O_WRONLY, O_CREAT, O_APPEND, O_TRUNC } = fs.constants;
    const descriptor = onPath(path, (at) => fs.openSync(at, O_WRONLY | O_CREAT | O_APPEND | (keep ? 0 : O_TRUNC)));
    return new BufferedWriter(path, descriptor, this.unflushed);
  }

  /** Node's own recursion reports a read-only disk as a missing folder. */
  makeFolder(path: string): void {
    if (this.kind(path) === 'folder') return;
    this.makeFolder(parentPath(path));
    try {
      onPath(path, fs.mkdirSync);
    } catch (error) {
      // Another process may have been quicker.
      if (this.kind(path) !== 'folder') throw error;
    }
  }

  remove(path: string): void {
    whenReleased(() => onPath(path, this.entryKind(path) === 'folder' ? fs.rmdirSync : fs.unlinkSync));
  }

  rename(from: string, to: string): void {
    whenReleased(() => onPath(to, (at) => fs.renameSync(nativePath(from), at)));
  }

  makeLink(target: string, path: string): void {
    onPath(path, (at) => fs.symlinkSync(Buffer.from(platform.showPaths(target), 'latin1'), at));
  }

  setMode(path: string, mode: number): void {
    onPath(path, (at) => fs.chmodSync(at, mode));
  }

  setModified(path: string, modifiedMs: number): void {
    this.flushWriters();
    onPath(path, (at) => fs.utimesSync(at, modifiedMs / 1000, modifiedMs / 1000));
  }

  modeMask(mask?: number): number {
    return mask === undefined ? process.umask() : process.umask(mask);
  }

  run(request: ProcessRequest): ProcessResult {
    this.flushWriters();
    return runProcess(request, this);
  }

  findProgram(name: string, env: Environment, cwd: string): string | undefined {
    return findProgram(name, env, cwd, this);
  }

  machine(): Machine {
    return thisMachine();
  }

  /** Perl closes a handle when its variable goes out of scope. Ours stay open, so what they hold must show anyway. */
  private flushWriters(): void {
    for (const writer of this.unflushed) writer.flush();
  }
}

/** Windows keeps a file that another program has open, and virus scanners and indexers open each new one briefly. */
function whenReleased(operation: () => void): void {
  for (let waitMs = 1; ; waitMs *= 2) {
    try {
      operation();
      return;
    } catch (error) {
      const isHeld = !platform.isPosix && error instanceof HostError && HELD_OPEN.includes(error.code);
      if (!isHeld || waitMs > LONGEST_WAIT_MS) throw error;
      sleep(waitMs);
    }
  }
}

function kindOf(entry: fs.Stats | fs.Dirent): FileKind {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other';
}

class BufferedWriter implements FileWriter {
  private pending = '';
  private failure: HostError | undefined;

  constructor(
    private readonly path: string,
    private readonly descriptor: number,
    private readonly unflushed: Set<FileWriter>,
  ) {}

  append(bytes: string): void {
    if (this.pending === '') this.unflushed.add(this);
    this.pending += bytes;
    if (this.pending.length >= WRITE_BUFFER_SIZE) this.flush();
  }

  replace(content: string): void {
    this.pending = '';
    this.attempt(() => fs.ftruncateSync(this.descriptor));
    this.append(content);
  }

  flush(): void {
    const bytes = this.pending;
    this.pending = '';
    this.unflushed.delete(this);
    this.attempt(() => writeAll(this.descriptor, bytes));
  }

  close(): void {
    this.flush();
    this.attempt(() => fs.closeSync(this.descriptor));
    if (this.failure) throw this.failure;
  }

  private attempt(operation: () => void): void {
    try {
      onFile(this.path, operation);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.failure ??= error;
    }
  }
}
