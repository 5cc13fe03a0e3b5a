// Explains a table: what it inherits from, its keys, and who inherits from it; and lists the tables that set a key.

import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import type { TracedRun } from '../../origins/run';
import { valueLines } from '../../origins/tables';
import type { TracedTarget } from '../../origins/traced-target';
import { PerlArray } from '../../perl/runtime/values';
import type { Lineage } from '../../types/resolved-target';
import { reachableFrom } from '../../types/rule';
import type { Table } from '../../types/table';
import type { KeyValue, SettersExplanation, TableSummary, TargetExplanation } from '../types';

export function keyValue(traced: TracedTarget, key: string): KeyValue {
  const pieces = (traced.target.originOf(key)?.pieces ?? []).map((piece) => ({
    ...traced.piece(piece),
    item: piece.item,
    separator: piece.separator,
  }));
  return { key, value: traced.target.values.get(key), pieces };
}

/** Up to the comma that ends the value, without comments. */
function writtenValue(run: TracedRun, table: Table, key: string): string {
  const text = valueLines(run, table, key)
    .map((place) => run.textAt(place).replace(/(?:^|\s)#[^"']*$/, ''))
    .join('\n');
  const from = Math.max(0, text.search(new RegExp(`["']?(?<!\\w)${key.replace(/\W/g, '\\$&')}["']?\\s*(?:=>|:)`)));
  let depth = 0;
  for (const { 0: token, index } of text.slice(from).matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[[\](){},]/gs)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (depth < 0 || (depth === 0 && token === ','))
      return text
        .slice(from, from + index)
        .replace(/\s+/g, ' ')
        .trim();
  }
  return text.slice(from).replace(/\s+/g, ' ').trim();
}

/** Resolving a table uses its list of parents up, and a `sub` in the list names a parent only in its text. */
function parentsOf(run: TracedRun, table: Table): string[] {
  const listed = table.entries.get('inherit_from');
  const values = listed instanceof PerlArray ? listed.values() : [];
  if (values.length > 0 && values.every((value) => typeof value === 'string')) return values;
  if (!table.layout.keys().some(({ key }) => key === 'inherit_from')) return [];
  const named = writtenValue(run, table, 'inherit_from').match(/[\w.+-]+/g) ?? [];
  return named.filter((name) => run.configuration.tables.has(name));
}

/** What a table inherits from, as far as that shows without running it. A loop ends where it closes. */
export function writtenLineage(run: TracedRun, name: string, known: Map<string, Lineage> = new Map()): Lineage {
  const table = run.configuration.tables.get(name) as Table;
  const parents: Lineage[] = [];
  known.set(name, { table, parents });
  for (const parent of parentsOf(run, table).filter((each) => run.configuration.tables.has(each))) {
    parents.push(known.get(parent) ?? writtenLineage(run, parent, known));
  }
  return known.get(name) as Lineage;
}

function heirsOf(run: TracedRun, name: string): TableSummary[] {
  const all = [...run.configuration.tables.values()].map((table) => summaryOf(run, table, parentsOf(run, table)));
  const heirs = reachableFrom([name], (parent) =>
    all.filter(({ parents }) => parents.includes(parent)).map((child) => child.name),
  );
  return all.filter((table) => table.name !== name && heirs.has(table.name)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function summaryOf(run: TracedRun, table: Table, parents: readonly string[]): TableSummary {
  return { name: table.name, place: run.location(table.place), template: table.isTemplate, parents };
}

export function explainTarget(traced: TracedTarget): TargetExplanation {
  const { name, lineage, values } = traced.target;
  const reached = new Set([lineage]);
  for (const { parents } of reached) for (const parent of parents) reached.add(parent);
  const tables = [...reached].map(({ table, parents }) =>
    summaryOf(
      traced,
      table,
      parents.map((parent) => parent.table.name),
    ),
  );
  const keys = [...values.keys()].map((key) => keyValue(traced, key));
  return { kind: 'target', target: name, tables, keys, heirs: heirsOf(traced, name) };
}

export function explainSetters(run: TracedRun, key: string): SettersExplanation {
  const tables = [...run.configuration.tables.values()];
  const setters = tables
    .filter(({ entries }) => entries.has(key))
    .map((table) => ({
      table: table.name,
      template: table.isTemplate,
      place: run.location(table.placeOf(key)),
      text: writtenValue(run, table, key),
    }))
    .sort(({ place: a }, { place: b }) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  if (setters.length > 0) return { kind: 'setters', key, setters };
  const fix = didYouMean(
    key,
    tables.flatMap(({ entries }) => entries.keys()),
  );
  throw new UnigenError({ code: 'unknown-key', message: `no table sets '${key}'`, fix });
}
