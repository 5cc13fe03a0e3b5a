// npm run check -- export TREE [PART...] [--unigen PATH] [--keep DIR] [--jobs N] [-- CONFIGURE-ARG...]
// Exports a tree for six platforms, and tries the result. A PART is a pattern for the names below; by default all run.
//   TOOL-FORM-COMPILER   a consumer builds with Perl hidden, and completes a handshake: cmake or meson; static or
//                        shared; gcc, clang, aarch64 (under qemu) or mingw (under Wine)
//   symbols, speed, vectors   the shared libraries against make's, for OpenSSL 3.0 and later
//   foreign              every assembler file for macOS and MSVC assembles
//   same                 an export from another path, with other compilers on PATH, is equal
//   cost                 the export takes less time than Perl and make take for two platforms

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { compareSpeed, compareSymbols, runVectors } from './export/against-make';
import { CONSUMERS, tryConsumer } from './export/consumers';
import { assembleForeign, compareCost, compareTwoExports } from './export/folder';
import { Work } from './export/work';

const PARTS: Readonly<Record<string, (work: Work) => string>> = {
  export: (work) => work.exported(true),
  ...Object.fromEntries(CONSUMERS.map((name) => [name, (work: Work) => tryConsumer(work, name)])),
  symbols: compareSymbols,
  speed: compareSpeed,
  vectors: runVectors,
  foreign: assembleForeign,
  same: compareTwoExports,
  cost: compareCost,
};

runScript(async () => {
  const words = process.argv.slice(2);
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const options = { unigen: { type: 'string' }, keep: { type: 'string' }, jobs: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ args: words.slice(0, end), allowPositionals: true, options });
  const { unigen = join(ROOT, 'dist/unigen'), keep, jobs = String(availableParallelism()) } = values;
  const [tree, ...patterns] = positionals;
  const wanted = new RegExp(`^(?:${patterns.join('|') || '.*'})$`);
  const names = Object.keys(PARTS).filter((name) => wanted.test(name));
  if (names.length === 0) throw new Error(`the parts are ${Object.keys(PARTS).join(', ')}`);

  const folder = keep ? resolve(keep) : mkdtempSync(join(tmpdir(), 'unigen-export-'));
  mkdirSync(folder, { recursive: true });
  const work = new Work(folder, namedTree(tree), resolve(unigen), words.slice(end + 1), jobs);
  let failed = 0;
  for (const name of names) {
    try {
      console.log(`ok      ${name}: ${PARTS[name](work)}`);
    } catch (error) {
      failed++;
      console.log(`FAILED  ${name}: ${(error as Error).message}`);
    }
  }
  console.log(`${names.length - failed} passed, ${failed} failed`);
  if (!keep && failed === 0) rmSync(folder, { recursive: true });
  return failed === 0;
});
