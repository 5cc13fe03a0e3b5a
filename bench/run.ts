// The `bench` command's work. All that it builds lies in a temporary folder.

import { realpathSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { type Reporter, UnigenError } from '../src/diagnostics/diagnostic';
import { noteProgress } from '../src/diagnostics/progress';
import { TIMED_STAGES } from '../src/diagnostics/stopwatch';
import { nativePath } from '../src/host/files/native';
import { RealHost } from '../src/host/files/real-host';
import { makeScratchFolder, removeScratchFolder } from '../src/host/files/scratch-folder';
import { userPath } from '../src/host/platform/index';
import { inspectTree, type TreeRequest } from '../src/pipeline/tree';
import { toBytes, toText } from '../src/text/bytes';
import { toTextData } from '../src/text/text-data';
import { raceConfigure } from './against-perl';
import { changesSince, REPORT_VERSION, readBaseline } from './baseline';
import { GENERATED_TARGET, largeTree, writeTree } from './large-tree';
import { hottestFunctions, profile } from './profile';
import type { Report } from './report';
import { coldRun, timeEachStage } from './stages';
import { rounded } from './statistics';
import { raceBuilds } from './whole-build';

const SAMPLE = { scale: 0.25, seed: 1 };
const HOT_FUNCTIONS = 15;

export interface BenchOptions {
  /** Whether to measure the bundled sample in place of the request's tree. */
  readonly sample: boolean;
  readonly runs: number;
  readonly againstPerl?: boolean;
  /** How many whole builds to time on each side, and with how many jobs. */
  readonly builds?: number;
  readonly jobs?: number;
  readonly install?: boolean;
  /** Absolute paths. */
  readonly profile?: string;
  readonly baseline?: string;
  /** The commands, in ordinary text, that start unigen and a worker. */
  readonly self: readonly string[];
  readonly workerCommand: readonly string[];
}

export async function runBench(asked: TreeRequest, options: BenchOptions, report: Reporter): Promise<Report> {
  const folder = makeScratchFolder('benchmark');
  const scratch = String(nativePath(folder));
  try {
    if (!options.sample) return await measure(asked, scratch, options, report);
    const tree = join(scratch, 'sample');
    writeTree(tree, largeTree(SAMPLE.scale, SAMPLE.seed));
    const request = {
      ...asked,
      source: userPath('/', toBytes(tree)),
      args: asked.args.length > 0 ? asked.args : [GENERATED_TARGET],
    };
    return await measure(request, scratch, options, report);
  } finally {
    removeScratchFolder(folder);
  }
}

async function measure(
  request: TreeRequest,
  scratch: string,
  options: BenchOptions,
  report: Reporter,
): Promise<Report> {
  const baseline = options.baseline === undefined ? undefined : readBaseline(new RealHost(), options.baseline);
  let builds = 0;
  const freshRequest = (): TreeRequest => ({
    ...request,
    build: userPath('/', toBytes(join(scratch, `build${builds++}`))),
  });
  const subject = { freshRequest, workerCommand: options.workerCommand };

  // The profile is of this process's first run, which is as cold as a user's.
  const check = () => inspectTree(freshRequest(), { report });
  const { result: configuration, taken } = options.profile === undefined ? { result: check() } : await profile(check);
  if (taken && options.profile) writeFileSync(nativePath(options.profile), JSON.stringify(taken));
  const hasConfigure = configuration.kind === 'openssl';
  if ((options.againstPerl || options.builds) && !hasConfigure) {
    const message = `--${options.builds ? 'builds' : 'against-perl'} needs a tree with a Configure script`;
    throw new UnigenError({ code: 'no-configure', message, fix: 'name an OpenSSL tree with --source' });
  }

  const trial = {
    tree: realpathSync(nativePath(request.source)),
    build: join(scratch, 'race'),
    args: request.args.map(toText),
    env: toTextData(request.env) as NodeJS.ProcessEnv,
  };
  noteProgress('timing');
  const againstPerl = options.againstPerl ? raceConfigure(options.self, trial, options.runs) : undefined;
  const jobs = options.jobs ?? availableParallelism();
  const wholeBuild = options.builds
    ? raceBuilds(options.self, trial, { builds: options.builds, jobs, installs: options.install ?? false })
    : undefined;
  noteProgress('timing each stage');
  const cold = await coldRun(subject);
  const coldMs = TIMED_STAGES.reduce((sum, stage) => sum + cold[stage], 0);
  const benchmarks = await timeEachStage(subject, hasConfigure, options.runs);
  return {
    version: REPORT_VERSION,
    tree: options.sample ? 'the bundled sample' : request.source,
    target: configuration.target?.name,
    runtime: process.versions.bun ? `Bun ${process.versions.bun}` : `Node ${process.versions.node}`,
    benchmarks,
    coldRun: {
      totalMs: rounded(coldMs),
      shares: Object.fromEntries(TIMED_STAGES.map((stage) => [stage, rounded(cold[stage] / coldMs)])),
    },
    hottest: taken && hottestFunctions(taken, HOT_FUNCTIONS),
    againstPerl,
    wholeBuild,
    changes: baseline && changesSince(baseline, benchmarks),
  };
}
