// The files that configuring writes beside the build file, such as headers.

import { keysOf } from '../../collections';
import type { Build } from '../../shipping/build';
import { declarationsIn } from '../../shipping/contents';
import type { Change } from '../change';
import { listChanges } from './facts';

/** A run knows all that it writes; of a folder, only the usual files are read. */
export function otherFiles(before: Build, after: Build): [name: string, was: string[], is: string[]][] {
  const lines = (text: string = ''): string[] => text.split('\n').filter((line) => line.trim() !== '');
  return keysOf(before.others, after.others)
    .filter((name) => (before.staged && after.staged) || (before.others.has(name) && after.others.has(name)))
    .map((name) => [name, lines(before.others.get(name)), lines(after.others.get(name))]);
}

/** Of a file whose macros are among the changes in `told` already, only the declarations are compared. */
export function otherFileChanges(before: Build, after: Build, told: readonly Change[]): Change[] {
  return otherFiles(before, after).flatMap(([name, ...texts]) => {
    const isTold = told.some((change) => change.subject === 'file' && change.name === name);
    const [old, now] = isTold ? texts.map((lines) => declarationsIn(name, lines.join('\n'))) : texts;
    return listChanges('file', new Map([[name, old]]), new Map([[name, now]]));
  });
}
