// What options, the environment and probes make of a target, and the history of how each setting came to be.

import type { Place } from '../diagnostics/diagnostic';
import type { PerlHash } from '../perl/runtime/values';
import type { Filling } from './filling';
import type { Piece, TableValue } from './resolved-target';

/** The four hashes are the ones that `build.info` fragments and templates see. */
export interface Settings {
  readonly config: PerlHash;
  readonly target: PerlHash;
  /** Each feature that is off, with a word on why. */
  readonly disabled: PerlHash;
  readonly withargs: PerlHash;
  /** The features that `no-X` and `enable-X` can name. */
  readonly features: readonly string[];
  /** Present when origins were traced. */
  readonly history?: History;
}

/** Both lists are in the order things happened.  */
export interface History {
  readonly features: readonly FeatureChange[];
  readonly settings: readonly SettingChange[];
  /** The templates that were filled afterwards, the build file's among them. */
  readonly fillings?: readonly Filling[];
  readonly vocabulary?: FeatureVocabulary;
}

/** What a Configure script says of features, beside their states. */
export interface FeatureVocabulary {
  /** Names that options may still use, each with the feature that took its place, if one did. */
  readonly retired: ReadonlyMap<string, string | undefined>;
  /** Features that no option can name. */
  readonly internal: readonly string[];
  /** Names whose options only act on other features. */
  readonly shorthands: readonly string[];
  readonly cascades: readonly { readonly from: string; readonly to: readonly string[] }[];
}

export type Scope = 'config' | 'target' | 'withargs';

/** Following `feature` and `setting` causes always leads to earlier changes, and so ends. */
export type Cause =
  | { readonly kind: 'default' }
  | { readonly kind: 'option'; readonly text: string }
  | { readonly kind: 'environment'; readonly name: string; readonly value: string }
  | { readonly kind: 'table'; readonly piece: Piece }
  /** The text is written on this line, of Configure or of a file that it reads. */
  | { readonly kind: 'line'; readonly place: Place }
  | { readonly kind: 'probe'; readonly command: string; readonly status: number }
  /** A rule looked at this feature. `change` is its latest change, if it has had one. */
  | { readonly kind: 'feature'; readonly feature: string; readonly enabled: boolean; readonly change?: FeatureChange }
  /** A rule looked at this setting. A `target` key with no `change` is as the tables resolved it. */
  | {
      readonly kind: 'setting';
      readonly scope: Scope;
      readonly key: string;
      readonly value: TableValue | undefined;
      readonly change?: SettingChange;
    };

export interface FeatureChange {
  readonly feature: string;
  readonly enabled: boolean;
  /** The word in `%disabled`, such as `option`, `cascade` or `no asm_arch`. */
  readonly reason?: string;
  /** The line of the rule or default. Rules built into unigen have none. */
  readonly place?: Place;
  readonly causes: readonly Cause[];
}

export interface SettingChange {
  readonly scope: Scope;
  readonly key: string;
  /** The value afterwards; `undefined` if the key was deleted. */
  readonly value: TableValue | undefined;
  /** The list elements, or the stretch of a string, that are new. */
  readonly added: readonly { readonly text: string; readonly causes: readonly Cause[] }[];
  readonly removed: readonly string[];
  /** The target's value of the same key, when the command line or the environment took its place. */
  readonly replaced?: TableValue;
  /** The line that made the change. Rules built into unigen have none. */
  readonly place?: Place;
}
