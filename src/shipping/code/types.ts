// What is known of the code that a build installs. Paths are absolute and real, unless they are called names.

import type { Action } from '../../actions/index';
import type { Compilation } from '../../actions/types';
import type { Unit } from '../../preprocessor/index';

export type ShipVerdict = 'ships' | 'not-shipped' | 'depends';

/** A file that holds the code of another. */
export interface Holder {
  /** Where it is installed; if that is not known, its name in the build. */
  readonly installed: string;
  /** The name of the static library that the code is linked from. The linker may leave out what nothing calls. */
  readonly through?: string;
}

/** One reading of a source: by a compiler of the build, or by a program that includes an installed header. */
export interface CodeUnit {
  readonly source: string;
  /** None if it only goes into `tools`. */
  readonly holders: readonly Holder[];
  /** The programs that hold it and that the build runs to generate files. */
  readonly tools: readonly string[];
  /** Both are missing for an installed header. `call` is missing too where the command is not understood. */
  readonly action?: Action;
  readonly call?: Compilation;
}

export type Reading =
  /** With `doubt`, the compiler could not be asked, and that is why. */
  | { readonly kind: 'preprocessed'; readonly unit: Unit; readonly doubt?: string }
  /** Assembler that no C preprocessor sees. */
  | { readonly kind: 'plain' }
  | { readonly kind: 'unread'; readonly doubt: string };

/** What becomes of a line on one way into the installed files. */
export interface Finding {
  readonly verdict: ShipVerdict;
  readonly holders: readonly Holder[];
  /** The line that was judged. For a template or a generator it is in the file that this writes, and may be unknown. */
  readonly path: string;
  readonly line?: number;
  /** Missing if no preprocessor is involved, as for a file that is installed as it is. */
  readonly unit?: CodeUnit;
  /** For `depends`: the macros that are not known, or else what was not understood. */
  readonly unknown: readonly string[];
  readonly doubt?: string;
}

export interface LineVerdict {
  readonly verdict: ShipVerdict;
  /** The files that hold the line or may hold it, sorted. */
  readonly installed: readonly string[];
  /** Those of the findings that depend. */
  readonly unknown: readonly string[];
  readonly doubts: readonly string[];
  /** None if nothing that is installed is made from the file, under any condition. */
  readonly findings: readonly Finding[];
}
