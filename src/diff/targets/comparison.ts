// Compares one target of two trees, for `diff --all-targets`.

import { wordsOf } from '../../actions/words';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { ProbeCache } from '../../host/index';
import { isAbsence } from '../../pipeline/absent-files';
import { hostFor, inspectTree, type TreeRequest } from '../../pipeline/tree';
import type { Build } from '../../shipping/build';
import { itemsOf } from '../../types/resolved-target';
import { withOrigins } from '../blame/index';
import { type Change, changeOf, type Gap } from '../change';
import { compareBuilds } from '../compare';
import { Filter, type Selection } from '../filter';
import { Memo } from '../memo';
import { buildOfTree } from '../sides/build';
import type { ScannedTree, TreeChanges } from '../sides/tree-changes';
import { listChanges } from '../subjects/facts';

/** A cheaper form of both trees. */
export interface Slice {
  /** The build.info files that are taken for empty. */
  readonly emptied: readonly string[];
  /** Without, the changes have no origins. */
  readonly trace: boolean;
}

export interface TargetInput {
  readonly target: string;
  /** Old and new. Their arguments hold no target. */
  readonly requests: readonly TreeRequest[];
  readonly selection: Selection;
  readonly slice?: Slice;
}

export interface TargetResult {
  /** Missing if nothing could be compared. */
  readonly changes?: readonly Change[];
  readonly gaps?: readonly Gap[];
  readonly buildFile?: string;
  /** Why neither side can be configured. The changes are then those of the target's table only. */
  readonly refusal?: string;
}

export interface Pilot {
  readonly target: string;
  readonly result: TargetResult;
  readonly trees: readonly ScannedTree[];
  readonly treeChanges: TreeChanges;
}

/** The same warnings would come for every target. */
const report = (): void => undefined;

/** Gives the reason, if the tree refuses the work. */
export function refusalOf<Result extends object>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnigenError) || isAbsence(error)) throw error;
    // Configure frames some refusals in asterisks.
    return error.message.replace(/(?:\s|\*{2,})+/g, ' ').trim();
  }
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

  compare(input: TargetInput): TargetResult {
    return this.resultOf(input, this.builds(input));
  }

  /** Gives nothing unless both sides can be configured. */
  pilot(input: TargetInput): Pilot | undefined {
    const builds = this.builds(input);
    const [before, after] = builds;
    if (typeof before === 'string' || typeof after === 'string') return undefined;
    const trees = [before, after].flatMap(({ staged }) => staged ?? []);
    const treeChanges = this.memo.treeChanges(before, after);
    return { target: input.target, result: this.resultOf(input, builds), trees, treeChanges };
  }

  /** The requests, with the probes that have been asked already. */
  warm(requests: readonly TreeRequest[]): TreeRequest[] {
    return requests.map((request) => ({ ...request, probeCache: this.probeCache }));
  }

  private requestsOf({ target, requests }: TargetInput): TreeRequest[] {
    return this.warm(requests).map((request) => ({ ...request, args: [target, ...request.args] }));
  }

  private builds(input: TargetInput): (Build | string)[] {
    return this.requestsOf(input).map((request) =>
      refusalOf(() =>
        buildOfTree(input.target, { ...request, trace: input.slice?.trace }, report, input.slice?.emptied),
      ),
    );
  }

  private resultOf(input: TargetInput, [before, after]: readonly (Build | string)[]): TargetResult {
    if (typeof before !== 'string' && typeof after !== 'string')
      return { ...compareBuilds(before, after, input.selection, this.memo), buildFile: after.file };
    const filter = new Filter(input.selection);
    const selected = (changes: readonly Change[]): Change[] =>
      changes.flatMap((change) => filter.narrow(change, () => []));
    if (typeof before === 'string' && typeof after === 'string') {
      const changes = refusalOf(() => tableChanges(this.requestsOf(input)));
      return { refusal: after, changes: typeof changes === 'string' ? undefined : selected(changes) };
    }
    const outcome = (build: Build | string): string[] => [
      typeof build === 'string' ? `refused: ${build}` : 'configured',
    ];
    return { changes: selected(changeOf('outcome', undefined, outcome(before), outcome(after))) };
  }
}
