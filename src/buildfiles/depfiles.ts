// Finds the file in which a rule's compiler or preprocessor lists the headers that it read.

import { splitWords } from '../shell/calls';
import { wordAt } from '../shell/quoting';
import type { Rule } from '../types/rule';

export interface Depfile {
  readonly path: string;
  /** The rule's commands, changed so that the compiler writes `path` itself. */
  readonly commands: readonly string[];
}

const NAMING_OPTION = /[ \t](?:-MF[ \t]*|-Wp,-MM?D,)(?=[^ \t])/;
const SCRATCH = '.tmp';

export function depfileOf({ output, commands }: Rule): Depfile | undefined {
  const index = commands.findIndex((command) => command.includes('-M') && NAMING_OPTION.test(command));
  if (index < 0) {
    // Without a name, the compiler takes that of its output.
    const isImplied = commands.some((command) => /[ \t]-MM?D[ \t]/.test(command) && command.includes(`-o ${output}`));
    return isImplied ? { path: `${output.replace(/\.[^./]*$/, '')}.d`, commands } : undefined;
  }
  const { 0: name, index: at } = NAMING_OPTION.exec(commands[index]) as RegExpExecArray;
  const written = wordAt(commands[index], at + name.length);
  const [option, path] = [name + written, splitWords(written)?.[0]];
  if (!path || path === output || /^(?:-$|\/dev\/)|\0/.test(path)) return undefined;
  const tidying = commands.slice(index + 1);
  const isMoved = written.endsWith(SCRATCH) && tidying.length > 0 && tidying.every((line) => line.includes(written));
  if (!isMoved) return { path, commands };
  // A Makefile may move a scratch file into place only if it differs, for the sake of its own time stamps.
  const direct = commands[index].replace(option, () => option.slice(0, -SCRATCH.length));
  return { path: path.slice(0, -SCRATCH.length), commands: [...commands.slice(0, index), direct] };
}
