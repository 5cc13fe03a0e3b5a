// npm run measure -- speed generate|start --against OLD [--unigen PATH] [--runs N] [TREE...] [-- CONFIGURE-ARG...]
// npm run measure -- speed all-targets [--unigen PATH] [--every N] [TREE...] [-- CONFIGURE-ARG...]
// Compares the CPU time of whole processes: with an older unigen in alternating runs, or with real Configure.
// Needs GNU time.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../../bench/statistics';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

const USAGE =
  'npm run measure -- speed generate|start|all-targets [--against OLD] [--unigen PATH] [--runs N] [--every N] [TREE...] [-- CONFIGURE-ARG...]';
/** One start is too short for the clock of `time`. */
const STARTS = 100;

interface Cost {
  readonly seconds: number;
  readonly mebibytes: number;
  readonly succeeded: boolean;
}

/** Runs in a folder that is emptied first. The cost takes in all that the command starts. */
function costOf(command: readonly string[], folder: string): Cost {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const log = `${folder}.time`;
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const timed = ['-o', log, '-f', '%U %S %M', ...command];
  const { status, error } = spawnSync('time', timed, { cwd: folder, env, stdio: 'ignore' });
  if (error) throw new Error(`cannot run GNU time: ${error.message}`);
  const [user, system, kibibytes] = readFileSync(log, 'latin1').trim().split(/\s+/).slice(-3).map(Number);
  return { seconds: user + system, mebibytes: kibibytes / 1024, succeeded: status === 0 };
}

/** `commands` are those of the new program and of the old one, and each does the work `repeats` times. */
function alternate(title: string, commands: string[][], runs: number, folder: string, repeats: number = 1): void {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => costOf(command, folder)));
  const [ours, old] = commands.map((command, index) => {
    const costs = rounds.map((round) => round[index]);
    if (!costs.every(({ succeeded }) => succeeded)) throw new Error(`failed: ${command.join(' ')}`);
    const milliseconds = (median(costs.map(({ seconds }) => seconds)) * 1000) / repeats;
    return `${Number(milliseconds.toPrecision(3))} ms in ${Math.max(...costs.map(({ mebibytes }) => mebibytes)).toFixed(0)} MiB`;
  });
  const ratio = median(rounds.map(([first, second]) => second.seconds / first.seconds));
  console.log(`${title}: ${ours}, against ${old}: ${ratio.toFixed(2)} times as fast`);
}

/** Configure takes too long to run for every target, so it runs for a sample of those that unigen configured. */
function allTargets(unigen: string, tree: string, args: string[], every: number, folder: string): void {
  const all = costOf([unigen, 'generate', '--source', tree, '--all-targets', '--', ...args], folder);
  const targets = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'configdata.pm')));
  if (targets.length === 0) throw new Error(`no target of ${tree} was configured`);
  const sample = targets.sort().filter((_, index) => index % every === 0);
  const costs = sample.map((target) => costOf(['perl', join(tree, 'Configure'), target, ...args], folder));
  const refused = sample.find((_, index) => !costs[index].succeeded);
  if (refused) throw new Error(`Configure refuses ${refused}, which unigen configured`);
  const ours = all.seconds / targets.length;
  const theirs = costs.reduce((sum, { seconds }) => sum + seconds, 0) / sample.length;
  console.log(
    `${basename(tree)}: ${ours.toFixed(3)} s for each of ${targets.length} targets, against ${theirs.toFixed(2)} s ` +
      `for each of ${sample.length}: ${(theirs / ours).toFixed(1)} times as fast`,
  );
}

runScript(async () => {
  const words = process.argv.slice(2);
  const split = words.includes('--') ? words.indexOf('--') : words.length;
  const { values, positionals } = parseArgs({
    args: words.slice(0, split),
    allowPositionals: true,
    options: {
      against: { type: 'string' },
      unigen: { type: 'string', default: join(ROOT, 'dist/unigen') },
      runs: { type: 'string', default: '11' },
      every: { type: 'string', default: '20' },
    },
  });
  const [work, ...names] = positionals;
  const args = words.slice(split + 1);
  const [runs, every] = [values.runs, values.every].map(Number);
  const programs = [values.unigen, values.against ?? []].flat().map((path) => resolve(path));
  const isComplete = work === 'all-targets' || ((work === 'generate' || work === 'start') && programs.length === 2);
  if (!isComplete || !(runs >= 1 && every >= 1) || (work === 'start') !== (names.length === 0))
    throw new Error(`usage: ${USAGE}`);

  const scratch = mkdtempSync(join(tmpdir(), 'unigen-speed-'));
  const folder = join(scratch, 'build');
  try {
    if (work === 'start') {
      const loop = `i=0; while [ $((i += 1)) -le ${STARTS} ]; do "$0" perl -e1 || exit; done`;
      const commands = programs.map((program) => ['sh', '-c', loop, program]);
      alternate('perl -e1', commands, runs, folder, STARTS);
    }
    for (const tree of names.map(namedTree)) {
      const commands = programs.map((program) => [program, 'generate', '--source', tree, '--', ...args]);
      if (work === 'generate') alternate(basename(tree), commands, runs, folder);
      else allTargets(programs[0], tree, args, every, folder);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return true;
});
