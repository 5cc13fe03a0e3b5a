// Reads the arguments of a compiler, an assembler or a preprocessor.

import { isObject, unixPath } from './file-names';
import type { Compilation } from './types';

/** The word after one of these is its value, whatever that looks like. */
export const TAKES_VALUE =
  /^-(?:[BFxzu]|include|imacros|isystem|iquote|idirafter|isysroot|arch|target|-sysroot|-param|mllvm|X(?:clang|assembler|preprocessor|linker))$/;
/** These ask for a list of the headers that were read. */
const HEADER_LIST = /^-(?:MM?D|MP|Wp,-MM?D,.*)$/;
const UNIX_OPTION = /^-([DUIo]|M[FTQ])(.*)/s;
/** Microsoft's tools take a slash too, and to them `-MT` chooses a runtime library. */
const WINDOWS_OPTION = /^[-/]([DUI]|[Ff]?o)(.*)/s;

export interface CompilerCall extends Compilation {
  /** Which option stops it short of linking. */
  readonly stopsAt: 'object' | 'text' | 'syntax' | undefined;
  /** The file that an option names for the result. */
  readonly output: string | undefined;
}

const STOPS = new Map<string, CompilerCall['stopsAt']>([
  ['-c', 'object'],
  ['-E', 'text'],
  ['-EP', 'text'],
  ['-Zs', 'syntax'],
  ['-M', 'syntax'],
  ['-MM', 'syntax'],
]);

/** The words before the first option or file, such as `ccache gcc`. */
export function toolIn(words: readonly string[], isForWindows: boolean, isFile: (word: string) => boolean): string[] {
  const option = isForWindows ? /^[-+@/]/ : /^[-+@]/;
  const first = words.findIndex((word, at) => at > 0 && (option.test(word) || isFile(word)));
  return words.slice(0, first < 0 ? undefined : first);
}

const macroOf = (define: string): string => define.split(/[=(]/, 1)[0];

/** The name and the joined value of an option that defines, includes or names a file. */
function optionIn(word: string, isForWindows: boolean): [name: string, joined: string] | undefined {
  const [, name, joined] = (isForWindows ? WINDOWS_OPTION : UNIX_OPTION).exec(word) ?? [];
  // Others start alike: `-fomit-frame-pointer`, `-openmp`.
  return name === undefined || (name.endsWith('o') && joined && !isObject(joined)) ? undefined : [name, joined];
}

/** `source` is one of the words. */
export function readCompilerCall(words: readonly string[], source: string, isForWindows: boolean): CompilerCall {
  const tool = toolIn(words, isForWindows, (word) => word === source);
  let [defines, flags]: string[][] = [[], []];
  const includes = new Set<string>();
  const stops = new Set<CompilerCall['stopsAt']>();
  let output: string | undefined;
  for (let at = tool.length; at < words.length; at++) {
    const word = words[at];
    if (word === source || (!isForWindows && HEADER_LIST.test(word))) continue;
    const stop = STOPS.get(isForWindows ? word.replace('/', '-') : word);
    const [option, joined] = optionIn(word, isForWindows) ?? [];
    if (stop) stops.add(stop);
    else if (option === undefined) flags.push(word, ...(TAKES_VALUE.test(word) ? words.slice(++at, at + 1) : []));
    if (option === undefined) continue;
    // A makefile's `-I"$(DIR)"` leaves a bare `-I` if that variable is not set.
    if (isForWindows && !joined && words[at + 1]?.startsWith('-')) continue;
    const value = joined || (words[++at] ?? '');
    if (option === 'I') includes.add(isForWindows ? unixPath(value) : value);
    if (option.endsWith('o')) output = unixPath(value);
    // Of `-D` and `-U` the later one wins. With the earlier one gone, the two lists can be given in either order.
    if (option === 'D') {
      if (flags.some((flag) => flag[1] === 'U')) flags = flags.filter((flag) => flag !== `-U${macroOf(value)}`);
      defines.push(value);
    } else if (option === 'U') {
      defines = defines.filter((define) => macroOf(define) !== value);
      flags.push(`-U${value}`);
    }
  }
  const stopsAt = (['syntax', 'text', 'object'] as const).find((stop) => stops.has(stop));
  return { tool, source: unixPath(source), defines, includes: [...includes], flags, stopsAt, output };
}
