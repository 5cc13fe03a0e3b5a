// What `explain` answers, as plain data. These shapes are its JSON, so fields are added but never changed.

import type {
  Change,
  Condition,
  FeatureReason,
  FeatureState,
  Flip,
  KeptPiece,
  Location,
  LostPiece,
  Mention,
  Reason,
  SettingValue,
  StatementSummary,
  TracedPart,
  ValuePiece,
} from '../origins/types';

import type { NeedsExplanation, SymbolExplanation } from './symbol-types';

export type * from '../origins/types';
export type * from './symbol-types';

export interface TableSummary {
  readonly name: string;
  readonly place: Location;
  readonly template: boolean;
  readonly parents: readonly string[];
}

export interface KeyValue {
  readonly key: string;
  /** After inheritance. Missing if no table sets the key, or one removes it. */
  readonly value?: SettingValue;
  readonly pieces: readonly KeptPiece[];
}

export interface TargetExplanation {
  readonly kind: 'target';
  readonly target: string;
  /** The target first, then all that it inherits from. */
  readonly tables: readonly TableSummary[];
  readonly keys: readonly KeyValue[];
  /** The tables that inherit from it, however indirectly. */
  readonly heirs: readonly TableSummary[];
}

/** A value as the build has it. */
export interface FinalValue {
  readonly of: 'variable' | 'setting';
  /** `CC`, or `$target{cflags}`. */
  readonly name: string;
  /** A variable's is expanded. A list is joined by spaces. */
  readonly value: string;
  readonly parts: readonly TracedPart[];
  /** Why it is empty, if it is. */
  readonly empty?: Emptiness;
}

export interface Emptiness {
  /** For a variable: its definition, as the template or else the build file has it. */
  readonly text?: string;
  readonly place?: Location;
  /** The settings and features that the definition looked at. For a setting, what last changed it. */
  readonly because: readonly Reason[];
}

export interface KeyExplanation extends KeyValue {
  readonly kind: 'key';
  readonly target: string;
  readonly dropped: readonly LostPiece[];
  readonly changes: readonly Change[];
  /** The value that the build uses, which is that of the first of `finals`. */
  readonly final?: string;
  /** Each variable and setting that the name stands for. None if only the tables could be read. */
  readonly finals: readonly FinalValue[];
  readonly buildFile?: string;
  /** The variables of the build file that take it up. */
  readonly usedBy: readonly string[];
}

export interface Setter {
  readonly table: string;
  readonly template: boolean;
  readonly place: Location;
  /** The key and its value, as written. */
  readonly text: string;
}

export interface SettersExplanation {
  readonly kind: 'setters';
  readonly key: string;
  readonly setters: readonly Setter[];
}

export interface Difference {
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

/** What configuring with a flip gave. */
export interface FlipOutcome extends Flip {
  /** How the feature then stands. */
  readonly result?: FeatureReason;
  /** Why configuring then fails. */
  readonly error?: string;
  readonly features: Difference;
  readonly products: Difference;
  readonly sources: Difference;
  readonly macros: Difference;
  /** Of the installed libraries. Missing if they cannot be told, and `symbolDoubt` then says why. */
  readonly symbols?: Difference;
  readonly symbolDoubt?: string;
}

export interface FeatureSummary {
  readonly feature: string;
  readonly state: FeatureState;
  readonly reason: FeatureReason;
  /** Missing if no argument is known to turn it. */
  readonly flip?: Flip;
  /** The features that it goes off with. */
  readonly needs: readonly string[];
}

export interface FeaturesExplanation {
  readonly kind: 'features';
  readonly target: string;
  readonly features: readonly FeatureSummary[];
}

export interface FeatureExplanation {
  readonly kind: 'feature';
  readonly target: string;
  readonly feature: string;
  readonly enabled: boolean;
  readonly state: FeatureState;
  /** The old name that it was asked for by. */
  readonly formerly?: string;
  readonly flip?: FlipOutcome;
  /** Each time that it was turned on or off; the last decides. None if nothing ever did. */
  readonly history: readonly FeatureReason[];
  /** Entries of `enable` and `disable` lists that name it, but that inheritance dropped. */
  readonly dropped: readonly (LostPiece & { readonly key: string })[];
  /** The features that are off because of it. */
  readonly turnsOff: readonly string[];
}

/** What keeps a file out of the build. `statement` is the one that would have put it in. */
export type Exclusion = {
  readonly statement?: StatementSummary;
  /** Where several options keep a file out, each is undone alone. This says whether the file is then built. */
  readonly decides?: boolean;
} & (
  | { readonly why: 'condition'; readonly condition: Condition; readonly features: readonly FeatureReason[] }
  | { readonly why: 'overwritten'; readonly variable: string; readonly by: StatementSummary }
  | { readonly why: 'unused-variable'; readonly variable: string; readonly instead?: StatementSummary }
  | { readonly why: 'skipped-folder'; readonly folder: string; readonly feature: FeatureReason }
  | { readonly why: 'unread-folder'; readonly folder: string; readonly because: readonly Exclusion[] }
  | { readonly why: 'product-not-built'; readonly product: string; readonly because: readonly Exclusion[] }
  | { readonly why: 'no-shared-form'; readonly product: string; readonly features: readonly FeatureReason[] }
  /** The statement takes its files from `key`. `tables` have the file there, but the target has `pieces`. */
  | {
      readonly why: 'table';
      readonly key: string;
      readonly tables: readonly string[];
      readonly pieces: readonly ValuePiece[];
    }
  | { readonly why: 'fragment' | 'not-needed' | 'untraced' }
);

export interface FileExplanation {
  readonly kind: 'file';
  readonly target: string;
  readonly file: string;
  readonly role: 'source' | 'object' | 'generated' | 'program' | 'library' | 'module' | 'script' | 'other';
  readonly built: boolean;
  /** The objects made from it, the products that hold it, and those that link with it. */
  readonly objects: readonly string[];
  readonly products: readonly string[];
  readonly linkedBy: readonly string[];
  /** The statements that put it into the build. */
  readonly statements: readonly Mention[];
  /** The SUBDIRS statements that led to those, where a condition stands around them. */
  readonly folders: readonly StatementSummary[];
  /** For a file that is not built. None if nothing names it. */
  readonly exclusions: readonly Exclusion[];
  readonly commands: readonly { readonly output: string; readonly commands: readonly string[] }[];
  /** For a file that is not built: the `#include` lines through which a source that is compiled may take it in. */
  readonly includedBy: readonly Inclusion[];
  /** The installed path that it was asked for by. */
  readonly installedAs?: string;
}

/** A line of C. A macro of the command line or of the compiler has no place. */
export interface Directive {
  readonly place?: Location;
  readonly text: string;
}

/** An `#if` or one of its kin, with the macros that decided it. */
export interface SourceTest extends Directive {
  readonly outcome: 'true' | 'false' | 'depends';
  readonly macros: readonly MacroReason[];
}

/** A `#define` or `#undef`, or an option that stands for one. */
export interface MacroStep extends Directive {
  readonly from: 'source' | 'command' | 'system';
  readonly effect: 'taken' | 'skipped' | 'depends';
  readonly tests: readonly SourceTest[];
  /** If it comes from the configuration: its way from there. */
  readonly parts: readonly TracedPart[];
}

export type MacroStanding = 'defined' | 'undefined' | 'depends';

export interface MacroReason {
  readonly name: string;
  readonly state: MacroStanding;
  readonly body?: string;
  /** Those that gave it this state, and those that would have given it another. */
  readonly steps: readonly MacroStep[];
  /** For one that nothing defines: the feature whose absence would; and the statements that give it to other products, or to none. */
  readonly feature?: FeatureReason;
  readonly elsewhere: readonly StatementSummary[];
  readonly exclusions: readonly Exclusion[];
}

export type ShipVerdict = 'ships' | 'not-shipped' | 'depends';

/** The sources that treat a line alike, and go into the same files. */
export interface LineUse {
  readonly verdict: ShipVerdict;
  readonly installed: readonly string[];
  /** The static libraries on the way. A linker may leave out those of their members that nothing calls. */
  readonly through: readonly string[];
  /** For a line of a template or a generator: the file that this writes, and the line there if it is known. */
  readonly output?: { readonly file: string; readonly line?: number };
  /** `compiled` by the build; a `header` that is installed; or any other `file` that is installed or linked as it is. */
  readonly as: 'compiled' | 'header' | 'file';
  readonly sources: readonly string[];
  /** As the first source has them: the `#include` lines that lead to the file, and the tests that decide. */
  readonly includes: readonly Directive[];
  readonly tests: readonly SourceTest[];
  readonly unknown: readonly string[];
  readonly doubt?: string;
}

export interface LineExplanation {
  readonly kind: 'line';
  readonly target: string;
  readonly file: string;
  readonly line: number;
  /** Missing if only a real build can make the file. */
  readonly text?: string;
  /** For a line of C or assembler. `none` is a blank line or a comment. */
  readonly content?: 'code' | 'directive' | 'test' | 'none';
  readonly verdict: ShipVerdict;
  /** The installed files that hold the line, or may hold it. */
  readonly installed: readonly string[];
  /** The macros that could not be learnt, and whatever else was not understood. */
  readonly unknown: readonly string[];
  readonly doubts: readonly string[];
  readonly uses: readonly LineUse[];
  /** If nothing that is installed reads the file: how it is built, or why it is not. */
  readonly build?: FileExplanation;
  /** Why the compiler's macros are not known. */
  readonly compilerDoubt?: string;
  /** Why `installed` has names in the build, and not paths. */
  readonly installDoubt?: string;
}

/** The sources of the installed files that end with a macro in the same state. */
export interface MacroUse {
  readonly installed: readonly string[];
  readonly sources: readonly string[];
  /** As the first source has it. */
  readonly macro: MacroReason;
}

export interface MacroExplanation {
  /** `defined` if any source has it. */
  readonly state: MacroStanding;
  /** Of the sources that read a file which defines it, or else of one source. */
  readonly uses: readonly MacroUse[];
  readonly unknown: readonly string[];
  readonly doubts: readonly string[];
}

export interface Inclusion {
  readonly place: Location;
  readonly text: string;
  /** A compiled source that leads to this line, which may be the file of the line itself. */
  readonly source: string;
  /** The `#if` and `#else` lines around it, outermost first. They are not evaluated. */
  readonly conditions: readonly { readonly place: Location; readonly text: string }[];
}

/** For a folder or a glob. The files come without their commands. */
export interface FilesExplanation {
  readonly kind: 'files';
  readonly target: string;
  readonly pattern: string;
  readonly files: readonly FileExplanation[];
  /** Of a folder, the folders in it. */
  readonly folders: readonly string[];
}

export type FlagOrigin =
  | { readonly kind: 'table'; readonly key: string; readonly piece: ValuePiece; readonly undoneBy?: Change }
  | { readonly kind: 'dropped'; readonly key: string; readonly piece: LostPiece }
  | { readonly kind: 'setting'; readonly change: Change }
  | { readonly kind: 'statement'; readonly item: string; readonly statement: Mention }
  | { readonly kind: 'template'; readonly place: Location; readonly text: string };

export interface FlagUse {
  readonly product: string;
  /** How many of its objects are compiled with the flag, out of how many. */
  readonly compiles: number;
  readonly objects: number;
  readonly links: boolean;
}

export interface FlagExplanation {
  readonly kind: 'flag';
  readonly target: string;
  readonly flag: string;
  readonly origins: readonly FlagOrigin[];
  readonly products: readonly FlagUse[];
  /** The generated files whose commands have it. */
  readonly generated: readonly string[];
  /** The words of commands that are the flag or hold it, once for each origin. */
  readonly words: readonly TracedWord[];
  /** The generated headers that define it. */
  readonly headers: readonly HeaderMention[];
  /** For the name of a macro, unless it is given by the commands alone: what the preprocessor makes of it. */
  readonly macro?: MacroExplanation;
}

export interface TracedWord {
  readonly word: string;
  /** Whether the flag is only a part of the word. */
  readonly inside: boolean;
  /** One of the outputs whose commands have it. */
  readonly output: string;
  readonly parts: readonly TracedPart[];
}

export interface HeaderMention {
  readonly file: string;
  /** False if the preprocessor is not seen to take the definition. */
  readonly certain: boolean;
  readonly parts: readonly TracedPart[];
}

export type Explanation =
  | TargetExplanation
  | KeyExplanation
  | FeatureExplanation
  | FileExplanation
  | LineExplanation
  | FlagExplanation
  | FeaturesExplanation
  | FilesExplanation
  | SymbolExplanation
  | NeedsExplanation
  | SettersExplanation;

/** At most one of these, but for `shrink` and `keep`. With none, the question is about the whole target. */
export interface Question {
  readonly key?: string;
  readonly feature?: string;
  readonly file?: string;
  readonly flag?: string;
  readonly features?: boolean;
  readonly symbol?: string;
  /** Programs, shared libraries or lists of names. */
  readonly neededBy?: readonly string[];
  /** With `neededBy`: also the options that turn off what those do not need, but for the features in `keep`. */
  readonly shrink?: boolean;
  readonly keep?: readonly string[];
}
