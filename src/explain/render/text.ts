// Any explanation as text.

import type { Palette } from '../../diagnostics/palette';
import { QUESTIONS } from '../questions/index';
import type { TextWriters } from '../questions/question';
import type { Explanation } from '../types';
import { Page } from './page';
import { writeSetters, writeTarget } from './target';

const WRITERS: TextWriters = Object.assign(
  { target: writeTarget, setters: writeSetters },
  ...Object.values(QUESTIONS).map(({ text }) => text),
);

export function writeExplanation(page: Page, explanation: Explanation): void {
  (WRITERS[explanation.kind] as (page: Page, explanation: Explanation) => void)(page, explanation);
}

export function explanationText(explanation: Explanation, colours: Palette, verbose: boolean): string {
  const page = new Page(colours, verbose);
  writeExplanation(page, explanation);
  return page.text();
}
