// The `diff` command's work on one pair of builds.

import { without } from '../collections';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { noteProgress } from '../diagnostics/progress';
import { firstOfItsKind } from '../diagnostics/repeats';
import { RealHost } from '../host/files/real-host';
import { userPath } from '../host/platform/index';
import { readParity } from '../parity/index';
import { needsFetch } from '../pipeline/absent-files';
import type { Build } from '../shipping/build';
import { type SourceLines, sourceLines } from './blame/excerpts';
import { withTriedArguments } from './blame/trials';
import { type Change, type Comparison, comparisonOf } from './change';
import { compareBuilds } from './compare';
import { Filter } from './filter';
import { Memo } from './memo';
import { parityChanges, parityPatch } from './parity';
import { buildOfTree, buildOnDisk } from './sides/build';
import { describeBuild, describeRevision } from './sides/description';
import { type DiffRequest, type OpenSide, OpenSides, onSide } from './sides/index';
import { changedSources } from './subjects/code';
import { SUBJECTS, traitsOf } from './subjects/index';
import { orRefusal } from './targets/comparison';
import { patchBetween } from './unified';

export interface Difference {
  readonly comparison: Comparison;
  readonly linesOf: SourceLines;
  patch(): string;
}

function buildOf(side: OpenSide, { common }: DiffRequest, report: Reporter): Build {
  const { label, path, request } = side;
  noteProgress(`${request ? 'configuring' : 'reading'} ${label}`);
  if (!request) return buildOnDisk(label, path, common.sandbox);
  return onSide(side, report, (reportSide) => buildOfTree(label, request, reportSide));
}

/** Where one tree is configured in two ways, further runs find the arguments behind what ships. */
function withTrials(
  changes: readonly Change[],
  sides: readonly OpenSide[],
  builds: readonly Build[],
  memo: Memo,
): readonly Change[] {
  const [was, is] = sides.map(({ request }) => request);
  if (!was || was.source !== is?.source) return changes;
  const targets = builds.flatMap(({ staged }) => staged?.configuration.target?.name ?? []);
  const ships = ({ subject }: Change): boolean => subject === 'file' || traitsOf(subject).isLoss !== undefined;
  return withTriedArguments(changes, [was.args, is.args], targets, ships, (args, subjects) => {
    const build = orRefusal(() => buildOfTree('', { ...was, args, recordProbes: undefined }, () => {}));
    const ignore = without(SUBJECTS, subjects);
    return build instanceof UnigenError ? undefined : compareBuilds(builds[0], build, { ignore }, memo, false).changes;
  });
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
    const memo = new Memo();
    const { changes: found, gaps } = compareBuilds(before, after, request, memo);
    const changes = request.isQuiet ? found : open.withCommits(withTrials(found, open.sides, [before, after], memo));
    const isUnread = before.staged && after.staged && !request.turnedOn?.includes('code');
    const unread = (isUnread && changedSources(before, after, memo).length) || undefined;
    const sides = {
      old: { ...describeBuild(before), ...describeRevision(request.sides[0]) },
      new: { ...describeBuild(after), ...describeRevision(request.sides[1]) },
    };
    const comparison = { ...comparisonOf(before.label, after.label, changes, gaps), ...(unread && { unread }), sides };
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
