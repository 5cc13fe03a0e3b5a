// The programs that a command of the POSIX shell starts, as far as its text tells without running it.

import { unlessThrown } from '../diagnostics/catching';
import { type Command, type List, parseShell, Unfollowable, type Word } from './syntax';

/** One start of a program. */
export interface Call {
  /** The program and its arguments, without their quotes. */
  readonly words: readonly string[];
  /** The words that only a running shell can work out, such as `$HOME/x`. They stand in `words` as they are written. */
  readonly unexpanded: readonly string[];
  /** The variables that are set for this program alone. */
  readonly env: readonly (readonly [name: string, value: string])[];
  /** The file that gets what it prints, directly or at the end of a pipe. */
  readonly printsTo: string | undefined;
  /** It stands under `if`, in a loop, or after `||`. */
  readonly isConditional: boolean;
  /** If it fails, the command goes on: another follows after `;`, `||` or `|`. */
  readonly isUnchecked: boolean;
}

type Surroundings = Pick<Call, 'printsTo' | 'isConditional' | 'isUnchecked'>;

/** `${LDCMD:-gcc}` offers a way to override a tool, and counts as its default. */
function knownWords(word: Word): string[] | undefined {
  const [first] = word;
  if (word.length === 1 && first.kind === 'variable' && !first.quoted && first.operator?.endsWith('-')) {
    const isPlain = first.operand.every(({ quoted }) => !quoted);
    return isPlain ? (knownText(first.operand)?.match(/[^ \t]+/g) ?? undefined) : undefined;
  }
  const text = knownText(word);
  return text === undefined ? undefined : [text];
}

function knownText(word: Word): string | undefined {
  let text = '';
  for (const part of word) {
    if (part.kind !== 'text' || (!part.quoted && /[*?]/.test(part.text))) return undefined;
    text += part.text;
  }
  return text;
}

function printedFile({ redirections }: Command): string | undefined {
  const last = redirections.findLast(({ descriptor, operator }) => descriptor === 1 && operator !== '>&');
  return last && knownText(last.target);
}

function callOf(command: Command & { kind: 'simple' }, { printsTo, isConditional, isUnchecked }: Surroundings): Call {
  const words: string[] = [];
  const unexpanded: string[] = [];
  for (const [at, word] of command.words.entries()) {
    const known = knownWords(word);
    words.push(...(known ?? [command.written[at]]));
    if (!known) unexpanded.push(command.written[at]);
  }
  const env = command.assignments.map(([name, word]) => {
    const value = knownText(word);
    if (value === undefined) unexpanded.push(`${name}=`);
    return [name, value ?? ''] as const;
  });
  return { words, unexpanded, env, printsTo, isConditional, isUnchecked };
}

function callsOfList(list: List, around: Surroundings): Call[] {
  return list.flatMap(({ after, commands }, at) => {
    const printsTo = printedFile(commands[commands.length - 1]) ?? around.printsTo;
    const isUnchecked = around.isUnchecked || commands.length > 1 || (list[at + 1]?.after ?? '&&') !== '&&';
    const here = { printsTo, isConditional: around.isConditional || after === '||', isUnchecked };
    const perhaps = (body: List): Call[] => callsOfList(body, { ...here, isConditional: true });
    return commands.flatMap((command): Call | Call[] => {
      if (command.kind === 'simple') return command.words.length > 0 ? callOf(command, here) : [];
      if (command.kind === 'group' || command.kind === 'subshell') return callsOfList(command.body, here);
      if (command.kind === 'case') return command.arms.flatMap(({ body }) => perhaps(body));
      const condition = 'condition' in command ? callsOfList(command.condition, here) : [];
      return [...condition, ...perhaps(command.body), ...perhaps('otherwise' in command ? command.otherwise : [])];
    });
  });
}

const parsed = (command: string): List | undefined => unlessThrown(Unfollowable, () => parseShell(command));

/** In the order of the text. Nothing if the command has syntax that is not read here. */
export function callsInShell(command: string): Call[] | undefined {
  const list = parsed(command);
  return list && callsOfList(list, { printsTo: undefined, isConditional: false, isUnchecked: false });
}

/** The words of a text that holds nothing but words. Nothing if only a shell can tell, as with pipes and variables. */
export function splitWords(text: string): string[] | undefined {
  const [{ commands = [] } = {}, ...later] = parsed(`: ${text}`) ?? [];
  const [command, ...piped] = commands;
  if (command?.kind !== 'simple' || later.length + piped.length + command.redirections.length > 0) return undefined;
  const words = command.words.slice(1).map(knownText);
  return words.every((word) => word !== undefined) ? words : undefined;
}
