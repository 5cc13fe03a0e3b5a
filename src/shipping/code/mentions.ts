// Finds the names that a text gives to `#include` and its kin, under whichever condition and even in comments.

import { lastName } from '../../host/conventions/paths';

export const SPACE = String.raw`(?:[ \t]|\/\*(?:[^*]|\*(?!\/))*\*\/)*`;
const OPERAND = new RegExp(
  String.raw`(?:_next)?\b${SPACE}(?:"([^"\n]*)"|<([^>\n]*)>|([A-Za-z_]\w*)(?=[ \t]*(?:[(\n]|/[*/]|$))|([^\s\w]))`,
  'y',
);

export interface Mentions {
  readonly names: readonly string[];
  /** Those among them that the preprocessor does not follow, as of `#embed` and `.incbin`. */
  readonly embedded: readonly string[];
  /** Of `#include MACRO`. */
  readonly macros: readonly string[];
  /** Whether an `#include` has some other operand, as one that a script puts together does. */
  readonly isVague: boolean;
}

/** Equal for all names that may mean one file. */
export const keyOf = (name: string): string => lastName(name.replaceAll('\\', '/')).toLowerCase();

export function mentionsIn(written: string): Mentions {
  const text = written.replaceAll('\\\n', '');
  const [names, embedded, macros]: string[][] = [[], [], []];
  let isVague = false;
  for (const word of ['include', 'import', 'embed', 'incbin']) {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      let before = at - 1;
      while (text[before] === ' ' || text[before] === '\t') before--;
      const mark = text.slice(Math.max(0, before - 1), before + 1);
      const isOfC = mark.endsWith('#') || mark === '%:' || mark === '*/';
      if (!isOfC && !(before === at - 1 && /[.%]$/.test(mark))) continue;
      OPERAND.lastIndex = at + word.length;
      const [, quoted, angled, macro, other] = OPERAND.exec(text) ?? [];
      const name = quoted ?? angled;
      if (name !== undefined && (!isOfC || word === 'embed')) embedded.push(name);
      if (name !== undefined) names.push(name);
      else if (isOfC && macro !== undefined) macros.push(macro);
      else if (isOfC && other !== undefined) isVague = true;
    }
  }
  return { names, embedded, macros, isVague };
}
