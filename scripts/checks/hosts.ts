// npm run check -- hosts [--all] [--update] [--filter REGEX] [--folder DIR] [--packaged]
// Packages unigen for other hosts. The binaries for musl, arm64 and Windows are run on this machine, and those for macOS
// are read. docs/development.md says what is checked.

import { execFileSync } from 'node:child_process';
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import type { Check, Workshop } from './hosts/check';
import { linuxChecks } from './hosts/linux';
import { macosChecks } from './hosts/macos';
import { strawberryChecks } from './hosts/strawberry';
import { windowsChecks } from './hosts/windows';

const { values: options } = parseArgs({
  options: {
    /** All cases against Strawberry Perl, instead of a sample. */
    all: { type: 'boolean' },
    /** Stores Strawberry Perl's results as the goldens. */
    update: { type: 'boolean' },
    filter: { type: 'string', default: '' },
    /** Where the work is done, and Strawberry Perl's outputs are kept. */
    folder: { type: 'string', default: join(ROOT, '.cache/check-hosts') },
    /** Takes the binaries that are in dist/. */
    packaged: { type: 'boolean' },
  },
});

function attempt({ name, run }: Check): boolean {
  const started = Date.now();
  const say = (outcome: string): void =>
    console.log(`${name} (${Math.round((Date.now() - started) / 1000)} s): ${outcome}`);
  try {
    run();
    say('ok');
    return true;
  } catch (error) {
    say(`FAILED\n${(error as Error).message}`);
    return false;
  }
}

runScript(async () => {
  mkdirSync(options.folder, { recursive: true });
  const packaged = new Set<string>();
  const workshop: Workshop = {
    folder: realpathSync(options.folder),
    update: options.update ?? false,
    binary(platform) {
      if (!options.packaged && !packaged.has(platform)) {
        const args = ['-r', 'tsx/cjs', 'scripts/package.ts', '--platform', platform];
        execFileSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'ignore', 'inherit'] });
      }
      packaged.add(platform);
      return join(ROOT, 'dist', `unigen-${platform}${platform.startsWith('win32') ? '.exe' : ''}`);
    },
  };
  const checks = [linuxChecks, macosChecks, windowsChecks, strawberryChecks]
    .flatMap((list) => list(workshop))
    .filter(({ name, isSlow }) => new RegExp(options.filter).test(name) && (options.all || !isSlow));
  const failed = checks.filter((check) => !attempt(check)).length;
  console.log(`${checks.length - failed} passed, ${failed} failed`);
  return failed === 0 && checks.length > 0;
});
