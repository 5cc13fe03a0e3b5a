// Windows' ANSI code page, in which Perl gets its arguments and file names, and nmake reads a makefile.
//
// What the page cannot hold stays UTF-8, where Windows would put question marks. So no name is lost, and `decode` can
// tell the two apart: accented letters side by side are hardly ever valid UTF-8.

import { UnigenError } from '../../diagnostics/diagnostic';
import { isAscii, toBytes, toText } from '../../text/bytes';

export const CODE_PAGE_VARIABLE = 'UNIGEN_CODE_PAGE';
export const WESTERN_PAGE = '1252';
export const UTF8_PAGE = '65001';
const SINGLE_BYTE_PAGE = /^(?:874|125[0-8])$/;
/** UTF-8 itself, and the East Asian pages, in which a second byte may pass for a backslash. */
const LEFT_AS_UTF8 = /^(?:65001|93[26]|949|950)$/;
const BEYOND_ASCII = /[\x80-\xff]+/g;

/** The characters of the bytes from 128 up. */
function upperHalf(page: string): string {
  if (LEFT_AS_UTF8.test(page)) return '';
  if (!SINGLE_BYTE_PAGE.test(page)) {
    throw new UnigenError({
      code: 'bad-code-page',
      message: `'${page}' is none of Windows' ANSI code pages`,
      fix: `set ${CODE_PAGE_VARIABLE} to 874, 932, 936, 949, 950, 1250 to 1258, or 65001`,
    });
  }
  const bytes = Uint8Array.from({ length: 128 }, (_, at) => at + 128);
  // Unless it streams, Node takes 1252 for Latin-1.
  return new TextDecoder(`windows-${page}`).decode(bytes, { stream: true });
}

export class CodePage {
  private known: string | undefined;

  /** `ask` is called only if text beyond ASCII comes up. */
  constructor(private readonly ask: () => string) {}

  encode(bytes: string): string {
    if (isAscii(bytes)) return bytes;
    return bytes.replace(BEYOND_ASCII, (run) => {
      const text = toText(run);
      const places = Array.from(text, (character) => this.characters().indexOf(character));
      if (text === run || places.includes(-1)) return run;
      const encoded = String.fromCharCode(...places.map((place) => place + 128));
      return toText(encoded) === encoded ? encoded : run;
    });
  }

  decode(bytes: string): string {
    if (isAscii(bytes)) return bytes;
    return bytes.replace(BEYOND_ASCII, (run) =>
      toText(run) !== run || this.characters() === ''
        ? run
        : toBytes(run.replace(/./gs, (byte) => this.characters()[byte.charCodeAt(0) - 128])),
    );
  }

  /** Whether Windows' programs will read all of `bytes` rightly, once encoded. */
  holds(bytes: string): boolean {
    const isLeft = (run: string): boolean => this.encode(run) === run && toText(run) !== run;
    return !bytes.match(BEYOND_ASCII)?.some(isLeft) || this.ask() === UTF8_PAGE;
  }

  private characters(): string {
    this.known ??= upperHalf(this.ask());
    return this.known;
  }
}
