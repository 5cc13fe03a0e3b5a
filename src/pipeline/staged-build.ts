// The files of one build: read from a folder on disk, or from a run that writes nothing.

import { posix } from 'node:path';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { childPath } from '../host/conventions/paths';
import type { Host } from '../host/host';
import type { StagedHost } from '../host/index';
import { CapturedStreams } from '../host/processes/streams';
import type { Configuration } from '../types/configuration';
import { FILLED_FOLDER } from '../types/filling';
import { presentContent, watchSubmodules } from './absent-files';
import { configureTree } from './stages';
import { hostFor, type TreeRequest } from './tree';

export const CONFIGDATA = 'configdata.pm';

export interface StagedRequest extends TreeRequest {
  /** The words that start unigen, if the run is to give what an earlier `generate` gave. */
  readonly self?: readonly string[];
  /** The submodules that a checkout lacks, by their paths from `source`, each with its commit. */
  readonly submodules?: Readonly<Record<string, string>>;
}

export interface StagedBuild {
  readonly configuration: Configuration;
  readonly buildFile: string;
  /** Sees what the run wrote. */
  readonly host: StagedHost;
  /** Sees the same tree, and nothing of the run. */
  readonly disk: Host;
  /** By their paths from the build folder. */
  readonly files: ReadonlyMap<string, string>;
  /** The absolute paths of all that the run read from disk. */
  readonly inputs: readonly string[];
  /** Why a real run might have seen more, also in what `host` was asked since. `changed` are the paths under comparison. */
  doubt(changed: readonly string[]): string | undefined;
}

/** A build folder that is never made. From here the way to the sources is the same wherever the tree lies. */
export function folderWithin(source: string): string {
  return childPath(source, '.unigen-staged/build');
}

/** `emptied` are files of the tree that the run takes for empty. */
export function stageRun(
  request: StagedRequest,
  told: Reporter,
  emptied: readonly string[] = [],
): Pick<StagedBuild, 'configuration' | 'host' | 'doubt'> {
  let doubt: string | undefined;
  const report: Reporter = (diagnostic) => {
    if (diagnostic.code === 'unanswered-probe' && request.probes !== undefined) doubt ??= diagnostic.message;
    told(diagnostic);
  };
  const host = hostFor(request, { report });
  const read = host.read.bind(host);
  const empty = new Set(emptied.map((file) => host.realPath(childPath(request.source, file))));
  host.read = (path: string): string =>
    empty.size > 0 && empty.has(host.realPath(path) ?? '') ? '' : presentContent(path, read(path));
  const missed = watchSubmodules(host, request.source, Object.keys(request.submodules ?? {}));
  try {
    const context = { host, report, streams: new CapturedStreams(), self: request.self };
    const configuration = host.confine(() => configureTree(request, context));
    return { configuration, host, doubt: (changed) => missed(changed)?.message ?? doubt };
  } catch (error) {
    const problem = missed([]);
    if (!problem || !(error instanceof UnigenError)) throw error;
    throw new UnigenError({ ...problem, notes: [{ message: error.diagnostics[0].message }] });
  }
}

export function stageBuild(request: StagedRequest, report: Reporter): StagedBuild {
  const { configuration, host, doubt } = stageRun(request, report);
  const { buildFile } = configuration;
  if (buildFile === undefined) {
    const message = 'with these arguments, Configure writes no build file';
    throw new UnigenError({ code: 'nothing-configured', message, fix: 'name a target and its options only' });
  }
  const written = new Set(host.stagedFiles());
  const inputs = [...host.filesRead].filter((path) => !written.has(path));
  const files = new Map(Array.from(written, (path) => [posix.relative(host.build, path), host.read(path)]));
  return { configuration, buildFile, host, disk: hostFor(request, { report }), files, inputs, doubt };
}

/** Leaves out the working files that only lead to others, and what was meant for another system's null device. */
export function isResult(name: string): boolean {
  return name.startsWith(`${FILLED_FOLDER}/`) || !/^\.unigen\/|^[^/]+\.in$|^(?:NL:|NUL)$/.test(name);
}

/** The files at or below `name`, by their paths from `folder`. */
export function filesFrom(host: Host, folder: string, name: string): string[] {
  const path = childPath(folder, name);
  if (host.kind(path) === 'file') return [name];
  const isFolder = host.kind(path) === 'folder' && host.readLink(path) === undefined;
  return isFolder ? host.list(path).flatMap((inner) => filesFrom(host, folder, `${name}/${inner}`)) : [];
}
