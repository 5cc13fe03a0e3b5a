// Bun, as it goes into a binary.

import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type PinnedPackage, unpackPinned } from './pinned-package';

/** Bun has no switch for these, so each text is overwritten with one of the same length. */
const PATCHES: readonly { readonly text: string; readonly becomes: string; readonly where?: RegExp }[] = [
  // On Windows and macOS Bun reports a crash by itself. Nothing can fetch this scheme.
  { text: 'https://bun.report', becomes: 'no-report://unigen' },
  // Bun obeys its variables before our code starts: BUN_BE_BUN runs Bun instead, and BUN_OPTIONS adds arguments. No shell
  // can set a name with a dollar, and it is still a name in Bun's own JavaScript. `__BUN_` starts a section's name.
  { text: 'BUN_', becomes: 'BUN$', where: /^(?!__)..BUN_[A-Z]{2}/s },
];

/** Changes `runtime` in place. */
export function patchRuntime(runtime: Buffer): Buffer {
  for (const { text, becomes, where } of PATCHES) {
    let found = false;
    for (let at = runtime.indexOf(text); at >= 0; at = runtime.indexOf(text, at + 1)) {
      if (where && !where.test(runtime.toString('latin1', at - 2, at + text.length + 2))) continue;
      runtime.write(becomes, at, 'latin1');
      found = true;
    }
    if (!found) throw new Error(`this Bun does not hold the text '${text}', which unigen overwrites`);
  }
  return runtime;
}

/** macOS runs no other, since a change breaks its signature. */
export function publishedBun(pinned: PinnedPackage, ending: string): string {
  return join(unpackPinned(pinned), 'bin', `bun${ending}`);
}

/** Made anew each time, so that it has today's patches. Another run may be using the last one. */
export function patchedBun(pinned: PinnedPackage, ending: string): string {
  const path = publishedBun(pinned, `-patched${ending}`);
  const partial = `${path}.${process.pid}`;
  writeFileSync(partial, patchRuntime(readFileSync(publishedBun(pinned, ending))), { mode: 0o755 });
  renameSync(partial, path);
  return path;
}
