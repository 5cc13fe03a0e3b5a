// What the statements of one build.info share: its two folders, its attributes and the files it generates.

import { cached } from '../../collections';
import type { PerlHash } from '../../perl/runtime/values';
import type { Attributes } from '../../types/graph';
import type { EdgeKind } from '../../types/graph-origins';
import type { Dialect, Role } from '../dialect';
import type { Findings } from '../findings';
import type { Declaration } from '../syntax/statements';
import type { Draft } from './draft';
import type { Folder, Located, Locator } from './locator';

/** What all the files of a tree share. */
export interface Reading {
  readonly dialect: Dialect;
  readonly draft: Draft;
  readonly findings: Findings;
  readonly locator: Locator;
  readonly config: PerlHash;
  /** Whether libraries get a shared form. A fragment may change that. */
  isShared(): boolean;
  readonly sourceTop: Folder;
  /** An in-tree build may have left one in the source tree. Another build folder must not use it. */
  readonly staleConfigData: string;
  /** All that the tree builds. OpenSSL keeps no such list, and so takes a leftover of that name in the source tree. */
  readonly outputs?: Set<string>;
}

export class Scope {
  /** The items of this file's GENERATE statements, as written. */
  readonly generated = new Map<string, Declaration>();
  /** By word, since few words have any, and then by role and item. */
  private readonly attributes = new Map<string, Map<string, Map<string, string>>>();
  /** Most words come up several times in a file. */
  private readonly buildPaths = new Map<string, string>();
  private readonly items = new Map<string, string>();
  private readonly seen = new Set<string>();

  constructor(
    readonly reading: Reading,
    readonly source: Folder,
    readonly build: Folder,
    declarations: readonly Declaration[],
  ) {
    for (const declaration of declarations) {
      const { meaning, index, attributes } = declaration;
      if (meaning.role === 'generate') {
        for (const item of index) if (!this.generated.has(item)) this.generated.set(item, declaration);
      }
      if (attributes.length > 0 || meaning.implies.length > 0) this.noteAttributes(declaration);
    }
  }

  /** Attributes add up over the file for each item and word, as they are spelt. */
  private noteAttributes({ meaning, index, words, attributes }: Declaration): void {
    for (const item of meaning.indexed ? index : ['']) {
      for (const word of words) {
        const ofWord = cached(this.attributes, word, () => new Map<string, Map<string, string>>());
        const known = cached(ofWord, attributeKey(meaning.role, item), () => new Map<string, string>());
        for (const name of meaning.implies) known.set(name, '1');
        for (const [name, value] of attributes) {
          if (value === undefined) known.delete(name);
          else known.set(name, value);
        }
      }
    }
  }

  attributesOf(role: Role, item: string, word: string): Attributes | undefined {
    return this.attributes.size === 0 ? undefined : this.attributes.get(word)?.get(attributeKey(role, item));
  }

  /** Whether no earlier statement of this file had this keyword and item. */
  isFirst(keyword: string, item: string): boolean {
    const { size } = this.seen;
    return this.seen.add(`${keyword}[${item}`).size > size;
  }

  inSource(word: string): Located {
    return this.reading.locator.file(this.source, word, this.reading.dialect.missingSourceFolder);
  }

  /** Also makes the folder that it goes to. */
  inBuild(word: string): string {
    return cached(this.buildPaths, word, () => this.reading.locator.file(this.build, word, 'make').path);
  }

  isOutput(word: string): boolean {
    const { outputs, locator } = this.reading;
    return outputs?.has(locator.file(this.build, word, 'assume').path) ?? false;
  }

  /** Whether `word` means `file`, its namesake in the source tree. */
  isUsable(word: string, file: Located): boolean {
    return file.path !== this.reading.staleConfigData && this.reading.locator.isFile(file) && !this.isOutput(word);
  }

  renamed(path: string): string {
    const { renames, consulted } = this.reading.draft;
    consulted.add('rename');
    return renames.size === 0 ? path : (renames.get(path) ?? path);
  }

  product(word: string): string {
    return this.renamed(this.inBuild(word));
  }

  /** A file of the source tree, or else something that is built. */
  item(word: string): string {
    return cached(this.items, word, () => {
      const file = this.inSource(word);
      return this.isUsable(word, file) ? file.path : this.product(word);
    });
  }

  trace(kind: EdgeKind, from: string, to: string, statement: Declaration, word: string, object?: string): void {
    this.reading.draft.edges?.push({ kind, from, to, object, word, statement });
  }
}

function attributeKey(role: Role, item: string): string {
  return `${role === 'sharedSources' ? 'sources' : role}\0${item}`;
}
