// Reads the table files of a project that has no Configure script to read them.

import { posix } from 'node:path';
import { type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { Source } from '../diagnostics/source';
import { timed } from '../diagnostics/stopwatch';
import { readText } from '../host/files/read-text';
import type { Host } from '../host/host';
import type { Interpreter } from '../perl/interpreter';
import { asList } from '../perl/runtime/containers';
import { truthy } from '../perl/runtime/convert';
import { LIST, PerlHash, type Value } from '../perl/runtime/values';
import { Table, type Tables } from '../types/table';
import { readColonString } from './colon-string';
import { defineHelpers } from './helpers';
import { MAX_TABLE_FILE_BYTES } from './limits';
import { entriesOf, notATable, repeatedName, shadowing, type TableEntry } from './table-file';

const YAML_FILE = /\.ya?ml$/i;
/** What a table file can use without declaring it, also under its own `use strict`. Its end is the value of a file with no statement. */
const PRELUDE = 'our (%config, %disabled, %withargs); ();';

/** In sorted order; none if the folder is missing. */
export function tableFilesIn(host: Host, folder: string): string[] {
  if (host.kind(folder) !== 'folder') return [];
  const names = host.list(folder).filter((name) => /^[^.].*\.(?:conf|ya?ml)$/is.test(name));
  return names.map((name) => posix.join(folder, name));
}

/** Paths are absolute, or relative to `perl.cwd`. Throws the errors of all the files at once. */
export function loadTables(perl: Interpreter, files: readonly string[], report: Reporter): Tables {
  defineHelpers(perl);
  const tables = new Map<string, Table>();
  const problems: Problem[] = [];
  for (const file of files) {
    const ofThisFile = new Map<string, Table>();
    for (const entry of timed('tables', () => readEntries(perl, file, problems))) {
      const first = tables.get(entry.name);
      const table = first ? shadowing(entry, first) : tableOf(entry, report);
      const lost = ofThisFile.get(entry.name);
      if (lost) report({ severity: 'warning', ...repeatedName(entry.name, entry.layout.place(), lost.place) });
      if (table instanceof Table) ofThisFile.set(entry.name, table);
      else problems.push(table);
    }
    for (const [name, table] of ofThisFile) tables.set(name, table);
  }
  if (problems.length > 0) throw new UnigenError(problems);
  return tables;
}

function readEntries(perl: Interpreter, file: string, problems: Problem[]): TableEntry[] {
  try {
    const source = readTableFile(perl, file);
    if (YAML_FILE.test(file)) {
      return (require('./yaml-tables') as typeof import('./yaml-tables')).readYamlTables(perl, source);
    }
    let list: Value[] = [];
    const error = perl.attempt(() => {
      list = asList(perl.evaluate(source, { want: LIST, prelude: PRELUDE }));
    });
    if (error) problems.push(perl.describe(error));
    return entriesOf(list, source);
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    problems.push(...error.diagnostics);
    return [];
  }
}

function readTableFile({ host, cwd }: Interpreter, file: string): Source {
  const path = posix.resolve(host.conventions.locate(cwd, file));
  if ((host.status(path)?.size ?? 0) > MAX_TABLE_FILE_BYTES) {
    const message = `table file '${file}' is larger than ${MAX_TABLE_FILE_BYTES >> 20} MiB`;
    throw new UnigenError({ code: 'limit', message });
  }
  return new Source(path, readText(host, path));
}

function tableOf(entry: TableEntry, report: Reporter): Table | Problem {
  const { name, value, layout, source } = entry;
  if (value instanceof PerlHash) return new Table(name, value, truthy(value.get('template')), layout, source);
  if (typeof value !== 'string') return notATable(entry);
  const fields = readColonString(name, value);
  if (!(fields instanceof PerlHash)) return { ...fields, place: layout.place() };
  report({
    severity: 'warning',
    code: 'deprecated-table',
    message: `target '${name}' is a colon-separated string, which is deprecated`,
    place: layout.place(),
    fix: `'unigen resolve ${name} --format yaml' shows its keys; write them as a table`,
  });
  return new Table(name, fields, false, layout);
}
