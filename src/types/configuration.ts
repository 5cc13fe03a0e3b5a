// What the pipeline gives.

import type { Graph } from './graph';
import type { ResolvedTarget } from './resolved-target';
import type { BuildRules } from './rule';
import type { Settings } from './settings';
import type { Tables } from './table';

/** Resolves many targets from one reading of the tables. */
export interface TargetResolver {
  /** It can serve no other target. */
  readonly isSpent: boolean;
  /** Gives nothing for a target that needs its own run. `avoided` gathers the tables that are to blame for that. */
  resolve(name: string, avoided: Set<string>): ResolvedTarget | undefined;
}

/** A stage's result is missing if the run stopped before it: on request, or for an argument such as `LIST`. */
export interface Configuration {
  readonly kind: 'openssl' | 'project';
  readonly tables: Tables;
  /** After a stop at `tables`, where the tree allows it: a quicker way to many targets than a run for each. */
  sharedRun?(): TargetResolver;
  readonly target?: ResolvedTarget;
  readonly settings?: Settings;
  readonly graph?: Graph;
  /** The build file's name in the build folder. */
  readonly buildFile?: string;
  rules?(): BuildRules;
}
