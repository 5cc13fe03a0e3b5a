// The library's options and results. All strings are ordinary text, and results are what `--format json` prints.

import type { Diagnostic } from '../diagnostics/diagnostic';

/** Relative paths start at the current directory. */
export interface TreeOptions {
  /** The source tree; by default the current directory. */
  readonly source?: string;
  /** Configure's arguments. */
  readonly args?: readonly string[];
  /** All that the tree's code sees of the environment; by default `process.env`, or nothing in the sandbox. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly sandbox?: boolean;
  /** Acts as on such a host: its paths, line ends and shell. By default this machine's. */
  readonly hostOs?: 'unix' | 'windows';
  /** A recording to answer compiler probes from. */
  readonly probes?: string;
  readonly recordProbes?: string;
  /** False runs all of the tree's Configure as written. */
  readonly native?: boolean;
  /** Takes warnings and notices. Errors are thrown, as a `UnigenError`. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

export interface ResolveResult {
  readonly target: string;
  readonly values: Readonly<Record<string, string | readonly string[]>>;
}

export interface ModelOptions extends TreeOptions {
  /** The build directory; by default the current one. */
  readonly build?: string;
  /** The Perl that the build runs, or `builtin`. */
  readonly perl?: string;
}

export interface GenerateOptions extends ModelOptions {
  readonly backend?: 'make' | 'ninja';
  readonly compileCommands?: boolean;
  /** The file to write the model to. */
  readonly model?: string;
  /** Lets the build replace files that it did not write, such as a Makefile. */
  readonly force?: boolean;
}

export interface GenerateResult {
  /** Missing, like `buildFile`, for arguments such as `LIST` that configure nothing. */
  readonly target?: string;
  readonly buildFile?: string;
  /** The files whose content changed. */
  readonly changed: readonly string[];
  /** What the tree's code printed. */
  readonly output: string;
}

/** With neither `path` nor `revision`, the side is the tree of `DiffOptions.source`. */
export interface DiffSide {
  /** A source tree, a build directory or a build file. */
  readonly path?: string;
  /** A git revision of the tree. */
  readonly revision?: string;
  readonly target?: string;
  /** Patch files, which are applied in order to a copy of the tree. */
  readonly patches?: readonly string[];
  /** Arguments for this side only. */
  readonly args?: readonly string[];
}

export interface DiffOptions extends TreeOptions {
  /** The paths are parity files, and the arguments are parity's. */
  readonly parity?: boolean;
  /** Adds the subject `code`. */
  readonly code?: boolean;
  /** Subjects, or globs of products and paths. */
  readonly only?: readonly string[];
  readonly ignore?: readonly string[];
}
