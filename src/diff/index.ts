// The `diff` command's work on one pair of builds.

import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { firstOfItsKind } from '../diagnostics/repeats';
import { RealHost } from '../host/files/real-host';
import { userPath } from '../host/platform/index';
import { readParity } from '../parity/index';
import { needsFetch } from '../pipeline/absent-files';
import type { Build } from '../shipping/build';
import { type SourceLines, sourceLines } from './blame/excerpts';
import { type Comparison, comparisonOf } from './change';
import { compareBuilds } from './compare';
import { Filter } from './filter';
import { parityChanges, parityPatch } from './parity';
import { buildOfTree, buildOnDisk } from './sides/build';
import { type DiffRequest, type OpenSide, OpenSides, onSide } from './sides/index';
import { patchBetween } from './unified';

export interface Difference {
  readonly comparison: Comparison;
  readonly linesOf: SourceLines;
  patch(): string;
}

function buildOf(side: OpenSide, { common }: DiffRequest, report: Reporter): Build {
  const { label, path, request } = side;
  if (!request) return buildOnDisk(label, path, common.sandbox);
  return onSide(side, report, (reportSide) => buildOfTree(label, request, reportSide));
}

function compareSides(request: DiffRequest, fetch: boolean, report: Reporter): Difference {
  const open = new OpenSides(request, fetch);
  try {
    const idle = open.sides.flatMap((side, at) => (side.request ? [] : request.sides[at].args));
    const [unused] = open.sides.some((side) => side.request) ? idle : [...request.common.args, ...idle];
    if (unused !== undefined) {
      const message = `'${unused}' is an argument for a source tree, and a build is configured already`;
      throw new UnigenError({ code: 'usage', message, fix: 'leave it out, or name the source trees' });
    }
    const [before, after] = open.sides.map((side) => buildOf(side, request, report));
    const { changes, gaps } = compareBuilds(before, after, request);
    const comparison = comparisonOf(before.label, after.label, changes, gaps);
    const linesOf = sourceLines(open.sides, request.excerpts ? changes : []);
    return { comparison, linesOf, patch: () => (comparison.same ? '' : patchBetween(before, after)) };
  } finally {
    open.close();
  }
}

export function diffBuilds(asked: DiffRequest, report: Reporter): Difference {
  const request = { ...asked, common: { ...asked.common, probeCache: new Map() } };
  const isNew = firstOfItsKind();
  const reportOnce: Reporter = (diagnostic) => isNew(diagnostic) && report(diagnostic);
  try {
    return compareSides(request, false, reportOnce);
  } catch (error) {
    if (needsFetch(error)) return compareSides(request, true, reportOnce);
    throw error;
  }
}

/** Each side's `path` is a parity file, and the arguments are parity's. */
export function diffParity(request: DiffRequest, report: Reporter): Difference {
  const { sides, common } = request;
  const labels = sides.map(({ path, args }) => [path, ...args].join(' '));
  const [before, after] = sides.map(({ path = '', args }) =>
    readParity(new RealHost(), userPath(common.build, path), [...common.args, ...args], report),
  );
  const filter = new Filter(request);
  const changes = parityChanges(before, after, common.build).flatMap((change) => filter.narrow(change, () => []));
  return {
    comparison: comparisonOf(labels[0], labels[1], changes),
    linesOf: () => [],
    patch: () => parityPatch(labels[0], before, labels[1], after),
  };
}
