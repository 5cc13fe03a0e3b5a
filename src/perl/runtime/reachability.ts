// Finds out whether a running program can still get at something. Perl knows that by counting references, which every
// assignment would have to pay for. This searches, and only when asked.

import { Pad } from '../compile/pad';
import type { Interpreter } from '../interpreter';
import { Package } from './package';
import { Code, Glob, GlobValue, isMagic, PerlArray, PerlHash, Scalar } from './values';

/** A function stands for a list that is made when it is needed. */
function partsOf(whole: object): readonly unknown[] {
  if (whole instanceof Scalar) return isMagic(whole) ? [] : [whole.value];
  if (whole instanceof PerlArray) return whole.items;
  if (whole instanceof PerlHash) return [...whole.stored().values()];
  if (whole instanceof Glob) return [whole.io, whole.aliasOf, whole.scalar, whole.array, whole.hash, whole.code];
  if (whole instanceof GlobValue) return [whole.glob];
  if (whole instanceof Code) return whole.captured;
  if (whole instanceof Package) return [...whole.symbols.values(), ...whole.overloads.values()];
  if (whole instanceof Pad) return [...whole.scalars, whole.args, ...whole.arrays, ...whole.hashes];
  if (typeof whole === 'function') return whole();
  return Array.isArray(whole) ? whole : [];
}

/** Most variables hold a string or a number, and need not be visited. */
function mayLeadOn(part: unknown): part is object {
  if (part instanceof Scalar) return !isMagic(part) && typeof part.value === 'object';
  return typeof part === 'object' || typeof part === 'function';
}

export class Reachability {
  /** What built-in code holds on to for the program. */
  readonly kept: Set<object> = new Set();
  /** Lists that an expression in progress is building or going through. */
  readonly held: unknown[] = [];
  /** How many parts have been looked at. */
  work: number = 0;

  private readonly roots: () => unknown[];
  /** The way by which each thing was last found, from its end. Checking that is much quicker than a search. */
  private readonly ways: WeakMap<object, object[]> = new WeakMap();

  constructor(perl: Interpreter) {
    const pads = (): Pad[] => {
      const running: Pad[] = [];
      for (let { pad } = perl; pad; pad = pad.caller) running.push(pad);
      return running;
    };
    const saved = (): unknown[] => perl.undo.map((entry) => entry.saved);
    const kept = (): unknown[] => [...this.kept];
    const packages = (): unknown[] => perl.allPackages();
    this.roots = () => [pads, perl.io.selected, this.held, saved, kept, perl.endBlocks, packages];
  }

  lostAmong<T extends object>(things: Iterable<T>): T[] {
    const missing = new Set<object>([...things].filter((thing) => !this.isWhereItWas(thing)));
    const cameFrom = new Map<object, object | undefined>([[this.roots, undefined]]);
    for (const whole of cameFrom.keys()) {
      if (missing.size === 0) break;
      for (const part of this.partsOf(whole)) {
        if (!mayLeadOn(part) || cameFrom.has(part)) continue;
        cameFrom.set(part, whole);
        if (!missing.delete(part)) continue;
        const way: object[] = [];
        for (let step: object | undefined = part; step; step = cameFrom.get(step)) way.push(step);
        this.ways.set(part, way);
      }
    }
    return [...missing] as T[];
  }

  private isWhereItWas(thing: object): boolean {
    return this.ways.get(thing)?.every((step, i, way) => i === 0 || this.partsOf(step).includes(way[i - 1])) ?? false;
  }

  private partsOf(whole: object): readonly unknown[] {
    const parts = partsOf(whole);
    this.work += parts.length;
    return parts;
  }
}
