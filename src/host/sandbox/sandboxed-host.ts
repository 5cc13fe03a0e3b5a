// A staged host for untrusted trees. The disk shows only the tree and the named files, and takes only outputs.

import { UnigenError } from '../../diagnostics/diagnostic';
import { HostError } from '../../diagnostics/errno';
import { childPath, isWithin, parentPath } from '../conventions/paths';
import { MEBIBYTE } from '../files/descriptors';
import type { EntryKind } from '../files/file-tree';
import type { RealHost } from '../files/real-host';
import { type CommitPlan, StagedHost, type StagingOptions } from '../files/staged-host';
import type { FileWriter, Prober } from '../host';
import type { Streams } from '../processes/streams';
import { type Limits, overLimit, sandboxLimits } from './limits';

export interface SandboxOptions extends StagingOptions {
  /** The tree, and the other files and folders that the user named. */
  readonly readable: readonly string[];
  /** By their paths from the build folder. */
  readonly hidden?: readonly string[];
}

export class SandboxedHost extends StagedHost {
  /** The one hidden folder that is unigen's own. */
  private readonly notes: string = childPath(this.build, '.unigen');
  private readonly limits: Limits = sandboxLimits();
  private bytesWritten = 0;

  constructor(real: RealHost, prober: Prober, options: SandboxOptions) {
    super(real, prober, options);
    const { build, readable, writable = [] } = options;
    const hidden = options.hidden?.map((name) => childPath(this.build, name)) ?? [];
    const roots = readable.flatMap((path) => this.realPath(path) ?? []);
    const named = [build, ...readable, ...writable.map(parentPath)];
    const onTheWay = new Set(named.flatMap((path) => this.tree.route(path).map((entry) => entry.path)));
    // The build folder may be anyone's working folder, so of what it holds only the subfolders show.
    this.tree.isVisible = (path: string): boolean =>
      !hidden.includes(path) &&
      (onTheWay.has(path) ||
        isWithin(path, this.notes) ||
        roots.some((root) => isWithin(path, root)) ||
        (isWithin(path, this.build) && this.isPlain(path) && real.entryKind(path) === 'folder'));
    this.tree.refresh();
  }

  /** The tree cannot see a symlink in the build folder, so it may have made a folder of that name. */
  override commit(plan: CommitPlan = {}): string[] {
    const linked = this.outputs().find(({ kind, path }) => kind === 'folder' && this.real.entryKind(path) === 'link');
    if (!linked) return super.commit(plan);
    this.close();
    throw new UnigenError({
      code: 'sandbox-write',
      message: `the sandbox does not let the tree change ${linked.path}, which is a symlink`,
      fix: 'name an empty build folder with -o',
    });
  }

  override confine<T>(action: () => T): T {
    const { withinLimits } = require('./confine') as typeof import('./confine');
    return withinLimits(this.limits, action);
  }

  override metered(streams: Streams): Streams {
    return {
      input: () => streams.input(),
      output: (bytes) => streams.output(this.counted(bytes)),
      error: (bytes) => streams.error(this.counted(bytes)),
    };
  }

  override openWriter(path: string, keep: boolean): FileWriter {
    const writer = super.openWriter(path, keep);
    let size = 0;
    return {
      ...writer,
      append: (bytes) => {
        writer.append(this.counted(bytes));
        size += bytes.length;
      },
      replace: (content) => {
        this.bytesWritten -= size;
        writer.replace(this.counted(content));
        size = content.length;
      },
    };
  }

  /** Sets no special bits, and none that the user's umask withholds. The user can always remove the file afterwards. */
  override setMode(path: string, mode: number): void {
    const owners = this.kind(path) === 'folder' ? 0o700 : 0o600;
    super.setMode(path, (mode & 0o777 & ~this.real.modeMask()) | owners);
  }

  /** Only the build folder takes outputs. For a trusted tree, the folders that its symlinks lead to do as well. */
  protected override outputFolders(): string[] {
    return [this.build];
  }

  override read(path: string): string {
    // A device or a pipe in the tree leads outside it.
    if (this.kind(path) === 'other') throw new HostError('EACCES', path);
    return super.read(path);
  }

  protected override beforeChange(path: string, kind: EntryKind | undefined): void {
    // The constructor is still staging the folders that the user named.
    if (!this.tree.isVisible) return;
    // A folder elsewhere is never committed.
    if (kind === 'folder' && !isWithin(path, this.build)) return;
    if (this.namedOutputs.includes(path)) return;
    if (kind === 'link' || !isWithin(path, this.build) || !this.isPlain(path)) throw new HostError('EACCES', path);
  }

  /**
   * Counts what is written against the memory limit. The runtime keeps one copy of a string that is written many times,
   * so the size of the process would not show it.
   */
  private counted(bytes: string): string {
    this.bytesWritten += bytes.length;
    const { mebibytes } = this.limits;
    if (this.bytesWritten > mebibytes * MEBIBYTE) throw overLimit('memory', `wrote more than ${mebibytes} MiB`);
    return bytes;
  }

  /** Names with a leading dot are where git, shells and editors look for code to run. */
  private isPlain(path: string): boolean {
    return !path.includes('/.', isWithin(path, this.notes) ? this.notes.length : this.build.length - 1);
  }
}
