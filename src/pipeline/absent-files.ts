// The files of a revision whose content the repository lacks, as a partial clone does.
// Each is checked out as a placeholder, which may be listed and named but never read.

import { UnigenError } from '../diagnostics/diagnostic';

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

export function isAbsence(error: UnigenError): boolean {
  return error.diagnostics.some(({ code }) => code === UNFETCHED || code === 'absent-blob');
}
