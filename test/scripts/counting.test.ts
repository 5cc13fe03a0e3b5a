// A check that did not run is never counted as passed: not by `npm test`, and not by CI.

import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, run, unigenPath } from '../support/cli';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

test('without the real trees, only the suites of our own trees pass', () => {
  const env = { OPENSSL_TREES: scratch(), OPENSSL_TAGS: scratch(), UNIGEN_BINARY: unigenPath(), NO_COLOR: '1' };
  const { stdout } = run(process.execPath, ['-r', 'tsx/cjs', 'test/golden/corpus.test.ts'], { cwd: ROOT, env });
  const suites = readdirSync(`${ROOT}/golden`).filter((name) => !name.startsWith('.'));
  const own = suites.filter((name) => readdirSync(`${ROOT}/corpus`).includes(name) && name !== 'tags');
  assert.match(stdout, new RegExp(`Passed: +${own.length}\n +Skipped: +${suites.length - own.length}\n`));
});

(installed('bash') ? test : test.skip)("CI's closing line adds up passes, failures and skips", () => {
  const closing = (checks) => {
    const { status, stdout } = run('bash', ['-euc', `. .ci/checks.sh; ${checks}; conclude`], { cwd: ROOT });
    return [status, stdout.trim().split('\n').at(-1)];
  };
  assert.equal(closing("check true; check printf '  Passed:    5\\n  Skipped:   2\\n'"), [
    0,
    '6 passed, 0 failed, 2 skipped',
  ]);
  assert.equal(closing("check echo '0 passed, 0 failed, 3 skipped'"), [0, '0 passed, 0 failed, 3 skipped']);
  assert.equal(closing('check_with no/such/tree true; check_with src true'), [0, '1 passed, 0 failed, 1 skipped']);
  assert.equal(closing("check false; check echo '4 passed, 0 failed'"), [1, '4 passed, 1 failed, 0 skipped']);
});

test.run();
