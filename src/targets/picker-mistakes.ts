// Warns of a helper's call inside picker(...). That takes pairs of a build type and a value, so the call would be taken
// for a build type.

import type { Problem } from '../diagnostics/diagnostic';
import { CodeSite } from '../perl/syntax/code-file';
import type { Table } from '../types/table';

/** Strings and comments, which hide what they hold; then all that shapes an argument list. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<!\$)#.*|(\w+)\s*\(|=>|[,()[\]{}]|[^\s,()[\]{}"'#=]+/g;
const GIVES_A_SUB = new Set(['threads', 'shared', 'add', 'add_before', 'combine', 'picker']);

interface Brackets {
  readonly isPicker: boolean;
  argument: number;
  isAtStart: boolean;
}

export function pickerMistakes({ layout }: Table): Problem[] {
  if (!(layout instanceof CodeSite) || !layout.text().includes('picker')) return [];
  const problems: Problem[] = [];
  const open: Brackets[] = [];
  for (const { 0: token, 1: called, index } of layout.text().matchAll(TOKEN)) {
    const within = open.at(-1);
    if (token[0] === '#') continue;
    if (within?.isPicker && within.isAtStart && within.argument % 2 === 0 && GIVES_A_SUB.has(called)) {
      problems.push({
        code: 'misplaced-helper',
        message: `picker takes this ${called}(...) for the name of a build type, so its value is lost`,
        place: layout.file.placeAt(layout.start + index, called.length),
        fix: `join the two from outside: combine(picker(...), ${called}(...))`,
      });
    }
    const parts = token === ',' || token === '=>';
    if (within && parts && !within.isAtStart) within.argument++;
    if (within) within.isAtStart = parts;
    if (/^[)\]}]$/.test(token)) open.pop();
    else if (called || /^[([{]$/.test(token))
      open.push({ isPicker: called === 'picker', argument: 0, isAtStart: true });
  }
  return problems;
}
