// npm run check-installs
// Installs unigen in each of its three ways, outside the checkout, and configures a tree with each.
// Needs `npm run package` first. The git install is of the last commit.

import assert from 'node:assert/strict';
import { type ExecFileSyncOptions, execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { series } from '../corpus/releases.json';
import { ROOT } from './lib/bundle';
import { runScript } from './lib/script';
import { treesFolder } from './lib/trees';

const realTree = series.map((name) => join(treesFolder(), name)).findLast((tree) => existsSync(tree));
const [TREE, TARGET] = realTree ? [realTree, 'linux-x86_64'] : [join(ROOT, 'corpus/wordstat'), 'linux-gcc'];

/** Compiled, so that the types are checked too, and then run as an ES module. */
const LIBRARY_USER = `import { generate, resolve, UnigenError } from 'unigen';
const source = ${JSON.stringify(TREE)};
const target: string = resolve('${TARGET}', { source }).target;
const built = generate({ source, build: 'by-library', args: [target] }).buildFile;
let refused = false;
try {
  // @ts-expect-error: the source is a string
  resolve(target, { source: String(1) as unknown });
} catch (error) {
  refused = error instanceof UnigenError;
}
console.log(built, refused);
`;

function run(cwd: string, program: string, args: string[], options: ExecFileSyncOptions = {}): string {
  return String(execFileSync(program, args, { cwd, stdio: 'pipe', ...options })).trim();
}

function checkCommand(folder: string, unigen: string, options: ExecFileSyncOptions = {}): void {
  assert.match(run(folder, unigen, ['generate', '--help'], options), /EXAMPLES/);
  run(folder, unigen, ['generate', '-s', TREE, '-o', 'one', TARGET], options);
  assert.match(readFileSync(join(folder, 'one/Makefile'), 'latin1'), /^install\b/m);
  writeFileSync(join(folder, 'cases.yaml'), `version: 1\ncases: [{name: a, arguments: [${TARGET}]}]\n`);
  assert.equal(
    run(folder, unigen, ['generate', '-s', TREE, '--matrix', 'cases.yaml'], options),
    '1 generated, 0 failed',
  );
}

function checkPackage(folder: string, specifier: string): void {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', ['install', specifier]);
  checkCommand(folder, join(folder, 'node_modules/.bin/unigen'));
  writeFileSync(join(folder, 'user.mts'), LIBRARY_USER);
  run(folder, join(ROOT, 'node_modules/.bin/tsc'), ['--strict', '--module', 'node16', 'user.mts']);
  assert.equal(run(folder, process.execPath, ['user.mjs']), 'Makefile true');
}

const INSTALLS: Readonly<Record<string, (folder: string) => void>> = {
  'the binary alone, with an empty PATH': (folder) => {
    copyFileSync(join(ROOT, 'dist/unigen'), join(folder, 'unigen'));
    checkCommand(folder, join(folder, 'unigen'), { env: { PATH: '' } });
  },
  'the tarball': (folder) => {
    const tarball = run(ROOT, 'npm', ['pack', '--silent', '--pack-destination', folder]);
    checkPackage(folder, join(folder, tarball));
  },
  'a git URL': (folder) =>
    checkPackage(folder, `git+${pathToFileURL(ROOT)}#${run(ROOT, 'git', ['rev-parse', 'HEAD'])}`),
};

runScript(async () => {
  const scratch = mkdtempSync(join(tmpdir(), 'unigen-installs-'));
  let failed = 0;
  for (const [index, [name, check]] of Object.entries(INSTALLS).entries()) {
    const folder = join(scratch, String(index));
    mkdirSync(folder);
    try {
      check(folder);
      console.log(`${name}: configures ${TREE}`);
    } catch (error) {
      console.log(`${name}: ${(error as Error).message}\n${(error as { stdout?: Buffer }).stdout ?? ''}`);
      failed++;
    }
  }
  rmSync(scratch, { recursive: true, force: true });
  console.log(`${Object.keys(INSTALLS).length - failed} passed, ${failed} failed`);
  return failed === 0;
});
