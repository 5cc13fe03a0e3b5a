// Answers `--symbol NAME`: its library, version and defining line, or why it is missing.

import { UnigenError } from '../../diagnostics/diagnostic';
import { nearestNames } from '../../diagnostics/nearest';
import { joinedFlips } from '../../origins/features';
import type { TracedTarget } from '../../origins/traced-target';
import type { Absence, SymbolAnswer } from '../../shipping/abi/index';
import type { ShippedCode } from '../../shipping/code/index';
import { writeSymbol } from '../render/symbol';
import type { SymbolAbsence, SymbolExplanation, SymbolStanding } from '../types';
import type { Evidence, QuestionKind } from './question';

/** A loader's message or `nm` may put the version after the name. */
const NAME = /^([A-Za-z_$?][\w$?]*)(?:@@?[\w.]+)?$/;

function absenceOf(traced: TracedTarget, absence: Absence): SymbolAbsence {
  switch (absence.kind) {
    case 'feature':
      return { why: 'feature', features: absence.features.map((name) => traced.feature(name)) };
    case 'deprecated':
      return { why: 'deprecated', release: absence.release, features: [traced.feature('deprecated')] };
    case 'platform':
      return { why: 'platform', platforms: absence.platforms };
    case 'release':
      return { why: 'release', wasRemoved: absence.wasRemoved };
    default:
      return { why: absence.kind };
  }
}

/** A function that was renamed often lives on as a macro, and then a program only has to be compiled again. */
function headerMacro(code: ShippedCode, name: string): SymbolStanding['macro'] {
  const { files, generators } = code;
  const definition = new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+${name.replace(/\W/g, '\\$&')}\\b(?:.*\\\\\\n)*.*`, 'gm');
  for (const unit of code.units().filter(({ action }) => !action)) {
    const { source } = unit;
    const text = files.textOf(source);
    for (const match of text.includes(name) ? text.matchAll(definition) : []) {
      const line = text.slice(0, match.index).split('\n').length;
      const reading = code.read(unit);
      if (reading.kind !== 'preprocessed' || reading.unit.line(source, line).verdict !== 'compiled') continue;
      const alignment = files.isMade(source) ? generators.alignmentOf(source) : undefined;
      const written = alignment?.inTemplate(line);
      const place = alignment && written ? { file: alignment.template, line: written } : { file: source, line };
      const spelt = match[0].replace(/(?:\s|\\\n)+/g, ' ').replace(/^ ?# ?/, '#');
      return { place: { ...place, file: files.nameOf(place.file) }, text: spelt };
    }
  }
  return undefined;
}

export function standingOf({ traced, withLibraries }: Evidence, answer: SymbolAnswer): SymbolStanding {
  const { name, state, library, soname, version, listed, features, deprecatedIn, doubt } = answer;
  const absences = answer.absences.map((absence) => absenceOf(traced, absence));
  const off = absences.flatMap((absence) => ('features' in absence ? absence.features : []));
  const isByFeatures = absences.length > 0 && absences.every((absence) => 'features' in absence);
  const isGone = absences.some(({ why }) => why === 'release');
  return {
    ...{ symbol: name, state, library, soname, version },
    definitions: answer.definitions.map(({ file, line, source, certain }) => ({
      place: { file, line },
      source,
      certain,
    })),
    ...{ listed, features, deprecatedIn, absences },
    flip: isByFeatures ? joinedFlips(off.map(({ feature }) => traced.features.flipOf(feature))) : undefined,
    macro: isGone ? withLibraries(({ code }) => headerMacro(code(), name)) : undefined,
    doubt,
  };
}

function explainSymbol(evidence: Evidence, asked: string): SymbolExplanation {
  const name = NAME.exec(asked.trim())?.[1];
  if (name === undefined) {
    const fix = "give one name as 'nm' shows it; for several, put them in a file and use --needed-by";
    throw new UnigenError({ code: 'bad-symbol', message: `'${asked}' is not the name of a symbol`, fix });
  }
  return evidence.withLibraries(({ abi }) => {
    const standing = standingOf(evidence, abi.symbol(name));
    const known = (): string[] =>
      abi.libraries().flatMap(({ ordinals, linked }) => [...ordinals().keys(), ...(linked?.exports().names() ?? [])]);
    const isStrange = standing.library === undefined && !standing.macro;
    const nearest = isStrange ? nearestNames(name, new Set(known())) : undefined;
    return { kind: 'symbol', target: evidence.traced.target.name, ...standing, nearest };
  });
}

export const symbolQuestion: QuestionKind = {
  flag: { helpValue: 'NAME', summary: "Show a symbol's library, version and definition, or why it is missing." },
  stages: ['settings'],
  answer: explainSymbol,
  text: { symbol: writeSymbol },
};
