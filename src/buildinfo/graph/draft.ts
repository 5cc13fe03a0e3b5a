// The graph while files are still being read: objects have their plain names, and nothing is sorted.

import { cached, recordOf } from '../../collections';
import type { Place } from '../../diagnostics/diagnostic';
import { type Attributes, DOC_KINDS, type OptionalSection, PRODUCT_KINDS } from '../../types/graph';
import type { Edge, Statement } from '../../types/graph-origins';
import { placeOfWord } from '../syntax/provenance';

export type Links = Map<string, Set<string>>;
export type LinkAttributes = Map<string, Map<string, Attributes>>;

/** A word of a statement. */
export interface Mention {
  readonly statement: Statement;
  readonly word: string;
}

export const placeOf = ({ statement, word }: Mention): Place => placeOfWord(statement, word);

export interface SourceMention extends Mention {
  readonly path: string;
  /** Where it would be in the source tree, and whether it was taken from there. */
  readonly inSource: string;
  readonly found: boolean;
  readonly product: string;
}

export interface GeneratorMention extends Mention {
  readonly generator: string;
}

/** A word of a statement that only the tree's own code knows, and all that it and its item could stand for. */
export interface UnknownMention extends Mention {
  readonly items: readonly string[] | undefined;
  readonly readings: readonly string[];
}

/** Folders of the build tree are searched first. */
export interface IncludeFolders {
  build: Set<string> | undefined;
  source: Set<string> | undefined;
}

export interface Definition extends Mention {
  /** `=value`, or nothing. */
  readonly value: string;
}

export class Draft {
  readonly products = recordOf(PRODUCT_KINDS, () => new Map<string, Mention>());
  readonly targets = new Set<string>();
  readonly sources: Links = new Map();
  readonly sharedSources: Links = new Map();
  readonly depends: Links = new Map();
  readonly includes = new Map<string, IncludeFolders>();
  readonly defines = new Map<string, Map<string, Definition>>();
  readonly generate = new Map<string, string[]>();
  readonly docs = recordOf(DOC_KINDS, (): Links => new Map());
  readonly attributes = {
    ...recordOf([...PRODUCT_KINDS, 'generate'], () => new Map<string, Attributes>()),
    ...recordOf(['sources', 'sharedSources', 'depends'], (): LinkAttributes => new Map()),
  };
  readonly extra = new Set<string>();
  readonly overrides = new Set<string>();
  readonly rawLines: string[] = [];
  readonly renames = new Map<string, string>();
  readonly sharedNames = new Map<string, string>();
  readonly ordinals = new Map<string, string[]>();
  readonly buildInfos: string[] = [];
  readonly consulted = new Set<OptionalSection>();

  /** For the checks that need the whole tree. */
  readonly sourceMentions: SourceMention[] = [];
  readonly unknownMentions: UnknownMention[] = [];
  readonly generators = new Map<string, GeneratorMention>();
  /** The source-tree twins of generated headers, which the older generation never depends on. */
  readonly generatedHeaders = new Set<string>();

  constructor(readonly edges: Edge[] | undefined) {}

  declares(product: string): boolean {
    return Object.values(this.products).some((products) => products.has(product));
  }

  includesOf(item: string): IncludeFolders {
    return cached(this.includes, item, () => ({ build: undefined, source: undefined }));
  }

  include(item: string, tree: keyof IncludeFolders, folder: string): void {
    const folders = this.includesOf(item);
    folders[tree] = (folders[tree] ?? new Set<string>()).add(folder);
  }
}

/** To depend on a header or a Perl module is to search its folder too. */
export const isSearchedFor = (file: string): boolean => file.endsWith('.h') || file.endsWith('.pm');

export function link(links: Links, from: string, to: string): void {
  const targets = links.get(from);
  if (targets) targets.add(to);
  else links.set(from, new Set<string>().add(to));
}

export function attach(all: LinkAttributes, from: string, to: string, attributes: Attributes): void {
  cached(all, from, () => new Map<string, Attributes>()).set(to, attributes);
}
