// Runs commands where only loopback can be reached, with Perl hidden or not. Linux only: it needs namespaces.

import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readdirSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function perlsOnPath(): string[] {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/bin'].filter((folder) => existsSync(folder));
  const paths = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^perl(?:5.*)?$/.test(name))
      .map((name) => join(folder, name)),
  );
  return [...new Set(paths.filter((path) => existsSync(path)).map((path) => realpathSync(path)))];
}

/** /bin/false lies over each of `hidden`. Output is added to `log`. Gives the exit status. */
export function runIsolated(command: readonly string[], log: string, hidden: readonly string[] = []): number | null {
  const hide = 'while [ "$1" != -- ]; do mount --bind /bin/false "$1" || exit 125; shift; done';
  const script = `PATH=$PATH:/usr/sbin:/sbin ip link set lo up || exit 125; ${hide}; shift; exec "$@"`;
  const namespaces = ['--mount', '--net', ...(process.getuid?.() === 0 ? [] : ['--map-root-user'])];
  const output = openSync(log, 'a');
  const args = [...namespaces, 'sh', '-c', script, 'sh', ...hidden, '--', ...command];
  const { status, error } = spawnSync('unshare', args, { stdio: ['ignore', output, output] });
  closeSync(output);
  if (error) throw new Error(`cannot run unshare: ${error.message}`);
  return status;
}

export function runWithoutPerl(command: readonly string[], log: string): number | null {
  return runIsolated(command, log, perlsOnPath());
}
