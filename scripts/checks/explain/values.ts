// For varied targets: each variable's value equals make's, and each word of a compile or link command has an origin.

import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { UnigenError } from '../../../src/diagnostics/diagnostic';
import { compilesOrLinks } from '../../../src/explain/evidence/build-map';
import { answersFor } from '../../../src/explain/index';
import { explainKey } from '../../../src/explain/questions/value';
import { byWord, type Strand, textOf, unquoted } from '../../../src/origins/chain';
import type { TracedTarget } from '../../../src/origins/traced-target';
import { listTargets } from '../../../src/pipeline/resolve';
import type { TreeRequest } from '../../../src/pipeline/tree';
import { newGuesses } from './known-guesses';

const SHOWN = 12;

/** Taken in turn. The first builds everything; the others leave the tests out, which repeat one kind of command. */
const OPTION_SETS = [
  '',
  'no-tests --debug --prefix=/opt/ssl --libdir=lib',
  'no-tests no-shared no-asm -DEXTRA=1 -lm -O1',
  'no-tests CFLAGS=-Os LDFLAGS=-L/x --cross-compile-prefix=cross- --openssldir=etc',
  'no-tests enable-md2 no-threads --strict-warnings',
];

/** What GNU make itself gives for each variable that the file defines. */
export function expansionsByMake(text: string, folder: string): Map<string, string> {
  // Under another name, the file is not one that make would first bring up to date.
  writeFileSync(`${folder}/copy.mk`, text, 'latin1');
  const input = '$(foreach v,$(.VARIABLES),$(if $(filter file,$(origin $v)),$(info $v=$($v))))\nnothing:;@:\n';
  const options = {
    cwd: folder,
    input,
    encoding: 'latin1',
    maxBuffer: 1 << 28,
    env: { PATH: process.env.PATH },
  } as const;
  const { status, stdout, stderr } = spawnSync('make', ['-f', 'copy.mk', '-f', '-', 'nothing'], options);
  if (status !== 0) throw new Error(`make failed: ${stderr}`);
  const defines = (name: string): boolean => new RegExp(`^${name}\\s*[:+?]?=`, 'm').test(text);
  const pairs = [...stdout.matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value] as const);
  return new Map(pairs.filter(([name]) => defines(name)));
}

export function wrongValues(traced: TracedTarget, expected: ReadonlyMap<string, string>): string[] {
  return [...expected].flatMap(([name, value]) => {
    const final = explainKey(traced, name, false).finals.find((each) => each.name === name);
    const spelt = final?.parts.map(({ separator, text }) => separator + text).join('');
    return final?.value === value && spelt?.trim() === value.trim()
      ? []
      : `${name} is '${final?.value}', not '${value}'`;
  });
}

export interface WordCounts {
  words: number;
  /** These three hold each kind of word once, with how often it came. */
  readonly none: Map<string, number>;
  readonly guessed: Map<string, number>;
  /** The line that is cited as its source does not spell it, as with what a table's `sub` computes. */
  readonly unspelt: Map<string, number>;
  /** Each guess that is not a known one, by its target and site, with a word that has it. */
  readonly unexpected: Map<string, string>;
}

export const newCounts = (): WordCounts => ({
  words: 0,
  none: new Map(),
  guessed: new Map(),
  unspelt: new Map(),
  unexpected: new Map(),
});
export const total = (counts: ReadonlyMap<string, number>): number =>
  [...counts.values()].reduce((sum, each) => sum + each, 0);

function isSpelt(traced: TracedTarget, { text, chain }: Strand): boolean {
  const { kind, name, place, edge } = chain[chain.length - 1];
  const written = unquoted(place ? traced.textAt(place) : name);
  if (kind !== 'statement') return written.includes(unquoted(text));
  // A statement has a name from its own folder, with another ending, or in a variable that a substitution changes.
  return written.includes(unquoted(edge?.word ?? '').replace(/\.\w+$/, '')) || written.includes('{-');
}

/** Of each `step` actions, one is looked at. */
export function countWords(traced: TracedTarget, counts: WordCounts, step: number = 1): void {
  const chains = traced.origins.buildFile();
  const target = traced.configuration.target?.name ?? '';
  const hasOrigin = ({ chain }: Strand): boolean =>
    chain.some(({ kind, place }) => (place && kind !== 'variable') || kind === 'argument' || kind === 'environment');
  for (const [at, action] of (chains?.rules.list ?? []).filter(compilesOrLinks).entries()) {
    if (at % step !== 0) continue;
    const lines = chains?.commands(action) ?? [];
    const squeezed = (texts: readonly string[]): string => texts.join(' ').replace(/\s+/g, ' ').trim();
    if (squeezed(lines.map(textOf)) !== squeezed(action.commands))
      throw new Error(`the commands of ${action.output} differ`);
    for (const word of lines.flatMap(byWord)) {
      counts.words++;
      const isGuess = word.some(({ chain }) => chain.some(({ certain }) => !certain));
      for (const site of isGuess ? word.flatMap(({ chain }) => newGuesses(target, textOf(word), chain)) : []) {
        counts.unexpected.set(`${site} for ${target}`, textOf(word));
      }
      const list = !word.every(hasOrigin)
        ? counts.none
        : isGuess
          ? counts.guessed
          : word.every((strand) => isSpelt(traced, strand))
            ? undefined
            : counts.unspelt;
      list?.set(textOf(word), (list.get(textOf(word)) ?? 0) + 1);
    }
  }
}

/** Evenly spread over the sorted names, and then the names between those. */
function spread(names: readonly string[], count: number): string[] {
  const step = Math.max(1, Math.floor(names.length / count));
  return names
    .map((name, at) => ({ name, turn: at % step }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ name }) => name);
}

/** Some targets cannot be configured, by Configure either. */
function tracedTarget(target: string, request: TreeRequest): TracedTarget | undefined {
  try {
    return answersFor(target, request, () => {}).traced;
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    console.log(`  ${target} is passed over: ${error.diagnostics[0].message}`);
    return undefined;
  }
}

export function checkValues(request: TreeRequest, targets: number): boolean {
  const counts = newCounts();
  const tally = { compared: 0, others: 0, variables: 0, wrong: 0 };
  for (const name of spread(
    listTargets(request, () => {}),
    targets,
  )) {
    if (tally.compared === targets) break;
    const options = OPTION_SETS[(tally.compared + tally.others) % OPTION_SETS.length];
    const traced = tracedTarget(name, { ...request, args: options.split(' ').filter(Boolean) });
    if (!traced) continue;
    const rules = traced.origins.buildFile()?.rules;
    countWords(traced, counts);
    // GNU make cannot read the files of nmake and MMS, so only their words count.
    if (rules?.file !== 'Makefile') {
      tally.others++;
      continue;
    }
    const expected = expansionsByMake(rules.text, request.build);
    const wrong = wrongValues(traced, expected);
    for (const line of wrong) console.log(`  ${name} ${options}: ${line.slice(0, 300)}`);
    tally.compared++;
    tally.variables += expected.size;
    tally.wrong += wrong.length;
  }
  console.log(
    `  ${tally.variables - tally.wrong} of ${tally.variables} variables of ${tally.compared} targets equal make's`,
  );
  console.log(`  of ${counts.words} words in ${tally.compared + tally.others} targets:`);
  const lists = {
    'have no origin': counts.none,
    'have a guessed link': counts.guessed,
    'are not spelt on their line': counts.unspelt,
  };
  for (const [label, list] of Object.entries(lists)) {
    const commonest = [...list]
      .sort((a, b) => b[1] - a[1])
      .slice(0, SHOWN)
      .map(([word]) => word);
    console.log(`    ${((100 * total(list)) / counts.words).toFixed(3)}% ${label}: ${commonest.join(' ')}`);
  }
  for (const [site, word] of counts.unexpected) console.log(`  a new guess, in ${site}: ${word.slice(0, 200)}`);
  return tally.wrong === 0 && tally.variables > 0 && counts.none.size === 0 && counts.unexpected.size === 0;
}
