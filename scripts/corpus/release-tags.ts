// Unpacks OpenSSL's releases from the tags of a git repository, as their tarballs have them.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { placeholder } from '../../src/pipeline/absent-files';

/** Final releases with the unified build system, which came with 1.1.0. */
const RELEASE_TAG = /^(?:OpenSSL_(1_1_[01][a-z]?)|openssl-([3-9]\.\d+\.\d+))$/;

const git = (repository: string, ...args: string[]): string =>
  execFileSync('git', ['-C', repository, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, stdio: 'pipe' });

/** From each release, such as `1.1.0h`, to its tag. */
function releaseTags(repository: string): Map<string, string> {
  const tags = git(repository, 'tag', '--sort=version:refname').split('\n');
  return new Map(
    tags.flatMap((tag) => {
      const [, older, newer] = RELEASE_TAG.exec(tag) ?? [];
      return (older ?? newer) ? [[older?.replaceAll('_', '.') ?? newer, `refs/tags/${tag}`] as const] : [];
    }),
  );
}

function absentFiles(repository: string, tag: string): { blob: string; path: string }[] {
  const listed = git(repository, 'rev-list', '--objects', '--no-object-names', '--missing=print', `${tag}^{tree}`);
  const missing = new Set(listed.match(/(?<=^\?).+/gm));
  return git(repository, 'ls-tree', '-r', '-z', '--full-tree', tag)
    .split('\0')
    .flatMap((line) => {
      const [, blob, path] = /^\d+ blob (\w+)\t(.*)/s.exec(line) ?? [];
      return missing.has(blob) ? { blob, path } : [];
    });
}

/** Gives the number of files whose content the repository lacks and cannot fetch. Placeholders stand for those. */
function unpack(repository: string, tag: string, tree: string): number {
  const [partial, tarball] = [`${tree}.partial`, `${tree}.partial.tar`];
  const archive = (...paths: string[]): string =>
    git(repository, 'archive', '--format=tar', '-o', tarball, tag, '--', ...paths);
  let absent: ReturnType<typeof absentFiles> = [];
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  try {
    try {
      archive();
    } catch {
      absent = absentFiles(repository, tag);
      archive('.', ...absent.map(({ path }) => `:(exclude,literal)${path}`));
    }
    execFileSync('tar', ['-xf', tarball, '--no-same-owner', '-C', partial], { stdio: 'pipe' });
    if (!existsSync(join(partial, 'Configure'))) throw new Error('it holds no Configure script');
    for (const { blob, path } of absent) {
      mkdirSync(dirname(join(partial, path)), { recursive: true });
      writeFileSync(join(partial, path), placeholder(blob, false));
    }
    renameSync(partial, tree);
    return absent.length;
  } finally {
    for (const path of [partial, tarball]) rmSync(path, { recursive: true, force: true });
  }
}

/** With no `releases`, all that the repository has. Tells whether `folder` now holds them. */
export function unpackTags(
  repository: string,
  releases: readonly string[],
  folder: string,
  log: (line: string) => void,
): boolean {
  if (!existsSync(repository)) throw new Error(`${repository} does not exist; --git takes a clone on this machine`);
  const tags = releaseTags(repository);
  if (tags.size === 0)
    throw new Error(`${repository} has no tag of a release from 1.1.0 on; try 'git fetch --tags' there`);
  const results = (releases.length > 0 ? releases : [...tags.keys()]).map((release) => {
    const [tag, tree] = [tags.get(release), join(folder, release)];
    try {
      if (tag === undefined) throw new Error('the repository has no tag for it');
      if (existsSync(tree)) log(`${release}: kept ${tree}`);
      else {
        const absent = unpack(repository, tag, tree);
        log(`${release}: unpacked${absent > 0 ? `, but the repository lacks the content of ${absent} files` : ''}`);
      }
      return true;
    } catch (error) {
      log(`${release}: ${(error as Error).message.trim()}`);
      return false;
    }
  });
  return !results.includes(false);
}
