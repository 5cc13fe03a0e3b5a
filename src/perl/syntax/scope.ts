// Lexical variables, the subs that own and capture them, and the pragmas in force.

import type { Statement } from './ast';
import type { CodeSite } from './code-file';

export interface Variable {
  /** Unique within one parsed file. */
  readonly id: number;
  /** With its sigil. */
  readonly name: string;
  /** None for a variable of the code around a string `eval`. */
  readonly owner: Routine | undefined;
  readonly isState: boolean;
  /** For a variable around a string `eval`, its position among those the `eval` is given; else -1. */
  readonly outerIndex: number;
  /** A named sub or a BEGIN block uses it, so its first instance must exist before its `my` has run. */
  sharedWithNamedSub: boolean;
}

/** A variable, or the qualified name that `our` gave. */
export type Binding = Variable | string;

/** A sub, a BEGIN block, or the top level of a file. */
export class Routine {
  body: Statement[] = [];
  /** The variables of enclosing routines that it uses. */
  readonly captures: Set<Variable> = new Set();
  readonly locals: Variable[] = [];
  prototype: string | undefined = undefined;
  usesGoto: boolean = false;

  /** An anonymous sub captures variables each time it is made; any other routine once, as it is read. */
  constructor(
    readonly name: string,
    readonly parent: Routine | undefined,
    readonly isAnonymous: boolean,
    readonly site: CodeSite,
  ) {
    site.routine = this;
  }

  use(variable: Variable): void {
    for (let routine: Routine | undefined = this; routine && routine !== variable.owner; routine = routine.parent) {
      routine.captures.add(variable);
      if (routine.isAnonymous) continue;
      variable.sharedWithNamedSub = true;
      return;
    }
  }
}

export interface Hints {
  readonly package: string;
  readonly strictVars: boolean;
  readonly strictRefs: boolean;
  readonly strictSubs: boolean;
  readonly integer: boolean;
  readonly bigint: boolean;
  readonly utf8: boolean;
  readonly bytes: boolean;
  readonly bitwise: boolean;
  readonly postderef_qq: boolean;
}

export function defaultHints(inPackage: string): Hints {
  return {
    package: inPackage,
    strictVars: false,
    strictRefs: false,
    strictSubs: false,
    integer: false,
    bigint: false,
    utf8: false,
    bytes: false,
    bitwise: false,
    postderef_qq: false,
  };
}

/** What a string `eval` sees. A number is a position among the variables it is given; a string comes from `our`. */
export interface EvalScope {
  readonly names: ReadonlyMap<string, number | string>;
  readonly hints: Hints;
}

export class Scope {
  private names: Map<string, Binding> | undefined;

  constructor(readonly parent: Scope | undefined) {}

  bind(name: string, binding: Binding): void {
    this.names ??= new Map();
    this.names.set(name, binding);
  }

  find(name: string): Binding | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const binding = scope.names?.get(name);
      if (binding !== undefined) return binding;
    }
    return undefined;
  }

  visibleNames(): string[] {
    return [...(this.parent?.visibleNames() ?? []), ...(this.names?.keys() ?? [])];
  }
}
