// Says each thing once, however often a run meets it.

import type { Problem } from './diagnostic';

/** A filter that lets through the first problem with a given place and message. */
export function firstOfItsKind(): (problem: Problem) => boolean {
  const seen = new Set<string>();
  return ({ place, message }) => {
    const key = `${place?.file}:${place?.line}:${message}`;
    if (seen.has(key)) return false;
    seen.add(key);
    return true;
  };
}
