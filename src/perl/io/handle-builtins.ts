// The functions that act on handles.

import { sleep } from '../../host/files/native';
import type { Builtins } from '../builtins/builtin';
import { sprintf } from '../format/sprintf';
import type { Interpreter, NativeSub } from '../interpreter';
import { bool, float, int, isPlain, str, truthy } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { checkStringLength } from '../runtime/limits';
import { Glob, LIST, type Result, Scalar, type Value, type Want } from '../runtime/values';
import type { Channel } from './channels';
import { isWide } from './encodings';
import { applyLayers, fileChannel, openHandle, openWithFlags, READ } from './open';

function globToOpen({ io }: Interpreter, target: Value): Glob {
  return (
    io.globOf(target) ??
    fail(`Can't use ${target === undefined ? 'an undefined value' : 'that'} as filehandle reference`)
  );
}

function channelOf({ io }: Interpreter, target: Value): Channel | undefined {
  return io.handleOf(target)?.channel ?? io.errno('EBADF');
}

function open(perl: Interpreter, target: Value, ...[mode, rest = []]: [Value?, Value[]?]): Value {
  const glob = globToOpen(perl, target);
  if (!openHandle(perl, glob, mode ?? glob.scalar.value, rest)) return undefined;
  return glob.io?.channel?.isPipe ? absentProcessId(perl) : 1;
}

/** A piped command runs only when the pipe is used, so it has no process: this is true and above 0, and no more. */
function absentProcessId(perl: Interpreter): Value {
  const id = perl.bless(new Scalar(), 'Process::Id');
  const refuse = (): never => perl.unsupported('a command that runs beside the script');
  const order: NativeSub = ([, other, swapped]) => (float(other) > 1 ? refuse() : truthy(swapped) ? -1 : 1);
  const operators: Record<string, NativeSub> = { bool: () => 1, '""': refuse, '<=>': order };
  for (const [operator, run] of Object.entries(operators)) id.blessed?.overloads.set(operator, perl.nativeSub(run));
  return id;
}

function sysopen(perl: Interpreter, target: Value, name: Value, flags: Value, mode: Value): Value {
  const permissions = mode === undefined ? undefined : int(mode);
  return openWithFlags(perl, globToOpen(perl, target), str(name), int(flags), permissions) ? 1 : undefined;
}

function close({ io }: Interpreter, target: Value = io.selected): Value {
  const handle = io.handleOf(target);
  if (handle) {
    handle.line = 0;
    // In `close shift @pipes`, no variable holds it.
    io.lifetimes.forget(handle);
  }
  io.lifetimes.beforeEffect();
  return bool(io.close(handle));
}

function readline(perl: Interpreter, want: Want, source: Value = perl.glob('main::ARGV')): Result {
  const { io } = perl;
  if (want !== LIST) return io.readLine(source);
  const lines: Value[] = [];
  for (let line = io.readLine(source); line !== undefined; line = io.readLine(source))
    if (line !== '') lines.push(line);
  return lines;
}

function eof({ io }: Interpreter, ...target: Value[]): Value {
  const handle = target.length > 0 ? io.handleOf(target[0]) : io.lastUsed();
  if (handle) io.lastHandle = handle;
  return bool(handle?.atEnd() ?? true);
}

function read(perl: Interpreter, source: Value, buffer: Scalar, length: Value, offset: Value): Value {
  const handle = perl.io.handleOf(source);
  if (!handle?.channel?.readable) return perl.io.errno('EBADF');
  if (int(length) < 0) fail('Negative length');
  const old = str(buffer.value);
  const at = int(offset) < 0 ? old.length + int(offset) : int(offset);
  if (at < 0) fail('Offset outside string');
  checkStringLength(at);
  const bytes = handle.read(int(length));
  buffer.value = old.slice(0, at).padEnd(at, '\0') + bytes;
  return bytes.length;
}

function syswrite(perl: Interpreter, target: Value, data: Value, length: Value, offset: Value): Value {
  const bytes = str(data)
    .slice(int(offset))
    .slice(0, length === undefined ? undefined : int(length));
  if (perl.io.handleOf(target)?.encoding) fail("syswrite() isn't allowed on :utf8 handles");
  if (isWide(bytes)) fail('Wide character in syswrite');
  const written =
    unlayered(perl, target, () => perl.io.write(target, bytes)) &&
    perl.io.succeeds(() => channelOf(perl, target)?.flush());
  return written ? bytes.length : undefined;
}

/** `sysread` and `syswrite` go past the `:crlf` layer. */
function unlayered<T>({ io }: Interpreter, target: Value, transfer: () => T): T {
  const handle = io.handleOf(target);
  if (!handle?.crlf) return transfer();
  handle.crlf = false;
  try {
    return transfer();
  } finally {
    handle.crlf = true;
  }
}

function sysread(perl: Interpreter, source: Value, buffer: Scalar, length: Value, offset: Value): Value {
  return unlayered(perl, source, () => read(perl, source, buffer, length, offset));
}

function seek(perl: Interpreter, target: Value, offset: Value, whence: Value): Value {
  const channel = channelOf(perl, target);
  if (!channel) return '';
  if (!channel.seekable) return perl.io.errno('ESPIPE') ?? '';
  channel.hasMetEnd = false;
  channel.catchUp();
  const position = [0, channel.position, channel.content().length][int(whence)] + int(offset);
  if (!(position >= 0)) return perl.io.errno('EINVAL') ?? '';
  checkStringLength(position);
  channel.position = position;
  return 1;
}

function tell({ io }: Interpreter, ...target: Value[]): Value {
  return (target.length > 0 ? io.handleOf(target[0]) : io.lastUsed())?.channel?.position ?? -1;
}

function truncate(perl: Interpreter, target: Value, length: Value): Value {
  const { io } = perl;
  checkStringLength(int(length));
  const channel = isPlain(target)
    ? io.attempt(() => fileChannel(perl, io.path(target), { ...READ, write: true }))
    : channelOf(perl, target);
  if (!channel) return undefined;
  if (!channel.writable || int(length) < 0) return io.errno('EINVAL');
  channel.users++;
  channel.truncate(int(length));
  return io.release(channel) ? 1 : undefined;
}

function binmode(perl: Interpreter, target: Value, layers: Value = ':raw'): Value {
  const handle = perl.io.handleOf(target);
  if (!handle?.channel) return perl.io.errno('EBADF');
  applyLayers(perl, handle, str(layers));
  return 1;
}

function select(perl: Interpreter, ...args: Value[]): Value {
  const { io } = perl;
  if (args.length === 4) {
    if (args.slice(0, 3).some((bits) => bits !== undefined)) perl.unsupported('select on descriptors');
    sleep(float(args[3]) * 1000);
    return 0;
  }
  const previous = io.selected;
  if (args.length > 0) io.selected = io.globOf(args[0]) ?? new Glob('main::');
  return perl.hasName(previous) ? previous.name : previous;
}

function printed(succeeded: boolean): Value {
  return succeeded ? 1 : undefined;
}

export const handleBuiltins: Builtins = {
  open: { params: 'F;$@', run: open },
  sysopen: { params: 'F$$;$', run: sysopen },
  close: { params: ';*', run: close },
  binmode: { params: '*;$', run: binmode },
  select: { params: ';*$$$', run: select },
  readline: { params: ';*', contextual: true, run: readline },
  '<<>>': {
    params: '',
    contextual: true,
    run: (perl: Interpreter, want: Want) => perl.io.argumentFiles.withPlainNames(() => readline(perl, want)),
  },
  eof: { params: ';*', run: eof },
  /** With empty parentheses, `eof` speaks of all of `<>`. */
  'eof()': { params: '', run: ({ io }: Interpreter) => bool(!io.argumentFiles.advance()) },
  read: { params: '*L$;$', run: read },
  sysread: { params: '*L$;$', run: sysread },
  syswrite: { params: '*$;$$', run: syswrite },
  seek: { params: '*$$', run: seek },
  tell: { params: ';*', run: tell },
  truncate: { params: '*$', run: truncate },
  print: { params: '*@', run: ({ io }: Interpreter, to: Value, values: Value[]) => printed(io.print(to, values)) },
  say: { params: '*@', run: ({ io }: Interpreter, to: Value, values: Value[]) => printed(io.print(to, values, '\n')) },
  printf: {
    params: '*@',
    run: ({ io }: Interpreter, to: Value, values: Value[]) =>
      printed(io.write(to, sprintf(str(values[0]), values.slice(1)))),
  },
  getc: {
    params: ';*',
    run: (perl: Interpreter, source: Value = perl.glob('main::STDIN')) =>
      (channelOf(perl, source) && perl.io.handleOf(source)?.read(1)) || undefined,
  },
  fileno: {
    params: '*',
    run: (perl: Interpreter, target: Value) => channelOf(perl, target) && perl.io.handleOf(target)?.descriptor,
  },
};
