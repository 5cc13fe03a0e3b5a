// Finds the file that an `#include` names, in the order in which GCC and Clang look.

import { posix } from 'node:path';
import { cached, distinct } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import type { Outline } from './outline';
import type { Compilation, Files, Option } from './types';

export interface HeaderName {
  readonly name: string;
  readonly isQuoted: boolean;
}

/** A file as it was reached, which decides where its own includes are looked for. */
export class Header {
  /** What its `#include` steps have led to, by their index. `null` is nothing. */
  readonly targets: (Header | null | undefined)[] = [];

  /** `position` is that of the searched folder where it was found: -1 beside its includer, and -2 for no search. */
  constructor(
    readonly outline: Outline,
    readonly folder: string,
    readonly position: number,
    readonly isSystem: boolean,
  ) {}
}

export class SearchPath {
  private readonly folders: readonly string[];
  private readonly firstAngled: number;
  private readonly firstSystem: number;
  private readonly headers = new Map<string, Header>();

  constructor(
    { folder, options, system }: Compilation,
    private readonly files: Files,
    private readonly outlineOf: (path: string) => Outline | undefined,
  ) {
    const real = (paths: readonly string[]): string[] =>
      distinct(paths.flatMap((path) => files.realPath(within(folder, path)) ?? []));
    const named = (wanted: Option['flag']): string[] =>
      options.filter(({ flag }) => flag === wanted).map(({ value }) => value);
    const systems = real([...named('-isystem'), ...(system?.folders ?? []), ...named('-idirafter')]);
    // A system folder keeps its place, even if -I names it too.
    const angled = real(named('-I')).filter((path) => !systems.includes(path));
    const quoted = real(named('-iquote')).filter((path) => !systems.includes(path));
    if (quoted.length > 0 && quoted.at(-1) === angled[0]) quoted.pop();
    this.folders = [...quoted, ...angled, ...systems];
    this.firstAngled = quoted.length;
    this.firstSystem = quoted.length + angled.length;
  }

  /** The file at a path, without a search. */
  open(path: string, position: number = -2, isSystem: boolean = false): Header | undefined {
    const outline = this.outlineOf(path);
    if (!outline) return undefined;
    return cached(this.headers, `${position} ${isSystem} ${path}`, () => {
      const folder = posix.dirname(path);
      return new Header(outline, this.files.realPath(folder) ?? folder, position, isSystem);
    });
  }

  /** `null` is a header of the system that is there, and that we cannot read. */
  find({ name, isQuoted }: HeaderName, from: Header, isNext: boolean): Header | null | undefined {
    if (name.startsWith('/')) return this.open(name);
    const continues = isNext && from.position > -2;
    let found = isQuoted && !continues ? this.attempt(within(from.folder, name), -1, from.isSystem) : undefined;
    const first = continues ? from.position + 1 : isQuoted ? 0 : this.firstAngled;
    for (let at = first; found === undefined && at < this.folders.length; at++) {
      found = this.attempt(within(this.folders[at], name), at, at >= this.firstSystem);
    }
    return found;
  }

  private attempt(path: string, position: number, isSystem: boolean): Header | null | undefined {
    try {
      return this.open(path, position, isSystem);
    } catch (error) {
      if (isSystem && error instanceof UnigenError && error.diagnostics[0].code === 'unsupported-c-source') return null;
      throw error;
    }
  }
}

/** Leaves `..` alone, since it may follow a symlink. */
export function within(folder: string, path: string): string {
  return path.startsWith('/') ? path : `${folder === '/' ? '' : folder}/${path}`;
}
