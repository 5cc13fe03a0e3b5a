// Runs the real program. UNIGEN_BINARY names another build of it, such as dist/unigen.

import { execFileSync, spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';

export const ROOT = join(__dirname, '../..');

let built = false;

/** The executable under test. `npm test` has built it; a single test file run by itself builds it here. */
export function unigenPath(): string {
  if (process.env.UNIGEN_BINARY) return resolve(process.env.UNIGEN_BINARY);
  if (!built && process.env.npm_lifecycle_event !== 'test') {
    execFileSync(process.execPath, ['-r', 'tsx/cjs', 'scripts/build.ts'], { cwd: ROOT, stdio: 'inherit' });
  }
  built = true;
  return join(ROOT, 'bin/unigen.js');
}

/** For the tests that compare whole releases again and again, which the single binary does several times as fast. */
export const quickUnigenPath = (): string =>
  process.env.UNIGEN_QUICK_BINARY ? resolve(process.env.UNIGEN_QUICK_BINARY) : unigenPath();

export interface RunOptions {
  cwd?: string;
  /** Added to this process's environment. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  input?: string;
  encoding?: BufferEncoding;
}

export function run(program: string, args: string[], { env, ...options }: RunOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
    // Loading extra certificates slows every start of Node.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export function unigen(args: string[], options: RunOptions = {}) {
  return run(unigenPath(), args, options);
}
