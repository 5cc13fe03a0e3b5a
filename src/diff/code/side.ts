// One side of a comparison of code, with its files and units under names that the other side shares.

import { posix } from 'node:path';
import { isArchive, stemOf } from '../../actions/file-names';
import { cached, once } from '../../collections';
import { childPath, lastName } from '../../host/conventions/paths';
import type { Build } from '../../shipping/build';
import { doubtOf } from '../../shipping/code/doubts';
import { type CodeOptions, type CodeUnit, type Holder, ShippedCode } from '../../shipping/code/index';
import { replaceFolder } from '../../text/folders';
import { reachableFrom } from '../../types/rule';
import type { Side } from '../change';

export type Pair<Item> = Readonly<Record<Side, Item>>;

export function both<Item>(make: (side: Side) => Item): Pair<Item> {
  return { old: make('old'), new: make('new') };
}

/** The same for an installed file whose folder or version has changed. */
export const holderKey = ({ installed }: Holder): string => `${stemOf(lastName(installed))} ${isArchive(installed)}`;

export class CodeSide {
  readonly code: ShippedCode;
  readonly staged: NonNullable<Build['staged']>;
  private readonly names = new Map<string, string>();
  private readonly texts = new Map<string, { text?: string; doubt?: string }>();

  constructor(
    readonly build: Build,
    options: CodeOptions,
  ) {
    this.staged = build.staged as NonNullable<Build['staged']>;
    this.code = new ShippedCode(this.staged, this.staged, options);
  }

  readonly units: () => readonly CodeUnit[] = once(() => this.code.units().filter(({ holders }) => holders.length > 0));

  readonly holderKeys: () => ReadonlySet<string> = once(
    () =>
      new Set(
        [...new Map(this.units().flatMap(({ holders }) => holders.map((each) => [each.installed, each]))).values()].map(
          holderKey,
        ),
      ),
  );

  readonly configdata: () => string = once(() => this.placeless(this.build.configdata ?? ''));

  nameOf(path: string): string {
    return cached(this.names, path, () => this.code.files.nameOf(path));
  }

  /** The real path of a file of the tree. */
  inTree(name: string): string | undefined {
    const { files } = this.code;
    const path = files.realPath(childPath(files.source, name));
    return path !== undefined && files.host.kind(path) === 'file' ? path : undefined;
  }

  /** The path of a file that the build makes. */
  made(name: string): string | undefined {
    const path = posix.join(this.code.files.folder, name);
    return this.code.files.isMade(path) ? path : undefined;
  }

  /** Without what only says where the tree lies. */
  placeless(text: string): string {
    const { source, folder } = this.code.files;
    return [folder, source].reduce(
      (rest, top) => (rest.includes(top) ? replaceFolder(rest, top, '.', '') : rest),
      text,
    );
  }

  /** A file's text, or why it cannot be had. */
  read(path: string): { text?: string; doubt?: string } {
    return cached(this.texts, path, () => {
      const { files } = this.code;
      try {
        return { text: files.isMade(path) ? this.placeless(files.textOf(path)) : files.textOf(path) };
      } catch (error) {
        return { doubt: this.placeless(doubtOf(error)) };
      }
    });
  }

  /** All that a generated file is made from, at any remove. */
  ancestorsOf(output: string): string[] {
    const { generators } = this.code;
    const inputs = (path: string): string[] => [...generators.inputsOf(path), generators.templateOf(path) ?? []].flat();
    return [...reachableFrom([output], inputs)].filter((path) => path !== output);
  }
}
