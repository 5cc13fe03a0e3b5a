// The model: a configuration as data, for other build systems. docs/model.schema.json is generated from these types,
// with their comments, so those are written for its readers. Fields are added, but never changed.

import type { Archive, Assemble, Compile, Copy, Generate, Link, Other } from '../../actions/types';

type Files = readonly string[];

/** A value of the tree's Perl code. Code has no value as data, and is `null`. */
export type ModelSetting = string | null | readonly ModelSetting[] | { readonly [key: string]: ModelSetting };

export interface ModelProduct {
  /** As in build.info: without an extension, but for the `.a` of a library that is only static. */
  readonly name: string;
  readonly kind: 'static-library' | 'shared-library' | 'module' | 'program' | 'script';
  /** Such as `{"noinst": "1"}`. */
  readonly attributes: Readonly<Record<string, string>>;
  /** The names of its objects, with those of the internal libraries that it takes in whole. */
  readonly objects: Files;
  /** The sources of those objects, and its other inputs, such as a linker script. */
  readonly sources: Files;
  /** All that it is linked with, in link order. For a static library or a script, its DEPEND words. */
  readonly dependencies: Files;
  /** The file that is built. Missing if the build file has no rule for this form. */
  readonly file?: string;
  /** For a shared library: the name that programs load it by. */
  readonly soname?: string;
  /** How the file is made. */
  readonly action?: Archive | Link | Generate | Copy | Other;
}

export interface ModelObject {
  /** Ends in `.o` on every platform, or in `.res`. */
  readonly name: string;
  /** The product that it is compiled for. */
  readonly product: string;
  /** The file to compile comes first. */
  readonly sources: Files;
  /** From its own and its product's INCLUDE, in order. `action` has all that the compiler gets. */
  readonly includes: Files;
  /** From its own and its product's DEFINE. */
  readonly defines: Files;
  /** The files that must exist before it is compiled. */
  readonly dependencies: Files;
  /** The file that is built. */
  readonly file?: string;
  readonly action?: Compile | Assemble | Other;
}

export interface ModelGenerated {
  /** As in build.info. */
  readonly name: string;
  /** The script, template or program that build.info names. */
  readonly generator: string;
  /** As written, so they may hold make variables. */
  readonly arguments: Files;
  /** The generator's include directories. */
  readonly includes: Files;
  /** The other files that it reads. */
  readonly dependencies: Files;
  /** The build file's commands for it, expanded. */
  readonly commands: readonly string[];
  /** The file that is written. A platform may give it another extension, as `.asm` for `.s`. */
  readonly file?: string;
  readonly action?: Generate | Copy | Other;
}

export interface ModelConfigured {
  readonly file: string;
  readonly content: string;
}

export interface ModelInstalled {
  /** Absolute, without DESTDIR. */
  readonly path: string;
  /** The file that it is a copy of. */
  readonly from?: string;
  /** For a symbolic link: what it holds. */
  readonly linkTo?: string;
}

/** A configured build. Paths are relative to the build directory, where commands run. */
export interface Model {
  readonly version: 1;
  /** The target's name. */
  readonly target: string;
  /** The relative path from the build directory to the source tree. */
  readonly sourceFolder: string;
  /** The hashes that build.info fragments see. `disabled` has each feature that is off, with the reason. */
  readonly settings: {
    readonly config: ModelSetting;
    readonly target: ModelSetting;
    readonly disabled: ModelSetting;
    readonly withargs: ModelSetting;
  };
  /** One entry for each form of each product. */
  readonly products: readonly ModelProduct[];
  readonly objects: readonly ModelObject[];
  /** The files that the build generates for its products and manuals. */
  readonly generated: readonly ModelGenerated[];
  /** The files to generate before anything is compiled. */
  readonly generatedFirst: Files;
  /** The headers that configuring writes, such as `configuration.h`. */
  readonly configured: readonly ModelConfigured[];
  /** The build file's variables that name a directory to install in, such as `OPENSSLDIR`. */
  readonly installFolders: Readonly<Record<string, string>>;
  /** What `make install` creates. `null` if that cannot be told, and then `gaps` says why. */
  readonly installed: readonly ModelInstalled[] | null;
  /** What could not be worked out, in words. */
  readonly gaps: readonly string[];
}
