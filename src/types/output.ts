// The files that `generate` writes on request, beside the build file. src/export/outputs.ts lists them.

import type { StagedHost } from '../host/index';
import type { Graph } from './graph';
import type { Context, OutputChoices, Request } from './request';
import type { BuildRules } from './rule';
import type { Settings } from './settings';

/** A configured build whose files are staged, and not yet on the disk. */
export interface FinishedBuild extends Context {
  readonly host: StagedHost;
  readonly request: Request;
  readonly settings: Settings;
  readonly graph: Graph | undefined;
  readonly buildFile: string;
  rules(): BuildRules;
}

export interface Output {
  /** For the flag's help. */
  readonly summary: string;
  /** Its name in the build folder. Without one, the flag takes a path. */
  readonly file?: string;
  /** For a path that the user names: whether a file that is there already is of this kind, and so may be replaced. */
  isOfItsKind?(text: string): boolean;
  /** `path` is absolute. */
  content(build: FinishedBuild, path: string): string;
}

/** By the names that the library and the build folder's record know them by, such as `compileCommands`. */
export type Outputs = Readonly<Record<string, Output>>;

/** The same choices with each path changed. */
export function withPaths(choices: OutputChoices = {}, change: (path: string) => string): OutputChoices {
  const given = Object.entries(choices).filter(([, value]) => value);
  return Object.fromEntries(given.map(([name, value]) => [name, typeof value === 'string' ? change(value) : value]));
}

export function pathsIn(choices: OutputChoices = {}): string[] {
  return Object.values(choices).filter((value) => typeof value === 'string');
}

export function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
