// npm run check -- configure [MANIFEST] [--shard I/N] [--unigen PROGRAM]
// Checks that unigen and real `perl Configure` write the same files, for each case of a manifest.

import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readManifest } from '../../src/batch/manifest';
import { parseShard, takeShard } from '../../src/batch/shard';
import { processEnvironment } from '../../src/cli/invocation';
import { RealHost } from '../../src/host/files/real-host';
import { compareWithConfigure } from '../../src/reference/compare';
import { toBytes, toText } from '../../src/text/bytes';
import { toTextData } from '../../src/text/text-data';
import { runScript } from '../lib/script';

runScript(async () => {
  const options = { shard: { type: 'string' }, unigen: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const manifest = toBytes(resolve(positionals[0] ?? join(__dirname, '../../corpus/real-cases.yaml')));
  const unigen = [resolve(values.unigen ?? join(__dirname, '../../bin/unigen.js'))];
  const cases = readManifest(new RealHost(), manifest, { env: processEnvironment() });
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'unigen-compare-')));
  const counts = { passed: 0, failed: 0, skipped: 0 };
  try {
    for (const each of takeShard(cases, values.shard === undefined ? undefined : parseShard(values.shard))) {
      const [name, tree] = [each.name, each.tree ?? ''].map(toText);
      if (!existsSync(join(tree, 'Configure'))) {
        console.log(`${name}: skipped, as there is no tree at ${tree}`);
        counts.skipped++;
        continue;
      }
      const { differences, refused } = compareWithConfigure(unigen, {
        tree: realpathSync(tree),
        build: join(scratch, 'build'),
        args: each.args.map(toText),
        env: { ...process.env, ...(toTextData(each.env) as Record<string, string>) },
      });
      console.log(`${name}: ${differences.join('\n') || (refused ? 'both refuse' : 'same')}`);
      counts[differences.length > 0 ? 'failed' : 'passed']++;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
  return counts.failed === 0 && counts.passed > 0;
});
