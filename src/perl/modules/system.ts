// The modules that describe the machine and its C library: IPC::Cmd, File::Glob, Fcntl and POSIX.

import { errnoTextOfNumber, systemErrors } from '../../diagnostics/errno';
import type { Interpreter, NativeSub } from '../interpreter';
import { expandPattern, nextMatches } from '../io/glob';
import { float, int, str } from '../runtime/convert';
import { epochOfFields, momentAt, strftime } from './calendar';
import { defineModule } from './define';
import { localZone, UTC } from './time-zone';

export function installIpcCmd(perl: Interpreter): void {
  const canRun: NativeSub = ([name]) => (str(name) === '' ? [] : (perl.io.findProgram(str(name)) ?? []));
  defineModule(perl, 'IPC::Cmd', { version: '1.04', functions: { can_run: canRun } });
}

export function installFileGlob(perl: Interpreter): void {
  const bsdGlob: NativeSub = ([pattern, flags]) =>
    flags === undefined ? expandPattern(perl, str(pattern)) : perl.unsupported('flags of bsd_glob');
  const glob: NativeSub = ([pattern = perl.glob('main::_').scalar.value], want) =>
    nextMatches(perl, want, str(pattern), () => expandPattern(perl, str(pattern)));
  defineModule(perl, 'File::Glob', {
    version: '1.37',
    // Perl 5.30 stopped exporting `glob` by name, which OpenSSL 1.1.0 asks for.
    functions: { bsd_glob: bsdGlob, glob },
    tags: { glob: '*', bsd_glob: '*' },
  });
}

const SEEK = { SEEK_SET: 0, SEEK_CUR: 1, SEEK_END: 2 };
const OPEN = { O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_CREAT: 0o100, O_EXCL: 0o200, O_TRUNC: 0o1000, O_APPEND: 0o2000 };

export function installFcntl(perl: Interpreter): void {
  const locks = { LOCK_SH: 1, LOCK_EX: 2, LOCK_NB: 4, LOCK_UN: 8 };
  const names = (constants: object): string => Object.keys(constants).join(' ');
  defineModule(perl, 'Fcntl', {
    version: '1.15',
    constants: { ...OPEN, ...SEEK, ...locks },
    defaults: names(OPEN),
    tags: { seek: names(SEEK), flock: names(locks) },
  });
}

const LIMITS = { CHAR_BIT: 8, INT_MAX: 2 ** 31 - 1, INT_MIN: -(2 ** 31), UINT_MAX: 2 ** 32 - 1 };

export function installPosix(perl: Interpreter): void {
  const errors = Object.fromEntries([...systemErrors()].map(([name, { number }]) => [name, number]));
  const math =
    (run: (x: number, y: number) => number): NativeSub =>
    ([x, y]) =>
      run(float(x), float(y));
  defineModule(perl, 'POSIX', {
    version: '2.03',
    defaults: '*',
    tags: {
      sys_wait_h: 'WIFEXITED WEXITSTATUS WIFSIGNALED WTERMSIG WNOHANG',
      math_h: 'floor ceil fmod pow log10',
      limits_h: Object.keys(LIMITS).join(' '),
      errno_h: Object.keys(errors).join(' '),
    },
    constants: {
      ...OPEN,
      ...SEEK,
      ...LIMITS,
      ...errors,
      EXIT_SUCCESS: 0,
      EXIT_FAILURE: 1,
      WNOHANG: 1,
      DBL_MAX: Number.MAX_VALUE,
      DBL_EPSILON: Number.EPSILON,
    },
    functions: {
      strerror: ([number]) => errnoTextOfNumber(int(number)) || 'Success',
      uname: () => {
        const { system, node, release, version, hardware } = perl.host.machine();
        return [system, node, release, version, hardware];
      },
      getcwd: () => perl.io.spell(perl.cwd),
      floor: math(Math.floor),
      ceil: math(Math.ceil),
      fmod: math((x, y) => x % y),
      pow: math(Math.pow),
      log10: math(Math.log10),
      strftime: ([format, ...fields]) => {
        const zone = localZone(perl);
        // The fields are shown as they were given, even where the zone's clocks never show them.
        const { clock } = momentAt(epochOfFields(fields.slice(0, 6).map(int), UTC), UTC);
        const moment = momentAt(epochOfFields(fields.map(int), zone), zone);
        return strftime(str(format), { ...moment, epoch: clock.getTime() / 1000 - moment.period.offset, clock });
      },
      mktime: (fields) => epochOfFields(fields.map(int), localZone(perl)),
      // Each function reads TZ anew.
      tzset: () => [],
      WIFEXITED: ([status]) => Number((int(status) & 127) === 0),
      WEXITSTATUS: ([status]) => (int(status) >> 8) & 255,
      WIFSIGNALED: ([status]) => Number((int(status) & 127) !== 0),
      WTERMSIG: ([status]) => int(status) & 127,
    },
  });
}
