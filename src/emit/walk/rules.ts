// The rules that the walk asks for. Functions and arguments bear the names that build-file templates know them by.

import type { Attributes, Relation } from '../../types/graph';

type Files = readonly string[];

/** What an object or a generated file is for. `shlib` occurs only where shared libraries have objects of their own. */
export type Intent = 'lib' | 'shlib' | 'dso' | 'bin';

export interface GenerateRule {
  readonly src: string;
  /** The generator file, then its arguments. Empty for a document that has no GENERATE. */
  readonly generator: Files;
  readonly generatorIncs: Files;
  readonly generatorDeps: Files;
  /** A dependency may read `folder|module`: the file is `folder/module`, and `folder` is among the include folders. */
  readonly deps: Files;
  /** Those of the object and the product that first needed the file. */
  readonly incs: Files;
  readonly defs: Files;
  readonly product: string | undefined;
  readonly intent: Intent | undefined;
  /** The object that first needed the file. */
  readonly obj: string | undefined;
  /** The product's attributes when an object needed the file, else those of the GENERATE statement. */
  readonly attrs: Attributes;
  /** Whether it is a manual page that nothing else asked for. */
  readonly document: boolean;
}

export interface ObjectRule {
  /** Ends in `.o`, or in `.res` for a resource file. */
  readonly obj: string;
  readonly product: string;
  readonly srcs: Files;
  readonly deps: Files;
  readonly incs: Files;
  readonly defs: Files;
  readonly intent: Intent;
  /** The product's attributes. */
  readonly attrs: Attributes;
}

export interface ArchiveRule {
  /** Ends in `.a` if the library is only static. */
  readonly lib: string;
  readonly objs: Files;
  readonly attrs: Attributes;
}

export interface LinkRule {
  /** Objects, and other inputs such as linker scripts. */
  readonly objs: Files;
  /** All that the product depends on, directly or not, in link order. `libx.a` asks for the static form. */
  readonly deps: Files;
  readonly attrs: Attributes;
}

export interface SharedLibraryRule extends LinkRule {
  readonly lib: string;
  /** The SHARED_NAME, or else the same as `lib`. */
  readonly shlib: string;
  readonly ordinals: Files;
}

export interface ModuleRule extends LinkRule {
  readonly module: string;
}

export interface ProgramRule extends LinkRule {
  readonly bin: string;
}

export interface ScriptRule {
  readonly script: string;
  readonly sources: Files;
  readonly attrs: Attributes;
}

/** A name that is no file, from `DEPEND[|name|]`. */
export interface TargetRule {
  readonly target: string;
  readonly deps: Files;
}

/** A target that builds all that is made in one folder. */
export interface FolderRule {
  readonly dir: string;
  readonly deps: Files;
  readonly products: Relation;
}

/** Each is called once an output, a product before its objects. The raw lines of the graph are the caller's to add. */
export interface Rules {
  generatesrc(rule: GenerateRule): void;
  src2obj(rule: ObjectRule): void;
  obj2lib(rule: ArchiveRule): void;
  obj2shlib(rule: SharedLibraryRule): void;
  obj2dso(rule: ModuleRule): void;
  obj2bin(rule: ProgramRule): void;
  in2script(rule: ScriptRule): void;
  generatetarget(rule: TargetRule): void;
  generatedir?(rule: FolderRule): void;
}
