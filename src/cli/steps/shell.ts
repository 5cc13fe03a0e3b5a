// Runs one command of an install rule as `/bin/sh -c` would, but copies files and runs the builtin Perl in this process.
// Whether the command is understood is decided before any of it runs. If it is not, the real shell gets all of it.

import { unlessThrown } from '../../diagnostics/catching';
import type { Reporter } from '../../diagnostics/diagnostic';
import { absolutePath, lastName } from '../../host/conventions/paths';
import { RealHost } from '../../host/files/real-host';
import type { Environment } from '../../host/host';
import { processStreams } from '../../host/processes/streams';
import { type Command, type List, parseShell, Unfollowable, type Word } from '../../shell/syntax';
import { type Invocation, Shell } from '../../shipping/shell/shell';
import { runOwnPerl, SCRIPT_FILE_SIZE_LIMIT } from '../as-perl';
import { ownExecutable, processEnvironment, startsPerlCommandLine, workingFolder } from '../invocation';
import { FileTools } from './file-tools';

/** None of these reads a terminal or changes the shell. */
const PROGRAMS = /^(?::|\[|test|echo|basename|cut|cp|chmod|mv|ln|rm|perl[\d.]*|(?:.*-)?ranlib)$/;
const STATEMENTS = ['set -e', 'continue', 'break'];
/** A shell has variables of its own, and acts on some. Those are in capitals. */
const PLAIN_VARIABLE = /^[a-z]\w*$/;

function isUnderstood(list: List): boolean {
  const isPlain = (word: Word): boolean =>
    word.every((part) => {
      if (part.kind === 'output') return isUnderstood(part.list);
      if (part.kind === 'variable') return PLAIN_VARIABLE.test(part.name) && part.operator === undefined;
      // Some shells expand braces.
      return part.kind === 'text' && (part.quoted || !part.text.includes('{'));
    });
  const isKnown = (command: Command): boolean => {
    if (command.redirections.length > 0) return false;
    if (command.kind === 'if') return [command.condition, command.body, command.otherwise].every(isUnderstood);
    if (command.kind === 'for')
      return PLAIN_VARIABLE.test(command.name) && command.words.every(isPlain) && isUnderstood(command.body);
    if (command.kind !== 'simple') return false;
    const { assignments, words, written } = command;
    if (words.length === 0) return assignments.every(([name, word]) => PLAIN_VARIABLE.test(name) && isPlain(word));
    const program = words[0].map((part) => (part.kind === 'text' ? part.text : '\0')).join('');
    const isAllowed =
      STATEMENTS.includes(written.join(' ')) || PROGRAMS.test(lastName(program)) || program === ownExecutable();
    return assignments.length === 0 && isAllowed && words.every(isPlain);
  };
  return list.every(({ commands }) => commands.every(isKnown));
}

const exitStatus = (waitStatus: number): number =>
  waitStatus < 0 ? 127 : waitStatus & 0x7f ? 128 + (waitStatus & 0x7f) : waitStatus >> 8;

export function runShellCommand(text: string, report: Reporter): number {
  const [cwd, streams] = [workingFolder(), processStreams()];
  const env: Environment = processEnvironment();
  const host = new RealHost(SCRIPT_FILE_SIZE_LIMIT);
  const list = unlessThrown(Unfollowable, () => parseShell(text));
  if (!list || !isUnderstood(list))
    return exitStatus(host.run({ command: ['/bin/sh', '-c', text], cwd, env, inherit: [true, true, true] }).status);

  const tools = new FileTools(host, cwd, env);
  const self = ownExecutable();
  const run = (invocation: Invocation): number => {
    const { words, input, output, error } = invocation;
    const [program, ...args] = words;
    if (
      program.includes('/') &&
      host.realPath(absolutePath(cwd, program)) === self &&
      startsPerlCommandLine(args[0] ?? '')
    )
      return runOwnPerl(
        args,
        { host, cwd, env: invocation.env, streams: { input: () => input.text, output, error } },
        report,
      );
    if (tools.run(words, output)) return 0;
    const quick = tools.test(words);
    if (quick !== undefined) return quick ? 0 : 1;
    // The real program then gives its own result, or its own error.
    const result = host.run({
      command: ['/bin/sh', '-c', '"$@"', 'sh', ...words],
      cwd,
      env: invocation.env,
      input: input.text,
    });
    output(result.stdout);
    if (result.stderr !== '') error(result.stderr);
    return exitStatus(result.status);
  };
  try {
    return new Shell(host, run, cwd, env).run(text, {
      input: { text: '' },
      output: streams.output,
      error: streams.error,
    });
  } finally {
    streams.flush();
  }
}
