// Stages the outputs that are made from a finished build file: build.ninja, compile_commands.json and the model.

import { posix } from 'node:path';
import { possibleCompiles } from '../actions/compiles';
import { takenEnvironment } from '../buildfiles/environment';
import { dialectOf } from '../buildfiles/make/dialects';
import { PER_RUN_VARIABLES } from '../buildfiles/make/marks';
import { readMakefile } from '../buildfiles/make/read';
import { refuseUnread } from '../buildfiles/refusal';
import { UnigenError } from '../diagnostics/diagnostic';
import type { HostOs } from '../host/conventions/conventions';
import type { FileKind, Host } from '../host/host';
import { str } from '../perl/runtime/convert';
import { stringsOf } from '../perl/runtime/data';
import { formatData } from '../text/formats';
import type { BuildRules } from '../types/action';
import type { Graph } from '../types/graph';
import type { Context, Request } from '../types/request';
import type { Settings } from '../types/settings';
import { compileEntries, formatCompileEntries } from './compile-commands';
import { buildModel } from './model';
import { type NinjaRequest, stageNinja } from './ninja/file';

export { isBuildGoal } from './ninja/plan';

export interface Finished {
  readonly settings: Settings;
  readonly graph: Graph | undefined;
  rules(): BuildRules;
  /** Present if build.ninja is to be written. */
  readonly ninja?: NinjaRequest & {
    /** Adds what only keeps a build folder in order, and so belongs in no other output. */
    withUpkeep?(rules: BuildRules): BuildRules;
  };
}

/** Reads a build file whose paths start from the build folder. */
export function rulesIn(host: Host, { build, env }: Request, file: string, text: string): BuildRules {
  const folder = host.realPath(build) ?? build;
  const { conventions } = host;
  const kindOf = (path: string): FileKind | undefined => host.kind(conventions.locate(folder, path));
  const rules = readMakefile(file, text, {
    env: new Map(env),
    folder: conventions.encode(conventions.spell(folder)),
    exists: (path) => kindOf(path) !== undefined,
    read: (path) => (kindOf(path) === 'file' ? host.read(conventions.locate(folder, path)) : undefined),
  });
  // A build folder keeps the variables that are asked for. Of all that the reader looks at, only these belong there.
  takenEnvironment(rules, env);
  return rules;
}

/** The second word of `build_scheme`. */
export function familyOf(settings: Settings): string {
  return stringsOf(settings.target.get('build_scheme'))[1] ?? 'unix';
}

function refuseFamily(settings: Settings, { file, text }: BuildRules, os: HostOs): void {
  const family = familyOf(settings);
  if ((family === 'unix' && os === 'unix') || (family === 'windows' && dialectOf(file, text).name === 'nmake')) return;
  const name = str(settings.config.get('target'));
  const message = `Ninja files are written from nmake's files, and on a Unix host for the unix family; '${name}' is of the ${family} family, with a ${file}`;
  throw new UnigenError({ code: 'no-ninja', message, fix: 'leave out --backend ninja' });
}

export function writeOutputs(request: Request, context: Context, finished: Finished): void {
  const { host } = context;
  const { settings, ninja } = finished;
  const build = host.realPath(request.build) ?? request.build;
  if (ninja) {
    const rules = finished.rules();
    refuseFamily(settings, rules, host.conventions.os);
    const isForWindows = familyOf(settings) === 'windows';
    // nmake decides conditions by these, and what it makes of them must not outlast the run that they were given to.
    const env = new Map([...request.env].filter(([name]) => !PER_RUN_VARIABLES.has(name.toUpperCase())));
    const isTainted = isForWindows && env.size < request.env.size;
    const lasting = isTainted ? rulesIn(host, { ...request, env }, rules.file, rules.text) : rules;
    stageNinja(request, context, { ...finished, rules: ninja.withUpkeep?.(lasting) ?? lasting, isForWindows }, ninja);
  }
  if (request.compileCommands) {
    refuseUnread(
      finished.rules(),
      possibleCompiles(finished.rules().actions),
      'compile_commands.json cannot be written',
      'leave out --compile-commands',
    );
    const entries = compileEntries(finished.rules().actions, build, familyOf(settings) === 'unix', host.conventions);
    if (entries.length === 0) {
      const message = "compile_commands.json is empty: the build file has no command that compiles C or C++ with '-c'";
      context.report({ severity: 'warning', code: 'no-compile-commands', message });
    }
    host.write(`${build}/compile_commands.json`, formatCompileEntries(entries));
  }
  if (request.model !== undefined) writeModel(host, request.model, finished);
}

function writeModel(host: Host, path: string, { settings, graph, rules }: Finished): void {
  if (!graph) {
    const message = 'there is no model, since this configuration reads no build.info';
    throw new UnigenError({ code: 'no-model', message, fix: 'leave out --model' });
  }
  const model = buildModel(settings, graph, rules().actions);
  refuseUnread(
    rules(),
    model.generated.map(({ name }) => name),
    'the model cannot be written',
    'leave out --model',
  );
  host.makeFolder(posix.dirname(path));
  host.write(path, formatData(model, /\.ya?ml$/i.test(path) ? 'yaml' : 'json'));
}
