// Explains the directives of a parity file: each line that names one, and what became of it.

import { posix } from 'node:path';
import { UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';
import { type ParitySettings, type ParityValue, spellingsOf, type ValueOrigin } from '../parity/index';
import type { Page } from './render/page';
import type { Location } from './types';

interface DirectiveLine extends Pick<ValueOrigin, 'layer' | 'section' | 'text' | 'effect'> {
  readonly place?: Location;
}

export interface ParityExplanation extends Pick<ParitySettings, 'sections' | 'selected' | 'selectedBy'> {
  readonly kind: 'parity';
  readonly directives: readonly {
    readonly directive: string;
    readonly value?: ParityValue;
    readonly steps: readonly DirectiveLine[];
  }[];
}

/** Places are relative to the file's folder. */
export function explainParity(settings: ParitySettings, only: string | undefined): ParityExplanation {
  const { values, steps, sections, selected, selectedBy } = settings;
  const known = [...new Set([...values.keys(), ...steps.keys()])];
  if (only !== undefined && !known.includes(only)) {
    const message = `there is no directive '${only}'`;
    throw new UnigenError({ code: 'unknown-directive', message, fix: didYouMean(only, known) });
  }
  const directives = (only === undefined ? known : [only]).map((directive) => ({
    directive,
    value: values.get(directive),
    steps: (steps.get(directive) ?? []).map(({ layer, section, text, effect, place }) => {
      const inFile = place && layer !== 'command-line';
      return {
        layer,
        section,
        text,
        effect,
        place: inFile ? { file: posix.basename(place.file), line: place.line } : undefined,
      };
    }),
  }));
  return { kind: 'parity', sections, selected, selectedBy, directives };
}

const EFFECTS: Readonly<Record<DirectiveLine['effect'], string>> = {
  applied: '',
  overridden: ', overridden',
  'ignored-empty': ', ignored as it is empty',
  'ignored-late': ', ignored as it comes after the first section',
  'not-selected': ', which is not selected',
};

export function writeParity(page: Page, { sections, selected, selectedBy, directives }: ParityExplanation): void {
  const { bold, cyan, dim } = page.colours;
  const chooser = selectedBy === 'arguments' ? 'the arguments' : selectedBy;
  if (selected.length > 0) page.row(0, `Sections: ${selected.join(', ')}, selected by ${chooser}`, { paint: bold });
  else if (sections.length > 0) page.row(0, `No section is selected, of ${sections.join(', ')}`, { paint: bold });
  const isNamed = ({ steps }: { steps: readonly DirectiveLine[] }): boolean =>
    steps.some(({ layer }) => layer !== 'default');
  const shown = page.verbose || directives.length === 1 ? directives : directives.filter(isNamed);
  for (const { directive, value, steps } of shown) {
    page.gap().row(0, `${directive} = ${value === undefined ? '' : spellingsOf(value).join(', ')}`, { paint: cyan });
    for (const { layer, section, text, effect, place } of steps) {
      const from = layer === 'section' ? `section ${section}` : layer === 'command-line' ? '-cfg' : layer;
      page.row(2, `${text || '(empty)'} (${from}${EFFECTS[effect]})`, {
        place,
        paint: effect === 'applied' ? undefined : dim,
      });
    }
  }
  const hidden = directives.length - shown.length;
  if (hidden > 0) page.gap().row(0, `${hidden} more have their defaults; --verbose lists them.`, { paint: dim });
}
