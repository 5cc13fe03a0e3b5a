// The integers of `#if`: 64 bits wide, signed or not.

import { Malformed } from './expand';

export interface Integer {
  readonly value: bigint;
  readonly isUnsigned: boolean;
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, e: 27, E: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };

export function integer(value: bigint, isUnsigned: boolean): Integer {
  return { value: isUnsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), isUnsigned };
}

export function truth(isTrue: boolean): Integer {
  return { value: isTrue ? 1n : 0n, isUnsigned: false };
}

export function readNumber(text: string): Integer {
  const pattern = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|z|i64)?|(?:ll?|z)u)$/i;
  const match = text.length < 200 ? pattern.exec(text.replaceAll("'", '')) : null;
  if (!match) throw new Malformed(`'${text}' is not an integer`);
  const value = BigInt(match[1].replace(/^0(?=\d)/, '0o'));
  if (value >> 64n) throw new Malformed(`${text} does not fit in 64 bits`);
  return integer(value, /u/i.test(match[2]) || value >> 63n > 0n);
}

/** `isUnsigned` is of the constant's type. There is no answer for what depends on the compiler's encodings. */
export function readCharacter(text: string, isUnsigned: boolean): Integer | undefined {
  const match = /^(\w*)'(.+)'$/s.exec(text);
  if (!match) throw new Malformed(`${text} is not an integer`);
  const [, prefix, content] = match;
  if (/[\x80-\xff]|\\[uUN]|\\.\{/.test(content)) return undefined;
  const codes = Array.from(
    content.matchAll(/\\x([\da-fA-F]+)|\\([0-7]{1,3})|\\(.)|(.)/gs),
    ([, hex, octal, name, plain]) => {
      if (hex ?? octal) return Number.parseInt(hex ?? octal, hex ? 16 : 8);
      return ESCAPES[name] ?? (name ?? plain).charCodeAt(0);
    },
  );
  const isWide = prefix !== '' && prefix !== 'u8';
  if (codes.some((code) => code > (isWide ? 0x7fff : 0xff)) || (prefix !== '' && codes.length > 1)) return undefined;
  const value = codes.slice(-4).reduce((all, code) => (all << 8n) | BigInt(code), 0n);
  if (codes.length > 1) return integer(BigInt.asIntN(32, value), false);
  return integer(isUnsigned || isWide ? value : BigInt.asIntN(8, value), isUnsigned);
}

/** A binary operator other than `&&`, `||` and `,`. There is no answer for a division by zero. */
export function calculate(operator: string, left: Integer, right: Integer): Integer | undefined {
  if (operator === '<<' || operator === '>>') {
    const count = operator === '<<' ? right.value : -right.value;
    return integer(left.value << (count > 64n ? 64n : count < -64n ? -64n : count), left.isUnsigned);
  }
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const a = integer(left.value, isUnsigned).value;
  const b = integer(right.value, isUnsigned).value;
  switch (operator) {
    case '*':
      return integer(a * b, isUnsigned);
    case '/':
      return b === 0n ? undefined : integer(a / b, isUnsigned);
    case '%':
      return b === 0n ? undefined : integer(a % b, isUnsigned);
    case '+':
      return integer(a + b, isUnsigned);
    case '-':
      return integer(a - b, isUnsigned);
    case '&':
      return integer(a & b, isUnsigned);
    case '^':
      return integer(a ^ b, isUnsigned);
    case '|':
      return integer(a | b, isUnsigned);
    case '==':
    case '!=':
      return truth((a === b) === (operator === '=='));
    default:
      return truth(a === b ? operator.length === 2 : a < b === (operator[0] === '<'));
  }
}
