// How a builtin function is described, so that the parser and the compiler need not know it by name.

import type { Interpreter } from '../interpreter';
import type { Result } from '../runtime/values';

export interface Builtin {
  /**
   * One letter a parameter; those after `;` are optional, and are left out of the call when absent.
   *
   * `$` a Value; `_` a Value that defaults to `$_`; `@` the rest, as one Value[];
   * `n` a Value that is used as a number; `#` the same, defaulting to `$_`; `N` the same, but 0 for `undef`;
   * `*` a handle: a Glob for a bare word, else the Value; `F` the same, but an undefined variable gets a new Glob;
   * `L` a Scalar to write to; `S` the rest, as Scalars, or `$_`; `A` a PerlArray; `C` a PerlArray or a PerlHash.
   */
  readonly params: string;
  /** `run` takes the Want before the parameters, and gives a list only when that is LIST. */
  readonly contextual?: boolean;
  /** `run` takes next an object that stands for this call in the source. */
  readonly keepsState?: boolean;
  readonly run: (perl: Interpreter, ...args: never[]) => Result;
}

export type Builtins = Readonly<Record<string, Builtin>>;
