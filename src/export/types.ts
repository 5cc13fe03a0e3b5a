// What an export is asked for, and the description of one platform's build that the CMake and Meson writers are given.
// Paths start from the top of the tree, whether the file is the tree's or is generated.

export const TOOLS = ['cmake', 'meson'] as const;
export type Tool = (typeof TOOLS)[number];

export interface PlatformRequest {
  readonly name: string;
  /** Configure's arguments, the target among them. */
  readonly arguments: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  /** Such as `gas:2.30`. By default the usual one for the platform. */
  readonly assembler?: string;
  /** Assemblers that were named for no one platform. The one that suits it best is taken, if any does. */
  readonly offered?: readonly string[];
}

export interface ExportRequest {
  readonly to: readonly Tool[];
  /** The package's name. By default it follows from the tree. */
  readonly name?: string;
  /** Leaves the tree's own files out. */
  readonly overlay: boolean;
  readonly platforms: readonly PlatformRequest[];
  /** The text of the tables from outside the tree, by the paths that `--config` has for them in `arguments`. */
  readonly tables: Readonly<Record<string, string>>;
}

/** An option with the word that is its value, if it takes one. */
export type Flag = readonly string[];

/** A folder to install in. `base` is `prefix`, `bindir`, `libdir`, `includedir` or a `FolderMacro`'s name. Without one, `path` is absolute. */
export interface InstallFolder {
  readonly base?: string;
  readonly path: string;
}

/** A macro that tells the code where something is installed, so that its value must follow the consumer's prefix. */
export interface FolderMacro {
  readonly name: string;
  readonly folder: InstallFolder;
}

export type Language = 'c' | 'c++' | 'assembler' | 'nasm' | 'resources';

/** Sources that are compiled alike. */
export interface Objects {
  readonly kind: 'objects';
  readonly name: string;
  readonly language: Language;
  readonly sources: readonly string[];
  /** The `Generator`s that write its further sources, and headers that it includes. */
  readonly generators: readonly string[];
  readonly defines: readonly string[];
  readonly folderMacros: readonly string[];
  readonly includes: readonly string[];
  readonly flags: readonly Flag[];
}

/** A file that one of the project's own programs writes, which only the consumer's build can run. */
export interface Generator {
  readonly kind: 'generator';
  readonly name: string;
  /** The name of the program's `Product`. */
  readonly program: string;
  readonly args: readonly (string | { readonly file: string } | { readonly isOutput: true })[];
  readonly inputs: readonly string[];
  /** Without a folder. */
  readonly output: string;
  readonly printsIt: boolean;
}

/** `lib`, `crypto`, `.so` and `3` are `libcrypto.so.3`. Where the versions go differs by platform, and the tools know that. */
export interface FileName {
  readonly prefix: string;
  readonly stem: string;
  readonly suffix: string;
  readonly soversion?: string;
  /** Only if the file has a longer version than its soname. */
  readonly version?: string;
}

/** `archive` and `tool` are not installed. A library may have two products of one name, `static` and `shared`. */
export interface Product {
  readonly kind: 'static' | 'shared' | 'module' | 'program' | 'archive' | 'tool';
  readonly name: string;
  readonly file: FileName;
  readonly isCxx: boolean;
  /** By name, like `links`. */
  readonly objects: readonly string[];
  readonly links: readonly string[];
  /** Whoever links a static library needs these too. */
  readonly systemLibraries: readonly Flag[];
  readonly flags: readonly Flag[];
  /** The linker takes `option` and the path as one word. A `.def` file needs no option. */
  readonly exportLists: readonly { readonly file: string; readonly option?: string }[];
  readonly folder?: InstallFolder;
}

export type Step = Objects | Generator | Product;

export interface Assembler {
  readonly kind: 'gas' | 'clang' | 'nasm';
  readonly version: string;
}

export interface PlatformBuild {
  readonly name: string;
  readonly arguments: readonly string[];
  readonly isOpenssl: boolean;
  readonly version: string | undefined;
  /** What a compiler must target, in words and as conditions for its preprocessor. */
  readonly description: string;
  readonly conditions: readonly string[];
  readonly format: 'elf' | 'mach-o' | 'pe';
  readonly isX86: boolean;
  /** It is built with Microsoft's tools. */
  readonly isMsvc: boolean;
  /** Missing if nothing is assembled. */
  readonly assembler: Assembler | undefined;
  /** The sources that would have faster code for a newer assembler. */
  readonly slowerFiles: readonly string[];
  /** Each comes after all that it needs. */
  readonly steps: readonly Step[];
  readonly folderMacros: readonly FolderMacro[];
  /** The installed headers, by their folders below the folder for headers. */
  readonly headers: ReadonlyMap<string, readonly string[]>;
  /** Where a consumer finds those before they are installed. */
  readonly publicIncludes: readonly string[];
  readonly generated: ReadonlyMap<string, string>;
  /** The files of the tree that it uses. */
  readonly used: readonly string[];
  /** Where an `#include` was looked for in vain. A file that appeared there would be compiled in. */
  readonly vacant: readonly string[];
  /** What `make install` would add. */
  readonly leftOut: readonly string[];
}

export const isProduct = (step: Step): step is Product => step.kind !== 'objects' && step.kind !== 'generator';
export const isLibrary = (step: Step): step is Product => step.kind === 'static' || step.kind === 'shared';
