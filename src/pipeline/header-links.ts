// Finds the symlinks through which a compiler may read headers. No rule names them, so they have to be looked for.

import { isHeader } from '../buildinfo/graph/file-kinds';
import { HostError } from '../diagnostics/errno';
import { childPath } from '../host/conventions/paths';
import type { EntryKind } from '../host/files/file-tree';
import type { RealHost } from '../host/files/real-host';

function entriesOf(disk: RealHost, folder: string): Map<string, EntryKind> {
  try {
    return disk.entries(folder);
  } catch (error) {
    if (error instanceof HostError) return new Map();
    throw error;
  }
}

/** Those to a header or to a folder of headers, anywhere in the source tree or at the top of the build folder. */
export function headerLinks(disk: RealHost, source: string, build: string): string[] {
  const links: string[] = [];
  const folders = new Set([source, build]);
  for (const folder of folders) {
    const entries = entriesOf(disk, folder);
    const isBuildFolder = folder !== source && (folder === build || entries.has('.unigen'));
    if (isBuildFolder && folder !== build) continue;
    for (const [name, kind] of entries) {
      if (kind === 'file' || name[0] === '.' || name === 'node_modules') continue;
      const path = childPath(folder, name);
      if (kind === 'folder' && !isBuildFolder) folders.add(path);
      if (kind === 'link' && (isHeader(name) || [...entriesOf(disk, path).keys()].some(isHeader))) links.push(path);
    }
  }
  return links.sort();
}
