// Opens the host for one configuration run.

import type { Reporter } from '../diagnostics/diagnostic';
import type { HostOs } from './conventions/conventions';
import { RealHost } from './files/real-host';
import { StagedHost } from './files/staged-host';
import { conventionsOf } from './platform/index';
import { type Recording, readRecording, recordingPath } from './processes/probe-file';
import { type ProbeCache, Probes } from './processes/probes';
import { SandboxedHost } from './sandbox/sandboxed-host';

export type { CommitPlan, StagedHost } from './files/staged-host';
export type { ProbeCache } from './processes/probes';

/** All paths are absolute. */
export interface HostOptions {
  /** It need not exist. */
  readonly build: string;
  readonly source?: string;
  readonly sandbox?: boolean;
  /** Whose conventions to follow; by default the machine's. */
  readonly hostOs?: HostOs;
  /** What sandboxed code may read besides `source`: the files and folders that the user named. */
  readonly readable?: readonly string[];
  /** The files outside `build` that a sandboxed run may write, such as the model. */
  readonly writable?: readonly string[];
  /** Files of the build folder that sandboxed code may not read, by their paths from there. */
  readonly hidden?: readonly string[];
  /** The recording to answer probes from. */
  readonly probes?: string;
  /** The recording to add this run's probes to. */
  readonly recordProbes?: string;
  /** One `new Map()` for all the cases of a batch makes each distinct probe run once. */
  readonly probeCache?: ProbeCache;
  /** Is told of probes that got no answer. */
  readonly report?: Reporter;
}

export function openHost(options: HostOptions): StagedHost {
  const { build, source, sandbox, readable = [], writable = [], hidden, report } = options;
  const real = new RealHost();
  const replay: Recording | undefined = options.probes === undefined ? undefined : readRecording(options.probes, real);
  const folders = new Map<string, string>();
  for (const [name, path] of Object.entries({ source, build })) {
    if (path !== undefined) folders.set(path, name).set(real.realPath(path) ?? path, name);
  }
  const record = options.recordProbes && recordingPath(options.recordProbes, real, source);
  const conventions = conventionsOf(options.hostOs);
  const probes = new Probes(real, { replay, record, cache: options.probeCache, sandbox, folders, report, conventions });
  const staging = { build, source, writable, report, conventions };
  if (!sandbox) return new StagedHost(real, probes, staging);
  return new SandboxedHost(real, probes, { ...staging, hidden, readable: source ? [source, ...readable] : readable });
}
