// Carp: errors that blame the caller.

import type { Place } from '../../diagnostics/diagnostic';
import type { Frame, Interpreter } from '../interpreter';
import { isReference, str } from '../runtime/convert';
import { stringsOf } from '../runtime/data';
import { PerlError } from '../runtime/errors';
import type { Value } from '../runtime/values';
import { defineModule } from './define';

export function installCarp(perl: Interpreter): void {
  const text = (args: Value[]): string => args.map(str).join('');
  const long = (args: Value[]): string => text(args) + backtrace(perl);
  const short = (args: Value[]): string => {
    const place = blamed(perl);
    return place ? `${text(args)} at ${where(place)}.\n` : long(args);
  };
  const raise = (args: Value[], message: string, place: Place | undefined): never => {
    if (isReference(args[0])) perl.die(args[0]);
    const error = new PerlError(message);
    error.position = place;
    perl.located(error);
    error.reason = text(args);
    throw error;
  };
  defineModule(perl, 'Carp', {
    version: '1.52',
    defaults: 'carp croak confess',
    functions: {
      croak: (args) => raise(args, short(args), blamed(perl)),
      confess: (args) => raise(args, long(args), undefined),
      carp: (args) => void perl.warn(short(args)),
      cluck: (args) => void perl.warn(long(args)),
      shortmess: short,
      longmess: long,
    },
  });
}

function where(place: Place): string {
  return `${place.file} line ${place.line}`;
}

function backtrace(perl: Interpreter): string {
  let trace = ` at ${where(perl.place())}.\n`;
  for (let frame = perl.frame; frame; frame = frame.parent) {
    if (frame.file.source.text === '') continue;
    const call = frame.name === '(eval)' ? 'eval {...}' : `${frame.name}()`;
    trace += `\t${call} called at ${where(frame.file.placeAt(frame.at))}\n`;
  }
  return trace;
}

/** The first call between two packages of which neither trusts the other. */
function blamed(perl: Interpreter): Place | undefined {
  const trusts = (one: string, other: string): boolean =>
    perl.package(one).inherits(other) || stringsOf(perl.package(one).glob('CARP_NOT').array).includes(other);
  let called = perl.callerPackage();
  for (let frame: Frame | undefined = perl.frame; frame && frame.file.source.text !== ''; frame = frame.parent) {
    const caller = frame.file.packageAt(frame.at);
    if (!trusts(called, caller) && !trusts(caller, called)) return frame.file.placeAt(frame.at);
    called = caller;
  }
  return undefined;
}
