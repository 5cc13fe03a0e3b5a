// Bundles the command line program into one CommonJS file.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { description, version } from '../../package.json';
import { lazyOclif } from './lazy-oclif';

export const ROOT = join(__dirname, '../..');

export const COMMON_OPTIONS: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  logLevel: 'warning',
};

export async function bundleProgram(outfile: string, standalone: boolean): Promise<void> {
  const commands = readdirSync(join(ROOT, 'commands'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.slice(0, -'.ts'.length))
    .sort();
  await build({
    ...COMMON_OPTIONS,
    entryPoints: ['src/cli/main.ts'],
    outfile,
    plugins: [lazyOclif],
    // oclif loads TypeScript only to run a CLI from its sources.
    external: ['typescript'],
    define: { UNIGEN_BUILD: JSON.stringify({ version, description, commands, standalone }) },
  });
}
