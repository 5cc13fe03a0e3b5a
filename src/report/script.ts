// The code of browser/ as one script. The bundler puts the result in place of this module, so esbuild is needed here
// only when the source is run as it is.

import { join } from 'node:path';
import { buildSync } from 'esbuild';

export const SCRIPT: string = buildSync({
  entryPoints: [join(__dirname, 'browser/main.ts')],
  bundle: true,
  minify: true,
  target: 'es2020',
  write: false,
}).outputFiles[0].text;
