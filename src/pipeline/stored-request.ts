// The request that a build folder was made with, for `reconfigure` to repeat and for questions about that build.

import { posix } from 'node:path';
import { UnigenError } from '../diagnostics/diagnostic';
import { childPath, isWithin } from '../host/conventions/paths';
import type { Environment, Host } from '../host/host';
import { conventionsOf } from '../host/platform/index';
import { flagOf, withPaths } from '../types/output';
import {
  type BuildRecord,
  cannotReconfigure,
  outputsIn,
  RECORD_FILE,
  type RecordedRequest,
  readRecord,
} from './build-record';
import { type DataMap, stringsIn } from './configdata';
import { hasConfigureScript, isTree } from './stages';
import type { TreeRequest } from './tree';
import { configIn, configuresRequest, inferRecord } from './unrecorded-folder';

/** These say where things are just now, and not what is to be built. */
const NEVER_KEPT = ['PATH', 'PWD', 'TMPDIR'];

/** Notes which variables are asked for, since only those are kept. */
export class WatchedEnvironment extends Map<string, string> {
  private readonly asked = new Set<string>();

  override get(name: string): string | undefined {
    this.asked.add(name);
    return super.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  kept(): RecordedRequest['env'] {
    const names = [...this.asked].filter((name) => !NEVER_KEPT.includes(name)).sort();
    return Object.fromEntries(names.map((name) => [name, super.get(name) ?? null]));
  }
}

export const isReconfigure = (argument: string): boolean => /^reconf(?:igure)?$/.test(argument);

export function recordOf(host: Host, build: string): BuildRecord | undefined {
  return readRecord(host, build) ?? inferRecord(host, build);
}

function withKept(env: Environment, kept: RecordedRequest['env']): Environment {
  const merged = new Map(env);
  for (const [name, value] of Object.entries(kept)) {
    if (value === null) merged.delete(name);
    else merged.set(name, value);
  }
  return merged;
}

function requestOf(recorded: RecordedRequest, build: string, env: Environment): TreeRequest {
  const { source, args, sandbox, hostOs, probes, backend, perl, native } = recorded;
  const path = (name: string): string => posix.resolve(build, name);
  return {
    ...{ args, sandbox, hostOs, backend, perl, native, build },
    source: path(source),
    env: withKept(sandbox ? new Map() : env, recorded.env),
    probes: probes && path(probes),
    outputs: withPaths(outputsIn(recorded), path),
  };
}

/**
 * The request that would configure `build` as it is, or nothing if it is no build folder. `env` gives the variables
 * that the folder says nothing of. The result may name outputs, such as `model`.
 */
export function storedRequest(host: Host, folder: string, env: Environment = new Map()): TreeRequest | undefined {
  const build = host.realPath(folder) ?? folder;
  const recorded = recordOf(host, build)?.request;
  if (!recorded) return undefined;
  // Configure may have run here since, by itself.
  const config = configIn(host, build);
  if (!config?.has('perlargv')) return requestOf(recorded, build, env);
  const latest = configuresRequest(config, build);
  const perl = recorded.perl ?? perlOf(host, config, latest, build);
  return requestOf({ ...recorded, ...latest, perl, env: { ...recorded.env, ...latest.env } }, build, env);
}

/** The Perl that ran Configure is the build's, unless `PERL` named one. It may be gone since. */
function perlOf(host: Host, config: DataMap, last: RecordedRequest, build: string): string | undefined {
  const conventions = conventionsOf(last.hostOs);
  const [perl] = stringsIn(config.get('perl_cmd')).map(conventions.decode);
  if (perl === undefined || last.env.PERL) return undefined;
  return conventions.os !== host.conventions.os || host.kind(conventions.locate(build, perl)) === 'file'
    ? perl
    : undefined;
}

export interface Repetition {
  readonly request: TreeRequest;
  /** The arguments that the run comes to. Configure finds its own again, so the request may hold only `reconfigure`. */
  readonly args: readonly string[];
}

/** For `reconfigure`, the folder's last request. What is asked beside that word is added to it. */
export function repeatIfAsked(host: Host, asked: TreeRequest): Repetition {
  if (!asked.args.some(isReconfigure)) return { request: asked, args: asked.args };
  const build = host.realPath(asked.build) ?? asked.build;
  const recorded = recordOf(host, build)?.request;
  if (!recorded) {
    if (hasConfigureScript(host, asked.source)) return { request: asked, args: asked.args };
    throw cannotReconfigure(childPath(build, RECORD_FILE), 'is missing');
  }
  const sandbox = asked.sandbox || recorded.sandbox;
  // A request for the sandbox holds only the variables that the tree may see.
  const last = requestOf({ ...recorded, sandbox: recorded.sandbox && !asked.sandbox }, build, asked.env);
  const source = isTree(host, asked.source) ? asked.source : last.source;
  const request = {
    ...asked,
    source,
    sandbox,
    hostOs: asked.hostOs ?? last.hostOs,
    env: last.env,
    probes: asked.probes ?? last.probes,
    backend: asked.backend ?? last.backend,
    outputs: { ...last.outputs, ...withPaths(asked.outputs, String) },
    native: asked.native !== false && last.native !== false,
  };
  if (sandbox && isWithin(build, host.realPath(source) ?? source)) refuseOutputsFromTree(last, asked);
  if (hasConfigureScript(host, source)) return { request, args: last.args };
  const args = [...last.args, ...asked.args.filter((argument) => !isReconfigure(argument))];
  return { request: { ...request, args, perl: asked.perl ?? last.perl }, args };
}

/** A build folder within the tree may have come with it, record and all. */
function refuseOutputsFromTree({ build, outputs = {} }: TreeRequest, asked: TreeRequest): void {
  for (const [name, path] of Object.entries(outputs)) {
    if (typeof path !== 'string' || asked.outputs?.[name]) continue;
    if (isWithin(path, build) && !path.includes('/.', build.length)) continue;
    throw new UnigenError({
      code: 'sandbox-write',
      message: `the sandbox does not take the ${name}'s path, ${path}, from a build folder within the tree`,
      fix: `if that is the file you mean, name it again with --${flagOf(name)}`,
    });
  }
}
