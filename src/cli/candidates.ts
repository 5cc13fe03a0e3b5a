// Shell completion: the words that can stand at the end of a half-typed command line.

import type { Interfaces } from '@oclif/core';
import type { CommandClass } from './command';

export interface Vocabulary {
  readonly commands: readonly string[];
  command(name: string): CommandClass;
  targets(source: string): readonly string[];
  features(source: string): readonly string[];
}

/** A tree's names are offered only if a shell would take them as plain text. */
const PLAIN_WORD = /^[\w.+,@\x80-\xff-]+$/;

/** `typed` follows the program's name, and ends with the word at the cursor. No candidates means: offer files. */
export function candidates(typed: readonly string[], vocabulary: Vocabulary): string[] {
  const current = typed.at(-1) ?? '';
  const offered = wordsAfter(typed.slice(0, -1), current, vocabulary);
  return offered.filter((word) => word.startsWith(current) && PLAIN_WORD.test(word));
}

function wordsAfter([name, ...before]: readonly string[], current: string, vocabulary: Vocabulary): readonly string[] {
  if (name === undefined) return [...vocabulary.commands, 'help', '--help', '--version'];
  if (name === 'help') return before.length === 0 ? vocabulary.commands : [];
  if (!vocabulary.commands.includes(name)) return [];
  const command = vocabulary.command(name);
  if (command.passThrough) return [];

  const flags = Object.entries<Interfaces.FlagInput[string]>({ ...command.flags, ...command.baseFlags });
  const passedOn = before.includes('--');
  const source = sourceOf(before);
  const previous = before.at(-1);
  const [key, flag] =
    flags.find(([long, { char }]) => previous === `--${long}` || (char && previous === `-${char}`)) ?? [];
  if (!passedOn && flag?.type === 'option') {
    if (key === 'feature') return vocabulary.features(source);
    return flag.helpValue === 'TARGET' ? vocabulary.targets(source) : (flag.options ?? []);
  }
  if (current.startsWith('-')) {
    return passedOn ? [] : [...flags.filter(([, { hidden }]) => !hidden).map(([long]) => `--${long}`), '--help'];
  }
  if (!flags.some(([long]) => long === 'source')) return Object.values(command.args)[0]?.options ?? [];
  const prefix = /^(?:no|enable|disable)-/.exec(current)?.[0];
  return prefix ? vocabulary.features(source).map((feature) => prefix + feature) : vocabulary.targets(source);
}

function sourceOf(words: readonly string[]): string {
  const at = words.findIndex((word) => word === '-s' || word === '--source');
  return (
    (at < 0 ? words.find((word) => word.startsWith('--source='))?.slice('--source='.length) : words[at + 1]) ?? '.'
  );
}
