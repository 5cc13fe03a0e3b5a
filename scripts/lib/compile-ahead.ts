// bun compile-ahead.ts OUTPUT FACTS PAGE-SCRIPT
// Runs under Bun, and compiles the program to machine code. It starts from the sources and not from the bundle, since
// the compiler lays objects out by their declared types.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lazyOclif } from './lazy-oclif';
import { pageScript } from './page-script';

declare const Bun: { build(options: object): Promise<unknown> };

const [outfile, facts, scriptFile] = process.argv.slice(2);

// A build that fails rejects, which ends Bun with the errors and status 1.
Bun.build({
  entrypoints: [join(__dirname, '../../src/cli/main.ts')],
  target: 'bun',
  compile: { outfile, aot: true, autoloadDotenv: false, autoloadBunfig: false },
  define: { UNIGEN_BUILD: facts },
  plugins: [lazyOclif, pageScript(readFileSync(scriptFile, 'utf8'))],
});
