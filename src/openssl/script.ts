// Runs a tree's own Configure script in the embedded Perl, and collects what it worked out.

import { posix } from 'node:path';
import { spellingOf } from '../buildinfo/spelling';
import { type Problem, UnigenError } from '../diagnostics/diagnostic';
import { firstOfItsKind } from '../diagnostics/repeats';
import { Source } from '../diagnostics/source';
import { timed } from '../diagnostics/stopwatch';
import { Interpreter, type Program } from '../perl/interpreter';
import { str } from '../perl/runtime/convert';
import { ExitSignal, PerlError } from '../perl/runtime/errors';
import { type PerlHash, VOID } from '../perl/runtime/values';
import { type Leniency, warnOfMistakes } from '../targets/mistakes';
import { SharedRun } from '../targets/shared-run';
import type { Configuration } from '../types/configuration';
import type { Context, Request } from '../types/request';
import type { ResolvedTarget } from '../types/resolved-target';
import type { Settings } from '../types/settings';
import { withCause } from './advice/causes';
import { leniencyFor } from './advice/leniency';
import { Messages } from './advice/messages';
import { Refusals } from './advice/refusals';
import { Warnings } from './advice/warnings';
import { checkPerlExists, choosePerl } from './build-perl/choice';
import { withCleanText } from './clean-host';
import { Landmarks } from './landmarks';
import { standInForBuildInfo } from './native/build-info';
import { standInForDumpData } from './native/dump-data';
import { FinalGraph } from './native/final-graph';
import { resolvesNatively, watchInheritance } from './native/inheritance';
import { type Match, type PieceObserver, Recogniser, StartOver } from './native/recognise';
import { standInForRuleWalk } from './native/rule-walk';
import { type ConfigureRun, StopSignal, wrapSub } from './run';
import { HistoryRecorder } from './tracing/history';
import { TreeTables } from './tracing/tables';

/** `observe` is shown the pieces of each stage that the run comes to. */
export function configureOpenssl(asked: Request, outer: Context, observe?: PieceObserver): Configuration {
  const real = (path: string): string => outer.host.realPath(path) ?? path;
  const request = { ...asked, source: real(asked.source), build: real(asked.build) };
  const recogniser = new Recogniser(request.native ?? true, observe);
  let shown = 0;
  // When a native stage gives way, Configure runs again without it. What it has printed already is not shown twice.
  for (;;) {
    let printed = 0;
    const output = (bytes: string): void => {
      printed += bytes.length;
      if (printed > shown && request.stopAfter !== 'tables') outer.streams.output(bytes.slice(shown - printed));
      shown = Math.max(shown, printed);
    };
    const configuration = attempt(request, { ...outer, streams: { ...outer.streams, output } }, recogniser);
    if (!configuration) continue;
    if (configuration.target) recogniser.reportUnknown(outer.report);
    return configuration;
  }
}

/** Runs Configure once. If a native stage has to give way, there is no result, and the run's warnings are dropped. */
function attempt(request: Request, outer: Context, recogniser: Recogniser): Configuration | undefined {
  const messages = new Messages(outer.report);
  const { decode, lineEnd } = outer.host.conventions;
  const asOurs = (bytes: string): string => decode(bytes).replaceAll(lineEnd, '\n');
  const streams = {
    input: () => '',
    output: (bytes: string) => outer.streams.output(asOurs(bytes)),
    error: (bytes: string) => {
      messages.errorText += asOurs(bytes);
    },
  };
  const context = { ...outer, host: withCleanText(outer.host), report: messages.report, streams };
  let startsOver = false;
  try {
    return new ConfigureScript({ request, context, recogniser }, messages).execute();
  } catch (thrown) {
    startsOver = thrown instanceof StartOver;
    if (!startsOver) throw thrown;
    return undefined;
  } finally {
    if (!startsOver) messages.flush();
  }
}

/** Call this for Configure's own interpreter and for each that it starts, before that loads anything. */
function standInForModules(perl: Interpreter, { recogniser }: ConfigureRun): void {
  standInForDumpData(perl, recogniser);
  standInForRuleWalk(perl, recogniser);
}

class ConfigureScript {
  private readonly perl: Interpreter;
  private readonly program: Program;
  private readonly landmarks: Landmarks;
  private readonly tables: TreeTables;
  private readonly refusals: Refusals;
  private readonly recorder: HistoryRecorder | undefined;
  private readonly leniency: Leniency;
  private readonly warnings: Warnings;
  private readonly graph: FinalGraph;
  private nativeInheritance: Match | undefined;
  private target: ResolvedTarget | undefined;

  constructor(
    private readonly run: ConfigureRun,
    private readonly messages: Messages,
  ) {
    const script = posix.join(run.request.source, 'Configure');
    this.perl = this.startPerl(script);
    this.program = this.load(script);
    this.landmarks = new Landmarks(this.program);
    this.warnings = new Warnings(this.perl, this.landmarks, run.request, run.context.folder);
    this.tables = new TreeTables(this.perl, messages);
    this.leniency = leniencyFor(this.perl.host, run.request.source);
    this.refusals = new Refusals(this.perl, script, this.landmarks, this.tables);
    this.recorder = run.request.trace
      ? new HistoryRecorder(this.perl, this.program, this.landmarks, this.tables)
      : undefined;
    this.graph = new FinalGraph(this.perl, this.landmarks, run);
  }

  execute(): Configuration {
    this.placeHooks();
    const problems = this.runToEnd();
    for (const { problem } of this.tables.brokenFiles) {
      this.messages.warn({ ...problem, notes: [{ message: 'Configure goes on without what this file defines' }] });
    }
    if (problems.length > 0) {
      this.warnings.tell(this.messages, undefined);
      const explain = (problem: Problem): Problem => withCause(problem, this.run.request, this.perl.host);
      throw new UnigenError(problems.filter(firstOfItsKind()).map(explain));
    }

    const { stopAfter = 'files' } = this.run.request;
    // A fork may resolve its target without `resolve_config`, which is the sub that sets `this.target`.
    const hasTarget = this.target !== undefined || this.perl.glob('main::config').hash.has('target');
    const settings = hasTarget && stopAfter !== 'target' ? this.settings() : undefined;
    const buildFile = settings && this.buildFileOf(settings);
    this.warnings.tell(this.messages, stopAfter === 'files' ? buildFile : undefined);
    const inheritance = this.nativeInheritance;
    return {
      kind: 'openssl',
      tables: this.tables.all(),
      sharedRun: stopAfter === 'tables' && inheritance?.holds() ? () => this.sharedRun(inheritance) : undefined,
      target: this.target,
      settings,
      graph: settings && stopAfter !== 'settings' ? this.graph.get(settings) : undefined,
      buildFile,
    };
  }

  /** Some releases note BUILDFILE in `%config`, and still write the target's file. */
  private buildFileOf({ config, target }: Settings): string {
    const names = [config, target].flatMap((hash) => hash.get('build_file') ?? []).map(str);
    const isWritten = (name: string): boolean =>
      this.perl.host.kind(posix.join(this.run.request.build, name)) === 'file';
    return (new Set(names).size > 1 ? names.find(isWritten) : undefined) ?? names[0] ?? 'Makefile';
  }

  private startPerl(script: string): Interpreter {
    const { request, context } = this.run;
    const { executable, env } = choosePerl(request, context);
    const { host, streams, report } = context;
    const { encode } = host.conventions;
    const perl = new Interpreter({ host, streams, report, cwd: request.build, env, executable: encode(executable) });
    const config = perl.glob('main::config').hash;
    const chosen = (): string => str(config.get('PERL') ?? config.get('perl') ?? perl.executable);
    perl.io.hooks = {
      isPerl: (program) => program === chosen(),
      prepare: (child) => {
        if (chosen() !== perl.executable) checkPerlExists(chosen(), request, host);
        standInForModules(child, this.run);
      },
      onDeath: (child, error) => this.refusals.noteChildDeath(child, error),
    };
    standInForModules(perl, this.run);
    this.messages.listenTo(perl);
    perl.glob('main::0').scalar.value = spellingOf(host.conventions, request.build).forPerl(
      posix.relative(request.build, script),
    );
    const args = request.args.map(encode);
    // LIST is how Configure is asked to read its tables and options, and then stop.
    perl.glob('main::ARGV').array.assign(request.stopAfter === 'tables' ? [...args, 'LIST'] : args);
    return perl;
  }

  private load(script: string): Program {
    try {
      return this.perl.load(new Source(script, this.perl.host.read(script)));
    } catch (thrown) {
      const error = this.perl.escaped(thrown);
      throw error instanceof PerlError ? new UnigenError(this.perl.describe(error)) : error;
    }
  }

  private placeHooks(): void {
    const { perl, run, landmarks } = this;
    const { stopAfter = 'files' } = run.request;
    const stop = (): never => {
      throw new StopSignal();
    };
    this.nativeInheritance = watchInheritance(perl, run, this.tables, this.messages, (target) => {
      this.target = target;
      this.recorder?.noteTarget(target);
      warnOfMistakes(target, this.messages.report, this.leniency);
      if (stopAfter === 'target' || this.tables.refusals.length > 0) stop();
    });
    wrapSub(perl, 'main::usage', (args, want, original) => {
      if (this.tables.refusals.length > 0) stop();
      const problems = this.refusals.ofUsage();
      if (problems.length > 0) throw new UnigenError(problems);
      return original(args, want);
    });
    if (stopAfter === 'settings') landmarks.intercept(landmarks.graphReading, stop);
    if (stopAfter === 'graph') landmarks.intercept(landmarks.emitting()[0], stop);
    if (stopAfter === 'graph' || stopAfter === 'files') standInForBuildInfo(perl, this.program, landmarks, run);
    if (stopAfter === 'files') {
      for (const statement of landmarks.emitting())
        this.program.intercept(statement, (_, write) => timed('emitting', write));
    }
  }

  /** Gives the reasons why Configure failed, if it did. */
  private runToEnd(): Problem[] {
    let problems: readonly Problem[] = [];
    try {
      try {
        this.program.run(VOID);
      } catch (thrown) {
        if (!(thrown instanceof ExitSignal) || thrown.status !== 0) throw thrown;
      }
      this.perl.finish();
    } catch (thrown) {
      const error = this.perl.escaped(thrown);
      if (error instanceof UnigenError) problems = error.diagnostics;
      else if (error instanceof PerlError) problems = this.refusals.ofDeath(error, this.target);
      else if (error instanceof ExitSignal)
        problems = this.refusals.ofExit(error.status, this.messages.takeErrorText());
      else if (!(error instanceof StopSignal)) throw error;
    }
    return [...this.tables.refusals, ...problems];
  }

  private sharedRun(inheritance: Match): SharedRun {
    const tables = this.tables.all();
    const compiler = str(this.landmarks.hash('%user')?.get('CC'));
    const accept = (target: ResolvedTarget): boolean => {
      // Configure reads these names as a debug build, and as another target.
      if (target.name.startsWith('debug-') || tables.has(`${target.name}-${compiler}`)) return false;
      warnOfMistakes(target, this.messages.report, this.leniency);
      this.messages.flush();
      return true;
    };
    return new SharedRun(this.perl, tables, accept, (resolve) => resolvesNatively(this.perl, inheritance, resolve));
  }

  private settings(): Settings {
    const { perl, landmarks } = this;
    const hash = (name: string): PerlHash => landmarks.hash(`%${name}`) ?? perl.glob(`main::${name}`).hash;
    return {
      config: hash('config'),
      target: hash('target'),
      disabled: hash('disabled'),
      withargs: hash('withargs'),
      features: landmarks.features(),
      history: this.recorder?.finish(),
    };
  }
}
