// The files in which two source trees differ, as far as configuring or generating might read them.

import { posix } from 'node:path';
import { distinct } from '../../collections';
import { childPath, lastName } from '../../host/conventions/paths';
import type { Host } from '../../host/host';
import { decodeText } from '../../text/decode';
import type { Side } from '../change';

export interface ChangedFile {
  /** From the top of the tree. */
  readonly path: string;
  /** The one side that has it. It may then be a folder. */
  readonly only?: Side;
  readonly isFolder?: boolean;
}

export interface TreeChanges {
  readonly files: readonly ChangedFile[];
  /** The new tree's Perl modules. */
  readonly modules: readonly string[];
  /** Those that both trees have. */
  readonly buildInfos: readonly string[];
}

export interface ScannedTree {
  /** Hides what a sandbox hides, and gives an absent blob's placeholder. */
  readonly disk: Host;
  /** A real path. */
  readonly source: string;
  /** The absolute paths that configuring read. */
  readonly inputs: readonly string[];
}

export const TEST_PATH = /^(?:tests?|fuzz)\//;
/** Only a compiler, a test or a person looks into these. */
const UNREAD_CONTENT = /\.(?:c|cc|cpp|cxx|s|S|o|obj|d|a|md)$/;

/** Empty if there is no such file. */
export function textOf({ disk, source }: Pick<ScannedTree, 'disk' | 'source'>, file: string): string {
  const path = posix.resolve(source, file);
  return disk.kind(path) === 'file' ? decodeText(disk.read(path), path) : '';
}

export function treeChanges(before: ScannedTree, after: ScannedTree): TreeChanges {
  const files: ChangedFile[] = [];
  const [modules, buildInfos]: string[][] = [[], []];
  const read = new Set([...before.inputs, ...after.inputs]);
  const entered = new Set<string | undefined>();
  const visit = (path: string): void => {
    const [from, to] = [childPath(before.source, path), childPath(after.source, path)];
    const [was, is] = [before.disk.kind(from), after.disk.kind(to)];
    if (was !== is) {
      const only = was === undefined ? 'new' : is === undefined ? 'old' : undefined;
      files.push({ path, only, isFolder: was === 'folder' || is === 'folder' });
    } else if (is === 'folder') {
      // Links may lead to one folder again and again.
      if (entered.size === entered.add(after.disk.realPath(to)).size) return;
      const names = distinct([...before.disk.list(from), ...after.disk.list(to)]);
      for (const name of names) if (name[0] !== '.') visit(path === '' ? name : `${path}/${name}`);
    } else if (is === 'file') {
      if (path.endsWith('.pm')) modules.push(path);
      const isBuildInfo = lastName(path) === 'build.info';
      if (isBuildInfo) buildInfos.push(path);
      const isUnread = UNREAD_CONTENT.test(path) || (TEST_PATH.test(path) && !isBuildInfo);
      if (from === to || (isUnread && !read.has(from) && !read.has(to))) return;
      if (before.disk.read(from) !== after.disk.read(to)) files.push({ path });
    }
  };
  visit('');
  return { files, modules, buildInfos };
}
