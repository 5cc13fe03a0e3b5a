// File handles as objects: IO::Handle, IO::File and FileHandle, over the builtin functions.

import type { Interpreter, NativeSub } from '../interpreter';
import { ioBuiltins } from '../io/builtins';
import { asList } from '../runtime/containers';
import { str, truthy } from '../runtime/convert';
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
  const autoflush = (handle: Value, setting: Value): Value => {
    const selected = callIo(perl, 'select', [handle]) as Value;
    const flag = perl.glob('main::|').scalar;
    const before = flag.value;
    flag.value = setting;
    callIo(perl, 'select', [selected]);
    return before;
  };
  const methods: Record<string, NativeSub> = {
    new: ([like]) => perl.bless(newHandle(), classOf(like)),
    getline: ([handle]) => callIo(perl, 'readline', [handle]),
    getlines: ([handle]) => callIo(perl, 'readline', [handle], LIST),
    opened: ([handle]) => (callIo(perl, 'fileno', [handle]) === undefined ? '' : 1),
    autoflush: ([handle, setting = 1]) => autoflush(handle, setting),
    flush: ([handle]) => {
      autoflush(handle, autoflush(handle, 1));
      return '0 but true';
    },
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
