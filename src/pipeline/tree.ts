// Runs the pipeline on a tree on disk: to look at the result, or to write it.

import { posix } from 'node:path';
import { timed } from '../diagnostics/stopwatch';
import { RealHost } from '../host/files/real-host';
import { type HostOptions, openHost, type StagedHost } from '../host/index';
import { conventionsOf } from '../host/platform/index';
import { CapturedStreams } from '../host/processes/streams';
import type { Configuration } from '../types/configuration';
import { type FinishedBuild, type Outputs, pathsIn } from '../types/output';
import type { Context, Request } from '../types/request';
import { BuildFolder } from './build-folder';
import { RECORD_FILE } from './build-record';
import { placeOutputs, refuseBadPaths, stageOutputs } from './outputs';
import { configureTree } from './stages';
import { isReconfigure, repeatIfAsked, WatchedEnvironment } from './stored-request';

export interface TreeRequest
  extends Request,
    Pick<HostOptions, 'sandbox' | 'hostOs' | 'probes' | 'recordProbes' | 'probeCache'> {
  /** Takes over files that unigen did not write, where the build needs their names. */
  readonly force?: boolean;
}

export type TreeContext = Omit<Context, 'host'>;

export interface Generated {
  readonly configuration: Configuration;
  /** The files whose content changed, by their real paths. */
  readonly changed: readonly string[];
}

/** `args` are those that the run comes to, if it repeats an earlier one. */
export function hostFor(
  request: TreeRequest,
  { report }: Pick<Context, 'report'>,
  args: readonly string[] = request.args,
): StagedHost {
  const { source, build, sandbox, probes, recordProbes, probeCache, hostOs } = request;
  const { locate } = conventionsOf(hostOs);
  const named = [
    ...args.flatMap((argument) => /^--config=(.+)$/s.exec(argument)?.[1] ?? []),
    request.env.get('OPENSSL_LOCAL_CONFIG_DIR') ?? [],
    request.args.some(isReconfigure) ? 'configdata.pm' : [],
  ].flat();
  const readable = named.filter((path) => path !== '').map((path) => posix.resolve(locate(build, path)));
  const writable = pathsIn(request.outputs);
  // It may hold variables of an earlier run's environment.
  const hidden = [RECORD_FILE];
  return openHost({
    source,
    build,
    sandbox,
    hostOs,
    readable,
    writable,
    hidden,
    probes,
    recordProbes,
    probeCache,
    report,
  });
}

/** Writes nothing, and drops what the tree's code prints. */
export function inspectTree(asked: TreeRequest, context: Omit<TreeContext, 'streams'>): Configuration {
  const { request, args } = repeatIfAsked(new RealHost(), asked);
  const host = hostFor(request, context, args);
  const found = host.confine(() => configureTree(request, { ...context, host, streams: new CapturedStreams() }));
  const { rules } = found;
  return { ...found, rules: rules && (() => host.confine(rules)) };
}

/** Nothing if the arguments configure nothing, as `LIST` does. */
export function finishedBuild(
  { settings, graph, buildFile, rules }: Configuration,
  request: Request,
  context: Context & { readonly host: StagedHost },
): FinishedBuild | undefined {
  return settings && rules && buildFile !== undefined
    ? { ...context, request, settings, graph, buildFile, rules }
    : undefined;
}

/** What the tree's code prints is held back until its files are really there. */
export function generateBuild(asked: TreeRequest, context: TreeContext, outputs: Outputs = {}): Generated {
  const { request: repeated, args } = repeatIfAsked(new RealHost(), asked);
  const request = { ...repeated, env: new WatchedEnvironment(repeated.env) };
  const host = hostFor(request, context, args);
  const streams = new CapturedStreams();
  refuseBadPaths(host, request, outputs);
  host.lock();
  try {
    const placed = placeOutputs(host, request, outputs);
    const folder = new BuildFolder(host, request, args, placed, context.report);
    const configuration = host.confine(() => {
      const running = { ...context, host, streams: host.metered(streams), folder };
      const configured = configureTree(request, running);
      const finished = finishedBuild(configured, request, running);
      if (finished) timed('emitting', () => stageOutputs(finished, placed));
      return configured;
    });
    const changed = timed('writing', () => folder.commit(configuration));
    context.streams.output(streams.stdout);
    return { configuration, changed };
  } finally {
    host.close();
    if (streams.stderr !== '') context.streams.error(streams.stderr);
  }
}
