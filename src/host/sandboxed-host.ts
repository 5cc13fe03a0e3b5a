// A staged host for untrusted trees. The disk shows only the tree and the named files, and takes only outputs.

import { UnigenError } from '../diagnostics/diagnostic';
import type { EntryKind } from './file-tree';
import { HostError, type Prober } from './host';
import { isWithin, lastName, parentPath } from './paths';
import type { RealHost } from './real-host';
import { type CommitPlan, StagedHost } from './staged-host';

export interface SandboxAccess {
  /** The tree, and the other files and folders that the user named. */
  readonly readable: readonly string[];
  /** Outputs that the user named, which may lie outside the build folder. */
  readonly writable: readonly string[];
}

export class SandboxedHost extends StagedHost {
  /** Unset while the constructor stages the build folder. */
  declare private outputs: ReadonlySet<string> | undefined;

  constructor(real: RealHost, prober: Prober, build: string, access: SandboxAccess) {
    super(real, prober, build);
    const roots = access.readable.flatMap((path) => this.realPath(path) ?? []);
    const outputs = access.writable.map((path) => {
      this.makeFolder(parentPath(path));
      return `${this.realPath(parentPath(path))}/${lastName(path)}`.replace('//', '/');
    });
    const named = [build, ...access.readable, ...access.writable.map(parentPath)];
    const onTheWay = new Set(named.flatMap((path) => this.tree.route(path)));
    // The build folder may be anyone's working folder, so of what it holds only the subfolders show.
    this.tree.isVisible = (path: string): boolean =>
      onTheWay.has(path) ||
      roots.some((root) => isWithin(path, root)) ||
      (isWithin(path, this.build) && this.isPlain(path) && real.entryKind(path) === 'folder');
    this.tree.refresh();
    this.outputs = new Set(outputs);
  }

  /** Only a folder that was configured before has files that a run may replace. */
  override commit(plan: CommitPlan = {}): string[] {
    const markers = plan.stamps?.length ? plan.stamps : plan.buildFile === undefined ? [] : [plan.buildFile];
    const configuredBefore = markers.some((name) => this.real.entryKind(`${this.build}/${name}`) === 'file');
    for (const { kind, path } of this.changes()) {
      const existing = this.real.entryKind(path);
      if (kind === 'folder' ? existing !== 'link' : !existing || configuredBefore || this.outputs?.has(path)) continue;
      this.close();
      throw new UnigenError({
        code: 'sandbox-write',
        message: `the sandbox does not let the tree change ${path}, which is not an output of an earlier run`,
        fix: 'use an empty build folder',
      });
    }
    return super.commit(plan);
  }

  override confine<T>(action: () => T): T {
    const { sandboxLimits, withinLimits } = require('./confine') as typeof import('./confine');
    return withinLimits(sandboxLimits(), action);
  }

  override read(path: string): string {
    // A device or a pipe in the tree leads outside it.
    if (this.kind(path) === 'other') throw new HostError('EACCES', path);
    return super.read(path);
  }

  protected override beforeChange(path: string, kind: EntryKind | undefined): void {
    if (!this.outputs || this.outputs.has(path)) return;
    if (kind === 'link' || !isWithin(path, this.build) || !this.isPlain(path)) throw new HostError('EACCES', path);
  }

  /** Names with a leading dot are where git, shells and editors look for code to run. */
  private isPlain(path: string): boolean {
    return !path.includes('/.', this.build.length - 1);
  }
}
