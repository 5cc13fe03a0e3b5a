// A golden run that has looked at nothing does not pass.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LAYERS } from '../diff/support';
import { unigen } from '../support/cli';
import { scratch } from '../support/scratch';

const folderFor = (tree: string) =>
  scratch({ 'cases.yaml': `version: 1\ncases:\n  - {name: one, tree: "${tree}", arguments: [joined]}\n` });
const golden = (folder: string, ...flags: string[]) => unigen(['diff', '--golden', folder, '-j1', ...flags]);

test("a limit of unigen's own is not stored as the case's refusal", () => {
  const folder = folderFor(scratch());
  const { status, stdout } = golden(folder, '--update');
  assert.match(stdout, /^failed one\n {2}unigen cannot run the case: /);
  assert.equal([status, golden(folder).status], [1, 1]);
});

test('a shard without cases has checked nothing', () => {
  const folder = folderFor(LAYERS);
  golden(folder, '--update');
  assert.equal([golden(folder, '--shard', '1/2').status, golden(folder, '--shard', '2/2').status], [0, 2]);
});

test.run();
