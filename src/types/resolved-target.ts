// A target after inheritance, and where each piece of its values came from.

import type { Cause } from './settings';
import type { Table } from './table';

/** Lists nest only if a table nests them. */
export type TableValue = string | readonly TableValue[];

/** Text that one table gave. It is written at `table.placeOf(key)`, and inherited if `table` is not the target. */
export interface Piece {
  readonly text: string;
  readonly table: Table;
  readonly key: string;
  /** `computed` is what a `sub` made. */
  readonly how: 'set' | 'appended' | 'prepended' | 'computed';
  /** What it depends on, outermost first: a build type (`debug`, `release`) or a feature (`threads`, `shared`). */
  readonly conditions: readonly string[];
  /** The first table in which it was joined with another parent's value. */
  readonly joinedIn?: Table;
  /** What the `sub` that gave it looked at. Only if origins were traced. */
  readonly decidedBy?: readonly Cause[];
}

/** `separator + text`, over the pieces with one `item`, spells the string or that element of the (flattened) list. */
export interface PlacedPiece extends Piece {
  readonly item: number;
  readonly separator: string;
}

/** Text that did not reach the value, because of `by.placeOf(piece.key)`. */
export interface DroppedPiece {
  readonly piece: Piece;
  readonly by: Table;
  /** `removed` is by `undef`, `rewritten` by a `sub`, and `unmet` means that the piece's last condition is false. */
  readonly why: 'overridden' | 'removed' | 'rewritten' | 'unmet';
}

export interface KeyOrigin {
  readonly pieces: readonly PlacedPiece[];
  /** Oldest first. Empty unless origins were traced. */
  readonly dropped: readonly DroppedPiece[];
}

/** A table and its parents in order. A table that is reached twice is the same object both times. */
export interface Lineage {
  readonly table: Table;
  readonly parents: readonly Lineage[];
}

export interface ResolvedTarget {
  readonly name: string;
  readonly lineage: Lineage;
  /** In key order, without the resolver's own bookkeeping. */
  readonly values: ReadonlyMap<string, TableValue>;
  /** Also answers for a key that a table removed; `undefined` for a key that no table of the lineage has. */
  originOf(key: string): KeyOrigin | undefined;
}

/** Each table of a lineage once, the target first. */
export function tablesOf(lineage: Lineage): Table[] {
  const reached = new Set([lineage]);
  for (const { parents } of reached) for (const parent of parents) reached.add(parent);
  return [...reached].map(({ table }) => table);
}

/** The strings of a value, in order. */
export function itemsOf(value: TableValue | undefined): string[] {
  if (value === undefined) return [];
  return typeof value === 'string' ? [value] : value.flatMap(itemsOf);
}
