// Bundles the command line program into one CommonJS file.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { description, version } from '../../package.json';
import { SCRIPT } from '../../src/report/script';
import { lazyOclif } from './lazy-oclif';
import { thirdPartyNotices } from './notices';
import { pageScript } from './page-script';

export const ROOT = join(__dirname, '../..');

export const COMMON_OPTIONS: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  logLevel: 'warning',
};

export function commandNames(): string[] {
  return readdirSync(join(ROOT, 'commands'))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.slice(0, -'.ts'.length))
    .sort();
}

/** The value of `UNIGEN_BUILD`, as source text. */
export function buildFacts(standalone: boolean): string {
  return JSON.stringify({ version, description, commands: commandNames(), standalone });
}

/** Gives the licence notices that go with the bundle. */
export async function bundleProgram(outfile: string, standalone: boolean): Promise<string> {
  const { metafile } = await build({
    ...COMMON_OPTIONS,
    entryPoints: ['src/cli/main.ts'],
    outfile,
    metafile: true,
    plugins: [lazyOclif, pageScript(SCRIPT)],
    define: { UNIGEN_BUILD: buildFacts(standalone) },
  });
  return thirdPartyNotices(metafile, ROOT);
}
