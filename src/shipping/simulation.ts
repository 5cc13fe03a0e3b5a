// Simulates a build in memory, to learn what its generators write and what `make install` creates.
// It starts no process: the shell and its standard programs are simulated too, and Perl is the embedded one.

import { posix } from 'node:path';
import { isGoal, isMake } from '../actions/goals';
import { dialectOf } from '../buildfiles/make/dialects';
import { cached } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { rulesIn } from '../emit/outputs';
import { absolutePath, isWithin, lastName } from '../host/conventions/paths';
import type { ProcessRequest, ProcessResult } from '../host/host';
import { isAbsence } from '../pipeline/absent-files';
import type { Files } from '../preprocessor/index';
import { splitWords } from '../shell/calls';
import { Unfollowable } from '../shell/syntax';
import { replaceFolder } from '../text/folders';
import { type BuildRules, type Rule, unreadIn } from '../types/rule';
import { type Build, rulesOf } from './build';
import type { Facts } from './facts';
import { InstallPlan } from './plan';
import { type EarlierRuns, Scripts } from './scripts';
import { runStandardProgram } from './shell/programs';
import { type Channels, type Invocation, Shell } from './shell/shell';
import { isUnknown, Stage } from './stage';

const DESTDIR = '/.unigen-staged/root';
export const RECIPE_FAILS = 'recipe-fails';

export interface InstalledFile {
  /** For a symbolic link. */
  readonly target?: string;
  /** What it is a copy of: from the build folder if it is generated, else from the tree. */
  readonly original?: string;
  readonly isGenerated: boolean;
  /** Nothing if only a real build can tell. */
  content(): string | undefined;
}

/** Answers a generator's question to the compiler or the assembler with an exit status, or else gives nothing. */
export type ToolAnswers = (invocation: Invocation) => number | undefined;

const PERL_NAME = /^perl[\d.]*$/;
/** These programs print a manual. They are not run, since the text of manuals is not compared. */
const FORMATTER = /^pod2(?:man|html|text)$/;
/** Programs that start one another this deep are taken to be in an endless loop. */
const DEEPEST = 50;

/** `DESTDIR` is given as on make's command line, since the Makefile may set it to nothing. */
function rulesWithDestination({ host, source, folder: build, file, text, configured }: Build): BuildRules {
  const known = dialectOf(file, text).name === 'make' ? configured?.() : undefined;
  const list = known?.text === text ? known.listWith?.('DESTDIR', DESTDIR) : undefined;
  if (known && list) return { ...known, list };
  return rulesIn(host, { source, build, args: [], env: new Map() }, file, `${text}\n\nDESTDIR = ${DESTDIR}\n`);
}

export class Simulation {
  /** With the paths that the build itself uses. */
  readonly rules: BuildRules;
  private readonly plan: InstallPlan;
  private readonly stage: Stage;
  private readonly scripts: Scripts;
  private readonly perl: string;
  /** For `unigen perl`: the words after the program's name. */
  private readonly subcommand: readonly string[];
  /** For each file that was begun: why it could not be made. */
  private readonly attempts = new Map<string, unknown>();
  private readonly stepsDone = new Set<string>();
  private readonly paths = new Map<string, string | undefined>();
  private isWanted: (step: Rule) => boolean = () => true;
  private depth = 0;
  /** How many files are being generated, one for the other. */
  private generating = 0;

  constructor(
    private readonly of: Build,
    facts: Facts,
    earlier: EarlierRuns,
    private askTool?: ToolAnswers,
  ) {
    const { host, source, folder: build } = of;
    const rules = of.file.endsWith('.ninja') ? rulesOf(of) : rulesWithDestination(of);
    this.rules = rules;
    this.plan = new InstallPlan(rules);
    const [perl = 'perl', ...more] = splitWords(rules.variables().get('PERL') ?? '') ?? [];
    this.perl = perl;
    this.subcommand = more.at(-1) === 'perl' ? more : [];
    const prober = {
      processId: 1,
      machine: () => host.machine(),
      findProgram: (name: string) => (this.isPerl(name) || FORMATTER.test(name) ? name : undefined),
      run: (request: ProcessRequest) => this.runForPerl(request),
    };
    this.stage = new Stage(host, prober, build, (output) => this.make(output));
    this.scripts = new Scripts({ source, build, facts, host: this.stage, executable: this.perl }, earlier);
    for (const { output } of this.plan.built) this.stage.addPlaceholder(output, absolutePath(build, output));
  }

  ruleOf(output: string): Rule | undefined {
    const rule = this.plan.byOutput.get(output);
    return rule && rule.commands.length > 0 && !isGoal(rule) ? rule : undefined;
  }

  /** Whether only a real build can make this file. */
  isCompiled(output: string): boolean {
    return this.plan.isCompiled(output);
  }

  /** A command's text as it would be in a build within the tree. */
  withinTree(text: string): string {
    const { source, folder } = this.of;
    const ways = [source, posix.relative(folder, source)].filter((way) => way !== '');
    return ways.reduce((rest, way) => replaceFolder(rest, way, '.', ''), text);
  }

  /** A file's path from the build folder or from the tree, if either has it or a rule makes it. Elsewhere it is absolute. */
  nameOf(file: string): string | undefined {
    const path = this.pathOf(file);
    const tops = [this.of.folder, this.of.source].sort((a, b) => b.length - a.length);
    const top = tops.find((each) => path !== undefined && isWithin(path, each));
    return top === undefined ? path : posix.relative(top, path as string);
  }

  /** Gives nothing if there is no such file, or if only a real build can tell. */
  textOf(file: string): string | undefined {
    const path = this.pathOf(file);
    return path && this.contentOf(this.ruleOf(file) ? file : path);
  }

  /** The same for an output that is made anew, with other answers from the tools. It is not kept. */
  trialOf(output: string, answers: ToolAnswers): string | undefined {
    const { askTool, stage } = this;
    const forget = (): void => {
      const path = absolutePath(this.of.folder, output);
      this.attempts.delete(output);
      if (stage.kind(path) === 'file') stage.remove(path);
    };
    forget();
    this.askTool = answers;
    try {
      return this.textOf(output);
    } finally {
      this.askTool = askTool;
      forget();
    }
  }

  /** What a compiler would find, generated files too. */
  compilerFiles(): Files {
    const { stage } = this;
    return {
      realPath: (path) => stage.realPath(path),
      read: (path) => {
        const content = stage.kind(path) === 'file' ? stage.read(path) : undefined;
        if (content === undefined || !isUnknown(content)) return content;
        throw new UnigenError({ code: 'unfollowable-recipe', message: `${path} is made from compiled files` });
      },
    };
  }

  /** A name that leads nowhere from the build folder may be meant for a build within the tree. */
  private pathOf(file: string): string | undefined {
    return cached(this.paths, file, () => {
      const name = posix.normalize(file.replaceAll('\\', '/'));
      const paths = [this.of.folder, this.of.source].map((top) => posix.resolve(top, name));
      return this.ruleOf(name) ? paths[0] : paths.find((path) => this.stage.kind(path) === 'file');
    });
  }

  /** `file` is as the rules name it. Gives nothing if only a real build can tell. */
  private contentOf(file: string): string | undefined {
    const path = absolutePath(this.of.folder, file);
    // The goals may reach its rule only through a make of another name.
    if (this.plan.byOutput.has(file)) this.stage.addPlaceholder(file, path);
    const content = this.stage.read(path);
    return isUnknown(content) ? undefined : content;
  }

  /** By their absolute paths, without `DESTDIR`. `isWanted` may leave out some of the rules that install. */
  installed(isWanted: (step: Rule) => boolean = () => true): Map<string, InstalledFile> {
    const { stage } = this;
    const { source, folder: build } = this.of;
    stage.isInstalling = true;
    this.isWanted = isWanted;
    try {
      this.performGoal();
    } finally {
      stage.isInstalling = false;
    }
    const paths = [...stage.written].filter((path) => !isWithin(path, build)).sort();
    return new Map(
      paths.map((path) => {
        const target = stage.readLink(path);
        const from = target === undefined ? stage.originalOf(path) : undefined;
        const output = from && posix.relative(build, from);
        const isSource =
          from !== undefined && (!isWithin(from, build) || (build === source && !this.isWritten(output as string)));
        const file: InstalledFile = {
          target: target?.replace(DESTDIR, ''),
          original: isSource ? posix.relative(source, from) : output,
          isGenerated: target === undefined && !isSource,
          content: () => this.contentOf(path),
        };
        // A path with a drive follows the staging folder without a slash.
        return [path.startsWith(DESTDIR) ? path.slice(DESTDIR.length) : path, file];
      }),
    );
  }

  /** By default `install`, which may run make again for other goals. */
  private performGoal(goal?: string): void {
    for (const step of this.plan.steps(goal, this.stepsDone).filter(this.isWanted)) this.perform(step);
  }

  /** Whether a rule writes the file, or configuring does. */
  private isWritten(output: string): boolean {
    return this.plan.byOutput.has(output) || this.stage.kind(absolutePath(this.of.folder, `${output}.in`)) === 'file';
  }

  private make(output: string): void {
    if (this.attempts.get(output)) throw this.attempts.get(output);
    const rule = this.plan.byOutput.get(output);
    if (rule && !this.attempts.has(output) && !this.plan.isLinked(output)) this.attempt(rule);
    const path = absolutePath(this.of.folder, output);
    if (this.generating > 0 && this.stage.isPlaceholder(path))
      throw new Unfollowable(`reads ${output}, which is compiled`);
  }

  private attempt(rule: Rule): void {
    const { output } = rule;
    this.attempts.set(output, undefined);
    const path = absolutePath(this.of.folder, output);
    this.generating++;
    try {
      this.stage.remove(path);
      this.perform(rule);
    } catch (error) {
      if (this.stage.kind(path) === 'file') this.stage.remove(path);
      this.stage.addPlaceholder(output, path);
      // What a program of the build writes is not known, and that is no fault.
      if (error instanceof UnigenError && !isAbsence(error) && this.plan.isCompiled(output)) return;
      this.attempts.set(output, error);
      throw error;
    } finally {
      this.generating--;
    }
  }

  private perform({ output, commands, mayFail, exports = [], shell }: Rule): void {
    const [unread] = unreadIn(this.rules, [output]);
    if (unread) throw new UnigenError(unread);
    const env = new Map([['DESTDIR', DESTDIR]]);
    for (const { name, value, onlyIfSet } of exports) if (value !== undefined && !onlyIfSet) env.set(name, value);
    for (const [index, command] of commands.entries()) {
      let said = '';
      const hear = (text: string): void => {
        said = (said + text).slice(-2000);
      };
      try {
        if (shell && !/^(?:ba|da)?sh -c$/.test([lastName(shell[0]), ...shell.slice(1)].join(' ')))
          throw new Unfollowable(`is run by ${shell.join(' ')}`);
        const status = this.runShell(command, this.of.folder, env, {
          input: { text: '' },
          output: () => {},
          error: hear,
        });
        if (status === 0 || mayFail.includes(index)) continue;
      } catch (error) {
        if (!(error instanceof Unfollowable)) throw error;
        throw new UnigenError({ code: 'unfollowable-recipe', message: `the recipe of ${output} ${error.message}` });
      }
      const reason = said.trim().split('\n', 1)[0];
      throw new UnigenError({ code: RECIPE_FAILS, message: `the recipe of ${output} fails${reason && `: ${reason}`}` });
    }
  }

  private runShell(command: string, cwd: string, env: Invocation['env'], channels: Channels): number {
    return new Shell(this.stage, (invocation) => this.runProgram(invocation), cwd, env).run(command, channels);
  }

  private isPerl(program: string): boolean {
    return program === this.perl || PERL_NAME.test(lastName(program));
  }

  private runProgram(invocation: Invocation): number {
    const [program, ...args] = invocation.words;
    if (this.depth >= DEEPEST) throw new Unfollowable('starts itself without end');
    this.depth++;
    try {
      if (lastName(program) === 'env' && /^[^-=]+$/.test(args[0] ?? ''))
        return this.runProgram({ ...invocation, words: args });
      const own = this.subcommand.every((word, at) => word === args[at]) ? this.subcommand.length : 0;
      if (this.isPerl(program)) return this.scripts.run(args.slice(own), invocation);
      if (FORMATTER.test(lastName(program)) && !args.some((arg) => arg.startsWith('--outfile'))) return 0;
      const isOwnGoal = (goal: string): boolean => this.plan.byOutput.has(goal);
      if (!isMake(lastName(program)) || invocation.cwd !== this.of.folder || !args.every(isOwnGoal))
        return this.askTool?.(invocation) ?? runStandardProgram(this.stage, invocation);
      for (const goal of args) this.performGoal(goal);
      return 0;
    } finally {
      this.depth--;
    }
  }

  private runForPerl({ command, cwd, env, input = '' }: ProcessRequest): ProcessResult {
    let [stdout, stderr] = ['', ''];
    const channels = {
      input: { text: input },
      output: (text: string) => (stdout += text),
      error: (text: string) => (stderr += text),
    };
    const status =
      typeof command === 'string'
        ? this.runShell(command, cwd, env, channels)
        : this.runProgram({ ...channels, words: command, cwd, env });
    return { status: status << 8, stdout, stderr };
  }
}
