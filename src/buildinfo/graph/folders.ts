// What is built in each folder, for the targets that build a folder.

import { cached } from '../../collections';
import type { PathRules } from '../../perl/modules/path-rules';
import * as unixPaths from '../../perl/modules/paths';
import { str } from '../../perl/runtime/convert';
import type { PerlHash } from '../../perl/runtime/values';
import { DOC_KINDS, type FolderContents, type Graph } from '../../types/graph';
import { isOlder } from '../dialect';
import type { Traits } from '../traits';

/** The name `test` is taken. */
const isTarget = (folder: string): boolean => folder !== '.' && folder !== 'test';

export function listFolders(
  graph: Graph,
  config: PerlHash,
  { foldersInWalk }: Traits,
  { dirname }: PathRules = unixPaths,
): Map<string, FolderContents> {
  const sourceTop = str(config.get('sourcedir'));
  const isApart = sourceTop !== str(config.get('builddir'));
  const { programs: bin, libraries: lib, modules: dso, scripts: script } = graph.products;
  const docs = DOC_KINDS.flatMap((kind) => [...graph.docs[kind].values()].flat());
  const folders = new Map<string, { deps: string[]; products: Map<string, string[]> }>();
  const contentsOf = (folder: string) => cached(folders, folder, () => ({ deps: [], products: new Map() }));
  for (const [kind, products] of Object.entries(
    isOlder(graph) ? { lib, dso, bin, script } : { bin, docs, dso, lib, script },
  )) {
    for (const product of products) {
      const own = graph.sources.get(product) ?? [];
      const inputs = foldersInWalk ? own : own.concat(graph.sharedSources.get(product) ?? []);
      if (inputs.length === 0 && !foldersInWalk) continue;
      const home = dirname(product);
      const used = new Set<string>(foldersInWalk && isTarget(home) ? [home] : []);
      for (const input of inputs) {
        const folder = dirname(input);
        // Nothing is built in the source tree.
        if (!isTarget(folder) || (isApart && folder.startsWith(sourceTop))) continue;
        if (folder !== home) contentsOf(folder).deps.push(input);
        used.add(folder);
      }
      for (const folder of used) cached(contentsOf(folder).products, kind, () => []).push(product);
    }
  }
  return folders;
}
