// Exports for tests.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { unigen } from './cli';
import { textOf } from './project';
import { scratch } from './scratch';

/** The folder of a new export. */
export function exported(source: string, ...args: string[]): string {
  const folder = join(scratch(), 'export');
  const { status, stderr } = unigen(['export', '-s', source, '-o', folder, ...args]);
  assert.is(status, 0, stderr);
  return folder;
}

/** The error, on one line. */
export function refusedExport(source: string, ...args: string[]): string {
  const folder = join(scratch(), 'export');
  const { status, stderr } = unigen(['export', '-s', source, '-o', folder, ...args]);
  assert.is(status, 2, stderr);
  assert.not.ok(existsSync(folder));
  return stderr.replace(/\s+/g, ' ');
}

/** The text of each file, by its path, in sorted order. */
export function filesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.sort().map((name) => [name, textOf(folder, name)]));
}
