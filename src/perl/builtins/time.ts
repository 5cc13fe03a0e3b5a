// Builtin functions on dates.

import type { Interpreter } from '../interpreter';
import { fieldsOf, momentAt, strftime } from '../modules/calendar';
import { zoneOf } from '../modules/time-zone';
import { float, int } from '../runtime/convert';
import { LIST, type Value, type Want } from '../runtime/values';
import type { Builtin, Builtins } from './builtin';

export function now({ host }: Interpreter): number {
  return host.now?.() ?? Math.floor(Date.now() / 1000);
}

function brokenDownTime(isLocal: boolean): Builtin {
  return {
    params: ';n',
    contextual: true,
    run: (perl, want: Want, ...given: Value[]) => {
      const moment = momentAt(given.length > 0 ? Math.floor(float(given[0])) : now(perl), zoneOf(perl, isLocal));
      return want === LIST ? fieldsOf(moment) : strftime('%c', moment);
    },
  };
}

export const timeBuiltins: Builtins = {
  time: { params: '', run: now },
  gmtime: brokenDownTime(false),
  localtime: brokenDownTime(true),
  sleep: {
    params: 'n',
    run: (_perl, seconds: Value) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.max(int(seconds), 0) * 1000);
      return int(seconds);
    },
  },
};
