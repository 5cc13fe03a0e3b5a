// npm run package -- [--platform NAME,...|all] [--runtime bun|bun-bytecode|node] [--emulate] [--bun PATH]
// Builds the single binary that pkg.config.json describes: dist/unigen for this machine, dist/unigen-NAME for another.

import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import config from '../pkg.config.json';
import { SCRIPT } from '../src/report/script';
import { EMULATED } from './hosts';
import { type Launcher, launchToSucceed } from './hosts/launcher';
import { buildFacts, bundleProgram, ROOT } from './lib/bundle';
import { oldestMacos, signatureHolds, signed } from './lib/mach-o';
import { bunNotices, nodeNotices } from './lib/notices';
import { type PinnedPackage, unpackPinned } from './lib/pinned-package';
import { patchedBun, publishedBun } from './lib/runtime';
import { runScript } from './lib/script';

const THIS_PLATFORM = `${process.platform}-${process.arch}${existsSync('/etc/alpine-release') ? '-musl' : ''}`;
const PLATFORMS: Readonly<Record<string, PinnedPackage & { target: string; aheadOfTime?: boolean }>> = config.platforms;
const DIRECTLY: Launcher = { words: [], env: {} };

const { values: options } = parseArgs({
  options: {
    platform: { type: 'string', default: THIS_PLATFORM },
    runtime: { type: 'string', default: config.runtime },
    emulate: { type: 'boolean' },
    bun: { type: 'string' },
  },
});

function executableName(name: string, platform: string): string {
  return platform.startsWith('win32') ? `${name}.exe` : name;
}

function bunFor(platform: string, form: typeof publishedBun): string {
  if (options.bun && platform === options.platform) return resolve(options.bun);
  if (!(platform in PLATFORMS))
    throw new Error(`no platform '${platform}'; there are ${Object.keys(PLATFORMS).join(', ')}`);
  return form(PLATFORMS[platform], executableName('', platform));
}

function runBun(args: readonly string[], cwd: string): string {
  const bun = bunFor(THIS_PLATFORM, publishedBun);
  chmodSync(bun, 0o755);
  return launchToSucceed(DIRECTLY, [bun, ...args], { cwd });
}

function compileToBytecode(bundle: string, platform: string, output: string): void {
  const cwd = dirname(bundle);
  const runtime = [
    `--compile-executable-path=${bunFor(platform, patchedBun)}`,
    `--target=${PLATFORMS[platform].target}`,
  ];
  const flags = [...config.bunOptions, '--bytecode', ...runtime, `--outfile=${relative(cwd, output)}`];
  runBun(['build', '--compile', ...flags, basename(bundle)], cwd);
}

function compileAhead(launcher: Launcher, bun: string, output: string): void {
  chmodSync(bun, 0o755);
  const script = '.cache/package/page-script.js';
  writeFileSync(join(ROOT, script), SCRIPT);
  const command = [bun, 'scripts/lib/compile-ahead.ts', relative(ROOT, output), buildFacts(true), script];
  launchToSucceed(launcher, command, { cwd: ROOT });
}

/** Bun makes machine code only for the platform that it runs on. */
function compileWithBun(bundle: string, platform: string, output: string): void {
  const emulation = options.emulate ? EMULATED[platform] : undefined;
  const launcher = PLATFORMS[platform]?.aheadOfTime && (platform === THIS_PLATFORM ? DIRECTLY : emulation?.());
  if (launcher) compileAhead(launcher, bunFor(platform, patchedBun), output);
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

/** Gives what a user of that binary must know. */
function signForMacos(path: string): string {
  let image: Buffer = readFileSync(path);
  if (!signatureHolds(image)) {
    image = signed(image, config.name);
    writeFileSync(path, image);
  }
  return ` (signed ad hoc; needs macOS ${oldestMacos(image)} or later)`;
}

function runtimeNotices(runtime: string): string {
  if (runtime === 'node') return nodeNotices();
  if (options.bun) return bunNotices();
  return bunNotices(JSON.parse(runBun(['--print', 'JSON.stringify(process.versions)'], ROOT)));
}

runScript(async () => {
  const { platform: wanted, runtime } = options;
  const compile = { bun: compileWithBun, 'bun-bytecode': compileToBytecode, node: injectIntoNode }[runtime];
  if (!compile) throw new Error(`the runtime is bun, bun-bytecode or node, not '${runtime}'`);
  const folder = join(ROOT, config.outputPath);
  const bundle = join(ROOT, '.cache/package/unigen.cjs');
  mkdirSync(folder, { recursive: true });
  const notices = [await bundleProgram(bundle, true), runtimeNotices(runtime)];
  writeFileSync(join(folder, 'THIRD-PARTY-NOTICES'), notices.join('\n'));
  for (const platform of wanted === 'all' ? Object.keys(PLATFORMS) : wanted.split(',')) {
    const suffixes = [platform === THIS_PLATFORM ? [] : platform, runtime === config.runtime ? [] : runtime].flat();
    const name = executableName([config.name, ...suffixes].join('-'), platform);
    // The old binary may be running.
    const partial = join(folder, `partial-${name}`);
    await compile(bundle, platform, partial);
    const note = platform.startsWith('darwin') ? signForMacos(partial) : '';
    renameSync(partial, join(folder, name));
    console.log(join(config.outputPath, name) + note);
  }
  return true;
});
