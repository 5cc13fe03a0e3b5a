// Checks or updates a golden folder.

import type { Outcome } from '../batch/job';
import { type Shard, takeShard } from '../batch/shard';
import { recordOf } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { RealHost } from '../host/files/real-host';
import type { Environment } from '../host/host';
import { escapePattern, patternSource } from '../shell/patterns';
import type { CaseInput, Verdict } from './case.job';
import { type GoldenCase, readSuites, reasonToSkip, type Suite } from './cases';

export interface GoldenOptions {
  readonly folder: string;
  readonly env: Environment;
  readonly update?: boolean;
  /** A case that would be skipped fails. */
  readonly strict?: boolean;
  /** Part of a case's name, in which `*` and `?` are wildcards. */
  readonly filter?: string;
  readonly shard?: Shard;
  readonly sandbox?: boolean;
  readonly native?: boolean;
  /** Asks the real Configure about every mismatch of digests, and not only the first few. */
  readonly verbose?: boolean;
}

const STATUSES = ['passed', 'failed', 'skipped', 'updated', 'removed'] as const;

export interface CaseReport extends Pick<Verdict, 'cause' | 'patch' | 'changes'> {
  readonly name: string;
  readonly status: (typeof STATUSES)[number];
}

export interface GoldenReport extends Readonly<Record<CaseReport['status'], number>> {
  readonly cases: readonly CaseReport[];
}

/** Runs the job of case.job.ts, and calls `onOutcome` as each case ends. */
export type CaseRunner = (
  inputs: readonly CaseInput[],
  onOutcome: (outcome: Outcome<Verdict>, input: CaseInput) => void,
) => Promise<unknown>;

/** Each costs a run of the real Configure. */
const MISMATCHES_EXPLAINED = 3;

function orphansOf({ prefix, cases, store }: Suite, wanted: RegExp, update: boolean): CaseReport[] {
  return (['files', 'digests'] as const).flatMap((kind) => {
    const owned = new Set(cases.filter((each) => each.kind === kind).map(({ name }) => name));
    const orphans = store.names(kind).filter((name) => !owned.has(name) && wanted.test(prefix + name));
    return orphans.map((name): CaseReport => {
      if (!update)
        return { name: prefix + name, status: 'failed', cause: `no case has these ${kind}; run with --update` };
      store.remove(kind, name);
      store.save();
      return { name: prefix + name, status: 'removed' };
    });
  });
}

function inputOf({ prefix, store }: Suite, each: GoldenCase, options: GoldenOptions): CaseInput {
  const { kind, tree, args, env, probes, backend, hostOs, within } = each;
  const { sandbox, native } = options;
  return {
    name: prefix + each.name,
    kind,
    request: {
      source: new RealHost().realPath(tree) ?? tree,
      args,
      env,
      probes,
      backend,
      hostOs,
      within,
      sandbox,
      native,
    },
    stored: store.get(kind, each.name),
    path: options.env.get('PATH') ?? '',
    task: options.update ? 'update' : 'check',
  };
}

function reportOf(name: string, outcome: Outcome<Verdict>): CaseReport {
  const telling = outcome.diagnostics.filter(
    ({ severity, code }) => severity === 'error' || code === 'unanswered-probe',
  );
  const said = telling.map(({ message }) => message);
  if (!outcome.ok) return { name, status: 'failed', cause: said.join('; ') };
  const { cause, patch, changes, note, update } = outcome.result;
  // An unanswered probe fails a case by itself: the result would hold only by luck.
  const causes = [cause ?? [], said].flat();
  if (causes.length === 0) return { name, status: update ? 'updated' : 'passed', cause: note };
  return { name, status: 'failed', cause: causes.join('; '), patch: patch || undefined, changes };
}

export async function runGolden(options: GoldenOptions, runCases: CaseRunner): Promise<GoldenReport> {
  const host = new RealHost();
  // Only `*` and `?` are wildcards in a filter.
  const wanted = new RegExp(patternSource((options.filter ?? '').replace(/[^*?]+/g, escapePattern)));
  const suites = readSuites(host, options.folder, options.env);
  const selected = suites.flatMap((suite) =>
    suite.cases.filter(({ name }) => wanted.test(suite.prefix + name)).map((each) => ({ suite, each })),
  );
  const orphans = suites.flatMap((suite) => orphansOf(suite, wanted, options.update ?? false));
  if (selected.length + orphans.length === 0) {
    const message = `no case has '${options.filter ?? ''}' in its name`;
    throw new UnigenError({ code: 'no-cases', message, fix: 'change --filter' });
  }

  const reports = new Map<string, CaseReport | undefined>();
  const runnable = new Map<CaseInput, { suite: Suite; each: GoldenCase }>();
  for (const { suite, each } of takeShard(selected, options.shard)) {
    const input = inputOf(suite, each, options);
    // That a result is missing can be told without the tree.
    const cause = input.stored || options.update ? reasonToSkip(host, each) : undefined;
    const status = options.strict ? 'failed' : 'skipped';
    reports.set(input.name, cause === undefined ? undefined : { name: input.name, status, cause });
    if (cause === undefined) runnable.set(input, { suite, each });
  }
  // Stored as each case ends, so that a long update can be interrupted.
  const settle = (outcome: Outcome<Verdict>, input: CaseInput): void => {
    reports.set(input.name, reportOf(input.name, outcome));
    const owner = runnable.get(input);
    if (!owner || !outcome.ok || !outcome.result.update) return;
    owner.suite.store.set(input.kind, owner.each.name, outcome.result.update);
    owner.suite.store.save();
  };
  await runCases([...runnable.keys()], settle);

  const isMismatch = ({ name, kind, stored, task }: CaseInput): boolean =>
    task === 'check' && kind === 'digests' && stored !== undefined && reports.get(name)?.status === 'failed';
  const mismatches = options.sandbox ? [] : [...runnable.keys()].filter(isMismatch);
  const explained = mismatches.slice(0, options.verbose ? undefined : MISMATCHES_EXPLAINED);
  await runCases(
    explained.map((input) => ({ ...input, task: 'explain' })),
    (outcome, input) => (outcome.ok && outcome.result.cause !== undefined ? settle(outcome, input) : undefined),
  );

  const cases = [...[...reports.values()].flatMap((report) => report ?? []), ...orphans];
  return { ...recordOf(STATUSES, (status) => cases.filter((each) => each.status === status).length), cases };
}
