// Where Perl code stands in its file: the basis of error messages, of origins and of recognising known code.

import type { Place } from '../../diagnostics/diagnostic';

/** A stretch of code that makes a value: a `{...}`, a `[...]`, a sub, or a top-level statement. */
export interface Site {
  place(): Place;
  lastLine(): number;
  /** The code as written. */
  text(): string;
  /** The code without comments and spacing. Equal for two stretches that differ in nothing else. */
  tokens(): string;
  /** The literal keys of a `{...}` in source order, repeated keys included. */
  keys(): { key: string; place: Place }[];
}
