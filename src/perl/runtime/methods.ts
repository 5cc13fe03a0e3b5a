// Finding the sub behind a method call or a missing name, and assigning to globs.

import { didYouMean } from '../../diagnostics/nearest';
import type { Interpreter } from '../interpreter';
import { isPlain, isReference, str } from './convert';
import { fail, PerlError } from './errors';
import { type Package, qualify } from './package';
import { clearGlob, subOf } from './references';
import {
  Code,
  Glob,
  GlobValue,
  globValue,
  magicScalar,
  PerlArray,
  PerlHash,
  RegexValue,
  type Result,
  Scalar,
  type SubBody,
  type Value,
  type Want,
} from './values';

function splitName(name: string): [inPackage: string, short: string] {
  const split = name.lastIndexOf('::');
  return [name.slice(0, split), name.slice(split + 2)];
}

function prepareAutoload(perl: Interpreter, handler: Code, wanted: string): void {
  handler.autoloading ??= perl.glob(`${splitName(handler.name)[0]}::AUTOLOAD`);
  handler.autoloading.scalar.value = wanted;
}

/** What to run for a sub that has no body. */
export function autoloaded(perl: Interpreter, code: Code): SubBody {
  const definedSince = perl.glob(code.name).code?.body;
  if (definedSince) return definedSince;
  const [inPackage, short] = splitName(code.name);
  const { symbols } = perl.package(inPackage);
  const handler = symbols.get('AUTOLOAD')?.code;
  if (!handler?.body) {
    const error = new PerlError(`Undefined subroutine &${code.name} called`);
    error.code = 'perl-undefined-sub';
    error.fix = () =>
      didYouMean(
        short,
        [...symbols.keys()].filter((name) => symbols.get(name)?.code?.body),
      );
    throw error;
  }
  prepareAutoload(perl, handler, code.name);
  return (args, want) => perl.call(handler, args, want);
}

/** The callee for a name that has no sub. Unless AUTOLOAD takes it, the error will point at the call. */
export function missingSub(perl: Interpreter, glob: Glob, at: number): Code {
  if (!perl.package(splitName(glob.name)[0]).symbols.get('AUTOLOAD')?.code) perl.at = at;
  return subOf(glob);
}

function handleClass(perl: Interpreter): Package {
  perl.require('IO/File.pm');
  return perl.package('IO::File');
}

function classOf(perl: Interpreter, invocant: Value, method: string): Package {
  if (!isPlain(invocant)) {
    if (invocant.blessed) return invocant.blessed;
    if (invocant instanceof Glob || invocant instanceof GlobValue) return handleClass(perl);
    if (invocant instanceof RegexValue) return perl.package('Regexp');
    fail(`Can't call method "${method}" on unblessed reference`);
  }
  if (invocant === undefined) fail(`Can't call method "${method}" on an undefined value`);
  if (invocant === '') fail(`Can't call method "${method}" without a package or object reference`);
  return perl.package(str(invocant));
}

export function resolveMethod(perl: Interpreter, invocant: Value, name: string): Code {
  const own = classOf(perl, invocant, name);
  return own.findMethod(name) ?? furtherMethod(perl, invocant, own, name);
}

/** For a name that the invocant's class does not simply have or inherit. */
function furtherMethod(perl: Interpreter, invocant: Value, own: Package, name: string): Code {
  const isQualified = name.includes('::');
  const prefix = isQualified ? splitName(name)[0] : own.name;
  const method = isQualified ? splitName(name)[1] : name;
  const isSuper = prefix === 'SUPER';
  const start = isQualified ? perl.package(isSuper ? perl.callerPackage() : prefix) : own;
  const find = (wanted: string): Code | undefined =>
    isSuper ? start.findInheritedMethod(wanted) : start.findMethod(wanted);
  const found = (isQualified ? find(method) : undefined) ?? perl.package('UNIVERSAL').findMethod(method);
  if (found) return found;
  if (method === 'import' || method === 'unimport') return perl.nativeSub(() => []);
  const handler = find('AUTOLOAD');
  if (handler) {
    prepareAutoload(perl, handler, start.glob(method).name);
    return handler;
  }
  if (typeof invocant === 'string') {
    const handle = perl.glob(qualify(invocant, perl.callerPackage()));
    if (handle.io) return perl.nativeSub((args, want) => perl.callMethod(handle, name, args.slice(1), want));
  }
  const hint =
    start.symbols.size > 1 || typeof invocant === 'object' ? '' : ` (perhaps you forgot to load "${prefix}"?)`;
  return fail(`Can't locate object method "${method}" via package "${start.name}"${hint}`);
}

/** `args[0]` is the invocant. `method` is a name or a code reference. */
export function callMethod(perl: Interpreter, args: Scalar[], method: Value, want: Want): Result {
  const code = method instanceof Code ? method : resolveMethod(perl, args[0]?.value, str(method));
  return perl.call(code, new PerlArray(args), want);
}

export function assignGlob(perl: Interpreter, glob: Glob, value: Value): void {
  let sigils: string;
  if (value instanceof Code && value.site && glob.name.endsWith('::DESTROY')) perl.unsupported('destructors');
  if (value instanceof Code) [glob.code, sigils] = [value, '&'];
  else if (value instanceof PerlArray) [glob.array, sigils] = [value, '@'];
  else if (value instanceof PerlHash) [glob.hash, sigils] = [value, '%'];
  else if (value instanceof Scalar) [glob.scalar, sigils] = [value, '$'];
  else if (value === undefined) return;
  else {
    let other: Glob;
    if (value instanceof Glob) other = value;
    else if (value instanceof GlobValue) other = value.glob;
    else if (isReference(value)) fail('Not a GLOB reference');
    else other = perl.glob(qualify(str(value).replace(/^\*/, ''), perl.callerPackage()));
    const { scalar, array, hash, code, io } = other;
    const aliasOf = other.aliasOf ?? globValue(other);
    if (aliasOf.glob !== glob) {
      clearGlob(perl, glob);
      Object.assign(glob, { scalar, array, hash, code, io, aliasOf });
    }
    sigils = '$@%&';
  }
  if (sigils.length === 1 && glob.aliasOf && !glob.aliasOf.glob.aliasOf) assignGlob(perl, glob.aliasOf.glob, value);
  for (const sigil of sigils) if (!glob.imported.includes(sigil)) glob.imported += sigil;
}

/** `*glob = value` as an expression. */
export function assignToGlob(perl: Interpreter, value: Value, glob: Glob): Scalar {
  assignGlob(perl, glob, value);
  return new Scalar(globValue(glob));
}

/** A glob among the targets of a list assignment. */
export function globTarget(perl: Interpreter, glob: Glob): Scalar {
  return magicScalar(
    () => globValue(glob),
    (value) => assignGlob(perl, glob, value),
  );
}
