// Holds `diff --code` against the compiler on real commits: if a shipped object changes, it must say ships or depends.
// npm run check -- diff-code [--reference] REPOSITORY RANGE COUNT SEED [PATH-TO-LEAVE-OUT...]
// It takes COUNT seeded commits of the range, and the last COUNT/2 that name a CVE, in two configurations without tests.
// What the compiler found is kept in .cache/diff-code.json, and --reference does no more than fill that.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Random } from '../../bench/random';
import type { DiffResult } from '../../src';
import { distinct } from '../../src/collections';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { ROOT, unigenPath } from '../../test/support/cli';
import { runScript } from '../lib/script';
import { changedObject, type Finding, Folder, Unbuildable } from './diff-code/reference';

const CONFIGURATIONS = {
  usual: 'linux-x86_64 no-tests',
  minimal:
    'linux-x86_64 no-tests no-asm no-shared no-deprecated no-engine no-dso no-cms no-ct no-ocsp no-ts no-dsa no-dh no-ec2m ' +
    'no-dtls no-srp no-psk no-nextprotoneg no-comp no-sm2 no-sm3 no-sm4 no-aria no-camellia no-des no-rc2 no-rc4',
};
/** Without tests, no object is made from these. */
const IDLE = /^(?:doc|test|\.github)\/|\.md$/;
const CACHE = join(ROOT, '.cache/diff-code.json');

const isReferenceOnly = process.argv.includes('--reference');
const [repository, range, count, seed, ...leftOut] = process.argv.slice(2).filter((word) => word !== '--reference');
const scratch = makeScratchFolder('reference');
const trees = ['old', 'new'].map((side) => join(scratch, side, 'tree'));

/** It borrows the repository's objects, so that nothing is written there. */
function git(args: readonly string[], input?: string, env: NodeJS.ProcessEnv = {}): string {
  const options = {
    encoding: 'utf8',
    input,
    maxBuffer: 1 << 28,
    stdio: 'pipe',
    env: { ...process.env, ...env },
  } as const;
  return execFileSync('git', ['--git-dir', join(scratch, 'git'), ...args], options);
}

const linesOf = (text: string): string[] => text.split('\n').filter(Boolean);

/** Touches only the files that differ from the last checkout. Gives the entries, as `ls-tree` has them. */
function checkOut(commit: string, tree: string): string[] {
  const absent = new Set(git(['rev-list', '--objects', '--missing=print', `${commit}^{tree}`]).match(/(?<=^\?)\w+/gm));
  const entries = linesOf(git(['ls-tree', '-r', commit])).filter(
    (entry) => !absent.has(entry.split(/\s/)[2]) && !leftOut.some((path) => entry.includes(`\t${path}/`)),
  );
  git(['read-tree', '--empty']);
  git(['update-index', '--index-info'], `${entries.join('\n')}\n`);
  mkdirSync(tree, { recursive: true });
  git(['--work-tree', tree, 'read-tree', '-u', '--reset', git(['write-tree']).trim()], '', {
    GIT_INDEX_FILE: `${tree}.index`,
  });
  return entries;
}

/** Oldest first, since neighbours share most of their work. */
function chosenCommits(): string[] {
  const all = linesOf(git(['rev-list', '--no-merges', range]));
  const fixes = linesOf(
    git(['rev-list', '--no-merges', '--grep=CVE-[0-9]', `-${Math.floor(Number(count) / 2)}`, range]),
  );
  const [others, random] = [all.filter((commit) => !fixes.includes(commit)), new Random(Number(seed))];
  const seeded = Array.from({ length: Number(count) }, () => others.splice(random.below(others.length), 1)[0]);
  return all.filter((commit) => fixes.includes(commit) || seeded.includes(commit)).reverse();
}

function reportsCode(args: readonly string[]): boolean {
  const words = ['diff', ...trees, '--code', '--only', 'code', '--format', 'json', '--', ...args];
  const { status, stdout, stderr } = spawnSync(unigenPath(), words, { encoding: 'utf8', maxBuffer: 1 << 28 });
  const result: DiffResult | undefined = status === 0 || status === 1 ? JSON.parse(stdout) : undefined;
  if (!result || result.gaps) throw new Error(`diff gives no answer: ${result?.gaps?.[0].cause ?? stderr}`);
  return result.changes.some(({ verdict }) => verdict !== 'not-shipped');
}

runScript(async () => {
  try {
    if (seed === undefined) throw new Error('name a repository, a range of commits, a count and a seed');
    execFileSync('git', ['clone', '--quiet', '--bare', '--shared', resolve(repository), join(scratch, 'git')]);
    mkdirSync(join(ROOT, '.cache'), { recursive: true });
    const known: Record<string, Finding> = existsSync(CACHE) ? JSON.parse(readFileSync(CACHE, 'utf8')) : {};
    const builds = Object.entries(CONFIGURATIONS).map(([name, line]) => {
      const args = line.split(' ');
      return { name, args, folders: trees.map((tree) => new Folder(tree, name, args)) };
    });
    const counts = { found: 0, quiet: 0, 'false alarm': 0, skipped: 0, MISSED: 0, FAILED: 0 };
    for (const id of chosenCommits()) {
      const entries = [`${id}^`, id].map((revision, at) => checkOut(revision, trees[at]));
      const edited = linesOf(git(['diff', '--name-only', '--no-renames', `${id}^`, id])).filter(
        (path) => !IDLE.test(path),
      );
      const reference = (folders: readonly Folder[], isThorough: boolean): Finding => {
        if (edited.length === 0) return {};
        const configuring = entries.map((all) =>
          all.filter((entry) => !/\.[ch]$/.test(entry) && !IDLE.test(entry.split('\t')[1])),
        );
        for (const [at, folder] of folders.entries()) folder.configure(configuring[at].join());
        const patch = git(['diff', '-U0', `${id}^`, id, '--', ...edited]).match(/^[-+].*/gm) ?? [];
        const words = distinct(patch.join().match(/\w{6,}/g) ?? []);
        return changedObject(
          folders,
          { edited, words, files: entries[1].map((entry) => entry.split('\t')[1]) },
          isThorough,
        );
      };
      for (const { name, args, folders } of builds) {
        const key = `${id} ${args.join(' ')}`;
        let [outcome, note]: [keyof typeof counts, string] = ['FAILED', ''];
        try {
          known[key] ??= reference(folders, false);
          const isReported = isReferenceOnly || reportsCode(args);
          // Only silence needs proof. An alarm that the likeliest objects do not bear out counts as false.
          if (!isReported && known[key].isPartial) known[key] = reference(folders, true);
          writeFileSync(CACHE, JSON.stringify(known));
          if (isReferenceOnly) continue;
          note = known[key].changed ?? '';
          outcome = note ? (isReported ? 'found' : 'MISSED') : isReported ? 'false alarm' : 'quiet';
        } catch (error) {
          note = (error as Error).message;
          if (error instanceof Unbuildable) outcome = 'skipped';
        }
        counts[outcome]++;
        console.log(`${id.slice(0, 10)} ${name}: ${outcome} ${note}`.trim());
      }
    }
    if (!isReferenceOnly)
      console.log(
        Object.entries(counts)
          .map(([outcome, total]) => `${outcome}: ${total}`)
          .join(', '),
      );
    return counts.MISSED + counts.FAILED === 0 && (isReferenceOnly || counts.found > 0);
  } finally {
    removeScratchFolder(scratch);
  }
});
