// Converts a graph's paths between forward slashes, which unigen uses everywhere, and the form of the host's Perl.

import { posix } from 'node:path';
import { recordOf } from '../collections';
import type { Conventions } from '../host/conventions/conventions';
import { pathRules } from '../perl/modules/path-rules';
import type { PerlHash } from '../perl/runtime/values';
import { DOC_KINDS, type Graph, PRODUCT_KINDS, type Relation } from '../types/graph';
import { listFolders } from './graph/folders';
import type { Traits } from './traits';

type Spell = (path: string) => string;

/** Converts paths that start from the build folder. */
export interface Spelling {
  readonly forPerl: Spell;
  readonly fromPerl: Spell;
}

const same = <T>(value: T): T => value;

export function spellingOf(conventions: Conventions, build: string): Spelling {
  if (conventions.os === 'unix') return { forPerl: same, fromPerl: same };
  const { locate, spell, encode, decode } = conventions;
  const top = locate(build, '/');
  const levels = build.slice(top.length).split('/').filter(Boolean).length;
  const offVolume = '../'.repeat(levels + 1);
  const isOnOtherDrive = (path: string): boolean => path.startsWith(offVolume) || /^(?:\.\.\/)*\w+:(?:\/|$)/.test(path);
  return {
    forPerl: (path) =>
      encode(
        isOnOtherDrive(path) ? spell(posix.resolve(build, path)) : path.replace(/^\.\//, '').replaceAll('/', '\\'),
      ),
    fromPerl: (path) =>
      /^(?:\w:|[\\/])/.test(path) ? posix.relative(build, locate(build, path)) : decode(path).replaceAll('\\', '/'),
  };
}

function mapEntries<A, B>(map: ReadonlyMap<string, A>, key: Spell, value: (old: A, name: string) => B): Map<string, B> {
  return new Map(Array.from(map, ([name, old]) => [key(name), value(old, name)]));
}

/** Sorted lists are sorted anew, since a backslash comes after the capitals and a slash before them. */
export function respell(graph: Graph, spell: Spell, hasModuleNames: boolean = false): Graph {
  if (spell === same) return graph;
  const path: Spell = (name) => (name === '' ? name : spell(name));
  // After a bar, a generated file's dependency has a module's name within its folder, which stays as it was written.
  const dependencyOf = (item: string): Spell =>
    hasModuleNames && graph.generate.has(item) ? (name) => name.replace(/^[^|]*/, spell) : path;
  const list = (paths: readonly string[]): string[] => paths.map(path);
  const sorted = (paths: readonly string[]): string[] => list(paths).sort();
  const links = (relation: Relation): Relation => mapEntries(relation, path, sorted);
  const keys = <T>(map: ReadonlyMap<string, T>): Map<string, T> => mapEntries(map, path, same);
  const { attributes } = graph;
  return {
    ...graph,
    products: recordOf(PRODUCT_KINDS, (kind) => sorted(graph.products[kind])),
    sources: links(graph.sources),
    sharedSources: links(graph.sharedSources),
    depends: mapEntries(graph.depends, path, (names, item) => names.map(dependencyOf(item)).sort()),
    includes: mapEntries(graph.includes, path, list),
    defines: keys(graph.defines),
    generate: mapEntries(graph.generate, path, ([generator, ...args]) => [path(generator), ...args]),
    docs: recordOf(DOC_KINDS, (kind) => mapEntries(graph.docs[kind], same, sorted)),
    attributes: {
      ...recordOf([...PRODUCT_KINDS, 'generate'], (kind) => keys(attributes[kind])),
      ...recordOf(['sources', 'sharedSources'], (kind) => mapEntries(attributes[kind], path, keys)),
      depends: mapEntries(attributes.depends, path, (edges, item) => mapEntries(edges, dependencyOf(item), same)),
    },
    folders: mapEntries(graph.folders, path, ({ deps, products }) => ({
      deps: list(deps),
      products: mapEntries(products, same, list),
    })),
    extra: sorted(graph.extra),
    overrides: sorted(graph.overrides),
    renames: mapEntries(graph.renames, path, path),
    sharedNames: mapEntries(graph.sharedNames, path, path),
    ordinals: keys(graph.ordinals),
    buildInfos: list(graph.buildInfos),
  };
}

/** The contents of the folders follow the order of the lists, so they are worked out again. */
export function graphForPerl(
  graph: Graph,
  config: PerlHash,
  traits: Traits,
  conventions: Conventions,
  build: string,
): Graph {
  const spelt = respell(
    graph,
    spellingOf(conventions, build).forPerl,
    !traits.plainDependencies && !traits.sharedObjects,
  );
  if (spelt === graph || traits.foldersInWalk) return spelt;
  return { ...spelt, folders: listFolders(spelt, config, traits, pathRules(conventions)) };
}
