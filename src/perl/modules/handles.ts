// File handles as objects: IO::Handle, IO::File and FileHandle, over the builtin functions.

import type { Interpreter, NativeSub } from '../interpreter';
import { ioBuiltins } from '../io/builtins';
import { asList } from '../runtime/containers';
import { bool, str, truthy } from '../runtime/convert';
import { Code, Glob, LIST, type Result, SCALAR, type Scalar, type Value, type Want } from '../runtime/values';
import { classOf, defineModule, inherit } from './define';

const SAME_AS_BUILTIN = 'print printf say close eof fileno getc binmode seek tell stat syswrite';
const STDIO_MODES: Readonly<Record<string, string>> = { r: '<', w: '>', a: '>>', 'r+': '+<', 'w+': '+>', 'a+': '+>>' };

/** Calls a file function as Perl code would. Where it writes to a variable, the argument is that Scalar. */
export function callIo(perl: Interpreter, name: string, args: Value[], want: Want = SCALAR): Result {
  const { params, contextual, run } = ioBuiltins[name];
  const restAt = params.replace(';', '').indexOf('@');
  const shaped = restAt < 0 ? args : [...args.slice(0, restAt), args.slice(restAt)];
  return run(perl, ...((contextual ? [want, ...shaped] : shaped) as never[]));
}

export function readAll(perl: Interpreter, handle: Value): string {
  return asList(callIo(perl, 'readline', [handle], LIST))
    .map(str)
    .join('');
}

export function newHandle(): Glob {
  return new Glob('Symbol::GEN');
}

export function installIoHandle(perl: Interpreter): void {
  const flush = (handle: Value): boolean => perl.io.succeeds(() => perl.io.handleOf(handle)?.channel?.flush());
  const autoflush = (handle: Value, setting: Value): Value => {
    const file = perl.io.handleIn(perl.io.globOf(handle) ?? newHandle());
    const before = file.autoflush;
    file.autoflush = truthy(setting);
    flush(handle);
    return Number(before);
  };
  const methods: Record<string, NativeSub> = {
    new: ([like]) => perl.bless(newHandle(), classOf(like)),
    getline: ([handle]) => perl.io.readLine(handle),
    getlines: ([handle]) => callIo(perl, 'readline', [handle], LIST),
    opened: ([handle]) => bool(perl.io.handleOf(handle)?.channel !== undefined),
    autoflush: ([handle, setting = 1]) => autoflush(handle, setting),
    flush: ([handle]) => (flush(handle) ? '0 but true' : undefined),
  };
  for (const name of SAME_AS_BUILTIN.split(' ')) methods[name] = (args, want) => callIo(perl, name, args, want);
  defineModule(perl, 'IO::Handle', { version: '1.48', methods });
  perl.glob('IO::Handle::read').code = new Code((args) => {
    const [handle, , ...amounts] = args.values();
    return callIo(perl, 'read', [handle, args.items[1] as Scalar, ...amounts]);
  }, 'IO::Handle::read');
}

export function installIoFile(perl: Interpreter): void {
  const open = ([handle, path, mode]: Value[]): Value => {
    const how = Object.hasOwn(STDIO_MODES, str(mode)) ? STDIO_MODES[str(mode)] : mode;
    return callIo(perl, 'open', mode === undefined ? [handle, path] : [handle, how, path]) as Value;
  };
  const create: NativeSub = ([like, ...args]) => {
    const handle = perl.bless(newHandle(), classOf(like));
    return args.length === 0 || truthy(open([handle, ...args])) ? handle : undefined;
  };
  defineModule(perl, 'IO::File', { version: '1.48', methods: { new: create, open } });
  inherit(perl, 'IO::File', 'IO::Handle');
}

export function installFileHandle(perl: Interpreter): void {
  defineModule(perl, 'FileHandle', { version: '2.03' });
  inherit(perl, 'FileHandle', 'IO::File');
}

export function installSymbol(perl: Interpreter): void {
  defineModule(perl, 'Symbol', {
    version: '1.09',
    defaults: '*',
    functions: { gensym: newHandle },
    prototypes: { '': 'gensym' },
  });
}
