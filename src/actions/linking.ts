// Reads the arguments of a linker, or of a compiler that links.

import { TAKES_VALUE, toolIn } from './compilation';
import { isArchive, isExportList, isObject, isSharedObject, unixPath } from './file-names';
import type { Link } from './types';

export interface LinkerCall extends Omit<Link, 'kind' | 'product' | 'program' | 'args' | 'further' | 'isShared'> {
  /** The file that an option names for the result. */
  readonly output: string | undefined;
}

type Role = 'output' | 'soname' | 'exportList' | 'importLibrary' | 'library';

/** An option's value is in its first group, or else is the next argument. */
const OPTIONS: readonly [Role, RegExp][] = [
  ['output', /^(?:-o|[-/]out:(.*))$/is],
  ['soname', /^(?:--?soname(?:=(.*))?|[-+]h|-(?:dylib_)?install_name)$/s],
  ['exportList', /^(?:--?version-script(?:=(.*))?|-exported_symbols_list)$/s],
  ['exportList', /^(?:-b(?:E|export)|[-/]def|[-/]DEF):(.*)$/s],
  ['importLibrary', /^(?:--?out-implib(?:=(.*))?|[-/]implib:(.*))$/is],
  ['library', /^-l(.+)?$/s],
];
/** These hand the rest of their word to the linker, as a list. */
const PASSED_ON = /^(?:(-Wl,)(.*)|(-W[ex]ld=)(.*))$/s;

/** An argument as the linker will get it, with the word that holds it. */
interface Argument {
  readonly text: string;
  readonly word: number;
  /** What the compiler needs before it to pass it on. */
  readonly prefix: string;
}

function argumentsOf(words: readonly string[]): Argument[] {
  return words.flatMap((text, word) => {
    if (text === '-Xlinker') return [];
    const [, commas, byCommas, spaces, bySpaces] = PASSED_ON.exec(text) ?? [];
    const parts = byCommas?.split(',') ?? bySpaces?.split(' ') ?? [text];
    const prefix = commas ?? spaces ?? (words[word - 1] === '-Xlinker' ? '-Xlinker' : '');
    return parts.map((part) => ({ text: part, word, prefix }));
  });
}

/** The reverse of `argumentsOf`. */
function wordsOf(args: readonly Argument[]): string[] {
  const words: string[] = [];
  for (const [at, { text, word, prefix }] of args.entries()) {
    if (args[at - 1]?.word === word) words[words.length - 1] += (prefix === '-Wl,' ? ',' : ' ') + text;
    else words.push(...(prefix === '-Xlinker' ? [prefix, text] : [prefix + text]));
  }
  return words;
}

/** `words` have their response files read in. `product` is the file that the rule is for. */
export function readLinkerCall(words: readonly string[], product: string, isForWindows: boolean): LinkerCall {
  const isFile = (word: string): boolean => isObject(word) || isArchive(word) || isSharedObject(word);
  const tool = toolIn(words, isForWindows, isFile);
  const args = argumentsOf(words.slice(tool.length));
  const found: Record<Role | 'object', string[]> = {
    output: [],
    soname: [],
    exportList: [],
    importLibrary: [],
    library: [],
    object: [],
  };
  const rest: Argument[] = [];
  for (let at = 0; at < args.length; at++) {
    const { text, prefix } = args[at];
    const isOption = /^[-+]/.test(text) || (isForWindows && text[0] === '/' && !/^\/[^:]*\//.test(text));
    // To Solaris' linker `-M` names a list of exports, and to others it asks for a map of the result.
    const isMapFile = text === '-M' && isExportList(args[at + 1]?.text ?? '');
    const [role, pattern] = isMapFile
      ? ['exportList' as const]
      : (isOption && OPTIONS.find(([, each]) => each.test(text))) || [];
    if (role) {
      const value = pattern?.exec(text)?.slice(1).find(Boolean) ?? args[++at]?.text ?? '';
      found[role].push(role === 'library' ? `-l${value}` : role === 'soname' ? value : unixPath(value));
    } else if (isOption || prefix)
      rest.push(args[at], ...(!prefix && TAKES_VALUE.test(text) ? args.slice(++at, at + 1) : []));
    // Borland's linker takes its result as one more file.
    else if (unixPath(text) === product) found.output.push(product);
    else if (isFile(text)) found[isObject(text) ? 'object' : 'library'].push(unixPath(text));
    else if (text.endsWith('.def')) found.exportList.push(unixPath(text));
    else rest.push(args[at]);
  }
  return {
    tool,
    output: found.output.at(-1),
    objects: found.object,
    libraries: found.library,
    soname: found.soname.at(-1),
    exportLists: found.exportList,
    importLibrary: found.importLibrary.at(-1),
    flags: wordsOf(rest),
  };
}
