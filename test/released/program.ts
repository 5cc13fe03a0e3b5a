// Builds an earlier release from this repository's history, so that tests can have it store things.

import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../support/cli';
import { succeed } from '../support/project';

/** The earlier releases, oldest first. The first set version 1 of the stored formats, and the second added the record. */
export const RELEASES = ['0e195a0', '1165e0e'];

/** The folder of that commit, built. Without the history it skips aloud. */
export function releasedFolder(commit: string): string | undefined {
  const folder = join(ROOT, '.cache/released', commit);
  if (existsSync(folder)) return folder;
  if (run('git', ['cat-file', '-e', commit], { cwd: ROOT }).status !== 0) {
    console.log(`skipping the tests that need the commit ${commit} ('git fetch --unshallow' gets it)`);
    return undefined;
  }
  const part = `${folder}.part`;
  rmSync(part, { recursive: true, force: true });
  mkdirSync(part, { recursive: true });
  succeed(ROOT, 'sh', ['-c', 'git archive "$0" | tar -x -C "$1"', commit, part]);
  symlinkSync(join(ROOT, 'node_modules'), join(part, 'node_modules'));
  succeed(part, process.execPath, ['-r', 'tsx/cjs', 'scripts/build.ts']);
  renameSync(part, folder);
  return folder;
}
