// What the checks of other hosts share.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Launcher } from '../../hosts/launcher';
import { ROOT } from '../../lib/bundle';

export interface Check {
  readonly name: string;
  /** Left out of the sample. */
  readonly isSlow?: boolean;
  /** Throws if it fails. */
  run(): void;
}

export interface Workshop {
  /** A real path. */
  readonly folder: string;
  readonly update: boolean;
  /** The path of the platform's binary, which is made at the first call. */
  binary(platform: string): string;
}

/** unigen on this machine. */
export const HERE: Launcher = { words: [process.execPath, join(ROOT, 'bin/unigen.js')], env: {} };

export function emptyFolder(path: string): string {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}

/** For unigen, which replaces files and never writes into them, hard links will do. */
export function linkTree(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  if (spawnSync('cp', ['-al', `${from}/.`, to]).status === 0) return;
  rmSync(to, { recursive: true, force: true });
  cpSync(from, to, { recursive: true });
}
