// Finds the actions for the products of a build.info graph.

import { groupBy } from '../collections';
import type { Graph } from '../types/graph';
import { stemOf } from './file-names';
import type { Action, Actions } from './index';
import { actionsByProduct } from './products';

export function actionsOfGraph(actions: Actions, graph: Graph): Map<string, Action[]> {
  const { libraries, modules, programs } = graph.products;
  const pairs = [...libraries, ...modules, ...programs].flatMap((product) =>
    [graph.sources, graph.sharedSources]
      .flatMap((lists) => lists.get(product) ?? [])
      .map((input) => ({ input, product })),
  );
  const owners = groupBy(pairs, ({ input }) => stemOf(input));
  return actionsByProduct(
    actions,
    graph.products,
    (object) => owners.get(stemOf(object))?.map(({ product }) => product) ?? [],
  );
}
