// Builtin functions on dates.

import { float, int } from '../runtime/convert';
import { LIST, type Value, type Want } from '../runtime/values';
import type { Builtin, Builtins } from './builtin';

const DAY_MS = 86_400_000;

export function now(): number {
  return Math.floor(Date.now() / 1000);
}

function isSummerTime(date: Date): boolean {
  const offsets = [0, 6].map((month) => new Date(date.getFullYear(), month, 1).getTimezoneOffset());
  return date.getTimezoneOffset() < Math.max(...offsets);
}

function brokenDownTime(isLocal: boolean): Builtin {
  return {
    params: ';$',
    contextual: true,
    run: (_perl, want: Want, ...given: Value[]) => {
      const instant = new Date((given.length > 0 ? Math.floor(float(given[0])) : now()) * 1000);
      if (Number.isNaN(instant.getTime())) return want === LIST ? [] : undefined;
      const date = isLocal ? new Date(instant.getTime() - instant.getTimezoneOffset() * 60_000) : instant;
      const year = date.getUTCFullYear();
      if (want !== LIST) {
        const [weekday, day, month, , clock] = date.toUTCString().split(' ');
        return `${weekday.slice(0, 3)} ${month} ${day.replace(/^0/, ' ')} ${clock} ${year}`;
      }
      const dayOfYear = Math.floor((date.getTime() - Date.UTC(year, 0, 1)) / DAY_MS);
      const clock = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
      const day = [date.getUTCDate(), date.getUTCMonth(), year - 1900, date.getUTCDay(), dayOfYear];
      return [...clock, ...day, isLocal && isSummerTime(instant) ? 1 : 0];
    },
  };
}

export const timeBuiltins: Builtins = {
  time: { params: '', run: now },
  gmtime: brokenDownTime(false),
  localtime: brokenDownTime(true),
  sleep: {
    params: '$',
    run: (_perl, seconds: Value) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(int(seconds), 0) * 1000);
      return int(seconds);
    },
  },
};
