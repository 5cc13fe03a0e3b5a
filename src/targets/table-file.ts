// The entries of one table file, with their places, and what can be wrong with them as a whole.

import type { Place, Problem } from '../diagnostics/diagnostic';
import type { Source } from '../diagnostics/source';
import { refName, str } from '../perl/runtime/convert';
import { PerlHash, type Value } from '../perl/runtime/values';
import { literal } from '../text/folders';
import type { Table, TableLayout } from '../types/table';

export interface TableEntry {
  readonly name: string;
  readonly value: Value;
  readonly layout: TableLayout;
  readonly source?: Source;
}

export function oneLineLayout(place: () => Place): TableLayout {
  return { place, lastLine: () => place().line, keys: () => [] };
}

/** Where `name =>` stands, for an entry that is no `{...}` of this file. */
function placeOfName(source: Source, name: string): Place {
  const found = new RegExp(`^([^#\\n]*?)(["']?)(?<![\\w-])${literal(name)}\\2\\s*(?:=>|,|\\})`, 'm').exec(source.text);
  return found ? source.placeAt(found.index + found[1].length, name.length + 2 * found[2].length) : source.placeAt(0);
}

/** The entries in the list that a Perl table file gives. */
export function entriesOf(list: readonly Value[], source: Source): TableEntry[] {
  const entries: TableEntry[] = [];
  for (let i = 0; i < list.length; i += 2) {
    const name = str(list[i]);
    const value = list[i + 1];
    const site = value instanceof PerlHash ? value.site : undefined;
    entries.push({ name, value, source, layout: site ?? oneLineLayout(() => placeOfName(source, name)) });
  }
  return entries;
}

export function shadowing(entry: TableEntry, first: Table): Problem {
  return {
    code: 'shadowed-target',
    message: `table '${entry.name}' would shadow a table of the same name in another file`,
    place: entry.layout.place(),
    notes: [{ message: 'the name is first used here', place: first.place }],
    fix: `give it a name of its own, and let it inherit from '${entry.name}'`,
  };
}

export function repeatedName(name: string, place: Place, earlier: Place): Problem {
  return {
    code: 'duplicate-key',
    message: `this file has two tables named '${name}'; only the last one counts`,
    place,
    notes: [{ message: 'this table is lost', place: earlier }],
    fix: 'rename or remove one of them',
  };
}

/** Perl keeps the last of two entries with one name before anyone sees the list, so the text is searched. */
export function earlierNamesake({ name, source, place }: Table): Place | undefined {
  const isHeading = ({ excerpt = '' }: Place): boolean =>
    /^\s*(["']?)([^\s"']+)\1\s*=>\s*\{/.exec(excerpt)?.[2] === name;
  if (!source || name === '' || place.file !== source.file || !isHeading(place)) return undefined;
  for (let at = source.text.indexOf(name); at >= 0; at = source.text.indexOf(name, at + 1)) {
    const earlier = source.placeAt(at, name.length);
    if (earlier.line >= place.line) break;
    if (isHeading(earlier)) return earlier;
  }
  return undefined;
}

export function notATable({ name, value, layout }: TableEntry): Problem {
  const found =
    value === undefined ? 'has no value' : `is a ${refName(value) ? `${refName(value)} reference` : 'string'}`;
  return {
    code: 'bad-table',
    message: `entry '${name}' ${found}, not a table`,
    place: layout.place(),
    fix: 'a table file must end with a list of NAME => { KEY => VALUE, ... } pairs',
  };
}
