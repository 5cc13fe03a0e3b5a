// A host that tells the build which files a generator read.

import { appendFileSync } from 'node:fs';
import { RealHost } from './real-host';

/** Names the file that each Perl of a build step appends to: a path on each line, absolute or from the build folder. */
export const READ_LIST = 'UNIGEN_READ_LIST';

export class NotingHost extends RealHost {
  private readonly noted = new Set<string>();

  constructor(
    sizeLimit: number,
    private readonly listFile: string,
  ) {
    super(sizeLimit, true);
  }

  override read(path: string): string {
    const content = super.read(path);
    if (!this.noted.has(path)) appendFileSync(this.listFile, `${this.conventions.spell(path)}\n`, 'latin1');
    this.noted.add(path);
    return content;
  }
}
