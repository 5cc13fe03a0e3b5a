// Makes a request for the pipeline from the flags that all commands on a tree share.

import { posix } from 'node:path';
import type { HostOs } from '../host/conventions/conventions';
import { conventionsOf, userPath } from '../host/platform/index';
import type { TreeRequest } from '../pipeline/tree';
import { processEnvironment } from './invocation';

interface TreeFlags {
  readonly source: string;
  readonly sandbox?: boolean;
  readonly 'host-os'?: HostOs;
  readonly probes?: string;
  readonly 'record-probes'?: string;
  readonly 'no-native'?: boolean;
}

/** The build folder is the current one. Sandboxed code sees none of the environment. */
export function treeRequest(flags: TreeFlags, args: readonly string[], cwd: string): TreeRequest {
  const path = (name: string | undefined): string | undefined => (name === undefined ? name : userPath(cwd, name));
  return {
    source: userPath(cwd, flags.source),
    build: cwd,
    args,
    env: flags.sandbox ? new Map() : processEnvironment(),
    native: !flags['no-native'],
    sandbox: flags.sandbox,
    hostOs: flags['host-os'],
    probes: path(flags.probes),
    recordProbes: path(flags['record-probes']),
  };
}

/** A build runs elsewhere, so a path to its Perl is made absolute. */
export function perlNamed(name: string, cwd: string, hostOs: HostOs | undefined): string {
  const { hasFolder, locate, spell } = conventionsOf(hostOs);
  return hasFolder(name) ? spell(posix.resolve(locate(cwd, name))) : name;
}
