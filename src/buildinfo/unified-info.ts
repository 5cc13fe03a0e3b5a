// The graph as Perl code sees it, in %unified_info, and the way back for a hash that a tree's own code filled.

import { recordOf } from '../collections';
import { fromPlain, type PlainInput, stringsOf } from '../perl/runtime/data';
import { PerlArray, PerlHash, type Value } from '../perl/runtime/values';
import {
  type Attributes,
  DOC_KINDS,
  type Graph,
  type OptionalSection,
  PRODUCT_KINDS,
  type Relation,
} from '../types/graph';
import { isOlder } from './dialect';

export function fillFolders(info: PerlHash, folders: Graph['folders']): void {
  const hash = new PerlHash();
  for (const [folder, { deps, products }] of folders) {
    hash.set(folder, fromPlain(deps.length > 0 ? { deps, products } : { products }));
  }
  if (hash.size > 0) info.set('dirinfo', hash);
}

/** The sections of the graph's generation. With `everything`, also those that only the other one has. */
export function fillUnifiedInfo(info: PerlHash, graph: Graph, everything: boolean = false): PerlHash {
  const put = (name: string, data: PlainInput): Value => info.set(name, fromPlain(data));
  const putIfUsed = (name: OptionalSection, data: ReadonlyMap<string, PlainInput>): void => {
    if (data.size > 0 || graph.consulted.has(name)) put(name, data);
  };
  const { modules, ...products } = graph.products;
  for (const [kind, names] of Object.entries(products)) put(kind, names);
  put('sources', graph.sources);
  put('shared_sources', graph.sharedSources);
  put('depends', graph.depends);
  put('includes', graph.includes);
  put('ldadd', {});
  putIfUsed('generate', graph.generate);
  fillFolders(info, graph.folders);

  if (everything || !isOlder(graph)) {
    put('modules', modules);
    put('targets', graph.targets);
    put('defines', graph.defines);
    for (const [kind, sections] of Object.entries(graph.docs)) put(kind, sections);
    const { sharedSources: shared_sources, ...others } = graph.attributes;
    putIfUsed('attributes', new Map(Object.entries({ ...others, shared_sources }).filter(([, all]) => all.size > 0)));
  }
  if (everything || isOlder(graph)) {
    put('engines', modules);
    put('extra', graph.extra);
    put('overrides', graph.overrides);
    put('rawlines', graph.rawLines);
    const installed = PRODUCT_KINDS.map((kind): [string, string[]] => [
      kind === 'modules' ? 'engines' : kind,
      graph.products[kind].filter((product) => !graph.attributes[kind].get(product)?.has('noinst')),
    ]);
    put('install', new Map(installed.filter(([, names]) => names.length > 0)));
    putIfUsed('rename', graph.renames);
    putIfUsed('sharednames', graph.sharedNames);
  }
  if (isOlder(graph) && graph.ordinals.size > 0) {
    put('ordinals', new Map([...graph.ordinals].map(([library, [word, file]]) => [library, [word, file]])));
  }
  return info;
}

function mapOf<T>(value: Value, read: (item: Value) => T): Map<string, T> {
  const map = new Map<string, T>();
  if (!(value instanceof PerlHash)) return map;
  for (const key of value.keys()) {
    const item = value.get(key);
    if (item !== undefined) map.set(key, read(item));
  }
  return map;
}

const stringOf = (value: Value): string => stringsOf(value)[0] ?? '';
const relationOf = (value: Value): Relation => mapOf(value, stringsOf);
const attributesOf = (value: Value): Map<string, Attributes> => mapOf(value, (one) => mapOf(one, stringOf));
/** The value under `key`, if `hash` is one. */
export const field = (hash: Value, key: string): Value => (hash instanceof PerlHash ? hash.get(key) : undefined);

const LISTS = 'programs libraries modules engines scripts targets overrides rawlines'.split(' ');
const RELATIONS = 'sources shared_sources depends includes defines generate htmldocs mandocs install'.split(' ');

/** As Perl spells it, the first section that is not made of lists as a graph's are, and that `graphOfUnifiedInfo` would misread. */
export function oddSection(info: PerlHash): string | undefined {
  const isList = (value: Value): boolean => value === undefined || value instanceof PerlArray;
  const isRelation = (value: Value): boolean =>
    value === undefined || (value instanceof PerlHash && value.keys().every((key) => isList(value.get(key))));
  const odd = LISTS.find((name) => !isList(info.get(name))) ?? RELATIONS.find((name) => !isRelation(info.get(name)));
  return odd && `$unified_info{${odd}}`;
}

/** It has no origins. The generation is by default the one that the sections suggest. */
export function graphOfUnifiedInfo(
  info: PerlHash,
  buildInfos: readonly string[] = [],
  generation: Graph['generation'] = info.has('modules') ? 'product-objects' : 'shared-objects',
): Graph {
  const older = isOlder({ generation });
  const products = recordOf(PRODUCT_KINDS, (kind) =>
    stringsOf(info.get(older && kind === 'modules' ? 'engines' : kind)),
  );
  const attributes = info.get('attributes');
  const installed = new Set([...relationOf(info.get('install')).values()].flat());
  const ofProducts = (kind: keyof typeof products): Map<string, Attributes> => {
    if (!older) return attributesOf(field(attributes, kind));
    const implied = new Map((kind === 'modules' ? ['engine', 'noinst'] : ['noinst']).map((name) => [name, '1']));
    return new Map(products[kind].filter((name) => !installed.has(name)).map((name) => [name, implied]));
  };
  return {
    generation,
    products,
    targets: stringsOf(info.get('targets')),
    sources: relationOf(info.get('sources')),
    sharedSources: relationOf(info.get('shared_sources')),
    depends: relationOf(info.get('depends')),
    includes: relationOf(info.get('includes')),
    defines: relationOf(info.get('defines')),
    generate: relationOf(info.get('generate')),
    docs: recordOf(DOC_KINDS, (kind) => relationOf(info.get(kind))),
    attributes: {
      ...recordOf(PRODUCT_KINDS, ofProducts),
      generate: attributesOf(field(attributes, 'generate')),
      sources: mapOf(field(attributes, 'sources'), attributesOf),
      sharedSources: mapOf(field(attributes, 'shared_sources'), attributesOf),
      depends: mapOf(field(attributes, 'depends'), attributesOf),
    },
    folders: mapOf(info.get('dirinfo'), (folder) => ({
      deps: stringsOf(field(folder, 'deps')),
      products: relationOf(field(folder, 'products')),
    })),
    extra: stringsOf(info.get('extra')),
    overrides: older ? stringsOf(info.get('overrides')) : [],
    rawLines: stringsOf(info.get('rawlines')),
    renames: mapOf(info.get('rename'), stringOf),
    sharedNames: mapOf(info.get('sharednames'), stringOf),
    ordinals: relationOf(info.get('ordinals')),
    buildInfos,
    consulted: new Set(),
  };
}
