// From the draft to the graph: implied include folders, objects, sorted lists and the contents of each folder.

import { distinct, recordOf } from '../../collections';
import { dirname } from '../../perl/modules/paths';
import { DOC_KINDS, type Graph, PRODUCT_KINDS, type Relation } from '../../types/graph';
import type { GraphOrigins } from '../../types/graph-origins';
import { isOlder } from '../dialect';
import type { Traits } from '../traits';
import { type Draft, isSearchedFor, type Links } from './draft';
import { listFolders } from './folders';
import { objectsPerProduct, sharedObjects } from './objects';
import type { Reading } from './scope';

function sorted(names: Iterable<string>): string[] {
  const list = Array.from(names);
  return list.length > 1 ? list.sort() : list;
}

function mapValues<A, B>(map: ReadonlyMap<string, A>, change: (value: A) => B): Map<string, B> {
  const changed = new Map<string, B>();
  for (const [key, value] of map) changed.set(key, change(value));
  return changed;
}

const sortedLinks = (links: Links): Relation => mapValues(links, sorted);

export function finishGraph(reading: Reading, origins?: Omit<GraphOrigins, 'plainObjects'>): Graph {
  const { draft, dialect, config } = reading;
  const { traits } = dialect;
  if (!traits.productIncludes) includeFoldersOfDependencies(draft, traits);
  const { sources, sharedSources, plainObjects } = (isOlder(dialect) ? sharedObjects : objectsPerProduct)(reading);
  const graph: Graph = {
    generation: dialect.generation,
    products: recordOf(PRODUCT_KINDS, (kind) => sorted(draft.products[kind].keys())),
    targets: sorted(draft.targets),
    sources: sortedLinks(sources),
    sharedSources: sortedLinks(sharedSources),
    depends: sortedLinks(draft.depends),
    includes: mapValues(draft.includes, ({ build = [], source = [] }) => distinct([...build, ...source])),
    defines: mapValues(draft.defines, (macros) => sorted(macros.keys()).map((name) => name + macros.get(name)?.value)),
    generate: draft.generate,
    docs: recordOf(DOC_KINDS, (kind) => sortedLinks(draft.docs[kind])),
    attributes: draft.attributes,
    folders: new Map(),
    extra: sorted(draft.extra),
    overrides: sorted(draft.overrides),
    rawLines: draft.rawLines,
    renames: draft.renames,
    sharedNames: draft.sharedNames,
    ordinals: draft.ordinals,
    buildInfos: draft.buildInfos,
    consulted: draft.consulted,
    origins: origins && { ...origins, plainObjects },
  };
  return traits.foldersInWalk ? graph : { ...graph, folders: listFolders(graph, config, traits) };
}

function includeFoldersOfDependencies(draft: Draft, { plainDependencies }: Traits): void {
  for (const [item, dependencies] of draft.depends) {
    if (item === '') continue;
    for (const file of dependencies) {
      if (!isSearchedFor(file)) continue;
      if (file !== 'configdata.pm') draft.consulted.add('generate');
      const tree = file === 'configdata.pm' || draft.generate.has(file) ? 'build' : 'source';
      const bar = plainDependencies ? -1 : file.indexOf('|');
      draft.include(item, tree, bar < 0 ? dirname(file) : file.slice(0, bar));
    }
  }
}
