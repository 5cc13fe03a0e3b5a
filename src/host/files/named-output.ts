// Guards the files that a flag such as `--model` names, so that a slip of the hand replaces nothing of the user's.

import { UnigenError } from '../../diagnostics/diagnostic';
import { isWithin } from '../conventions/paths';
import type { RealHost } from './real-host';

const OTHER_KINDS = { link: 'a symlink', folder: 'a folder', other: 'a device, a pipe or a socket' };

export function refusalOfOutput(flag: string, path: string, cause: string): UnigenError {
  const message = `${flag} names ${path}, which ${cause}`;
  return new UnigenError({ code: 'foreign-file', message, fix: 'name another file' });
}

/** Whether a file with some content is there. An empty one, as `mktemp` makes, is free unless it is part of the tree. */
export function holdsContent(disk: RealHost, flag: string, path: string, source: string | undefined): boolean {
  const kind = disk.entryKind(path);
  if (kind === undefined) return false;
  if (kind !== 'file') throw refusalOfOutput(flag, path, `is ${OTHER_KINDS[kind]}`);
  if (disk.status(path)?.size) return true;
  const isInTree = source !== undefined && isWithin(disk.realPath(path) ?? path, disk.realPath(source) ?? source);
  if (isInTree) throw refusalOfOutput(flag, path, 'is a file of the source tree');
  return false;
}
