// Commands and settings as the words that a person sees in them, for comparing two builds.

import { withoutOuterQuotes } from '../shell/cmd';
import { writtenWords } from '../shell/quoting';

/** Stands between the commands of one rule. */
export const NEXT_COMMAND = '\n';

/** VMS joins qualifiers and their lists without spaces. */
const DCL_WORD = /\/[A-Z_]{2,}=?|(?:(?!\/[A-Z_]{2,}\b)[^\s,()])+/g;
/** The end of a list, which VMS keeps in a symbol to spare the command's length. */
const DCL_TAIL = /(?<== )"(,.*)?"$/;
const QUOTED_PHRASE = /^(?:"([^"-][^"]* [^"]*)"|'([^'-][^']* [^']*)')(;?)$/;
const NEEDLESS_QUOTES = /^(-I)?"([\w./=+,:@-]+)"$/;
const INCLUDE = /^"?-I.|^\/I "/;
const DEFINE = /^[-/]D"?(\w+)/;

/** A quoted phrase that is no option is taken apart too, since it often repeats the compiler's flags. */
export function wordsOf(text: string, isDcl: boolean = false): string[] {
  const words: string[] = [];
  const found = isDcl
    ? (text.replace(DCL_TAIL, '" $1 "').match(DCL_WORD) ?? [])
    : writtenWords(withoutOuterQuotes(text));
  for (const word of found) {
    const phrase = word[0] === '"' || word[0] === "'" ? QUOTED_PHRASE.exec(word) : null;
    // Microsoft's compiler takes the folder after `/I` as a word of its own.
    if (words.at(-1) === '/I' && word[0] === '"') words[words.length - 1] += ` ${word}`;
    else if (phrase) words.push(word[0], ...(phrase[1] ?? phrase[2]).split(' ').filter(Boolean), word[0] + phrase[3]);
    else words.push(word.endsWith('"') ? word.replace(NEEDLESS_QUOTES, '$1$2') : word);
  }
  return words;
}

/** A folder that is searched a second time finds nothing new, and neighbouring `-D`s of different macros commute. */
export function meaningOf(words: readonly string[]): string[] {
  const kept: string[] = [];
  const searched = new Set<string>();
  let defines: [macro: string, word: string][] = [];
  const flush = (): void => {
    for (const [, word] of defines.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0))) kept.push(word);
    defines = [];
  };
  for (const word of words) {
    const macro = word[1] === 'D' ? DEFINE.exec(word)?.[1] : undefined;
    if (macro !== undefined) {
      defines.push([macro, word]);
      continue;
    }
    if (defines.length > 0) flush();
    if (word === NEXT_COMMAND || word.endsWith(';') || word === '&&') searched.clear();
    if ((word[1] !== 'I' && word[2] !== 'I') || !INCLUDE.test(word) || searched.size < searched.add(word).size)
      kept.push(word);
  }
  flush();
  return kept;
}
