// npm run package -- [--platform NAME|all] [--runtime bun|bun-bytecode|node]
// Builds the single binary that pkg.config.json describes: dist/unigen for this machine, dist/unigen-NAME for another.

import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import config from '../pkg.config.json';
import { bundleProgram, ROOT } from './lib/bundle';
import { type PinnedPackage, unpackPinned } from './lib/pinned-package';
import { runScript } from './lib/script';

const THIS_PLATFORM = `${process.platform}-${process.arch}`;
const PLATFORMS: Readonly<Record<string, PinnedPackage & { target: string; aheadOfTime?: boolean }>> = config.platforms;

function executableName(name: string, platform: string): string {
  return platform.startsWith('win32') ? `${name}.exe` : name;
}

function bunFor(platform: string): string {
  if (!(platform in PLATFORMS))
    throw new Error(`no platform '${platform}'; there are ${Object.keys(PLATFORMS).join(', ')}`);
  const path = join(unpackPinned(PLATFORMS[platform]), 'bin', executableName('bun', platform));
  chmodSync(path, 0o755);
  return path;
}

function runBun(bundle: string, output: string, options: string[]): void {
  const args = ['build', '--compile', ...config.bunOptions, ...options, `--outfile=${output}`, basename(bundle)];
  execFileSync(bunFor(THIS_PLATFORM), args, { cwd: dirname(bundle), stdio: 'pipe' });
}

function compileToBytecode(bundle: string, platform: string, output: string): void {
  const runtime = `--compile-executable-path=${bunFor(platform)}`;
  runBun(bundle, output, ['--bytecode', runtime, `--target=${PLATFORMS[platform].target}`]);
}

/** Bun makes machine code only for the platform that it runs on. */
function compileWithBun(bundle: string, platform: string, output: string): void {
  if (platform === THIS_PLATFORM && PLATFORMS[platform]?.aheadOfTime) runBun(bundle, output, ['--aot']);
  else compileToBytecode(bundle, platform, output);
}

/** A copy of the running Node with the program inside. */
async function injectIntoNode(bundle: string, platform: string, output: string): Promise<void> {
  if (platform !== THIS_PLATFORM) throw new Error('the node runtime builds only for the machine that it runs on');
  const [settings, blob] = [`${bundle}.json`, `${bundle}.blob`];
  const sea = { main: basename(bundle), output: blob, useCodeCache: true, disableExperimentalSEAWarning: true };
  writeFileSync(settings, JSON.stringify(sea));
  execFileSync(process.execPath, ['--experimental-sea-config', settings], { cwd: dirname(bundle), stdio: 'pipe' });
  copyFileSync(process.execPath, output);
  await require(unpackPinned(config.nodeInjector)).inject(output, 'NODE_SEA_BLOB', readFileSync(blob), {
    sentinelFuse: 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2',
    machoSegmentName: 'NODE_SEA',
  });
}

runScript(async () => {
  const { values } = parseArgs({ options: { platform: { type: 'string' }, runtime: { type: 'string' } } });
  const { platform: wanted = THIS_PLATFORM, runtime = config.runtime } = values;
  const compile = { bun: compileWithBun, 'bun-bytecode': compileToBytecode, node: injectIntoNode }[runtime];
  if (!compile) throw new Error(`the runtime is bun, bun-bytecode or node, not '${runtime}'`);
  const folder = join(ROOT, config.outputPath);
  const bundle = join(ROOT, '.cache/package/unigen.cjs');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'THIRD-PARTY-NOTICES'), await bundleProgram(bundle, true));
  for (const platform of wanted === 'all' ? Object.keys(PLATFORMS) : [wanted]) {
    const suffixes = [platform === THIS_PLATFORM ? [] : platform, runtime === config.runtime ? [] : runtime].flat();
    const name = executableName([config.name, ...suffixes].join('-'), platform);
    // The old binary may be running.
    const partial = join(folder, `partial-${name}`);
    await compile(bundle, platform, partial);
    renameSync(partial, join(folder, name));
    console.log(join(config.outputPath, name));
  }
  return true;
});
