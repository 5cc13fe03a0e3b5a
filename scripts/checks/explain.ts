// Holds `explain` against real trees: its values against make's own expansion, its origins against the lines that they
// cite, its features against the generated header, and its native stages against the tree's own code.
// npm run check -- explain [values | folders | features | stages]... [SERIES | TREE]... [--targets=N]

import { makeScratchFolder, removeScratchFolder } from '../../src/host/files/scratch-folder';
import type { TreeRequest } from '../../src/pipeline/tree';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { checkFeatures, checkFolders } from './explain/questions';
import { checkStages } from './explain/stages';
import { checkValues } from './explain/values';

const CHECKS: Readonly<Record<string, (request: TreeRequest, targets: number) => boolean>> = {
  values: checkValues,
  folders: checkFolders,
  features: checkFeatures,
  stages: checkStages,
};

runScript(async () => {
  const words = process.argv.slice(2);
  const targets = Number(words.find((word) => word.startsWith('--targets='))?.split('=')[1] ?? 20);
  const checks = words.filter((word) => word in CHECKS);
  const trees = words.filter((word) => !checks.includes(word) && !word.startsWith('--'));
  const build = makeScratchFolder('reference');
  const env = new Map([['PATH', process.env.PATH ?? '']]);
  try {
    const results = (trees.length > 0 ? trees : ['1.1.1', '3.0', '3.5', '4.0']).flatMap((tree) =>
      (checks.length > 0 ? checks : Object.keys(CHECKS)).map((check) => {
        console.log(`${tree}: ${check}`);
        return CHECKS[check]({ source: namedTree(tree), build, args: [], env, probeCache: new Map() }, targets);
      }),
    );
    return !results.includes(false);
  } finally {
    removeScratchFolder(build);
  }
});
