// Which files of a build folder belong to the built-in rules.
//
// A name becomes the build's only while it is free, and stays so while the configuration declares it. Once it is
// dropped, a file under that name counts as the build's only if it is as the build left it.

import { posix } from 'node:path';
import { type Problem, type Reporter, UnigenError } from '../diagnostics/diagnostic';
import { childPath, parentPath } from '../host/conventions/paths';
import type { Change } from '../host/files/change';
import { MEBIBYTE } from '../host/files/descriptors';
import { RealHost } from '../host/files/real-host';
import { RECEIPTS_FILE, readReceipts, receiptsText } from '../project/rules/receipts';
import { cksum } from '../text/cksum';
import { FILLED_FOLDER } from '../types/filling';
import type { ProductKind, ProductKinds } from '../types/request';
import { type BuildRecord, fingerprintOf } from './build-record';

/** A larger file is not checked, and so counts as the user's. */
const LARGEST_CHECKED = 500 * MEBIBYTE;

export interface ProductFolder {
  readonly build: string;
  readonly isInTree: boolean;
  readonly earlier: BuildRecord | undefined;
  /** Equal for two names of one file. */
  readonly keyOf: (name: string) => string;
  readonly report: Reporter;
}

export class ProductNames {
  /** What earlier configurations made, and is still there. */
  readonly leftovers = new Map<string, ProductKind>();
  private readonly disk = new RealHost(LARGEST_CHECKED);
  private readonly removals: string[] = [];
  private readonly declaredBefore: ProductKinds;
  private readonly receipts: Map<string, string>;

  constructor(
    readonly products: ProductKinds,
    private readonly folder: ProductFolder,
  ) {
    const { earlier, keyOf } = folder;
    this.declaredBefore = new Map(Object.entries(earlier?.products ?? {}));
    this.receipts = readReceipts(this.contentOf(RECEIPTS_FILE) ?? '');
    for (const [name, kind] of Object.entries(earlier?.leftovers ?? {})) {
      if (!products.has(name) && this.disk.entryKind(this.pathOf(name)) === 'file') this.leftovers.set(name, kind);
    }
    const dropped = [...this.declaredBefore].filter(([name]) => !products.has(name));
    const declared = new Set(dropped.length > 0 ? Array.from(products.keys(), keyOf) : []);
    for (const [name, kind] of dropped) if (!declared.has(keyOf(name))) this.drop(name, kind);
  }

  /** The leftovers for `clean`. Among the sources, a file that was once generated may have been adopted as it is. */
  removable(): string[] {
    return [...this.leftovers].flatMap(([name, kind]) => (kind === 'generated' ? [] : name));
  }

  refuseIfTaken(isInSandbox: boolean): void {
    const fix = `move it away, or name another build folder with -o${isInSandbox ? '' : '; --force gives it to the build'}`;
    const { keyOf } = this.folder;
    const fresh = [...this.products.keys()].filter((name) => !this.declaredBefore.has(name));
    const taken = fresh.filter((name) => this.disk.entryKind(this.pathOf(name)) && !this.hasReceipt(name));
    const respelled = new Set(taken.length > 0 ? Array.from(this.declaredBefore.keys(), keyOf) : []);
    const problems = taken.flatMap((name): Problem | [] => {
      const message = `${this.pathOf(name)} was not made by this build, which would replace it`;
      return respelled.has(keyOf(name)) ? [] : { code: 'foreign-file', message, fix };
    });
    if (problems.length > 0) throw new UnigenError(problems);
  }

  /** `written` has the content of the files that `generate` writes, and that `distclean` needs a receipt for. */
  changes(written: ReadonlyMap<string, string>): Change[] {
    for (const [name, content] of written) this.receipts.set(name, cksum(content));
    const isNeeded = (name: string): boolean => [this.products, this.leftovers, written].some((map) => map.has(name));
    const content = receiptsText([...this.receipts].filter(([name]) => isNeeded(name)));
    return [
      ...this.removals.map((name): Change => ({ kind: 'removal', path: this.pathOf(name) })),
      { kind: 'file', path: this.pathOf(RECEIPTS_FILE), content },
    ];
  }

  private drop(name: string, kind: ProductKind): void {
    const { disk } = this;
    const path = this.pathOf(name);
    const found = disk.entryKind(path);
    // A record may have come with a downloaded tree.
    if (!found || /(?:^|\/)\./.test(name) || disk.realPath(parentPath(path)) !== parentPath(path)) return;
    // A library's old symlink, or a generated file, could still be found in place of the right one. Those go at once.
    const isMisleading = kind === 'generated' && !this.folder.isInTree;
    if (found === 'link') {
      const target = posix.join(posix.dirname(name), disk.readLink(path) ?? '');
      if (kind === 'built' && this.declaredBefore.has(target)) this.removals.push(name);
    } else if (this.hasReceipt(name) || this.isRecognised(name, kind)) {
      if (isMisleading) this.removals.push(name);
      else this.leftovers.set(name, kind);
    } else if (isMisleading) {
      this.folder.report({
        severity: 'warning',
        code: 'removal-left-out',
        message: `${path} is no longer generated, and unigen cannot tell that the build wrote it; the file stays`,
        fix: 'if it should go, remove it yourself',
      });
    }
  }

  private hasReceipt(name: string): boolean {
    const sum = this.receipts.get(name);
    const content = sum === undefined ? undefined : this.contentOf(name);
    return content !== undefined && cksum(content) === sum;
  }

  /** Gives a receipt to what has none, if it looks right: objects and depfiles, and what was built before there were receipts. */
  private isRecognised(name: string, kind: ProductKind): boolean {
    const content = kind === 'linked' ? undefined : this.contentOf(name);
    if (content === undefined) return false;
    const looksRight = kind === 'generated' ? this.isFilledText(content) : looksBuilt(name, content);
    if (looksRight) this.receipts.set(name, cksum(content));
    return looksRight;
  }

  private isFilledText(content: string): boolean {
    const { sha256 } = fingerprintOf(content);
    const outputs = Object.entries(this.folder.earlier?.outputs ?? {});
    return outputs.some(([name, output]) => name.startsWith(`${FILLED_FOLDER}/`) && output.sha256 === sha256);
  }

  private contentOf(name: string): string | undefined {
    const path = this.pathOf(name);
    const isReadable = this.disk.entryKind(path) === 'file' && (this.disk.status(path)?.size ?? 0) <= LARGEST_CHECKED;
    return isReadable ? this.disk.read(path) : undefined;
  }

  private pathOf(name: string): string {
    return childPath(this.folder.build, name);
  }
}

/** A depfile starts with the name of its object. All else that a compiler or linker writes is binary. */
function looksBuilt(name: string, content: string): boolean {
  const start = content.slice(0, 4096);
  if (!name.endsWith('.d')) return start.includes('\0');
  const unescaped = (text: string): string => text.replace(/[\\$]/g, '');
  return start.includes(':') && unescaped(start).startsWith(unescaped(name.slice(0, -'.d'.length)));
}
