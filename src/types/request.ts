// What the pipeline is asked, and what it works with.

import type { Reporter } from '../diagnostics/diagnostic';
import type { Environment, Host } from '../host/host';
import type { Streams } from '../host/processes/streams';

export type Stage = 'tables' | 'target' | 'settings' | 'graph' | 'files';

export type OutputChoices = Readonly<Record<string, string | boolean | undefined>>;

export interface Request {
  /** Absolute paths. */
  readonly source: string;
  readonly build: string;
  /** Configure's arguments, the target among them. To stop after `tables`, leave the target out. */
  readonly args: readonly string[];
  readonly env: Environment;
  /** False runs all of a tree's own code as written. */
  readonly native?: boolean;
  /** Records what `explain` and `diff` need. */
  readonly trace?: boolean;
  /** For a question about any target on any host: if configuring fails, a missing tool is assumed and a checker skipped. */
  readonly assumeTools?: boolean;
  readonly stopAfter?: Stage;
  readonly backend?: 'make' | 'ninja';
  /** The Perl that the build will use: a command, or `builtin`. By default the one on PATH, else `builtin`. */
  readonly perl?: string;
  /** The further files to write, by their names among the `Outputs`: true, or an absolute path for one that takes it. */
  readonly outputs?: OutputChoices;
}

/** `linked` is a program, library or module. `built` is what else tools make: objects, depfiles and symlinks. */
export type ProductKind = 'generated' | 'linked' | 'built';
/** By their paths from the build folder. */
export type ProductKinds = ReadonlyMap<string, ProductKind>;

/** What a configuration found at a path, and no file's time tells. A link's `target` is where it leads in the end. */
export type PathFact =
  | { readonly name: string; readonly kind: 'missing' | 'folder' }
  | { readonly name: string; readonly kind: 'link'; readonly target: string };

/** A build folder that stays after the run. Paths start from it, or are absolute. */
export interface LastingFolder {
  /** The flags of `generate` that a regeneration must keep, beyond those of the request. */
  readonly flags: readonly string[];
  /** The files that have been read or tested so far and the folders that have been listed, given what the build makes. */
  inputs(made: Iterable<string>): string[];
  facts(made: Iterable<string>): PathFact[];
  /** The symlinks through which a compiler may read headers. */
  headerLinks(): string[];
  /** What `check` reads shapes no output, and so is no input. */
  aside<T>(check: () => T): T;
  isDatedInFuture(path: string): boolean;
  /** Claims the names of what the build makes from `read`. Gives what earlier configurations have left for `clean`. */
  claim(products: ProductKinds, read: ReadonlySet<string>): string[];
}

export interface Context {
  /** Staged: the pipeline commits nothing. */
  readonly host: Host;
  readonly report: Reporter;
  /** For what the tree's own code prints. */
  readonly streams: Streams;
  /** The words that start unigen again, for build files to regenerate themselves with. By default `unigen`. */
  readonly self?: readonly string[];
  /** Missing if the result is only looked at. */
  readonly folder?: LastingFolder;
}
