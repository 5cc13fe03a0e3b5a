// Reads a unified patch, as `diff -u`, git and quilt write it, and applies it to files in memory.

import { posix } from 'node:path';
import { applyPatch, parsePatch, reversePatch, type StructuredPatch } from 'diff';
import { type Place, UnigenError } from '../../diagnostics/diagnostic';
import { toBytes } from '../../text/bytes';
import { decodeText } from '../../text/decode';

/** By paths from the top of the tree. `undefined` is a file that is not there. */
export interface PatchedFiles {
  get(name: string): string | undefined;
  set(name: string, content: string | undefined): void;
}

const NO_FILE = '/dev/null';
const HUNK_HEAD = /^@@ -\d+(?:,\d+)? \+\d+(?:,\d+)? @@/;
const GET_AGAIN = 'get the patch again, in unified format; mail programs and editors often damage one';

class PatchFile {
  private readonly lines: string[];
  /** The numbers of the lines on which the hunks start. */
  private readonly heads: number[];
  private hunksDone: number = 0;

  constructor(
    private readonly name: string,
    bytes: string,
    private readonly files: PatchedFiles,
  ) {
    // The signature of `git format-patch` looks like one more line of the last hunk.
    const text = decodeText(bytes, name).replace(/\n-- \n(?=\d+\.\d+.*(?:\n\n|\n?$))/g, '\n\n');
    this.lines = text.replace(/\n$/, '').split('\n');
    this.heads = this.lines.flatMap((line, at) => (/^@@\s/.test(line) ? at + 1 : []));
  }

  apply(): void {
    const patches = this.parse();
    const strip = this.stripOf(patches);
    for (const patch of patches) {
      this.applyOne(patch, strip);
      this.hunksDone += patch.hunks.length;
    }
  }

  private error(line: number, message: string, fix: string, code: string = 'bad-patch'): UnigenError {
    const place: Place = { file: this.name, line, excerpt: this.lines[line - 1]?.slice(0, 200) };
    return new UnigenError({ code, message, place, fix });
  }

  private lineOf(pattern: RegExp): number {
    return this.lines.findIndex((line) => pattern.test(line)) + 1;
  }

  private parse(): StructuredPatch[] {
    const binary = this.lineOf(/^(?:GIT binary patch$|Binary files .* differ$)/);
    if (binary)
      throw this.error(
        binary,
        'this patch changes a binary file',
        'take that file out of the patch, or apply it yourself and compare the two trees',
      );
    const other = this.lineOf(/^(?:\*{15}$|@@@ -|(?:new|deleted) file mode 1[26]0000|index \S+ 1[26]0000)/);
    if (other)
      throw this.error(
        other,
        'context diffs, merges, links and submodules are not read',
        'apply it yourself, and compare the two trees',
      );
    const bad = this.heads.find((line) => !HUNK_HEAD.test(this.lines[line - 1]));
    if (bad) throw this.error(bad, 'this is not the start of a hunk', GET_AGAIN);
    let patches: StructuredPatch[];
    try {
      patches = parsePatch(`${this.lines.join('\n')}\n`);
    } catch (error) {
      const line = Number(/at line (\d+)/.exec((error as Error).message)?.[1]);
      if (line) throw this.error(line, 'this hunk does not have the lines that it counts', GET_AGAIN);
      const lone = this.lines.findIndex((text, at) =>
        /^---\s/.test(text)
          ? !/^\+\+\+\s/.test(this.lines[at + 1] ?? '')
          : /^\+\+\+\s/.test(text) && !/^---\s/.test(this.lines[at - 1] ?? ''),
      );
      throw this.error(lone + 1 || 1, "a file needs a line with '---' and one with '+++'", GET_AGAIN);
    }
    patches = patches.filter(({ oldFileName, hunks }) => oldFileName !== undefined || hunks.length > 0);
    if (patches.length === 0)
      throw this.error(1, 'this file has no patch in it', 'name the output of diff -u, git diff or git format-patch');
    this.refuseStrayLines(patches);
    return patches;
  }

  /** The library passes over what it does not know, and so over a hunk that has lost its first line. */
  private refuseStrayLines(patches: readonly StructuredPatch[]): void {
    const hunks = patches.flatMap((patch) => patch.hunks);
    for (const [index, { lines }] of hunks.entries()) {
      const end = this.heads[index] + lines.length;
      const rest = this.lines.slice(end, (this.heads[index + 1] ?? Infinity) - 1);
      // The next mail of a series may have anything in its text.
      const next = rest.findIndex((line) => /^(?:diff |From |commit |Index: |--- )/.test(line));
      const stray = rest
        .slice(0, next < 0 ? undefined : next)
        .findIndex((line) => /^[-+]/.test(line) && !/^-- ?$/.test(line));
      if (stray >= 0) throw this.error(end + stray + 1, 'this line belongs to no hunk', GET_AGAIN);
    }
    const bare = this.lines.findIndex(
      (line, at) =>
        /^\+\+\+\s/.test(line) && /^---\s/.test(this.lines[at - 1] ?? '') && !HUNK_HEAD.test(this.lines[at + 1] ?? ''),
    );
    const isInHunk = hunks.some(({ lines }, at) => this.heads[at] <= bare && bare < this.heads[at] + lines.length);
    if (bare >= 0 && !isInHunk) throw this.error(bare + 1, 'no hunk follows this line', GET_AGAIN);
  }

  private pathOf(written: string | undefined, strip: number): string | undefined {
    if (written === undefined || written === NO_FILE) return undefined;
    // The library decodes a name that git has quoted.
    const isDecoded = /[^\0-\x7f]/.test(written) && !this.lines.some((line) => line.includes(written));
    return posix.normalize((isDecoded ? toBytes(written) : written).split('/').slice(strip).join('/'));
  }

  /** As `patch -p1`, unless more of the files are found with `-p0`. */
  private stripOf(patches: readonly StructuredPatch[]): number {
    const found = (strip: number): number =>
      patches.filter(({ oldFileName, newFileName }) =>
        [oldFileName, newFileName].some((written) => {
          const path = this.pathOf(written, strip);
          return path !== undefined && isInside(path) && this.files.get(path) !== undefined;
        }),
      ).length;
    return found(0) > found(1) || patches.some(({ newFileName = '/' }) => !newFileName.includes('/')) ? 0 : 1;
  }

  private applyOne(patch: StructuredPatch, strip: number): void {
    const { files } = this;
    const { oldFileName, newFileName, hunks, isCreate, isDelete, isRename, isCopy } = patch;
    const head =
      hunks.length > 0
        ? this.heads[this.hunksDone]
        : this.lines.findIndex((line) => line.includes(newFileName ?? '')) + 1 || 1;
    const [from, to] = [isCreate ? undefined : oldFileName, isDelete ? undefined : newFileName].map((name) =>
      this.pathOf(name, strip),
    );
    const named = [to ?? [], from ?? []].flat();
    if (named.length === 0) throw this.error(head, 'this hunk names no file', GET_AGAIN);
    const outside = named.find((name) => !isInside(name));
    if (outside !== undefined)
      throw this.error(head, `${outside} is not within the tree`, 'make the patch from the top of the tree');
    // `diff -u x.c.orig x.c` has two names for one file, and `diff -N` gives a new file an old name.
    const source = isRename || isCopy ? from : from && named.find((name) => files.get(name) !== undefined);
    const target = to && (isRename || isCopy ? to : (source ?? to));
    const before = source === undefined ? undefined : files.get(source);
    const unfit = (line: number, message: string, fix: string): UnigenError =>
      this.error(line, message, fix, 'patch-does-not-apply');
    if (
      before === undefined &&
      from !== undefined &&
      (isRename || isCopy || hunks.length !== 1 || hunks[0].oldLines > 0)
    )
      throw unfit(
        head,
        `the tree has no ${from}`,
        'check that the patch is for this release, and name the top of the tree with --source',
      );
    if (target !== undefined && target !== source && files.get(target) !== undefined)
      throw unfit(head, `the tree has ${target} already`, 'check whether the tree has the patch already');
    const text = decodeText(before ?? '', named[0]);
    // The library searches line by line from where a hunk claims to be, even far beyond the end.
    const most = text.split('\n').length + this.lines.length;
    const near = hunks.map((hunk) => ({
      ...hunk,
      oldStart: Math.min(hunk.oldStart, most),
      newStart: Math.min(hunk.newStart, most),
    }));
    const upTo = (count: number): string | false => applyPatch(text, { ...patch, hunks: near.slice(0, count) });
    const after = upTo(hunks.length);
    if (after === false) {
      const isApplied = applyPatch(text, reversePatch({ ...patch, hunks: near })) !== false;
      const failing = this.heads[this.hunksDone + hunks.findIndex((_, at) => upTo(at + 1) === false)];
      const fix = isApplied
        ? 'the tree seems to have this patch already'
        : 'take the patch for this release, or apply it yourself and compare the two trees';
      throw unfit(failing, `this hunk does not fit ${source ?? target}`, fix);
    }
    if (source !== undefined && source !== target && !isCopy) files.set(source, undefined);
    if (target !== undefined) files.set(target, after);
  }
}

const isInside = (path: string): boolean => !/^(?:\/|\.\.?(?:\/|$))|\/$|\0/.test(path);

/** Hunks may have moved, but their context must match. */
export function applyPatchFile(name: string, bytes: string, files: PatchedFiles): void {
  new PatchFile(name, bytes, files).apply();
}
