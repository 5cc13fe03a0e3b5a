// The build folder that a `generate` writes to: what the run has read, what earlier runs left, and the commit.

import { posix } from 'node:path';
import type { Reporter } from '../diagnostics/diagnostic';
import { NINJA_FILE } from '../emit/ninja/write';
import { familyOf } from '../emit/outputs';
import { childPath, isWithin, parentPath } from '../host/conventions/paths';
import { isInFuture } from '../host/files/dating';
import { RealHost } from '../host/files/real-host';
import type { StagedHost } from '../host/index';
import { platform } from '../host/platform/index';
import type { Configuration } from '../types/configuration';
import type { LastingFolder, ProductKinds } from '../types/request';
import { type BuildRecord, RECORD_FILE, type RecordedRequest } from './build-record';
import { warnOfFutureInputs, watchByContent } from './future-inputs';
import { claimChanges, recordIfSound } from './ownership';
import type { WatchedEnvironment } from './stored-request';
import type { TreeRequest } from './tree';
import { CONFIGDATA } from './unrecorded-folder';

/** What the kernel shows as files has no time that says anything. */
const NO_REAL_FILE = /^\/(?:proc|sys|dev)\//;
const ENVIRONMENT_LOOK_UP = /\$ENV\s*\{\s*["']?(\w+)/g;

export class BuildFolder implements LastingFolder {
  readonly flags: readonly string[];
  private readonly disk = new RealHost();
  private readonly build: string;
  private readonly source: string;
  private products: BuildRecord['products'] = {};

  /** `args` are those that the run comes to, if it repeats an earlier one. */
  constructor(
    private readonly host: StagedHost,
    private readonly request: TreeRequest & { readonly env: WatchedEnvironment },
    private readonly args: readonly string[],
    private readonly report: Reporter,
  ) {
    const { sandbox, probes, source } = request;
    const { os } = host.conventions;
    this.build = host.build;
    this.source = host.realPath(source) ?? source;
    this.flags = [
      sandbox ? '--sandbox' : [],
      probes ? `--probes=${platform.showPaths(this.nameOf(probes))}` : [],
      os === platform.conventions.os ? [] : `--host-os=${os}`,
    ].flat();
  }

  inputs(made: Iterable<string>): string[] {
    const outputs = new Set(Array.from(made, (name) => posix.resolve(this.build, name)));
    return this.inputPaths(outputs).map((path) => this.nameOf(path));
  }

  aside<T>(check: () => T): T {
    const logs = [this.host.filesRead, this.host.foldersListed].map((log) => ({ log, size: log.size }));
    try {
      return check();
    } finally {
      for (const { log, size } of logs) for (const path of [...log].slice(size)) log.delete(path);
    }
  }

  isDatedInFuture(name: string): boolean {
    return isInFuture(this.disk.status(posix.resolve(this.build, name))?.modifiedMs ?? 0);
  }

  leftovers(products: ProductKinds): ProductKinds {
    const earlier = Object.entries(recordIfSound(this.disk, this.build)?.products ?? {});
    const isLeft = (name: string): boolean => {
      const path = childPath(this.build, name);
      const isReal = this.disk.realPath(parentPath(path)) === parentPath(path);
      return !products.has(name) && isReal && ['file', 'link'].includes(this.disk.entryKind(path) ?? '');
    };
    // Among the sources, a file that was once generated may since be written by hand.
    const left = earlier.filter(([name, kind]) => isLeft(name) && (kind === 'built' || this.build !== this.source));
    this.products = Object.fromEntries([...products, ...left].sort(([a], [b]) => (a < b ? -1 : 1)));
    return new Map(left);
  }

  /** Gives the real paths of the files whose content changed, the record aside. */
  commit({ kind, settings, buildFile: named }: Configuration): string[] {
    const { host, request, build, report } = this;
    const staged = host.stagedFiles();
    // A script of which nothing was understood has still configured the tree if it wrote a Makefile.
    const name = named ?? staged.find((path) => /\/[Mm]akefile$/.test(path));
    if (name === undefined) return [];
    const [buildFile, ninjaFile] = [name, NINJA_FILE].map((file) => posix.resolve(build, file));
    const buildFiles = [...new Set([buildFile, ...(request.backend === 'ninja' ? [ninjaFile] : [])])];

    const inputs = this.inputPaths(new Set());
    // OpenSSL's Makefile watches this script, which Configure does not read.
    const watched = kind === 'openssl' ? [...inputs, childPath(this.source, 'config')] : inputs;
    const future = watched.filter((path) => this.isDatedInFuture(path));
    if (future.length > 0) {
      warnOfFutureInputs(future, report);
      const isForMake = buildFile !== ninjaFile && staged.includes(buildFile);
      if (isForMake && settings && familyOf(settings) === 'unix') watchByContent(host, buildFile, this.source, future);
    }

    if (kind === 'openssl' && request.backend !== 'ninja') this.warnOfCodePage();
    if (kind === 'project') this.noteEnvironmentUsedBy(inputs);
    const claim = {
      build,
      buildFiles,
      guarded: request.force ? [] : buildFiles.filter((file) => kind === 'project' || file === ninjaFile),
      named: host.namedOutputs,
      sandbox: request.sandbox ?? false,
      record: {
        request: this.recordedRequest(),
        inputs: inputs.map((path) => this.nameOf(path)),
        products: this.products,
      },
      hasSeen: (path: string) => host.hasSeen(path),
      report,
    };
    const changed = host.commit({
      buildFiles,
      stamp: childPath(build, CONFIGDATA),
      inputs: watched,
      appendedTo: kind === 'openssl' ? buildFile : undefined,
      review: (changes, disk) => claimChanges(changes, claim, disk),
    });
    return changed.filter((path) => path !== childPath(build, RECORD_FILE));
  }

  private warnOfCodePage(): void {
    const written = [posix.relative(this.build, this.source), this.request.perl ?? '', ...this.args];
    const word = written.find((each) => !this.host.conventions.canEncode(each));
    if (word === undefined) return;
    this.report({
      severity: 'warning',
      code: 'code-page',
      message: `'${word}' is written in UTF-8, since unigen cannot write it in Windows' code page, and nmake may misread it`,
      fix: 'choose a name in ASCII',
    });
  }

  /** The tree and the build folder can move together. Anything else is named by its absolute path. */
  private nameOf(path: string): string {
    return isWithin(path, this.source) || isWithin(path, this.build) ? posix.relative(this.build, path) || '.' : path;
  }

  /** A folder's listing is watched by its time, which says nothing if the build writes there. */
  private inputPaths(made: ReadonlySet<string>): string[] {
    const { host, build, request } = this;
    const outputs = new Set([...made, ...host.stagedFiles(), childPath(build, CONFIGDATA)]);
    const written = new Set([build, ...Array.from(outputs, parentPath)]);
    const files = [...host.filesRead, ...(request.probes ? [request.probes] : [])].filter((path) => !outputs.has(path));
    const folders = [...host.foldersListed].filter((path) => !written.has(path));
    const isOwn = (path: string): boolean => isWithin(path, childPath(build, '.unigen'));
    return [...files, ...folders].filter((path) => !NO_REAL_FILE.test(path) && !isOwn(path)).sort();
  }

  private noteEnvironmentUsedBy(inputs: readonly string[]): void {
    for (const path of inputs) {
      if (this.disk.kind(path) !== 'file') continue;
      for (const [, name] of this.disk.read(path).matchAll(ENVIRONMENT_LOOK_UP)) this.request.env.get(name);
    }
  }

  private recordedRequest(): RecordedRequest {
    const { env, sandbox, probes, backend, compileCommands, model, perl, native } = this.request;
    const { os } = this.host.conventions;
    return {
      source: this.nameOf(this.source),
      args: this.args,
      env: env.kept(),
      sandbox: sandbox || undefined,
      hostOs: os === 'unix' && platform.isPosix ? undefined : os,
      probes: probes && this.nameOf(probes),
      backend,
      compileCommands: compileCommands || undefined,
      model: model && this.nameOf(this.host.namedOutputs[0]),
      perl,
      native: native === false ? false : undefined,
    };
  }
}
