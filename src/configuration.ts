// What the pipeline is asked, and what it gives.

import type { Graph } from './buildinfo/graph';
import type { Settings } from './configure/settings';
import type { Reporter } from './diagnostics/diagnostic';
import type { Action } from './emit/actions';
import type { Environment, Host } from './host/host';
import type { ResolvedTarget } from './targets/resolved';
import type { SharedRun } from './targets/shared-run';
import type { Tables } from './targets/table';

export type Stage = 'tables' | 'target' | 'settings' | 'graph' | 'files';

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
  readonly stopAfter?: Stage;
  readonly backend?: 'make' | 'ninja';
  /** The Perl that the build will use: a command, or `builtin`. By default the one on PATH, else `builtin`. */
  readonly perl?: string;
  readonly compileCommands?: boolean;
  /** The absolute path to write the model to. */
  readonly model?: string;
}

export interface Streams {
  input(): string;
  output(bytes: string): void;
  error(bytes: string): void;
}

export interface Context {
  /** Staged: the pipeline commits nothing. */
  readonly host: Host;
  readonly report: Reporter;
  /** For what the tree's own code prints. */
  readonly streams: Streams;
  /** The words that start unigen again, for build files to regenerate themselves with. By default `unigen`. */
  readonly self?: readonly string[];
}

/** A stage's result is missing if the run stopped before it: on request, or for an argument such as `LIST`. */
export interface Configuration {
  readonly kind: 'openssl' | 'project';
  readonly tables: Tables;
  /** After a stop at `tables`, where the tree allows it: a quicker way to many targets than a run for each. */
  sharedRun?(): SharedRun;
  readonly target?: ResolvedTarget;
  readonly settings?: Settings;
  readonly graph?: Graph;
  /** The build file's name in the build folder. */
  readonly buildFile?: string;
  actions?(): readonly Action[];
}
