// What `explain` answers about symbols and the programs that need them. These shapes are its JSON too.

import type { FeatureReason, Flip, Location } from '../origins/types';

/** One reason why a symbol is missing. */
export type SymbolAbsence =
  | { readonly why: 'feature'; readonly features: readonly FeatureReason[] }
  /** `release` deprecated it, and this build leaves such symbols out. */
  | { readonly why: 'deprecated'; readonly release: string; readonly features: readonly FeatureReason[] }
  /** As the list of symbols has them, such as `VMS` or `!VMS`. */
  | { readonly why: 'platform'; readonly platforms: readonly string[] }
  /** `wasRemoved` if the tree says that an earlier release had it. */
  | { readonly why: 'release'; readonly wasRemoved: boolean }
  /** It is listed for export and no source defines it; or the library has it and does not export it. */
  | { readonly why: 'undefined' | 'unexported' };

export interface SymbolStanding {
  readonly symbol: string;
  /** `static` is for a library that has no shared form. `unknown` comes with a `doubt`. */
  readonly state: 'exported' | 'static' | 'missing' | 'unknown';
  readonly library?: string;
  readonly soname?: string;
  readonly version?: string;
  /** One that is certain, or else all that are possible. `source` is the file that is compiled. */
  readonly definitions: readonly { readonly place: Location; readonly source: string; readonly certain: boolean }[];
  /** Its line in the library's list of symbols. */
  readonly listed?: Location;
  /** The features that it needs, whether they are on or off. */
  readonly features: readonly string[];
  readonly deprecatedIn?: string;
  readonly absences: readonly SymbolAbsence[];
  /** The arguments that turn on all that it lacks. They are not tried. */
  readonly flip?: Flip;
  /** For a name that this release lacks: an installed header's macro of that name. */
  readonly macro?: { readonly place: Location; readonly text: string };
  readonly doubt?: string;
}

export interface SymbolExplanation extends SymbolStanding {
  readonly kind: 'symbol';
  readonly target: string;
  /** For a name that the tree does not know. */
  readonly nearest?: readonly string[];
}

/** `isOptional` if the program starts all the same: the need is weak, or its DLL is loaded at the first call. */
export type LoadingLoss = { readonly isOptional: boolean } & (
  | { readonly kind: 'machine'; readonly wanted: string }
  /** Without `offered` the library has no shared form, and `features` may say why. */
  | {
      readonly kind: 'soname';
      readonly library: string;
      readonly wanted: string;
      readonly offered?: string;
      readonly features: readonly FeatureReason[];
    }
  | { readonly kind: 'version'; readonly library: string; readonly wanted: string }
  /** If the symbol is `exported`, that is with another version than `wanted`, or by a library that is not asked. */
  | ({ readonly kind: 'symbol'; readonly wanted?: string } & SymbolStanding)
);

export type LoadingVerdict = 'loads' | 'fails' | 'unknown';

export interface ProgramLoading {
  readonly file: string;
  /** It speaks only of the tree's libraries. */
  readonly verdict: LoadingVerdict;
  /** The tree's libraries that it asks for, each under the name `file`. */
  readonly libraries: readonly { readonly library: string; readonly file: string }[];
  readonly symbols: readonly string[];
  /** The other libraries that it asks for. They are not read. */
  readonly others: readonly string[];
  readonly losses: readonly LoadingLoss[];
  readonly doubts: readonly string[];
}

export interface KeptFeature {
  readonly feature: string;
  /**
   * `symbol`: the programs use `name`, which needs it. `name`: they use `name`, which is called after it. `tls`: `name`
   * is one of TLS's defaults. `stub`: without it the function `name` would stay, as another one. `cascade`: the kept
   * feature `name` goes off with it. `trial`: configuring without it gave the trouble `name`. `keep` and `option`: the
   * user asked for it.
   */
  readonly why: 'symbol' | 'name' | 'tls' | 'stub' | 'cascade' | 'trial' | 'keep' | 'option';
  readonly name?: string;
  readonly place?: Location;
}

export interface Shrinking {
  /** To be added to the arguments that were given. */
  readonly options: readonly string[];
  /** Those that could be turned off by their kind, and stay. */
  readonly kept: readonly KeptFeature[];
  /** What configuring with the options took away. `algorithms` are the names that can no longer be fetched. */
  readonly lost: Readonly<Record<'features' | 'algorithms' | 'symbols' | 'products' | 'sources', readonly string[]>>;
}

export interface NeedsExplanation {
  readonly kind: 'needs';
  readonly target: string;
  /** The worst of the programs'. */
  readonly verdict: LoadingVerdict;
  readonly programs: readonly ProgramLoading[];
  readonly shrink?: Shrinking;
}
