// Resolves many targets from one reading of the tables, as far as that gives what a run for each alone would.

import { UnigenError } from '../diagnostics/diagnostic';
import type { Interpreter } from '../perl/interpreter';
import type { TargetResolver } from '../types/configuration';
import type { ResolvedTarget } from '../types/resolved-target';
import type { Table, Tables } from '../types/table';
import { describeResolution, Inheritance, type Resolution } from './inheritance';
import { WatchedHash } from './watch';

class NeedsOwnRun {}

export class SharedRun implements TargetResolver {
  /** Table code was cut short or has changed something, so that this run can serve no other target. */
  isSpent = false;
  private readonly inheritance: Inheritance;
  private avoided: Set<string> = new Set();
  private latest: Table | undefined;

  /**
   * `perl` has read the tables and the options, and no target. `accept` may turn a result down. `guard` runs a
   * resolution, and tells whether table code has left the tree's resolver as it was.
   */
  constructor(
    private readonly perl: Interpreter,
    private readonly tables: Tables,
    private readonly accept: (target: ResolvedTarget) => boolean,
    private readonly guard = (resolve: () => void): boolean => {
      resolve();
      return true;
    },
  ) {
    this.inheritance = new Inheritance(perl, {
      find: (name) => (this.avoided.has(name) ? undefined : tables.get(name)),
      onMissingParent: () => {
        throw new NeedsOwnRun();
      },
    });
  }

  resolve(name: string, avoided: Set<string>): ResolvedTarget | undefined {
    const table = this.tables.get(name);
    if (!table || avoided.has(name)) return undefined;
    this.avoided = avoided;
    this.latest = table;
    const watchers = ['config', 'disabled'].map((hash) => this.watch(hash));
    let resolution: Resolution | undefined;
    try {
      let isSound = false;
      const died = this.perl.attempt(() => {
        isSound = this.guard(() => {
          resolution = this.inheritance.resolve(table);
        });
      });
      for (const watcher of watchers) watcher.settle();
      if (died || !isSound || this.inheritance.hasEditedParent) this.spend();
    } catch (error) {
      if (error instanceof UnigenError) this.isSpent = true;
      else if (!(error instanceof NeedsOwnRun)) throw error;
      return undefined;
    } finally {
      for (const watcher of watchers) watcher.release();
    }
    const target = resolution && describeResolution(resolution);
    // A template has no run of its own that could differ.
    return target && (table.isTemplate || this.accept(target)) ? target : undefined;
  }

  private watch(name: string): WatchedHash<void> {
    return new WatchedHash<void>(this.perl.glob(`main::${name}`).hash, {
      touching: (key) => {
        if (name === 'config' && key === 'target') this.spend();
      },
      changed: () => this.spend(),
    });
  }

  private spend(): never {
    this.isSpent = true;
    const culprit = this.inheritance.innermost() ?? this.latest;
    if (culprit) this.avoided.add(culprit.name);
    throw new NeedsOwnRun();
  }
}
