// Parts the flags that the code needs from those that are the consumer's to choose, or that CMake and Meson add themselves.

import { TAKES_VALUE } from '../../actions/compilation';
import type { Flag, Language } from '../types';

// biome-ignore format: one concern a line
const GNU_STYLE = [
  /^-(?:O\w*|f(?:no-)?(?:omit-frame-pointer|lto.*)|pipe)$/, // optimisation
  /^-(?:g(?:\d|gdb\d?|dwarf.*|line-tables-only|split-dwarf)?|f(?:debug|file|macro)-prefix-map=.*)$/, // debug information
  /^-(?:w|W(?![alp],).*|pedantic.*|Qunused-arguments)$/, // warnings
  /^-(?:f(?:no-)?(?:pic|PIC|pie|PIE)|pie|no-pie|K(?:pic|PIC))$/, // position-independent code
  /^-(?:m(?:32|64|x32)|arch|-?target(?:=.*)?|-sysroot.*|isysroot|-?gcc-toolchain.*|m[\w-]+-version-min=.*)$/, // the toolchain
  /^-static(?:-libgcc|-libstdc\+\+)?$/, // the C runtime
  /^-(?:shared|dynamiclib|bundle|(?:current|compatibility)_version|Wl,-z,defs)$/, // the kind of file
  /^-(?:L(?!\/).*|Wl,-rpath,(?:\$ORIGIN|@loader_path).*)$/, // where our own libraries are
  /^-Wa,--noexecstack$/, // added again where it is needed
];
const MICROSOFT_STYLE = [
  /^[-/](?:O\w+|G[FyL]|Z[i7Il]|Fd.*|FS|M[DT]d?|W\w+|wd\d+|nologo)$/,
  /^[-/](?:debug.*|opt:.*|dll|subsystem:console)$/i,
];
const NASM_STYLE = [/^-(?:g|f.*)$/];

const TAKES_WORD = /^-(?:(?:current|compatibility)_version|framework|gcc-toolchain|f)$/;

function styleOf(language: Language | 'link', isMsvc: boolean): readonly RegExp[] {
  return language === 'nasm' ? NASM_STYLE : isMsvc ? [...MICROSOFT_STYLE, ...GNU_STYLE] : GNU_STYLE;
}

/** Pairs each option with its value. */
export function flagsIn(words: readonly string[]): Flag[] {
  const flags: Flag[] = [];
  for (let at = 0; at < words.length; at++) {
    const hasValue = at + 1 < words.length && (TAKES_VALUE.test(words[at]) || TAKES_WORD.test(words[at]));
    flags.push(hasValue ? [words[at], words[++at]] : [words[at]]);
  }
  return flags;
}

export function isConsumers([option]: Flag, language: Language | 'link', isMsvc: boolean): boolean {
  return styleOf(language, isMsvc).some((pattern) => pattern.test(option));
}

/** A flag that is repeated stays where it stood last, since the later of two wins. */
export function neededFlags(words: readonly string[], language: Language | 'link', isMsvc: boolean): Flag[] {
  const needed = flagsIn(words).filter((flag) => !isConsumers(flag, language, isMsvc));
  const isOrdered = ([option]: Flag): boolean => /^-(?:Wl,|X|l)/.test(option);
  return needed.filter(
    (flag, at) => isOrdered(flag) || !needed.slice(at + 1).some((later) => `${later}` === `${flag}`),
  );
}

/** These say what a library needs from the system, which whoever links it statically needs too. */
export const isForLibraries = ([option]: Flag): boolean => /^-(?:L|pthread$|framework$)/.test(option);
