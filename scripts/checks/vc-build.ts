// npm run check -- vc-build TREE [--unigen PATH.exe] [--only generated|programs] [--every N] [--jobs N] [--keep DIR]
//   [-- CONFIGURE-ARG...]
// Under Wine, has ninja.exe run the build.ninja that unigen.exe writes for a VC target, with no Perl. The generated
// files must equal those that Strawberry Perl makes, and the openssl.exe that stand-in tools build must hash rightly.
// `--every` thins out the manual's pages. In a folder that was kept, a run goes on where the last one stopped.

import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { checkGenerated } from './vc-build/generated';
import { Lab } from './vc-build/lab';
import { checkPrograms } from './vc-build/programs';

runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      unigen: { type: 'string', default: join(ROOT, 'dist/unigen-win32-x64.exe') },
      only: { type: 'string' },
      every: { type: 'string', default: '1' },
      jobs: { type: 'string', default: String(availableParallelism()) },
      keep: { type: 'string' },
    },
  });
  const [name, ...given] = positionals;
  if (name === undefined) throw new Error('name an OpenSSL tree, or a series such as 3.5');
  if (![undefined, 'generated', 'programs'].includes(values.only))
    throw new Error('--only takes generated or programs');
  const work = realpathSync(values.keep ?? mkdtempSync(join(tmpdir(), 'unigen-vc-')));
  try {
    mkdirSync(join(work, 'build'), { recursive: true });
    cpSync(namedTree(name), join(work, 'src'), { recursive: true, preserveTimestamps: true, force: false });
    const lab = new Lab(
      work,
      resolve(values.unigen),
      given.length > 0 ? given : ['VC-WIN64A', 'no-tests'],
      values.jobs,
    );
    lab.unigen('build', ['generate', '-s', '..\\src', '--backend', 'ninja', '--', ...lab.args]);
    if (values.only !== 'programs') checkGenerated(lab, Number(values.every));
    if (values.only !== 'generated') checkPrograms(lab);
    return lab.failures === 0;
  } finally {
    if (values.keep === undefined) rmSync(work, { recursive: true, force: true });
  }
});
