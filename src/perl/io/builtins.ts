// Every builtin function that reaches files, folders or processes.

import type { Builtins } from '../builtins/builtin';
import type { Interpreter } from '../interpreter';
import { str } from '../runtime/convert';
import { ExitSignal } from '../runtime/errors';
import { LIST, type Result, type Value, type Want } from '../runtime/values';
import { InputChannel } from './channels';
import { type Command, captureCommand, runCommand } from './commands';
import { fileBuiltins } from './file-builtins';
import { FileHandle } from './handle';
import { handleBuiltins } from './handle-builtins';

export { fileTest } from './file-tests';

function commandOf(words: readonly Value[]): Command {
  return words.length === 1 ? str(words[0]) : words.map(str);
}

function system(perl: Interpreter, words: Value[]): Value {
  const status = runCommand(perl, commandOf(words));
  perl.io.setChildStatus(status);
  return status;
}

/** Runs the command, and then leaves as if this Perl had been replaced by it. */
function exec(perl: Interpreter, words: Value[]): Value {
  const status = runCommand(perl, commandOf(words));
  if (status === -1) return 0;
  perl.endBlocks.length = 0;
  const signal = status & 0x7f;
  throw new ExitSignal(signal ? 128 + signal : status >> 8);
}

function readpipe(perl: Interpreter, want: Want, command: Value): Result {
  const { status, output } = captureCommand(perl, str(command));
  perl.io.setChildStatus(status);
  if (want !== LIST) return status === -1 ? undefined : output;
  const handle = new FileHandle('');
  handle.channel = new InputChannel(() => output);
  const separator = perl.io.recordSeparator.scalar.value;
  const lines: Value[] = [];
  for (let line = handle.readRecord(separator); line !== undefined; line = handle.readRecord(separator))
    lines.push(line);
  return lines;
}

/** These parse, so that a script which has them on a branch that it does not take still runs. */
const UNSUPPORTED: Readonly<Record<string, string>> = {
  fork: '',
  wait: '',
  waitpid: '$$',
  kill: '@',
  pipe: 'FF',
  flock: '*$',
  fcntl: '*$$',
  ioctl: '*$$',
  link: '$$',
  chown: '@',
  socket: 'F$$$',
};

export const ioBuiltins: Builtins = {
  ...handleBuiltins,
  ...fileBuiltins,
  system: { params: '@', run: system },
  exec: { params: '@', run: exec },
  readpipe: { params: '_', contextual: true, run: readpipe },
  ...Object.fromEntries(
    Object.entries(UNSUPPORTED).map(([name, params]) => [
      name,
      { params, run: (perl: Interpreter) => perl.unsupported(`the function ${name}`) },
    ]),
  ),
};
