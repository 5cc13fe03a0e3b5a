// Any explanation as text.

import type { Palette } from '../diagnostics/palette';
import { Page } from './page';
import { writeFile, writeFlag } from './text-build';
import { writeFeature, writeKey, writeTarget } from './text-settings';
import type { Explanation } from './types';

export function explanationText(explanation: Explanation, colours: Palette, verbose: boolean): string {
  const page = new Page(colours, verbose);
  if (explanation.kind === 'target') writeTarget(page, explanation);
  else if (explanation.kind === 'key') writeKey(page, explanation);
  else if (explanation.kind === 'feature') writeFeature(page, explanation);
  else if (explanation.kind === 'file') writeFile(page, explanation);
  else writeFlag(page, explanation);
  return page.text();
}
