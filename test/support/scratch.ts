// Scratch folders for tests. All are removed when the test process ends.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let parent: string | undefined;

/** A new folder holding `files`, a map from relative path to content. A path that ends in a slash is a folder. */
export function scratch(files: Record<string, string | Buffer> = {}): string {
  if (parent === undefined) {
    const made = realpathSync(mkdtempSync(join(tmpdir(), 'unigen-test-')));
    process.on('exit', () => rmSync(made, { recursive: true, force: true }));
    parent = made;
  }
  const folder = mkdtempSync(join(parent, 't'));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>): void {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
    if (!name.endsWith('/')) writeFileSync(path, content);
  }
}
