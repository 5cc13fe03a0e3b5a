// The spelling of references: `$(NAME)`, `${NAME}`, `$X` and `$(function a,b)`.

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingBracket(text: string, open: number): number {
  const opener = text[open];
  const closer = opener === '(' ? ')' : '}';
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return -1;
}

/** The index after the reference whose `$` is at `dollar`. One that is never closed takes the rest of the text. */
export function referenceEnd(text: string, dollar: number): number {
  if (text[dollar + 1] !== '(' && text[dollar + 1] !== '{') return Math.min(dollar + 2, text.length);
  return closingBracket(text, dollar + 1) + 1 || text.length;
}

/** The first character from `from` on that is one of `chars` and in no reference, or -1. */
export function findOutsideReferences(text: string, chars: string, from: number = 0): number {
  for (let at = from; at < text.length; ) {
    if (chars.includes(text[at])) return at;
    at = text[at] === '$' ? referenceEnd(text, at) : at + 1;
  }
  return -1;
}

/** Cuts at the commas outside brackets. Like make, it sees only the kind of bracket that opened the call. */
export function splitArguments(text: string, opener: string, most: number): string[] {
  const closer = opener === '(' ? ')' : '}';
  const args: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length && args.length < most - 1; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer) depth--;
    else if (text[at] === ',' && depth === 0) {
      args.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...args, text.slice(start)];
}
