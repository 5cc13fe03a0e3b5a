// Puts staged changes on the disk, so that no failure or kill leaves a state that a build tool takes for current.
//
// All that can run out of room happens first, beside the real files. Then the old build files go, the other files
// are renamed into place, and the new build files come last: while there is a mix, there is nothing to build with.

import { closeSync, fsyncSync, openSync } from 'node:fs';
import { HostError } from '../../diagnostics/errno';
import { childPath, lastName, parentPath } from '../conventions/paths';
import { platform } from '../platform/index';
import { type Change, isInPlace, type Replacement } from './change';
import { type Dating, planDates } from './dating';
import { removeIfThere } from './lock';
import { onPath } from './native';
import type { RealHost } from './real-host';

/** Gives the files whose content changed. `changes` has each folder before what it holds. */
export function commitChanges(changes: readonly Change[], dating: Dating, disk: RealHost): string[] {
  const written = changes.filter((change): change is Replacement => 'content' in change);
  const changed = written.filter((change) => !isInPlace(change, disk));
  const { drafts, backdated } = planDates(written, changed, dating, disk);
  prepare(changes, drafts, backdated, disk);

  const replaced = new Set(drafts.map(({ path }) => path));
  const removals = changes.filter(({ kind }) => kind === 'removal');
  const buildFiles = dating.buildFiles.filter((file) => written.some(({ path }) => path === file));
  if (replaced.size + removals.length > 0) {
    for (const file of buildFiles) {
      // An unchanged build file waits under the name that a new one has.
      if (replaced.has(file)) removeIfThere(file, disk);
      else disk.rename(file, draftPath(file));
    }
    for (const { path } of removals) removeIfThere(path, disk);
    for (const path of replaced) if (!buildFiles.includes(path)) disk.rename(draftPath(path), path);
    for (const file of buildFiles) disk.rename(draftPath(file), file);
  }
  return changed.map(({ path }) => path);
}

/** Only the holder of the lock writes drafts, so one name will do, and a killed run's drafts get reused. */
function draftPath(path: string): string {
  return childPath(parentPath(path), `.${lastName(path)}.unigen-new`);
}

export function isDraft(path: string): boolean {
  return path.endsWith('.unigen-new');
}

/** Makes the folders and the drafts. On failure, takes them all away again. */
function prepare(
  changes: readonly Change[],
  drafts: readonly Replacement[],
  backdated: ReadonlyMap<string, number>,
  disk: RealHost,
): void {
  const made: string[] = [];
  try {
    for (const { kind, path, mode } of changes) {
      if (kind === 'folder' && disk.kind(path) !== 'folder') {
        disk.makeFolder(path);
        made.push(path);
        if (mode !== undefined) disk.setMode(path, mode);
      } else if (kind === 'file' || kind === 'link') {
        if (disk.entryKind(draftPath(path))) disk.remove(draftPath(path));
        if (disk.entryKind(path) === 'folder') throw new HostError('EISDIR', path);
      }
    }
    for (const draft of drafts) {
      // Windows lets no file go that a program has open. Better to learn that now than halfway.
      if (!platform.isPosix && disk.entryKind(draft.path)) disk.rename(draft.path, draft.path);
      made.push(draftPath(draft.path));
      writeDraft(draft, backdated.get(draft.path), disk);
    }
  } catch (error) {
    for (const path of made.reverse()) if (disk.entryKind(path)) disk.remove(path);
    throw error;
  }
}

function writeDraft({ kind, path, content, mode }: Replacement, modifiedMs: number | undefined, disk: RealHost): void {
  const draft = draftPath(path);
  try {
    if (kind === 'link') disk.makeLink(content, draft);
    else disk.write(draft, content);
    if (kind === 'file' && content !== '') sync(draft);
    if (mode !== undefined) disk.setMode(draft, mode);
    if (modifiedMs !== undefined) disk.setModified(draft, modifiedMs);
  } catch (error) {
    throw error instanceof HostError ? new HostError(error.code, path) : error;
  }
}

/** Without this, a power cut can leave the new name on a file that is still empty. */
function sync(path: string): void {
  const descriptor = onPath(path, (at) => openSync(at, 'r+'));
  try {
    onPath(path, () => fsyncSync(descriptor));
  } catch (error) {
    // Some file systems cannot sync at all.
    if (!(error instanceof HostError && ['EINVAL', 'ENOSYS', 'ENOTSUP'].includes(error.code))) throw error;
  } finally {
    closeSync(descriptor);
  }
}
