// A parsed file or string. Reading Perl runs code and asks about subs, so a unit logs both. Another
// interpreter can then use the same tree: it takes the same steps, and checks that it gets the same answers.

import type { CodeFile } from './code-file';
import type { Binding, Routine } from './scope';

export type Action =
  | { kind: 'sub' | 'begin' | 'end'; at: number; routine: Routine }
  | { kind: 'declare'; at: number; name: string; prototype: string | undefined }
  /** `imports` is false for `use Module ()`. */
  | { kind: 'use'; at: number; module: string; version?: string; method: string; imports: boolean; args?: Routine }
  | { kind: 'data'; at: number; handle: string; text: string };

/** What the parser needs to know about a package symbol. */
export interface SymbolFacts {
  readonly isSub: boolean;
  readonly prototype: string | undefined;
  readonly imported: string;
}

export type ParseEvent = Action | { kind: 'question'; name: string; answer: SymbolFacts };

export interface CompileTime {
  perform(action: Action, file: CodeFile): void;
  facts(name: string): SymbolFacts;
}

export interface Unit {
  readonly file: CodeFile;
  readonly main: Routine;
  readonly steps: readonly ParseEvent[];
  /** The file-level declarations in order, with the top-level statement each belongs to. */
  readonly declarations: readonly { name: string; binding: Binding; statement: number }[];
}
