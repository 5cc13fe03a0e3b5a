// The state of compiling one routine to JavaScript.
//
// No Perl text becomes JavaScript text, except as a JSON string literal: variables and labels are numbered, and
// everything else is passed in the constants table. The generated code uses these names:
//   I the interpreter   R the runtime helpers   U the program   K the constants   a `@_`   W the caller's context
//   S, A, H the classes of scalars, arrays and hashes

import type { Variable } from '../syntax/scope';

/** `caller` is the context that the running sub was called in. In `list`, code may give a lone value or an array. */
export type Want = 'void' | 'scalar' | 'list' | 'caller';

export const WANT_CODE: Readonly<Record<Want, string>> = { void: '0', scalar: '1', list: '2', caller: 'W' };
export const NOTHING: Readonly<Record<Want, string>> = {
  void: 'void 0',
  scalar: 'void 0',
  list: '[]',
  caller: '(W===2?[]:void 0)',
};

/** A JavaScript function being written. `return` leaves the nearest one that has a `want`. */
export interface FunctionState {
  readonly parent: FunctionState | undefined;
  readonly want: Want | undefined;
  catchesReturn: boolean;
}

export interface BlockState {
  usesLocal: boolean;
  usesMatch: boolean;
}

export interface LoopState {
  readonly id: number;
  readonly label: string | undefined;
  readonly function: FunctionState;
  /** A jump may arrive as an exception: from an inner function, a called sub or a string `eval`. */
  catchesJumps: boolean;
  usesRedo: boolean;
}

export interface GotoState {
  readonly id: number;
  readonly labels: readonly string[];
  readonly function: FunctionState;
}

export function literal(text: string): string {
  return JSON.stringify(text);
}

export class Context {
  readonly constants: unknown[] = [];
  /** Declarations made once for each interpreter, for each closure, and for each call. */
  readonly perInterpreter: string[] = [];
  readonly perClosure: string[] = [];
  readonly perCall: string[] = [];

  function: FunctionState = { parent: undefined, want: 'caller', catchesReturn: false };
  block: BlockState = { usesLocal: false, usesMatch: false };
  readonly loops: LoopState[] = [];
  readonly gotoBlocks: GotoState[] = [];
  /** Variables to make before the statement, since the `my` that declares them may be skipped. */
  madeEarly: Variable[] = [];
  conditionalDepth: number = 0;

  private readonly known: Set<Variable>;
  private readonly linked: Map<string, string> = new Map();
  private count: number = 0;

  constructor(
    captures: readonly Variable[],
    readonly usesGoto: boolean,
  ) {
    this.known = new Set(captures);
  }

  nextId(): number {
    return this.count++;
  }

  constant(value: unknown): string {
    return `K[${this.constants.push(value) - 1}]`;
  }

  temporary(): string {
    const name = `t${this.nextId()}`;
    this.perCall.push(name);
    return name;
  }

  /** A name for a value that is worked out once for each interpreter. */
  link(code: string): string {
    let name = this.linked.get(code);
    if (name === undefined) {
      name = this.persistent(this.perInterpreter, code);
      this.linked.set(code, name);
    }
    return name;
  }

  persistent(lifetime: string[], initial?: string): string {
    const name = `g${this.nextId()}`;
    lifetime.push(initial === undefined ? name : `${name}=${initial}`);
    return name;
  }

  glob(name: string): string {
    return this.link(`I.glob(${literal(name)})`);
  }

  package(name: string | undefined): string {
    return name === undefined ? 'void 0' : this.link(`I.package(${literal(name)})`);
  }

  variable(variable: Variable): string {
    const name = `v${variable.id}`;
    if (this.known.has(variable)) return name;
    this.known.add(variable);
    if (variable.isState) this.perClosure.push(`${name}=${this.fresh(variable)}`);
    else this.perCall.push(this.usesGoto ? `${name}=${this.empty(variable)}` : name);
    return name;
  }

  /** A new instance of a variable, as `my` makes one. */
  fresh(variable: Variable): string {
    return variable.sharedWithNamedSub ? `U.fresh(${this.constant(variable)})` : this.empty(variable);
  }

  private empty(variable: Variable): string {
    return `new ${variable.name[0] === '$' ? 'S' : variable.name[0] === '@' ? 'A' : 'H'}()`;
  }

  /** Compiles code that may not run although its statement does. */
  conditionally(compile: () => string): string {
    this.conditionalDepth++;
    const code = compile();
    this.conditionalDepth--;
    return code;
  }

  /** Notes that a loop jump may come as an exception from here. */
  mayThrowJump(): void {
    const innermost = this.loops.length - 1;
    for (let i = innermost; i >= 0; i--) if (i === innermost || this.loops[i].label) this.loops[i].catchesJumps = true;
  }
}
