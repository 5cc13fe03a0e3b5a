// Target tables as they were written, before inheritance.

import type { Place } from '../diagnostics/diagnostic';
import type { Source } from '../diagnostics/source';
import type { PerlHash } from '../perl/runtime/values';

/** Where a table is written. */
export interface TableLayout {
  place(): Place;
  lastLine(): number;
  /** The literal keys in source order, repeated keys included. */
  keys(): { key: string; place: Place }[];
}

export class Table {
  private keyPlaces: Map<string, Place> | undefined;

  /** `entries` is the hash that Perl code sees as `$table{NAME}`. Resolving the table rewrites it. */
  constructor(
    readonly name: string,
    readonly entries: PerlHash,
    readonly isTemplate: boolean,
    readonly layout: TableLayout,
    /** The Perl file that gave the table. */
    readonly source?: Source,
  ) {}

  get place(): Place {
    return this.layout.place();
  }

  /** The line that gives `key` its value, or the table's first line if code made the key. */
  placeOf(key: string): Place {
    this.keyPlaces ??= new Map(this.layout.keys().map((entry) => [entry.key, entry.place]));
    return this.keyPlaces.get(key) ?? this.place;
  }
}

export type Tables = ReadonlyMap<string, Table>;

/** The names that can be configured, in sorted order. */
export function targetNames(tables: Tables): string[] {
  return [...tables.values()]
    .filter((table) => !table.isTemplate)
    .map((table) => table.name)
    .sort();
}
