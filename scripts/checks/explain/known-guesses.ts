// Where `explain` is known to mark a step as a guess. There the template's code cuts a text up or joins pieces to it,
// so the origin is found by likeness. A guess anywhere else fails the check.

import type { Link } from '../../../src/origins/chain';

const LINK_RULES = ['obj2shlib', 'libobj2shlib', 'obj2dso'];

interface KnownGuess {
  readonly what: string;
  readonly targets: RegExp;
  /** Each is a function of the template, or a variable of the build file. */
  readonly sites: readonly string[];
  /** By default all. */
  readonly words?: RegExp;
}

const KNOWN: readonly KnownGuess[] = [
  { what: 'the library path of a program with no libraries', targets: /./, sites: ['obj2bin'], words: /^-L\.$/ },
  {
    what: 'the include folders of an object that several programs share',
    targets: /^(?:Cygwin|mingw|VC-|BC-)/,
    sites: ['src2obj'],
    words: /crypto[\\/]ec\b/,
  },
  { what: 'the names of DLLs, and of their resources', targets: /^(?:Cygwin|mingw)/, sites: LINK_RULES },
  {
    what: 'the same, and the endings of libraries',
    targets: /^(?:VC|BC)-/,
    sites: [...LINK_RULES, 'obj2lib', 'obj2bin'],
  },
  {
    what: 'install folders, which are split at the drive',
    targets: /^(?:mingw|VC-|BC-)/,
    sites: ['OPENSSLDIR_dev', 'OPENSSLDIR_dir', 'ENGINESDIR_dev', 'ENGINESDIR_dir', 'LIB_CPPFLAGS'],
  },
  {
    what: 'the endings .dylib and .sl',
    targets: /^(?:darwin|ios|iphoneos|hpux)/,
    sites: ['obj2dso', 'SHLIB_EXT_SIMPLE'],
  },
  { what: 'options that are joined to the names of files', targets: /^nonstop/, sites: LINK_RULES },
  {
    what: 'paths and lists, which are rewritten for VMS',
    targets: /^vms-/,
    sites: [...LINK_RULES, 'src2obj', 'obj2bin', 'ENGINESDIR_C'],
  },
];

/** The sites of the guesses behind a word that are not known for this target. */
export function newGuesses(target: string, word: string, chain: readonly Link[]): string[] {
  const known = KNOWN.filter(({ targets, words }) => targets.test(target) && (words?.test(word) ?? true));
  const variable = chain.findLast(({ kind }) => kind === 'variable')?.name ?? 'the template';
  return chain
    .filter(({ certain }) => !certain)
    .map(({ name }) => name || variable)
    .filter((site) => !known.some(({ sites }) => sites.includes(site)));
}
