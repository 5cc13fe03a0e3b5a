// npm run corpus -- [SERIES...] [TARBALL...] [--no-download] [--skip-if-not-in-debian]
// Unpacks real OpenSSL trees into corpus/trees, or the folder that OPENSSL_TREES names. Trees already there are kept.
// A series that cannot be had is a failure, or with --skip-if-not-in-debian a skip if Debian is known not to have it.
// npm run corpus -- --git REPOSITORY [RELEASE...]
// Unpacks release tags into corpus/tags, or the folder that OPENSSL_TAGS names.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import catalogue from '../corpus/releases.json';
import { unpackTags } from './corpus/release-tags';
import { runScript } from './lib/script';
import { debianSources, downloads, ownTarballs, releaseOfTarball } from './lib/tarballs';
import { tagsFolder, treesFolder } from './lib/trees';
import { belongsTo, unpackSeries } from './lib/unpack-series';

const SERIES = /^(?:1\.\d+\.\d+|\d+\.\d+)/;

runScript(async () => {
  const { values, positionals } = parseArgs({
    options: {
      'no-download': { type: 'boolean' },
      'skip-if-not-in-debian': { type: 'boolean' },
      git: { type: 'string' },
    },
    allowPositionals: true,
  });
  if (values.git !== undefined) {
    return unpackTags(resolve(process.env.INIT_CWD ?? '.', values.git), positionals, tagsFolder(), console.log);
  }
  const named = positionals.map((word) => {
    const series = SERIES.exec(releaseOfTarball(word) ?? word)?.[0];
    if (!series) throw new Error(`'${word}' is neither a series, such as 3.5, nor named like openssl-3.5.0.tar.gz`);
    return series;
  });
  const trees = treesFolder();
  mkdirSync(trees, { recursive: true });
  const scratch = mkdtempSync(join(tmpdir(), 'unigen-corpus-'));
  const debian = debianSources(catalogue, scratch);
  const routes = [
    ownTarballs(positionals.map((word) => resolve(process.env.INIT_CWD ?? '.', word))),
    ownTarballs(readdirSync(trees).map((name) => join(trees, name))),
    debian.route,
    ...(values['no-download'] ? [] : [downloads(catalogue, scratch)]),
  ];
  const missing: string[] = [];
  try {
    for (const series of new Set(named.length > 0 ? named : catalogue.series)) {
      const tree = join(trees, series);
      if (existsSync(tree)) console.log(`${series}: kept ${tree}`);
      else if (!(await unpackSeries(series, tree, routes, catalogue, console.log))) missing.push(series);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  if (missing.length === 0) return true;
  for (const fault of debian.faults) console.log(`Debian's lists are incomplete: ${fault}`);
  const hasLeftDebian = (series: string): boolean =>
    debian.faults.length === 0 && !debian.route().some(({ release }) => belongsTo(release, series));
  return values['skip-if-not-in-debian'] === true && missing.every(hasLeftDebian);
});
