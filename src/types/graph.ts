// What the build.info files of a tree say, once read. Paths are relative to the top of the build folder.

import type { GraphOrigins } from './graph-origins';

export const PRODUCT_KINDS = ['programs', 'libraries', 'modules', 'scripts'] as const;
export type ProductKind = (typeof PRODUCT_KINDS)[number];

export const DOC_KINDS = ['imagedocs', 'htmldocs', 'mandocs'] as const;
export type DocKind = (typeof DOC_KINDS)[number];

/** `{noinst,name=value}`. A bare name has the value '1'. */
export type Attributes = ReadonlyMap<string, string>;

/** A file and the files or words it leads to. A file with none has no entry. */
export type Relation = ReadonlyMap<string, readonly string[]>;

/** The products of `_NO_INST` statements have the attribute `noinst`. */
export interface GraphAttributes extends Readonly<Record<ProductKind, ReadonlyMap<string, Attributes>>> {
  readonly generate: ReadonlyMap<string, Attributes>;
  readonly sources: ReadonlyMap<string, ReadonlyMap<string, Attributes>>;
  readonly sharedSources: ReadonlyMap<string, ReadonlyMap<string, Attributes>>;
  readonly depends: ReadonlyMap<string, ReadonlyMap<string, Attributes>>;
}

/** A folder that objects are made in. */
export interface FolderContents {
  /** Its objects that go into products of other folders. */
  readonly deps: readonly string[];
  /** The products that take objects from it, under `lib`, `dso`, `bin`, `script` or `docs`. */
  readonly products: Relation;
}

/** The sections of %unified_info that Configure leaves out unless it has put something in them, or looked for something. */
export type OptionalSection = 'attributes' | 'generate' | 'rename' | 'sharednames';

export interface Graph {
  /**
   * `shared-objects` (1.1.1): a source gives one object, `foo.o`, whatever it goes into, and `sharedSources` holds only
   * what the shared library adds. `product-objects`: it gives one for each form of each product, `libx-shlib-foo.o`.
   */
  readonly generation: 'shared-objects' | 'product-objects';
  /** Sorted, and without extensions, but for the `.a` of a library that is only static. ENGINES are modules. */
  readonly products: Readonly<Record<ProductKind, readonly string[]>>;
  /** The names of `DEPEND[|name|]`, which are no files. */
  readonly targets: readonly string[];
  /** From a product to its objects and other inputs, and from an object to its sources. Sorted. */
  readonly sources: Relation;
  readonly sharedSources: Relation;
  /** Sorted. The key '' holds what must be generated before anything is compiled. */
  readonly depends: Relation;
  /** In search order. */
  readonly includes: Relation;
  /** `NAME` or `NAME=value`, sorted by name. Those of `DEFINE[]` go to `$config{defines}` instead. */
  readonly defines: Relation;
  /** From a generated file to its generator and that one's arguments. */
  readonly generate: Relation;
  /** From a manual section to its files. */
  readonly docs: Readonly<Record<DocKind, Relation>>;
  readonly attributes: GraphAttributes;
  readonly folders: ReadonlyMap<string, FolderContents>;

  readonly extra: readonly string[];
  /** Files whose rules the raw sections give. An object named here keeps its plain name in every product. */
  readonly overrides: readonly string[];
  /** The lines of the raw sections meant for this build file. */
  readonly rawLines: readonly string[];
  readonly renames: ReadonlyMap<string, string>;
  /** From a library to the name of its shared form, where that is recorded. */
  readonly sharedNames: ReadonlyMap<string, string>;
  /** From a library to the word of its ORDINALS and the file that goes with that. */
  readonly ordinals: Relation;

  /** The build.info files, in the order they were read. */
  readonly buildInfos: readonly string[];
  readonly consulted: ReadonlySet<OptionalSection>;
  /** Present when the files were read with `trace`. */
  readonly origins?: GraphOrigins;
}
