// What the arguments of a link say of the file's name, its soname and its exports.

import type { ListForm } from './export-list';

export interface LinkArguments {
  readonly output?: string;
  /** `flag` is the argument that gives it, as written. */
  readonly soname?: { readonly name: string; readonly flag: string };
  readonly lists: readonly { readonly file: string; readonly form: ListForm }[];
  /** They choose the code that is linked, and cannot overrule a list of exports. */
  readonly code: readonly string[];
  /** All that is not understood, and so may change what is exported. */
  readonly unknown: readonly string[];
}

type Role = 'output' | 'soname' | ListForm | 'idle' | 'code';

export const SHARED_FILE = /\.(?:so|dylib|dll|sl|bundle)(?:\.[\d.]+)?$|\.EXE$/;

/** The first that matches counts. Its group is the value; if that is left out, the next argument is. */
const VALUED: readonly (readonly [Role, RegExp])[] = [
  ['output', /^(?:-o|--output)(?:=?([^:]+\.(?:so|dylib|dll|sl|bundle)[\d.]*))?$/],
  ['output', /^[-/]out:(.+)$/i],
  ['soname', /^(?:--?soname|-(?:dylib_)?install_name)(?:=(.+))?$/],
  ['soname', /^[-+]h(.+\.s[ol][\d.]*)?$/],
  // GNU ld takes any unambiguous start of a long option.
  ['script', /^--?version-s(?:c(?:r(?:i(?:pt?)?)?)?)?(?:=(.+))?$/],
  ['names', /^-exported_symbols_list(?:=(.+))?$/],
  ['names', /^-b(?:E|export):(.+)$/],
  ['names', /^-W[ex]ld_obey=(.+\.ld)$/],
  ['definitions', /^[-/]def:(?!<<)(.+)$/i],
  ['definitions', /^([^-].*\.def)$/i],
  ['vector', /^(.+(?<!-components)\.opt)(?:-translated)?\/opt$/i],
  ['idle', /^(?:--?(?:rpath|rpath-link|out-implib|Map|hash-style)|-(?:current|compatibility)_version)(?:=(.*))?$/],
  ['idle', /^(?:-[IR]|[-/](?:implib|IMPLIB|pdb|PDB):)(.+)?$/],
  ['code', /^(?:-[DULl]|-arch|-isysroot|-framework|-target|--target=|--sysroot=?)(.+)?$/],
];
/** Sun's linker reads a version script after `-M`. GNU's prints a map, and takes no value. */
const MAP_FILE = /^-M([^a].*)?$/;

/** Warnings, debugging information, and how the library is loaded. */
const IDLE =
  /^(?:-W[a-z\d=+-]*|-g[\w=-]*|-[sw]|-pipe|-pedantic|-f\w+-prefix-map=.*|-Bsymbolic(?:-functions)?|--?(?:(?:no-)?as-needed|no-undefined|build-id(?:=.*)?|sort-common|(?:en|dis)able-new-dtags|fatal-warnings|warn-[\w-]+)|-z(?:now|lazy|(?:no)?(?:relro|execstack|separate-code)|defs|nodelete|text|origin|pack-relative-relocs)|[-/](?:nologo|debug)|\+)$/;
const INPUT = /^[^-].*\.(?:o|obj|a|lib|olb|res|so|dylib|dll|sl|exe)(?:\.[\d.]+)?(?:\/[A-Z/]+)?$/i;
const DRIVER = /(?:^|[/-])(?:cc|gcc|[cg]\+\+|clang(?:\+\+)?|s?ccache)(?:-[\d.]+)?$/;
const CODE_FLAG =
  /^-(?:O\w*|m[\w=.,+-]+|std=.*|pthread|shared|static-lib[\w+]+|Wa,.*|f(?!.*(?:visibility|whole-program|use-ld|plugin|underscore))[\w=.,+-]+)$/;

/** The linker's own arguments, out of the compiler's wrappings. */
function unwrapped(args: readonly string[]): { text: string; flag: string; isWrapped: boolean }[] {
  return args.flatMap((flag, at) => {
    if (/^(?:-Xlinker|--for-linker)$/.test(flag)) return [];
    const inner = /^-Wl,(.*)/s.exec(flag)?.[1].split(',') ?? /^--for-linker=(.*)/s.exec(flag)?.slice(1);
    const isWrapped = inner !== undefined || /^(?:-Xlinker|--for-linker)$/.test(args[at - 1]);
    return (inner ?? [flag]).map((text) => ({ text, flag, isWrapped }));
  });
}

/** `responses` gives the arguments that a file holds, or nothing if it cannot be read. */
export function readLinkArguments(
  args: readonly string[],
  responses: (file: string) => readonly string[] | undefined,
): LinkArguments {
  const found = { lists: [] as LinkArguments['lists'][number][], code: [] as string[], unknown: [] as string[] };
  let [output, soname]: [string?, LinkArguments['soname']?] = [];
  const opened = new Set<string>();
  const expanded = (words: readonly string[]): ReturnType<typeof unwrapped> =>
    unwrapped(words).flatMap((word) => {
      const inner = word.text[0] === '@' && !opened.has(word.text) ? responses(word.text.slice(1)) : undefined;
      if (!inner) return word;
      opened.add(word.text);
      return expanded(inner).map((each) => ({ ...each, isWrapped: each.isWrapped || word.isWrapped }));
    });
  const words = expanded(args);
  for (let at = 0; at < words.length; at++) {
    const { flag, isWrapped } = words[at];
    const text =
      words[at].text === '-z' && /^\w/.test(words[at + 1]?.text ?? '') ? `-z${words[++at].text}` : words[at].text;
    const hasMapFile = isWrapped && MAP_FILE.test(text) && (text !== '-M' || /^[^-]/.test(words[at + 1]?.text ?? ''));
    const [role, pattern] = hasMapFile
      ? (['script', MAP_FILE] as const)
      : (VALUED.find(([, each]) => each.test(text)) ?? []);
    const value = pattern && (pattern.exec(text)?.[1] ?? words[++at]?.text ?? '');
    if (role === undefined || value === undefined) {
      // What is passed through to the linker may be the value of an option that is not known.
      const isCode = !isWrapped && (INPUT.test(text) || DRIVER.test(text) || CODE_FLAG.test(text));
      if (!IDLE.test(text) && !(isWrapped && /^-O\d$/.test(text))) (isCode ? found.code : found.unknown).push(text);
    } else if (role === 'output') output ??= value;
    else if (role === 'soname') soname = { name: value, flag };
    else if (role === 'code') found.code.push(text.endsWith(value) ? text : text + value);
    else if (role !== 'idle') found.lists.push({ file: value, form: role });
  }
  return { ...found, output, soname };
}
