// Reads the arguments of a linker, or of a compiler that links.

import { TAKES_VALUE, toolIn } from './compilation';
import { isArchive, isExportList, isObject, isSharedObject, unixPath } from './file-names';
import type { Link } from './types';

export interface LinkerCall extends Omit<Link, 'kind' | 'product' | 'program' | 'args' | 'further' | 'isShared'> {
  /** The file that an option names for the result. */
  readonly output: string | undefined;
}

/** GNU's and Sun's version script; Windows' module definitions; VMS's symbol vector; or one name on each line. */
const LIST_FORMS = ['script', 'definitions', 'vector', 'names'] as const;
export type ListForm = (typeof LIST_FORMS)[number];
type Role = 'output' | 'soname' | 'importLibrary' | 'library' | 'object' | ListForm;

export const isListForm = (role: Role | undefined): role is ListForm => LIST_FORMS.includes(role as ListForm);

/** The first that matches counts. The value is in its group, or else is the next argument. */
const OPTIONS: readonly [Role, RegExp][] = [
  ['output', /^(?:-o|--output)(?:=?([^:]+\.(?:so|dylib|dll|sl|bundle)[\d.]*))?$/],
  ['output', /^[-/]out:(.*)$/is],
  ['soname', /^(?:--?soname|-(?:dylib_)?install_name)(?:=(.*))?$/s],
  ['soname', /^[-+]h(.+\.s[ol][\d.]*)?$/],
  // GNU ld takes any unambiguous start of a long option.
  ['script', /^--?version-s(?:c(?:r(?:i(?:pt?)?)?)?)?(?:=(.*))?$/s],
  ['names', /^-exported_symbols_list(?:=(.+))?$/],
  ['names', /^-b(?:E|export):(.*)$/s],
  ['names', /^-W[ex]ld_obey=(.+\.ld)$/],
  ['definitions', /^[-/]def:(.*)$/is],
  ['definitions', /^([^-].*\.def)$/i],
  ['vector', /^(.+(?<!-components)\.opt)(?:-translated)?\/opt$/i],
  ['importLibrary', /^--?out-implib(?:=(.*))?$/s],
  ['importLibrary', /^[-/]implib:(.*)$/is],
  ['library', /^-l(.+)?$/s],
];
/** Sun's linker reads a version script after `-M`. GNU's prints a map of the result, and takes no value. */
const MAP_FILE: [Role, RegExp] = ['script', /^-M([^a].*)?$/];
/** These hand the rest of their word to the linker. */
const PASSED_ON = /^(?:-Wl,|-W[ex]ld=|--for-linker=)/;
/** These hand it the next word. */
const PASSES_NEXT = /^(?:-Xlinker|--for-linker)$/;

/** An argument as the linker will get it. */
export interface LinkerArgument {
  /** For an option that has a role, this is its value. */
  readonly text: string;
  /** Missing for all other arguments. */
  readonly role?: Role;
  /** The word that holds it, and that word's index. */
  readonly written: string;
  readonly word: number;
  /** What the compiler needs before it to pass it on. Empty if the compiler reads it itself. */
  readonly prefix: string;
}

/** Gives the words of a response file, or nothing if they are not known. */
export type ResponseFiles = (file: string) => readonly string[] | undefined;

/** Takes the arguments out of the compiler's wrappings, and out of response files that are not `open` already. */
function unwrapped(words: readonly string[], wordsIn: ResponseFiles, open: readonly string[] = []): LinkerArgument[] {
  return words.flatMap((written, word) => {
    if (PASSES_NEXT.test(written)) return [];
    const [joined = ''] = PASSED_ON.exec(written) ?? [];
    const prefix = joined || (PASSES_NEXT.test(words[word - 1]) ? words[word - 1] : '');
    const rest = written.slice(joined.length);
    return (joined.startsWith('-W') ? rest.split(joined === '-Wl,' ? ',' : ' ') : [rest]).flatMap((text) => {
      const inner = text[0] === '@' && !open.includes(text) && wordsIn(text.slice(1));
      if (!inner) return { text, written, word, prefix };
      return unwrapped(inner, wordsIn, [...open, text]).map((each) => ({ ...each, prefix: each.prefix || prefix }));
    });
  });
}

/** Puts the wrappings back. */
function wordsOf(args: readonly LinkerArgument[]): string[] {
  const words: string[] = [];
  for (const [at, { text, word, prefix }] of args.entries()) {
    if (args[at - 1]?.word === word) words[words.length - 1] += (prefix === '-Wl,' ? ',' : ' ') + text;
    else words.push(...(PASSES_NEXT.test(prefix) ? [prefix, text] : [prefix + text]));
  }
  return words;
}

const isCode = (word: string): boolean => isObject(word) || isArchive(word) || isSharedObject(word);

/** The arguments in their order, each with its role if it has one. */
export function readLinkerArguments(
  words: readonly string[],
  isForWindows: boolean,
  wordsIn: ResponseFiles = () => undefined,
): LinkerArgument[] {
  const args = unwrapped(words, wordsIn);
  const read: LinkerArgument[] = [];
  for (let at = 0; at < args.length; at++) {
    const [arg, next = ''] = [args[at], args[at + 1]?.text];
    const { text, prefix } = arg;
    const isOption = /^[-+]/.test(text) || (isForWindows && text[0] === '/' && !/^\/[^:]*\//.test(text));
    const mayBeMapFile = text === '-M' ? isExportList(next) || (prefix && /^[^-]/.test(next)) : prefix;
    const [role, pattern] = (mayBeMapFile ? [MAP_FILE, ...OPTIONS] : OPTIONS).find(([, each]) => each.test(text)) ?? [];
    if (pattern) {
      const value = pattern.exec(text)?.[1] || (args[++at]?.text ?? '');
      read.push({ ...arg, role, text: role === 'library' ? `-l${value}` : value });
    } else if (isOption || prefix)
      read.push(arg, ...(!prefix && TAKES_VALUE.test(text) ? args.slice(++at, at + 1) : []));
    else read.push(isCode(text) ? { ...arg, role: isObject(text) ? 'object' : 'library' } : arg);
  }
  return read;
}

/** `words` have their response files read in. `product` is the file that the rule is for. */
export function readLinkerCall(words: readonly string[], product: string, isForWindows: boolean): LinkerCall {
  const tool = toolIn(words, isForWindows, isCode);
  // Borland's linker takes its result as one more file.
  const args = readLinkerArguments(words.slice(tool.length), isForWindows).map(
    (arg, at, all): LinkerArgument =>
      unixPath(arg.written) === product && !TAKES_VALUE.test(all[at - 1]?.text) ? { ...arg, role: 'output' } : arg,
  );
  const paths = (wanted: Role): string[] => args.flatMap(({ role, text }) => (role === wanted ? unixPath(text) : []));
  return {
    tool,
    output: paths('output').at(-1),
    objects: paths('object'),
    libraries: paths('library'),
    soname: args.findLast(({ role }) => role === 'soname')?.text,
    exportLists: args.flatMap(({ role, text }) => (isListForm(role) ? unixPath(text) : [])),
    importLibrary: paths('importLibrary').at(-1),
    flags: wordsOf(args.filter(({ role }) => role === undefined)),
  };
}
