// Builtin functions for errors, loading, objects and the call stack.

import type { Interpreter } from '../interpreter';
import { throwJump } from '../runtime/control';
import { bool, int, isReference, str } from '../runtime/convert';
import { ExitSignal, fail } from '../runtime/errors';
import { checkPerlVersion, doFile } from '../runtime/loading';
import { existingSub } from '../runtime/references';
import { join } from '../runtime/strings';
import { type Code, LIST, type PerlArray, type Result, SCALAR, type Value, type Want } from '../runtime/values';
import type { Builtins } from './builtin';

/** What `die` or `warn` says. With no text it passes `$@` on, or says `fallback`. */
function messageOf(perl: Interpreter, parts: Value[], passedOn: string, fallback: string): Value {
  if (parts.length === 1 && isReference(parts[0])) return parts[0];
  const text = join('', parts);
  if (text !== '') return text;
  const last = perl.glob('main::@').scalar.value;
  if (isReference(last)) return last;
  return str(last) === '' ? fallback : `${str(last)}\t...${passedOn}`;
}

function caller(perl: Interpreter, want: Want, level?: Value): Result {
  let { frame } = perl;
  for (let up = int(level); up > 0 && frame; up--) frame = frame.parent;
  if (!frame) return want === LIST ? [] : undefined;
  const inPackage = frame.file.packageAt(frame.at);
  if (want !== LIST) return inPackage;
  const { file, line } = frame.file.placeAt(frame.at);
  if (level === undefined) return [inPackage, file, line];
  const context = frame.want === LIST ? 1 : frame.want === SCALAR ? '' : undefined;
  return [inPackage, file, line, frame.name, frame.name === '(eval)' ? 0 : 1, context];
}

/** `goto &sub`: the call takes the place of the running one on the stack. */
function tailCall(perl: Interpreter, want: Want, code: Code, args: PerlArray): Result {
  const { frame } = perl;
  if (!frame) fail("Can't goto subroutine outside a subroutine");
  perl.frame = frame.parent;
  perl.file = frame.file;
  perl.at = frame.at;
  return perl.call(code, args, want);
}

function checkSignature(_perl: Interpreter, name: string, given: number, least: number, most: number): undefined {
  if (given >= least && given <= most) return;
  const [amount, bound, expected] = given < least ? ['few', 'at least ', least] : ['many', 'at most ', most];
  fail(
    `Too ${amount} arguments for subroutine '${name}' (got ${given}; expected ${least === most ? '' : bound}${expected})`,
  );
}

/** A name with a blank is one that only the parser can call. */
export const controlBuiltins: Builtins = {
  die: { params: '@', run: (perl, parts: Value[]) => perl.die(messageOf(perl, parts, 'propagated', 'Died')) },
  warn: {
    params: '@',
    run: (perl, parts: Value[]) => {
      perl.warn(messageOf(perl, parts, 'caught', "Warning: something's wrong"));
      return 1;
    },
  },
  exit: {
    params: ';$',
    run: (_perl, status: Value) => {
      throw new ExitSignal(int(status) & 0xff);
    },
  },
  require: {
    params: '_',
    run: (perl, wanted: Value) => {
      if (typeof wanted !== 'number' && !/^v?\d[\d._]*$/.test(str(wanted))) return perl.require(str(wanted));
      checkPerlVersion(str(wanted));
      return 1;
    },
  },
  do: { params: '$', contextual: true, run: (perl, want: Want, path: Value) => doFile(perl, str(path), want) },
  goto: { params: '$$', contextual: true, run: tailCall },
  'goto LABEL': { params: '$', run: (_perl, label: Value) => throwJump('goto', str(label)) },
  'isa OPERATOR': {
    params: '$$',
    run: (_perl, object: Value, type: Value) =>
      bool(isReference(object) && (object.blessed?.inherits(str(type)) ?? false)),
  },
  'check SIGNATURE': { params: '$$$$', run: checkSignature },
  caller: { params: ';$', contextual: true, run: caller },
  bless: {
    params: '$;$',
    run: (perl, object: Value, className?: Value) => {
      if (!isReference(object)) fail("Can't bless non-reference value");
      if (isReference(className) && !className.blessed?.findOverload('""')) fail('Attempt to bless into a reference');
      return perl.bless(object, className === undefined ? perl.callerPackage() : str(className) || 'main');
    },
  },
  prototype: {
    params: '_',
    run: (perl, sub: Value) => {
      if (typeof sub === 'string' && /^CORE::\w+$/.test(sub)) perl.unsupported('the prototype of a builtin');
      return existingSub(sub, perl.package(perl.callerPackage()))?.prototype;
    },
  },
};
