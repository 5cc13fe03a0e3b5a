// Finds the lines of the target tables that give a key its value, or a value one of its words.

import { type Piece, tablesOf } from '../types/resolved-target';
import type { Table } from '../types/table';
import type { Link } from './chain';
import type { TracedRun } from './run';
import type { Location } from './types';

/** The lines of a key's value, which can run on up to the next key. */
export function valueLines(run: TracedRun, table: Table, key: string): Location[] {
  const first = run.location(table.placeOf(key));
  const later = table.layout.keys().flatMap(({ place }) => (place.line > first.line ? place.line : []));
  const end = Math.min(table.layout.lastLine() + 1, ...later);
  const lines = [first];
  for (let line = first.line + 1; line < end; line++) lines.push({ file: first.file, line });
  return lines;
}

export function tableLink(run: TracedRun, piece: Piece, word: string): Link {
  const lines = valueLines(run, piece.table, piece.key);
  const place = run.lineWith(word, lines[0], lines[lines.length - 1].line) ?? lines[0];
  return { kind: 'table', name: piece.key, place, certain: true, piece };
}

/**
 * The lines on which the target's tables set a key or choose their parents. With `naming`, there are none unless one of
 * the key's values is that text.
 */
export function linesAroundKey(run: TracedRun, key: string, naming: string = ''): Location[] {
  const { target } = run.configuration;
  const origin = target?.originOf(key);
  const pieces = [...(origin?.pieces ?? []), ...(origin?.dropped ?? []).map(({ piece }) => piece)];
  if (!target || (naming !== '' && !pieces.some(({ text }) => text === naming))) return [];
  const keys = new Set([key, 'inherit_from', ...pieces.map((piece) => piece.key)]);
  return tablesOf(target.lineage).flatMap((table) =>
    table.layout.keys().flatMap((entry) => (keys.has(entry.key) ? valueLines(run, table, entry.key) : [])),
  );
}
