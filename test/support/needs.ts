// What some tests need and a fresh clone may lack: real OpenSSL trees, and other programs. Without, they skip aloud.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { tagsFolder, treesFolder } from '../../scripts/lib/trees';

const announced = new Set<string>();

export function skipAloud(reason: string): undefined {
  if (!announced.has(reason)) console.log(`skipping the tests that need ${reason}`);
  announced.add(reason);
}

/** The tree of a release series such as '3.5'. Use as: `(tree ? test : test.skip)('...', ...)`. */
export function realTree(series: string): string | undefined {
  const tree = join(treesFolder(), series);
  return existsSync(join(tree, 'Configure')) ? tree : skipAloud(`OpenSSL ${series} ('npm run corpus' gets it)`);
}

/** The tree of one release, such as '1.1.0a'. */
export function taggedTree(release: string): string | undefined {
  const tree = join(tagsFolder(), release);
  return existsSync(join(tree, 'Configure'))
    ? tree
    : skipAloud("OpenSSL's release tags ('npm run corpus -- --git' gets them)");
}

/** The path of a program on PATH. */
export function installed(program: string): string | undefined {
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, program));
  return paths.find((path) => existsSync(path)) ?? skipAloud(`'${program}'`);
}

/** For tests that hold unigen against make itself: the reader follows version 4, and 3.81 has no `--trace`. */
export function hasMake4(): true | undefined {
  const version = /^GNU Make (\d+)/.exec(String(spawnSync('make', ['--version']).stdout))?.[1];
  return Number(version) >= 4 || skipAloud('GNU make 4');
}
