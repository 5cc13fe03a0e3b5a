// npm run build: writes lib/, which bin/unigen.js runs. With --library, also what `require('unigen')` loads.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleProgram, ROOT } from './lib/bundle';
import { runScript } from './lib/script';

runScript(async () => {
  writeFileSync(join(ROOT, 'lib/THIRD-PARTY-NOTICES'), await bundleProgram('lib/cli.js', false));
  require('../bin/launcher.js').writeCache();
  if (process.argv.includes('--library'))
    await (require('./lib/library') as typeof import('./lib/library')).buildLibrary();
  return true;
});
