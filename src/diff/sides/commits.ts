// Names the commits behind the changes of code between two revisions.

import { posix } from 'node:path';
import { append, cached } from '../../collections';
import type { Host } from '../../host/host';
import type { Change, Commit } from '../change';
import { type Repository, runGit } from './repository';

/** Each takes git a moment, and an upgrade changes thousands. */
const MOST_FILES_BLAMED = 100;

/** Those that wrote a stretch's new lines; or, where that is not known, all that touch its file. Newest first. */
export function withCommits(
  host: Host,
  repository: Repository,
  from: string,
  to: string | undefined,
  changes: readonly Change[],
): Change[] {
  // A partial clone is not made to fetch its history for this.
  const env = new Map([...repository.env, ['GIT_ALLOW_PROTOCOL', 'none']]);
  const git = (...args: string[]): string => {
    const { status, stdout } = runGit(host, args, { cwd: repository.gitFolder, env });
    return status === 0 ? stdout : '';
  };
  const [start, end] = [from.split('...', 1)[0], to ?? 'HEAD'].map((name) =>
    git('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{commit}`),
  );
  if (start === '' || end === '') return [...changes];
  const range = `${start}..${end}`;
  const byFile = new Map<string, Commit[]>();
  const log = git('log', '-z', '--name-only', '--no-renames', '--no-show-signature', '--format=%x01%H %s', range, '--');
  for (const entry of log.split('\x01').slice(1)) {
    const [head, ...files] = entry.split(/\0\n?/);
    const commit = { id: head.split(' ', 1)[0], title: head.slice(head.indexOf(' ') + 1) };
    for (const file of files) append(byFile, file, commit);
  }
  const blames = new Map<string, string[]>();
  const writersOf = (file: string): string[] =>
    cached(
      blames,
      file,
      () => git('blame', '--porcelain', '--no-textconv', range, '--', file).match(/^\w{40,}(?= \d)/gm) ?? [],
    );
  return changes.map((change) => {
    const { verdict, name = '', lines, origins } = change;
    const file = posix.join(repository.prefix, name);
    const all = verdict && byFile.get(file);
    if (!all || (lines && !origins?.[0].edited)) return change;
    // The lines of a work tree are not numbered as those of its commit.
    const isTold =
      lines?.new && to !== undefined && all.length > 1 && (blames.has(file) || blames.size < MOST_FILES_BLAMED);
    const writers = isTold && lines.new ? writersOf(file).slice(lines.new[0] - 1, lines.new[1]) : [];
    const own = all.filter(({ id }) => writers.includes(id));
    return { ...change, commits: own.length > 0 ? own : all };
  });
}
