// Reads one command's arguments with oclif's parser, keeping everything after `--` as it was typed.

import type { Interfaces } from '@oclif/core';
import { type Problem, UnigenError } from '../diagnostics/diagnostic';
import { didYouMean } from '../diagnostics/nearest';

/** A mistake in the command line itself. The exit status is 2. */
export class UsageError extends UnigenError {}

export interface CommandSyntax {
  readonly id: string;
  readonly flags?: Interfaces.FlagInput;
  readonly baseFlags: Interfaces.FlagInput;
  readonly args: Interfaces.ArgInput;
  readonly strict: boolean;
}

export interface CommandLine<Flags, Args> {
  readonly flags: Flags & { verbose?: boolean };
  readonly args: Args;
  /** Every plain word before `--`, those in `args` too. */
  readonly words: string[];
  /** Everything after `--`. */
  readonly rest: string[];
}

type Values = Record<string, unknown>;

/**
 * Is put before a value that starts with a dash, as in `--flag=-static`, which oclif would take for the flag `-s`. No
 * byte string holds this character, so it can be taken out again safely.
 */
const SHIELD = '\u0100';

/** The arguments that are for unigen itself, which are those before `--`. */
export function ownArguments(argv: readonly string[]): string[] {
  return argv.slice(0, argv.includes('--') ? argv.indexOf('--') : undefined);
}

/** The value of a flag in words that may not parse, such as a half-typed command line. `long` starts with dashes. */
export function rawValue(words: readonly string[], long: string, short?: string): string | undefined {
  const at = words.findIndex((word) => word === long || word === short);
  return at >= 0 ? words[at + 1] : words.find((word) => word.startsWith(`${long}=`))?.slice(long.length + 1);
}

export async function readCommandLine(argv: string[], syntax: CommandSyntax): Promise<CommandLine<Values, Values>> {
  const before = ownArguments(argv);
  const flags: Interfaces.FlagInput = { ...syntax.flags, ...syntax.baseFlags };
  const own = checkedFlags(before, flags, syntax.id);
  // Left alone, oclif reads a missing argument from standard input.
  const args = Object.fromEntries(
    Object.entries(syntax.args).map(([name, arg]) => [name, { ...arg, ignoreStdin: true }]),
  );
  const { Parser } = require('@oclif/core') as typeof import('@oclif/core');
  try {
    const parsed = await Parser.parse(own, { flags, args, strict: syntax.strict });
    const values = Object.entries(parsed.flags).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map(unshielded) : unshielded(value),
    ]);
    const words = parsed.raw.filter((token) => token.type === 'arg').map((token) => token.input);
    return { flags: Object.fromEntries(values), args: parsed.args, words, rest: argv.slice(before.length + 1) };
  } catch (error) {
    const message = (error as Error).message
      .replace(/\x1b\[\d+m|\u0100|\nSee more help with --help|^The following errors? occurred:\s*/g, '')
      .replace(/ \n\t/, ': ')
      .replace(/^./, (first) => first.toLowerCase());
    throw new UsageError({ code: 'usage', message, fix: `see 'unigen ${syntax.id} --help'` });
  }
}

function unshielded(value: unknown): unknown {
  return typeof value === 'string' ? value.replace(SHIELD, '') : value;
}

/** Refuses unknown flags and choices, and joins each flag to its value. */
function checkedFlags(argv: string[], flags: Interfaces.FlagInput, command: string): string[] {
  const byName = new Map<string, Interfaces.FlagInput[string]>();
  for (const [name, flag] of Object.entries(flags)) {
    for (const long of [name, ...(flag.aliases ?? [])]) byName.set(`--${long}`, flag);
    if (flag.type === 'boolean' && flag.allowNo) byName.set(`--no-${name}`, flag);
    if (flag.char) byName.set(`-${flag.char}`, flag);
  }
  const problems: Problem[] = [];
  const checked: string[] = [];
  for (let at = 0; at < argv.length; at++) {
    // Only a number may touch its flag, as in -j8: a stray -static must not pass for -s tatic.
    const [, name, joined] = /^(-[a-z])(\d+)$/.exec(argv[at]) ?? /^(-[^=]+)(?:=(.*))?$/s.exec(argv[at]) ?? [];
    const flag = byName.get(name);
    if (name === undefined) checked.push(argv[at]);
    else if (flag === undefined) problems.push(unknownFlag(name, argv[at], [...byName.keys()], command));
    else if (flag.type === 'boolean') {
      if (joined === undefined) checked.push(name);
      else problems.push({ code: 'usage', message: `${name} takes no value` });
    } else {
      const value: string | undefined = joined ?? (byName.has(argv[at + 1]) ? undefined : argv[++at]);
      if (value === undefined) problems.push({ code: 'usage', message: `${name} needs a value` });
      else if (flag.options && !flag.options.includes(value)) problems.push(badChoice(name, value, flag.options));
      else checked.push(name, value.startsWith('-') ? SHIELD + value : value);
    }
  }
  if (problems.length > 0) throw new UsageError(problems);
  return checked;
}

function unknownFlag(name: string, word: string, known: string[], command: string): Problem {
  const long = known.filter((flag) => flag.startsWith('--'));
  const message = `'unigen ${command}' has no flag ${name}`;
  const passing = `an argument meant for the tree goes after '--': unigen ${command} ... -- ${word}`;
  const fix = name.length > 2 ? didYouMean(name, long) : undefined;
  return { code: 'unknown-flag', message, notes: fix ? [{ message: passing }] : undefined, fix: fix ?? passing };
}

function badChoice(name: string, value: string, choices: readonly string[]): Problem {
  const message = `${name} is one of ${choices.join(', ')}; not '${value}'`;
  return { code: 'usage', message, fix: didYouMean(value, choices) };
}
