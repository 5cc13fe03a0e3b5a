// Windows' command lines. A program there gets one line of text, and cuts it into arguments itself.

import type { Environment } from '../host';

const USUAL_ENDINGS = '.COM;.EXE;.BAT;.CMD';

/** What may have to be added to a program's name. The names in `env` are in capitals. */
export function programEndings(name: string, env: Environment): string[] {
  const endings = (env.get('PATHEXT') || USUAL_ENDINGS).toLowerCase().split(';').filter(Boolean);
  return endings.some((ending) => name.toLowerCase().endsWith(ending)) ? [''] : endings;
}

/**
 * Splits a line by the rules of msvcrt.dll. There a doubled quote within quotes gives one quote, and ends the quoting.
 */
export function splitArguments(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (let at = 0; at < line.length; ) {
    const [token, slashes] = /^(?:(\\*)"|\\+|[ \t]|[^\\" \t]+)/.exec(line.slice(at)) as (string | undefined)[];
    at += token?.length ?? 1;
    if (slashes !== undefined) {
      const isEscaped = slashes.length % 2 === 1;
      const isDoubled = !isEscaped && isQuoted && line[at] === '"';
      word = (word ?? '') + slashes.slice(0, slashes.length >> 1) + (isEscaped || isDoubled ? '"' : '');
      if (isDoubled) at++;
      if (!isEscaped) isQuoted = !isQuoted;
    } else if (isQuoted || (token !== ' ' && token !== '\t')) word = (word ?? '') + token;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** One argument of a batch file, which stays text both on cmd.exe's line and where the file uses it. */
export function quoteForCmd(word: string): string {
  if (/^[\w.:/\\@+-]+$/.test(word)) return word;
  // Nothing escapes a percent sign within quotes, but an empty part of a variable ends the search for a name.
  return `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2').replaceAll('%', '%%cd:~,%')}"`;
}
