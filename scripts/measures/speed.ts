// npm run measure -- speed WORK [--against OLD|generate] [--unigen PATH] [--runs N] [--every N] [TREE...] [-- ARG...]
// Compares the CPU time of whole processes, in alternating runs: with an older unigen, or with one `generate` of the
// target that is the first ARG. WORK is generate, all-targets, explain, diff (of two trees) or start (of the builtin
// Perl). Without --against, all-targets is compared with real Configure, which runs for every Nth target.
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
  'npm run measure -- speed generate|all-targets|explain|diff|start [--against OLD|generate] [--unigen PATH] [--runs N] [--every N] [TREE...] [-- ARG...]';
/** One start is too short for the clock of `time`. */
const STARTS = 100;

interface Cost {
  readonly seconds: number;
  readonly mebibytes: number;
  readonly status: number | null;
}

interface Work {
  /** How many trees one command takes. */
  readonly trees: number;
  /** A batch in which a target is refused gives 1, as does a diff that finds a difference. */
  readonly mayGiveOne?: boolean;
  /** How often one command does the work. */
  readonly repeats?: number;
  command(unigen: string, trees: readonly string[], args: readonly string[]): string[];
}

const LOOP = `i=0; while [ $((i += 1)) -le ${STARTS} ]; do "$0" perl -e1 || exit; done`;
const WORKS: Readonly<Record<string, Work>> = {
  generate: { trees: 1, command: (unigen, [tree], args) => [unigen, 'generate', '-s', tree, '--', ...args] },
  'all-targets': {
    trees: 1,
    mayGiveOne: true,
    command: (unigen, [tree], args) => [unigen, 'generate', '-s', tree, '--all-targets', '--', ...args],
  },
  explain: { trees: 1, command: (unigen, [tree], args) => [unigen, 'explain', '-s', tree, ...args] },
  diff: { trees: 2, mayGiveOne: true, command: (unigen, trees, args) => [unigen, 'diff', ...trees, ...args] },
  start: { trees: 0, repeats: STARTS, command: (unigen) => ['sh', '-c', LOOP, unigen] },
};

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
  return { seconds: user + system, mebibytes: kibibytes / 1024, status };
}

/** `commands` are the one that is measured, and the one that it is held against. */
function alternate(title: string, work: Work, commands: string[][], runs: number, folder: string): void {
  const rounds = Array.from({ length: runs }, () => commands.map((command) => costOf(command, folder)));
  const [ours, other] = commands.map((command, index) => {
    const costs = rounds.map((round) => round[index]);
    if (costs.some(({ status }) => status !== 0 && !(status === 1 && work.mayGiveOne)))
      throw new Error(`failed: ${command.join(' ')}`);
    const milliseconds = (median(costs.map(({ seconds }) => seconds)) * 1000) / (work.repeats ?? 1);
    return `${Number(milliseconds.toPrecision(3))} ms in ${Math.max(...costs.map(({ mebibytes }) => mebibytes)).toFixed(0)} MiB`;
  });
  const ratio = median(rounds.map(([first, second]) => second.seconds / first.seconds));
  const verdict = ratio >= 1 ? `${ratio.toFixed(2)} times as fast` : `${(1 / ratio).toFixed(2)} times the cost`;
  console.log(`${title}: ${ours}, against ${other}: ${verdict}`);
}

/** Configure takes too long to run for every target, so it runs for a sample of those that unigen configured. */
function allTargets(unigen: string, tree: string, args: string[], every: number, folder: string): void {
  const all = costOf(WORKS['all-targets'].command(unigen, [tree], args), folder);
  const targets = readdirSync(folder).filter((name) => existsSync(join(folder, name, 'configdata.pm')));
  if (targets.length === 0) throw new Error(`no target of ${tree} was configured`);
  const sample = targets.sort().filter((_, index) => index % every === 0);
  const costs = sample.map((target) => costOf(['perl', join(tree, 'Configure'), target, ...args], folder));
  const refused = sample.find((_, index) => costs[index].status !== 0);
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
  const [name, ...names] = positionals;
  const work = WORKS[name];
  const args = words.slice(split + 1);
  const [runs, every] = [values.runs, values.every].map(Number);
  const [unigen, against] = [resolve(values.unigen), values.against];
  const hasItsTrees = work?.trees === 1 ? names.length > 0 : names.length === work?.trees;
  if (!hasItsTrees || !(runs >= 1 && every >= 1) || (against === undefined && name !== 'all-targets'))
    throw new Error(`usage: ${USAGE}`);

  const scratch = mkdtempSync(join(tmpdir(), 'unigen-speed-'));
  const folder = join(scratch, 'build');
  const all = names.map(namedTree);
  try {
    for (const trees of work.trees === 1 ? all.map((tree) => [tree]) : [all]) {
      if (against === undefined) {
        allTargets(unigen, trees[0], args, every, folder);
        continue;
      }
      const other =
        against === 'generate'
          ? WORKS.generate.command(unigen, trees.slice(-1), args.slice(0, 1))
          : work.command(resolve(against), trees, args);
      const title = [name, ...trees.map((tree) => basename(tree))].join(' ');
      alternate(title, work, [work.command(unigen, trees, args), other], runs, folder);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return true;
});
