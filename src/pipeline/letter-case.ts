// Disks that take `fast.S` and `fast.s` for one file, as those of macOS and Windows do.

import { type Problem, UnigenError } from '../diagnostics/diagnostic';
import { childPath } from '../host/conventions/paths';
import type { RealHost } from '../host/files/real-host';
import { toText } from '../text/bytes';

/** Equal for names that such a disk does not tell apart. */
export function folded(name: string): string {
  return toText(name).normalize('NFD').toLowerCase();
}

/** Asks for one of the folder's entries in another case. A locked folder has at least the lock. */
export function ignoresCase(disk: RealHost, folder: string): boolean {
  const names = new Set(disk.kind(folder) === 'folder' ? disk.list(folder) : []);
  for (const name of names) {
    const other = name.replace(/[a-z]/, (letter) => letter.toUpperCase());
    if (!names.has(other)) return disk.entryKind(childPath(folder, other)) !== undefined;
  }
  return false;
}

/** Refuses a file that the build writes under the name of another that it writes or reads, or of one of their folders. */
export function refuseCaseClashes(written: readonly string[], read: readonly string[]): void {
  const files = new Map<string, string>();
  const clashes = new Map<string, string>();
  const check = (name: string): void => {
    const other = files.get(folded(name)) ?? name;
    if (other !== name) clashes.set(name, other);
  };
  for (const name of written) {
    check(name);
    if (!clashes.has(name)) files.set(folded(name), name);
  }
  const folders = written.flatMap((name) => Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index)));
  for (const name of new Set([...read, ...folders])) check(name);
  const problems = Array.from(
    clashes,
    ([name, other]): Problem => ({
      code: 'output-clash',
      message: `the build writes '${other}', which on this disk is the same file as '${name}'`,
      fix: 'rename one of them, so that they differ in more than case',
    }),
  );
  if (problems.length > 0) throw new UnigenError(problems);
}
