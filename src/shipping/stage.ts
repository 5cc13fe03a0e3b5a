// A build folder as it would be after `make`, in memory. A generated file is made when it is first read.

import { cached } from '../collections';
import { HostError } from '../diagnostics/errno';
import { childPath, isWithin, parentPath } from '../host/conventions/paths';
import type { Disk, EntryKind } from '../host/files/file-tree';
import { OverlayHost } from '../host/files/overlay-host';
import type { Host, Prober } from '../host/host';
import { withCleanText } from '../openssl/clean-host';
import type { CopyingHost } from './shell/programs';

const UNMADE = '\0unigen: not made: ';
const COPY = '\0unigen: a copy of ';

function diskOf(host: Host): Disk {
  const { read } = withCleanText(host);
  const contents = new Map<string, string>();
  const entryKind = (path: string): EntryKind | undefined =>
    host.readLink(path) === undefined ? host.kind(path) : 'link';
  return {
    entryKind,
    entries: (folder) =>
      new Map(host.list(folder).map((name) => [name, entryKind(childPath(folder, name)) ?? 'other'])),
    status: (path) => host.status(path),
    readLink: (path) => host.readLink(path),
    read: (path) => cached(contents, path, () => read(path)),
  };
}

/** Whether `content` stands for, or holds, a file that only a real build can make. */
export function isUnknown(content: string): boolean {
  return content.includes(UNMADE);
}

export class Stage extends OverlayHost implements CopyingHost {
  /** While installing, a copy only notes its source, so that nothing is made or read for it. */
  isInstalling = false;
  /** Whatever was written while installing. */
  readonly written = new Set<string>();

  /** `make` writes the file of an output, or leaves it as it is if it cannot be known. */
  constructor(
    host: Host,
    prober: Prober,
    private readonly build: string,
    private readonly make: (output: string) => void,
  ) {
    super(diskOf(host), prober);
  }

  /** Writes a placeholder for an output that is not there yet. Reading the placeholder makes the output. */
  addPlaceholder(output: string, path: string): void {
    if (this.kind(path) !== undefined) return;
    this.makeFolder(parentPath(path));
    this.write(path, UNMADE + output);
  }

  isPlaceholder(path: string): boolean {
    return this.kind(path) === 'file' && super.read(path).startsWith(UNMADE);
  }

  override read(path: string): string {
    const content = super.read(path);
    if (content.startsWith(COPY)) return this.read(content.slice(COPY.length));
    if (!content.startsWith(UNMADE)) return content;
    const { isInstalling } = this;
    this.isInstalling = false;
    try {
      this.make(content.slice(UNMADE.length));
    } finally {
      this.isInstalling = isInstalling;
    }
    return super.read(path);
  }

  copy(from: string, to: string): void {
    const kind = this.kind(from);
    // A link rule may make files that it does not name, such as an import library.
    if (kind === undefined && isWithin(from, this.build) && !/[*?]|\/\.\.\//.test(from.slice(this.build.length)))
      this.write(to, UNMADE);
    else if (kind === 'folder') throw new HostError('EISDIR', from);
    else if (kind === undefined || !this.isInstalling) this.write(to, this.read(from));
    else {
      const real = this.realPath(from) as string;
      this.write(to, this.written.has(real) ? super.read(real) : COPY + real);
    }
  }

  /** The file that an installed one is a copy of. */
  originalOf(path: string): string | undefined {
    const content = super.read(path);
    return content.startsWith(COPY) ? content.slice(COPY.length) : undefined;
  }

  protected override beforeChange(path: string, kind: EntryKind | undefined): void {
    if (!this.isInstalling) return;
    if (kind === 'file' || kind === 'link') this.written.add(path);
    else this.written.delete(path);
  }
}
