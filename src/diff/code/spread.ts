// Tells the edits that may switch other lines from those that only count where they stand. Every source reads the header
// with the version number, and once its edit is seen in a library, the library's other sources have nothing to add.

import { UnigenError } from '../../diagnostics/diagnostic';
import { SIDES } from '../change';
import type { FilePair } from './file';
import type { CodeSide } from './side';

const WRITE = /^# (?:define|undef) (\w+)/;
const DIRECTIVE = /^[ \t]*#[ \t]*(\w+)[ \t]*(\w*)(?:\\\n|\/\*[\s\S]*?\*\/|.)*/gm;
/** Beyond this, searching for them costs more than reading every unit. */
const MOST_MACROS = 300;

/** The macros that a file's edits define or undefine. Nothing if they touch any other directive. */
export function editedMacros(file: FilePair): string[] | undefined {
  try {
    const directives = file
      .edits()
      .flatMap(({ pieces }) => SIDES.flatMap((side) => pieces[side].filter(({ isDirective }) => isDirective)));
    const macros = directives.flatMap(({ text }) => WRITE.exec(text)?.[1] ?? []);
    return macros.length === directives.length ? macros : undefined;
  } catch (error) {
    // It is an error only if a unit does read the file.
    if (error instanceof UnigenError) return undefined;
    throw error;
  }
}

/** The files with a test or an `#include` that uses one of the macros, also through others. Nothing if there are too many. */
export function filesSwitchedBy({ code }: CodeSide, macros: readonly string[]): string[] | undefined {
  const known = new Set(macros);
  const files: string[] = [];
  for (let fresh = [...known]; fresh.length > 0; ) {
    if (known.size > MOST_MACROS) return undefined;
    const [names, count] = [fresh, known.size];
    const used = new RegExp(`\\b(?:${names.join('|')})\\b`);
    const switches = (text: string): boolean => {
      if (!names.some((name) => text.includes(name))) return false;
      const using = [...text.matchAll(DIRECTIVE)].filter(([line]) => used.test(line));
      for (const [, directive, name] of using) if (directive === 'define') known.add(name);
      return using.some(([, directive]) => /^(?:if|elif|include|import)/.test(directive));
    };
    files.push(...code.includers().filesWhere(switches));
    fresh = [...known].slice(count);
  }
  return files;
}
