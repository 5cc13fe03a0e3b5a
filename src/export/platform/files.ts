// The files of one platform's build: the tree's own, and those that its generators write when they are first asked for.

import { posix } from 'node:path';
import { languageOf, unixPath } from '../../actions/file-names';
import type { Action, ActionOf } from '../../actions/index';
import { callsOf, programOf } from '../../actions/recipe';
import { cached, once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { childPath, parentPath } from '../../host/conventions/paths';
import type { Interpreter } from '../../perl/interpreter';
import { type ProgramHooks, runPerl } from '../../perl/program';
import { CONFIGDATA } from '../../pipeline/staged-build';
import { Unfollowable } from '../../shell/syntax';
import { HEADER } from '../../shipping/contents';
import { readFacts } from '../../shipping/facts';
import { type EarlierRuns, Scripts } from '../../shipping/scripts';
import { type Invocation, Shell } from '../../shipping/shell/shell';
import { decodeText, fromTextMode } from '../../text/decode';
import { type Rule, unreadIn } from '../../types/rule';
import { newest } from '../assembler';
import { notExportable } from '../refusal';
import type { Configured } from './configure';
import { PERL, TOP } from './machine';

/** Takes the place of the compiler's command line, where a generator is given that to record. */
const UNKNOWN_COMPILER = 'chosen by the CMake or Meson build';

export class Files {
  readonly generated = new Map<string, string>();
  readonly used = new Set<string>();
  /** The generated sources that would be other for a newer assembler. */
  readonly slower: string[] = [];
  private readonly begun = new Set<string>();
  private readonly kinds = new Map<string, ReturnType<Files['kindOf']>>();
  private readonly scripts: () => Scripts;
  private readonly compiler: string | undefined;

  /** `earlier` lets the platforms share the runs of a script that read nothing in which they differ. */
  constructor(
    private readonly build: Configured,
    earlier: EarlierRuns,
  ) {
    const { machine, actions } = build;
    this.compiler = /[^\s"]+/.exec(actions.rules.variables().get('CC') ?? '')?.[0];
    this.scripts = once(() => {
      const data = childPath(TOP, CONFIGDATA);
      const facts = readFacts(data, fromTextMode(machine.read(data)));
      return new Scripts({ host: machine, source: TOP, build: TOP, facts, executable: PERL }, earlier);
    });
  }

  /** `built` needs the consumer's compiler first. Nothing if there is no such file. */
  kindOf(file: string): 'tree' | 'generated' | 'built' | undefined {
    return cached(this.kinds, file, () => {
      const { machine } = this.build;
      const action = this.makerOf(file);
      if (action) return this.programOf(action) || action.kind === 'link' ? 'built' : 'generated';
      if (machine.kind(childPath(TOP, file)) !== 'file') return undefined;
      return machine.isStaged(childPath(TOP, file)) ? 'generated' : 'tree';
    });
  }

  headersWithRules(): string[] {
    return [...this.build.graph.generate.keys()].filter((file) => HEADER.test(file));
  }

  /** The link of the project's own program that an action starts, if it starts one. */
  programOf(action: Action): ActionOf<'link'> | undefined {
    const maker = action.kind === 'generate' ? this.build.actions.making(action.program) : undefined;
    return maker?.kind === 'link' ? maker : undefined;
  }

  /** Makes the file a part of the export, and gives its text. */
  take(file: string): string {
    const text = this.read(file);
    if (this.kindOf(file) === 'tree') this.used.add(file);
    else this.generated.set(file, text);
    return text;
  }

  read(file: string): string {
    const kind = this.kindOf(file);
    if (kind === undefined || kind === 'built')
      throw notExportable(file, kind ? 'only a compiler can make it' : 'it is not in the tree, and no rule makes it');
    this.make(file);
    const content = this.build.machine.read(childPath(TOP, file));
    return kind === 'tree' ? decodeText(content, file) : fromTextMode(content);
  }

  /** Adds a file that the tree's own build has only for a moment. Gives its path. */
  add(file: string, text: string): string {
    this.build.machine.put(file, text);
    this.kinds.delete(file);
    this.take(file);
    return file;
  }

  /** Runs the rule of a file, after those of its inputs. */
  make(file: string): void {
    const action = this.makerOf(file);
    if (!action || this.begun.size === this.begun.add(file).size) return;
    const { rule } = action;
    const [unread] = unreadIn(this.build.actions.rules, [rule.output]);
    if (unread) throw new UnigenError(unread);
    for (const input of [...rule.inputs, ...rule.orderOnly].map(unixPath)) {
      if (this.kindOf(input) === 'built') throw notExportable(file, `its generator needs ${input}, which is compiled`);
      this.make(input);
    }
    const { machine } = this.build;
    machine.makeFolder(parentPath(childPath(TOP, file)));
    // A tree that has been built in still holds the old one.
    if (machine.kind(childPath(TOP, file))) machine.remove(childPath(TOP, file));
    let said = '';
    try {
      const perl = (invocation: Invocation): number => this.runGenerator(file, invocation);
      const hasFailed = !this.perform(rule, perl, (text) => (said = (said + text).slice(-2000)));
      if (!hasFailed && machine.kind(childPath(TOP, file))) return;
    } catch (error) {
      if (!(error instanceof Unfollowable)) throw error;
      const fix = 'write the generator in Perl, as a template, or as one of the PROGRAMS';
      throw notExportable(file, `its rule ${error.message}, and so would depend on this machine`, fix);
    }
    const message = `the generator of ${file} fails: ${said.trim() || 'it writes no such file'}`;
    throw new UnigenError({ code: 'generator-failed', message });
  }

  /** Runs a rule's commands, and tells whether they succeed. */
  perform(rule: Rule, perl: (invocation: Invocation) => number, error: (text: string) => void): boolean {
    const { machine, actions, env } = this.build;
    const run = (invocation: Invocation): number =>
      /^perl[\d.]*$/.test(programOf(invocation)) ? perl(invocation) : machine.runProgram(invocation);
    const channels = { input: { text: '' }, output: () => {}, error };
    if (actions.dialect === 'make')
      return rule.commands.every(
        (command, at) => new Shell(machine, run, TOP, env).run(command, channels) === 0 || rule.mayFail.includes(at),
      );
    const calls = callsOf(rule, actions.dialect);
    if (!calls) throw new Unfollowable('cannot be read');
    return calls.every(({ words, env: own, printsTo, command }) => {
      let printed = '';
      const output = (text: string): unknown => (printed += text);
      const status = run({ ...channels, words, cwd: TOP, env: new Map([...env, ...own]), output });
      if (printsTo !== undefined) machine.write(machine.conventions.locate(TOP, printsTo), printed);
      return status === 0 || rule.mayFail.includes(command);
    });
  }

  private makerOf(file: string): Action | undefined {
    const action = this.build.actions.making(file);
    const isMade = action && action.kind !== 'goal' && action.rule.commands.length > 0;
    // The rules for what configuring has written only start that again.
    return isMade && (action.kind !== 'other' || !this.build.machine.isStaged(childPath(TOP, file)))
      ? action
      : undefined;
  }

  private runGenerator(file: string, invocation: Invocation): number {
    const isCommandLine = (word: string): boolean => word.startsWith(`${this.compiler} `) && / [-/]\w/.test(word);
    const args = invocation.words.slice(1).map((word) => (isCommandLine(word) ? UNKNOWN_COMPILER : word));
    if (languageOf(file) !== 'assembler' && this.build.isOpenssl) return this.scripts().run(args, invocation);

    const { toolchain } = this.build.machine;
    const { assembler, questions } = toolchain;
    const { status, result } = this.runScript(file, args, invocation, false);
    if (status !== 0 || toolchain.questions === questions) return status;
    const path = childPath(TOP, file);
    const written = this.build.machine.kind(path) && this.build.machine.read(path);
    toolchain.assembler = newest(assembler);
    try {
      const trial = this.runScript(file, args, { ...invocation, output: () => {}, error: () => {} }, true);
      if (trial.result !== result) this.slower.push(file);
    } finally {
      toolchain.assembler = assembler;
    }
    if (written !== undefined) this.build.machine.write(path, written);
    return status;
  }

  /**
   * The result is what the script pipes to another Perl, or else what it writes. That Perl translates the code for the
   * platform, which is most of the work, so a trial does not run it.
   */
  private runScript(
    file: string,
    args: readonly string[],
    { cwd, env, input, output, error }: Invocation,
    isTrial: boolean,
  ): { status: number; result: string } {
    const { machine: host } = this.build;
    let [piped, printed] = ['', ''];
    const hooks: ProgramHooks = {
      runScript({ io, streams }: Interpreter): boolean {
        if (io.nesting === 0) return false;
        const text = streams.input();
        piped += text;
        Object.assign(streams, { input: () => text });
        return isTrial && text !== '';
      },
    };
    const streams = { input: () => input.text, output: (text: string) => (printed += text), error };
    const status = runPerl(args, { ...hooks, host, cwd, env, streams, executable: PERL, report: () => {} });
    output(printed);
    const path = posix.join(TOP, file);
    return { status, result: piped || printed || (host.kind(path) ? host.read(path) : '') };
  }
}
