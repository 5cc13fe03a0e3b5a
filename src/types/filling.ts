// What was seen while a template was filled: which text, fragment or function gave each stretch of the output.

import type { Place } from '../diagnostics/diagnostic';
import type { Source } from '../diagnostics/source';
import type { Unit } from '../perl/syntax/unit';
import type { Scope } from './settings';

/** Where a project's filled templates wait for the rules that copy them. */
export const FILLED_FOLDER = '.unigen/filled';

/** A statement that ran. */
export interface ExecutedStatement {
  readonly unit: Unit;
  readonly at: number;
}

/** A hash and a key with a space between them, such as `target cflags`. */
export type SettingRead = `${Scope | 'disabled'} ${string}`;

/** What one fragment did, or one call of a function that gave whole lines. */
export interface Work {
  /** The function's name. A fragment has none. */
  readonly name?: string;
  /** The strings that the function was given, which are names from the graph. */
  readonly given: readonly string[];
  place(): Place;
  /** The statements that it ran. */
  readonly executed: ReadonlySet<ExecutedStatement>;
  /** The settings that it looked up, in the order of their first reading. */
  readonly reads: ReadonlySet<SettingRead>;
}

/** Starts at `start` in the output, and ends where the next one starts. */
export type Span = { readonly start: number } & (
  | { readonly work: Work }
  /** The template's own text, from `offset` on. */
  | { readonly work?: undefined; readonly template: Source; readonly offset: number }
);

export interface Filling {
  readonly template: Source;
  readonly text: string;
  readonly spans: readonly Span[];
  /** In order, with those that gave no text. */
  readonly fragments: readonly Work[];
}
