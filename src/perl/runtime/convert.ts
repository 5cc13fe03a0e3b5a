// Conversions between Perl's strings, numbers, truth values and references.

import { formatFloat } from '../format/sprintf';
import { NOT_OVERLOADED, overloadedUnary } from './overload';
import {
  Code,
  DualValue,
  Glob,
  GlobValue,
  isMagic,
  PerlArray,
  PerlHash,
  type Reference,
  RegexValue,
  Scalar,
  type Value,
} from './values';

export type Numeric = number | bigint;

const MAX_EXACT = Number.MAX_SAFE_INTEGER;
const MAX_UNSIGNED = 0xffffffffffffffffn;
const MIN_SIGNED = -0x8000000000000000n;
const NUMBER_PREFIX =
  /^[ \t\n\r\f\v]*([-+]?)(?:(\d+(?![\d.]|e[-+]?\d))|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|(inf)|(nan))/i;
const WHOLE_NUMBER = /^[ \t\n\r\f\v]*[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)[ \t\n\r\f\v]*$/i;

type ObjectValue = Exclude<Value, undefined | string | Numeric>;

export function str(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? `${value}` : formatFloat(value);
  if (value === undefined) return '';
  return typeof value === 'bigint' ? `${value}` : objectToString(value);
}

function objectToString(value: ObjectValue): string {
  if (value instanceof DualValue) return value.text;
  if (value instanceof GlobValue) return `*${value.glob.name}`;
  const converted = overloadedConversion(value, '""', '0+', 'bool');
  return converted === value ? plainString(value) : str(converted);
}

/** A reference as a string, overloading aside. */
export function plainString(reference: Reference): string {
  if (reference instanceof RegexValue) {
    const { source, flags } = reference.regex;
    // A comment that runs to the end of the pattern would swallow the parenthesis.
    return `(?^${flags}:${source}${flags.includes('x') && /(?<!\\)#[^\n]*$/.test(source) ? '\n' : ''})`;
  }
  const prefix = reference.blessed ? `${reference.blessed.name}=` : '';
  return `${prefix}${refType(reference)}(0x${addressOf(reference).toString(16)})`;
}

/** The result of the first of the conversions that the object's class has, or else the object itself. */
function overloadedConversion(object: Reference, ...operators: string[]): Value {
  if (!object.blessed?.hasOverloads()) return object;
  for (const operator of operators) {
    const converted = overloadedUnary(operator, object);
    if (converted !== NOT_OVERLOADED) return converted;
  }
  return object;
}

export function num(value: Value): Numeric {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return parseNumber(value);
  if (value === undefined) return 0;
  if (typeof value === 'bigint') return value;
  if (value instanceof DualValue) return value.number;
  if (value instanceof GlobValue) return 0;
  const converted = overloadedConversion(value, '0+', '""', 'bool');
  return converted === value ? addressOf(value) : num(converted);
}

function parseNumber(text: string): Numeric {
  const first = text.charCodeAt(0);
  // Not with a leading zero, where JavaScript would read 0x10 and 0b1.
  if (first > 48 && first <= 57) {
    const quick = +text;
    if (quick <= MAX_EXACT) return quick;
  } else if (text === '' || text === '0') return 0;
  const found = NUMBER_PREFIX.exec(text);
  if (!found) return 0;
  const [, sign, digits, decimal, infinity] = found;
  if (digits) return digits.length < 16 ? Number(sign + digits) + 0 : normalizeInteger(BigInt(sign + digits));
  if (decimal) return Number(sign + decimal);
  if (infinity) return sign === '-' ? -Infinity : Infinity;
  return NaN;
}

/** From now on the variable's string is a number too, and so are its copies. */
export function rememberNumber(variable: Scalar | undefined, text: string): void {
  if (variable === undefined || isMagic(variable)) return;
  const number = parseNumber(text);
  variable.value = Number.isSafeInteger(number) && `${number}` === text ? number : new DualValue(number, text);
}

export function float(value: Value): number {
  return typeof value === 'number' ? value : Number(num(value));
}

export function int(value: Value): number {
  return Math.trunc(typeof value === 'number' ? value : Number(num(value))) || 0;
}

/** An integer in its one proper form: a number while exact, a bigint up to 64 bits, a float beyond. */
export function normalizeInteger(integer: bigint): Numeric {
  const approximate = Number(integer);
  if (Math.abs(approximate) <= MAX_EXACT) return approximate;
  return integer > MAX_UNSIGNED || integer < MIN_SIGNED ? approximate : integer;
}

function clampedInteger(value: Value): bigint {
  const number = num(value);
  if (typeof number === 'bigint') return number;
  if (number >= 2 ** 64) return MAX_UNSIGNED;
  if (number <= -(2 ** 63)) return MIN_SIGNED;
  return Number.isNaN(number) ? 0n : BigInt(Math.trunc(number));
}

export function toUnsigned(value: Value): bigint {
  return BigInt.asUintN(64, clampedInteger(value));
}

export function toSigned(value: Value): bigint {
  return BigInt.asIntN(64, clampedInteger(value));
}

export function truthy(value: Value): boolean {
  if (typeof value === 'string') return value !== '' && value !== '0';
  if (typeof value === 'number') return value !== 0;
  if (value === undefined) return false;
  if (typeof value === 'bigint' || value instanceof GlobValue) return true;
  if (value instanceof DualValue) return truthy(value.text);
  if (!value.blessed?.hasOverloads()) return true;
  const converted = overloadedConversion(value, 'bool', '""', '0+');
  return converted === value || truthy(converted);
}

export function bool(condition: boolean): Value {
  return condition ? 1 : '';
}

/** Neither a reference nor a glob. */
export function isPlain(value: Value): value is undefined | string | Numeric | DualValue {
  return typeof value !== 'object' || value instanceof DualValue;
}

export function isReference(value: Value): value is Reference {
  return typeof value === 'object' && !(value instanceof GlobValue || value instanceof DualValue);
}

/** What a reference refers to, blessing aside; '' for any other value. */
export function refType(value: Value): string {
  if (typeof value !== 'object') return '';
  if (value instanceof PerlHash) return 'HASH';
  if (value instanceof PerlArray) return 'ARRAY';
  if (value instanceof Code) return 'CODE';
  if (value instanceof Scalar) {
    if (value.value instanceof GlobValue) return 'GLOB';
    return isReference(value.value) ? 'REF' : 'SCALAR';
  }
  if (value instanceof Glob) return 'GLOB';
  return value instanceof RegexValue ? 'REGEXP' : '';
}

/** Perl's `ref`. */
export function refName(value: Value): string {
  if (typeof value !== 'object') return '';
  return value.blessed?.name ?? (value instanceof RegexValue ? 'Regexp' : refType(value));
}

const FIRST_ADDRESS = 0x550000000000;
let addresses = new WeakMap<object, number>();
let addressesGiven = 0;

/** Addresses count up in the order they are asked for, so that a run's output is the same every time. */
export function addressOf(reference: object): number {
  let address = addresses.get(reference);
  if (address === undefined) {
    address = FIRST_ADDRESS + 24 * addressesGiven++;
    addresses.set(reference, address);
  }
  return address;
}

/** Call before each independent run in one process, whose output must not depend on the runs before it. */
export function restartAddresses(): void {
  addresses = new WeakMap();
  addressesGiven = 0;
}

export function looksLikeNumber(value: Value): boolean {
  if (typeof value === 'string') return WHOLE_NUMBER.test(value) || value === '0 but true';
  if (typeof value !== 'object') return value !== undefined;
  if (value instanceof DualValue) return looksLikeNumber(value.text);
  return value.blessed?.findOverload('0+') !== undefined;
}
