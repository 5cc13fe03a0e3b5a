// The time zone that `$ENV{TZ}` names, read as the C library reads it: a zone file (RFC 8536), or else a POSIX rule.

import { OWN_ZONE, readZoneFile } from '../../host/time-zones';
import type { Interpreter } from '../interpreter';
import { str } from '../runtime/convert';

export interface Period {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly isSummer: boolean;
  readonly name: string;
}

export type Zone = (epoch: number) => Period;

export const UTC: Zone = () => ({ offset: 0, isSummer: false, name: 'UTC' });

const HOUR = 3600;
const DAY = 86_400;
const NAME = '([A-Za-z]{3,}|<[A-Za-z\\d+-]{3,}>)';
const TIME = '([-+]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.[1-5]\\.[0-6])(?:/${TIME})?`;
const RULE = `^${NAME}${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?$`;

const systemZones = new Map<string, Zone | undefined>();

/** The zone of `localtime` and its like, or else of `gmtime`. */
export function zoneOf(perl: Interpreter, isLocal: boolean): Zone {
  return isLocal ? localZone(perl) : UTC;
}

export function localZone(perl: Interpreter): Zone {
  const setting = perl.glob('main::ENV').hash.get('TZ');
  if (setting === undefined) return systemZone(perl, OWN_ZONE) ?? runtimeZone;
  const name = str(setting).replace(/^:/, '');
  const refuse = (): never => perl.unsupported(`the time zone TZ=${str(setting)}`);
  // Windows has no zone files, and takes only the shortest rules.
  if (perl.host.conventions.os === 'windows') {
    if (/^[A-Za-z]{3}(?:[-+]?[\d:]+(?:[A-Za-z]{3})?)?$/.test(name)) return ruleZone(name) ?? namedUtc(name);
    return name === '' || setting === process.env.TZ ? runtimeZone : refuse();
  }
  if (name === '') return UTC;
  const folder = name.startsWith('/') ? '' : perl.glob('main::ENV').hash.get('TZDIR');
  const isOwn = folder === undefined || name === OWN_ZONE;
  const zone = isOwn ? systemZone(perl, name) : fileZone(perl, otherFile(perl, str(folder), name));
  // A name that means nothing is UTC. What the C library makes of half a rule varies.
  return zone ?? ruleZone(name) ?? (new RegExp(`^${NAME}[-+]?\\d`).test(name) ? refuse() : namedUtc(name));
}

function otherFile({ host, io }: Interpreter, folder: string, name: string): string | undefined {
  const path = io.path(folder === '' ? name : `${folder}/${name}`);
  return host.kind(path) === 'file' ? io.attempt(() => host.read(path)) : undefined;
}

function namedUtc(setting: string): Zone {
  const name = /^[A-Za-z]{3,}/.exec(setting)?.[0] ?? '';
  return () => ({ offset: 0, isSummer: false, name });
}

function systemZone(perl: Interpreter, name: string): Zone | undefined {
  if (!systemZones.has(name)) systemZones.set(name, fileZone(perl, readZoneFile(name)));
  return systemZones.get(name);
}

/** The zone that this process started in, on a machine that has no file for it. */
function runtimeZone(epoch: number): Period {
  const offsetAt = (date: Date): number => 0 - date.getTimezoneOffset() * 60;
  const date = new Date(epoch * 1000);
  const standard = Math.min(...[0, 6].map((month) => offsetAt(new Date(date.getFullYear(), month))));
  return {
    offset: offsetAt(date),
    isSummer: offsetAt(date) > standard,
    get name(): string {
      const parts = new Intl.DateTimeFormat('en-US', { timeZoneName: 'short' }).formatToParts(date);
      return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
    },
  };
}

function fileZone(perl: Interpreter, file: string | undefined): Zone | undefined {
  if (!file?.startsWith('TZif')) return undefined;
  const bytes = Buffer.from(file, 'latin1');
  const block = (start: number, timeSize: number) => {
    if (start + 44 > bytes.length) perl.unsupported('a time zone file that is cut short or of version 1');
    const [universal, standard, leaps, changes, types, letters] = [20, 24, 28, 32, 36, 40].map((at) =>
      bytes.readUInt32BE(start + at),
    );
    if (leaps > 0) perl.unsupported('a time zone with leap seconds');
    const times = start + 44;
    const periods = times + changes * (timeSize + 1);
    const names = periods + types * 6;
    return { changes, times, periods, names, end: names + letters + standard + universal };
  };
  // The data comes twice, the second time with 64-bit times. A rule for all later years follows.
  const { changes, times, periods, names, end } = block(block(0, 4).end, 8);
  if (end > bytes.length) perl.unsupported('a time zone file that is cut short');
  const later = ruleZone(file.slice(end).trim());
  return (epoch) => {
    let passed = changes;
    while (passed > 0 && bytes.readBigInt64BE(times + (passed - 1) * 8) > epoch) passed--;
    if (later && passed === changes) return later(epoch);
    const at = periods + 6 * (passed === 0 ? 0 : bytes[times + changes * 8 + passed - 1]);
    const name = file.slice(names + bytes[at + 5]).split('\0', 1)[0];
    return { offset: bytes.readInt32BE(at), isSummer: bytes[at + 4] !== 0, name };
  };
}

function secondsIn(time: string): number {
  const [hours, minutes = 0, seconds = 0] = time.split(':').map((part) => Math.abs(Number(part)));
  return (time.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

/** The start of a rule's day, such as `M3.5.0` for the last Sunday of March, as if it were in UTC. */
function dayIn(year: number, day: string): number {
  const midnight = (month: number, date: number): number => Date.UTC(year, month, date) / 1000;
  if (day[0] === 'J') {
    // These days do not count February 29.
    const count = Number(day.slice(1));
    return count < 60 ? midnight(0, count) : midnight(2, count - 59);
  }
  if (day[0] !== 'M') return midnight(0, Number(day) + 1);
  const [month, week, weekday] = day.slice(1).split('.').map(Number);
  const first = midnight(month - 1, 1);
  const found = first + (((weekday - new Date(first * 1000).getUTCDay() + 7) % 7) + (week - 1) * 7) * DAY;
  return found < midnight(month, 1) ? found : found - 7 * DAY;
}

/** Such as `CET-1CEST,M3.5.0,M10.5.0/3`. Without days, summer time has those of the United States. */
function ruleZone(rule: string): Zone | undefined {
  const found = new RegExp(RULE).exec(rule);
  if (!found) return undefined;
  const [, name, west, summerName, summerWest, from = 'M3.2.0', fromTime = '2', to = 'M11.1.0', toTime = '2'] = found;
  const standard = { offset: 0 - secondsIn(west), isSummer: false, name: name.replace(/[<>]/g, '') };
  if (summerName === undefined) return () => standard;
  const offset = summerWest === undefined ? standard.offset + HOUR : 0 - secondsIn(summerWest);
  const summer = { offset, isSummer: true, name: summerName.replace(/[<>]/g, '') };
  return (epoch) => {
    const year = new Date(epoch * 1000).getUTCFullYear();
    const start = dayIn(year, from) + secondsIn(fromTime) - standard.offset;
    const end = dayIn(year, to) + secondsIn(toTime) - summer.offset;
    return (start > end ? epoch < end || epoch >= start : epoch >= start && epoch < end) ? summer : standard;
  };
}

/**
 * When the zone's clocks show `wall`. Of a time that comes twice it takes the first, and one that is skipped it reads by the
 * clock before. `isSummer` says instead which of the zone's two times is meant, as `mktime` may be told.
 */
export function epochOfWallClock(zone: Zone, wall: number, isSummer?: boolean): number {
  const around = [zone(wall - DAY), zone(wall), zone(wall + DAY)];
  const fitting = around.filter(({ offset }) => zone(wall - offset).offset === offset);
  const usual = fitting[0] ?? around[0];
  if (isSummer === undefined || usual.isSummer === isSummer) return wall - usual.offset;
  for (let weeks = 0; weeks <= 53; weeks++) {
    const near = [-1, 1].map((side) => zone(wall + side * (weeks * 7 + 1) * DAY));
    const meant = near.find((period) => period.isSummer === isSummer);
    if (meant) return wall - meant.offset;
  }
  return wall - usual.offset + (isSummer ? -HOUR : HOUR);
}
