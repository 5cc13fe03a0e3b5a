// Numeric operators, exact to 64 bits as Perl's are. Each has a short path for small numbers.

import { isWide } from '../io/encodings';
import {
  bool,
  looksLikeNumber,
  type Numeric,
  normalizeInteger,
  num,
  str,
  toSigned,
  toUnsigned,
  truthy,
} from './convert';
import { fail } from './errors';
import { NOT_OVERLOADED, overloadedBinary, overloadedUnary } from './overload';
import { DualValue, type Scalar, type Value } from './values';

const MAX_EXACT = Number.MAX_SAFE_INTEGER;

function isInteger(number: Numeric): boolean {
  return typeof number === 'bigint' || Number.isSafeInteger(number);
}

function exactly(
  operator: string,
  onFloats: (x: number, y: number) => number,
  onIntegers: (x: bigint, y: bigint) => bigint,
): (a: Value, b: Value) => Value {
  return (a, b) => {
    const overloaded = overloadedBinary(operator, a, b);
    if (overloaded !== NOT_OVERLOADED) return overloaded;
    const x = num(a);
    const y = num(b);
    const result = onFloats(Number(x), Number(y));
    if (!isInteger(x) || !isInteger(y)) return result;
    if (typeof x === 'number' && typeof y === 'number' && Math.abs(result) <= MAX_EXACT) return result + 0;
    return normalizeInteger(onIntegers(BigInt(x), BigInt(y)));
  };
}

const addAny = exactly(
  '+',
  (x, y) => x + y,
  (x, y) => x + y,
);
const subtractAny = exactly(
  '-',
  (x, y) => x - y,
  (x, y) => x - y,
);
const multiplyAny = exactly(
  '*',
  (x, y) => x * y,
  (x, y) => x * y,
);

export function add(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= MAX_EXACT ? a + b : addAny(a, b);
}

export function subtract(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= MAX_EXACT ? a - b : subtractAny(a, b);
}

export function multiply(a: Value, b: Value): Value {
  return typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= MAX_EXACT ? a * b + 0 : multiplyAny(a, b);
}

export function divide(a: Value, b: Value): Value {
  const overloaded = overloadedBinary('/', a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  const x = num(a);
  const y = num(b);
  if (y === 0) fail('Illegal division by zero');
  if (typeof x === 'bigint' && isInteger(y) && x % BigInt(y) === 0n) return normalizeInteger(x / BigInt(y));
  return Number(x) / Number(y);
}

export function modulo(a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b && a >= 0 && b > 0) return a % b;
  const overloaded = overloadedBinary('%', a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  const [x, y] = [num(a), num(b)].map((number) => (typeof number === 'number' ? Math.trunc(number) : number));
  if (y === 0) fail('Illegal modulus zero');
  if (!(Math.abs(Number(x)) <= 2 ** 64 && Math.abs(Number(y)) <= 2 ** 64)) {
    const rest = Number(x) % Number(y);
    return rest !== 0 && rest < 0 !== y < 0 ? rest + Number(y) : rest + 0;
  }
  const rest = BigInt(x) % BigInt(y);
  return normalizeInteger(rest !== 0n && rest < 0n !== y < 0 ? rest + BigInt(y) : rest);
}

export function power(a: Value, b: Value): Value {
  const overloaded = overloadedBinary('**', a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  const x = num(a);
  const y = num(b);
  const result = x === 1 ? 1 : Number(x) ** Number(y);
  if (!isInteger(x) || !isInteger(y) || y < 0 || Math.abs(result) <= MAX_EXACT) return result;
  // Perl stays with integers where the base's bit length promises a fit, or the base is a power of two.
  const magnitude = BigInt(x < 0 ? -x : x);
  const fits = magnitude.toString(2).length * Number(y) <= 64;
  const isPowerOfTwo = (magnitude & (magnitude - 1n)) === 0n;
  return fits && !isPowerOfTwo ? normalizeInteger(BigInt(x) ** BigInt(y)) : result;
}

/** A minus before a word, or before a sign that starts no number, works on the text. */
export function negatedText(value: Value): string | undefined {
  // A word stays one after it has been used as a number.
  const a = value instanceof DualValue && value.number === 0 ? value.text : value;
  if (typeof a !== 'string') return undefined;
  if (/^[A-Za-z_]/.test(a)) return `-${a}`;
  return /^\+|^-(?![\d.]+(?:e[-+]?\d+)?\s*$)/i.test(a) ? (a[0] === '-' ? '+' : '-') + a.slice(1) : undefined;
}

export function negate(a: Value): Value {
  const text = negatedText(a);
  if (text !== undefined) return text;
  const overloaded = overloadedUnary('neg', a);
  return overloaded === NOT_OVERLOADED ? subtract(0, a) : overloaded;
}

/** `<=>`: undefined when either side is NaN. */
export function compareNumbers(a: Value, b: Value): Value {
  const overloaded = overloadedBinary('<=>', a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  const x = num(a);
  const y = num(b);
  if (x < y) return -1;
  if (x > y) return 1;
  return x >= y ? 0 : undefined;
}

/** The sign of a - b for a comparison `operator`, such that comparing it with 0 gives the answer. */
export function numericOrder(a: Value, b: Value, operator: string): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  const overloaded = overloadedBinary(operator, a, b);
  if (overloaded !== NOT_OVERLOADED) return orderGiving(truthy(overloaded), operator);
  const order = compareNumbers(a, b);
  return order === undefined ? NaN : Number(num(order));
}

/** An order that makes the comparison `operator` come out as `answer`. */
export function orderGiving(answer: boolean, operator: string): number {
  if (operator === '!=' || operator === 'ne') return answer ? 1 : 0;
  if (!answer) return NaN;
  if (operator === '<' || operator === 'lt') return -1;
  return operator === '>' || operator === 'gt' ? 1 : 0;
}

function incremented(value: Value): Value {
  if (typeof value !== 'string' || !/^(?!$)[a-zA-Z]*[0-9]*$/.test(value)) return add(value, 1);
  return nextString(value);
}

/** The string after `text` in the order of `++`: az, ba, ... zz, aaa. */
export function nextString(text: string): string {
  const wrapped: Record<string, string> = { z: 'a', Z: 'A', 9: '0' };
  let tail = '';
  for (let i = text.length - 1; i >= 0; i--) {
    const first = wrapped[text[i]];
    if (first === undefined) return text.slice(0, i) + String.fromCharCode(text.charCodeAt(i) + 1) + tail;
    tail = first + tail;
  }
  return (tail[0] === '0' ? '1' : tail[0]) + tail;
}

export function increment(variable: Scalar): Value {
  const next = incremented(variable.value);
  variable.value = next;
  return next;
}

export function decrement(variable: Scalar): Value {
  const next = subtract(variable.value, 1);
  variable.value = next;
  return next;
}

export function postIncrement(variable: Scalar): Value {
  const old = variable.value;
  variable.value = incremented(old);
  return old ?? 0;
}

export function postDecrement(variable: Scalar): Value {
  const old = variable.value;
  variable.value = subtract(old, 1);
  return old;
}

function isUint32(value: Value): value is number {
  return typeof value === 'number' && value >>> 0 === value;
}

function bitwise(
  operator: '&' | '|' | '^',
  onWords: (x: number, y: number) => number,
  onIntegers: (x: bigint, y: bigint) => bigint,
): (a: Value, b: Value) => Value {
  return (a, b) => {
    if (isUint32(a) && isUint32(b)) return onWords(a, b) >>> 0;
    const overloaded = overloadedBinary(operator, a, b);
    if (overloaded !== NOT_OVERLOADED) return overloaded;
    if (areTexts(a, b, operator)) return onBytes(str(a), str(b), operator === '&' ? Math.min : Math.max, onWords);
    const x = num(a);
    const y = num(b);
    if (isUint32(x) && isUint32(y)) return onWords(x, y) >>> 0;
    return normalizeInteger(onIntegers(toUnsigned(x), toUnsigned(y)));
  };
}

function isNumber(value: Value): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof DualValue;
}

/**
 * Whether an operator works on bytes, as it does unless an operand is a number. The empty string is also Perl's false,
 * which is one. It counts as text only where taking it for false would give nonsense, or the same digits.
 */
export function areTexts(a: Value, b: Value, operator: string): boolean {
  if (isNumber(a) || isNumber(b)) return false;
  if (a !== '' && b !== '') return true;
  const other = a === '' ? b : a;
  return typeof other === 'string' && other !== '' && (operator !== '&' || !looksLikeNumber(other));
}

function onBytes(a: string, b: string, pick: typeof Math.min, combine: (x: number, y: number) => number): string {
  if (isWide(a) || isWide(b))
    fail('Use of strings with code points over 0xFF as arguments to a bit operator is not allowed');
  let result = '';
  for (let i = 0; i < pick(a.length, b.length); i++) {
    result += String.fromCharCode(combine(a.charCodeAt(i) || 0, b.charCodeAt(i) || 0));
  }
  return result;
}

export const bitAnd = bitwise(
  '&',
  (x, y) => x & y,
  (x, y) => x & y,
);
export const bitOr = bitwise(
  '|',
  (x, y) => x | y,
  (x, y) => x | y,
);
export const bitXor = bitwise(
  '^',
  (x, y) => x ^ y,
  (x, y) => x ^ y,
);

export function complement(a: Value): Value {
  const overloaded = overloadedUnary('~', a);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  if (typeof a === 'string' && a !== '') return onBytes(a, '', Math.max, (byte) => ~byte & 0xff);
  return normalizeInteger(BigInt.asUintN(64, ~toUnsigned(a)));
}

function shiftCount(value: Value): bigint {
  return BigInt(Math.max(-64, Math.min(64, Math.trunc(Number(num(value))) || 0)));
}

export function shiftLeft(a: Value, b: Value): Value {
  if (isUint32(a) && isUint32(b) && b < 53) {
    // Checksums shift in their inner loop, where `**` would be a call into the C library.
    const shifted = a * (b < 31 ? 1 << b : 2 ** b);
    if (shifted <= MAX_EXACT) return shifted;
  }
  const overloaded = overloadedBinary('<<', a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  return normalizeInteger(BigInt.asUintN(64, toUnsigned(a) << shiftCount(b)));
}

export function shiftRight(a: Value, b: Value): Value {
  if (isUint32(a) && isUint32(b) && b < 32) return a >>> b;
  const overloaded = overloadedBinary('>>', a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  return normalizeInteger(BigInt.asUintN(64, toUnsigned(a) >> shiftCount(b)));
}

function onSmallIntegers(operator: string, a: number, b: number): Value {
  switch (operator) {
    case '+':
      return a + b <= MAX_EXACT ? a + b : undefined;
    case '-':
      return a - b;
    case '*':
      return a * b <= MAX_EXACT ? a * b : undefined;
    case '%':
      return b > 0 ? a % b : undefined;
    case '&':
      return (a & b) >>> 0;
    case '<<':
      return b < 53 && a * 2 ** b <= MAX_EXACT ? a * 2 ** b : undefined;
    case '>>':
      return Math.floor(a / 2 ** b);
    case '<':
      return bool(a < b);
    default:
      return undefined;
  }
}

/** An operator under `use integer`: signed, and wrapping at 64 bits. */
export function integerOperation(operator: string, a: Value, b: Value): Value {
  const left = typeof a === 'string' ? num(a) : a;
  const right = typeof b === 'string' ? num(b) : b;
  const isSmall = Number.isSafeInteger(left) && (left as number) >= 0 && isUint32(right);
  const quick = isSmall ? onSmallIntegers(operator, left as number, right) : undefined;
  if (quick !== undefined) return quick;
  const overloaded = overloadedBinary(operator, a, b);
  if (overloaded !== NOT_OVERLOADED) return overloaded;
  const x = toSigned(a);
  const y = toSigned(b);
  const wrap = (result: bigint): Value => normalizeInteger(BigInt.asIntN(64, result));
  switch (operator) {
    case '+':
      return wrap(x + y);
    case '-':
      return wrap(x - y);
    case '*':
      return wrap(x * y);
    case '/':
      return y === 0n ? fail('Illegal division by zero') : wrap(x / y);
    case '%':
      return y === 0n ? fail('Illegal modulus zero') : wrap(x % y);
    case '&':
      return wrap(x & y);
    case '|':
      return wrap(x | y);
    case '^':
      return wrap(x ^ y);
    case '<<':
      return wrap(x << shiftCount(b));
    case '>>':
      return wrap(x >> shiftCount(b));
    case '<':
      return bool(x < y);
    case '>':
      return bool(x > y);
    case '<=':
      return bool(x <= y);
    case '>=':
      return bool(x >= y);
    case '==':
      return bool(x === y);
    case '!=':
      return bool(x !== y);
    default:
      return compareNumbers(wrap(x), wrap(y));
  }
}
