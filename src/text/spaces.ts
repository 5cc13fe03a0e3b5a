// White space as Perl and make know it. JavaScript's `trim` and `\s` also take the byte 0xA0, which is part of many UTF-8
// characters.

export const BARE_WORD = /[^ \t-\r]+/g;

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

export function trimStart(text: string): string {
  return text.slice(skipSpace(text, 0));
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export function trim(text: string): string {
  return trimEnd(trimStart(text));
}

/** The words between blanks, with no regard to quotes. */
export function bareWords(text: string): string[] {
  return text.match(BARE_WORD) ?? [];
}
