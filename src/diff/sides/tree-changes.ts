// The files in which two source trees differ.

import { posix } from 'node:path';
import { distinct } from '../../collections';
import { unlessThrown } from '../../diagnostics/catching';
import { HostError } from '../../diagnostics/errno';
import { childPath } from '../../host/conventions/paths';
import { haveSameBytes } from '../../host/files/same-bytes';
import type { Host } from '../../host/host';
import { filesFrom } from '../../pipeline/staged-build';
import type { Build } from '../../shipping/build';
import { decodeText } from '../../text/decode';

export interface ChangedFile {
  /** From the top of the tree. */
  readonly path: string;
  /** Only one side has it. It may then be a folder. */
  readonly isOneSided: boolean;
}

export interface TreeChanges {
  readonly changed: readonly ChangedFile[];
  /** The files that both trees have. */
  readonly common: readonly string[];
}

export interface ScannedTree {
  /** Shows the real disk, without what a sandbox hides. It gives an absent blob's placeholder. */
  readonly disk: Host;
  /** A real path. */
  readonly source: string;
  /** The commit of each submodule that a checkout lacks. */
  readonly submodules?: Readonly<Record<string, string>>;
}

export const TEST_PATH = /^(?:tests?|fuzz)\//;
const BOOKKEEPING = /^\.(?:git|unigen)$/;
const CONFIGURING = /^Configure$|(?:^|\/)build\.info$|^Configurations\/[^/]*\.(?:conf|ya?ml|tmpl)$/;

/** Unless a rule names such a file, all that it does shows in the build file and the configuration data. */
export function isConfiguring({ path }: Pick<ChangedFile, 'path'>): boolean {
  return CONFIGURING.test(path);
}

/** Empty if there is no such file. */
export function textOf({ disk, source }: ScannedTree, file: string): string {
  const path = posix.resolve(source, file);
  return disk.kind(path) === 'file' ? decodeText(disk.read(path), path) : '';
}

/** What cannot be read may differ. */
function isKnownEqual(before: Host, from: string, after: Host, to: string): boolean {
  const size = before.status(from)?.size;
  if (size === undefined || size !== after.status(to)?.size) return false;
  return unlessThrown(HostError, () => haveSameBytes(from, to, size)) ?? false;
}

export function treeChanges(before: ScannedTree, after: ScannedTree): TreeChanges {
  const changed: ChangedFile[] = [];
  const common: string[] = [];
  const entered = new Set<string>();
  const visit = (path: string): void => {
    const [from, to] = [childPath(before.source, path), childPath(after.source, path)];
    const [was, is] = [before.disk.kind(from), after.disk.kind(to)];
    if (was !== is) changed.push({ path, isOneSided: true });
    else if (is === 'folder') {
      // Links may lead to one folder again and again.
      if (entered.size === entered.add(`${before.disk.realPath(from)}\n${after.disk.realPath(to)}`).size) return;
      const names = distinct([...before.disk.list(from), ...after.disk.list(to)]);
      for (const name of names) if (!BOOKKEEPING.test(name)) visit(path === '' ? name : `${path}/${name}`);
    } else if (is === 'file') {
      common.push(path);
      if (from !== to && !isKnownEqual(before.disk, from, after.disk, to)) changed.push({ path, isOneSided: false });
    }
  };
  visit('');
  for (const [path, commit] of Object.entries(after.submodules ?? {}))
    if (before.submodules && before.submodules[path] !== commit) changed.push({ path, isOneSided: false });
  return { changed, common };
}

/** The paths of the changed files, with all that a folder holds in place of one that only one side has. */
export function filesOfChanges(builds: readonly Build[], changed: readonly ChangedFile[]): string[] {
  const within = ({ staged, host, source }: Build, path: string): string[] =>
    filesFrom(staged?.disk ?? host, source, path);
  return distinct(
    changed.flatMap(({ path, isOneSided }) => (isOneSided ? builds.flatMap((build) => within(build, path)) : path)),
  );
}
