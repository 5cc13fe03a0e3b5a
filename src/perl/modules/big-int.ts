// Math::BigInt, and the bigint pragma that makes literals into such objects.

import type { Interpreter, NativeSub } from '../interpreter';
import { bool, normalizeInteger, str, truthy } from '../runtime/convert';
import { LIST, Scalar, type Value } from '../runtime/values';
import { classOf, defineModule } from './define';

/** A number is NaN or an infinity. */
type Big = bigint | number;
type Operation = (a: Big, b: Big) => Big;

class BigObject extends Scalar {
  constructor(public integer: Big) {
    super();
  }
}

function parse(written: string): Big {
  const text = written.trim().replace(/(?<=\w)_(?=\w)/g, '');
  const [, sign, unsigned] = /^([-+]?)(.*)$/s.exec(text) as RegExpExecArray;
  const signed = (value: bigint): bigint => (sign === '-' ? -value : value);
  if (/^(?:\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(unsigned)) return signed(BigInt(unsigned));
  if (/^inf(?:inity)?$/i.test(unsigned)) return sign === '-' ? -Infinity : Infinity;
  const decimal = /^(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i.exec(unsigned);
  if (!decimal) return NaN;
  const digits = BigInt(decimal[1] + decimal[2]);
  const power = BigInt(decimal[3] ?? 0) - BigInt(decimal[2].length);
  if (power >= 0n) return signed(digits * 10n ** power);
  return digits % 10n ** -power === 0n ? signed(digits / 10n ** -power) : NaN;
}

function bigOf(value: Value): Big {
  if (value instanceof BigObject) return value.integer;
  return typeof value === 'number' && Number.isSafeInteger(value) ? BigInt(value) : parse(str(value) || '0');
}

function decimal(value: Big): string {
  return String(value).replace('Infinity', 'inf');
}

function prefixed(value: Big, prefix: string, radix: number): string {
  if (typeof value === 'number') return decimal(value);
  return value < 0n ? `-${prefix}${(-value).toString(radix)}` : prefix + value.toString(radix);
}

function operation(
  exact: (a: bigint, b: bigint) => Big,
  inexact: (a: number, b: number) => number = () => NaN,
): Operation {
  return (a, b) => {
    if (typeof a === 'bigint' && typeof b === 'bigint') return exact(a, b);
    const result = inexact(Number(a), Number(b));
    return Number.isFinite(result) ? BigInt(Math.trunc(result)) : result;
  };
}

const floorModulo = (a: bigint, b: bigint): bigint => (b === 0n ? a : ((a % b) + b) % b);
const magnitude = (a: Big): Big => (a < 0 ? -a : a);
const compare = (a: Big, b: Big): Value => (a < b ? -1 : a > b ? 1 : a >= b ? 0 : undefined);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? (magnitude(a) as bigint) : gcd(b, a % b));

function power(base: bigint, exponent: bigint): Big {
  if (exponent >= 0n) return base ** exponent;
  return base === 0n ? Infinity : magnitude(base) === 1n ? base ** -exponent : 0n;
}

function modularPower(base: Big, exponent: Big, modulus: Big): Big {
  if (typeof base !== 'bigint' || typeof exponent !== 'bigint' || typeof modulus !== 'bigint' || modulus === 0n)
    return NaN;
  if (exponent < 0n) return modularPower(modularInverse(base, modulus), -exponent, modulus);
  let result = 1n;
  for (const bit of exponent.toString(2)) result = (result * result * (bit === '1' ? base : 1n)) % modulus;
  return floorModulo(result, modulus);
}

function modularInverse(value: bigint, modulus: bigint): Big {
  let [rest, nextRest, factor, nextFactor] = [modulus, floorModulo(value, modulus), 0n, 1n];
  while (nextRest !== 0n) {
    const quotient = rest / nextRest;
    [rest, nextRest, factor, nextFactor] = [nextRest, rest % nextRest, nextFactor, factor - quotient * nextFactor];
  }
  return rest === 1n ? floorModulo(factor, modulus) : NaN;
}

function squareRoot(value: Big): Big {
  if (typeof value === 'number' || value < 0n) return Math.sqrt(Number(value));
  let root = value;
  for (let next = (root + 1n) / 2n; next < root && next > 0n; next = (root + value / root) / 2n) root = next;
  return root;
}

/** The method, the operator that does the same on a copy, and the arithmetic. */
function binaryOperations(): [string, string | undefined, Operation][] {
  return [
    [
      'badd',
      '+',
      operation(
        (a, b) => a + b,
        (a, b) => a + b,
      ),
    ],
    [
      'bsub',
      '-',
      operation(
        (a, b) => a - b,
        (a, b) => a - b,
      ),
    ],
    [
      'bmul',
      '*',
      operation(
        (a, b) => a * b,
        (a, b) => a * b,
      ),
    ],
    [
      'bdiv',
      '/',
      operation(
        (a, b) => (b === 0n ? Number(a) / 0 : (a - floorModulo(a, b)) / b),
        (a, b) => a / b,
      ),
    ],
    ['bmod', '%', operation(floorModulo)],
    ['bpow', '**', operation(power, (a, b) => a ** b)],
    ['blsft', '<<', operation((a, b) => (b < 0n ? NaN : a << b))],
    ['brsft', '>>', operation((a, b) => (b < 0n ? NaN : a >> b))],
    ['band', '&', operation((a, b) => a & b)],
    ['bior', '|', operation((a, b) => a | b)],
    ['bxor', '^', operation((a, b) => a ^ b)],
    ['bmodinv', undefined, operation(modularInverse)],
  ];
}

function unaryOperations(): [string, string | undefined, (a: Big) => Big][] {
  return [
    ['bneg', 'neg', (a) => -a],
    ['babs', 'abs', magnitude],
    ['bnot', '~', (a) => (typeof a === 'bigint' ? ~a : -a)],
    ['bsqrt', 'sqrt', squareRoot],
    ['bint', 'int', (a) => a],
    ['binc', undefined, (a) => (typeof a === 'bigint' ? a + 1n : a)],
    ['bdec', undefined, (a) => (typeof a === 'bigint' ? a - 1n : a)],
  ];
}

export function installBigInt(perl: Interpreter): void {
  const make = (like: Value, integer: Big): Value => perl.bless(new BigObject(integer), classOf(like));
  const update = (self: Value, integer: Big): Value => {
    if (!(self instanceof BigObject)) return make(self, integer);
    self.integer = integer;
    return self;
  };
  const query =
    (answer: (a: Big) => Value): NativeSub =>
    ([self]) =>
      answer(bigOf(self));
  const fromDigits =
    (prefix: string): NativeSub =>
    ([like, text]) =>
      make(like, parse(str(text).replace(new RegExp(`^([-+]?)(?:0?${prefix[1]}(?=.))?`, 'i'), `$1${prefix}`)));
  const numify = query((a) => (typeof a === 'bigint' ? normalizeInteger(a) : a));
  const methods: Record<string, NativeSub> = {
    new: ([like, value]) => make(like, bigOf(value)),
    copy: ([self]) => make(self, bigOf(self)),
    from_hex: ([like, text]) => make(like, parse(str(text).replace(/^([-+]?)(?:0?x)?/i, '$10x'))),
    from_bin: fromDigits('0b'),
    from_oct: fromDigits('0o'),
    bzero: ([self]) => update(self, 0n),
    bone: ([self, sign]) => update(self, sign === '-' ? -1n : 1n),
    bnan: ([self]) => update(self, NaN),
    bmodpow: ([self, exponent, modulus]) => update(self, modularPower(bigOf(self), bigOf(exponent), bigOf(modulus))),
    bgcd: (args) =>
      make(
        'Math::BigInt',
        args
          .filter((arg) => arg !== 'Math::BigInt')
          .map(bigOf)
          .reduce(operation(gcd), 0n),
      ),
    bcmp: ([a, b]) => compare(bigOf(a), bigOf(b)),
    bacmp: ([a, b]) => compare(magnitude(bigOf(a)), magnitude(bigOf(b))),
    bstr: query(decimal),
    as_hex: query((a) => prefixed(a, '0x', 16)),
    as_bin: query((a) => prefixed(a, '0b', 2)),
    to_hex: query((a) => prefixed(a, '', 16)),
    to_bin: query((a) => prefixed(a, '', 2)),
    to_oct: query((a) => prefixed(a, '', 8)),
    numify,
    length: ([self], want) => {
      const digits = decimal(magnitude(bigOf(self))).length;
      return want === LIST ? [digits, 0] : digits;
    },
    sign: query((a) => (Number.isNaN(a) ? 'NaN' : (a < 0 ? '-' : '+') + (typeof a === 'number' ? 'inf' : ''))),
    is_zero: query((a) => Number(a === 0n)),
    is_one: query((a) => Number(a === 1n)),
    is_neg: query((a) => Number(a < 0)),
    is_pos: query((a) => Number(a > 0)),
    is_odd: query((a) => Number(typeof a === 'bigint' && a % 2n !== 0n)),
    is_even: query((a) => Number(typeof a === 'bigint' && a % 2n === 0n)),
    is_nan: query((a) => Number(Number.isNaN(a))),
  };
  methods.import = (words) => (words.includes(':constant') ? perl.unsupported("Math::BigInt's :constant") : undefined);
  methods.is_negative = methods.is_neg;
  methods.is_positive = methods.is_pos;
  const overload = (operator: string | undefined, run: NativeSub): void => {
    if (operator) perl.package('Math::BigInt').overloads.set(operator, perl.nativeSub(run));
  };
  const operands = ([a, b, swapped]: Value[]): [Big, Big] =>
    truthy(swapped) ? [bigOf(b), bigOf(a)] : [bigOf(a), bigOf(b)];
  for (const [method, operator, run] of binaryOperations()) {
    methods[method] = ([self, other]) => update(self, run(bigOf(self), bigOf(other)));
    overload(operator, (args) => make(args[0], run(...operands(args))));
  }
  for (const [method, operator, run] of unaryOperations()) {
    methods[method] = ([self]) => update(self, run(bigOf(self)));
    overload(operator, ([self]) => make(self, run(bigOf(self))));
  }
  const quotient = methods.bdiv;
  methods.bdiv = (args, want) => {
    const rest = make(args[0], operation(floorModulo)(bigOf(args[0]), bigOf(args[1])));
    return want === LIST ? [quotient(args, want) as Value, rest] : quotient(args, want);
  };
  overload('<=>', (args) => compare(...operands(args)));
  overload('""', methods.bstr);
  overload('0+', numify);
  overload(
    'bool',
    query((a) => bool(a !== 0n)),
  );
  defineModule(perl, 'Math::BigInt', { version: '1.999830', methods });
}

export function installBigIntPragma(perl: Interpreter): void {
  perl.require('Math/BigInt.pm');
  const make = (text: string): Value => perl.bless(new BigObject(parse(text)), 'Math::BigInt');
  const hex = (text: string): Value => make(`0x0${/^(?:0?x)?([\da-f_]*)/i.exec(text)?.[1]}`);
  const oct = (text: string): Value => {
    if (/^0?x/i.test(text)) return hex(text);
    const [, binary, octal] = /^(?:0?b([01_]*)|(?:0?o)?([0-7_]*))/i.exec(text) as RegExpExecArray;
    return make(binary === undefined ? `0o0${octal}` : `0b0${binary}`);
  };
  defineModule(perl, 'bigint', {
    version: '0.65',
    methods: { hex: ([text]) => hex(str(text)), oct: ([text]) => oct(str(text).trimStart()) },
  });
}
