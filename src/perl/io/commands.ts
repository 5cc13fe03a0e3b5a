// Running commands for `system`, `exec`, backticks and pipes. A Perl command runs in this process; others go to the host.

import { HostError } from '../../diagnostics/errno';
import type { Environment } from '../../host/host';
import type { Streams } from '../../host/processes/streams';
import type { Interpreter } from '../interpreter';
import { type ProgramHooks, runPerl } from '../program';
import { Channel, GatheringChannel, InputChannel, PipeChannel } from './channels';
import { asBytes } from './encodings';
import { decodedEnvironment } from './environment';
import { fileChannel, SHELL_REDIRECTS } from './open';
import { perlCommand } from './perl-command';
import type { SimpleCommand } from './shell';
import { shellOf } from './shells';
import { Killed } from './signals';

/** A string is a shell command; a list is a program and its arguments. */
export type Command = string | readonly string[];

/** What a child starts with. */
interface Surroundings {
  readonly cwd: string;
  readonly env: Environment;
  readonly channels: readonly [Channel, Channel, Channel];
}

/** Those of a Perl that runs inside another, any of which may have been redirected. */
interface ChildStreams extends Streams {
  /** By descriptor, whether it is still the process's own. */
  readonly shared: readonly boolean[];
  readonly isInputGiven: boolean;
}

/** Gives the wait status, or -1 with `$!` set. */
export function runCommand(perl: Interpreter, command: Command): number {
  return start(perl, command, surroundingsOf(perl, {}));
}

export function captureCommand(perl: Interpreter, command: Command): { status: number; output: string } {
  const output = new GatheringChannel();
  const status = start(perl, command, surroundingsOf(perl, { 1: output }));
  return { status, output: output.gathered };
}

/**
 * While configuring, the command is a probe, and runs at once. A build's script may be starting a server, so there it
 * runs when the pipe is first read or closed, but with the folder and environment of this moment.
 */
export function pipeFrom(perl: Interpreter, command: Command): Channel {
  if (perl.host.runsProbes) {
    const result = captureCommand(perl, command);
    if (result.status === -1) throw new HostError('ENOENT', String(command));
    return new PipeChannel(() => result);
  }
  const output = new GatheringChannel();
  const around = surroundingsOf(perl, { 1: output });
  checkProgram(perl, command, around);
  const [, , error] = around.channels;
  error.users++;
  return new PipeChannel(() => {
    const status = start(perl, command, around);
    perl.io.release(error);
    return { status, output: output.gathered };
  });
}

/** The command runs when the pipe is closed, but with the folder, environment and output of this moment. */
export function pipeTo(perl: Interpreter, command: Command): Channel {
  const around = surroundingsOf(perl, {});
  checkProgram(perl, command, around);
  const { cwd, env, channels } = around;
  const [, output, error] = channels;
  output.users++;
  error.users++;
  return new GatheringChannel((input) => {
    const status = start(perl, command, { cwd, env, channels: [new InputChannel(() => input), output, error] });
    perl.io.release(output);
    perl.io.release(error);
    return status;
  });
}

function checkProgram(perl: Interpreter, command: Command, { cwd, env }: Surroundings): void {
  const words = typeof command === 'string' ? shellOf(perl).directWords(command)?.words : command;
  if (words && !perlCommand(perl, words, cwd) && !perl.io.findProgram(words[0] ?? '', env, cwd)) {
    throw new HostError('ENOENT', String(command));
  }
}

export function surroundingsOf(perl: Interpreter, replaced: Readonly<Record<number, Channel>>): Surroundings {
  perl.io.lifetimes.beforeCommand();
  const channel = (index: number): Channel => replaced[index] ?? perl.io.descriptors[index]?.channel ?? new Channel();
  return { cwd: perl.cwd, env: perl.environment(), channels: [channel(0), channel(1), channel(2)] };
}

function start(perl: Interpreter, written: Command, around: Surroundings): number {
  perl.io.expectChanges();
  if (typeof written !== 'string') return startProgram(perl, written.map(asBytes), around);
  const command = asBytes(written);
  const shell = shellOf(perl);
  const direct = shell.directWords(command);
  if (direct) {
    const [input, output, error] = around.channels;
    return startProgram(perl, direct.words, {
      ...around,
      channels: [input, output, direct.mergeErrors ? output : error],
    });
  }
  const list = shell.read(perl, command, around);
  return list ? runList(perl, list, around) : spawn(perl, command, around);
}

function startProgram(perl: Interpreter, words: readonly string[], around: Surroundings): number {
  const found = perlCommand(perl, words, around.cwd);
  if (!found) return spawn(perl, words, around);
  return startPerl(perl, found.argv, { ...around, env: new Map([...around.env, ...found.assignments]) });
}

/** Runs another Perl in this process, and gives its wait status. */
export function startPerl(
  perl: Interpreter,
  argv: readonly string[],
  around: Surroundings,
  hooks: ProgramHooks = {},
): number {
  const [input, output, error] = around.channels;
  const streams: ChildStreams = {
    input: () => input.take(),
    output: (bytes) => output.write(bytes),
    error: (bytes) => error.write(bytes),
    flush: () => output.flush(),
    shared: around.channels.map((channel, index) => isInheritable(perl, channel, index)),
    isInputGiven: isInputGiven(perl, input),
    merged: areMerged(perl, output, error),
  };
  const { host, executable, report, io } = perl;
  const { cwd, env } = around;
  const options = { ...io.hooks, ...hooks, host, cwd, env, streams, executable, report, nesting: io.nesting + 1 };
  try {
    return runPerl(argv, options) << 8;
  } catch (thrown) {
    if (thrown instanceof Killed) return thrown.signal;
    throw thrown;
  }
}

function runList(perl: Interpreter, list: readonly SimpleCommand[], around: Surroundings): number {
  let status = 0;
  let skipping = false;
  let [input] = around.channels;
  for (const [index, command] of list.entries()) {
    const { after } = command;
    if (after !== '|') skipping = after === '&&' ? status !== 0 : after === '||' && status === 0;
    if (skipping) continue;
    const pipe = list[index + 1]?.after === '|' ? new GatheringChannel() : undefined;
    status = runSimple(perl, command, { ...around, channels: [input, pipe ?? around.channels[1], around.channels[2]] });
    if (command.replacesShell && !pipe && after !== '|') break;
    if (status & 0x7f) status = (128 + (status & 0x7f)) << 8;
    input = pipe ? new InputChannel(() => pipe.gathered) : around.channels[0];
  }
  return status;
}

function runSimple(perl: Interpreter, command: SimpleCommand, around: Surroundings): number {
  const channels: [Channel, Channel, Channel] = [...around.channels];
  const shell = shellOf(perl);
  const { locate, lineEnd } = perl.host.conventions;
  const opened: Channel[] = [];
  const complain = (message: string, status: number): number => {
    channels[2].write(`${shell.name}: ${message}${lineEnd}`);
    return status;
  };
  const run = (): number => {
    for (const { descriptor, operator, target } of command.redirections) {
      const channel =
        operator === '>&'
          ? channels[Number(target)]
          : perl.io.attempt(() => fileChannel(perl, locate(around.cwd, target), SHELL_REDIRECTS[operator]));
      if (!channel) return complain(`cannot open ${target}`, shell.cannotOpen);
      channels[descriptor] = channel;
      if (operator === '>&') continue;
      channel.users++;
      opened.push(channel);
    }
    const env = new Map([...around.env, ...command.assignments]);
    const status = startProgram(perl, shell.wordsFor(perl, command.words, around), { cwd: around.cwd, env, channels });
    return status === -1 ? complain(`${command.words[0]}: not found`, shell.notFound) : status;
  };
  const status = run();
  const written = opened.map((channel) => perl.io.release(channel)).every(Boolean);
  return status || (written ? 0 : 1 << 8);
}

function isInheritable(perl: Interpreter, channel: Channel, descriptor: number): boolean {
  const { shared, inheritable }: Streams & Partial<ChildStreams> = perl.streams;
  return channel.stream === descriptor && (shared?.[descriptor] ?? !!inheritable);
}

/** Whether the input comes from a file or a pipe that this Perl or one around it opened. */
function isInputGiven(perl: Interpreter, input: Channel): boolean {
  return input.stream === undefined || !!(perl.streams as Partial<ChildStreams>).isInputGiven;
}

function areMerged(perl: Interpreter, output: Channel, error: Channel): boolean {
  return output === error || (output.stream === 1 && error.stream === 2 && !!(perl.streams as Streams).merged);
}

function spawn(perl: Interpreter, command: Command, around: Surroundings): number {
  const { cwd, env, channels } = around;
  const [input, output, error] = channels;
  const shares = (index: number): boolean => isInheritable(perl, channels[index], index);
  perl.io.attempt(() => (perl.streams as Streams).flush?.());
  const { conventions, runsProbes } = perl.host;
  // Reading our own standard input on the child's behalf could wait for ever.
  const given = isInputGiven(perl, input) ? input.take() : undefined;
  const isOwnInput = input === perl.io.descriptors[0]?.channel;
  const result = perl.host.run({
    command: typeof command === 'string' ? conventions.decode(command) : command.map(conventions.decode),
    cwd,
    env: decodedEnvironment(conventions, env),
    mergeErrors: areMerged(perl, output, error),
    input: given,
    sharesInput: isOwnInput && !runsProbes,
    inherit: [shares(0), shares(1), shares(2)],
  });
  // A probe cannot tell what it read, and most read nothing.
  if (isOwnInput) input.position -= result.unread ?? given?.length ?? 0;
  if (result.status === -1) perl.io.errno('ENOENT');
  perl.io.attempt(() => {
    if (result.stdout !== '') output.write(result.stdout);
    if (result.stderr !== '') error.write(result.stderr);
  });
  return result.status;
}
