// From the draft to the graph: implied include folders, objects, sorted lists and the contents of each folder.

import { dirname } from '../../perl/modules/paths';
import { truthy } from '../../perl/runtime/convert';
import type { Graph, Relation } from '../../types/graph';
import type { GraphOrigins } from '../../types/graph-origins';
import { isOlder } from '../dialect';
import type { Traits } from '../traits';
import { type Draft, type IncludeFolders, isSearchedFor, type Links } from './draft';
import { listFolders } from './folders';
import { objectsPerProduct, sharedObjects } from './objects';
import type { Reading } from './scope';

function sorted(names: Iterable<string>): string[] {
  const list = Array.from(names);
  return list.length > 1 ? list.sort() : list;
}

function mapValues<A, B>(map: ReadonlyMap<string, A>, change: (value: A) => B): Map<string, B> {
  const changed = new Map<string, B>();
  map.forEach((value, key) => {
    changed.set(key, change(value));
  });
  return changed;
}

const sortedLinks = (links: Links): Relation => mapValues(links, sorted);

export function finishGraph(reading: Reading, origins?: Omit<GraphOrigins, 'plainObjects'>): Graph {
  const { draft, dialect, config, disabled } = reading;
  const older = isOlder(dialect);
  const { thorough, traits } = dialect;
  if (!traits.productIncludes) includeFoldersOfDependencies(draft, traits);
  const options = { shared: !truthy(disabled.get('shared')), thorough, traits, topPrefix: reading.locator.topPrefix };
  const { sources, sharedSources, plainObjects } = (older ? sharedObjects : objectsPerProduct)(draft, options);
  const { programs, libraries, modules, scripts } = draft.products;
  const graph: Graph = {
    generation: dialect.generation,
    products: {
      programs: sorted(programs.keys()),
      libraries: sorted(libraries.keys()),
      modules: sorted(modules.keys()),
      scripts: sorted(scripts.keys()),
    },
    targets: sorted(draft.targets),
    sources: sortedLinks(sources),
    sharedSources: sortedLinks(sharedSources),
    depends: sortedLinks(draft.depends),
    includes: mapValues(draft.includes, searchOrder),
    defines: mapValues(draft.defines, (macros) => sorted(macros.keys()).map((name) => name + macros.get(name)?.value)),
    generate: draft.generate,
    docs: {
      imagedocs: sortedLinks(draft.docs.imagedocs),
      htmldocs: sortedLinks(draft.docs.htmldocs),
      mandocs: sortedLinks(draft.docs.mandocs),
    },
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

function searchOrder({ build, source }: IncludeFolders): string[] {
  const folders = [...(build ?? [])];
  for (const folder of source ?? []) if (!build?.has(folder)) folders.push(folder);
  return folders;
}
