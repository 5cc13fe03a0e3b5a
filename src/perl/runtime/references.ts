// Dereferencing. `symbols` is the package in which a string names a variable; under `use strict` there is none.

import type { Interpreter } from '../interpreter';
import { isPlain, str } from './convert';
import { fail } from './errors';
import { NOT_OVERLOADED, overloadedUnary } from './overload';
import { type Package, qualify } from './package';
import { stashOf } from './stash';
import { Code, detachGlob, Glob, GlobValue, globValue, PerlArray, PerlHash, Scalar, type Value } from './values';

type Symbols = Package | undefined;

function namedGlob(value: Value, symbols: Symbols, kind: string): Glob {
  if (value instanceof GlobValue) return value.glob;
  if (value instanceof Glob) return value;
  if (!isPlain(value)) fail(`Not ${kind} reference`);
  if (value === undefined) fail(`Can't use an undefined value as ${kind} reference`);
  const name = str(value);
  if (!symbols) {
    const shown = name.length > 32 ? `"${name.slice(0, 32)}"...` : `"${name}"`;
    fail(`Can't use string (${shown}) as ${kind} ref while "strict refs" in use`);
  }
  // A control character stands for its letter after a caret: `${"\cW"}` is `$^W`.
  const first = name.charCodeAt(0);
  const spelt = first < 32 ? `^${String.fromCharCode(first + 64)}${name.slice(1)}` : name.replace(/^\*/, '');
  return symbols.perl.glob(qualify(spelt, symbols.name));
}

function throughOverload(operator: string, value: Value): Value {
  const converted = overloadedUnary(operator, value);
  return converted === NOT_OVERLOADED ? value : converted;
}

export function arrayOf(value: Value, symbols: Symbols): PerlArray {
  if (value instanceof PerlArray) return value;
  if (value === undefined && symbols) return new PerlArray();
  const converted = throughOverload('@{}', value);
  return converted instanceof PerlArray ? converted : namedGlob(value, symbols, 'an ARRAY').array;
}

export function hashOf(value: Value, symbols: Symbols): PerlHash {
  if (value instanceof PerlHash) return value;
  if (value === undefined && symbols) return new PerlHash();
  if (symbols && typeof value === 'string' && value.endsWith('::')) return stashOf(symbols, value.slice(0, -2));
  const converted = throughOverload('%{}', value);
  return converted instanceof PerlHash ? converted : namedGlob(value, symbols, 'a HASH').hash;
}

export function scalarOf(value: Value, symbols: Symbols): Scalar {
  if (value instanceof Scalar) return value;
  if (value === undefined && symbols) return new Scalar();
  if (value instanceof Glob) return new Scalar(globValue(value));
  const converted = throughOverload('${}', value);
  return converted instanceof Scalar ? converted : namedGlob(value, symbols, 'a SCALAR').scalar;
}

export function globOf(value: Value, symbols: Symbols): Glob {
  return namedGlob(value instanceof Scalar ? value.value : value, symbols, 'a symbol');
}

export function codeOf(value: Value, symbols: Symbols): Code {
  if (value instanceof Code) return value;
  const converted = throughOverload('&{}', value);
  if (converted instanceof Code) return converted;
  return subOf(namedGlob(value, symbols, isPlain(value) ? 'a subroutine' : 'a CODE'));
}

/** The sub to call for a name. If there is none, calling the result tries AUTOLOAD or says so. */
export function subOf(glob: Glob): Code {
  return glob.code ?? new Code(undefined, glob.name);
}

/** `\&name`, which stays good if the sub is defined later. */
export function referToSub(glob: Glob): Code {
  glob.code ??= new Code(undefined, glob.name);
  return glob.code;
}

/** `\&$value`, where even `use strict` lets a string name the sub. */
export function referToCode(value: Value, symbols: Package): Code {
  return value instanceof Code ? value : referToSub(namedGlob(value, symbols, 'a CODE'));
}

export function existingSub(value: Value, symbols: Package): Code | undefined {
  return value instanceof Code || value === undefined ? value : namedGlob(value, symbols, 'a CODE').code;
}

export function undefineSub(code: Code | undefined): void {
  if (code) code.body = undefined;
}

export function clearGlob(perl: Interpreter, glob: Glob): void {
  perl.io.lifetimes.watch(detachGlob(glob).io);
}

export function vivifyArray(variable: Scalar, symbols: Symbols): PerlArray {
  const value = variable.value;
  if (value !== undefined) return arrayOf(value, symbols);
  const array = new PerlArray();
  variable.value = array;
  return array;
}

export function vivifyHash(variable: Scalar, symbols: Symbols): PerlHash {
  const value = variable.value;
  if (value !== undefined) return hashOf(value, symbols);
  const hash = new PerlHash();
  variable.value = hash;
  return hash;
}

export function vivifyScalar(variable: Scalar, symbols: Symbols): Scalar {
  variable.value ??= new Scalar();
  return scalarOf(variable.value, symbols);
}

/** The handle in a variable given to `open`, which gets a new one if it has none. */
export function vivifyHandle(variable: Scalar, name: string): Value {
  variable.value ??= new Glob(name);
  return variable.value;
}

/** `*name{ARRAY}` and the like. */
export function globSlot(glob: Glob, slot: string): Value {
  // The name of a symbol table ends in the separator, and may lack `main::`.
  const split = glob.name.lastIndexOf('::', glob.name.length - 3);
  switch (slot) {
    case 'SCALAR':
      return glob.scalar;
    case 'ARRAY':
      return glob.array;
    case 'HASH':
      return glob.hash;
    case 'CODE':
      return glob.code;
    case 'GLOB':
      return glob;
    case 'IO':
    case 'FILEHANDLE':
      return glob.io && glob;
    case 'NAME':
      return split < 0 ? glob.name : glob.name.slice(split + 2);
    case 'PACKAGE':
      return split < 0 ? 'main' : glob.name.slice(0, split);
    default:
      return undefined;
  }
}
