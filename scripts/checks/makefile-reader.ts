// npm run check -- makefile-reader [--cases N] [--seed N] [--show]
// Holds the Makefile reader against GNU make on random Makefiles: each must be read alike, or refused.

import { parseArgs } from 'node:util';
import { runScript } from '../lib/script';
import { compareWithGnuMake } from './makefile-reader/judge';

runScript(async () => {
  const { values } = parseArgs({
    options: {
      cases: { type: 'string', default: '5000' },
      seed: { type: 'string', default: '1' },
      show: { type: 'boolean' },
    },
  });
  const { equal, refused, commands, differences } = compareWithGnuMake(Number(values.seed), Number(values.cases));
  for (const { seed, make, ours, case: one } of differences) {
    console.log(`seed ${seed}, with ${JSON.stringify(one.env)}:`);
    for (const note of make) if (!ours.includes(note)) console.log(`  only make: ${note}`);
    for (const note of ours) if (!make.includes(note)) console.log(`  only ours: ${note}`);
    for (const [name, text] of Object.entries(values.show ? one.files : {}))
      if (text) console.log(`== ${name}\n${text}`);
  }
  console.log(`${equal} equal (${commands} commands), ${refused} refused, ${differences.length} different`);
  return differences.length === 0 && equal > 0;
});
