// Any explanation as text.

import type { Palette } from '../../diagnostics/palette';
import type { Explanation } from '../types';
import { writeFeature, writeFeatures } from './feature';
import { writeFile, writeFiles } from './file';
import { Page } from './page';
import { writeSetters, writeTarget } from './target';
import { writeKey } from './value';
import { writeFlag } from './word';

export function explanationText(explanation: Explanation, colours: Palette, verbose: boolean): string {
  const page = new Page(colours, verbose);
  if (explanation.kind === 'target') writeTarget(page, explanation);
  else if (explanation.kind === 'setters') writeSetters(page, explanation);
  else if (explanation.kind === 'key') writeKey(page, explanation);
  else if (explanation.kind === 'feature') writeFeature(page, explanation);
  else if (explanation.kind === 'features') writeFeatures(page, explanation);
  else if (explanation.kind === 'file') writeFile(page, explanation);
  else if (explanation.kind === 'files') writeFiles(page, explanation);
  else writeFlag(page, explanation);
  return page.text();
}
