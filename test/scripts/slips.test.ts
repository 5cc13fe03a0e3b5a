import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { slipsIn } from '../../scripts/checks/native-pieces/slips';
import stored from '../../src/openssl/advice/released-slips.json';
import { realTree } from '../support/needs';

const tree = realTree('1.1.1');

(tree ? test : test.skip)("the stored digests of released mistakes are those of the release's tables", () => {
  const slips = slipsIn(tree);
  assert.match(slips.map(({ mistake }) => mistake).join(), /^table 'hurd-x86' gives 'inherit_from' twice[^,]*$/);
  for (const { digest, mistake } of slips) assert.equal(stored[digest]?.mistakes, mistake);
});

test.run();
