// Gets one release series' tree by the first route that has it.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalogue, Offer, Route } from './tarballs';

/** 3.5.7 and 1.1.1w belong to 3.5 and 1.1.1; 3.50.0 does not. */
export function belongsTo(release: string, series: string): boolean {
  return release.startsWith(series) && !/\d/.test(release.charAt(series.length));
}

/** Listed releases first, as the golden files are made from those; then the newest. */
function bestFirst(offers: Offer[], { releases }: Catalogue): Offer[] {
  const listed = ({ release }: Offer): number => Number(release in releases);
  return offers.sort((a, b) => listed(b) - listed(a) || b.release.localeCompare(a.release, 'en', { numeric: true }));
}

function unpack(tarball: string, tree: string): void {
  const partial = `${tree}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  try {
    execFileSync('tar', ['-xf', tarball, '--no-same-owner', '--strip-components=1', '-C', partial], { stdio: 'pipe' });
    if (!existsSync(join(partial, 'Configure'))) throw new Error('it holds no Configure script');
    renameSync(partial, tree);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
}

/** Whether `tree` now holds the series. */
export async function unpackSeries(
  series: string,
  tree: string,
  routes: readonly Route[],
  catalogue: Catalogue,
  log: (line: string) => void,
): Promise<boolean> {
  for (const route of routes) {
    const offers = route().filter(({ release }) => belongsTo(release, series));
    for (const { release, origin, get } of bestFirst(offers, catalogue)) {
      try {
        const tarball = await get();
        const expected = catalogue.releases[release]?.sha256;
        const actual = createHash('sha256').update(readFileSync(tarball)).digest('hex');
        if (expected && actual !== expected) throw new Error(`its SHA-256 is ${actual}, not ${expected}`);
        unpack(tarball, tree);
        log(
          `${series}: unpacked ${release} from ${origin} (SHA-256 ${expected ? 'checked' : `not listed: ${actual}`})`,
        );
        return true;
      } catch (error) {
        log(`${series}: cannot use ${origin}: ${(error as Error).message.trim()}`);
      }
    }
  }
  log(`${series}: not found; if you have a tarball, run: npm run corpus -- path/to/openssl-RELEASE.tar.gz`);
  return false;
}
