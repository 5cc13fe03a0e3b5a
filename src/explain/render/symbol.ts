// Explanations of a symbol, as text.

import { offer } from '../../diagnostics/nearest';
import type { SymbolAbsence, SymbolExplanation, SymbolStanding } from '../types';
import { flipText } from './feature';
import type { Page } from './page';
import { clipped, writeReasons } from './reasons';

function absenceText(absence: SymbolAbsence): string | undefined {
  switch (absence.why) {
    case 'feature':
      return undefined;
    case 'deprecated':
      return `deprecated in ${absence.release}`;
    case 'platform':
      return `only for other platforms: ${absence.platforms.map((name) => name.replace(/^!/, 'all but ')).join(', ')}`;
    case 'release':
      return absence.wasRemoved ? 'removed from this release' : 'not in this release';
    case 'undefined':
      return 'listed for export, but defined by no source of this build';
    case 'unexported':
      return 'not exported by the library';
  }
}

/** Why a symbol is missing, and what would bring it back. */
export function writeAbsences(page: Page, depth: number, { absences, flip, macro }: SymbolStanding): void {
  for (const absence of absences) {
    const text = absenceText(absence);
    if (text) page.row(depth, text);
    if ('features' in absence)
      writeReasons(page, text ? depth + 2 : depth, absence.features, text ? 'and ' : 'because ');
  }
  if (macro) {
    page.row(depth, 'it is a macro here, so a program that is compiled again does not need it');
    page.row(depth + 2, clipped(macro.text, 200), { label: '| ', place: macro.place, paint: page.colours.dim });
  }
  if (flip) page.row(depth, `to have it: ${flipText(flip)}`, { paint: page.colours.green });
}

export function writeSymbol(page: Page, explanation: SymbolExplanation): void {
  const { target, symbol, state, library, soname, version, definitions, listed, features } = explanation;
  const { deprecatedIn, doubt, nearest = [] } = explanation;
  const says = {
    exported: `is exported by ${soname ?? library}`,
    static: `is in the static library ${library}`,
    missing: library === undefined ? 'is missing' : `is missing from ${library}`,
    unknown: `may be in ${library}`,
  };
  page.heading(`${symbol} ${says[state]} for ${target}`).gap();
  if (state === 'exported') page.row(2, version === undefined ? 'without a version' : `with the version ${version}`);
  writeAbsences(page, 2, explanation);
  page.some(2, definitions, ({ place, source, certain }) =>
    page.row(2, `${certain ? 'defined' : 'perhaps defined'}${source === place.file ? '' : ` in ${source}, by`}`, {
      place,
    }),
  );
  if (listed) page.row(2, 'listed', { place: listed });
  if (state !== 'missing' && features.length > 0) page.row(2, `it needs ${features.join(', ')}`);
  if (state !== 'missing' && deprecatedIn) page.row(2, `deprecated in ${deprecatedIn}`);
  if (doubt !== undefined) page.row(2, `Not settled: ${doubt}.`);
  if (nearest.length > 0) page.row(2, offer(nearest) as string);
}
