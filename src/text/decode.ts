// Users' text files, however an editor saved them. Every reader of tables, build.info, YAML and the like comes here.

import { UnigenError } from '../diagnostics/diagnostic';
import { toBytes } from './bytes';

const UTF8_MARK = '\xef\xbb\xbf';

/** The bytes of the same text as a Unix editor would save it: no byte-order mark, UTF-16 as UTF-8, LF line ends. */
export function decodeText(bytes: string, file: string): string {
  return unixLineEnds(decodeEncoding(bytes, file));
}

/** The same, leaving line ends as they are. */
export function decodeEncoding(bytes: string, file: string): string {
  if (bytes.startsWith(UTF8_MARK)) return bytes.slice(UTF8_MARK.length);
  if (bytes.startsWith('\xff\xfe\0\0') || bytes.startsWith('\0\0\xfe\xff')) throw badEncoding(file, 'is UTF-32');
  if (bytes.startsWith('\xff\xfe')) return fromUtf16(bytes.slice(2), false, file);
  if (bytes.startsWith('\xfe\xff')) return fromUtf16(bytes.slice(2), true, file);
  // No text begins with a NUL among its first characters, unless it is UTF-16 without the mark.
  const start = bytes.slice(0, 4);
  if (/^[^\0]\0[^\0]\0/.test(start)) return fromUtf16(bytes, false, file);
  if (/^\0[^\0]\0[^\0]/.test(start)) return fromUtf16(bytes, true, file);
  return bytes;
}

function unixLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  // A lone CR ends lines only in a file that has no LF at all.
  return text.includes('\n') ? text.replace(/(?<!\r)\r+(?:\n|$)/g, '\n') : text.replaceAll('\r', '\n');
}

function fromUtf16(bytes: string, bigEndian: boolean, file: string): string {
  if (bytes.length % 2 !== 0) throw badEncoding(file, 'is UTF-16 that ends in the middle of a character');
  const buffer = Buffer.from(bytes, 'latin1');
  return toBytes((bigEndian ? buffer.swap16() : buffer).toString('utf16le'));
}

function badEncoding(file: string, cause: string): UnigenError {
  return new UnigenError({
    code: 'bad-encoding',
    message: `${file} ${cause}`,
    place: { file, line: 1 },
    fix: 'save it as UTF-8',
  });
}

/** Undoes what writing in Windows' text mode does, if that is how all of `text` was written. */
export function fromTextMode(text: string): string {
  return text.includes('\r\n') && !/(?<!\r)\n/.test(text) ? text.replaceAll('\r\n', '\n') : text;
}
