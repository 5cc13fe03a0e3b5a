// What is known of a build's symbols and of the programs that need them, as plain data. Files are named from the top of
// the tree, and libraries as build.info names them.

import type { SymbolDefinition } from './definitions';

export type { SymbolDefinition };

export type Absence =
  /** These features are off, and the symbol needs each of them. */
  | { readonly kind: 'feature'; readonly features: readonly string[] }
  /** It was deprecated in this release, and the feature `deprecated` is off. */
  | { readonly kind: 'deprecated'; readonly release: string }
  /** As the ordinals file has them, such as `VMS` or `!VMS`. */
  | { readonly kind: 'platform'; readonly platforms: readonly string[] }
  /** `wasRemoved` if the ordinals file says that an earlier release had it. */
  | { readonly kind: 'release'; readonly wasRemoved: boolean }
  /** It is listed for export, and no source of the library defines it. */
  | { readonly kind: 'undefined' }
  /** The library defines it or knows its name, and does not export it. */
  | { readonly kind: 'unexported' };

export interface SymbolAnswer {
  readonly name: string;
  /** `static` is for a library that has no shared form. `unknown` comes with a `doubt`. */
  readonly state: 'exported' | 'static' | 'missing' | 'unknown';
  readonly library?: string;
  readonly soname?: string;
  /** Missing if it is exported without one. */
  readonly version?: string;
  /** One that is certain, or else all that are possible. */
  readonly definitions: readonly SymbolDefinition[];
  /** Its line in the ordinals file. */
  readonly listed?: { readonly file: string; readonly line: number };
  /** The features that it needs, whether they are on or off. */
  readonly features: readonly string[];
  readonly deprecatedIn?: string;
  /** For `missing`: every reason that holds. */
  readonly absences: readonly Absence[];
  readonly doubt?: string;
}

/** An import that belongs to the tree's libraries. */
export interface Use {
  readonly name: string;
  readonly version?: string;
  /** Missing if the name is in none of them. */
  readonly library?: string;
  /** The program starts without it: it is weak, or its DLL is loaded at the first call. */
  readonly isOptional: boolean;
}

/** Which of a program's needs are for the tree's libraries. */
export interface Usage {
  /** `file` is the name that the program asks the loader for. */
  readonly libraries: readonly { readonly library: string; readonly file: string }[];
  readonly symbols: readonly Use[];
  /** The imports that may be from these libraries or from others. One by ordinal is `#12`. */
  readonly unplaced: readonly string[];
}

export type Loss = { readonly isOptional: boolean } & (
  | { readonly kind: 'machine'; readonly wanted: string }
  /** Without `offered`, the library has no shared form. */
  | { readonly kind: 'soname'; readonly library: string; readonly wanted: string; readonly offered?: string }
  | { readonly kind: 'version'; readonly library: string; readonly wanted: string }
  /** If the answer is `exported`, that is with another version than `wanted`, or by a library that is not asked. */
  | { readonly kind: 'symbol'; readonly symbol: SymbolAnswer; readonly wanted?: string }
);

export interface Loading extends Usage {
  readonly file: string;
  /** It speaks only of the tree's libraries. `fails` needs a loss that is not optional, and `unknown` a doubt. */
  readonly verdict: 'loads' | 'fails' | 'unknown';
  readonly losses: readonly Loss[];
  readonly doubts: readonly string[];
}
