// Warns of what a table does silently and its author cannot have meant. Nothing here changes a value.

import type { Place, Problem, Reporter } from '../diagnostics/diagnostic';
import { didYouMean, editDistance } from '../diagnostics/nearest';
import { PerlArray } from '../perl/runtime/values';
import { itemsOf, type Piece, type ResolvedTarget, tablesOf } from '../types/resolved-target';
import type { Table } from '../types/table';
import { isListKey, KNOWN_KEYS } from './keys';
import { pickerMistakes } from './picker-mistakes';
import { earlierNamesake, repeatedName } from './table-file';

const QUOTED = /"(?:[^"\\]|\\.)*"|'[^']*'|\([^)]*\)/g;
/** A second word that looks like a macro. After `=`, lower-case words are likely part of the value. */
const SECOND_MACRO = /^\s*\w+\s+([A-Za-z_]\w*)|=\S*\s+([A-Z_][A-Z\d_]*(?=\s|$)|\w+(?==))/;
const LIST_ADDRESS = /ARRAY\(0x[\da-f]+\)/;

/** For a tree that brings its own code and tables, whose user cannot be blamed for those. */
export interface Leniency {
  /** A key that the tree's code asks for is not misspelt. */
  usesKey(key: string): boolean;
  /** Whether the table lies among the tree's own. */
  ships(table: Table): boolean;
  /** Whether the table is, token for token, one that was released with a mistake. */
  excuses(table: Table): boolean;
}

export function warnOfMistakes(target: ResolvedTarget, report: Reporter, leniency?: Leniency): void {
  const problems = [
    ...tablesOf(target.lineage).flatMap((table) => {
      const found = tableMistakes(table, leniency);
      return found.length > 0 && leniency?.excuses(table) ? [] : found;
    }),
    ...[...target.values.keys()].flatMap((key) => valueMistakes(target, key, leniency)),
  ];
  for (const problem of problems) report({ severity: 'warning', ...problem });
}

/** The mistakes that show in one table's own text, before any inheritance. */
export function tableMistakes(table: Table, leniency?: Leniency): Problem[] {
  const namesake = earlierNamesake(table);
  const problems: Problem[] = namesake ? [repeatedName(table.name, table.place, namesake)] : [];
  const earlier = new Map<string, Place>();
  for (const { key, place } of table.layout.keys()) {
    const first = earlier.get(key);
    earlier.set(key, place);
    const near = first || KNOWN_KEYS.has(key) ? [] : slipsOf(key);
    if (first) {
      problems.push({
        code: 'duplicate-key',
        message: `table '${table.name}' gives '${key}' twice; only the last one counts`,
        place,
        notes: [{ message: 'this value is lost', place: first }],
        fix: 'merge the two values, or remove one',
      });
    } else if (near.length > 0 && !leniency?.usesKey(key)) {
      const message = `table '${table.name}' has the unknown key '${key}'`;
      problems.push({ code: 'unknown-key', message, place, fix: didYouMean(key, near) });
    }
  }
  return [...problems, ...pickerMistakes(table)];
}

/** The known keys that `key` is likely a misspelling of. */
export function slipsOf(key: string): string[] {
  return [...KNOWN_KEYS].filter((candidate) => isSlipFor(key, candidate));
}

/** Stricter than a suggestion, since a table may have keys of its own. */
function isSlipFor(key: string, known: string): boolean {
  const allowed = key.length >= 11 ? 2 : key.length >= 5 ? 1 : 0;
  if (Math.abs(key.length - known.length) > allowed) return false;
  return editDistance(key.toLowerCase(), known.toLowerCase()) <= allowed;
}

function valueMistakes(target: ResolvedTarget, key: string, leniency?: Leniency): Problem[] {
  const value = target.values.get(key);
  const items = itemsOf(value);
  const placeOf = (matches: (piece: Piece & { item: number }) => boolean): Place =>
    (target.originOf(key)?.pieces.findLast(matches)?.table ?? target.lineage.table).placeOf(key);

  if (items.some((item) => LIST_ADDRESS.test(item))) {
    return [
      {
        code: 'list-flattened',
        message: `'${key}' uses an inherited list as a string, so the list's items are lost`,
        place: placeOf(({ text }) => LIST_ADDRESS.test(text)),
        fix: 'use add(...), which keeps a list a list',
      },
    ];
  }
  if (!isListKey(key) || value === '') return [];
  if (typeof value === 'string') {
    // OpenSSL's releases themselves append to lists that no parent has.
    const wasList = tablesOf(target.lineage).some(({ entries }) => entries.get(key) instanceof PerlArray);
    const isHabit =
      !wasList && target.originOf(key)?.pieces.every(({ how, table }) => how !== 'set' && leniency?.ships(table));
    if (isHabit) return [];
    return [
      {
        code: 'list-flattened',
        message: `'${key}' must be a list, but after inheritance it is the string "${value}"`,
        place: placeOf(() => true),
        fix: `write the items in brackets: [ ${asItems(value)} ]`,
      },
    ];
  }
  if (!key.endsWith('defines')) return [];
  return items.flatMap((define, index) => {
    const found = SECOND_MACRO.exec(define.replace(QUOTED, '""'));
    if (!found) return [];
    return {
      code: 'define-with-space',
      message: `"${define}" is one item of '${key}', so '${found[1] ?? found[2]}' reaches the compiler without -D`,
      place: placeOf(({ item }) => item === index),
      fix: `give each macro as an item of its own: ${asItems(define)}`,
    };
  });
}

function asItems(words: string): string {
  return words
    .trim()
    .split(/\s+/)
    .map((word) => `"${word}"`)
    .join(', ');
}
