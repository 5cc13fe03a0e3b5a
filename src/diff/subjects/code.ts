// The subject `code`: the changed stretches of the sources, and whether each ships. The work is in ../code/.

import { languageOf } from '../../actions/file-names';
import type { Build } from '../../shipping/build';
import { HEADER } from '../../shipping/contents';
import { type Change, gapOn, SIDES } from '../change';
import type { Memo } from '../memo';
import { filesOfChanges } from '../sides/tree-changes';
import type { BuildPair, Found, SubjectTraits } from './traits';

/** A file that a compiler or an assembler may read as it is. */
export const isCompilerInput = (name: string): boolean =>
  !!languageOf(name) || HEADER.test(name) || name.endsWith('.inc');

/** That, a template for one, or a script. */
export const isSource = (name: string): boolean => isCompilerInput(name.replace(/\.in$/, '')) || /\.p[lm]$/.test(name);

export function changedSources(before: Build, after: Build, memo: Memo): string[] {
  return filesOfChanges([before, after], memo.changedFiles(before, after)).filter(isSource);
}

function compare(pair: BuildPair): Found {
  if (!pair.filter.wants('code')) return {};
  const causes = SIDES.map((side) =>
    pair[side].build.staged ? undefined : 'it is compared between source trees only',
  );
  if (causes.some(Boolean)) return { gaps: gapOn('code', undefined, causes) };
  const { codeChanges } = require('../code/index') as typeof import('../code/index');
  const confined = (): Change[] => pair.old.build.confine(() => pair.new.build.confine(() => codeChanges(pair)));
  return { changes: confined() };
}

export const code: SubjectTraits = { compare, isOffByDefault: true, isLarge: true, pathIn: String, share: 0.6 };
