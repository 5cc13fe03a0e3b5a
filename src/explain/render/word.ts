// Explanations of flags, as text.

import { groupBy } from '../../collections';
import type { FlagExplanation, FlagOrigin, FlagUse } from '../types';
import { withoutGlue, writeParts } from './chain';
import { writeMacro } from './line';
import type { Page } from './page';
import { count, shown, writeChange, writeLost, writePiece } from './reasons';
import { StatementWriter } from './statements';

/** The flag was written there, and never reaches a command. */
export const isLost = (origin: FlagOrigin): boolean =>
  origin.kind === 'dropped' || (origin.kind === 'table' && origin.undoneBy !== undefined);

/** For a flag that no command has. */
function writeOrigin(page: Page, origin: FlagOrigin): void {
  if (origin.kind === 'table') {
    writePiece(page, origin.piece, `${origin.key} has ${shown(origin.piece.text)}`);
    if (origin.undoneBy) writeChange(page, 6, origin.undoneBy);
  } else if (origin.kind === 'dropped')
    writeLost(page, 2, origin.piece, `${origin.key} had ${shown(origin.piece.text)}`);
  else if (origin.kind === 'setting') writeChange(page, 2, origin.change);
}

function useText({ compiles, objects, links }: FlagUse): string {
  const compiling = compiles === objects ? 'compiling' : `compiling ${compiles} of ${count(objects, 'object')}`;
  return [compiles > 0 && compiling, links && 'linking'].filter(Boolean).join(' and ');
}

function headline({ target, flag, products, generated, words, headers, macro }: FlagExplanation): string {
  if (words.length === 0 && macro) {
    const { name } = macro.uses[0]?.macro ?? { name: flag };
    if (macro.state === 'undefined') return `${name} is not defined for ${target}`;
    const place = headers.length > 0 ? ` in ${headers.map(({ file }) => file).join(' and ')}` : '';
    return `${name} ${macro.state === 'defined' ? 'is' : 'may be'} defined${place} for ${target}`;
  }
  const where = words[0]?.inside ? `${flag} is inside a word that` : flag;
  if (products.length > 0) return `${where} goes to ${count(products.length, 'product')} of ${target}`;
  return `${where} ${generated.length + words.length > 0 ? 'goes to no product' : 'is in no command'} of ${target}`;
}

export function writeFlag(page: Page, explanation: FlagExplanation): void {
  const { origins, products, generated, words, macro } = explanation;
  const writer = new StatementWriter(page);
  page.heading(headline(explanation));
  if (words.length > 0) page.heading('It comes from');
  page.some(2, words, ({ word, parts, output }) => {
    const isJoined = withoutGlue(parts).length > 1;
    if (isJoined) page.row(0, `${word}, as for ${output}`, { label: '  ', paint: page.colours.green });
    writeParts(page, writer, parts, isJoined ? 4 : 2);
  });
  if (macro) writeMacro(page, writer, macro);
  const unused = words.length > 0 || macro?.state === 'defined' ? [] : origins.filter((origin) => !isLost(origin));
  if (unused.length > 0) page.heading('It is in these, which no command uses');
  page.some(2, unused, (origin) => writeOrigin(page, origin));
  if (origins.some(isLost)) page.heading('Dropped on the way');
  page.some(2, origins.filter(isLost), (origin) => writeOrigin(page, origin));

  if (words.length > 0) page.heading('It is used for');
  page.some(2, [...groupBy(products, useText)], ([use, users]) =>
    page.row(2, `${use}: ${page.names(users.map(({ product }) => product))}`),
  );
  if (generated.length > 0) page.row(2, `generating ${page.names(generated)}`);
  if (products.length + generated.length === 0 && words.length > 0) {
    page.row(2, `other rules, such as that for ${words[0].output}`);
  }
}
