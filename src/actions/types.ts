// What the rules of a build file do. Paths are as the rules have them, but with forward slashes and without `./`.
// The model holds these shapes too, so fields are added but never changed.

type Words = readonly string[];

/** A program that is started in the build directory. */
export interface ProgramRun {
  readonly program: string;
  /** Without quotes, as the program gets them. */
  readonly args: Words;
  /** The variables that are set for it. */
  readonly env?: Readonly<Record<string, string>>;
  /** The file that takes its standard output. */
  readonly printsTo?: string;
  /** The files that the build tool writes for it, by the names that the arguments use. */
  readonly inlineFiles?: Readonly<Record<string, string>>;
  /** The arguments that only a shell can work out, such as a command in backticks. They stand as they are written. */
  readonly unexpanded?: Words;
}

interface Making extends ProgramRun {
  /** The file that is made. */
  readonly product: string;
  /** The rule's further programs, such as `ranlib`. Those that only test, tidy up or print are left out. */
  readonly further: readonly ProgramRun[];
}

/** The arguments of a compiler, an assembler or a preprocessor, by their meaning. */
export interface Compilation {
  /** The words before the first option, such as `ccache gcc`. */
  readonly tool: Words;
  readonly source: string;
  /** `NAME` or `NAME=value`. */
  readonly defines: Words;
  /** In the order in which they are searched. */
  readonly includes: Words;
  /** All other options, but for those that name the product and its list of headers. */
  readonly flags: Words;
}

export interface Compile extends Making, Compilation {
  readonly kind: 'compile';
  readonly language: 'c' | 'c++' | 'objective-c' | 'resources';
}

export interface Assemble extends Making, Compilation {
  readonly kind: 'assemble';
  /** Present if the source first goes through a preprocessor of its own, which is then among `further`. */
  readonly preprocessing?: Compilation;
}

export interface Archive extends Making {
  readonly kind: 'archive';
  /** A long list is spread over several runs. This is the whole of it, and `further` has the later runs. */
  readonly members: Words;
}

export interface Link extends Making {
  readonly kind: 'link';
  /** It makes a shared library or a module, and no program. */
  readonly isShared: boolean;
  readonly tool: Words;
  readonly objects: Words;
  /** Files and `-l` options, in link order. */
  readonly libraries: Words;
  /** The name that programs will load it by, if the command gives one. */
  readonly soname?: string;
  /** The version scripts, `.def` files and the like. */
  readonly exportLists: Words;
  readonly importLibrary?: string;
  /** All other options. */
  readonly flags: Words;
}

export interface Generate extends Making {
  readonly kind: 'generate';
  /** The script; the source, for a preprocessor; or else the program itself. */
  readonly generator: string;
  /** What follows the script or the program. */
  readonly generatorArgs: Words;
  /** Present if the generator is a C preprocessor. */
  readonly preprocessing?: Compilation;
}

export interface Copy extends Making {
  /** `link-to` makes a symbolic link. */
  readonly kind: 'copy' | 'link-to';
  /** For a link, as it is stored. */
  readonly source: string;
}

interface Submakes {
  /** The goals that its commands run make for. */
  readonly submakes: Words;
  /** It runs make in the same directory, for one goal at a time, and does nothing else. */
  readonly isOnlySubmakes: boolean;
}

/** A name such as `install`, which is run for its effect and makes no file. */
export interface Goal extends Submakes {
  readonly kind: 'goal';
  readonly product: string;
}

/** A rule whose commands are not understood, or that has none. */
export interface Other extends Submakes {
  readonly kind: 'other';
  readonly product: string;
}

export type Work = Compile | Assemble | Archive | Link | Generate | Copy | Goal | Other;
