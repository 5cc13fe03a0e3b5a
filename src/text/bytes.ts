// Inside unigen every string is a byte string, one character a byte, as in Perl: file contents, paths,
// arguments and environment alike. Any encoding then passes through unchanged. These convert at the edges.

import { isUtf8 } from 'node:buffer';

const NON_ASCII = /[^\x00-\x7f]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** The UTF-8 bytes of a JavaScript string. */
export function toBytes(text: string): string {
  return isAscii(text) ? text : Buffer.from(text, 'utf8').toString('latin1');
}

/** Bytes as a JavaScript string: UTF-8 where they are valid as that, else Latin-1. */
export function toText(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  return isUtf8(buffer) ? buffer.toString('utf8') : bytes;
}

/** Bytes that may mix UTF-8 and Latin-1, as UTF-8 throughout. */
export function toUtf8(bytes: string): string {
  return bytes.replace(/[\x80-\xff]+/g, (run) => toBytes(toText(run)));
}
