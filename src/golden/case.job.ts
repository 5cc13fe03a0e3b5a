// One golden case: checked against its stored result, or given a new one.

import type { Job } from '../batch/job';
import { type Diagnostic, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import type { Change } from '../diff/change';
import { unifiedPatch } from '../diff/patch';
import { RealHost } from '../host/files/real-host';
import type { ProbeCache } from '../host/index';
import { digestsOf, type Files } from './portable';
import { isOurLimit, REFUSAL_FILE } from './refusal';
import { type CaseRequest, configuresResult, ourResult, type Result } from './results';
import type { Kind } from './store';
import { changesBetween } from './summary';

export interface CaseInput {
  readonly name: string;
  readonly kind: Kind;
  readonly request: CaseRequest;
  readonly stored?: Files;
  /** The process's PATH, which finds Perl, and the compilers when probes are not replayed. */
  readonly path: string;
  /** `explain` asks the real Configure why digests differ. */
  readonly task: 'check' | 'update' | 'explain';
}

export interface Verdict {
  /** Missing if the case passes. */
  readonly cause?: string;
  readonly patch?: string;
  /** What the patch means. */
  readonly changes?: readonly Change[];
  /** What the user should know of a case that passes. */
  readonly note?: string;
  /** What to store in place of the old result. */
  readonly update?: Files;
}

const probeCache: ProbeCache = new Map();

function differingNames(expected: Files, actual: Files): string[] {
  return [...new Set([...expected.keys(), ...actual.keys()])].filter((name) => expected.get(name) !== actual.get(name));
}

function requestOf({ request, path }: CaseInput, probes: 'replay' | 'record'): CaseRequest {
  if (probes === 'replay' && request.probes !== undefined) return request;
  const env = request.sandbox ? request.env : new Map([['PATH', path], ...request.env]);
  return { ...request, env, probeCache, probes: undefined, recordProbes: request.probes };
}

function difference(
  input: CaseInput,
  from: string,
  expected: Files,
  actual: Files,
): Pick<Verdict, 'patch' | 'changes'> {
  const patches = differingNames(expected, actual).map((name) => {
    const lines = (files: Files): string[] => files.get(name)?.replace(/\n$/, '').split('\n') ?? [];
    return unifiedPatch(`${from}/${name}`, lines(expected), `unigen/${name}`, lines(actual));
  });
  const changes = patches.length === 0 ? [] : changesBetween(expected, actual, requestOf(input, 'replay'));
  return { patch: patches.join(''), changes: changes.length === 0 ? undefined : changes };
}

function storable(kind: Kind, { files, refusal, cause }: Result): Files {
  if (refusal === undefined) return kind === 'digests' ? digestsOf(files) : files;
  if (kind === 'files') return new Map([[REFUSAL_FILE, `${refusal}\n`]]);
  return new Map(cause === undefined ? [] : [[REFUSAL_FILE, cause]]);
}

/** Digests that were stored without the cause of their refusal are no files at all. */
function isRefusal(kind: Kind, stored: Files): boolean {
  return stored.has(REFUSAL_FILE) || (kind === 'digests' && stored.size === 0);
}

function judge(input: CaseInput, stored: Files, ours: Result): Verdict {
  const { kind } = input;
  const actual = storable(kind, ours);
  const names = differingNames(stored, actual);
  if (names.length === 0) return {};
  if (ours.cause === undefined) {
    if (isRefusal(kind, stored)) return { cause: 'unigen accepts a case that is to be refused' };
    const cause = `${names.join(', ')} ${names.length === 1 ? 'differs' : 'differ'}`;
    return kind === 'files' ? { cause, ...difference(input, 'expected', stored, actual) } : { cause };
  }
  if (!isRefusal(kind, stored)) return { cause: `unigen refuses the case: ${ours.refusal}` };
  if (stored.size === 0 && !isOurLimit(ours.cause))
    return { note: 'a refusal without its cause, which --update stores' };
  const cause = `the case is refused, but for another cause than the stored one: ${ours.refusal}`;
  return kind === 'files' ? { cause, ...difference(input, 'expected', stored, actual) } : { cause };
}

function run(input: CaseInput, probes: 'replay' | 'record', report: Reporter): Result {
  const result = ourResult(requestOf(input, probes), report);
  // If this error were stored as the case's refusal, the case would pass from then on without a look at the tree.
  if (input.kind === 'files' && result.cause !== undefined && isOurLimit(result.cause))
    throw new UnigenError({ code: 'not-compared', message: `unigen cannot run the case: ${result.refusal}` });
  return result;
}

/** A recording that still answers everything is kept, so that an update on another host changes nothing. */
function updatedFiles(input: CaseInput, report: Reporter): Files {
  const { probes } = input.request;
  if (probes !== undefined && new RealHost().kind(probes) !== undefined) {
    const said: Diagnostic[] = [];
    const replayed = run(input, 'replay', (diagnostic) => said.push(diagnostic));
    if (!said.some(({ code }) => code === 'unanswered-probe')) return storable('files', replayed);
  }
  return storable('files', run(input, 'record', report));
}

function update(input: CaseInput, report: Reporter): Verdict {
  const { kind, request, path, stored } = input;
  const ifNew = (files: Files): Files | undefined =>
    stored && differingNames(stored, files).length === 0 ? undefined : files;
  if (kind === 'files') return { update: ifNew(updatedFiles(input, report)) };
  const theirs = request.sandbox ? undefined : configuresResult(request, path);
  if (!theirs) {
    const perl = request.hostOs === 'windows' ? 'perl for Windows' : 'perl';
    const obstacle = request.sandbox ? 'the sandbox starts no program' : `there is no ${perl} on PATH`;
    throw new UnigenError({ code: 'no-reference', message: `digests come from the real Configure, and ${obstacle}` });
  }
  const ours = run(input, 'record', report);
  const digests = digestsOf(theirs.files);
  const { cause } = judge(input, digests, ours);
  if (cause === undefined) return { update: ifNew(storable(kind, ours)) };
  return { cause, ...difference(input, 'Configure', theirs.files, ours.files), update: ifNew(digests) };
}

function explain(input: CaseInput, stored: Files, ours: Result, verdict: Verdict): Verdict {
  const theirs = configuresResult(input.request, input.path);
  if (!theirs) return { cause: `${verdict.cause}; with perl on PATH, the difference would be shown` };
  if (theirs.refusal !== undefined && isRefusal('digests', stored)) return verdict;
  if (differingNames(stored, digestsOf(theirs.files)).length === 0) {
    return ours.refusal === undefined
      ? { ...verdict, ...difference(input, 'Configure', theirs.files, ours.files) }
      : verdict;
  }
  const doubt = 'the real Configure does not give the stored result here either: the tree or the host is another';
  return { cause: `${verdict.cause}; ${doubt}`, ...difference(input, 'Configure', theirs.files, ours.files) };
}

export const job: Job<CaseInput, Verdict> = {
  name: 'golden/case',
  run(input, { report }): Verdict {
    const { stored, task } = input;
    if (task === 'update') return update(input, report);
    if (!stored) return { cause: 'no result is stored; run with --update' };
    const ours = run(input, 'replay', report);
    const verdict = judge(input, stored, ours);
    return task === 'explain' && verdict.cause !== undefined ? explain(input, stored, ours, verdict) : verdict;
  },
};
