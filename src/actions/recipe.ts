// The programs that a rule's commands start, whichever shell they are for.

import { INLINE_FILE, readCommand } from '../buildfiles/inline-files';
import type { Dialect } from '../buildfiles/make/dialects';
import { splitArguments } from '../host/conventions/command-line';
import { type Call, callsInShell } from '../shell/calls';
import { callsInCmd } from '../shell/cmd';
import type { Rule } from '../types/rule';
import type { ProgramRun } from './types';

export interface RecipeCall extends Call {
  /** The index of the command that it stands in. */
  readonly command: number;
  readonly inlineFiles?: Readonly<Record<string, string>>;
}

function nmakeCalls(text: string, command: number, env: [string, string][]): RecipeCall[] | undefined {
  const { line, files = [] } = readCommand(text) ?? {};
  const names = files.map(({ name }, at) => name || `inline-${at + 1}`);
  const inlineFiles =
    files.length > 0 ? Object.fromEntries(files.map((file, at) => [names[at], file.text])) : undefined;
  // A `$<` that is left is the build tool's own, and no redirection.
  const named = line?.replace(INLINE_FILE, () => names.shift() as string).replaceAll('$<', () => '$^<');
  return named === undefined ? undefined : callsInCmd(named, env)?.map((call) => ({ ...call, command, inlineFiles }));
}

/** Nothing if a command cannot be read, as none of VMS's can. */
export function callsOf({ commands }: Rule, dialect: Dialect['name']): RecipeCall[] | undefined {
  if (dialect === 'mms') return undefined;
  const env: [string, string][] = [];
  const calls: RecipeCall[] = [];
  for (const [command, text] of commands.entries()) {
    const found = dialect === 'nmake' ? nmakeCalls(text, command, env) : callsInShell(text);
    if (!found) return undefined;
    for (const call of found) calls.push({ ...call, command });
  }
  return calls;
}

/** The program's name, without its folder and without what Windows ignores. */
export function programOf({ words: [program] }: Pick<Call, 'words'>): string {
  return program.replace(/^.*[\\/]|\.exe$/gi, '').toLowerCase();
}

export function makesSymlink(call: Call): boolean {
  return programOf(call) === 'ln' && call.words.some((word) => /^(?:-[a-zA-Z]*s|--symbolic)/.test(word));
}

/** The words of a response file. Borland's tools continue lines with `+` or `&`, and part their lists with commas. */
export function wordsInResponseFile(text: string): string[] {
  const isBorland = / [+&]$/m.test(text);
  return splitArguments(text.replace(isBorland ? / [+&]$|[,\n]/gm : /\n/g, ' '));
}

export function runOf({ words: [program, ...args], env, printsTo, inlineFiles, unexpanded }: RecipeCall): ProgramRun {
  return {
    program,
    args,
    env: env.length > 0 ? Object.fromEntries(env) : undefined,
    printsTo,
    inlineFiles,
    unexpanded: unexpanded.length > 0 ? unexpanded : undefined,
  };
}
