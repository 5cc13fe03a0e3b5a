// We own only what we wrote: holds the changes of a run against the build folder's record, and renews the record.

import { posix } from 'node:path';
import { type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { childPath, isWithin, parentPath } from '../host/conventions/paths';
import { type Change, isInPlace, type Replacement } from '../host/files/change';
import { isDraft } from '../host/files/commit';
import type { RealHost } from '../host/files/real-host';
import { OUR_HEADER } from '../project/rules/receipts';
import { pathsIn } from '../types/output';
import {
  type BuildRecord,
  type Fingerprint,
  fingerprintOf,
  matches,
  outputsIn,
  RECORD_FILE,
  recordText,
} from './build-record';
import { recordOf } from './stored-request';
import { inferRecord } from './unrecorded-folder';

/** All paths are real. */
export interface Claim {
  readonly build: string;
  readonly buildFiles: readonly string[];
  /** The files that may replace only what an earlier run wrote. In the sandbox, that holds for every file. */
  readonly guarded: readonly string[];
  /** The outputs that the user named. */
  readonly named: readonly string[];
  readonly sandbox: boolean;
  readonly isForced: boolean;
  readonly record: Omit<BuildRecord, 'outputs'>;
  /** Whether the run found a file on the disk. */
  readonly hasSeen: (path: string) => boolean;
  readonly report: Reporter;
}

const OWN_FOLDER = '.unigen/';
/** Build tools append to a build file, so it is known by how it starts. */
const BUILD_FILE_OPENING = 256;
/** A Makefile has these written again by whichever Perl it names, behind the record's back. */
const REWRITTEN_BY_CONFIGURE =
  /^(?:configdata\.pm|include\/openssl\/configuration\.h|(?:[Mm]akefile|descrip\.mms)(?:\.in)?)$/;

/** A fresh configuration mends a damaged record. */
export function recordIfSound(disk: RealHost, build: string): BuildRecord | undefined {
  for (const read of [recordOf, inferRecord]) {
    try {
      return read(disk, build);
    } catch (error) {
      if (!(error instanceof UnigenError)) throw error;
    }
  }
  return undefined;
}

/** The changes that may be made, after those that renew the record. Call it with the folder locked. */
export function claimChanges(changes: readonly Change[], claim: Claim, disk: RealHost): Change[] {
  return new Ownership(claim, disk).review(changes);
}

class Ownership {
  private readonly earlier: BuildRecord | undefined;
  private readonly recorded: ReadonlyMap<string, Fingerprint>;

  constructor(
    private readonly claim: Claim,
    private readonly disk: RealHost,
  ) {
    this.earlier = recordIfSound(disk, claim.build);
    this.recorded = new Map(Object.entries(this.earlier?.outputs ?? {}));
  }

  review(staged: readonly Change[]): Change[] {
    const { build, buildFiles, record } = this.claim;
    const recordPath = childPath(build, RECORD_FILE);
    if (!this.earlier && !this.disk.entryKind(recordPath)) this.refuseIfInUse(parentPath(recordPath));
    const changes = staged.filter((change) => change.path !== recordPath && this.isAllowed(change));
    const outputs = new Map<string, Fingerprint>();
    for (const change of changes) {
      if (change.kind !== 'file' || !isWithin(change.path, build)) continue;
      const length = buildFiles.includes(change.path) ? BUILD_FILE_OPENING : undefined;
      outputs.set(this.nameOf(change.path), fingerprintOf(change.content, length));
    }
    const touched = new Set(staged.map(({ path }) => path));
    for (const [name, fingerprint] of this.recorded) {
      const path = childPath(build, name);
      if (touched.has(path) || !this.isRemovable(path)) continue;
      // The tree's code may write a file only when it finds none.
      if (this.claim.hasSeen(path) && !this.isUnigens(name, fingerprint)) outputs.set(name, fingerprint);
      else changes.push({ kind: 'removal', path });
    }
    const sorted = Object.fromEntries([...outputs].sort(([a], [b]) => (a < b ? -1 : 1)));
    // The record goes first, so that a killed run leaves no file of ours unrecorded.
    return [
      { kind: 'folder', path: parentPath(recordPath) },
      { kind: 'file', path: recordPath, content: recordText({ ...record, outputs: sorted }) },
      ...changes,
    ];
  }

  /** `distclean` removes our own folder whole, so it must start empty. A killed run may have left drafts there. */
  private refuseIfInUse(path: string): void {
    const kind = this.disk.entryKind(path);
    if (kind === 'folder') for (const name of this.disk.list(path)) this.refuseIfInUse(childPath(path, name));
    else if (kind !== undefined && !isDraft(path) && !this.claim.isForced) {
      throw new UnigenError({
        code: 'foreign-file',
        message: `${path} is not known to be unigen's, which keeps ${OWN_FOLDER} for itself`,
        fix: 'move it away, or name another build folder with -o',
      });
    }
  }

  private nameOf(path: string): string {
    return posix.relative(this.claim.build, path);
  }

  private isUnigens(name: string, { length }: Fingerprint): boolean {
    const named = ['build.ninja', 'compile_commands.json', ...pathsIn(this.earlier && outputsIn(this.earlier.request))];
    return length !== undefined || name.startsWith(OWN_FOLDER) || named.includes(name);
  }

  /** Whether the file is still as an earlier run left it. */
  private isOurs(path: string): boolean {
    const name = this.nameOf(path);
    if (name.startsWith(OWN_FOLDER)) return true;
    const fingerprint = this.recorded.get(name);
    if (this.disk.entryKind(path) !== 'file' || !fingerprint) return false;
    return matches(fingerprint, () => this.disk.read(path));
  }

  private isRemovable(path: string): boolean {
    const name = this.nameOf(path);
    const isHidden = /(?:^|\/)\./.test(name) && !name.startsWith(OWN_FOLDER);
    const isReal = this.disk.entryKind(path) === 'file' && this.disk.realPath(path) === path;
    return isReal && !(isHidden && this.claim.sandbox) && this.isOurs(path);
  }

  private isAllowed(change: Change): boolean {
    if ('content' in change) this.refuseIfUsers(change);
    if (change.kind !== 'removal' || this.isOurs(change.path)) return true;
    this.claim.report({
      severity: 'warning',
      code: 'removal-left-out',
      message: `the tree's code removes ${change.path}, which unigen did not write; the file stays`,
      fix: 'if it should go, remove it yourself',
    });
    return false;
  }

  private refuseIfUsers(change: Replacement): void {
    const { disk } = this;
    const { guarded, named, sandbox } = this.claim;
    const { path } = change;
    const isGuarded = guarded.includes(path);
    if (!(isGuarded || (sandbox && !named.includes(path)))) return;
    const kind = disk.entryKind(path);
    if (kind === undefined || kind === 'folder' || isInPlace(change, disk) || this.isOurs(path)) return;
    const name = this.nameOf(path);
    if (
      kind === 'file' &&
      (isGuarded || this.claim.buildFiles.includes(path)) &&
      disk.read(path).startsWith(OUR_HEADER)
    )
      return;
    if (kind === 'file' && !isGuarded && this.recorded.has(name) && REWRITTEN_BY_CONFIGURE.test(name)) return;
    throw new UnigenError(
      sandbox
        ? {
            code: 'sandbox-write',
            message: `the sandbox does not let the tree change ${path}, which is not an output of an earlier run`,
            fix: 'name an empty build folder with -o; --force does not hold in the sandbox',
          }
        : {
            code: 'foreign-build-file',
            message: `${path} was not written by unigen, and would be replaced`,
            fix: 'name another build folder with -o, or give --force to replace the file',
          },
    );
  }
}
