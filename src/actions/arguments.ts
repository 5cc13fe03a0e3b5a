// The arguments of an action's programs, also where its kind is `other`, as that of every rule for VMS is.

import { splitWords } from '../shell/calls';
import type { Rule } from '../types/rule';
import { leavesContent } from './classify';
import { type Action, isCompilation, preprocessingOf } from './index';
import { programOf } from './recipe';
import { wordsOf } from './words';

/** VMS's commands that only handle whole files, and the start of those that write a line of a linker's options. */
const DCL_HOUSEKEEPING = /^\s*(?:(?:IF|COPY|DEL|EXIT|PURGE|OPEN|CLOSE) .*|WRITE OPT_FILE )/gm;
const SEARCH_FLAG = /^(?:[-/]I|-iquote|-isystem|-idirafter|-include|-imacros)(.*)$/;

/** The words of a text that no shell reads, without their quotes. Borland and VMS put commas between files. */
export function plainWords(text: string): string[] {
  return text
    .replaceAll('\\\n', ' ')
    .split('\n')
    .flatMap((line) => wordsOf(line))
    .map((word) => (/["']|\\\W/.test(word) ? (splitWords(word)?.[0] ?? word) : word))
    .flatMap((word) => (/^,|,-?$/.test(word) ? word.split(/,-?/).filter(Boolean) : word));
}

/** The words of the program that does the work. Where that is not known, they are those of all that may do it. */
export function mainWords(action: Action): string[] {
  if ('program' in action)
    return [...Object.entries(action.env ?? {}).map((pair) => pair.join('=')), action.program, ...action.args];
  if (action.calls.length === 0) return plainWords(action.rule.commands.join('\n').replace(DCL_HOUSEKEEPING, ''));
  return action.calls.flatMap((call) => (leavesContent(programOf(call)) ? [] : call.words));
}

/** The words of the further programs that may change the product, such as `strip`. */
export function furtherWords(action: Action): string[] {
  const lists = 'further' in action ? action.further.map(({ program, args }) => [program, ...args]) : [];
  return lists.filter((words) => !leavesContent(programOf({ words }))).flat();
}

/** The folders in which a compiler looks for headers, and the headers that an option makes it read. */
export function headerPlacesOf(action: Action): string[] {
  const read = preprocessingOf(action) ?? (isCompilation(action) ? action : undefined);
  const others = (read?.flags ?? mainWords(action)).flatMap((word, at, words) => {
    const value = SEARCH_FLAG.exec(word)?.[1];
    return value === undefined ? [] : value || words[at + 1];
  });
  return [...(read?.includes ?? []), ...others];
}

/** The words that make a compiler read more options from a file. It is quick enough to ask of every object. */
export function optionFilesOf({ commands }: Rule): string[] {
  return commands.flatMap((command) => command.match(/(?<=\s)(?:@|--?specs=)\S+/g) ?? []);
}
