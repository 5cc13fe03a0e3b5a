// The order in which a product's dependencies are linked.
//
// By definition it comes from listing every path through the dependencies, depth first, and keeping the last mention of
// each library. That list doubles with each diamond, so it is made from its end, leaving out what cannot be a last mention.

import { LIMITS } from '../../buildinfo/limits';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { Graph } from '../../types/graph';

/** `libx.a` and `libx` are two forms of one library. */
export function libraryOf(name: string): string {
  return name.endsWith('.a') ? name.slice(0, -2) : name;
}

interface Visit {
  readonly name: string;
  readonly deps: readonly string[];
  /** How many of `deps` are still to be followed, from the last to the first. */
  left: number;
  /** The least depth that a loop from below led back to. */
  loopsTo: number;
}

/** What `root` depends on, path by path. Only the last `mentions` mentions of each name are sure to be there. */
export function dependencyPaths(graph: Graph, root: string, mentions: number = Infinity, plain = libraryOf): string[] {
  const visit = (name: string): Visit => {
    const deps = graph.depends.get(name) ?? graph.depends.get(plain(name)) ?? [];
    return { name, deps, left: deps.length, loopsTo: Infinity };
  };
  const backwards: string[] = [];
  const listedInFull = new Map<string, number>();
  const depthOnPath = new Map<string, number>();
  const path = [visit(root)];
  for (let steps = 0; ; steps++) {
    if (steps > LIMITS.linkSteps) throw tooTangled(root);
    const current = path[path.length - 1];
    if (current.left > 0) {
      const name = current.deps[--current.left];
      if (graph.attributes.depends.get(current.name)?.get(name)?.has('weak')) continue;
      const depth = depthOnPath.get(plain(name));
      if (depth !== undefined) current.loopsTo = Math.min(current.loopsTo, depth);
      else if ((listedInFull.get(name) ?? 0) < mentions) depthOnPath.set(plain(name), path.push(visit(name)) - 1);
      continue;
    }
    path.pop();
    if (path.length === 0) return backwards.reverse();
    backwards.push(current.name);
    depthOnPath.delete(plain(current.name));
    // What a loop cut short here may show more by another path.
    if (current.loopsTo >= path.length) listedInFull.set(current.name, (listedInFull.get(current.name) ?? 0) + 1);
    const parent = path[path.length - 1];
    parent.loopsTo = Math.min(parent.loopsTo, current.loopsTo);
  }
}

/** The last mention of each library, in its static form if any mention asked for that. */
export function lastMentions(names: readonly string[], plain = libraryOf): string[] {
  const chosen = new Map<string, string>();
  for (let i = names.length - 1; i >= 0; i--) {
    const library = plain(names[i]);
    if (library !== names[i] || !chosen.has(library)) chosen.set(library, names[i]);
  }
  return [...chosen.values()].reverse();
}

/** The roots and all they depend on. A weak dependency adds no library, but moves one that is there after its user. */
export function linkOrder(graph: Graph, roots: readonly string[]): string[] {
  // Two mentions, since a library that names itself moves only if it was mentioned before.
  const names = roots.flatMap((root) => [root, ...dependencyPaths(graph, root, 2)]);
  const lastAt = new Map(names.map((name, at) => [libraryOf(name), at]));
  const seen = new Set<string>();
  const ordered: string[] = [];
  names.forEach((name, at) => {
    ordered.push(name);
    for (const dep of graph.depends.get(name) ?? []) {
      const library = libraryOf(dep);
      if (seen.has(library) && (lastAt.get(library) as number) <= at) ordered.push(dep);
    }
    seen.add(libraryOf(name));
  });
  return lastMentions(ordered);
}

export function tooTangled(product: string): UnigenError {
  return new UnigenError({
    code: 'limit-exceeded',
    message: `the inputs of '${product}' take more than ${LIMITS.linkSteps} steps to put in order`,
    fix: 'remove the loops among its DEPEND and SOURCE statements, or mark one dependency of each loop {weak}',
  });
}
