// Unpacks one npm package into .cache. The runtimes are too large to be installed with every clone.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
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
  const partial = `${folder}.partial`;
  mkdirSync(partial, { recursive: true });
  try {
    const options = { cwd: partial, encoding: 'utf8', shell: process.platform === 'win32' } as const;
    const [packed] = JSON.parse(execFileSync('npm', ['pack', '--json', '--loglevel=error', spec], options));
    if (packed.integrity !== integrity) throw new Error(`${spec} has the digest ${packed.integrity}, not ${integrity}`);
    execFileSync('tar', ['-xzf', packed.filename], options);
    renameSync(join(partial, 'package'), folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}
