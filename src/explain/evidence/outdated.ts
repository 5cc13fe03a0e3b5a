// Whether a build folder still holds the build that its request gives, which is the one that `explain` describes.

import { distinct } from '../../collections';
import { type Diagnostic, UnigenError } from '../../diagnostics/diagnostic';
import { compareBuilds } from '../../diff/compare';
import { buildOfTree, buildOnDisk } from '../../diff/sides/build';
import type { StagedRequest } from '../../pipeline/staged-build';
import { quoteWords } from '../../shell/quoting';

/** `explain` says nothing of these that the rules and settings do not show. */
const SHIPPED = ['soname', 'symbol', 'installed', 'file'];

function differenceFrom(request: StagedRequest): string | undefined {
  try {
    const stored = buildOnDisk(request.build, request.build, request.sandbox);
    const fresh = buildOfTree(request.source, { ...request, assumeTools: true }, () => {});
    const subjects = distinct(compareBuilds(stored, fresh, { ignore: SHIPPED }).changes.map(({ subject }) => subject));
    return subjects.length === 0
      ? undefined
      : `configuring again gives a build that differs in: ${subjects.join(', ')}`;
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    return `it cannot be held against the tree (${error.diagnostics[0].message})`;
  }
}

export function outdatedWarning(request: StagedRequest): Diagnostic | undefined {
  const difference = differenceFrom(request);
  if (difference === undefined) return undefined;
  return {
    severity: 'warning',
    code: 'outdated-build',
    message: `the answer is about the tree as it is now, and not about the build in ${request.build}: ${difference}`,
    fix: `configure the folder again, or see what has changed with: unigen diff ${quoteWords([request.build, request.source])}`,
  };
}
