// What a folder holds, for asserting that a run changed exactly this or nothing.

import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';

/** Relative paths to contents. A folder's path ends in a slash; a symlink reads `-> TARGET`. */
export function folderState(folder: string, prefix: string = ''): Record<string, string> {
  const state: Record<string, string> = {};
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const [path, name] = [join(folder, entry.name), prefix + entry.name];
    if (entry.isDirectory()) Object.assign(state, { [`${name}/`]: '' }, folderState(path, `${name}/`));
    else state[name] = entry.isSymbolicLink() ? `-> ${readlinkSync(path)}` : readFileSync(path, 'utf8');
  }
  return state;
}
