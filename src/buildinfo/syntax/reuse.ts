// Keeps the statements of a build.info for the next run in this process. A batch reads each file for every target, and
// most files come out of their fragments the same each time.

import type { FilledText } from './filled-text';
import { type StatementOptions, StatementReader } from './statements';

type Statements = Pick<StatementReader, 'declarations' | 'rawLines'>;

const MOST_FILES = 2000;
const FORMS_PER_FILE = 3;

/** The latest form first. A file's first reading is not kept, so that a single run holds on to nothing. */
const known = new Map<string, { readonly filled: FilledText; readonly statements: Statements }[]>();

export function readStatements(filled: FilledText, folder: string, options: StatementOptions): Statements {
  const { dialect, findings, rawSelectors, log } = options;
  const key = JSON.stringify([
    filled.source.file,
    folder,
    rawSelectors,
    dialect.name,
    dialect.traits,
    dialect.tolerant,
  ]);
  const forms = log ? undefined : known.get(key);
  const same = forms?.find((form) => form.filled.equals(filled));
  if (same) return same.statements;
  const { count } = findings;
  const { declarations, rawLines } = new StatementReader(filled, folder, options).read();
  const statements = { declarations, rawLines };
  if (known.size >= MOST_FILES) known.clear();
  // A reading that found fault must be done again, to say so again.
  if (!log && findings.count === count)
    known.set(key, forms ? [{ filled, statements }, ...forms].slice(0, FORMS_PER_FILE) : []);
  return statements;
}
