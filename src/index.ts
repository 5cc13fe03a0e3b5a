// unigen as a library. Each function is synchronous, and does what the command of its name does.

import type { Comparison as DiffResult } from './diff/change';
import { explainTree } from './explain/index';
import { QUESTIONS, REFINEMENTS } from './explain/questions/index';
import type { Explanation, Question } from './explain/types';
import type { Model } from './export/model/types';
import { OUTPUTS } from './export/outputs';
import { compareSides } from './library/diff';
import { inText, requestOf } from './library/edge';
import { BUILD_OPTIONS, generateFiles, modelInMemory } from './library/generate';
import type {
  DiffOptions,
  DiffSide,
  GenerateOptions,
  GenerateResult,
  ModelOptions,
  ResolveResult,
  TreeOptions,
} from './library/types';
import { listTargets, resolveOne } from './pipeline/resolve';
import { toBytes } from './text/bytes';
import { mapStrings } from './text/text-data';

export type { Archive, Assemble, Compilation, Compile, Copy, Generate, Link, Other, ProgramRun } from './actions/types';
export { type Diagnostic, UnigenError } from './diagnostics/diagnostic';
export type { Change as DiffChange, Origin as DiffOrigin } from './diff/change';
export type { Explanation, Question } from './explain/types';
export type * from './export/model/types';
export type * from './library/types';
export type { DiffResult };

/** The names of the tree's targets, as `resolve --list` prints them. */
export function targets(options: TreeOptions = {}): string[] {
  return inText(options, [], (report) => listTargets(requestOf(options), report));
}

/** A target's values after inheritance. */
export function resolve(target: string, options: TreeOptions = {}): ResolveResult {
  return inText(options, [], (report) => resolveOne(toBytes(target), requestOf(options), report));
}

/** Why a target is as it is; or one of its values, its features, a file, a flag or a symbol; or whether programs load. */
export function explain(target: string, options: TreeOptions & Question = {}): Explanation {
  const names = [...Object.keys(QUESTIONS), ...REFINEMENTS] as (keyof Question)[];
  const question = mapStrings(Object.fromEntries(names.map((name) => [name, options[name]])), toBytes) as Question;
  return inText(options, names, (report) => explainTree(toBytes(target), question, requestOf(options), report));
}

/** Configures a tree and writes its build files. The target is one of `options.args`. */
export function generate(options: GenerateOptions = {}): GenerateResult {
  return inText(options, [...BUILD_OPTIONS, 'backend', 'force', ...Object.keys(OUTPUTS)], (report) =>
    generateFiles(options, __dirname, report),
  );
}

/** The configuration as data, as `generate --model` writes it. Nothing is written. */
export function model(options: ModelOptions = {}): Model {
  return inText(options, BUILD_OPTIONS, (report) => modelInMemory(options, __dirname, report));
}

/** How two builds differ. A string is the `path` of a side. */
export function diff(a: string | DiffSide, b: string | DiffSide, options: DiffOptions = {}): DiffResult {
  return inText(options, ['parity', 'code', 'only', 'ignore'], (report) => compareSides(a, b, options, report));
}
