// A recipe as commands of words, and which commands of two recipes are the same one with other words.

import { NEXT_COMMAND } from '../../actions/words';
import { sameItems } from '../../collections';
import { surplus } from '../words';

export type Commands = readonly (readonly string[])[];

const SHELL_SYNTAX = /^(?:&&|\|\|?|>>?|if|then|else|fi|for|do|done)$/;

export function wordsOfCommands(commands: Commands): string[] {
  return commands.flatMap((words, at) => (at === 0 ? words : [NEXT_COMMAND, ...words]));
}

/** A long list of inputs may be spread over like commands, as for `ar`. Where it is cut means nothing. */
export function withListsJoined(commands: Commands, inputs: ReadonlySet<string>): Commands {
  if (commands.length < 2) return commands;
  const joined: string[][] = [];
  let [lastFrame, end]: [string | undefined, number] = [undefined, 0];
  for (const words of commands) {
    const [from, to] = [
      words.findIndex((word) => inputs.has(word)),
      words.findLastIndex((word) => inputs.has(word)) + 1,
    ];
    const list = words.slice(from, to);
    const isList = from > 0 && list.every((word) => inputs.has(word));
    const frame = isList ? [...words.slice(0, from), '', ...words.slice(to)].join(' ').replace('>>', '>') : undefined;
    if (frame !== undefined && frame === lastFrame) {
      joined[joined.length - 1].splice(end, 0, ...list);
      end += list.length;
    } else {
      joined.push([...words]);
      [lastFrame, end] = [frame, to];
    }
  }
  return joined;
}

function syntaxOf(words: readonly string[]): string[] {
  return words.flatMap((word) => (word.endsWith(';') ? ';' : word.length < 5 && SHELL_SYNTAX.test(word) ? word : []));
}

function isSameCommand(was: readonly string[], is: readonly string[]): boolean {
  // A compiler's flags count by themselves, whatever is put around it.
  if (was.includes('-c') && is.includes('-c')) return true;
  if (!sameItems(syntaxOf(was), syntaxOf(is))) return false;
  return was[0] === is[0] || 2 * (was.length - surplus(was, is).length) >= Math.min(was.length, is.length);
}

export interface Pairing {
  /** Of each side: the commands that the other has too, and those that it lacks. */
  readonly kept: readonly [Commands, Commands];
  readonly rewritten: readonly [Commands, Commands];
}

/** Commands that have only changed places are kept, and so show as a change of order. */
export function paired(before: Commands, after: Commands): Pairing {
  if (before.length === after.length && before.every((words, at) => isSameCommand(words, after[at])))
    return { kept: [before, after], rewritten: [[], []] };
  const [gone, come] = [new Set(before), new Set(after)];
  for (const matches of [sameItems, isSameCommand]) {
    for (const was of gone) {
      const is = [...come].find((words) => matches(was, words));
      if (is && come.delete(is)) gone.delete(was);
    }
  }
  const kept = [before.filter((words) => !gone.has(words)), after.filter((words) => !come.has(words))] as const;
  return { kept, rewritten: [[...gone], [...come]] };
}

/** Equal for rules that were rewritten in one way, whatever files they name. */
export function shapeOf(commands: Commands): string {
  return commands.map((words) => [words[0], ...syntaxOf(words)].join(' ')).join('\n');
}

/** With make's own names for the inputs. */
export function commandText(words: readonly string[], inputs: ReadonlySet<string>): string {
  const [first] = inputs;
  return words
    .map((word) => (!inputs.has(word) ? word : word === first ? '$<' : '$^'))
    .join(' ')
    .replace(/\$[<^](?: \$[<^])+/g, '$^')
    .replace(/(?<=^| )(["']) (.*?) \1(?=;| |$)/g, '$1$2$1');
}
