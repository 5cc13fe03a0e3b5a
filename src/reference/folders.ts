// Runs builds, and compares the folders that they leave.

import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy, keysOf } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { toBytes } from '../text/bytes';
import { sha256 } from '../text/digest';

/** Gives what the command printed. Builds get a fixed date, since OpenSSL writes it into the library. */
export function runIn(cwd: string, [program, ...args]: readonly string[], env: NodeJS.ProcessEnv = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, SOURCE_DATE_EPOCH: '1700000000', NINJA_STATUS: 'step: ', ...env },
    encoding: 'latin1',
    maxBuffer: 1 << 30,
  });
  if (status === 0) return stdout;
  const cause = error ? ` did not start: ${toBytes(error.message)}` : ` failed:\n${(stdout + stderr).slice(-3000)}`;
  throw new UnigenError({ code: 'run-failed', message: toBytes([program, ...args].join(' ')) + cause });
}

/** How many steps of each kind Ninja's output tells of. */
export function stepsIn(output: string): string {
  const steps = groupBy(output.matchAll(/^step: (\w+)/gm), ([, kind]) => kind);
  const counts = Array.from(steps, ([kind, { length }]) => `${length} ${kind.toLowerCase()}`);
  return counts.join(', ') || 'no steps';
}

/** Leaves out the build files, and the notes that make and Ninja keep for themselves. */
function isBuilt(name: string): boolean {
  return !/^(?:\.|Makefile|build\.ninja$|configdata\.pm$)|\.d$/.test(name);
}

/** A digest of each built file's content and mode, or a link's target. The folder's own path does not count. */
export function digestsOf(folder: string, counts: (name: string) => boolean = isBuilt): Map<string, string> {
  const digests = new Map<string, string>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(counts)) {
    const path = join(folder, name);
    const status = lstatSync(path);
    if (status.isSymbolicLink()) digests.set(name, readlinkSync(path));
    else if (status.isFile()) {
      const content = readFileSync(path, 'latin1').replaceAll(folder, '\0the folder\0');
      digests.set(name, `${status.mode} ${sha256(content)}`);
    }
  }
  return digests;
}

/** The files that one of the two lacks, or has otherwise. */
export function differing(expected: ReadonlyMap<string, string>, actual: ReadonlyMap<string, string>): string[] {
  return keysOf(expected, actual).filter((name) => expected.get(name) !== actual.get(name));
}
