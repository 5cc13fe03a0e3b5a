// Reads the rules of a finished build file, and has build.ninja written from them where the target allows that.

import { dialectOf } from '../buildfiles/make/dialects';
import { PER_RUN_VARIABLES } from '../buildfiles/make/marks';
import { readMakefile } from '../buildfiles/make/read';
import { UnigenError } from '../diagnostics/diagnostic';
import type { HostOs } from '../host/conventions/conventions';
import type { FileKind, Host } from '../host/host';
import { str } from '../perl/runtime/convert';
import { stringsOf } from '../perl/runtime/data';
import type { Context, Request } from '../types/request';
import type { BuildRules } from '../types/rule';
import type { Settings } from '../types/settings';
import { takenEnvironment } from './environment';
import { type ConfiguredBuild, type NinjaRequest, stageNinja } from './ninja/file';

export { isBuildGoal } from './ninja/plan';

type Finished = Pick<ConfiguredBuild, 'settings' | 'graph'> & { rules(): BuildRules };

/** Reads a build file whose paths start from the build folder. */
export function rulesIn(host: Host, { build, env, trace }: Request, file: string, text: string): BuildRules {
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
  // A traced run leaves no folder.
  if (!trace) takenEnvironment(rules, env);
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

export function writeNinjaFile(request: Request, context: Context, finished: Finished, ninja: NinjaRequest): void {
  const { host } = context;
  const { settings } = finished;
  const rules = finished.rules();
  refuseFamily(settings, rules, host.conventions.os);
  const isForWindows = familyOf(settings) === 'windows';
  // nmake decides conditions by these, and what it makes of them must not outlast the run that they were given to.
  const env = new Map([...request.env].filter(([name]) => !PER_RUN_VARIABLES.has(name.toUpperCase())));
  const isTainted = isForWindows && env.size < request.env.size;
  const lasting = isTainted ? rulesIn(host, { ...request, env }, rules.file, rules.text) : rules;
  stageNinja(request, context, { ...finished, rules: ninja.withUpkeep(lasting), isForWindows }, ninja);
}
