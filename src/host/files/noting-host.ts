// A host that tells the build which files a generator read.

import { RealHost } from './real-host';

/** Names the file that each Perl of a build step appends to: a path on each line, absolute or from the build folder. */
export const READ_LIST = 'UNIGEN_READ_LIST';

export class NotingHost extends RealHost {
  private readonly noted = new Set<string>();

  constructor(
    sizeLimit: number,
    private readonly note: (path: string) => unknown,
  ) {
    super(sizeLimit, true);
  }

  override read(path: string): string {
    const content = super.read(path);
    if (!this.noted.has(path)) this.note(path);
    this.noted.add(path);
    return content;
  }
}
