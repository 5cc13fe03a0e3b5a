// This Perl gives none of the warnings that `use warnings` turns on. That changes what a program does only if a warning
// would stop it, so such a program is refused.

import type { Interpreter } from '../interpreter';
import { isPlain, str, truthy } from './convert';
import { qualify } from './package';
import { Code, magicScalar, PerlHash, type Scalar, type Value } from './values';

const STOPS = /^(?:die|exit|croak|confess|kill|exec|fail|BAIL_OUT)$/;
/** A word that is neither a variable's name nor inside a string. */
const WORD = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[$@%]#?[\w:]+|([A-Za-z_][\w:]*)/gs;

/** Whether a sub, or one that it names, has a call that ends or fails the program. */
function mayStop(perl: Interpreter, code: Code | undefined, seen: Set<Code>): boolean {
  if (code === undefined || seen.has(code)) return false;
  seen.add(code);
  const split = code.name.lastIndexOf('::');
  if (!code.site) return STOPS.test(code.name.slice(split + 2));
  return [...code.site.tokens().matchAll(WORD)].some(
    ([, word]) =>
      word !== undefined &&
      (STOPS.test(word.replace(/.*::/, '')) ||
        mayStop(perl, perl.glob(qualify(word, code.name.slice(0, split))).code, seen)),
  );
}

/** `%SIG`, whose `__WARN__` is the given variable. */
class Handlers extends PerlHash {
  constructor(private readonly onWarning: Scalar) {
    super();
  }

  override slot(key: string): Scalar {
    if (key !== '__WARN__') return super.slot(key);
    super.slot(key);
    this.slots.set(key, this.onWarning);
    return this.onWarning;
  }

  override delete(key: string): Value {
    const value = super.delete(key);
    if (key === '__WARN__') this.onWarning.value = undefined;
    return value;
  }
}

export function installWarnings(perl: Interpreter): void {
  let isUsed = false;
  let everywhere: Value = 0;
  let handler: Value;
  const check = (): void => {
    if (!truthy(handler) || !(isUsed || truthy(everywhere))) return;
    const code = isPlain(handler) ? perl.glob(str(handler)).code : handler;
    if (code instanceof Code && mayStop(perl, code, new Set()))
      perl.unsupported('a $SIG{__WARN__} that can stop the program while warnings are on');
  };
  perl.glob('^W').scalar = magicScalar(
    () => everywhere,
    (value) => {
      everywhere = value;
      check();
    },
  );
  const onWarning = magicScalar(
    () => handler,
    (value) => {
      handler = value;
      check();
    },
  );
  perl.glob('SIG').hash = new Handlers(onWarning);
  perl.define('warnings::import', ([, ...given]) => {
    const words = given.map(str);
    // FATAL holds for the categories up to a NONFATAL, and by itself for all.
    if (words.some((word, i) => word === 'FATAL' && words[i + 1] !== 'NONFATAL'))
      perl.unsupported("'use warnings FATAL'");
    isUsed = true;
    return void check();
  });
  // No category of warnings is ever on.
  for (const name of ['enabled', 'warnif']) perl.define(`warnings::${name}`, () => 0);
}
