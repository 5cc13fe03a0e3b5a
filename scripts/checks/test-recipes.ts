// npm run check -- test-recipes BUILD [TEST...] [--unigen PATH]
// Runs the tests of an OpenSSL that is already built, with the builtin Perl and with real Perl, and compares each recipe.

import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { compareRecipes } from './build-without-perl/recipes';

runScript(async () => {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { unigen: { type: 'string' } } });
  const [build, ...tests] = positionals;
  if (build === undefined) throw new Error('usage: npm run check -- test-recipes BUILD [TEST...] [--unigen PATH]');
  const folder = mkdtempSync(join(tmpdir(), 'unigen-recipes-'));
  const perl = join(folder, 'perl');
  symlinkSync(resolve(values.unigen ?? join(ROOT, 'bin/unigen.js')), perl);
  try {
    return compareRecipes({ build: resolve(build), tests, perl });
  } finally {
    rmSync(folder, { recursive: true });
  }
});
