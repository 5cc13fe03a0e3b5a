// Perl's sprintf. A format is read once, as the assembler generators use a few of them many thousand times.

import { float, int, num, refName, str, toSigned, toUnsigned } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { checkStringLength } from '../runtime/limits';
import type { Value } from '../runtime/values';
import { fixed, general, nonFinite, scientific } from './float';

export { formatFloat } from './float';

/** A number in the format, or the argument that holds it: `index` 0 is the next one. */
type Amount = number | { readonly index: number } | undefined;

interface Directive {
  /** Just `%s`. */
  readonly isPlainString: boolean;
  readonly index: number;
  readonly left: boolean;
  readonly zeros: boolean;
  readonly alternate: boolean;
  readonly plus: string;
  readonly vector: Amount;
  readonly width: Amount;
  readonly precision: Amount;
  /** The width of the integer after `h` or `hh`. */
  readonly bits: number;
  readonly conversion: string;
}

const DIRECTIVE =
  /%(?:([1-9]\d*)\$)?([-+ 0#]*)(?:(\*(?:\d+\$)?)?(v))?(\*(?:\d+\$)?|\d+)?(?:\.(\*(?:\d+\$)?|\d*))?(hh|h|ll|[lqLVzt])?([csdiuoxXbBeEfFgGDUOaAnp])|%%/g;
const CACHE_SIZE = 2000;
const formats = new Map<string, (string | Directive)[]>();

export function sprintf(format: string, args: readonly Value[]): string {
  let next = 0;
  const take = (index: number): Value => args[index > 0 ? index - 1 : next++];
  let text = '';
  for (const part of formats.get(format) ?? readFormat(format)) {
    if (typeof part === 'string') {
      text += part;
      continue;
    }
    if (part.isPlainString) {
      text += str(args[next++]);
      continue;
    }
    const joiner = typeof part.vector === 'object' ? str(take(part.vector.index)) : '.';
    const width = typeof part.width === 'object' ? int(take(part.width.index)) : (part.width ?? 0);
    const precision = typeof part.precision === 'object' ? int(take(part.precision.index)) : (part.precision ?? -1);
    checkStringLength(Math.max(Math.abs(width), part.conversion === 's' ? 0 : precision));
    const value = take(part.index);
    if (part.vector === undefined) text += convert(part, value, width, precision);
    else
      text += vectorOf(value)
        .map((number, index) => convert(index === 0 ? part : { ...part, plus: '' }, number, width, precision))
        .join(joiner);
  }
  return text;
}

/** The positions of the arguments that a format takes for numbers. */
export function numericArguments(format: string): Set<number> {
  const positions = new Set<number>();
  let next = 0;
  const take = (index: number): number => (index > 0 ? index - 1 : next++);
  for (const part of formats.get(format) ?? readFormat(format)) {
    if (typeof part === 'string') continue;
    if (typeof part.vector === 'object') take(part.vector.index);
    for (const amount of [part.width, part.precision])
      if (typeof amount === 'object') positions.add(take(amount.index));
    const position = take(part.index);
    if (part.conversion !== 's' && part.vector === undefined) positions.add(position);
  }
  return positions;
}

function vectorOf(value: Value): Value[] {
  if (refName(value) === 'version') return str(value).replace(/^v/, '').split('.');
  return [...str(value)].map((char) => char.charCodeAt(0));
}

function readAmount(text: string | undefined): Amount {
  if (text === undefined) return undefined;
  return text[0] === '*' ? { index: Number(text.slice(1, -1)) } : Number(text);
}

function readFormat(format: string): (string | Directive)[] {
  const parts: (string | Directive)[] = [];
  let end = 0;
  for (const found of format.matchAll(DIRECTIVE)) {
    const [whole, index, flags, joiner, vector, width, precision, size, conversion] = found;
    if (found.index > end) parts.push(format.slice(end, found.index));
    end = found.index + whole.length;
    if (whole === '%%') parts.push('%');
    else {
      parts.push({
        isPlainString: whole === '%s',
        index: Number(index ?? 0),
        left: flags.includes('-'),
        zeros: flags.includes('0') || (vector !== undefined && width?.[0] === '0'),
        alternate: flags.includes('#'),
        plus: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
        vector: vector === undefined ? undefined : readAmount(joiner ?? ''),
        width: readAmount(width),
        precision: readAmount(precision),
        bits: size === 'hh' ? 8 : size === 'h' ? 16 : 64,
        conversion: 'DUOFi'.includes(conversion) ? conversion.toLowerCase().replace('i', 'd') : conversion,
      });
    }
  }
  if (end < format.length) parts.push(format.slice(end));
  if (formats.size >= CACHE_SIZE) formats.clear();
  formats.set(format, parts);
  return parts;
}

function convert(directive: Directive, value: Value, width: number, precision: number): string {
  switch (directive.conversion) {
    case 's':
      return pad(directive, '', precision < 0 ? str(value) : str(value).slice(0, precision), width, directive.zeros);
    case 'c':
      return pad(directive, '', String.fromCharCode(int(value)), width, directive.zeros);
    case 'd':
    case 'u':
      return convertInteger(directive, num(value), 10, width, precision);
    case 'x':
    case 'X':
      return convertInteger(directive, num(value), 16, width, precision);
    case 'o':
      return convertInteger(directive, num(value), 8, width, precision);
    case 'b':
    case 'B':
      return convertInteger(directive, num(value), 2, width, precision);
    case 'a':
    case 'A':
    case 'n':
    case 'p':
      return fail(`The format %${directive.conversion} is not supported in sprintf`);
    default:
      return convertFloat(directive, float(value), width, precision < 0 ? 6 : precision);
  }
}

function pad(directive: Directive, prefix: string, body: string, width: number, zeros: boolean): string {
  if (width === 0) return prefix + body;
  if (directive.left || width < 0) return (prefix + body).padEnd(Math.abs(width));
  return zeros ? prefix + body.padStart(width - prefix.length, '0') : (prefix + body).padStart(width);
}

function integerOf(directive: Directive, value: number | bigint): number | bigint {
  if (directive.bits === 64 && typeof value === 'number' && value >= 0 && Number.isSafeInteger(value)) return value;
  return directive.conversion === 'd'
    ? BigInt.asIntN(directive.bits, toSigned(value))
    : BigInt.asUintN(directive.bits, toUnsigned(value));
}

function convertInteger(
  directive: Directive,
  value: number | bigint,
  radix: number,
  width: number,
  precision: number,
): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return convertFloat(directive, value, width, 0);
  const { conversion, alternate } = directive;
  const integer = integerOf(directive, value);
  let digits = (integer < 0 ? -integer : integer).toString(radix);
  let prefix = conversion !== 'd' ? '' : integer < 0 ? '-' : directive.plus;
  if (alternate && digits !== '0' && (radix === 16 || radix === 2)) prefix = `0${conversion}`;
  if (precision >= 0) digits = precision === 0 && digits === '0' ? '' : digits.padStart(precision, '0');
  if (alternate && radix === 8 && digits[0] !== '0') digits = `0${digits}`;
  if (conversion === 'X') digits = digits.toUpperCase();
  return pad(directive, prefix, digits, width, directive.zeros && precision < 0);
}

function convertFloat(directive: Directive, value: number, width: number, precision: number): string {
  const { conversion, plus } = directive;
  if (!Number.isFinite(value)) {
    return pad(directive, '', (value > 0 && plus ? '+' : '') + nonFinite(value), width, directive.zeros);
  }
  const lower = conversion.toLowerCase();
  const write = lower === 'f' ? fixed : lower === 'e' ? scientific : general;
  const body = write(Math.abs(value), precision, directive.alternate);
  const sign = value < 0 || Object.is(value, -0) ? '-' : plus;
  return pad(directive, sign, conversion === lower ? body : body.toUpperCase(), width, directive.zeros);
}
