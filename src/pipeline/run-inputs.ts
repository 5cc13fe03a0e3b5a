// What a run has depended on, and so what a build file has to watch in order to regenerate itself.

import { posix } from 'node:path';
import { childPath, isWithin, parentPath } from '../host/conventions/paths';
import type { StagedHost } from '../host/index';
import type { PathFact } from '../types/request';
import { hasConfigureScript } from './stages';
import type { TreeRequest } from './tree';
import { CONFIGDATA } from './unrecorded-folder';

/** What the kernel shows as files has no time that says anything. */
const NO_REAL_FILE = /^\/(?:proc|sys|dev)\//;

/** Its methods take the names of what the build makes, which is never an input, and give real paths. */
export class RunInputs {
  constructor(
    private readonly host: StagedHost,
    private readonly request: TreeRequest,
  ) {}

  aside<T>(check: () => T): T {
    const { filesRead, foldersListed, pathsTested, linksFollowed } = this.host;
    const logs = [filesRead, foldersListed, pathsTested, linksFollowed].map((log) => ({ log, size: log.size }));
    try {
      return check();
    } finally {
      for (const { log, size } of logs) for (const path of [...log].slice(size)) log.delete(path);
    }
  }

  /** Those that are watched by their times. A folder's says nothing if the build writes there. */
  paths(made: Iterable<string> = []): string[] {
    const { host, request } = this;
    const { isInput, isWrittenTo } = this.apartFrom(made);
    const folders = [...host.foldersListed].filter((path) => !isWrittenTo(path));
    // A glob tests each name that it finds. OpenSSL globs its public headers, and editing one must not reconfigure.
    const globbed = hasConfigureScript(host, request.source) ? host.foldersListed : new Set(folders);
    const tested = [...host.pathsTested].filter((path) => !globbed.has(parentPath(path)) && host.kind(path) === 'file');
    const files = new Set([...host.filesRead, ...tested, ...(request.probes ? [request.probes] : [])]);
    return [...files, ...folders].filter(isInput).sort();
  }

  facts(made: Iterable<string>): PathFact[] {
    const { host, request } = this;
    if (host.pathsTested.size + host.linksFollowed.size === 0) return [];
    const { isInput, isWrittenTo } = this.apartFrom(made);
    // The build files know these two by their real paths.
    const ways = new Set([request.source, request.build].flatMap((path) => host.linksOn(path)));
    const tops = [request.source, request.build].map((path) => host.realPath(path) ?? path);
    const isListed = (folder: string): boolean => host.foldersListed.has(folder) && !isWrittenTo(folder);
    const paths = [...new Set([...host.pathsTested, ...host.linksFollowed])].filter((path) => !ways.has(path));
    return paths
      .filter((path) => isInput(path) && !host.isStaged(path))
      .sort()
      .flatMap((name): PathFact | [] => {
        const target = host.realPath(name);
        if (target === undefined) return isListed(parentPath(name)) ? [] : { name, kind: 'missing' };
        if (host.linksFollowed.has(name)) return { name, kind: 'link', target };
        const isGiven = isWrittenTo(name) || tops.some((top) => isWithin(top, name));
        return host.kind(name) === 'folder' && !isGiven ? { name, kind: 'folder' } : [];
      });
  }

  private apartFrom(made: Iterable<string>): Record<'isInput' | 'isWrittenTo', (path: string) => boolean> {
    const { build } = this.host;
    const products = Array.from(made, (name) => posix.resolve(build, name));
    const outputs = new Set([...products, ...this.host.stagedFiles(), childPath(build, CONFIGDATA)]);
    const written = new Set([build, ...Array.from(outputs, parentPath)]);
    const own = childPath(build, '.unigen');
    return {
      isInput: (path) => !outputs.has(path) && !NO_REAL_FILE.test(path) && !isWithin(path, own),
      isWrittenTo: (path) => written.has(path),
    };
  }
}
