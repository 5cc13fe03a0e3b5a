// Truths that may depend on what is not known, as binary decision diagrams.
// Plain "maybe" would not do. A header that is included under an unknown condition and then again outright is read
// exactly once either way, so its lines are compiled and its macros defined. Here `c or not c` is true.

/** Equal conditions are the same number. */
export type Condition = number;

export const NEVER: Condition = 0;
export const ALWAYS: Condition = 1;

/** Bounds the memory that conditions take. Two such numbers must fit in one key. */
const MOST_ENTRIES = 1 << 22;
const MOST_EFFORT = 500;
const GIVEN_UP: Condition = -1;

function keyOf(first: Condition, second: Condition): number {
  return first < second ? first * MOST_ENTRIES + second : second * MOST_ENTRIES + first;
}

export class Conditions {
  // A node asks about a variable. Later variables stand nearer the root, so a new test adds one node to its path.
  private readonly variables: number[] = [-1, -1];
  private readonly ifFalse: Condition[] = [NEVER, ALWAYS];
  private readonly ifTrue: Condition[] = [NEVER, ALWAYS];
  private readonly opposites: Condition[] = [ALWAYS, NEVER];
  /** For each variable, the macros that it stands for, and its nodes. */
  private readonly names: (readonly string[])[] = [];
  private readonly nodes: Map<number, Condition>[] = [];
  private readonly conjunctions = new Map<number, Condition>();
  private readonly standIns = new Map<number, Condition>();
  private effort: number = 0;
  private readonly roots = new Map<Condition, readonly string[]>();

  /** A condition that is unrelated to all others. */
  unknown(names: readonly string[]): Condition {
    this.names.push(names);
    this.nodes.push(new Map());
    return this.node(this.names.length - 1, NEVER, ALWAYS);
  }

  not(condition: Condition): Condition {
    return this.opposites[condition];
  }

  and(first: Condition, second: Condition): Condition {
    if (first === ALWAYS) return second;
    if (second === ALWAYS) return first;
    this.effort = 0;
    const both = this.standIns.get(keyOf(first, second)) ?? this.conjoin(first, second);
    if (both !== GIVEN_UP) return both;
    // Diagrams can grow exponentially. A new unknown in its place loses precision, and never gives a wrong answer.
    const standIn = this.unknown([...this.rootsOf(first), ...this.rootsOf(second)]);
    this.standIns.set(keyOf(first, second), standIn);
    return standIn;
  }

  private conjoin(first: Condition, second: Condition): Condition {
    if (first === ALWAYS || second === NEVER || first === second) return second;
    if (second === ALWAYS || first === NEVER) return first;
    if (this.opposites[first] === second) return NEVER;
    const key = keyOf(first, second);
    let both = this.conjunctions.get(key);
    if (both !== undefined) return both;
    if (++this.effort > MOST_EFFORT) return GIVEN_UP;
    const top = Math.max(this.variables[first], this.variables[second]);
    const splitsFirst = this.variables[first] === top;
    const splitsSecond = this.variables[second] === top;
    const ifFalse = this.conjoin(
      splitsFirst ? this.ifFalse[first] : first,
      splitsSecond ? this.ifFalse[second] : second,
    );
    const ifTrue = this.conjoin(splitsFirst ? this.ifTrue[first] : first, splitsSecond ? this.ifTrue[second] : second);
    if (ifFalse === GIVEN_UP || ifTrue === GIVEN_UP) return GIVEN_UP;
    both = this.node(top, ifFalse, ifTrue);
    if (this.conjunctions.size >= MOST_ENTRIES) throw tooTangled();
    this.conjunctions.set(key, both);
    return both;
  }

  or(first: Condition, second: Condition): Condition {
    return this.not(this.and(this.not(first), this.not(second)));
  }

  /** The unknown macros that can change the condition, sorted. */
  rootsOf(condition: Condition): readonly string[] {
    let roots = this.roots.get(condition);
    if (roots) return roots;
    const names = new Set<string>();
    const reached = new Set([condition]);
    for (const node of reached) {
      if (node <= ALWAYS) continue;
      for (const name of this.names[this.variables[node]]) names.add(name);
      reached.add(this.ifFalse[node]).add(this.ifTrue[node]);
    }
    roots = [...names].sort();
    this.roots.set(condition, roots);
    return roots;
  }

  /** Each node is made together with its opposite. */
  private node(variable: number, ifFalse: Condition, ifTrue: Condition): Condition {
    if (ifFalse === ifTrue) return ifFalse;
    const known = this.nodes[variable].get(ifFalse * MOST_ENTRIES + ifTrue);
    if (known !== undefined) return known;
    const node = this.variables.length;
    if (node >= MOST_ENTRIES) throw tooTangled();
    const notIfFalse = this.not(ifFalse);
    const notIfTrue = this.not(ifTrue);
    this.variables.push(variable, variable);
    this.ifFalse.push(ifFalse, notIfFalse);
    this.ifTrue.push(ifTrue, notIfTrue);
    this.opposites.push(node + 1, node);
    this.nodes[variable].set(ifFalse * MOST_ENTRIES + ifTrue, node);
    this.nodes[variable].set(notIfFalse * MOST_ENTRIES + notIfTrue, node + 1);
    return node;
  }
}

/** Is thrown where input is too large or too deep to follow. The walk adds the place. */
export class TooComplex extends Error {}

function tooTangled(): TooComplex {
  return new TooComplex('too many conditions depend on unknown macros');
}
