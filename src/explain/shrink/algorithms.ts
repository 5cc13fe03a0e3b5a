// The algorithms that programs can fetch by name, from the tables in which the providers offer them.

import type { Row, Source } from './sources';

export interface Algorithm {
  /** The usual one first. */
  readonly names: readonly string[];
  readonly row: Row;
}

const PROVIDER_TABLE = /^\w*ALGORITHM\w* /;

/** A row starts with the names, as a string or as a macro that stands for one. */
function namesIn({ source, tokens }: Row): string[] {
  const first = tokens.find((text, at) => /^["A-Z_]/.test(text) && tokens[at + 1] !== '(') ?? '';
  const literal = /^\w/.test(first) ? (source.unit().stateOf(first).body ?? '') : first;
  return literal.startsWith('"') ? literal.replace(/"\s*/g, '').split(':') : [];
}

export function algorithmsIn(sources: readonly Source[]): Algorithm[] {
  return sources
    .flatMap((source) => source.rowsOf(PROVIDER_TABLE))
    .map((row) => ({ names: namesIn(row), row }))
    .filter(({ names }) => names.length > 0);
}
