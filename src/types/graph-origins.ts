// Why the graph is as it is: the statement behind each edge, and the statements that had no effect.

import type { Place } from '../diagnostics/diagnostic';

/** A logical line of a build.info file. It finds its place in the user's text only when asked. */
export interface Line {
  /** Where `word` stands in the line, or else where the line starts. */
  place(word?: string): Place;
  /** As the user wrote it, fragments included, on one line. */
  written(): string;
}

/** One branch of an IF. */
export interface Branch {
  readonly line: Line;
  readonly keyword: 'IF' | 'ELSIF' | 'ELSE';
  /** What the condition came to. Missing for ELSE, and for a condition that was never reached. */
  readonly value: string | undefined;
  readonly taken: boolean;
  readonly uses: readonly VariableUse[];
  /** The branch before this one in the same IF. */
  readonly previous: Branch | undefined;
  /** The branch that the whole IF stands in. */
  readonly outer: Branch | undefined;
}

export interface VariableUse {
  readonly name: string;
  /** Missing if the variable had no value yet. */
  readonly assignment: Statement | undefined;
  /** What the reference was replaced by, after its substitution. */
  readonly text: string;
}

export interface Statement {
  readonly line: Line;
  /** `SOURCE`, `LIBS` and so on, or `$NAME` for an assignment. */
  readonly keyword: string;
  /** The folder of its build.info, from the top of the tree; '.' for the top. */
  readonly folder: string;
  /** The items between the brackets and the value, with variables expanded. */
  readonly index: readonly string[];
  readonly value: string;
  readonly indexUses: readonly VariableUse[];
  readonly uses: readonly VariableUse[];
  /** The innermost branch around it. The statement counts only if that is taken. */
  readonly branch: Branch | undefined;
}

export type EdgeKind = 'product' | 'source' | 'shared-source' | 'depend' | 'include' | 'define' | 'generate' | 'doc';

/** What one word of a statement added to the graph. */
export interface Edge {
  readonly kind: EdgeKind;
  /** The item that the statement is about. For a product it is the ProductKind, for a doc the section. */
  readonly from: string;
  readonly to: string;
  /** For a source that is compiled, its object under its plain name: `crypto/mem.o`. */
  readonly object?: string;
  /** The word of the value that became `to`. */
  readonly word: string;
  readonly statement: Statement;
}

export interface SkippedFolder {
  readonly folder: string;
  /** The disabled feature that it belongs to. */
  readonly feature: string;
  readonly statement: Statement | undefined;
}

export interface GraphOrigins {
  readonly edges: readonly Edge[];
  /** Every statement and assignment in the order read, those in branches not taken too. */
  readonly statements: readonly Statement[];
  /** From each folder that was read to the SUBDIRS statement that led there, if one did. */
  readonly folders: ReadonlyMap<string, Statement | undefined>;
  readonly skipped: readonly SkippedFolder[];
  /** From `libx-lib-foo.o` to `foo.o`. */
  readonly plainObjects: ReadonlyMap<string, string>;
}
