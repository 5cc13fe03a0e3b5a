// Time::Piece and Time::Local.

import { now as clock } from '../builtins/time';
import type { Interpreter, NativeSub } from '../interpreter';
import { float, int, str, truthy } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { LIST, Scalar, type Value } from '../runtime/values';
import { epochOfFields, fieldsOf, type Moment, momentAt, strftime, strptime } from './calendar';
import { defineModule } from './define';
import { localZone, UTC, type Zone, zoneOf } from './time-zone';

const CLASS = 'Time::Piece';
/** The methods that give one of `localtime`'s fields: its place, and what to add. */
const FIELD_METHODS: Readonly<Record<string, readonly [number, number]>> = {
  'sec second': [0, 0],
  'min minute': [1, 0],
  hour: [2, 0],
  'mday day_of_month': [3, 0],
  mon: [4, 1],
  _mon: [4, 0],
  year: [5, 1900],
  _year: [5, 0],
  wday: [6, 1],
  '_wday day_of_week': [6, 0],
  'yday day_of_year': [7, 0],
  isdst: [8, 0],
};
/** The methods that give a format; `_` stands for the separator that some take. */
const FORMAT_METHODS: Readonly<Record<string, readonly [string, string?]>> = {
  'ymd date': ['%Y_%m_%d', '-'],
  mdy: ['%m_%d_%Y', '-'],
  dmy: ['%d_%m_%Y', '-'],
  'hms time': ['%H_%M_%S', ':'],
  datetime: ['%FT%T'],
  cdate: ['%c'],
  yy: ['%y'],
  'monname month': ['%b'],
  fullmonth: ['%B'],
  'wdayname day': ['%a'],
  fullday: ['%A'],
};

class Piece extends Scalar {
  constructor(readonly moment: Moment) {
    super();
  }
}

function epochOf(value: Value): number {
  return value instanceof Piece ? value.moment.epoch : float(value);
}

export function installTimePiece(perl: Interpreter): void {
  const make = (epoch: number, zone: Zone): Value => perl.bless(new Piece(momentAt(epoch, zone)), CLASS);
  const momentOf = (self: Value): Moment => (self instanceof Piece ? self.moment : fail(`Not a ${CLASS} object`));
  const now =
    (isLocal: boolean): NativeSub =>
    (args, want) => {
      const given = args[0] === CLASS ? args[1] : args[0];
      const epoch = Math.floor(given === undefined ? clock(perl) : epochOf(given));
      const zone = zoneOf(perl, isLocal);
      return want === LIST ? fieldsOf(momentAt(epoch, zone)) : make(epoch, zone);
    };
  const methods: Record<string, NativeSub> = {
    new: ([, time]) => make(Math.floor(time === undefined ? clock(perl) : epochOf(time)), localZone(perl)),
    epoch: ([self]) => momentOf(self).epoch,
    tzoffset: ([self]) => momentOf(self).period.offset,
    strftime: ([self, format]) => strftime(str(format ?? '%a, %d %b %Y %H:%M:%S %Z'), momentOf(self)),
    strptime: ([, text, format]) => make(strptime(str(text), str(format)) ?? fail('Error parsing time'), UTC),
  };
  for (const [names, [place, shift]] of Object.entries(FIELD_METHODS)) {
    for (const name of names.split(' ')) methods[name] = ([self]) => fieldsOf(momentOf(self))[place] + shift;
  }
  for (const [names, [format, usual]] of Object.entries(FORMAT_METHODS)) {
    const write: NativeSub = ([self, separator]) =>
      strftime(format, momentOf(self))
        .split('_')
        .join(str(separator ?? usual));
    for (const name of names.split(' ')) methods[name] = write;
  }
  defineModule(perl, CLASS, {
    version: '1.3401',
    defaults: '*',
    functions: { localtime: now(true), gmtime: now(false) },
    methods,
  });
  const operators: Record<string, NativeSub> = {
    '""': ([self]) => strftime('%c', momentOf(self)),
    '<=>': ([self, other, swapped]) => Math.sign(epochOf(self) - epochOf(other)) * (truthy(swapped) ? -1 : 1) + 0,
    '+': ([self, seconds]) => make(epochOf(self) + int(seconds), momentOf(self).zone),
    '-': ([self, other]) =>
      other instanceof Piece ? epochOf(self) - epochOf(other) : make(epochOf(self) - int(other), momentOf(self).zone),
  };
  for (const [operator, run] of Object.entries(operators))
    perl.package(CLASS).overloads.set(operator, perl.nativeSub(run));
}

/** Scripts tell a date that does not exist by this failure. */
function checkRanges([second, minute, hour, day, month, year]: readonly number[]): void {
  const ranges = [
    ['Month', month, 0, 11],
    ['Day', day, 1, new Date(Date.UTC(year + 1900, month + 1, 0)).getUTCDate()],
    ['Hour', hour, 0, 23],
    ['Minute', minute, 0, 59],
    ['Second', second, 0, 59],
  ] as const;
  for (const [name, value, least, most] of ranges)
    if (value < least || value > most) fail(`${name} '${value}' out of range ${least}..${most}`);
}

export function installTimeLocal(perl: Interpreter): void {
  const convert =
    (isLocal: boolean): NativeSub =>
    (args) => {
      const fields = args.slice(0, 6).map(int);
      const thisYear = new Date().getFullYear() - 1900;
      // A year of two digits is the one within half a century of this.
      if (fields[5] >= 1000) fields[5] -= 1900;
      else if (fields[5] >= 0 && fields[5] < 100) fields[5] += Math.floor((thisYear + 50 - fields[5]) / 100) * 100;
      checkRanges(fields);
      return epochOfFields(fields, zoneOf(perl, isLocal));
    };
  defineModule(perl, 'Time::Local', {
    version: '1.30',
    defaults: '*',
    functions: { timelocal: convert(true), timegm: convert(false) },
  });
}
