// The project's own golden folder. With the real trees present this takes minutes; GOLDEN_SHARD=I/N runs a share of them.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { treesFolder } from '../../scripts/lib/trees';
import { ROOT, unigen } from '../support/cli';

const GOLDEN = join(ROOT, 'golden');

for (const suite of readdirSync(GOLDEN).filter((name) => !name.startsWith('.'))) {
  test(`golden/${suite}`, () => {
    const isReal = suite.startsWith('openssl-');
    const shard = isReal && process.env.GOLDEN_SHARD ? ['--shard', process.env.GOLDEN_SHARD] : [];
    const { status, stdout, stderr } = unigen(['diff', '--golden', join(GOLDEN, suite), ...shard], {
      env: { OPENSSL_TREES: treesFolder() },
    });
    assert.is(status, 0, stdout + stderr);
    const skipped = stdout.match(/^skipped .*/gm) ?? [];
    assert.ok(isReal || skipped.length === 0, stdout);
    for (const line of skipped) console.log(line);
  });
}

test.run();
