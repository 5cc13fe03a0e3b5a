// npm run check -- ninja-products TREE [--unigen PATH] [--jobs N] [--keep DIR] [-- CONFIGURE-ARG...]
// Builds and installs OpenSSL with Configure and make, then with unigen and Ninja in the same folder, and compares
// every file of the two byte for byte.

import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { differing, digestsOf, runIn, stepsIn } from '../../src/reference/folders';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      unigen: { type: 'string', default: join(ROOT, 'bin/unigen.js') },
      jobs: { type: 'string', default: String(availableParallelism()) },
      keep: { type: 'string' },
    },
  });
  const [name, ...given] = positionals;
  if (name === undefined) throw new Error('name an OpenSSL tree, or a series such as 3.5');
  const tree = namedTree(name);
  const args = given.length > 0 ? given : ['linux-x86_64', 'no-tests'];
  const work = realpathSync(mkdtempSync(join(values.keep ?? tmpdir(), 'unigen-builds-')));
  const build = join(work, 'build');
  const stage = join(build, 'installed');
  const jobs = `-j${values.jobs}`;
  const result = (label: string, make: () => void): Map<string, string> => {
    mkdirSync(build);
    make();
    const digests = digestsOf(build);
    renameSync(build, join(work, label));
    return digests;
  };
  try {
    const ours = result('ninja', () => {
      runIn(build, [resolve(values.unigen), 'generate', '-s', tree, '--backend', 'ninja', ...args]);
      console.log(`ninja: ${stepsIn(runIn(build, ['ninja', jobs]))}`);
      console.log(`ninja install_sw: ${stepsIn(runIn(build, ['ninja', 'install_sw'], { DESTDIR: stage }))}`);
    });
    const theirs = result('make', () => {
      runIn(build, ['perl', join(tree, 'Configure'), ...args]);
      runIn(build, ['make', jobs]);
      runIn(build, ['make', 'install_sw', `DESTDIR=${stage}`]);
    });
    const different = differing(theirs, ours);
    for (const file of different) console.log(`differs: ${file}`);
    console.log(`${theirs.size} files compared, ${different.length} differ`);
    return different.length === 0 && theirs.size > 0;
  } finally {
    if (values.keep === undefined) rmSync(work, { recursive: true, force: true });
  }
});
