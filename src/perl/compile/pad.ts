// What compiled code runs on. Each piece of Perl becomes a step: a closure over the steps of its parts.

import { LIST, type PerlArray, type PerlHash, type Result, type Scalar, type Want } from '../runtime/values';

export type Step<T = Result> = (pad: Pad) => T;

/** Further codes stand for the jumps of single loops and labels. */
export const NO_JUMP = 0;
export const RETURN = 1;

/** One call of a routine: its lexical variables by slot, its `@_` and its context. */
export class Pad {
  readonly scalars: Scalar[] = [];
  readonly arrays: PerlArray[] = [];
  readonly hashes: PerlHash[] = [];
  /** Set by a statement that leaves its block, until it reaches its target. A `return` brings its value along. */
  jump: number = NO_JUMP;
  /** The pad that was running when this call began. */
  caller: Pad | undefined = undefined;

  constructor(
    public args: PerlArray,
    public want: Want,
  ) {}
}

/** `caller` is the context that the running sub was called in. In `list`, a step may give a lone value or an array. */
export type Wanted = 'void' | 'scalar' | 'list' | 'caller';

export const WANT: Readonly<Record<Wanted, Step<Want>>> = {
  void: () => 0,
  scalar: () => 1,
  list: () => 2,
  caller: (pad) => pad.want,
};

export const NOTHING: Readonly<Record<Wanted, Step>> = {
  void: () => undefined,
  scalar: () => undefined,
  list: () => [],
  caller: (pad) => (pad.want === LIST ? [] : undefined),
};
