// The template language that pack and unpack share.

import { fail } from '../runtime/errors';

export interface Field {
  /** The letter, or `(` for a group. */
  readonly type: string;
  readonly count: number | '*' | undefined;
  /** Set for numbers of fixed size. */
  readonly number?: NumberLayout;
  readonly group?: readonly Field[];
  /** The field before a `/`, which holds this one's count. */
  readonly counter?: Field;
  /** `%N`: unpack gives the sum of the values, in this many bits. */
  readonly checksumBits?: number;
  /** `x!` and `X!` move to a multiple of the count. */
  readonly aligns: boolean;
}

export interface NumberLayout {
  readonly size: number;
  readonly kind: 'signed' | 'unsigned' | 'float';
  readonly bigEndian: boolean;
}

const SIZES: Readonly<Record<string, number>> = { c: 1, s: 2, l: 4, i: 4, q: 8, j: 8, n: 2, v: 2, f: 4, d: 8 };
const FIELD = /(?:%(\d*))?([^\s#])([!<>]*)(?:(\d+|\*)|\[(\d+)\])?/y;

function layoutOf(type: string, modifiers: string): NumberLayout | undefined {
  const lower = type.toLowerCase();
  const size = SIZES[lower];
  const native = modifiers.includes('!');
  const bigEndian = modifiers.includes('>');
  if (size === undefined || type === 'D') return undefined;
  if (lower === 'f' || lower === 'd') return { size: type === 'f' ? 4 : 8, kind: 'float', bigEndian };
  if (lower === 'n' || lower === 'v') {
    return { size: type === lower ? 2 : 4, kind: native ? 'signed' : 'unsigned', bigEndian: lower === 'n' };
  }
  return { size: lower === 'l' && native ? 8 : size, kind: type === lower ? 'signed' : 'unsigned', bigEndian };
}

/** `operation` is `pack` or `unpack`, for messages. */
export function readTemplate(template: string, operation: string, byteOrder: string = ''): Field[] {
  const text = template.replace(/#.*/g, '');
  const fields: Field[] = [];
  let counter: Field | undefined;
  for (let at = 0; at < text.length; ) {
    if (/[\s,]/.test(text[at])) {
      at++;
      continue;
    }
    const close = text[at] === '(' ? closingParenthesis(text, at) : -1;
    FIELD.lastIndex = Math.max(at, close);
    const [, checksum, letter, own, plainCount, bracketedCount] = FIELD.exec(text) as RegExpExecArray;
    const end = FIELD.lastIndex;
    const modifiers = own + byteOrder;
    const group =
      close < 0 ? undefined : readTemplate(text.slice(at + 1, close), operation, modifiers.replace('!', ''));
    at = end;
    if (letter === '/') {
      counter = fields.pop() ?? fail(`Invalid type '/' in ${operation}`);
      continue;
    }
    const number = layoutOf(letter, modifiers);
    if (!group && !number && !'aAZbBhHxX@wUW'.includes(letter)) fail(`Invalid type '${letter}' in ${operation}`);
    const count = plainCount ?? bracketedCount;
    fields.push({
      type: group ? '(' : letter,
      count: count === undefined || count === '*' ? count : Number(count),
      number,
      group,
      counter,
      checksumBits: checksum === undefined ? undefined : Number(checksum || 16),
      aligns: own.includes('!'),
    });
    counter = undefined;
  }
  return fields;
}

function closingParenthesis(text: string, opening: number): number {
  for (let at = opening, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at;
  }
  return fail("No group ending character ')' found in template");
}

/** Where `x`, `X` or `@` leads from `at`, in a group that began at `base`. */
export function movedTo({ type, aligns }: Field, count: number, at: number, base: number): number {
  if (type === '@') return base + count;
  if (!aligns) return type === 'x' ? at + count : at - count;
  return count === 0 ? at : (type === 'x' ? Math.ceil(at / count) : Math.floor(at / count)) * count;
}
