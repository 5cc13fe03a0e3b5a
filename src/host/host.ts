// The one door to files and processes. Paths are absolute; paths and contents are byte strings.

import type { Conventions } from './conventions/conventions';

export type FileKind = 'file' | 'folder' | 'other';

export interface FileStatus {
  readonly kind: FileKind;
  readonly size: number;
  readonly mode: number;
  readonly modifiedMs: number;
  readonly device: number;
  readonly inode: number;
  readonly owner: number;
  readonly group: number;
}

export type Environment = ReadonlyMap<string, string>;

export interface ProcessRequest {
  /** A string goes through the shell; a list is a program and its arguments. */
  readonly command: string | readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly input?: string;
  /** Asks how much of `input` the program leaves to its caller. */
  readonly sharesInput?: boolean;
  /** Sends standard error to standard output, as `2>&1` does. */
  readonly mergeErrors?: boolean;
  /** Which of standard input, output and error the child shares with this process instead of having them captured. */
  readonly inherit?: readonly [boolean, boolean, boolean];
  /** Runs the command in a throwaway stand-in for `cwd`, where it finds these files (by absolute path) too. */
  readonly stagedFiles?: ReadonlyMap<string, FileContent>;
  /** A folder that holds `cwd`, all of which the stand-in must show. */
  readonly tree?: string;
}

export interface FileContent {
  readonly content: string;
  readonly mode: number;
}

export interface ProcessResult {
  /** As `wait` reports it: the exit code times 256, or the signal. -1 if the program could not start. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** With `sharesInput`: how many bytes at its end were not read. */
  readonly unread?: number;
  /** With `stagedFiles`: the files that the command made in its folder, by name. */
  readonly created?: ReadonlyMap<string, FileContent>;
}

/** What `uname` says. */
export interface Machine {
  readonly system: string;
  readonly node: string;
  readonly release: string;
  readonly version: string;
  readonly hardware: string;
}

/** A file being written. Its host's other operations see what was written at once. */
export interface FileWriter {
  append(bytes: string): void;
  replace(content: string): void;
  flush(): void;
  /** Throws if any write failed. */
  close(): void;
}

/** The questions whose answers depend on the machine rather than on the tree. */
export interface Prober {
  /** Perl's `$$`. */
  readonly processId: number;
  run(request: ProcessRequest): ProcessResult;
  /** The executable file that a shell would start for `name`, as PATH spells it. */
  findProgram(name: string, env: Environment, cwd: string): string | undefined;
  machine(): Machine;
}

export const NULL_DEVICE = '/dev/null';

/** Queries give `undefined` for what is not there; the other operations throw `HostError`. */
export interface Host extends Prober {
  readonly conventions: Conventions;
  /** Whether the commands that it runs are questions about the machine, which a recording may answer. */
  readonly runsProbes: boolean;
  /** A host that notes what a run depends on adds the paths that `action` tests, whether or not they are there. */
  watching?<T>(action: () => T): T;
  /** For a host whose clock is not the machine's: the seconds since 1970. */
  now?(): number;
  /** Follows symlinks. Cheaper than `status`: a host may answer from a folder listing. */
  kind(path: string): FileKind | undefined;
  status(path: string): FileStatus | undefined;
  realPath(path: string): string | undefined;
  readLink(path: string): string | undefined;
  /** Names in sorted order, without `.` and `..`. */
  list(folder: string): string[];
  read(path: string): string;
  write(path: string, content: string): void;
  /** Creates the file if it is missing, and empties it unless `keep` is set. */
  openWriter(path: string, keep: boolean): FileWriter;
  /** Makes the missing parents too; an existing folder is no error. */
  makeFolder(path: string): void;
  /** Removes a file, a symlink or an empty folder. */
  remove(path: string): void;
  rename(from: string, to: string): void;
  makeLink(target: string, path: string): void;
  setMode(path: string, mode: number): void;
  setModified(path: string, modifiedMs: number): void;
  /** Gives the umask, and then sets it if a new one is given. */
  modeMask(mask?: number): number;
}

/** Runs code of the tree, whose results may depend on which files exist. */
export function watched<T>(host: Host, action: () => T): T {
  return host.watching ? host.watching(action) : action();
}
