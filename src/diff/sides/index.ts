// Finds out what the two sides of a comparison are, and checks out those that are revisions.

import { posix } from 'node:path';
import { cached } from '../../collections';
import { type Diagnostic, type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import { isWithin, parentPath } from '../../host/conventions/paths';
import { RealHost } from '../../host/files/real-host';
import { makeScratchFolder, removeScratchFolder } from '../../host/files/scratch-folder';
import type { Environment } from '../../host/host';
import { openHost } from '../../host/index';
import { userPath } from '../../host/platform/index';
import type { StagedRequest } from '../../pipeline/staged-build';
import { storedRequest } from '../../pipeline/stored-request';
import type { TreeRequest } from '../../pipeline/tree';
import type { Change } from '../change';
import type { Selection } from '../filter';
import { isSourceTree, stagedRequest, unigenOf, withAbsolutePaths } from './build';
import { withCommits } from './commits';
import { findRepository, type Repository } from './repository';
import { type CheckedOut, checkOut } from './revision';

/** With none of `path`, `revision` and `target`, the side is the common source tree. */
export interface SideRequest {
  /** A source tree, a build folder or a build file, as the user spelled it. */
  readonly path?: string;
  readonly revision?: string;
  readonly target?: string;
  /** Patch files to apply to a copy of the tree, in order. */
  readonly patches?: readonly string[];
  /** Added to the common arguments. */
  readonly args: readonly string[];
}

export interface DiffRequest extends Selection {
  readonly sides: readonly [SideRequest, SideRequest];
  /** What both sides share. Its `build` is the current folder. */
  readonly common: TreeRequest;
  /** For git, which is the user's tool and so sees the environment even under a sandbox. */
  readonly env: Environment;
  /** Keeps the text around the lines that are named. */
  readonly excerpts?: boolean;
  /** Nobody will read the lines behind the changes, so no further run is spent on them. */
  readonly isQuiet?: boolean;
}

/** A side that is on disk. Without `request`, it is no source tree. */
export interface OpenSide {
  readonly label: string;
  readonly path: string;
  readonly request?: StagedRequest;
  /** Set if `path` is in a checkout or a patched copy, which is gone by the time that the user reads of it. */
  readonly revision?: string;
}

/** An argument that is surely no target. */
const OPTION = /^(?:[-+/]|(?:no|enable|disable)-|\w+=)/;

export class OpenSides {
  readonly sides: readonly OpenSide[];
  private readonly host = new RealHost();
  private readonly scratch: string[] = [];
  private readonly repositories = new Map<string, Repository>();

  /** `fetch` lets a partial clone fetch the files that it lacks. */
  constructor(
    private readonly request: DiffRequest,
    private readonly fetch: boolean,
  ) {
    try {
      this.sides = request.sides.map((side) => this.open(side));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    for (const folder of this.scratch.splice(0)) removeScratchFolder(folder);
  }

  /** Names the commits behind each change of code, if the old side is a revision. */
  withCommits(changes: readonly Change[]): readonly Change[] {
    const { sides, common } = this.request;
    const [{ revision: from, path }, { revision: to }] = sides;
    if (from === undefined || sides[1].path !== path || !changes.some(({ verdict }) => verdict)) return changes;
    const repository = this.repositoryOf(path === undefined ? common.source : userPath(common.build, path));
    return withCommits(this.host, repository, from, to, changes);
  }

  private open({ path: given, revision, target, patches = [], args }: SideRequest): OpenSide {
    const { host } = this;
    const { common, sides } = this.request;
    const named = given === undefined ? common.source : userPath(common.build, given);
    const { source: unpatched, submodules } =
      revision === undefined ? { source: named, submodules: undefined } : this.checkOut(named, revision);
    const path = patches.length === 0 ? unpatched : this.patched(unpatched, patches);
    const isAgainstRevision = sides.some((side) => side.revision !== undefined);
    if (isAgainstRevision && revision === undefined && given === undefined) this.needWorkTree(named);
    const tree = isAgainstRevision
      ? 'work tree'
      : isWithin(unpatched, common.build)
        ? posix.relative(common.build, unpatched) || '.'
        : unpatched;
    const label = [given ?? revision ?? target ?? tree, ...patches.map((file) => `+ ${file}`), ...args].join(' ');
    if (given !== undefined && !isSourceTree(host, path)) return { label: given, path };
    const all = [...(target === undefined ? [] : [target]), ...common.args, ...args];
    const request = { ...common, source: path, args: all, submodules };
    const isUnspecified = target === undefined && common.args.length === 0 && args.every((word) => OPTION.test(word));
    return {
      label,
      path,
      revision: patches.length === 0 ? revision : 'patched',
      request: stagedRequest(host, this.likeOtherSide(request, isUnspecified)),
    };
  }

  /** A tree that is compared with a build names the same unigen. If `isUnspecified`, it takes that build's arguments too. */
  private likeOtherSide(request: StagedRequest, isUnspecified: boolean): StagedRequest {
    const { host } = this;
    const paths = this.request.sides.flatMap(({ path }) => (path === undefined ? [] : userPath(request.build, path)));
    const other = paths.find((path) => !isSourceTree(host, path));
    if (other === undefined) return request;
    const folder = host.realPath(host.kind(other) === 'folder' ? other : parentPath(other)) ?? other;
    const { sandbox } = request;
    const disk = sandbox ? openHost({ build: folder, source: folder, sandbox }) : host;
    const self = unigenOf(disk, folder);
    const stored = isUnspecified ? storedRequest(disk, folder, request.env) : undefined;
    if (!stored) return { ...request, self };
    const { args, env } = withAbsolutePaths(stored);
    if (sandbox && (args.some((word) => word.startsWith('--config=')) || env.get('OPENSSL_LOCAL_CONFIG_DIR'))) {
      const message = 'the sandbox does not take the names of table files from a build folder';
      throw new UnigenError({ code: 'sandbox-read', message, fix: "give Configure's arguments yourself" });
    }
    const probes = request.probes ?? (sandbox ? undefined : stored.probes);
    return {
      ...request,
      args: [...args, ...request.args],
      env,
      probes,
      self,
      perl: stored.perl,
      hostOs: request.hostOs ?? stored.hostOs,
    };
  }

  private repositoryOf(source: string): Repository {
    const { common, env } = this.request;
    return cached(this.repositories, source, () => findRepository(this.host, source, common.build, env));
  }

  private checkOut(source: string, revision: string): CheckedOut {
    const repository = this.repositoryOf(source);
    const scratch = makeScratchFolder('revision');
    this.scratch.push(scratch);
    const options = { sandbox: this.request.common.sandbox, fetch: this.fetch };
    return checkOut(this.host, repository, revision, scratch, options);
  }

  private patched(source: string, patches: readonly string[]): string {
    const { host } = this;
    if (!isSourceTree(host, source))
      throw new UnigenError({
        code: 'no-tree',
        message: `${source} is no source tree to patch`,
        fix: 'name one with --source',
      });
    const { patchedCopy } = require('./patched') as typeof import('./patched');
    const scratch = makeScratchFolder('revision');
    this.scratch.push(scratch);
    return patchedCopy(
      host,
      source,
      scratch,
      patches.map((name) => ({ name, path: userPath(this.request.common.build, name) })),
    );
  }

  private needWorkTree(source: string): void {
    if (isSourceTree(this.host, source) || this.repositoryOf(source).workTree !== undefined) return;
    const message = 'this repository is bare, so it has no work tree to compare with';
    throw new UnigenError({ code: 'usage', message, fix: 'name a second revision' });
  }
}

/** Says which side a diagnostic is about, and names a checkout's files as git does. */
function aboutSide({ label, revision, path }: OpenSide, diagnostic: Diagnostic): Diagnostic {
  const named = <Item extends Pick<Diagnostic, 'place' | 'message'>>(item: Item): Item => {
    const { place, message } = item;
    if (revision === undefined) return item;
    const file = place && isWithin(place.file, path) ? `${revision}:${posix.relative(path, place.file)}` : place?.file;
    const text = message.replaceAll(`${path}/`, () => `${revision}:`).replaceAll(path, () => revision);
    return { ...item, message: text, place: place && { ...place, file } };
  };
  const { notes = [], ...rest } = named(diagnostic);
  const side = diagnostic.severity === 'error' ? [{ message: `while configuring ${label}` }] : [];
  return { ...rest, notes: [...notes.map(named), ...side] };
}

/** A side's own tree is at fault, and not the command line or the repository. */
export class UnconfigurableSide extends UnigenError {}

/** Runs `work` on a side that is a source tree. Its warnings and errors then say which side that is. */
export function onSide<Result>(side: OpenSide, report: Reporter, work: (report: Reporter) => Result): Result {
  try {
    return work((diagnostic) => report(aboutSide(side, diagnostic)));
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    throw new UnconfigurableSide(error.diagnostics.map((diagnostic) => aboutSide(side, diagnostic)));
  }
}
