// Finds the compiler's run among an action's commands.

import type { Action } from '../types/action';

export interface Compile {
  readonly source: string;
  /** The index of the compiler's command. */
  readonly index: number;
}

const SOURCE = /\.(?:c|cc|cpp|cxx|c\+\+|C|m|mm|s|S)$/;
const OBJECT = /\.(?:o|obj|lo|os|po|ol|bc)$/i;
const COMPILE_ONLY = /[ \t][-/]c(?:[ \t]|$)/;
const USUAL_COMPILER = /^(?:\S+[ \t]+)??\S*(?:cc|\+\+|clang)(?:-[\d.]+)?[ \t]/;
/** To these, `-c` says that a script follows. */
const INTERPRETER = /(?:\b(?:ba|da|k|z)?sh|python[\d.]*)[ \t]+-c[ \t]/;

/** A compiler may have any name, and many programs take `-c`. A compiler makes an object, and does not print it. */
function isCompilation(command: string, output: string): boolean {
  if (!COMPILE_ONLY.test(command) || !(OBJECT.test(output) || USUAL_COMPILER.test(command))) return false;
  const printedTo = command.includes('>') ? /(?<!2)>[ \t]*["']?([^\s"']+)/.exec(command)?.[1] : undefined;
  return printedTo !== output && !INTERPRETER.test(command);
}

export function compileOf({ output, inputs, commands }: Action): Compile | undefined {
  const source = inputs.find((input) => SOURCE.test(input));
  const index = source === undefined ? -1 : commands.findIndex((command) => isCompilation(command, output));
  return source === undefined || index < 0 ? undefined : { source, index };
}

/** The outputs that a compiler may make, whatever their commands are. */
export function possibleCompiles(actions: readonly Action[]): string[] {
  return actions.flatMap((action) => (OBJECT.test(action.output) || compileOf(action) ? action.output : []));
}
