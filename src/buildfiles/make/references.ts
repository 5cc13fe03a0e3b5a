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
  // Where each was last found. Lines of inputs are long, and none is searched twice for one character.
  const found: number[] = [];
  for (let at = from; ; ) {
    let first = text.length;
    for (let each = 0; each < chars.length; each++) {
      if (!(found[each] >= at)) found[each] = (text.indexOf(chars[each], at) + 1 || text.length + 1) - 1;
      first = Math.min(first, found[each]);
    }
    if (first === text.length) return -1;
    const dollar = text.indexOf('$', at);
    if (dollar < 0 || dollar >= first) return first;
    at = referenceEnd(text, dollar);
  }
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
