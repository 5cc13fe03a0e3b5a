// The one door to files and processes. Paths are absolute; paths and contents are byte strings.

export type FileKind = 'file' | 'folder' | 'other';

export interface FileStatus {
  readonly kind: FileKind;
  readonly size: number;
  readonly mode: number;
  readonly modifiedMs: number;
  readonly device: number;
  readonly inode: number;
}

export type Environment = ReadonlyMap<string, string>;

export interface ProcessRequest {
  /** A string goes through the shell; a list is a program and its arguments. */
  readonly command: string | readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly input?: string;
}

export interface ProcessResult {
  /** As `wait` reports it: the exit code times 256, or the signal. -1 if the program could not start. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A failed operation. `code` is the errno name, such as `ENOENT`. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    readonly path: string,
  ) {
    super(`${code}: ${path}`);
  }
}

/** Queries give `undefined` for what is not there; the other operations throw `HostError`. */
export interface Host {
  /** Follows symlinks. Cheaper than `status`: a host may answer from a folder listing. */
  kind(path: string): FileKind | undefined;
  status(path: string): FileStatus | undefined;
  realPath(path: string): string | undefined;
  readLink(path: string): string | undefined;
  /** Names in sorted order, without `.` and `..`. */
  list(folder: string): string[];
  read(path: string): string;
  write(path: string, content: string): void;
  /** Makes the missing parents too; an existing folder is no error. */
  makeFolder(path: string): void;
  /** Removes a file, a symlink or an empty folder. */
  remove(path: string): void;
  rename(from: string, to: string): void;
  setMode(path: string, mode: number): void;
  run(request: ProcessRequest): ProcessResult;
}
