// Where two sides differ in several arguments and no chain says which is behind a change, tries them alone.

import { distinct, groupBy, without } from '../../collections';
import type { Change, Origin, Subject } from '../change';

/** The arguments of either side that stand for one choice, such as `--prefix=/a` and `--prefix=/b`. */
interface Choice {
  readonly old: readonly string[];
  readonly new: readonly string[];
}

/** Gives the changes from the old side to one with `args`; nothing if Configure refuses those. */
export type Trial = (args: readonly string[], subjects: readonly Subject[]) => readonly Change[] | undefined;

/** Each costs about as much as one side. */
const MOST_TRIALS = 12;
/** A longer list is tried by halves. */
const MOST_TRIED_SINGLY = 3;

function keyOf(argument: string): string {
  const [, feature, name] = /^(?:no|enable|disable)-(.*)|^([^=]+=|[-+/].*)/s.exec(argument) ?? [];
  return feature ?? name ?? argument;
}

function choicesOf(had: readonly string[], has: readonly string[], targets: readonly string[]): Choice[] {
  const own = [...without(had, has), ...without(has, had)];
  const groups = groupBy(own, (argument) => (targets.includes(argument) ? '' : keyOf(argument)));
  return Array.from(groups.values(), (words) => ({ old: without(words, has), new: without(words, had) }));
}

const isArgument = ({ file, text }: Origin): boolean => file === undefined && text.startsWith('argument ');

function wordsOf({ subject, name, removed, added }: Change): string[] {
  return [...removed.map((word) => `-${word}`), ...added.map((word) => `+${word}`)].map(
    (word) => `${subject} ${name} ${word}`,
  );
}

/** `isOpen` says which changes are worth the time. One that no argument brings about alone keeps its origins. */
export function withTriedArguments(
  changes: readonly Change[],
  [had, has]: readonly (readonly string[])[],
  targets: readonly string[],
  isOpen: (change: Change) => boolean,
  trial: Trial,
): Change[] {
  const choices = choicesOf(had, has, targets);
  const isDecided = ({ origins = [] }: Change): boolean =>
    origins.some((origin) => isArgument(origin) && origin.certain);
  const open = choices.length < 2 ? [] : changes.filter((change) => isOpen(change) && !isDecided(change));
  const subjects = distinct(open.map(({ subject }) => subject));
  /** For each word that is accounted for, the choice that does it alone. */
  const causes = new Map<string, Choice>();
  let left = MOST_TRIALS;
  const search = (group: readonly Choice[], words: readonly string[]): void => {
    const size = group.length <= MOST_TRIED_SINGLY ? 1 : Math.ceil(group.length / 2);
    for (let at = 0; at < group.length; at += size) {
      const wanted = without(words, causes.keys());
      if (wanted.length === 0 || left-- <= 0) return;
      const part = group.slice(at, at + size);
      const found = trial(
        [
          ...without(
            had,
            part.flatMap((each) => each.old),
          ),
          ...part.flatMap((each) => each.new),
        ],
        subjects,
      );
      const shown = without(wanted, without(wanted, found?.flatMap(wordsOf) ?? (part.length > 1 ? wanted : [])));
      if (part.length > 1) search(part, shown);
      else for (const word of shown) causes.set(word, part[0]);
    }
  };
  search(choices, open.flatMap(wordsOf));
  return changes.map((change) => {
    const own = open.includes(change) ? wordsOf(change).map((word) => causes.get(word)) : [];
    const deciding = distinct(own).flatMap((choice) =>
      (['new', 'old'] as const).flatMap(
        (side) => choice?.[side].map((word) => ({ side, text: `argument ${word}`, certain: true })) ?? [],
      ),
    );
    if (deciding.length === 0) return change;
    // The guesses stay only for the words that are still open.
    const isStale = (origin: Origin): boolean =>
      isArgument(origin) && (!own.includes(undefined) || deciding.some(({ text }) => text === origin.text));
    const rest = (change.origins ?? []).filter((origin) => !isStale(origin));
    // The name of a target says less than the lines of its table.
    const isByTarget = own.every((choice) => choice?.new.some((word) => targets.includes(word)));
    return { ...change, origins: isByTarget ? [...rest, ...deciding] : [...deciding, ...rest] };
  });
}
