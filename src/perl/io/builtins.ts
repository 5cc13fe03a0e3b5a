// Every builtin function that reaches files, folders or processes.

import { lastName } from '../../host/conventions/paths';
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
import { applyLayers } from './open';
import { dieOfSignal, kill } from './signals';

export { fileTest } from './file-tests';

function commandOf(words: readonly Value[]): Command {
  return words.length === 1 ? str(words[0]) : words.map(str);
}

/** `system { PROGRAM } NAME, ARGS`, which never uses a shell. */
function namedCommand(perl: Interpreter, program: Value, [name, ...args]: readonly Value[]): Command {
  if (lastName(str(name)) !== lastName(str(program))) perl.unsupported('starting a program under another name');
  return [program, ...args].map(str);
}

function system(perl: Interpreter, command: Command): Value {
  const status = runCommand(perl, command);
  perl.io.setChildStatus(status);
  return status;
}

/** Runs the command, and then leaves as if this Perl had been replaced by it. */
function exec(perl: Interpreter, command: Command): Value {
  const status = runCommand(perl, command);
  if (status === -1) return 0;
  perl.endBlocks.length = 0;
  if (status & 0x7f) dieOfSignal(perl, status & 0x7f);
  throw new ExitSignal(status >> 8);
}

function readpipe(perl: Interpreter, want: Want, command: Value): Result {
  const { status, output } = captureCommand(perl, str(command));
  perl.io.setChildStatus(status);
  const handle = new FileHandle('');
  handle.channel = new InputChannel(() => output);
  handle.crlf = perl.io.isTextMode;
  applyLayers(perl, handle, perl.io.defaultLayers.get(perl.file)?.input ?? '');
  if (want !== LIST) return status === -1 ? undefined : (handle.readRecord(undefined) ?? '');
  const separator = perl.io.recordSeparator.scalar.value;
  const lines: Value[] = [];
  for (let line = handle.readRecord(separator); line !== undefined; line = handle.readRecord(separator))
    lines.push(line);
  return lines;
}

/** By their parameters. These parse, so that a script which has them on a branch that it does not take still runs. */
const UNSUPPORTED: Readonly<Record<string, string>> = {
  '': `fork wait times getlogin getppid getpwent getgrent gethostent getnetent getprotoent getservent setpwent setgrent
    endpwent endgrent endhostent endnetent endprotoent endservent`,
  _: `alarm chroot getpwnam getpwuid getgrnam getgrgid gethostbyname getnetbyname getprotobyname getpgrp reset sethostent
    setnetent setprotoent setservent`,
  '*': 'getpeername getsockname telldir',
  '*$': 'flock seekdir shutdown',
  '*$$': 'fcntl ioctl sysseek getsockopt',
  '*@': 'send recv setsockopt',
  $$: 'waitpid link',
  '@': `chown crypt dbmclose setpgrp getpriority setpriority gethostbyaddr getnetbyaddr getprotobynumber
    getservbyname getservbyport msgctl msgget msgrcv msgsnd semctl semget semop shmctl shmget shmread shmwrite`,
  FF: 'pipe',
  F$$$: 'socket',
};

export const ioBuiltins: Builtins = {
  ...handleBuiltins,
  ...fileBuiltins,
  system: { params: '@', run: (perl, words: Value[]) => system(perl, commandOf(words)) },
  exec: { params: '@', run: (perl, words: Value[]) => exec(perl, commandOf(words)) },
  'system PROGRAM': {
    params: '$@',
    run: (perl, file: Value, words: Value[]) => system(perl, namedCommand(perl, file, words)),
  },
  'exec PROGRAM': {
    params: '$@',
    run: (perl, file: Value, words: Value[]) => exec(perl, namedCommand(perl, file, words)),
  },
  kill: { params: '@', run: kill },
  readpipe: { params: '_', contextual: true, run: readpipe },
  ...Object.fromEntries(
    Object.entries(UNSUPPORTED).flatMap(([params, names]) =>
      names
        .split(/\s+/)
        .map((name) => [name, { params, run: (perl: Interpreter) => perl.unsupported(`the function ${name}`) }]),
    ),
  ),
};
