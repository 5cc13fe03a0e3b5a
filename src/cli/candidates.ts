// Shell completion: the words that can stand at the end of a half-typed command line.

import type { Interfaces } from '@oclif/core';
import { rawValue } from './command-line';
import { buildFacts } from './invocation';
import { loadCommand } from './registry';
import { featuresOf, targetsOf } from './vocabulary';

/** A tree's names are offered only if a shell would take them as plain text. */
const PLAIN_WORD = /^[\w.+,@\x80-\xff-]+$/;

/** `typed` follows the program's name, and ends with the word at the cursor. No candidates means: offer files. */
export function candidates(typed: readonly string[]): string[] {
  const current = typed.at(-1) ?? '';
  const offered = wordsAfter(typed.slice(0, -1), current);
  return offered.filter((word) => word.startsWith(current) && PLAIN_WORD.test(word));
}

function wordsAfter([name, ...before]: readonly string[], current: string): readonly string[] {
  const { commands } = buildFacts();
  if (name === undefined) return [...commands, 'help', '--help', '--version'];
  if (name === 'help') return before.length === 0 ? commands : [];
  if (!commands.includes(name)) return [];
  const command = loadCommand(name);
  if (command.passThrough) return [];

  const flags = Object.entries<Interfaces.FlagInput[string]>({ ...command.flags, ...command.baseFlags });
  const passedOn = before.includes('--');
  const source = rawValue(before, '--source', '-s') ?? '.';
  const previous = before.at(-1);
  const [key, flag] =
    flags.find(([long, { char }]) => previous === `--${long}` || (char && previous === `-${char}`)) ?? [];
  if (!passedOn && flag?.type === 'option') {
    if (key === 'feature') return featuresOf(source);
    return String(flag.helpValue).startsWith('TARGET') ? targetsOf(source) : (flag.options ?? []);
  }
  if (current.startsWith('-')) {
    return passedOn ? [] : [...flags.filter(([, { hidden }]) => !hidden).map(([long]) => `--${long}`), '--help'];
  }
  if (!flags.some(([long]) => long === 'source')) return Object.values(command.args)[0]?.options ?? [];
  const prefix = /^(?:no|enable|disable)-/.exec(current)?.[0];
  return prefix ? featuresOf(source).map((feature) => prefix + feature) : targetsOf(source);
}
