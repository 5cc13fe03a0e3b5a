// Finds the sources and headers that every platform has, so that the build files list them once.

import { groupBy, without } from '../collections';
import type { Placed } from './layout';

/** A list of files, as the part that has a name because all platforms share it, and the rest. */
export interface SharedList {
  readonly name?: string;
  readonly rest: readonly string[];
}

/** A shorter list reads better in its place. */
const SHORTEST_SHARED = 4;

export class Lists {
  /** By name. */
  readonly shared = new Map<string, readonly string[]>();

  constructor(platforms: readonly Placed[]) {
    const named = platforms.flatMap(({ steps, headers }) => [
      ...steps.flatMap((step) =>
        step.kind === 'objects' ? { name: sourcesName(step.name), files: step.sources } : [],
      ),
      ...Array.from(headers, ([folder, files]) => ({ name: headersName(folder), files })),
    ]);
    for (const [name, lists] of groupBy(named, (list) => list.name)) {
      const sets = lists.map(({ files }) => new Set(files));
      const common = lists[0].files.filter((file) => sets.every((set) => set.has(file)));
      if (common.length >= SHORTEST_SHARED) this.shared.set(name, common);
    }
  }

  sources(name: string, files: readonly string[]): SharedList {
    return this.split(sourcesName(name), files);
  }

  headers(folder: string, files: readonly string[]): SharedList {
    return this.split(headersName(folder), files);
  }

  private split(name: string, files: readonly string[]): SharedList {
    const common = this.shared.get(name);
    return common ? { name, rest: without(files, common) } : { rest: files };
  }
}

const sourcesName = (name: string): string => `${name.replace(/^\d/, '_$&')}_sources`;
const headersName = (folder: string): string => `headers_${folder.replace(/\W/g, '_')}`.replace(/_$/, '');
