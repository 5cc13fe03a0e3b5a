// Builtin functions on numbers.

import type { Interpreter } from '../interpreter';
import { complement, integerOperation, negatedText, subtract } from '../runtime/arithmetic';
import { float, int, normalizeInteger, num, str } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { NOT_OVERLOADED, overloadedUnary } from '../runtime/overload';
import type { Value } from '../runtime/values';
import type { Builtin, Builtins } from './builtin';

const RADIX: Readonly<Record<string, number>> = { x: 16, o: 8, b: 2 };
const UNDERSCORE = 95;

/** Above any radix for what is no digit. */
function digitAt(text: string, at: number): number {
  const code = at < text.length ? text.charCodeAt(at) : 0;
  if (code >= 48 && code <= 57) return code - 48;
  return code >= 65 && (code | 32) >= 97 ? (code | 32) - 87 : Infinity;
}

/** As many digits as there are from `start` on, each of which may follow an underscore. */
function parseDigits(base: string, text: string, start: number): Value {
  const radix = RADIX[base];
  let value = 0;
  let end = start;
  while (end < text.length) {
    const at = text.charCodeAt(end) === UNDERSCORE ? end + 1 : end;
    const digit = digitAt(text, at);
    if (digit >= radix) break;
    value = value * radix + digit;
    end = at + 1;
  }
  if (value <= Number.MAX_SAFE_INTEGER) return value;
  return normalizeInteger(BigInt(`0${base}${text.slice(start, end).replaceAll('_', '')}`));
}

function hex(text: string): Value {
  const zeros = text.startsWith('0') ? 1 : 0;
  return parseDigits('x', text, text[zeros] === 'x' || text[zeros] === 'X' ? zeros + 1 : 0);
}

function oct(text: string): Value {
  const [prefix, base = 'o'] = /^\s*(?:0?([xob]))?/i.exec(text) as RegExpExecArray;
  return parseDigits(base.toLowerCase(), text, prefix.length);
}

function overloadable(name: string, compute: (value: Value) => Value): Builtin {
  return {
    params: '#',
    run: (_perl, value: Value) => {
      const overloaded = overloadedUnary(name, value);
      return overloaded === NOT_OVERLOADED ? compute(value) : overloaded;
    },
  };
}

function truncate(value: Value): Value {
  const number = num(value);
  if (typeof number === 'bigint') return number;
  return Number.isFinite(number) && Math.abs(number) >= 2 ** 53
    ? normalizeInteger(BigInt(number))
    : Math.trunc(number) + 0;
}

const seeds = new WeakMap<Interpreter, bigint>();

function seed(perl: Interpreter, value: number): void {
  seeds.set(perl, BigInt.asUintN(48, (BigInt(value) << 16n) + 0x330en));
}

/** drand48, as in Perl. Without `srand` the seed is fixed, so that the same input gives the same output. */
function random(perl: Interpreter): number {
  const next = BigInt.asUintN(48, (seeds.get(perl) ?? 0x330en) * 0x5deece66dn + 0xbn);
  seeds.set(perl, next);
  return Number(next) / 2 ** 48;
}

export const numberBuiltins: Builtins = {
  int: overloadable('int', truncate),
  abs: overloadable('abs', (value) => (num(value) < 0 ? subtract(0, value) : num(value))),
  sqrt: overloadable('sqrt', (value) =>
    float(value) < 0 ? fail(`Can't take sqrt of ${str(value)}`) : Math.sqrt(float(value)),
  ),
  log: overloadable('log', (value) =>
    float(value) <= 0 ? fail(`Can't take log of ${str(value)}`) : Math.log(float(value)),
  ),
  exp: overloadable('exp', (value) => Math.exp(float(value))),
  sin: overloadable('sin', (value) => Math.sin(float(value))),
  cos: overloadable('cos', (value) => Math.cos(float(value))),
  'complement INTEGER': {
    params: '$',
    run: (_perl, value: Value) =>
      typeof value === 'string' && value !== '' ? complement(value) : integerOperation('^', value, -1),
  },
  'negate INTEGER': {
    params: '$',
    run: (_perl, value: Value) => negatedText(value) ?? integerOperation('-', 0, value),
  },
  'as NUMBER': { params: 'n', run: (_perl, value: Value) => value },
  atan2: { params: 'nn', run: (_perl, y: Value, x: Value) => Math.atan2(float(y), float(x)) },
  hex: { params: '_', run: (_perl, value: Value) => hex(str(value)) },
  oct: { params: '_', run: (_perl, value: Value) => oct(str(value)) },
  rand: { params: ';n', run: (perl, limit: Value) => random(perl) * (float(limit) || 1) },
  srand: {
    params: ';$',
    run: (perl, value: Value) => {
      seed(perl, Math.abs(int(value)) % 2 ** 48);
      return int(value) || '0 but true';
    },
  },
};
