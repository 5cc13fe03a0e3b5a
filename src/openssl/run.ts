// What the parts that watch or stand in for Configure share during one run.

import type { Interpreter } from '../perl/interpreter';
import type { PerlArray, Result, SubBody, Want } from '../perl/runtime/values';
import type { Graph } from '../types/graph';
import type { Context, Request } from '../types/request';
import type { Recogniser } from './native/recognise';

export interface ConfigureRun {
  readonly request: Request;
  readonly context: Context;
  readonly recogniser: Recogniser;
  /** What the native reader made of the build.info files, if it ran. */
  nativeGraph?: Graph;
}

/** Ends Configure where the request says to. No `eval` catches it. */
export class StopSignal {}

/** Puts `wrapper` around a sub of the tree, if there is one of that name. */
export function wrapSub(
  perl: Interpreter,
  name: string,
  wrapper: (args: PerlArray, want: Want, original: SubBody) => Result,
): void {
  const code = perl.glob(name).code;
  const original = code?.body;
  if (code && original) code.body = (args, want) => wrapper(args, want, original);
}
