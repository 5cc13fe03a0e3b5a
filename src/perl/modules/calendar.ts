// Dates in the C locale: taking a time apart, strftime and strptime.

import { fail } from '../runtime/errors';
import { epochOfWallClock, type Period, UTC, type Zone } from './time-zone';

export interface Moment {
  readonly epoch: number;
  readonly zone: Zone;
  readonly period: Period;
  /** The wall clock, to be read with the UTC getters. */
  readonly clock: Date;
}

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = 'January February March April May June July August September October November December';
const COMPOSITES: Readonly<Record<string, string>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  n: '\n',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  t: '\t',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

export function momentAt(epoch: number, zone: Zone): Moment {
  const period = zone(epoch);
  return { epoch, zone, period, clock: new Date((epoch + period.offset) * 1000) };
}

/** `fields` are in the order of `localtime`, and may overflow into each other. A negative `summer` leaves that open. */
export function epochOfFields(fields: readonly number[], zone: Zone): number {
  const [second, minute, hour, day, month, year, , , summer = -1] = fields;
  const wall = Date.UTC(year + 1900, month, day, hour, minute, second) / 1000;
  return epochOfWallClock(zone, wall, summer < 0 ? undefined : summer > 0);
}

/** The nine values of `localtime` and `gmtime`. */
export function fieldsOf({ clock, period }: Moment): number[] {
  const year = clock.getUTCFullYear();
  const dayOfYear = Math.floor((clock.getTime() - Date.UTC(year, 0)) / 86_400_000);
  const time = [clock.getUTCSeconds(), clock.getUTCMinutes(), clock.getUTCHours()];
  return [
    ...time,
    clock.getUTCDate(),
    clock.getUTCMonth(),
    year - 1900,
    clock.getUTCDay(),
    dayOfYear,
    Number(period.isSummer),
  ];
}

function expandComposites(format: string): string {
  return format.replace(/%(.)/gs, (whole, letter) => COMPOSITES[letter] ?? whole);
}

export function strftime(format: string, moment: Moment): string {
  if (Number.isNaN(moment.clock.getTime())) fail('strftime: the time is incomplete or out of range');
  const [second, minute, hour, day, month, sinceCentury, weekday, dayOfYear] = fieldsOf(moment);
  const year = sinceCentury + 1900;
  const monthName = MONTHS.split(' ')[month];
  const { offset } = moment.period;
  const minutesEast = Math.floor(Math.abs(offset) / 60);
  const zone =
    (offset < 0 ? '-' : '+') + String(Math.floor(minutesEast / 60) * 100 + (minutesEast % 60)).padStart(4, '0');
  // A week belongs to the year that its Thursday is in.
  const thursday = momentAt(moment.clock.getTime() / 1000 + (4 - (weekday || 7)) * 86_400, UTC);
  const [sinceCenturyOfWeek, , dayOfThursday] = fieldsOf(thursday).slice(5);
  const words: Record<string, string | number> = {
    a: DAYS[weekday].slice(0, 3),
    A: DAYS[weekday],
    b: monthName.slice(0, 3),
    B: monthName,
    G: sinceCenturyOfWeek + 1900,
    p: hour < 12 ? 'AM' : 'PM',
    P: hour < 12 ? 'am' : 'pm',
    s: moment.epoch,
    u: weekday || 7,
    w: weekday,
    Y: year,
    z: zone,
    '%': '%',
  };
  const twoDigits: Record<string, number> = {
    C: Math.floor(year / 100),
    d: day,
    e: day,
    g: (sinceCenturyOfWeek + 1900) % 100,
    H: hour,
    I: hour % 12 || 12,
    j: dayOfYear + 1,
    k: hour,
    l: hour % 12 || 12,
    m: month + 1,
    M: minute,
    S: second,
    U: Math.floor((dayOfYear + 7 - weekday) / 7),
    V: Math.floor(dayOfThursday / 7) + 1,
    W: Math.floor((dayOfYear + 7 - ((weekday + 6) % 7)) / 7),
    y: year % 100,
  };
  return format.replace(/%([-_0^#]*)(\d*)[EO]?(.)/gs, (whole, flags: string, width: string, letter: string) => {
    const composite = COMPOSITES[letter] && strftime(COMPOSITES[letter], moment);
    const value = letter === 'Z' ? moment.period.name : (composite ?? twoDigits[letter] ?? words[letter]);
    if (value === undefined) return whole;
    if (flags.includes('#')) fail("strftime: the flag '#' is not supported");
    const usualWidth = letter === 'j' ? 3 : letter in twoDigits ? 2 : 0;
    const usualPadding = typeof value === 'number' && !'ekls'.includes(letter) ? '0' : '_';
    const padding = flags.replaceAll('^', '').at(-1) ?? usualPadding;
    const text = flags.includes('^') && letter !== 'P' ? String(value).toUpperCase() : String(value);
    return text.padStart(Math.max(Number(width), padding === '-' ? 0 : usualWidth), padding === '0' ? '0' : ' ');
  });
}

/** The place among the fields, the most digits, the range, and what to add. */
const NUMBER_FIELDS: Readonly<Record<string, readonly number[]>> = {
  S: [0, 2, 0, 60, 0],
  M: [1, 2, 0, 59, 0],
  H: [2, 2, 0, 24, 0],
  d: [3, 2, 1, 31, 0],
  e: [3, 2, 1, 31, 0],
  m: [4, 2, 1, 12, -1],
  y: [5, 2, 0, 99, 0],
  Y: [5, 4, 1900, 9999, -1900],
  s: [0, 18, 0, Infinity, 0],
};

/** The time that `text` gives, in UTC, or nothing if it does not fit the format. Text that ends early is complete. */
export function strptime(text: string, format: string): number | undefined {
  const fields = [0, 0, 0, 1, 0, 70];
  let rest = text;
  const take = (pattern: string): RegExpExecArray | null => {
    const found = new RegExp(`^(?:${pattern})`, 'i').exec(rest);
    rest = rest.slice(found?.[0].length);
    return found;
  };
  const takeName = (names: string[]): number => {
    const word = take(names.map((name) => `${name}|${name.slice(0, 3)}`).join('|'))?.[0].toLowerCase();
    return word === undefined ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(word));
  };
  for (const [written, letter] of expandComposites(format).matchAll(/%(.)|./gs)) {
    if (rest === '') break;
    if (letter in NUMBER_FIELDS) {
      const [place, digits, least, most, shift] = NUMBER_FIELDS[letter];
      const value = Number(take(`\\d{1,${digits}}`)?.[0]);
      if (!(value >= least && value <= most)) return undefined;
      fields[place] = value + (letter === 'y' && value < 69 ? 100 : shift);
    } else if (letter === 'b' || letter === 'B') {
      fields[4] = takeName(MONTHS.split(' '));
      if (fields[4] < 0) return undefined;
    } else if (letter === 'a' || letter === 'A') {
      if (takeName(DAYS) < 0) return undefined;
    } else if (letter === 'z') {
      const zone = take('([-+])(\\d\\d):?(\\d\\d)?');
      if (!zone) return undefined;
      fields[1] -= Number(`${zone[1]}1`) * (Number(zone[2]) * 60 + Number(zone[3] ?? 0));
    } else if (letter === 'Z') take('[A-Z]*');
    else if (/\s/.test(written)) take('\\s*');
    else if (rest[0] === (letter === '%' ? '%' : written)) rest = rest.slice(1);
    else return undefined;
  }
  return epochOfFields(fields, UTC);
}
