// Random one-line edits of a tree's tables and build.info files.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Random } from '../../../bench/random';
import { buildOfTree } from '../../../src/diff/sides/build';
import { folderWithin } from '../../../src/pipeline/staged-build';
import type { Build } from '../../../src/shipping/build';
import { tablesOf } from '../../../src/types/resolved-target';

export interface Line {
  readonly file: string;
  readonly line: number;
}

export interface Edit extends Line {
  readonly was: string;
  readonly is: string;
}

/** Gives the line back unchanged if it does not apply. */
export type Rewrite = (line: string) => string;

export const REWRITES: readonly Rewrite[] = [
  (line) => (/^\s*(?:[A-Z_]+[[{=]|\$\w+=|\w+\s*=>.*,$)/.test(line) && !/^\s*(?:ELS)?IF|\\$/.test(line) ? '' : line),
  (line) => line.replace(/(=>.*"[^"]*)"/, '$1 -DSEEDED"'),
  (line) => line.replace(/(?<=[= ])[\w./-]+\.c /, ''),
  (line) => line.replace(/(?<=[= ])([\w./-]+) ([\w./-]+)(?=[ "]|$)/, '$2 $1'),
  (line) => line.replace(/(IF\[\{- )(.*)( -\}\])/, '$1!($2)$3'),
  (line) => line.replace(/^(\s*(?:DEFINE|INCLUDE)\[.*\]=)/, '$1seeded '),
  (line) => line.replace(/\s*=>\s*/, '  =>  '),
];

export const SEARCH_PATH = new Map([['PATH', process.env.PATH ?? '']]);

export function buildIn(source: string, args: readonly string[]): Build {
  return buildOfTree(
    source,
    { source, build: folderWithin(source), args, env: SEARCH_PATH, assumeTools: true },
    () => {},
  );
}

/** The lines of the target's own tables, of any table, and of the build.info files. */
export function linesToEdit({ staged, source }: Build): Record<'own' | 'tables' | 'buildInfo', Line[]> {
  const linesOf = (file: string): Line[] =>
    readFileSync(file, 'latin1')
      .split('\n')
      .map((_, at) => ({ file: relative(source, file), line: at + 1 }));
  const lineage = staged?.configuration.target?.lineage;
  const own = (lineage ? tablesOf(lineage) : []).flatMap(({ place, layout }) =>
    linesOf(place.file).slice(place.line, layout.lastLine()),
  );
  const read = (pattern: RegExp): Line[] => staged?.inputs.filter((file) => pattern.test(file)).flatMap(linesOf) ?? [];
  return { own, tables: read(/\.conf$/), buildInfo: read(/(?<!\/doc)\/build\.info$/) };
}

export function pickEdit(random: Random, tree: string, pool: readonly Line[], rewrites: readonly Rewrite[]): Edit {
  for (;;) {
    const at = random.pick(pool);
    const was = readFileSync(join(tree, at.file), 'latin1').split('\n')[at.line - 1];
    const is = random.pick(rewrites)(was);
    if (is !== was) return { ...at, was, is };
  }
}

/** `copy` is a copy of `tree`, and has the edit while `work` runs. */
export async function withEdit<Result>(
  tree: string,
  copy: string,
  { file, line, is }: Edit,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  const lines = readFileSync(join(tree, file), 'latin1').split('\n');
  writeFileSync(join(copy, file), lines.with(line - 1, is).join('\n'), 'latin1');
  try {
    return await work();
  } finally {
    cpSync(join(tree, file), join(copy, file));
  }
}

export function editText({ file, line, was, is }: Edit, outcome: string): string {
  return `${file}:${line}: ${outcome}\n  - ${was.trim()}\n  + ${is.trim()}`;
}
