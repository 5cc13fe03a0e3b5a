import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compareWithGnuMake } from '../../scripts/checks/makefile-reader/judge';
import { run } from '../support/cli';
import { installed } from '../support/needs';

// The reader follows 4.3 where versions differ, as they do over `#` in a function and `+=` of nothing.
const isReference = installed('make') && /^GNU Make 4\.[3-9]/.test(run('make', ['--version']).stdout);

(isReference ? test : test.skip)('random Makefiles are read as GNU make reads them, or refused', () => {
  const { equal, commands, differences } = compareWithGnuMake(1, 120);
  assert.equal(differences.slice(0, 1), []);
  assert.ok(equal > 60 && commands > 200, `only ${equal} cases and ${commands} commands were compared`);
});

test.run();
