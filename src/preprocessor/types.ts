// What the preprocessor is given, and what it answers. Paths are absolute, and all strings are bytes.

export type Language = 'c' | 'c++' | 'assembler';

export interface Option {
  readonly flag: '-D' | '-U' | '-I' | '-iquote' | '-isystem' | '-idirafter' | '-include';
  /** `NAME`, `NAME=BODY` or `NAME(A)=BODY`; or a path, which may be relative to the compilation's folder. */
  readonly value: string;
}

export interface Compilation {
  readonly source: string;
  readonly language: Language;
  /** Where the compiler runs. */
  readonly folder: string;
  /** In the order of the command. */
  readonly options: readonly Option[];
  /** Left out if the compiler cannot be asked. */
  readonly system?: System;
}

/** What a compiler has told of itself. Compilations that share one object share more work. */
export interface System {
  /** `#define` lines. */
  readonly predefined: string;
  /** Whether the compiler has a macro that no `#define` could express, such as `__has_builtin`; if that is known. */
  hasBuiltIn(name: string): boolean | undefined;
  /** The value of a call such as `__has_builtin(x)`. `text` is the file that asks, whose other calls may come next. */
  call(name: string, operand: string, text: string): bigint | undefined;
  /** Where its headers are, in order; none if they cannot be read. */
  readonly folders: readonly string[];
  /** Whether a header that is in none of `folders` does not exist. */
  readonly isComplete: boolean;
}

/**
 * What the compiler and the system's headers leave a macro as, where that is known without asking them. The tree's own
 * switches are `undefined`, for instance. Only a name that starts with `_` can be `defined`.
 */
export type Foresight = (name: string) => 'defined' | 'undefined' | undefined;

/** A file that the build generates must be found here too. If it cannot be made, throw. */
export interface Files {
  /** The one name of a file or folder, with `..` and symlinks resolved. `undefined` if nothing is there. */
  realPath(path: string): string | undefined;
  /** `undefined` for a folder. */
  read(realPath: string): string | undefined;
}

export type Verdict = 'compiled' | 'not-compiled' | 'depends';

export interface Judgement {
  readonly verdict: Verdict;
  /** For `depends`: the macros of the compiler or the system at its root, sorted. */
  readonly unknown: readonly string[];
}

/** Lines that follow each other and share a judgement. An `#if` or its kin counts as outside its group. */
export interface Stretch extends Judgement {
  readonly first: number;
  readonly last: number;
}

export interface Directive {
  /** A real path, `<command line>` or `<compiler>`. */
  readonly file: string;
  readonly line: number;
  /** Without comments and splices. An option is shown as the directive that it stands for. */
  readonly text: string;
}

/** An `#if` or one of its kin, as it came out once. */
export interface Test {
  readonly directive: Directive;
  readonly outcome: 'true' | 'false' | 'depends';
  /** Those that decided, as they were then. Of `A && B` that is only `A`, if `A` is false. */
  readonly macros: readonly MacroState[];
}

/** One pass of the preprocessor over a line, or over the `#include` that would have led to it. */
export interface Pass extends Judgement {
  /** The `#include` lines that lead there, from the source on. */
  readonly chain: readonly Directive[];
  /**
   * For `not-compiled`, the tests that rule the line out. Otherwise all that lead to it, along the chain too, but for
   * include guards that let it in.
   */
  readonly tests: readonly Test[];
}

export interface LineState extends Judgement {
  /** Empty if no `#include` leads to the file under any condition. */
  readonly passes: readonly Pass[];
}

/** A `#define` or `#undef`. With the verdict `not-compiled` it was skipped. */
export interface MacroEvent extends Pass {
  readonly action: 'define' | 'undef';
  readonly directive: Directive;
}

export interface MacroState {
  readonly name: string;
  readonly state: 'defined' | 'undefined' | 'depends';
  /** For `defined`, if it is one known text. */
  readonly body?: string;
  readonly parameters?: readonly string[];
  /** The macros of the compiler or the system on which the state or the body depends. It may be one itself. */
  readonly unknown: readonly string[];
  /** In order, from the files that were read. */
  readonly events: readonly MacroEvent[];
}
