// A folder of our own under TMPDIR, for the length of one piece of work.

import { cpSync, mkdtempSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { toBytes } from '../../text/bytes';
import { childPath } from '../conventions/paths';
import { platform, userPath } from '../platform/index';
import { askPath, nativePath, onPath } from './native';
import { RealHost } from './real-host';

/** Gives its real path. Like a compiler, goes on to the usual places if TMPDIR is of no use. */
export function makeScratchFolder(purpose: 'probe' | 'revision' | 'reference' | 'benchmark'): string {
  for (const folder of [userPath('/', toBytes(resolve(tmpdir()))), '/tmp', '/var/tmp']) {
    const made = askPath(folder, (at) => mkdtempSync(`${at}/unigen-${purpose}-`));
    if (made !== undefined) return childPath(new RealHost().realPath(folder) ?? folder, basename(made));
  }
  throw new UnigenError({
    code: 'no-scratch-folder',
    message: `cannot make a folder for a ${purpose} in ${toBytes(tmpdir())}`,
    fix: `set ${platform.isPosix ? 'TMPDIR' : 'TEMP'} to a folder that you can write to`,
  });
}

export function removeScratchFolder(folder: string): void {
  onPath(folder, (at) =>
    platform.isPosix ? rmSync(at, { recursive: true, force: true }) : removeByListing(String(at)),
  );
}

/** Bun's own recursion removes as it lists, and under Wine then passes over entries of a large folder. */
function removeByListing(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) removeByListing(path);
    else rmSync(path, { force: true });
  }
  rmdirSync(folder);
}

/** Gives the copy of the folder. */
export function copyToScratch(folder: string, scratch: string): string {
  const copy = childPath(scratch, 'tree');
  onPath(folder, (at) => cpSync(String(at), String(nativePath(copy)), { recursive: true, verbatimSymlinks: true }));
  return copy;
}
