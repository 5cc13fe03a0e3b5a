// What the comparisons of one command have found out, and need not find out again.

import { cached } from '../collections';
import type { Build } from '../shipping/build';
import type { EarlierRuns } from '../shipping/scripts';
import { type TreeChanges, treeChanges } from './sides/tree-changes';

export class Memo {
  readonly scriptRuns: EarlierRuns = new Map();
  /** By the path of a script: the tables and keys of configdata.pm that it names. */
  readonly settingsNamed = new Map<string, readonly (readonly [string, string | undefined])[]>();
  private readonly changes = new Map<string, TreeChanges>();

  treeChanges(before: Build, after: Build): TreeChanges {
    const [was, is] = [before, after].map(({ staged, host, source }) => staged ?? { disk: host, source, inputs: [] });
    return cached(this.changes, `${was.source}\n${is.source}`, () => treeChanges(was, is));
  }
}
