// Checks which build.info lines explain the graph that a tree's Configure ended with. We read the files ourselves to
// learn the lines, and keep a line only where Configure's graph agrees with our reading of it.

import { append, cached, sameItems } from '../collections';
import { DOC_KINDS, type Graph, PRODUCT_KINDS, type Relation } from '../types/graph';
import type { Edge, EdgeKind, GraphOrigins } from '../types/graph-origins';
import type { UnknownMention } from './graph/draft';
import { isObject } from './graph/objects';

/** What a graph says, in the terms of a statement. It does not depend on how objects are named. */
type Link = Pick<Edge, 'kind' | 'from' | 'to' | 'object'>;

/** A shared form has the sources of the static one too, so the graph cannot tell the two statements apart. */
const keyOf = ({ kind, from, to }: Link): string => `${kind === 'shared-source' ? 'source' : kind}\0${from}\0${to}`;

function relationsOf(graph: Graph): [EdgeKind, Relation][] {
  return [
    ['product', new Map(PRODUCT_KINDS.map((kind) => [kind, graph.products[kind]]))],
    ['source', graph.sources],
    ['shared-source', graph.sharedSources],
    ['depend', graph.depends],
    ['include', graph.includes],
    ['define', graph.defines],
    ['generate', graph.generate],
    ...DOC_KINDS.map((kind): [EdgeKind, Relation] => ['doc', graph.docs[kind]]),
  ];
}

function linksOf(graph: Graph, plainObjects: GraphOrigins['plainObjects']): Map<string, Link> {
  const links = new Map<string, Link>();
  const add = (link: Link): Link => cached(links, keyOf(link), () => link);
  for (const [kind, relation] of relationsOf(graph)) {
    const isSource = kind === 'source' || kind === 'shared-source';
    for (const [item, all] of relation) {
      if (isSource && isObject(item)) continue;
      const from = plainObjects.get(item) ?? item;
      for (const to of kind === 'generate' ? all.slice(0, 1) : all) {
        const sources = isSource && isObject(to) ? graph.sources.get(to) : undefined;
        if (!sources) add({ kind, from, to });
        else for (const source of sources) add({ kind, from, to: source, object: plainObjects.get(to) ?? to });
      }
    }
  }
  return links;
}

/** Each object of `truth` that has another name than its source gives it. */
function plainObjectsOf(truth: Graph, known: GraphOrigins): Map<string, string> {
  const bySource = new Map<string, string>();
  for (const { to, object } of known.edges) if (object !== undefined) bySource.set(to, object);
  const plainObjects = new Map([...known.plainObjects].filter(([object]) => truth.sources.has(object)));
  for (const [object, [source]] of truth.sources) {
    if (!isObject(object) || plainObjects.has(object)) continue;
    const plain = bySource.get(source) ?? object.replace(/[^/]*-(?:lib|shlib|dso|bin)-(?=[^/]*$)/, '');
    if (plain !== object) plainObjects.set(object, plain);
  }
  return plainObjects;
}

export function haveSameLinks(one: Graph, other: Graph): boolean {
  const others = relationsOf(other);
  return relationsOf(one).every(([, relation], at) => isSameRelation(relation, others[at][1]));
}

/** Perl code leaves an empty list wherever it has looked, so those do not count. */
function isSameRelation(one: Relation, other: Relation): boolean {
  for (const [key, list] of one) if (!sameItems(list, other.get(key) ?? [])) return false;
  for (const [key, list] of other) if (list.length > 0 && !one.has(key)) return false;
  return true;
}

/**
 * An edge goes if `ours` has its link and `truth` has not. A statement of an unknown keyword becomes the origin of
 * each true link that it names and that no known statement gives.
 */
export function agreedOrigins(truth: Graph, ours: Graph, unknown: readonly UnknownMention[]): GraphOrigins | undefined {
  const { origins } = ours;
  if (!origins || haveSameLinks(truth, ours)) return origins;
  const plainObjects = plainObjectsOf(truth, origins);
  const trueLinks = linksOf(truth, plainObjects);
  const ourLinks = linksOf(ours, origins.plainObjects);
  const edges = origins.edges.filter((edge) => trueLinks.has(keyOf(edge)) || !ourLinks.has(keyOf(edge)));

  const given = new Set(unknown.length > 0 ? edges.map(keyOf) : []);
  const unexplained = new Map<string, Link[]>();
  for (const [key, link] of trueLinks) {
    if (!given.has(key) && !ourLinks.has(key)) append(unexplained, link.to, link);
  }
  for (const { statement, word, items, readings } of unknown) {
    for (const link of [...new Set(readings)].flatMap((reading) => unexplained.get(reading) ?? [])) {
      if (items?.includes(link.from) ?? true) edges.push({ ...link, word, statement });
    }
  }
  return { ...origins, edges, plainObjects };
}
