// Finds a shipped object that a commit changes, by compiling it on both sides. It uses nothing of `diff` or of the
// preprocessor: make and the compiler do the work, on the objects whose text may lead to a changed file.

import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Model, ModelObject } from '../../../src';
import { append, cached, distinct } from '../../../src/collections';
import { reachableFrom } from '../../../src/types/rule';
import { unigenPath } from '../../../test/support/cli';

/** `changed` names an object. With `isPartial`, none was found among the likeliest, and the others were not tried. */
export interface Finding {
  readonly changed?: string;
  readonly isPartial?: boolean;
}

/** The commit does not compile in this configuration. */
export class Unbuildable extends Error {}

/** Lines that only move are no change, and neither is the time of the build. */
const FLAGS = 'CFLAGS=-O0 -w -D__LINE__=0';
const ENV = { ...process.env, SOURCE_DATE_EPOCH: '1' };
const C_FILE = /\.[ch]$/;
const INCLUDING = /\.(?:[chS]|inc|in|pl)$/;
const LIKELIEST = 24;

const read = (path: string): string => (existsSync(path) ? readFileSync(path, 'latin1') : '');
const nameOf = (path: string): string => basename(path).replace(/\.in$/, '');

/** A build folder beside a work tree. It is kept from commit to commit, so that make has little to do. */
export class Folder {
  readonly path: string;
  objects = new Map<string, ModelObject>();
  model!: Model;
  private configuredFor = '';

  constructor(
    readonly tree: string,
    name: string,
    private readonly args: readonly string[],
  ) {
    this.path = join(tree, '..', name);
    mkdirSync(this.path, { recursive: true });
  }

  /** `state` differs whenever configuring may give another result. */
  configure(state: string): void {
    if (state === this.configuredFor) return;
    const flags = ['-s', this.tree, '--perl', 'builtin', '--model', 'model.json'];
    execFileSync(unigenPath(), ['generate', ...flags, '--', ...this.args, FLAGS], { cwd: this.path, stdio: 'pipe' });
    this.model = JSON.parse(read(join(this.path, 'model.json')));
    const { products, objects, installed } = this.model;
    const byFile = new Map(products.map(({ file, action }) => [file, action]));
    const held = reachableFrom(installed?.flatMap(({ from }) => from ?? []) ?? [], (file) => {
      const action = byFile.get(file);
      return action?.kind === 'link'
        ? [...action.objects, ...action.libraries]
        : action?.kind === 'archive'
          ? action.members
          : [];
    });
    this.objects = new Map(
      objects.flatMap((object) => (object.file && held.has(object.file) ? [[object.file, object]] : [])),
    );
    if (this.objects.size === 0) throw new Error('no object is seen to be installed');
    this.configuredFor = state;
  }

  /** Makes files anew, and gives their contents. */
  make(files: readonly string[], first: readonly string[] = []): string[] {
    for (const file of files) rmSync(join(this.path, file), { force: true });
    for (const goals of [first, files].filter(({ length }) => length > 0)) {
      const { status, stderr } = spawnSync('make', ['-s', ...goals], { cwd: this.path, env: ENV, encoding: 'utf8' });
      if (status !== 0) throw new Unbuildable(`make ${goals[0]} fails: ${stderr.trim().split('\n', 1)[0]}`);
    }
    return files.map((file) => read(join(this.path, file)));
  }

  sourceOf({ action }: ModelObject): string {
    return action && 'source' in action ? action.source : '';
  }
}

/** The generated files that differ. The scripts that write assembler are slow, and are run only if a script is edited. */
function regenerated(folders: readonly Folder[], edited: readonly string[]): string[] {
  if (edited.every((path) => C_FILE.test(path))) return [];
  const scripts = edited.filter((path) => /\.p[lm]$/.test(path));
  const made = folders.map((folder) => {
    const wanted = folder.model.generated.filter(({ file = '', generator }) =>
      /\.[sS]$/.test(file)
        ? scripts.some((path) => generator.endsWith(path) || /(?:^|\/)perlasm\//.test(path))
        : /\.(?:[ch]|inc)$/.test(file),
    );
    const files = wanted.map(({ file }) => file as string);
    const contents = folder.make(files);
    const configured = folder.model.configured.filter(({ file }) => C_FILE.test(file));
    return new Map([
      ...files.map((file, at) => [file, contents[at]] as const),
      ...configured.map(({ file, content }) => [file, content] as const),
    ]);
  });
  return distinct(made.flatMap((files) => [...files.keys()])).filter((file) => made[0].get(file) !== made[1].get(file));
}

/** The names of the files from which some chain of `#include`, under any condition, leads to one of `paths`. */
function leadingTo(paths: readonly string[], files: readonly string[]): Set<string> {
  const includers = new Map<string, string[]>();
  for (const file of files.filter((path) => INCLUDING.test(path)))
    for (const [, name] of read(file).matchAll(/#\s*include\s*["<]([^">\n]+)/g))
      append(includers, nameOf(name), nameOf(file));
  return reachableFrom(paths.map(nameOf), (name) => includers.get(name) ?? []);
}

export interface Commit {
  /** The paths that it edits, and all those of its tree. */
  readonly edited: readonly string[];
  readonly files: readonly string[];
  /** The names on its edited lines. */
  readonly words: readonly string[];
}

export function changedObject(folders: readonly Folder[], commit: Commit, isThorough: boolean): Finding {
  const [before, after] = folders;
  const oneSided = folders.flatMap(({ objects }, at) =>
    [...objects.keys()].filter((file) => !folders[1 - at].objects.has(file)),
  );
  if (oneSided.length > 0) return { changed: oneSided[0] };
  const changed = [...commit.edited, ...regenerated(folders, commit.edited)];
  const leading = leadingTo(
    changed,
    commit.files.map((file) => join(after.tree, file)),
  );
  const hit = [...after.objects].filter(
    ([file, object]) =>
      leading.has(nameOf(after.sourceOf(object))) ||
      JSON.stringify(object.action) !== JSON.stringify(before.objects.get(file)?.action),
  );
  const ranks = new Map<string, number>();
  const rankOf = (object: ModelObject): number => {
    const source = after.sourceOf(object);
    return cached(ranks, source, () => {
      const names = new Set(read(resolve(after.path, source)).match(/\w+/g));
      return changed.some((path) => source.endsWith(path))
        ? 1e9
        : commit.words.filter((word) => names.has(word)).length;
    });
  };
  const tried = hit.sort(([, a], [, b]) => rankOf(b) - rankOf(a)).slice(0, isThorough ? undefined : LIKELIEST);
  // Make takes long to read its file, so the batches grow.
  for (let start = 0; start < tried.length; start = 4 * start + 1) {
    const files = tried.slice(start, 4 * start + 1).map(([file]) => file);
    const [was, is] = folders.map((folder) => folder.make(files, start === 0 ? ['build_generated'] : []));
    const found = files.find((_, at) => was[at] !== is[at]);
    if (found !== undefined) return { changed: found };
  }
  return { isPartial: tried.length < hit.length };
}
