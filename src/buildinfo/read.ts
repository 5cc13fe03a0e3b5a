// Reads the build.info files of a tree into its graph, and makes the folders that the build will write to.

import { once } from '../collections';
import { type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { HostError } from '../diagnostics/errno';
import { didYouMean } from '../diagnostics/nearest';
import { Source } from '../diagnostics/source';
import { timed } from '../diagnostics/stopwatch';
import { watched } from '../host/host';
import { conventionsOf } from '../host/platform/index';
import type { Interpreter } from '../perl/interpreter';
import { basename, catdir, dirname } from '../perl/modules/paths';
import { type Chunk, installVariables, runFragment } from '../perl/modules/template';
import { truthy } from '../perl/runtime/convert';
import { PerlArray } from '../perl/runtime/values';
import { decodeText } from '../text/decode';
import type { Graph } from '../types/graph';
import type { SkippedFolder, Statement } from '../types/graph-origins';
import type { Settings } from '../types/settings';
import { type Dialect, isOlder } from './dialect';
import { Findings } from './findings';
import { checkTree } from './graph/checks';
import { checkSize, declareAll } from './graph/declare';
import { Draft, type Mention, placeOf, type UnknownMention } from './graph/draft';
import { finishGraph } from './graph/finish';
import { type Folder, Locator } from './graph/locator';
import { noteOutputs } from './graph/outputs';
import { type Reading, Scope } from './graph/scope';
import { LIMITS } from './limits';
import { type Spelling, spellingOf } from './spelling';
import { FilledText } from './syntax/filled-text';
import { readStatements } from './syntax/reuse';
import type { Declaration } from './syntax/statements';

export interface ReadRequest {
  /** Runs the fragments. Its host is the one that is read and written. */
  readonly perl: Interpreter;
  readonly dialect: Dialect;
  /** Absolute, and without symlinks. */
  readonly source: string;
  readonly build: string;
  /** What fragments see. Reading sets `$config{build_infos}`, and `DEFINE[]` adds to `$config{defines}`. */
  readonly settings: Pick<Settings, 'config' | 'target' | 'disabled' | 'withargs'>;
  /** The build file's name and the platform of the build scheme, which select raw sections. */
  readonly buildFile: string;
  readonly platform: string;
  readonly report: Reporter;
  /** The folders to start from. By default, the top. */
  readonly folders?: readonly string[];
  /** For a folder that SUBDIRS names but that is to be left out, the disabled feature that it belongs to. */
  readonly skip?: (folder: string) => string | undefined;
  readonly trace?: boolean;
  /** Runs after the fragments of each file. */
  readonly onFilled?: () => void;
}

/** From each folder whose build.info a tree's own code read, in order, to the texts that its fragments gave. */
export type Fillings = ReadonlyMap<string, readonly string[]>;

/** A folder that waits to be read. */
interface Visit {
  /** From the top, as SUBDIRS statements spell it. */
  readonly path: string;
  readonly named?: Mention;
  readonly from?: { readonly visit: Visit; readonly folder: Folder };
}

/** Throws a UnigenError with all the independent errors of the tree. */
export function readBuildInfo(request: ReadRequest): Graph {
  return timed('graph', () => new TreeReader(request).read());
}

/** Reads the files of `fillings` again. No fragment runs, no folder is made, and nothing is checked. */
export function rereadBuildInfo(request: ReadRequest, fillings: Fillings): [Graph, readonly UnknownMention[]] {
  const reader = new TreeReader(request, fillings);
  return [timed('graph', () => reader.read()), reader.reading.draft.unknownMentions];
}

class TreeReader {
  readonly reading: Reading;
  private readonly queue: Visit[];
  private readonly visits = new Map<Folder, number>();
  private readonly buildInfos = new PerlArray();
  private readonly spelling: Spelling;
  private readonly log: Statement[] = [];
  private readonly folders = new Map<string, Statement | undefined>();
  private readonly skipped: SkippedFolder[] = [];
  private readonly waiting: [Scope, readonly Declaration[]][] = [];

  constructor(
    private readonly request: ReadRequest,
    private readonly fillings?: Fillings,
  ) {
    const { perl, dialect, settings, trace } = request;
    const locator = new Locator(perl.host, request.build, fillings !== undefined);
    // The built-in rules are for a Unix shell on every host.
    this.spelling = spellingOf(dialect.thorough ? conventionsOf('unix') : perl.host.conventions, request.build);
    const sourceTop = locator.at(request.source, 'assume');
    this.reading = {
      dialect,
      draft: new Draft(trace ? [] : undefined),
      findings: new Findings(fillings ? undefined : request.report),
      locator,
      config: settings.config,
      isShared: () => !truthy(settings.disabled.get('shared')),
      sourceTop,
      staleConfigData: dialect.traits.leftoversWin ? '' : locator.file(sourceTop, 'configdata.pm', 'assume').path,
      outputs: dialect.thorough ? new Set() : undefined,
    };
    this.queue = (request.folders ?? ['']).map((path) => ({ path }));
  }

  read(): Graph {
    const { reading, log: statements, folders, skipped } = this;
    reading.config.set('build_infos', this.buildInfos);
    this.readQueue();
    // The tree's own code may come to a folder in ways that this reader does not know.
    for (const path of this.fillings?.keys() ?? []) {
      if (folders.has(path)) continue;
      this.queue.push({ path: path === '.' ? '' : path });
      this.readQueue();
    }
    for (const [scope, declarations] of this.waiting) declareAll(scope, declarations);
    if (!this.fillings) checkTree(reading, this.request.perl.host);
    reading.findings.throwAny();
    const { edges } = reading.draft;
    return finishGraph(reading, edges && { edges, statements, folders, skipped });
  }

  private readQueue(): void {
    for (const visit of this.queue) {
      const folder = catdir('.', visit.path);
      const wasRead = this.fillings?.has(folder);
      const feature = wasRead ? undefined : this.request.skip?.(visit.path);
      if (feature !== undefined) this.skipped.push({ folder, feature, statement: visit.named?.statement });
      else if (wasRead !== false) this.readFolder(visit);
    }
    this.queue.length = 0;
  }

  private readFolder(visit: Visit): void {
    const { reading, request } = this;
    const { draft, dialect, findings, locator } = reading;
    const folder = catdir('.', visit.path);
    const sourcePath = catdir(request.source, folder);
    const buildPath = catdir(request.build, folder);
    try {
      const source = locator.at(sourcePath, 'assume');
      if (!this.mayEnter(visit, source)) return;
      const build = locator.at(buildPath, 'make');
      this.folders.set(folder, visit.named?.statement);
      // Fragments and messages get these as they are spelt, which is mostly as they really are.
      const sourcedir = sourcePath === source.absolute ? source.path : locator.relative(sourcePath);
      const builddir = buildPath === build.absolute ? build.path : locator.relative(buildPath);
      const name = `${sourcedir}/build.info`;
      draft.buildInfos.push(name);
      this.buildInfos.push([this.spelling.forPerl(name)]);
      const fill = (): FilledText => this.fill(folder, sourcedir, builddir, `${source.absolute}/build.info`);
      const filled = timed('conditions', () => watched(request.perl.host, fill));
      request.onFilled?.();
      const rawSelectors = [request.buildFile, `${request.buildFile}(${request.platform})`];
      const options = { dialect, findings, rawSelectors, log: request.trace ? this.log : undefined };
      const { declarations, rawLines } = readStatements(filled, folder, options);
      checkSize(declarations, reading);
      for (const line of rawLines) draft.rawLines.push(line);
      this.declare(new Scope(reading, source, build, declarations), declarations);
      for (const statement of declarations) {
        const { role } = statement.meaning;
        if (role === 'libraries' && isOlder(dialect)) this.nameSharedForms(statement.words, build);
        if (role !== 'subdirs') continue;
        for (const word of statement.words) {
          const path = visit.path && word ? `${visit.path}/${word}` : visit.path || word;
          this.queue.push({ path, named: { statement, word }, from: { visit, folder: source } });
        }
      }
    } catch (thrown) {
      if (thrown instanceof HostError) {
        const message = `cannot use '${thrown.path}' (${thrown.code})`;
        findings.error({ code: 'bad-path', message, place: visit.named && placeOf(visit.named) });
      } else if (
        thrown instanceof UnigenError &&
        thrown.diagnostics.every(({ code }) => code.endsWith('-fragment') || code === 'bad-encoding')
      ) {
        for (const problem of thrown.diagnostics) findings.error(problem);
      } else throw thrown;
    }
  }

  /** Where outputs count, statements wait until all are known. Only `DEFINE[]` cannot: later fragments see its macros. */
  private declare(scope: Scope, declarations: readonly Declaration[]): void {
    const { outputs } = this.reading;
    if (!outputs) return void declareAll(scope, declarations);
    noteOutputs(scope, declarations, outputs);
    const isGlobal = ({ meaning, index }: Declaration): boolean => meaning.role === 'defines' && index[0] === '';
    declareAll(scope, declarations.filter(isGlobal));
    this.waiting.push([scope, declarations.filter((statement) => !isGlobal(statement))]);
  }

  /** In the older generation a library without a SHARED_NAME in its own file has its plain name for good. */
  private nameSharedForms(words: readonly string[], build: Folder): void {
    const { draft, dialect, locator, isShared } = this.reading;
    if (!isShared()) return;
    for (const word of words) {
      const { path } = locator.file(build, word, 'assume');
      const library = draft.renames.get(path) ?? path;
      draft.consulted.add('sharednames');
      const isOnlyStatic = library.endsWith('.a') && !dialect.traits.narrowLanguage;
      if (!isOnlyStatic && !draft.sharedNames.has(library)) draft.sharedNames.set(library, library);
    }
  }

  private mayEnter(visit: Visit, source: Folder): boolean {
    const { findings } = this.reading;
    const times = (this.visits.get(source) ?? 0) + 1;
    this.visits.set(source, times);
    const problem = (times > 1 && loopTo(visit, source)) || this.absence(visit, source);
    if (problem) findings.error({ ...problem, place: visit.named && placeOf(visit.named) });
    else if (times > LIMITS.visits) {
      const message = `SUBDIRS leads to '${visit.path}' more than ${LIMITS.visits} times`;
      findings.limit(message, visit.named?.statement.line, 'name each folder once');
    }
    return !problem;
  }

  private absence({ named }: Visit, source: Folder): Problem | undefined {
    const { host } = this.request.perl;
    if (host.kind(`${source.absolute}/build.info`) === 'file') return undefined;
    const code = 'missing-build-info';
    if (!named) return { code, message: `there is no build.info in ${source.absolute}` };
    if (source.state === 'present') {
      const fix = 'add one, or take the folder out of SUBDIRS';
      return { code, message: `the folder '${named.word}' has no build.info`, fix };
    }
    if (host.readLink(source.absolute) !== undefined) {
      const message = `'${named.word}' is a symlink that loops or leads to no folder`;
      return { code, message, fix: 'correct the link' };
    }
    const parent = dirname(source.absolute);
    const siblings = host.kind(parent) === 'folder' ? host.list(parent) : [];
    const folders = siblings.filter((name) => host.kind(`${parent}/${name}`) === 'folder');
    const fix = didYouMean(basename(source.absolute), folders) ?? 'add it, or take it out of SUBDIRS';
    return { code, message: `there is no folder '${named.word}'`, fix };
  }

  private fill(folder: string, sourcedir: string, builddir: string, file: string): FilledText {
    const { findings } = this.reading;
    const checkLength = (bytes: number): void => {
      if (bytes <= LIMITS.fileSize) return;
      findings.limit(`${file} comes to more than ${LIMITS.fileSize} bytes`, undefined, 'split it with SUBDIRS');
    };
    const bytes = this.request.perl.host.read(file);
    checkLength(bytes.length);
    const source = new Source(file, decodeText(bytes, file));
    const given = this.fillings?.get(folder)?.values();
    const textOf = given ? (): string => given.next().value ?? '' : this.fragmentRunner(source, sourcedir, builddir);
    const filled = new FilledText(source, textOf);
    checkLength(filled.text.length);
    return filled;
  }

  private fragmentRunner(source: Source, sourcedir: string, builddir: string): (fragment: Chunk) => string | Problem {
    const { perl } = this.request;
    const { config, target, disabled, withargs } = this.request.settings;
    const { forPerl } = this.spelling;
    // Most files have no fragment, and need no package.
    const ownPackage = once(() => {
      const name = `BuildInfo::File${this.buildInfos.items.length}`;
      installVariables(perl, name, [
        ...Object.entries({ config, target, disabled, withargs }),
        ['builddir', forPerl(builddir)],
        ['sourcedir', forPerl(sourcedir)],
        ['buildtop', '.'],
        ['sourcetop', forPerl(this.reading.sourceTop.path)],
      ]);
      return { package: name };
    });
    return (fragment) => {
      const inPackage = ownPackage();
      let text = '';
      const error = perl.attempt(() => {
        text = runFragment(perl, source, fragment, inPackage);
      });
      return error ? perl.describe(error) : text;
    };
  }
}

function loopTo(visit: Visit, source: Folder): Problem | undefined {
  const way = [visit.path];
  for (let step = visit.from; step; step = step.visit.from) {
    way.push(step.visit.path || '.');
    if (step.folder !== source) continue;
    const message = `SUBDIRS leads back to a folder that it came from: ${way.reverse().join(' -> ')}`;
    return { code: 'subdirs-loop', message, fix: `take '${visit.named?.word}' out of SUBDIRS` };
  }
  return undefined;
}
