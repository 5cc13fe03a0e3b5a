// Writes the digests of the released tables that have a mistake, of which unigen then does not warn.

import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { distinct, groupBy } from '../../../src/collections';
import { releasesOf } from '../../../src/golden/cases';
import { RealHost } from '../../../src/host/files/real-host';
import { digestOfTable, leniencyFor } from '../../../src/openssl/advice/leniency';
import stored from '../../../src/openssl/advice/released-slips.json';
import { inspectTree } from '../../../src/pipeline/tree';
import { tableMistakes } from '../../../src/targets/mistakes';
import { toBytes } from '../../../src/text/bytes';
import { tagsFolder, treesFolder } from '../../lib/trees';

const FILE = 'src/openssl/advice/released-slips.json';

export interface Slip {
  readonly digest: string;
  readonly mistake: string;
  readonly release: string;
}

/** The mistakes in a tree's own tables. */
export function slipsIn(tree: string): Slip[] {
  const disk = new RealHost();
  const source = toBytes(tree);
  const build = toBytes(join(tmpdir(), `unigen-slips-${process.pid}`));
  const { tables } = inspectTree({ source, build, args: [], env: new Map(), stopAfter: 'tables' }, { report() {} });
  const release = releasesOf(disk, source).at(-1);
  if (release === undefined) throw new Error(`${tree} does not say which release it is`);
  const leniency = leniencyFor(disk, source);
  return [...tables.values()].flatMap((table) =>
    tableMistakes(table, leniency).flatMap(({ message }) => {
      const digest = digestOfTable(table);
      return digest === undefined ? [] : { digest, mistake: message, release };
    }),
  );
}

function treesIn(folder: string): string[] {
  const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return paths.filter((path) => existsSync(join(path, 'Configure')));
}

/** Reads every release that is here. What is stored about the others is kept. */
export function learnSlips(say: (line: string) => void): void {
  const trees = [tagsFolder(), treesFolder()].flatMap(treesIn);
  const present = new Set(trees.flatMap((tree) => releasesOf(new RealHost(), toBytes(tree))));
  const kept = Object.entries(stored).flatMap(([digest, { mistakes, releases }]) => {
    const absent = releases.split(' ').filter((release) => !present.has(release));
    return absent.flatMap((release) => mistakes.split(' | ').map((mistake) => ({ digest, mistake, release })));
  });
  const byDigest = groupBy([...kept, ...trees.flatMap(slipsIn)], ({ digest }) => digest);
  const entries = [...byDigest.keys()].sort().map((digest) => {
    const slips = byDigest.get(digest) ?? [];
    const mistakes = distinct(slips.map(({ mistake }) => mistake)).sort();
    const releases = distinct(slips.map(({ release }) => release)).sort();
    return [digest, { mistakes: mistakes.join(' | '), releases: releases.join(' ') }];
  });
  writeFileSync(join(__dirname, '../../..', FILE), `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
  say(`${entries.length} released tables have a mistake, after reading ${trees.length} trees`);
}
