// Judges which arguments of a link are harmless, and which may change what the library exports.

import { furtherWords, mainWords, plainWords } from '../actions/arguments';
import type { Action, Actions } from '../actions/index';
import { isListForm, type ListForm, readLinkerArguments } from '../actions/linking';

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

/** Gives nothing if there is no such file. */
export type FileReader = (name: string) => string | undefined;

/** Options with a value, which is in the group or else is the next argument. */
const HARMLESS_OPTION =
  /^(?:--?(?:rpath|rpath-link|Map|hash-style)|-(?:current|compatibility)_version)(?:=(.*))?$|^(?:-[IR]|[-/](?:pdb|PDB):)(.+)?$/;
const CODE_OPTION = /^(?:-[DUL]|-arch|-isysroot|-framework|-target|--target=|--sysroot=?)(.+)?$/;
/** Warnings, debugging information, and how the library is loaded. */
const HARMLESS_FLAG =
  /^(?:-W[a-z\d=+-]*|-g[\w=-]*|-[sw]|-pipe|-pedantic|-f\w+-prefix-map=.*|-Bsymbolic(?:-functions)?|--?(?:(?:no-)?as-needed|no-undefined|build-id(?:=.*)?|sort-common|(?:en|dis)able-new-dtags|fatal-warnings|warn-[\w-]+)|-z(?:now|lazy|(?:no)?(?:relro|execstack|separate-code)|defs|nodelete|text|origin|pack-relative-relocs)|[-/](?:nologo|debug)|\+)$/;
const INPUT = /^[^-].*\.(?:o|obj|a|lib|olb|res|so|dylib|dll|sl|exe)(?:\.[\d.]+)?(?:\/[A-Z/]+)?$/i;
const DRIVER = /(?:^|[/-])(?:cc|gcc|[cg]\+\+|clang(?:\+\+)?|s?ccache)(?:-[\d.]+)?$/;
const CODE_FLAG =
  /^-(?:O\w*|m[\w=.,+-]+|std=.*|pthread|shared|static-lib[\w+]+|Wa,.*|f(?!.*(?:visibility|whole-program|use-ld|plugin|underscore))[\w=.,+-]+)$/;

/** `read` gives the response files of the tree. */
export function linkArgumentsOf(actions: Actions, action: Action, read: FileReader): LinkArguments {
  const { inlineFiles = {} } = 'program' in action ? action : {};
  const wordsIn = (file: string): readonly string[] | undefined => {
    const words = actions.responseFile(file, { inlineFiles });
    const text = words ? undefined : read(file);
    return text === undefined ? words : plainWords(text);
  };
  const args = readLinkerArguments(mainWords(action), actions.dialect === 'nmake', wordsIn);
  const unexpanded = action.calls.flatMap((call) => call.unexpanded);
  const [code, unknown]: string[][] = [[], []];
  for (let at = 0; at < args.length; at++) {
    const { role, prefix, written } = args[at];
    const text =
      args[at].text === '-z' && /^\w/.test(args[at + 1]?.text ?? '') ? `-z${args[++at].text}` : args[at].text;
    const option = role ? null : (HARMLESS_OPTION.exec(text) ?? CODE_OPTION.exec(text));
    const whole = option && (option[1] ?? option[2]) === undefined ? text + (args[++at]?.text ?? '') : text;
    // What is passed through to the linker may be the value of an option that is not known.
    const isCode = prefix === '' && (INPUT.test(text) || DRIVER.test(text) || CODE_FLAG.test(text));
    // A list that nmake writes along with the command is no file of the build, so its words can only be found equal.
    if (isListForm(role) && text in inlineFiles) unknown.push(...plainWords(inlineFiles[text]));
    if (role && role !== 'object' && role !== 'library') continue;
    if (unexpanded.includes(written)) unknown.push(whole);
    else if (role || CODE_OPTION.test(text)) code.push(whole);
    else if (!option && !HARMLESS_FLAG.test(text) && !(prefix && /^-O\d$/.test(text)))
      (isCode ? code : unknown).push(text);
  }
  const soname = args.findLast(({ role }) => role === 'soname');
  return {
    output: args.findLast(({ role }) => role === 'output')?.text,
    soname: soname && { name: soname.text, flag: soname.written },
    lists: args.flatMap(({ role, text }) =>
      isListForm(role) && !(text in inlineFiles) ? { file: text, form: role } : [],
    ),
    code,
    unknown: [...unknown, ...furtherWords(action)],
  };
}
