// Explanations of keys, settings and variables, as text.

import type { FinalValue, KeyExplanation } from '../types';
import { writeParts } from './chain';
import type { Page } from './page';
import { clipped, shown, writeChange, writeLost, writePiece, writeReasons } from './reasons';
import { StatementWriter } from './statements';

const LONGEST_VALUE = 1200;
const LONGEST_LINE = 200;

export function writeKey(page: Page, explanation: KeyExplanation): void {
  const { target, key, value, pieces, dropped, changes, finals, buildFile, usedBy } = explanation;
  const { green } = page.colours;
  const writer = new StatementWriter(page);
  const nameOf = ({ of, name }: FinalValue): string => (of === 'variable' ? `${name} of the ${buildFile}` : name);
  const text = (final: string): string => (page.verbose ? shown(final) : clipped(shown(final), LONGEST_VALUE));
  const [first, ...others] = finals;
  page.heading(`${key} of ${target}`);
  page.row(2, first ? text(first.value) : shown(value), { paint: green });
  if (first && (others.length > 0 || (first.of === 'variable' && first.name !== key)))
    page.row(2, `as ${nameOf(first)}`);
  for (const other of others) page.row(2, `and ${nameOf(other)} is ${text(other.value)}`);

  if (first?.empty) {
    const { text: line, place, because } = first.empty;
    page.heading('Why it is empty');
    if (line !== undefined) page.row(2, clipped(line, LONGEST_LINE), { place, paint: page.colours.cyan });
    writeReasons(page, line === undefined ? 2 : 4, because, line === undefined ? '' : 'where ');
  } else if (!first && value === undefined && dropped.length === 0 && changes.length === 0)
    page.gap().row(0, `No table of ${target} sets it. 'unigen explain --who-sets ${key}' lists those that do.`);
  for (const final of finals.filter(({ parts }) => parts.length > 0)) {
    page.heading(final === first ? 'Piece by piece' : nameOf(final));
    writeParts(page, writer, final.parts, 2, key);
  }
  const used = finals.flatMap(({ parts }) => parts.flatMap(({ chain }) => chain.at(-1)?.piece ?? []));
  const unused = pieces.filter(
    (piece) => !used.some(({ table, text: own }) => table === piece.table && own === piece.text),
  );
  const shownPieces = first ? unused.filter((piece) => piece.text.trim() !== '' || first.value === '') : pieces;
  if (shownPieces.length > 0)
    page.heading(first && first.value !== '' ? 'In the tables, but not used' : 'In the tables');
  for (const piece of shownPieces) writePiece(page, piece, shown(piece.text));
  if (dropped.length > 0) page.heading('Dropped on the way');
  for (const piece of dropped) writeLost(page, 2, piece);
  // What only added to the value has been shown with its piece.
  const told = changes.filter(
    ({ removed, replaced }) => page.verbose || !first || removed.length > 0 || replaced !== undefined,
  );
  if (told.length > 0) page.heading('After the tables');
  for (const change of told) writeChange(page, 2, change);
  if (usedBy.length > 0) page.gap().row(0, `The ${buildFile} takes it into ${page.names(usedBy)}.`);
}
