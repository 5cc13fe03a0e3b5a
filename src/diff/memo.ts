// What the comparisons of one command have found out, and need not find out again.

import { cached } from '../collections';
import type { TopLevels } from '../shipping/abi/source-reader';
import type { Build } from '../shipping/build';
import type { EarlierRuns } from '../shipping/scripts';
import { type ChangedFile, treeChanges } from './sides/tree-changes';

export class Memo {
  readonly scriptRuns: EarlierRuns = new Map();
  readonly topLevels: TopLevels = new Map();
  private readonly changes = new Map<string, readonly ChangedFile[]>();

  changedFiles(before: Build, after: Build): readonly ChangedFile[] {
    const [was, is] = [before, after].map(({ staged, host, source }) => staged ?? { disk: host, source });
    if (was.source === is.source) return [];
    return cached(this.changes, `${was.source}\n${is.source}`, () => treeChanges(was, is).changed);
  }
}
