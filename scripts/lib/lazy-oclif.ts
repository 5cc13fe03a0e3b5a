// An esbuild plugin that makes @oclif/core load each of its modules at first use.
// As published, importing `Command` also runs its template engine, glob matchers, spinners and so on.

import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

const IMPORT = /^(?:const|var) (\w+) = ((?:__import\w+\()?require\(["'][^"']+["']\)\)?);$/gm;
const STAR_EXPORT = /^exports\.(\w+) = (__importStar\(require\("[^"]+"\)\));$/gm;

/** Start-up work that a bundle does not need, by file. Each must be found, so that an upgrade cannot undo this unseen. */
const DROPPED: Readonly<Record<string, RegExp>> = {
  // Looks for oclif's package.json on disk.
  'index.js': /^checkCWD\(\);\ncheckNodeVersion\(\);$/m,
  // Loads TypeScript, to run a CLI from its sources.
  'util/read-tsconfig.js': /typescript = require\('typescript'\);/,
  // Finds tsx, for the same purpose. An ahead-of-time compiler would follow this, and take all of tsx in.
  'config/ts-path.js': /const tsxPath = require\.resolve\(.*/,
  // Sets up the stdout stream, which is slow and makes a shared pipe non-blocking. unigen writes to the descriptor.
  'command.js': /^process\.stdout\.on\('error'.*?^\}\);$/ms,
};

function withLazyImports(original: string): string {
  let code = original.replace(
    STAR_EXPORT,
    'Object.defineProperty(exports, "$1", { enumerable: true, get: function () { return $2; } });',
  );
  for (const [declaration, name, load] of original.matchAll(IMPORT)) {
    const use = new RegExp(`(?<![\\w.'"/-])${name}\\b(?!['"])`, 'g');
    code = code.replace(declaration, '').replace(use, `(${load})`);
  }
  return code;
}

export const lazyOclif: Plugin = {
  name: 'lazy-oclif',
  setup(build): void {
    build.onLoad({ filter: /@oclif[\\/]core[\\/]lib[\\/].*\.js$/ }, ({ path }) => {
      const code = readFileSync(path, 'utf8');
      const dropped = DROPPED[path.replaceAll('\\', '/').replace(/.*core\/lib\//, '')];
      if (dropped && !dropped.test(code)) throw new Error(`${path} no longer matches ${dropped}`);
      return { contents: withLazyImports(dropped ? code.replace(dropped, '') : code) };
    });
  },
};
