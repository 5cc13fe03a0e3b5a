// Runs `diff --git` on seeded commits that edit a build.info or a table. Each change that such an edit causes must name a
// line which git, too, holds to be edited.
// npm run check -- diff-history REPOSITORY RANGE COUNT SEED [PATH-TO-LEAVE-OUT...]
// Leaving out a large folder that nothing reads, such as fuzz/corpora, saves checking it out.

import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Random } from '../../bench/random';
import { diff } from '../../src';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import type { Change, Origin } from '../../src/diff/change';
import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import { runScript } from '../lib/script';

const DESCRIPTIONS = ['build.info', '*/build.info', 'Configurations/*.conf'];
const USUAL_TARGET = 'linux-x86_64';
const MOST_TARGETS = 2;

const [repository, range, count, seed, ...leftOut] = process.argv.slice(2);
const scratch = makeScratchFolder('reference');

/** It borrows the repository's objects, so that nothing is written there. */
function git(args: readonly string[], input?: string): string {
  return execFileSync('git', ['-C', scratch, ...args], { encoding: 'utf8', input, maxBuffer: 1 << 28, stdio: 'pipe' });
}

function changesBetween(from: string, to: string, target: string): readonly Change[] | string {
  try {
    return diff({ revision: from }, { revision: to }, { source: scratch, args: [target] }).changes;
  } catch (error) {
    if (error instanceof UnigenError) return `${target}: ${error.message.split('\n', 1)[0]}`;
    throw error;
  }
}

type Line = Required<Pick<Origin, 'side' | 'file' | 'line'>>;

function editedLines(commit: string): Line[] {
  const patch = git(['diff', '-U0', '--no-renames', '--no-prefix', `${commit}^`, commit, '--', ...DESCRIPTIONS]);
  let file = '';
  return [...patch.matchAll(/^diff --git (\S+)|^@@ -(\S+) \+(\S+)/gm)].flatMap(([, name, ...ranges]) => {
    file = name ?? file;
    return (name ? [] : (['old', 'new'] as const)).flatMap((side, at) => {
      const [first, length = 1] = ranges[at].split(',').map(Number);
      return Array.from({ length }, (_, offset) => ({ side, file, line: first + offset }));
    });
  });
}

/** Those whose tables were edited. */
function targetsFor(commit: string, lines: readonly Line[]): string[] {
  const names = lines.flatMap(({ side, file, line }) => {
    if (side === 'old' || !file.endsWith('.conf')) return [];
    const above = git(['show', `${commit}:${file}`]).split('\n', line);
    return above.flatMap((text) => /^\s*"([\w.+-]+)"\s*=>\s*\{/.exec(text)?.[1] ?? []).slice(-1);
  });
  return [...new Set([...[...new Set(names)].slice(0, MOST_TARGETS), USUAL_TARGET])];
}

/** The tree of `base`, with the build.info files and tables of `commit`. */
function treeOf(base: string, commit: string = base): string {
  git(['read-tree', base]);
  const raw = git(['diff', '--raw', '--no-abbrev', '--no-renames', base, commit, '--', ...DESCRIPTIONS]);
  const dropped = leftOut.length === 0 ? '' : git(['ls-tree', '-r', base, '--', ...leftOut]);
  const entries = raw.replace(/^:\d+ (\d+) \w+ (\w+) \w\t/gm, '$1 $2\t') + dropped.replace(/^\d+ \w+/gm, '0');
  git(['update-index', '--index-info'], entries);
  return git(['write-tree', '--missing-ok']).trim();
}

function wordsOf({ subject, name, removed, added }: Change): string[] {
  return [...removed.map((word) => `- ${word}`), ...added.map((word) => `+ ${word}`)].map(
    (word) => `${subject} ${name ?? ''} ${word}`,
  );
}

/**
 * Those that the edits of build.info files and tables bring about by themselves. If that cannot be tried, all that
 * name no edited line of another file.
 */
function causedByDescriptions(changes: readonly Change[], alone: readonly Change[] | string): readonly Change[] {
  if (typeof alone === 'string') return changes.filter(({ origins }) => !origins?.some((one) => one.edited));
  const theirs = new Set(alone.flatMap(wordsOf));
  return changes.filter((change) => wordsOf(change).some((word) => theirs.has(word)));
}

/** Gives the reason for a commit that is passed over. */
function check(commit: string): { named: number; missed: readonly Change[] } | string {
  const lines = editedLines(commit);
  const isEdited = ({ side, file, line }: Origin): boolean =>
    lines.some((each) => each.side === side && each.file === file && each.line === line);
  const [parent, whole, partial] = [treeOf(`${commit}^`), treeOf(commit), treeOf(`${commit}^`, commit)];
  let reason = '';
  for (const target of targetsFor(commit, lines)) {
    const alone = changesBetween(parent, partial, target);
    const isEnough = whole === partial || alone.length === 0;
    const found = isEnough ? alone : changesBetween(parent, whole, target);
    reason = typeof found === 'string' ? found : 'its edits of those files change nothing';
    if (typeof found === 'string') continue;
    const others = found.filter(({ origins }) => !origins?.some(isEdited));
    const [named, missed] = [found.length - others.length, causedByDescriptions(others, alone)];
    if (named + missed.length === 0) continue;
    console.log(`${commit.slice(0, 10)} ${target}: ${named} of ${named + missed.length} changes name an edited line`);
    for (const change of missed) console.log(`  MISSED ${wordsOf(change)[0]}`);
    return { named, missed };
  }
  return reason;
}

runScript(async () => {
  try {
    if (seed === undefined) throw new Error('name a repository, a range of commits, a count and a seed');
    git(['clone', '--quiet', '--bare', '--shared', resolve(repository), '.']);
    const commits = git(['rev-list', '--no-merges', range, '--', ...DESCRIPTIONS]).match(/\w+/g) ?? [];
    const random = new Random(Number(seed));
    let [checked, whole, named, missed] = [0, 0, 0, 0];
    while (checked < Number(count) && commits.length > 0) {
      const [commit] = commits.splice(random.below(commits.length), 1);
      const outcome = check(commit);
      if (typeof outcome === 'string') {
        console.log(`${commit.slice(0, 10)} is passed over: ${outcome}`);
        continue;
      }
      [checked, named, missed] = [checked + 1, named + outcome.named, missed + outcome.missed.length];
      if (outcome.missed.length === 0) whole++;
    }
    console.log(`${whole} of ${checked} commits are right; ${named} of ${named + missed} changes name an edited line`);
    return whole === Number(count);
  } finally {
    removeScratchFolder(scratch);
  }
});
