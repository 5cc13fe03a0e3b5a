// What a checked-out revision lacks: its submodules, and in a partial clone the content of some files.
// Each such file is checked out as a placeholder, which may be listed and named but never read.

import { posix } from 'node:path';
import { type Problem, UnigenError } from '../diagnostics/diagnostic';
import type { Host } from '../host/host';

const MARK = '\0unigen: absent blob ';
const FETCHABLE = ' fetchable';
const UNFETCHED = 'unfetched-blob';

/** Equal for equal contents, so that two checkouts can still be compared. */
export function placeholder(blob: string, canFetch: boolean): string {
  return MARK + blob + (canFetch ? FETCHABLE : '');
}

export function isPlaceholder(content: string): boolean {
  return content.startsWith(MARK);
}

/** Gives `content` back, unless it is a placeholder. */
export function presentContent(path: string, content: string): string {
  if (!isPlaceholder(content)) return content;
  const [blob] = content.slice(MARK.length).split(' ');
  throw new UnigenError({
    code: content.endsWith(FETCHABLE) ? UNFETCHED : 'absent-blob',
    message: `${path} is needed, and the repository lacks its content`,
    fix: `fetch the blob ${blob}, or use a full clone`,
  });
}

/** Whether another try may succeed, once git has fetched what it lacks. */
export function needsFetch(error: unknown): boolean {
  return error instanceof UnigenError && error.diagnostics.some(({ code }) => code === UNFETCHED);
}

/**
 * The function that it gives names a submodule that the run would have needed: one that a file was looked for in, or
 * one that was listed and holds some of the `changed` paths. A search for misspelled words lists every folder.
 */
export function watchSubmodules(
  host: Host,
  source: string,
  submodules: readonly string[],
): (changed: readonly string[]) => Problem | undefined {
  const [entered, listed] = [new Set<string>(), new Set<string>()];
  for (const question of submodules.length === 0 ? [] : (['kind', 'status', 'list', 'read'] as const)) {
    const answer = host[question].bind(host);
    const watched = (path: string): unknown => {
      const name = posix.relative(source, path);
      if (question === 'list') listed.add(name);
      for (const submodule of submodules) if (name.startsWith(`${submodule}/`)) entered.add(submodule);
      return answer(path);
    };
    Object.assign(host, { [question]: watched });
  }
  return (changed) => {
    const differs = (name: string): boolean => changed.some((path) => `${path}/`.startsWith(`${name}/`));
    const missed = submodules.find((name) => entered.has(name) || (listed.has(name) && differs(name)));
    if (missed === undefined) return undefined;
    return {
      code: 'absent-submodule',
      message: `${missed} is a submodule, and a revision is checked out without those`,
      fix: "check both revisions out yourself, run 'git submodule update --init' in each, and compare the two folders",
    };
  };
}

export function isAbsence(error: UnigenError): boolean {
  return error.diagnostics.some(({ code }) => code === UNFETCHED || code === 'absent-blob');
}
