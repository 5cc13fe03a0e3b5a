// Runs the commands that the README and the manual show, and holds their output against what is printed there.

import { cpSync, symlinkSync, unlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { quickUnigenPath, run } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { textOf } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';
import { blocksOf, commandsOf, PAGES } from './pages';

/** These take minutes, change the machine, or need a program that CI lacks. */
const COSTLY =
  /^npm |\bbench\b|unigen export|--all-targets|--shrink|completion|^(?:\w+=\S+ )*(?:c?make|meson|ninja|clangd|jq) (?!.*hello)/;
/** These need OpenSSL's git history. */
const NEEDS_HISTORY = /--git\b|^git /;
/** The first is run whole by test/drop-in; the others show npm scripts, usage lines or another shell. */
const OTHER_PAGES = ['drop-in', 'development', 'commands'].map((name) => `docs/${name}.md`);

/** The file that each page tells its reader to put its YAML in. */
const MANIFESTS = { 'docs/batches.md': 'cases.yaml', 'docs/golden.md': 'golden/cases.yaml' };

const [tree, nextTree] = ['3.5', '4.0'].map(realTree);
/** Line numbers hold for these releases only. */
const isAsShown =
  tree &&
  nextTree &&
  /^PATCH=7$/m.test(textOf(tree, 'VERSION.dat')) &&
  /^PATCH=2$/m.test(textOf(nextTree, 'VERSION.dat'));
let patched: string | undefined;

function patchedTree(): string {
  if (patched) return patched;
  patched = scratch();
  cpSync(tree, patched, { recursive: true, filter: (path) => !/\/(?:corpora|[\w-]+_data)$/.test(path) });
  writeFiles(patched, { 'ssl/build.info': `${textOf(tree, 'ssl/build.info')}DEFINE[../libssl]=FOO=1\n` });
  return patched;
}

/** A folder with all that the examples of a page speak of. */
function worldFor(page: string): string {
  const [first, second] = blocksOf(page).filter(({ language }) => language !== 'sh');
  if (page === 'docs/parity.md') return scratch({ 'parity.conf': first.text });
  if (page === 'docs/projects.md') {
    const sources = {
      'greet.c': 'int greeting;\n',
      'hello.c': 'extern int greeting; int main(void) { return greeting; }\n',
    };
    return scratch({ 'Configurations/targets.yaml': first.text, 'build.info': second.text, ...sources });
  }
  const manifest = MANIFESTS[page];
  const folder = scratch(
    manifest ? { [manifest]: blocksOf(page).find(({ language }) => language === 'yaml').text } : {},
  );
  const names = {
    ...{ openssl: tree, 'openssl-3.5.7': tree, 'openssl-4.0.2': nextTree },
    ...{
      old: tree,
      'openssl-new': patchedTree(),
      new: patchedTree(),
      'openssl-patched': patchedTree(),
      'their-fork': patchedTree(),
    },
  };
  for (const [name, path] of Object.entries(names)) symlinkSync(path, join(folder, name));
  return folder;
}

const tools = scratch();
symlinkSync(quickUnigenPath(), join(tools, 'unigen'));
const env = {
  PATH: `${tools}${delimiter}${process.env.PATH}`,
  COLUMNS: '80',
  CC: undefined,
  CFLAGS: undefined,
  OPENSSL_SOURCE: tree,
};

for (const page of PAGES.filter((name) => !OTHER_PAGES.includes(name))) {
  const cheap = commandsOf(page).filter(({ command }) => !COSTLY.test(command) && !NEEDS_HISTORY.test(command));
  if (cheap.length === 0) continue;
  (tree && nextTree && installed('make') && installed('gcc') ? test : test.skip)(page, () => {
    const cwd = worldFor(page);
    for (const { command, output = [] } of cheap) {
      // The report of a failing golden case is for the tree after its edit.
      if (/--golden/.test(command) && output.length > 0) {
        unlinkSync(join(cwd, 'openssl'));
        symlinkSync(patchedTree(), join(cwd, 'openssl'));
      }
      const { status, stdout, stderr } = run('sh', ['-c', command], { cwd, env });
      assert.ok(status === 0 || (status === 1 && /unigen diff|--needed-by/.test(command)), `${command}\n${stderr}`);
      const printed = stdout.split('\n');
      const missing = output.filter((line) => line.trim() !== '...' && !printed.includes(line));
      if (isAsShown) assert.equal(missing, [], `${command}\n${stdout}`);
    }
  });
}

test.run();
