// npm run check -- installs [--newest-npm]
// Installs the last commit in each of its three ways, from a fresh clone, and configures a tree with each.
// --newest-npm takes the npm that pkg.config.json pins, instead of this machine's.

import assert from 'node:assert/strict';
import { type ExecFileSyncOptions, execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { series } from '../../corpus/releases.json';
import { newestNpm } from '../../pkg.config.json';
import { ROOT } from '../lib/bundle';
import { unpackPinned } from '../lib/pinned-package';
import { runScript } from '../lib/script';
import { treesFolder } from '../lib/trees';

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

function checkLibrary(folder: string): void {
  writeFileSync(join(folder, 'user.mts'), LIBRARY_USER);
  run(folder, join(ROOT, 'node_modules/.bin/tsc'), ['--strict', '--module', 'node16', 'user.mts']);
  assert.equal(run(folder, process.execPath, ['user.mjs']), 'Makefile true');
}

/** The last commit, with nothing installed. */
function freshClone(folder: string): string {
  run(folder, 'git', ['clone', '--quiet', ROOT, 'clone']);
  return join(folder, 'clone');
}

/** The commands are those of docs/install.md. */
const INSTALLS: Readonly<Record<string, (folder: string) => void>> = {
  'the binary alone, with an empty PATH': (folder) => {
    const clone = freshClone(folder);
    run(clone, 'npm', ['run', 'package']);
    renameSync(join(clone, 'dist/unigen'), join(folder, 'unigen'));
    rmSync(clone, { recursive: true });
    checkCommand(folder, join(folder, 'unigen'), { env: { PATH: '' } });
  },
  'the tarball, as a global command': (folder) => {
    const clone = freshClone(folder);
    const tarball = run(clone, 'npm', ['pack', '--silent']);
    run(clone, 'npm', ['install', '--global', '--prefix', join(folder, 'global'), `./${tarball}`]);
    rmSync(clone, { recursive: true });
    checkCommand(folder, join(folder, 'global/bin/unigen'));
  },
  'a git URL, as a command and a library': (folder) => {
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    const url = `git+${pathToFileURL(ROOT)}#${run(ROOT, 'git', ['rev-parse', 'HEAD'])}`;
    run(folder, 'npm', ['install', '--allow-git=root', url]);
    checkCommand(folder, join(folder, 'node_modules/.bin/unigen'));
    checkLibrary(folder);
  },
};

function putNewestNpmOnPath(scratch: string): void {
  const folder = join(scratch, 'bin');
  mkdirSync(folder);
  symlinkSync(join(unpackPinned(newestNpm), 'bin/npm-cli.js'), join(folder, 'npm'));
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

runScript(async () => {
  const { values } = parseArgs({ options: { 'newest-npm': { type: 'boolean' } } });
  const scratch = mkdtempSync(join(tmpdir(), 'unigen-installs-'));
  if (values['newest-npm']) putNewestNpmOnPath(scratch);
  console.log(`npm ${run(scratch, 'npm', ['--version'])}, Node ${process.versions.node}`);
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
