// Works out a project's settings from its tables and its arguments.

import { once, recordOf } from '../../collections';
import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import type { Environment } from '../../host/host';
import { traceTemplates } from '../../openssl/tracing/templates';
import type { Interpreter } from '../../perl/interpreter';
import { fromPlain } from '../../perl/runtime/data';
import type { PerlHash } from '../../perl/runtime/values';
import { loadTables } from '../../targets/load';
import { warnOfMistakes } from '../../targets/mistakes';
import { resolveTarget } from '../../targets/resolve';
import { SharedRun } from '../../targets/shared-run';
import type { LastingFolder } from '../../types/request';
import type { ResolvedTarget } from '../../types/resolved-target';
import type { FeatureChange, SettingChange, Settings } from '../../types/settings';
import { type Tables, targetNames } from '../../types/table';
import { disabledBy, featureChanges, optionChanges } from './features';
import type { Options } from './options';
import { givesCompilerFlags, optionSettings, targetDefaults, variableSettings } from './variables';
import { listedFeatures, readVocabulary, refuseUnknownNames, type Vocabulary } from './vocabulary';

export interface ProjectInput {
  readonly options: Options;
  readonly env: Environment;
  /** The source folder's real path. */
  readonly source: string;
  readonly tableFiles: readonly string[];
  /** What `%config` holds in any case, such as `sourcedir`. */
  readonly facts: Readonly<Record<string, string>>;
  readonly trace?: boolean;
  readonly report: Reporter;
  readonly folder?: LastingFolder;
  /** A fresh interpreter, working in the build folder. */
  startPerl(): Interpreter;
}

export interface LoadedTables {
  readonly perl: Interpreter;
  readonly tables: Tables;
}

export interface Configured extends LoadedTables {
  readonly target: ResolvedTarget;
  readonly settings: Settings;
  vocabulary(): Vocabulary;
}

const hashOf = (perl: Interpreter, name: string): PerlHash => perl.glob(`main::${name}`).hash;

function applySettings(perl: Interpreter, changes: readonly SettingChange[]): void {
  for (const { scope, key, value } of changes) hashOf(perl, scope).set(key, fromPlain(value));
}

/** Reads the tables with `%config` and `%disabled` filled as far as they can be without a target. */
export function loadProjectTables(
  input: ProjectInput,
  features: readonly FeatureChange[] = optionChanges(input.options),
): LoadedTables {
  const perl = input.startPerl();
  for (const [key, value] of Object.entries(input.facts)) hashOf(perl, 'config').set(key, value);
  if (input.options.target !== undefined) hashOf(perl, 'config').set('target', input.options.target);
  applySettings(perl, optionSettings(input.options));
  for (const [feature, reason] of disabledBy(features)) hashOf(perl, 'disabled').set(feature, reason);
  return { perl, tables: loadTables(perl, input.tableFiles, input.report) };
}

/** It turns down the targets that `configureSettings` would resolve twice, and all if a file asks for the name. */
export function sharedRun({ options, env, report }: ProjectInput, { perl, tables }: LoadedTables): SharedRun {
  const sources = new Set([...tables.values()].map(({ source }) => source));
  const asksForTarget = [...sources].some((source) => /\$config\W+target\b/.test(source?.text ?? ''));
  return new SharedRun(perl, tables, (target) => {
    const features = featureChanges(target, options, givesCompilerFlags(options, env));
    if (asksForTarget || disabledBy(features).size > disabledBy(optionChanges(options)).size) return false;
    warnOfMistakes(target, report);
    return true;
  });
}

function onlyTarget(tables: Tables): string {
  const names = targetNames(tables);
  if (names.length === 1) return names[0];
  const shown = names.length > 8 ? `${names.slice(0, 8).join(', ')}, ...` : names.join(', ');
  const fix = names.length > 0 ? `name one of ${shown}` : 'add a table to a .conf or .yaml file in Configurations/';
  throw new UnigenError({ code: 'no-target', message: 'no target is given', fix });
}

export function configureSettings(input: ProjectInput, first: LoadedTables): Configured {
  const { options, env, trace, report } = input;
  const name = options.target ?? onlyTarget(first.tables);
  const listed = listedFeatures(first.tables);
  const resolve = ({ perl, tables }: LoadedTables, reporter: Reporter): ResolvedTarget => {
    hashOf(perl, 'config').set('target', name);
    return resolveTarget(perl, tables, name, { trace, report: reporter });
  };
  let loaded = first;
  let target = resolve(loaded, report);
  const features = featureChanges(target, options, givesCompilerFlags(options, env));

  // Values such as `threads(...)` depend on features that only the resolved table settles, so it is resolved again.
  if (disabledBy(features).size > disabledBy(optionChanges(options)).size) {
    const silent: Reporter = () => undefined;
    loaded = loadProjectTables({ ...input, report: silent }, features);
    target = resolve(loaded, silent);
  }

  const { perl } = loaded;
  const named = [...listed, ...features.flatMap(({ feature, causes }) => (causes[0]?.kind === 'table' ? feature : []))];
  const scan = (): Vocabulary => readVocabulary(perl.host, input.source, named);
  const vocabulary = once(() => input.folder?.aside(scan) ?? scan());
  refuseUnknownNames(options, vocabulary);
  const changes = [...targetDefaults(target), ...variableSettings(options, env, target)];
  for (const [key, value] of target.values) hashOf(perl, 'target').set(key, fromPlain(value));
  applySettings(perl, changes);
  const settings: Settings = {
    ...recordOf(['config', 'target', 'disabled', 'withargs'], (hash) => hashOf(perl, hash)),
    get features() {
      return vocabulary().features;
    },
    history: trace
      ? { features, settings: [...optionSettings(options), ...changes], fillings: traceTemplates(perl, 'main') }
      : undefined,
  };
  return { ...loaded, target, settings, vocabulary };
}
