// npm run check -- typed-actions TREE [--shard I/N] [-- CONFIGURE-ARG...]
// Configures each target of a tree in memory, and fails if a library, module or program needs an action that is `other`.

import { parseArgs } from 'node:util';
import { actionsOfGraph } from '../../src/actions/graph-products';
import { actionsOf } from '../../src/actions/index';
import { dialectOf } from '../../src/buildfiles/make/dialects';
import { processEnvironment } from '../../src/cli/invocation';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { listTargets } from '../../src/pipeline/resolve';
import { folderWithin } from '../../src/pipeline/staged-build';
import { inspectTree, type TreeRequest } from '../../src/pipeline/tree';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

/** What is not understood. Nothing for a target whose commands are not read at all, as VMS's are not. */
function faultsOf(request: TreeRequest): string[] | undefined {
  const { graph, rules } = inspectTree(request, { report: () => {} });
  if (!graph || !rules) return ['there is no graph, or no build file'];
  if (dialectOf(rules().file, rules().text).name === 'mms') return undefined;
  const actions = actionsOf(rules());
  const made = actionsOfGraph(actions, graph);
  const { libraries, modules, programs } = graph.products;
  const needed = actions.neededFor([...made.values()].flat().map(({ rule }) => rule.output));
  return [
    ...[...libraries, ...modules, ...programs].flatMap((name) => (made.has(name) ? [] : `no action makes ${name}`)),
    ...needed.flatMap(({ kind, product }) => (kind === 'other' ? `${product} is other` : [])),
  ];
}

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { shard: { type: 'string', default: '1/1' } },
  });
  const [tree, ...args] = positionals;
  const [index, count] = values.shard.split('/').map(Number);
  const source = namedTree(tree);
  const common = {
    source,
    build: folderWithin(source),
    env: processEnvironment(),
    assumeTools: true,
    probeCache: new Map(),
  };
  const counts = { understood: 0, faulty: 0, 'for VMS': 0, 'not configured': 0 };
  for (const target of listTargets({ ...common, args }, () => {}).filter((_, at) => at % count === index - 1)) {
    try {
      const faults = faultsOf({ ...common, args: [target, ...args] });
      counts[faults === undefined ? 'for VMS' : faults.length === 0 ? 'understood' : 'faulty']++;
      for (const fault of faults?.slice(0, 5) ?? []) console.log(`${target}: ${fault}`);
    } catch (error) {
      if (!(error instanceof UnigenError)) throw error;
      console.log(`${target} is not configured: ${error.message.trim().split('\n')[0]}`);
      counts['not configured']++;
    }
  }
  console.log(
    Object.entries(counts)
      .map(([what, number]) => `${number} ${what}`)
      .join(', '),
  );
  return counts.faulty === 0 && counts.understood > 0;
});
