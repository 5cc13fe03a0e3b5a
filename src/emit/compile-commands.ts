// compile_commands.json, the compilation database that clangd and other tools read.

import { posix } from 'node:path';
import { compileOf } from '../actions/compiles';
import { depfileOf } from '../buildfiles/depfiles';
import type { Conventions } from '../host/conventions/conventions';
import { splitWords } from '../shell/quoting';
import { toBytes, toText } from '../text/bytes';
import type { Action } from '../types/action';

export interface CompileEntry {
  readonly directory: string;
  readonly file: string;
  readonly output: string;
  readonly arguments?: readonly string[];
  readonly command?: string;
}

/** One entry for each object made from C or C++. `build` is the folder's real path, so that `..` leads out of it. */
export function compileEntries(
  actions: readonly Action[],
  build: string,
  posixShell: boolean,
  { decode, locate, spell }: Conventions,
): CompileEntry[] {
  return actions.flatMap((action) => {
    const compile = compileOf(action);
    if (!compile || /\.s$/i.test(compile.source)) return [];
    const command = toText(decode((depfileOf(action) ?? action).commands[compile.index]));
    const words = posixShell ? splitWords(command) : undefined;
    return {
      directory: toText(spell(build)),
      file: toText(spell(posix.resolve(locate(build, compile.source)))),
      output: toText(decode(action.output)),
      ...(words ? { arguments: words } : { command }),
    };
  });
}

/** One entry a line, which suits `grep` and `diff`. */
export function formatCompileEntries(entries: readonly CompileEntry[]): string {
  return toBytes(`[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]\n`);
}
