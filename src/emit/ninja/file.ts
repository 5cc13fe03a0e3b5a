// Stages build.ninja for a finished build file.

import { posix } from 'node:path';
import { identityOf } from '../../actions/file-names';
import { type ScriptFiles, ScriptSearch } from '../../actions/script-inputs';
import type { Reporter } from '../../diagnostics/diagnostic';
import type { Host } from '../../host/host';
import { sha256 } from '../../text/digest';
import type { Graph } from '../../types/graph';
import type { Context, Request } from '../../types/request';
import type { BuildRules } from '../../types/rule';
import type { Settings } from '../../types/settings';
import { ninjaInputs, regenerateArguments, regenerateCommand } from '../regeneration';
import { CONFIGDATA } from './hidden-inputs';
import { type NinjaPlan, nameIn, planNinja } from './plan';
import { CONFIGDATA_DIGEST, MISREAD, misreadIn, NINJA_FILE } from './syntax';
import { SHELL_SYNTAX } from './twins';
import { unixSteps } from './unix/steps';
import { windowsLine, windowsSteps } from './windows/steps';
import { withSlashes } from './windows/tools';
import { type NinjaOptions, writeNinja } from './write';

export interface NinjaRequest {
  /** Which outputs Ninja gets, with all that they need. The goals that install, test and clean are added. */
  isGoal(output: string): boolean;
  /** What the configuration is read from, beyond what the Makefile itself names. */
  readonly inputs?: readonly string[];
  readonly rawLines?: readonly string[];
  /** Adds what only keeps a build folder in order, and so belongs in no other output. */
  withUpkeep(rules: BuildRules): BuildRules;
}

export interface ConfiguredBuild {
  readonly settings: Settings;
  readonly graph: Graph | undefined;
  readonly rules: BuildRules;
  readonly isForWindows: boolean;
}

/** On Windows no relative path leads to another drive. `name` is absolute or starts from `build`, in the host's own form. */
function forNinja({ conventions }: Host, build: string, name: string): string {
  if (conventions.os === 'unix') return name;
  const path = posix.resolve(build, name);
  return !posix.isAbsolute(name) && conventions.locate(build, name) === path
    ? name
    : withSlashes(conventions.spell(path));
}

export function scriptFiles(host: Host, { source, build }: Request, made: ReadonlySet<string>): ScriptFiles {
  const [top, folder] = [source, build].map((path) => host.realPath(path) ?? path);
  const at = (path: string): string => host.conventions.locate(folder, path);
  return {
    top: forNinja(host, folder, posix.relative(folder, top) || '.'),
    isFile: (path) => host.kind(at(path)) === 'file',
    isMade: (path) => path === CONFIGDATA || made.has(path),
    read: (path) => host.read(at(path)),
    list: (path) => (host.kind(at(path)) === 'folder' ? host.list(at(path)) : []),
  };
}

function warnOfMisreadDepfiles({ edges }: NinjaPlan, report: Reporter): void {
  const sources = edges.flatMap(({ depfile, source, inputs }) => (depfile ? (source ?? inputs.slice(0, 1)) : []));
  const holding = (characters: string): string | undefined => sources.find((path) => misreadIn(path, characters));
  const hopeless = holding(MISREAD.always);
  const path = hopeless ?? holding(MISREAD.before113);
  if (path === undefined) return;
  const character = JSON.stringify(misreadIn(path, hopeless && MISREAD.always));
  report({
    severity: 'warning',
    code: 'ninja-depfile-path',
    message: `Ninja${hopeless ? '' : ' before 1.13'} misreads depfiles that hold ${character}, and will compile ${path} on every run`,
    fix: `rename it, or ${hopeless ? 'build with make' : 'use Ninja 1.13 or later'}`,
  });
}

function tellOfUnshared({ unshared }: NinjaPlan, report: Reporter): void {
  for (const [word, count] of unshared) {
    const cause = word === SHELL_SYNTAX ? "what the shell adds to the compiler's command" : `'${word}'`;
    const objects = count === 1 ? '1 object' : `${count} objects`;
    const message = `${cause} may make an object depend on its name, so Ninja compiles ${objects} that it would otherwise copy`;
    report({ severity: 'notice', code: 'ninja-compiles-twice', message });
  }
}

function warnOfUnwatchedHeaders({ edges }: NinjaPlan, settings: Settings, report: Reporter): void {
  const compiles = edges.filter(({ action }) => action.kind === 'compile' && action.language === 'c');
  const isWatched = compiles.length === 0 || compiles.some((edge) => edge.depfile !== undefined || edge.notesHeaders);
  if (isWatched || settings.disabled.has('makedepend')) return;
  report({
    severity: 'warning',
    code: 'ninja-no-header-lists',
    message: 'no compile command lists its headers in a way that Ninja reads, so a changed header will rebuild nothing',
    fix: "use a compiler that takes -MMD or /showIncludes, or run 'ninja -t clean' after changing a header",
  });
}

function stageConfigdataDigest(host: Host, build: string): void {
  const configdata = host.read(`${build}/${CONFIGDATA}`);
  host.makeFolder(`${build}/${posix.dirname(CONFIGDATA_DIGEST)}`);
  host.write(`${build}/${CONFIGDATA_DIGEST}`, `${sha256(configdata)}\n`);
}

/** How Ninja on Windows starts commands. A path of another machine's unigen would mean nothing there. */
function onWindows(
  request: Request,
  context: Context,
  settings: Settings,
  makefile: string,
): Pick<NinjaOptions, 'regenerate' | 'steps'> {
  const self = context.self?.[0].startsWith('/') === false ? context.self : ['unigen'];
  return {
    regenerate: windowsLine([...self, ...regenerateArguments(request, context, settings)]),
    steps: windowsSteps(self, makefile),
  };
}

export function stageNinja(
  request: Request,
  context: Context,
  { settings, graph, rules, isForWindows }: ConfiguredBuild,
  { isGoal, inputs = [], rawLines = [] }: NinjaRequest,
): void {
  const { host } = context;
  const build = host.realPath(request.build) ?? request.build;
  const canonical = (path: string): string => nameIn(path, { isForWindows });
  const made = new Set(rules.list.flatMap(({ output, commands }) => (commands.length > 0 ? canonical(output) : [])));
  const hasConfigdata = host.kind(`${build}/${CONFIGDATA}`) === 'file';
  const generated = new Set(Array.from(graph?.generate.keys() ?? [], (name) => identityOf(canonical(name))));
  const plan = planNinja(rules, isGoal, {
    env: request.env,
    isForWindows,
    withTasks: true,
    isGenerated: (output) => generated.has(identityOf(output)),
    scripts: new ScriptSearch(scriptFiles(host, request, made), isForWindows ? withSlashes : undefined),
    configdataDigest: hasConfigdata ? CONFIGDATA_DIGEST : undefined,
    self: context.self,
  });
  warnOfMisreadDepfiles(plan, context.report);
  tellOfUnshared(plan, context.report);
  warnOfUnwatchedHeaders(plan, settings, context.report);
  const { conventions } = host;
  const named = [...plan.configurationInputs, ...inputs]
    .filter((name) => hasConfigdata || name !== CONFIGDATA)
    .map((name) => (conventions.os === 'unix' ? name : posix.relative(build, conventions.locate(build, name))));
  // As an input, it also has Ninja regenerate when the folder of its scratch files is gone.
  if (hasConfigdata) {
    stageConfigdataDigest(host, build);
    named.push(CONFIGDATA_DIGEST);
  }
  const outputs = plan.edges.flatMap(({ output, byProducts = [] }) => [output, ...byProducts]);
  const watched = ninjaInputs(context, named, outputs).map((name) => canonical(forNinja(host, build, name)));
  const text = writeNinja(
    { ...plan, configurationInputs: [...new Set(watched)] },
    {
      ...(isForWindows
        ? onWindows(request, context, settings, rules.file)
        : { regenerate: regenerateCommand(request, context, settings), steps: unixSteps(plan.edges, context.self) }),
      inTree: host.realPath(request.source) === build,
      rawLines,
      variables: rawLines.length > 0 ? rules.variables() : undefined,
    },
  );
  // Ninja reads UTF-8, where nmake reads the machine's code page.
  host.write(`${build}/${NINJA_FILE}`, conventions.decode(text));
}
