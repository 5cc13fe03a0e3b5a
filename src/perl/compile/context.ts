// The state of compiling one routine for one interpreter, and the layout of its pads.

import type { Interpreter } from '../interpreter';
import type { Package } from '../runtime/package';
import { PerlArray, PerlHash, type Reference, Scalar } from '../runtime/values';
import type { Variable } from '../syntax/scope';
import { type Pad, RETURN, type Step, type Wanted } from './pad';
import type { Program } from './program';

/**
 * Statements that run inside an expression, or those of the routine itself. A jump within a region is passed on through
 * the pad; one that leaves it is thrown. `return` leaves the nearest region that has a `want`.
 */
export interface Region {
  readonly parent: Region | undefined;
  readonly want: Wanted | undefined;
  catchesReturn: boolean;
}

export interface BlockState {
  usesLocal: boolean;
  usesMatch: boolean;
}

export interface LoopState {
  readonly last: number;
  readonly next: number;
  readonly redo: number;
  readonly label: string | undefined;
  readonly region: Region;
  /** A jump may be thrown: from an inner region, a called sub or a string `eval`. */
  catchesJumps: boolean;
  usesRedo: boolean;
}

export interface GotoState {
  /** The jump to the first label; the others follow. */
  readonly first: number;
  readonly labels: readonly string[];
  readonly region: Region;
}

export interface Slot {
  readonly sigil: string;
  readonly index: number;
}

export function emptyVariable(sigil: string): Reference {
  if (sigil === '$') return new Scalar();
  return sigil === '@' ? new PerlArray() : new PerlHash();
}

export function readSlot(pad: Pad, { sigil, index }: Slot): Reference {
  if (sigil === '$') return pad.scalars[index];
  return sigil === '@' ? pad.arrays[index] : pad.hashes[index];
}

export function writeSlot(pad: Pad, { sigil, index }: Slot, variable: Reference): void {
  if (sigil === '$') pad.scalars[index] = variable as Scalar;
  else if (sigil === '@') pad.arrays[index] = variable as PerlArray;
  else pad.hashes[index] = variable as PerlHash;
}

const UNUSED = { scalar: new Scalar(), array: new PerlArray(), hash: new PerlHash() };

/** Lets go of variables at the end of their scope. Nothing reads their slots again before `my` has filled them. */
export function release(pad: Pad, slots: readonly Slot[]): void {
  for (let i = 0; i < slots.length; i++) {
    const { sigil, index } = slots[i];
    if (sigil === '$') pad.scalars[index] = UNUSED.scalar;
    else if (sigil === '@') pad.arrays[index] = UNUSED.array;
    else pad.hashes[index] = UNUSED.hash;
  }
}

/** For a routine with `goto`, which may pass over a `my`. */
export function renew(pad: Pad, slots: readonly Slot[]): void {
  for (const slot of slots) writeSlot(pad, slot, emptyVariable(slot.sigil));
}

export class Context {
  /** All slots in the order they were given out, those of the captured variables first. */
  readonly slots: Slot[] = [];
  /** What each closure makes once, for all its calls. */
  readonly lasting: { readonly slot: Slot; readonly make: () => Reference }[] = [];
  /** The variables that each call makes anew. */
  readonly own: Slot[] = [];

  region: Region = { parent: undefined, want: 'caller', catchesReturn: false };
  block: BlockState = { usesLocal: false, usesMatch: false };
  readonly loops: LoopState[] = [];
  readonly gotoBlocks: GotoState[] = [];
  /** Variables to make before the statement, since the `my` that declares them may be skipped. */
  readonly madeEarly: Variable[] = [];
  /** The variables of the blocks that are being compiled, innermost last. */
  readonly declared: Slot[] = [];
  /** The variables that are given to `open`. Their blocks always let go of them. */
  readonly opened: Set<Slot> = new Set();
  conditionalDepth: number = 0;
  hasState: boolean = false;

  private readonly known: Map<Variable, Slot> = new Map();
  private scalars: number = 0;
  private arrays: number = 0;
  private hashes: number = 0;
  private jumps: number = RETURN + 1;

  constructor(
    readonly perl: Interpreter,
    readonly program: Program,
    captures: Iterable<Variable>,
    readonly usesGoto: boolean,
  ) {
    for (const variable of captures) this.known.set(variable, this.newSlot(variable.name[0]));
  }

  /** The first of `count` new codes for `Pad.jump`. */
  newJumps(count: number): number {
    this.jumps += count;
    return this.jumps - count;
  }

  package(name: string | undefined): Package | undefined {
    return name === undefined ? undefined : this.perl.package(name);
  }

  slotOf(variable: Variable): Slot {
    let slot = this.known.get(variable);
    if (slot === undefined) {
      slot = this.newSlot(variable.name[0]);
      this.known.set(variable, slot);
      if (variable.isState) this.lasting.push({ slot, make: this.maker(variable) });
      else this.own.push(slot);
    }
    return slot;
  }

  /** The slot of a variable at its `my` or `state`. */
  declare(variable: Variable): Slot {
    const slot = this.slotOf(variable);
    if (variable.isState) this.hasState = true;
    else this.declared.push(slot);
    return slot;
  }

  /** A variable without a name, of which each closure has one. */
  perClosure(initial?: Scalar['value']): Step<Scalar> {
    const slot = this.newSlot('$');
    this.lasting.push({ slot, make: () => new Scalar(initial) });
    return (pad) => pad.scalars[slot.index];
  }

  /** Makes a new instance of a variable, as `my` does. */
  maker(variable: Variable): () => Reference {
    const { program } = this;
    const sigil = variable.name[0];
    return variable.sharedWithNamedSub ? () => program.fresh(variable) : () => emptyVariable(sigil);
  }

  /** Compiles code that may not run although its statement does. */
  conditionally<T>(compile: () => T): T {
    this.conditionalDepth++;
    const compiled = compile();
    this.conditionalDepth--;
    return compiled;
  }

  /** Notes that a loop jump may be thrown from here. */
  mayThrowJump(): void {
    const innermost = this.loops.length - 1;
    for (let i = innermost; i >= 0; i--) if (i === innermost || this.loops[i].label) this.loops[i].catchesJumps = true;
  }

  private newSlot(sigil: string): Slot {
    const slot = { sigil, index: sigil === '$' ? this.scalars++ : sigil === '@' ? this.arrays++ : this.hashes++ };
    this.slots.push(slot);
    return slot;
  }
}
