// Unpacks one npm package into .cache. The runtimes are too large to be installed with every clone.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './bundle';

export interface PinnedPackage {
  /** `name@version` */
  readonly package: string;
  readonly integrity: string;
}

/** The package's folder. */
export function unpackPinned({ package: spec, integrity }: PinnedPackage): string {
  const folder = join(ROOT, '.cache/packages', spec.replace('/', '+'));
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const partial = mkdtempSync(`${folder}.partial-`);
  try {
    const options = { cwd: partial, encoding: 'utf8', shell: process.platform === 'win32' } as const;
    // What npm prints differs between its versions, so only the file that it leaves is used.
    execFileSync('npm', ['pack', '--loglevel=error', spec], options);
    const [tarball] = readdirSync(partial);
    const actual = `sha512-${createHash('sha512')
      .update(readFileSync(join(partial, tarball)))
      .digest('base64')}`;
    if (actual !== integrity) throw new Error(`${spec} has the digest ${actual}, not ${integrity}`);
    execFileSync('tar', ['-xzf', tarball], options);
    renameSync(join(partial, 'package'), folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}
