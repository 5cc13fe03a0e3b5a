// The table of a Makefile's variables, over the environment and make's own.

import type { Place } from '../../diagnostics/diagnostic';
import type { Environment } from '../../host/host';
import type { ExpandedLine } from '../../types/rule';
import type { Dialect } from './dialects';

/** It has pieces if it was expanded when it was read. */
type Assignment = Omit<ExpandedLine, 'pieces'> & Partial<ExpandedLine>;

export interface Variable {
  readonly text: string;
  /** Its text is expanded already. */
  readonly isSimple: boolean;
  readonly origin: 'default' | 'environment' | 'file' | 'override';
  /** It holds only if the environment has no such variable. */
  readonly yields?: boolean;
  /** Why make may have another value. */
  readonly unread?: string;
  readonly assignments: readonly Assignment[];
}

export function onlyMakeKnows(construct: string): string {
  return `${construct} has a meaning only to make itself`;
}

/** For what is an error to make. */
export function makeStops(cause: string): string {
  return `make stops at ${cause}`;
}

function given(text: string, origin: Variable['origin'], more?: Partial<Variable>): Variable {
  return { text, isSimple: false, origin, assignments: [], ...more };
}

export class Variables {
  readonly examined = new Map<string, Place>();
  /** True for `export`, false for `unexport`. */
  readonly exported = new Map<string, boolean>();
  /** Goes up with each change. */
  version = 0;
  private readonly table = new Map<string, Variable>();
  /** The names for which neither the environment nor make's defaults count. */
  private readonly hidden = new Set(['MAKE_RESTARTS', '.DEFAULT_GOAL']);

  constructor(
    private readonly dialect: Dialect,
    readonly env: Environment,
    folder: string | undefined,
    private readonly here: () => Place,
  ) {
    this.table.set(dialect.name === 'mms' ? 'MMS' : 'MAKE', given(dialect.name, 'default'));
    if (dialect.name !== 'make') {
      this.hidden.add('MAKEFLAGS');
      if (dialect.name === 'nmake') this.setFolder('MAKEDIR', 'default', folder);
      return;
    }
    this.table.set('MAKE_COMMAND', given('make', 'default', { isSimple: true }));
    this.table.set('SHELL', given('/bin/sh', 'default', { isSimple: true }));
    this.table.set('.SHELLFLAGS', given('-c', 'default', { isSimple: true }));
    this.setFolder('CURDIR', 'file', folder);
    this.setFolder('PWD', 'environment', folder);
  }

  private setFolder(name: string, origin: Variable['origin'], folder: string | undefined): void {
    const unread = folder === undefined ? onlyMakeKnows(`$(${name})`) : undefined;
    this.table.set(name, given(folder ?? `$(${name})`, origin, { isSimple: true, unread }));
  }

  /** Those that the file assigns. */
  names(): string[] {
    return [...this.table].flatMap(([name, { assignments }]) => (assignments.length > 0 ? name : []));
  }

  set(name: string, variable: Variable): void {
    this.table.set(name, variable);
    this.version++;
  }

  remove(name: string): void {
    this.table.delete(name);
    this.hidden.add(name);
    this.exported.set(name, false);
    this.version++;
  }

  /** What holds without the environment. */
  own(name: string): Variable | undefined {
    const variable = this.table.get(name);
    if (variable || this.hidden.has(name)) return variable;
    const { variables, otherVariables } = this.dialect.builtIn;
    if (Object.hasOwn(variables, name)) return given(variables[name], 'default', { yields: true });
    if (!otherVariables?.test(name)) return undefined;
    return given(`$(${name})`, 'default', { isSimple: true, unread: onlyMakeKnows(`$(${name})`) });
  }

  /** Whether the environment has a say in the value. */
  isOpen(name: string): boolean {
    return (this.own(name)?.yields ?? !this.own(name)) && !this.hidden.has(name);
  }

  /** What holds in this environment. */
  inForce(name: string): Variable | undefined {
    if (!this.isOpen(name)) return this.own(name);
    this.noteExamined(name);
    const value = this.env.get(name);
    return value === undefined ? this.own(name) : given(value, 'environment');
  }

  noteExamined(name: string): void {
    if (!this.examined.has(name)) this.examined.set(name, this.here());
  }
}
