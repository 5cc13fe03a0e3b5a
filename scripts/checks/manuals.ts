// npm run check -- manuals TREE... [--unigen PATH] [--keep DIR]
// Installs a tree's manuals with real Perl and with the builtin one, and compares every page.

import { spawnSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../lib/bundle';
import { runScript } from '../lib/script';
import { namedTree } from '../lib/trees';
import { withoutDetours } from './manuals/known-differences';

const USAGE = 'npm run check -- manuals TREE... [--unigen PATH] [--keep DIR]';
/** The manuals do not depend on the target, and every release has this one. */
const CONFIGURE_ARGS = ['gcc', 'no-tests'];
const PERL_PROGRAMS = ['perl', 'pod2man', 'pod2html'];

function run([program, ...args]: readonly string[], cwd: string, path: string = process.env.PATH ?? ''): string {
  // A page without a date of its own gets this one.
  const env = { ...process.env, PATH: path, SOURCE_DATE_EPOCH: '0' };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed in ${cwd}: ${error?.message ?? stderr}`);
  return stdout;
}

/** Gives the folder that the manuals were installed under. */
function install(folder: string, configure: readonly string[], path?: string): string {
  const [build, stage, mark] = ['build', 'stage', 'complete'].map((name) => join(folder, name));
  if (existsSync(mark)) return stage;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(build, { recursive: true });
  run([...configure, ...CONFIGURE_ARGS], build, path);
  run(['make', 'install_docs', `DESTDIR=${stage}`], build, path);
  writeFileSync(mark, '');
  return stage;
}

/** A PATH on which Perl and its converters are there, and fail. */
function pathWithoutPerl(folder: string): string {
  mkdirSync(folder, { recursive: true });
  for (const name of PERL_PROGRAMS) writeFileSync(join(folder, name), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  return `${folder}${delimiter}${process.env.PATH}`;
}

function filesBelow(root: string): string[] {
  const paths = readdirSync(root, { recursive: true }) as string[];
  return paths.filter((path) => !lstatSync(join(root, path)).isDirectory());
}

function kindOf(path: string): string {
  if (lstatSync(path).isSymbolicLink()) return 'links';
  return path.endsWith('.html') ? 'HTML pages' : /\.\d\w*$/.test(path) ? 'manual pages' : 'other files';
}

/** A manual page counts by what a terminal shows of it, and all else by its bytes. */
function contentOf(path: string): string {
  const kind = kindOf(path);
  if (kind === 'links') return readlinkSync(path);
  return kind === 'manual pages'
    ? run(['groff', '-man', '-Tutf8', '-P-cbou', path], '/')
    : readFileSync(path, 'latin1');
}

function compare(tree: string, unigen: string, work: string): boolean {
  const theirs = install(join(work, 'perl'), ['perl', join(tree, 'Configure')]);
  rmSync(join(work, 'unigen'), { recursive: true, force: true });
  const generate = [unigen, 'generate', '--source', tree, '--perl', 'builtin', '--'];
  const ours = install(join(work, 'unigen'), generate, pathWithoutPerl(join(work, 'bin')));
  const [expected, actual] = [theirs, ours].map((root) => new Set(filesBelow(root)));
  const same = new Map<string, number>();
  const podRoot = join(realpathSync(tree), 'doc');
  let differing = 0;
  for (const path of new Set([...expected, ...actual])) {
    const isInBoth = expected.has(path) && actual.has(path);
    const [real, own] = isInBoth ? [theirs, ours].map((root) => contentOf(join(root, path))) : [];
    if (isInBoth && (real === own || withoutDetours(real, podRoot) === own)) {
      const kind = real === own ? kindOf(join(ours, path)) : "HTML pages but for the stray '..' in Perl's links";
      same.set(kind, (same.get(kind) ?? 0) + 1);
      continue;
    }
    differing++;
    console.log(`  ${path} ${isInBoth ? 'differs' : expected.has(path) ? 'is missing' : 'is extra'}`);
  }
  const counts = Array.from(same, ([kind, count]) => `${count} ${kind}`).join(', ');
  console.log(`${basename(tree)}: ${differing} differ; the same are ${counts || 'none'}`);
  return differing === 0 && same.has('manual pages') && same.has('HTML pages');
}

runScript(async () => {
  const options = { unigen: { type: 'string' }, keep: { type: 'string' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length === 0) throw new Error(`usage: ${USAGE}`);
  const trees = positionals.map(namedTree);
  const unigen = resolve(values.unigen ?? join(ROOT, 'bin/unigen.js'));
  const work = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), 'unigen-manuals-'));
  try {
    return trees.map((tree) => compare(tree, unigen, join(work, basename(tree)))).every(Boolean);
  } finally {
    if (!values.keep) rmSync(work, { recursive: true, force: true });
  }
});
