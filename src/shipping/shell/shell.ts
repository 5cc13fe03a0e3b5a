// Runs a recipe's commands over a host, without starting any process.

import { posix } from 'node:path';
import { HostError } from '../../diagnostics/errno';
import { absolutePath } from '../../host/conventions/paths';
import type { Environment, Host } from '../../host/host';
import { matcherOf, pathsMatching } from '../../shell/patterns';
import { type Command, type List, type Pipeline, parseShell, Unfollowable } from '../../shell/syntax';
import { fieldsOf, patternOf, textOf, type WordContext } from '../../shell/words';

export interface Channels {
  /** Whoever reads from it takes the text out. */
  readonly input: { text: string };
  output(text: string): void;
  error(text: string): void;
}

export interface Invocation extends Channels {
  readonly words: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
}

/** Gives the exit status, or throws `Unfollowable`. */
export type ProgramRunner = (invocation: Invocation) => number;

class Leaving {
  constructor(
    readonly what: 'exit' | 'break' | 'continue',
    readonly status: number,
  ) {}
}

const MOST_ROUNDS = 1_000_000;

export class Shell {
  private variables: Map<string, string>;
  private exported: Set<string>;
  private stopsAtFailure = false;
  /** A command that fails within a condition does not stop the recipe. */
  private conditions = 0;
  private status = 0;

  constructor(
    private readonly host: Host,
    private readonly runProgram: ProgramRunner,
    private cwd: string,
    env: Environment,
  ) {
    this.variables = new Map(env);
    this.exported = new Set(env.keys());
  }

  run(command: string, channels: Channels): number {
    const list = parseShell(command);
    return this.inSubshell(() => this.list(list, channels));
  }

  private inSubshell(work: () => number): number {
    const { variables, exported, stopsAtFailure, conditions, cwd } = this;
    [this.variables, this.exported] = [new Map(variables), new Set(exported)];
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Leaving) return thrown.status;
      throw thrown;
    } finally {
      Object.assign(this, { variables, exported, stopsAtFailure, conditions, cwd });
    }
  }

  private asCondition(work: () => number): number {
    this.conditions++;
    try {
      return work();
    } finally {
      this.conditions--;
    }
  }

  private list(list: List, channels: Channels): number {
    if (list.length === 0) return 0;
    for (const [at, pipeline] of list.entries()) {
      if (pipeline.after !== ';' && (pipeline.after === '&&') !== (this.status === 0)) continue;
      const isTested = pipeline.negated || (list[at + 1]?.after ?? ';') !== ';';
      const run = (): number => this.pipeline(pipeline, channels);
      this.status = isTested ? this.asCondition(run) : run();
      // What failed within an `if` or a loop has been judged there.
      const { kind } = pipeline.commands[0];
      const isJudged = isTested || (pipeline.commands.length === 1 && kind !== 'simple' && kind !== 'subshell');
      if (this.status !== 0 && this.stopsAtFailure && !isJudged && this.conditions === 0)
        throw new Leaving('exit', this.status);
    }
    return this.status;
  }

  private pipeline({ commands, negated }: Pipeline, channels: Channels): number {
    let [status, input] = [0, channels.input];
    if (commands.length === 1) status = this.redirected(commands[0], channels);
    else {
      for (const [at, command] of commands.entries()) {
        const pipe = { text: '' };
        const output = at === commands.length - 1 ? channels.output : (text: string) => (pipe.text += text);
        status = this.inSubshell(() => this.redirected(command, { ...channels, input, output }));
        input = pipe;
      }
    }
    return negated ? Number(status === 0) : status;
  }

  private context(channels: Channels): WordContext {
    return {
      variable: (name) =>
        name === '?' ? String(this.status) : name === '$' ? String(this.host.processId) : this.variables.get(name),
      pathsMatching: (pattern) => pathsMatching(this.host, this.cwd, pattern),
      outputOf: (list) => {
        let printed = '';
        this.status = this.inSubshell(() => this.list(list, { ...channels, output: (text) => (printed += text) }));
        return printed;
      },
    };
  }

  private redirected(command: Command, outer: Channels): number {
    if (command.redirections.length === 0) return this.command(command, outer);
    let { input } = outer;
    const writers: Record<number, (text: string) => void> = { 1: outer.output, 2: outer.error };
    try {
      for (const { descriptor, operator, target } of command.redirections) {
        const name = textOf(target, this.context(outer));
        if (descriptor > 2 || (operator === '>&' && !(writers[descriptor] && writers[Number(name)])))
          throw new Unfollowable(`redirects ${descriptor}${operator}${name}`);
        if (operator === '>&') writers[descriptor] = writers[Number(name)];
        else if (operator === '<') input = { text: this.host.read(absolutePath(this.cwd, name)) };
        else {
          const writer = this.host.openWriter(absolutePath(this.cwd, name), operator === '>>');
          writers[descriptor] = (text) => writer.append(text);
        }
      }
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      outer.error(`${error.message}\n`);
      return 2;
    }
    return this.command(command, { input, output: writers[1], error: writers[2] });
  }

  private command(command: Command, channels: Channels): number {
    const context = this.context(channels);
    const holds = (condition: List): boolean => this.asCondition(() => this.list(condition, channels)) === 0;
    switch (command.kind) {
      case 'simple':
        return this.simple(command, channels, context);
      case 'group':
        return this.list(command.body, channels);
      case 'subshell':
        return this.inSubshell(() => this.list(command.body, channels));
      case 'if':
        return this.list(holds(command.condition) ? command.body : command.otherwise, channels);
      case 'while':
        return this.loop(() => holds(command.condition), command.body, channels);
      case 'for': {
        const values = command.words.flatMap((word) => fieldsOf(word, context));
        const next = (round: number): boolean =>
          round < values.length && !!this.variables.set(command.name, values[round]);
        return this.loop(next, command.body, channels);
      }
      case 'case': {
        const value = textOf(command.word, context);
        const arm = command.arms.find(({ patterns }) =>
          patterns.some((pattern) => matcherOf(patternOf(pattern, context)).test(value)),
        );
        return this.list(arm?.body ?? [], channels);
      }
    }
  }

  private loop(goesOn: (round: number) => boolean, body: List, channels: Channels): number {
    let status = 0;
    for (let round = 0; goesOn(round); round++) {
      if (round === MOST_ROUNDS) throw new Unfollowable('has a loop that does not end');
      try {
        status = this.list(body, channels);
      } catch (thrown) {
        if (!(thrown instanceof Leaving) || thrown.what === 'exit') throw thrown;
        status = 0;
        if (thrown.what === 'break') break;
      }
    }
    return status;
  }

  private simple(command: Command & { kind: 'simple' }, channels: Channels, context: WordContext): number {
    const words = command.words.flatMap((word) => fieldsOf(word, context));
    if (words.length === 0) {
      const substitutes = command.assignments.some(([, word]) => word.some(({ kind }) => kind === 'output'));
      for (const [name, word] of command.assignments) this.variables.set(name, textOf(word, context));
      return substitutes ? this.status : 0;
    }
    const env = new Map(Array.from(this.exported, (name) => [name, this.variables.get(name) ?? '']));
    for (const [name, word] of command.assignments) env.set(name, textOf(word, context));
    const invocation = { ...channels, words, cwd: this.cwd, env };
    return this.builtin(invocation) ?? this.runProgram(invocation);
  }

  /** The commands that change the shell itself. Gives nothing for any other, or for a form that is not known. */
  private builtin({ words: [name, ...args], input, env, error }: Invocation): number | undefined {
    if (name === 'exit') throw new Leaving(name, args.length === 0 ? this.status : Number(args[0]));
    if ((name === 'break' || name === 'continue') && args.length === 0) throw new Leaving(name, 0);
    if (name === 'set' && args.length === 1 && /^[-+][ex]+$/.test(args[0])) {
      if (args[0].includes('e')) this.stopsAtFailure = args[0][0] === '-';
      return 0;
    }
    if (name === 'export') {
      for (const [variable, value] of args.map((arg) => arg.split(/=(.*)/s))) {
        this.exported.add(variable);
        if (value !== undefined) this.variables.set(variable, value);
      }
      return 0;
    }
    if (name === 'cd' && args.length === 1) {
      const folder = posix.resolve(this.cwd, args[0]);
      if (this.host.kind(folder) === 'folder') this.cwd = folder;
      else error(`cd: there is no folder ${args[0]}\n`);
      return this.cwd === folder ? 0 : 2;
    }
    const [variable, ...more] = args.filter((arg) => arg !== '-r');
    if (name !== 'read' || variable === undefined || more.length > 0) return undefined;
    const end = input.text.indexOf('\n');
    const line = end < 0 ? input.text : input.text.slice(0, end);
    if (args.length === 1 && line.includes('\\')) return undefined;
    input.text = input.text.slice(line.length + 1);
    this.variables.set(variable, (env.get('IFS') ?? this.variables.get('IFS')) === '' ? line : line.trim());
    return end < 0 ? 1 : 0;
  }
}
