// The project's own golden folder. With the real trees present this takes minutes; GOLDEN_SHARD=I/N runs a share of them.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tagsFolder, treesFolder } from '../../scripts/lib/trees';
import { parseShard, takeShard } from '../../src/batch/shard';
import { readSuites, reasonToSkip } from '../../src/golden/cases';
import { RealHost } from '../../src/host/files/real-host';
import { toBytes } from '../../src/text/bytes';
import { ROOT, unigen } from '../support/cli';
import { skipAloud } from '../support/needs';

const GOLDEN = join(ROOT, 'golden');
const env = { OPENSSL_TREES: treesFolder(), OPENSSL_TAGS: tagsFolder() };
const host = new RealHost();
const variables = new Map(Object.entries(env).map(([name, value]) => [name, toBytes(value)]));

for (const { prefix, cases } of readSuites(host, toBytes(GOLDEN), variables)) {
  const shard = existsSync(join(ROOT, 'corpus', prefix)) ? undefined : process.env.GOLDEN_SHARD;
  // uvu must be told of a skip before the tests run. A fresh clone has none of the real trees.
  const reasons = takeShard(cases, shard ? parseShard(shard) : undefined).map((each) => reasonToSkip(host, each));
  const [firstReason] = reasons.filter((reason) => reason !== undefined);
  const runnable = reasons.filter((reason) => reason === undefined).length;
  if (firstReason) skipAloud(`the trees of golden/${prefix} (${firstReason})`);
  if (firstReason || runnable === 0) test.skip(`golden/${prefix}, where no tree is`);
  if (runnable === 0) continue;

  test(`golden/${prefix}`, () => {
    const args = ['diff', '--golden', join(GOLDEN, prefix), ...(shard ? ['--shard', shard] : [])];
    const { status, stdout, stderr } = unigen(args, { env });
    assert.is(status, 0, stdout + stderr);
    assert.match(stdout, new RegExp(`^${runnable} passed, 0 failed`, 'm'));
  });
}

test.run();
