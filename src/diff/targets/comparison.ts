// Compares one target of two trees, for `diff --all-targets`.

import { wordsOf } from '../../actions/words';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { ProbeCache } from '../../host/index';
import { isAbsence } from '../../pipeline/absent-files';
import { hostFor, inspectTree, type TreeRequest } from '../../pipeline/tree';
import { itemsOf } from '../../types/resolved-target';
import { withOrigins } from '../blame/index';
import { type Change, CONFIGURED, changeOf, type Gap } from '../change';
import { compareBuilds } from '../compare';
import { Filter, type Selection } from '../filter';
import { Memo } from '../memo';
import { buildOfTree } from '../sides/build';
import { describeBuild } from '../sides/description';
import { listChanges } from '../subjects/facts';

export interface TargetInput {
  readonly target: string;
  /** Old and new. Their arguments hold no target. */
  readonly requests: readonly TreeRequest[];
  readonly selection: Selection;
}

export interface TargetResult {
  /** Missing if nothing could be compared. */
  readonly changes?: readonly Change[];
  readonly gaps?: readonly Gap[];
  /** Why neither side can be configured. The changes are then those of the target's table only. */
  readonly refusal?: string;
  /** Of the old and the new tree, if both were configured. */
  readonly versions?: readonly (string | undefined)[];
}

/** No host can build a target that is refused for one of these, so there is nothing to miss. */
const FAULTS_OF_THE_TREE = new Set(['missing-source', 'unknown-scheme', 'no-template', 'missing-template']);

/** The same warnings would come for every target. */
const report = (): void => undefined;

/** Gives the error, if the tree refuses the work. */
export function orRefusal<Result>(work: () => Result): Result | UnigenError {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnigenError) || isAbsence(error)) throw error;
    return error;
  }
}

/** Configure frames some refusals in asterisks. */
function causeOf({ message }: UnigenError): string {
  return message.replace(/(?:\s|\*{2,})+/g, ' ').trim();
}

function tableChanges(requests: readonly TreeRequest[]): Change[] {
  const [before, after] = requests.map((request) => {
    const configuration = inspectTree({ ...request, stopAfter: 'target', trace: true }, { report });
    const inputs = [...new Set([...configuration.tables.values()].map(({ place }) => place.file))];
    const values = [...(configuration.target?.values ?? [])];
    const settings = new Map(
      values.map(([key, value]) => [`target.${key}`, itemsOf(value).flatMap((text) => wordsOf(text))]),
    );
    const host = hostFor(request, { report });
    return { ...request, host, disk: host, configuration, inputs, settings };
  });
  return withOrigins(listChanges('setting', before.settings, after.settings), { runs: { old: before, new: after } });
}

/** Keeps what one target's runs have found out for the next. It serves one pair of trees. */
export class TargetComparer {
  private readonly probeCache: ProbeCache = new Map();
  private readonly memo = new Memo();

  compare({ target, requests: given, selection }: TargetInput): TargetResult {
    const requests = this.warm(given).map((request) => ({ ...request, args: [target, ...request.args] }));
    const builds = requests.map((request) => orRefusal(() => buildOfTree(target, request, report)));
    const [before, after] = builds;
    if (!(before instanceof UnigenError || after instanceof UnigenError))
      return {
        ...compareBuilds(before, after, selection, this.memo),
        versions: [before, after].map((build) => describeBuild(build).version),
      };
    const filter = new Filter(selection);
    const selected = (changes: readonly Change[]): Change[] =>
      changes.flatMap((change) => filter.narrow(change, () => []));
    if (before instanceof UnigenError && after instanceof UnigenError) {
      const changes = orRefusal(() => selected(tableChanges(requests)));
      const isDead = [before, after].every(({ diagnostics }) => FAULTS_OF_THE_TREE.has(diagnostics[0].code));
      return {
        refusal: causeOf(after),
        changes: changes instanceof UnigenError ? undefined : changes,
        gaps: isDead ? [] : filter.gapsAsked([{ subject: 'outcome', cause: 'neither side can be configured here' }]),
      };
    }
    const [was, is] = builds.map((build) => [build instanceof UnigenError ? `refused: ${causeOf(build)}` : CONFIGURED]);
    const side = before instanceof UnigenError ? 'old' : 'new';
    return {
      changes: selected(changeOf('outcome', undefined, was, is)),
      // A target that could not be built had nothing to lose.
      gaps:
        side === 'old' && filter.asksNothingButLosses()
          ? []
          : filter.gapsAsked([{ subject: 'outcome', side, cause: 'it cannot be configured' }]),
    };
  }

  /** The requests, with the probes that have been asked already. */
  warm(requests: readonly TreeRequest[]): TreeRequest[] {
    return requests.map((request) => ({ ...request, probeCache: this.probeCache }));
  }
}
