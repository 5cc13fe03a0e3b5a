// Builds from nothing, by unigen and Ninja and by Configure and make, timed in turn so that both meet the same machine.

import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { noteProgress } from '../src/diagnostics/progress';
import { configureCommand, type Trial, unigenCommand } from '../src/reference/compare';
import { differing, digestsOf, runIn } from '../src/reference/folders';
import { kindOfInstalled, MANUALS } from '../src/shipping/contents';
import { toBytes } from '../src/text/bytes';
import { rounded, type Timing, timingOf } from './statistics';

export interface Sides {
  readonly make: Timing;
  readonly ninja: Timing;
  readonly timesFaster: number;
}

/** The times are of all phases together. */
export interface BuildRace extends Sides {
  readonly jobs: number;
  /** `configure` and `software`; for an installation also `manuals`, if the tree has a goal for them, and `install`. */
  readonly phases: Readonly<Record<string, Sides>>;
  /** How many files make built or installed, and which of them Ninja gave otherwise, in the last round. */
  readonly files: number;
  readonly differing: readonly string[];
}

export interface RaceOptions {
  readonly builds: number;
  readonly jobs: number;
  /** Goes on to the manuals and the installation, where unigen's side has no Perl. */
  readonly installs: boolean;
}

const MANUALS_GOAL = 'build_docs';

/** The builtin Perl's manual pages render as Perl's do, but are other bytes. So only their modes count. */
function installedIn(stage: string): Map<string, string> {
  const digests = digestsOf(stage, () => true);
  for (const [name, digest] of digests)
    if (kindOfInstalled(`/${name}`) === MANUALS && !name.endsWith('.png'))
      digests.set(name, digest.replace(/(?<=^\d+) \w{64}$/, ''));
  return digests;
}

function timeBuild(
  configure: readonly string[],
  tool: 'make' | 'ninja',
  { build, env: given }: Trial,
  { jobs, installs }: RaceOptions,
): { phases: Map<string, number>; digests: Map<string, string> } {
  const stage = `${build}-installed`;
  for (const folder of [build, stage]) rmSync(folder, { recursive: true, force: true });
  mkdirSync(build, { recursive: true });
  // The installed scripts name the same Perl on both sides.
  const env = installs ? { HASHBANGPERL: '/usr/bin/env perl', ...given } : given;
  const phases = new Map<string, number>();
  const run = (phase: string, command: readonly string[], more: NodeJS.ProcessEnv = {}): void => {
    noteProgress(`${tool}: ${phase}`);
    const started = performance.now();
    runIn(build, command, { ...env, ...more });
    phases.set(phase, performance.now() - started);
  };
  run('configure', configure);
  if (!installs) {
    run('software', [tool, `-j${jobs}`]);
    return { phases, digests: digestsOf(build) };
  }
  const hasGoal = (goal: string): boolean => readFileSync(join(build, 'Makefile'), 'latin1').includes(`\n${goal}:`);
  run('software', [tool, `-j${jobs}`, ...(hasGoal('build_sw') ? ['build_sw'] : [])]);
  if (hasGoal(MANUALS_GOAL)) run('manuals', [tool, `-j${jobs}`, MANUALS_GOAL]);
  run('install', [tool, `-j${jobs}`, 'install', ...(tool === 'make' ? [`DESTDIR=${stage}`] : [])], { DESTDIR: stage });
  return { phases, digests: installedIn(stage) };
}

export function raceBuilds(unigen: readonly string[], trial: Trial, options: RaceOptions): BuildRace {
  const { builds, jobs, installs } = options;
  // A tool that is missing should not show only after minutes.
  for (const tool of ['perl', 'make', 'ninja']) runIn(trial.tree, [tool, '--version'], trial.env);
  const generate = unigenCommand(unigen, trial, ['--backend=ninja', ...(installs ? ['--perl=builtin'] : [])]);
  const rounds = Array.from({ length: builds }, () => [
    timeBuild(configureCommand(trial), 'make', trial, options),
    timeBuild(generate, 'ninja', trial, options),
  ]);
  const sidesOf = (names: readonly string[]): Sides => {
    const sum = (phases: Map<string, number>): number => names.reduce((ms, name) => ms + (phases.get(name) ?? 0), 0);
    const [make, ninja] = [0, 1].map((side) => timingOf(rounds.map((round) => sum(round[side].phases))));
    return { make, ninja, timesFaster: rounded(make.medianMs / ninja.medianMs) };
  };
  const names = [...rounds[0][0].phases.keys()];
  const [theirs, ours] = rounds[builds - 1].map(({ digests }) => digests);
  return {
    jobs,
    ...sidesOf(names),
    phases: Object.fromEntries(names.map((name) => [name, sidesOf([name])])),
    files: theirs.size,
    differing: differing(theirs, ours).map(toBytes),
  };
}
