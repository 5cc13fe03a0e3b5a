// Runs GNU make on one case with a shell that only takes notes, and holds our reading of the Makefile against them.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Random } from '../../../bench/random';
import { settleMarks } from '../../../src/buildfiles/make/marks';
import { readMakefile } from '../../../src/buildfiles/make/read';
import { withoutContinuations } from '../../../src/shell/quoting';
import { toBytes } from '../../../src/text/bytes';
import { type BuildRules, type Rule, reachableFrom, unreadIn } from '../../../src/types/rule';
import { type MakeCase, randomCase, VARIABLE_NAMES } from './random-makefile';

export interface Tally {
  equal: number;
  refused: number;
  /** The commands that were compared, in the equal cases. */
  commands: number;
  readonly differences: {
    readonly seed: number;
    readonly make: string[];
    readonly ours: string[];
    readonly case: MakeCase;
  }[];
}

const UNSET = '(unset)';
const RECORDER = `#!/bin/sh
case $2 in echo*) exec /bin/sh "$@";; esac
printf '%s\\1' "$2" ${VARIABLE_NAMES.map((name) => `"\${${name}-${UNSET}}"`).join(' ')} >&3
printf '\\2' >&3
case $2 in fail*) exit 1;; esac
`;

/** A command, with the variables that it could see or that it names. */
function note(command: string, lookUp: (name: string) => string | undefined, env: MakeCase['env']): string {
  const names = VARIABLE_NAMES.filter((name) => !(name in env) || new RegExp(`\\$\\{?${name}\\b`).test(command));
  return JSON.stringify([command, ...names.map((name) => `${name}=${lookUp(name) ?? UNSET}`)]);
}

function notesOfMake(folder: string, recorder: string, { env }: MakeCase): string[] {
  const { output, error } = spawnSync('make', ['-ksB', `SHELL=${recorder}`], {
    cwd: folder,
    env: { PATH: process.env.PATH, LC_ALL: 'C', ...env },
    encoding: 'latin1',
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  if (error) throw error;
  const stop = /\*\*\* (?!No rule to make).*Stop\./.exec(output[2] ?? '');
  if (stop) return [stop[0]];
  return (output[3] ?? '')
    .split('\x02')
    .slice(0, -1)
    .map((record) => {
      const [command, ...values] = record.split('\x01');
      return note(withoutContinuations(command), (name) => values[VARIABLE_NAMES.indexOf(name)], env);
    });
}

function environmentOf({ exports = [] }: Rule, given: ReadonlyMap<string, string>): Map<string, string> {
  const env = new Map(given);
  for (const { name, value, onlyIfSet } of exports) {
    if (value === undefined) env.delete(name);
    else if (!onlyIfSet || env.has(name)) env.set(name, settleMarks(value, given));
  }
  return env;
}

/** What `make -k` would run by our reading; nothing if we refuse. */
function notesOfOurs(rules: BuildRules, folder: string, { env }: MakeCase): string[] | undefined {
  const actions = new Map(rules.list.map((action) => [action.output, action]));
  const needsOf = (output: string): string[] => [
    ...(actions.get(output)?.inputs ?? []),
    ...(actions.get(output)?.orderOnly ?? []),
  ];
  const goal = rules.defaultGoal ?? '';
  if (unreadIn(rules, reachableFrom([goal], needsOf)).length > 0) return undefined;
  const notes: string[] = [];
  const results = new Map<string, boolean>();
  const make = (output: string): boolean => {
    const action = actions.get(output);
    if (!action) return existsSync(join(folder, output));
    if (results.has(output)) return results.get(output) as boolean;
    results.set(output, true);
    const seen = environmentOf(action, new Map(Object.entries(env)));
    const succeeds = (command: string, index: number): boolean => {
      notes.push(note(command, (name) => seen.get(name), env));
      return !command.startsWith('fail') || action.mayFail.includes(index);
    };
    results.set(output, needsOf(output).map(make).every(Boolean) && action.commands.every(succeeds));
    return results.get(output) as boolean;
  };
  make(goal);
  return notes;
}

/** Case number N is the same wherever it is run. */
export function compareWithGnuMake(firstSeed: number, count: number): Tally {
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'unigen-make-')));
  const [recorder, folder] = [join(top, 'sh'), join(top, 'case')];
  const tally: Tally = { equal: 0, refused: 0, commands: 0, differences: [] };
  writeFileSync(recorder, RECORDER, { mode: 0o755 });
  try {
    for (let seed = firstSeed; seed < firstSeed + count; seed++) {
      const one = randomCase(new Random(Math.imul(seed, 0x9e3779b1)));
      rmSync(folder, { recursive: true, force: true });
      for (const [name, text] of Object.entries(one.files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), text);
      }
      const exists = (path: string): boolean => existsSync(join(folder, path));
      const read = (path: string): string | undefined =>
        exists(path) ? readFileSync(join(folder, path), 'latin1') : undefined;
      const env = new Map(Object.entries(one.env));
      const rules = readMakefile('Makefile', toBytes(one.files.Makefile), { env, folder, exists, read });
      const ours = notesOfOurs(rules, folder, one)?.sort();
      const make = ours && notesOfMake(folder, recorder, one).sort();
      if (!ours || !make) tally.refused++;
      else if (ours.join('\n') !== make.join('\n')) tally.differences.push({ seed, make, ours, case: one });
      else {
        tally.equal++;
        tally.commands += ours.length;
      }
    }
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
  return tally;
}
