// The pipeline for a project of one's own: a tree with tables and build.info files, and no Configure script.

import { posix } from 'node:path';
import { OWN_PROJECT } from '../buildinfo/dialect';
import { readBuildInfo } from '../buildinfo/read';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { timed } from '../diagnostics/stopwatch';
import { type LinkStamps, stampLinks, withLinkStamps } from '../emit/link-stamps';
import { NINJA_FILE } from '../emit/ninja/write';
import { familyOf, isBuildGoal, rulesIn, writeNinjaFile } from '../emit/outputs';
import { regenerateCommand } from '../emit/regeneration';
import { runTemplate, templateNames } from '../emit/walk/template';
import { volumeOf } from '../host/conventions/windows';
import { readText } from '../host/files/read-text';
import { type FileKind, watched } from '../host/host';
import { Interpreter } from '../perl/interpreter';
import { str } from '../perl/runtime/convert';
import { fromPlain, stringsOf } from '../perl/runtime/data';
import { ExitSignal } from '../perl/runtime/errors';
import { quoteWords } from '../shell/quoting';
import { tableFilesIn } from '../targets/load';
import type { Configuration } from '../types/configuration';
import type { Graph } from '../types/graph';
import type { Context, Request } from '../types/request';
import type { BuildRules } from '../types/rule';
import { writeConfigdata } from './configdata';
import { explainingFolderClash } from './folder-clash';
import { warnOfIdleStatements } from './idle-statements';
import { builtInMakefile } from './rules/makefile';
import { Platform } from './rules/platform';
import { withNinjaUpkeep, writeUpkeep } from './rules/upkeep';
import { parseOptions } from './settings/options';
import { type Configured, configureSettings, loadProjectTables, type ProjectInput, sharedRun } from './settings/settle';
import { refuseLineBreaks, warnOfIdleKeys } from './table-checks';
import { checkerNames, fillTemplates, runChecker, sourceOf } from './tree-code';

/** The command that runs `.pl` generators. */
function perlCommand({ perl, env, build }: Request, { host, self = ['unigen'] }: Context): string {
  const chosen = perl ?? (env.get('PERL') || host.findProgram('perl', env, build));
  return chosen === undefined || chosen === 'builtin' ? quoteWords([...self, 'perl']) : chosen;
}

function projectInput(request: Request, context: Context): ProjectInput {
  const { source, build, env, trace } = request;
  const { host, report, streams } = context;
  const options = parseOptions(request.args);
  const sourcedir = posix.relative(build, source) || '.';
  const startPerl = (): Interpreter => {
    const perl = new Interpreter({ host, report, streams, env, cwd: build });
    perl.glob('main::INC').array.push([`${source}/Configurations`]);
    return perl;
  };
  const tableFiles = [...tableFilesIn(host, `${source}/Configurations`), ...options.tableFiles];
  const facts = { sourcedir, builddir: '.', PERL: perlCommand(request, context) };
  return { options, env, source, tableFiles, facts, trace, report, folder: context.folder, startPerl };
}

export function configureProject(request: Request, context: Context): Configuration {
  try {
    return runStages(request, context);
  } catch (error) {
    if (!(error instanceof ExitSignal)) throw error;
    const message = `Perl code of the project called exit, with status ${error.status}`;
    throw new UnigenError({ code: 'perl-exit', message, fix: 'stop with die and a reason instead' });
  }
}

/** The rules reach the sources by a relative path. */
function refuseOtherVolume({ source, build }: Request, { host }: Context): void {
  if (host.conventions.os === 'unix' || volumeOf(source) === volumeOf(build)) return;
  const { spell } = host.conventions;
  throw new UnigenError({
    code: 'other-drive',
    message: `the project in ${spell(source)} cannot be built on another drive, in ${spell(build)}`,
    fix: "choose a build folder on the project's drive; bench builds under TEMP",
  });
}

function runStages(asked: Request, context: Context): Configuration {
  const real = (path: string): string => context.host.realPath(path) ?? path;
  const request = { ...asked, source: real(asked.source), build: real(asked.build) };
  const { stopAfter = 'files' } = request;
  const input = projectInput(request, context);
  const loaded = watched(context.host, () => loadProjectTables(input));
  if (stopAfter === 'tables')
    return { kind: 'project', tables: loaded.tables, sharedRun: () => sharedRun(input, loaded) };

  const configured = watched(context.host, () => configureSettings(input, loaded));
  const { tables, target, settings } = configured;
  if (stopAfter === 'target') return { kind: 'project', tables, target };
  if (stopAfter === 'settings') return { kind: 'project', tables, target, settings };

  refuseOtherVolume(request, context);
  const build = new ProjectBuild(request, context, configured, input.tableFiles);
  const graph = build.readGraph();
  const known = { kind: 'project', tables, target, settings, graph, buildFile: build.file } as const;
  if (stopAfter === 'graph') return known;
  const rules = timed('emitting', () => explainingFolderClash(request.build, graph, () => build.write(graph)));
  return { ...known, rules };
}

interface Written {
  readonly rules: () => BuildRules;
  /** The rules as Ninja is to have them. */
  readonly withUpkeep: (rules: BuildRules) => BuildRules;
}

class ProjectBuild {
  /** The build file's name. */
  file: string;
  private readonly family: string;
  /** The files that the build file is known to be made from, whether or not they were read. */
  private inputs: readonly string[] = [];

  constructor(
    private readonly request: Request,
    private readonly context: Context,
    private readonly configured: Configured,
    private readonly tableFiles: readonly string[],
  ) {
    const { settings, target } = configured;
    const [scheme] = stringsOf(settings.target.get('build_scheme'));
    if (scheme !== 'unified') {
      const place = target.originOf('build_scheme')?.pieces[0]?.table.placeOf('build_scheme');
      const fix = "use the list of 'unified' and a platform family, such as 'unix'";
      throw new UnigenError({ code: 'unknown-scheme', message: `unknown build scheme '${scheme}'`, place, fix });
    }
    this.family = familyOf(settings);
    this.file = str(settings.target.get('build_file'));
    if (request.backend === 'make' && this.file === NINJA_FILE) this.file = 'Makefile';
    if (request.backend === 'ninja' && this.find(templateNames(this.family, NINJA_FILE))) this.file = NINJA_FILE;
  }

  readGraph(): Graph {
    const { config } = this.configured.settings;
    const defines = stringsOf(config.get('defines'));
    const graph = this.readFor(this.context.report);
    if (this.request.backend !== 'ninja' || this.file === NINJA_FILE || this.template()) return graph;
    // Raw sections that are written for Ninja serve it better than a translation of those for make.
    const texts = graph.buildInfos.map((file) => readText(this.context.host, this.inBuild(file)));
    if (!texts.some((text) => /^\s*BEGINRAW\[build\.ninja[\](]/m.test(text))) return graph;
    this.file = NINJA_FILE;
    config.set('defines', fromPlain(defines));
    return this.readFor(() => undefined);
  }

  write(graph: Graph): () => BuildRules {
    const { request, context } = this;
    const { perl, settings } = this.configured;
    const checker = this.find(checkerNames(this.family, this.file));
    if (checker) watched(context.host, () => runChecker(perl, checker));
    const template = this.template();
    const fromBuild = (path: string): string => posix.relative(request.build, this.inBuild(path));
    const configuration = [...this.tableFiles, ...(checker ? [checker] : []), ...(template ? [template] : [])];
    this.inputs = [...graph.buildInfos, ...configuration.map(fromBuild)];
    settings.config.set('conf_files', fromPlain(configuration.map(fromBuild)));
    settings.config.set('regenerate', regenerateCommand(request, context, settings));
    const { rules, withUpkeep } = template ? this.writeFromTemplate(template, graph) : this.writeBuiltIn(graph);
    const isForNinja = this.file === NINJA_FILE;
    const ninja = {
      isGoal: template ? isBuildGoal : () => true,
      inputs: this.inputs,
      rawLines: isForNinja ? graph.rawLines : [],
      withUpkeep,
    };
    const wantsNinja = isForNinja ? !template : request.backend === 'ninja';
    settings.config.delete('regenerate');
    writeConfigdata(context.host, request.build, settings, graph);
    if (wantsNinja) writeNinjaFile(request, context, { settings, graph, rules }, ninja);
    perl.finish();
    return rules;
  }

  private readFor(report: Reporter): Graph {
    const { perl, settings } = this.configured;
    const { source, build } = this.request;
    // The warnings about idle statements point at lines too.
    const trace = this.request.trace || !this.template();
    for (const hash of [settings.config, settings.target]) hash.set('build_file', this.file);
    const { file: buildFile, family: platform } = this;
    return readBuildInfo({ perl, dialect: OWN_PROJECT, source, build, settings, buildFile, platform, report, trace });
  }

  private writeBuiltIn(graph: Graph): Written {
    const { request, context, family } = this;
    const { perl, settings, target, vocabulary } = this.configured;
    if (family !== 'unix') {
      const message = `the built-in rules are for the unix family, and the tree has no template for '${family}'`;
      const fix = `add Configurations/${templateNames(family, this.file).join(' or Configurations/')}`;
      throw new UnigenError({ code: 'no-template', message, fix });
    }
    refuseLineBreaks(target);
    warnOfIdleKeys(target, vocabulary, context.report);
    const kindOf = (path: string): FileKind | undefined => context.host.kind(this.inBuild(path));
    warnOfIdleStatements(graph, new Platform(settings), kindOf, context.report);
    const isForNinja = this.file === NINJA_FILE;
    const file = isForNinja ? 'Makefile' : this.file;
    const regenerate = regenerateCommand(request, context, settings);
    const makefile = builtInMakefile(graph, settings, {
      file,
      regenerate,
      inputs: this.inputs,
      rawLines: isForNinja ? [] : graph.rawLines,
      folder: context.folder,
    });
    this.inputs = [...makefile.inputs];
    for (const folder of makefile.folders) context.host.makeFolder(this.inBuild(folder));
    watched(context.host, () => fillTemplates(perl, settings, makefile.fillings));
    const read = rulesIn(context.host, request, file, makefile.text);
    const upkeep = { makefile, read, links: this.stampLinks(read) };
    if (!isForNinja) {
      writeUpkeep(request, context, upkeep);
      context.host.write(this.inBuild(file), makefile.text);
    }
    return { rules: () => read, withUpkeep: () => withNinjaUpkeep(upkeep) };
  }

  private writeFromTemplate(template: string, graph: Graph): Written {
    const { perl, settings } = this.configured;
    const text = watched(perl.host, () => runTemplate(perl, sourceOf(perl, template), graph, settings));
    this.context.host.write(this.inBuild(this.file), text);
    return {
      rules: () => rulesIn(this.context.host, this.request, this.file, this.file === NINJA_FILE ? '' : text),
      withUpkeep: (rules) => withLinkStamps(rules, this.stampLinks(rules)),
    };
  }

  private stampLinks({ list }: BuildRules): LinkStamps {
    return stampLinks(this.context, this.request.build, list, this.context.folder?.headerLinks());
  }

  private template(): string | undefined {
    return this.find(templateNames(this.family, this.file));
  }

  private find(names: readonly string[]): string | undefined {
    const paths = names.map((name) => `${this.request.source}/Configurations/${name}`);
    return paths.find((path) => this.context.host.kind(path) === 'file');
  }

  private inBuild(path: string): string {
    return posix.resolve(this.request.build, path);
  }
}
