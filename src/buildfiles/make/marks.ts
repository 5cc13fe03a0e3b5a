// Keeps track of text that make takes from the environment. Such text is expanded to a mark, which holds the variable's
// name and its fallback, so that a Ninja file can leave the variable to be read at build time.

import type { Environment } from '../../host/host';

/** By custom these are given anew to each run of make, on its command line, where they beat the Makefile's values. */
export const PER_RUN_VARIABLES: ReadonlySet<string> = new Set(['DESTDIR', 'TESTS']);

export interface Mark {
  readonly name: string;
  /** The value if the environment has none. */
  readonly fallback: string;
  /** Make itself would use the fallback whatever the environment holds. */
  readonly isDefined: boolean;
}

const EDGE = '\0';

export function markText({ name, fallback, isDefined }: Mark): string {
  return `${EDGE}${name}${isDefined ? '=' : '?'}${fallback}${EDGE}`;
}

export function hasMarks(text: string): boolean {
  return text.includes(EDGE);
}

/** Plain text and marks by turns. */
export function splitAtMarks(text: string): (string | Mark)[] {
  return text.split(EDGE).map((part, index) => {
    if (index % 2 === 0) return part;
    const at = part.search(/[=?]/);
    return { name: part.slice(0, at), fallback: part.slice(at + 1), isDefined: part[at] === '=' };
  });
}

export function marksIn(text: string): Mark[] {
  return hasMarks(text) ? splitAtMarks(text).filter((part) => typeof part !== 'string') : [];
}

/** Puts in what make would under `env`, but for the variables that `stays` accepts. */
export function settleMarks(text: string, env: Environment, stays?: (name: string) => boolean): string {
  if (!hasMarks(text)) return text;
  const settled = splitAtMarks(text).map((part) => {
    if (typeof part === 'string') return part;
    if (stays?.(part.name)) return markText(part);
    return part.isDefined ? part.fallback : (env.get(part.name) ?? part.fallback);
  });
  return settled.join('');
}
