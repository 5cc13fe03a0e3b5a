// Perl's data. A reference is the object it refers to, so taking one allocates nothing.

import type { FileHandle } from '../io/handle';
import type { Regex } from '../regex/regex';
import type { Package } from './package';
import type { Site } from './site';

/** Integers are numbers while those are exact, and bigints from there to 64 bits. False is '', true is 1. */
export type Value = undefined | string | number | bigint | Reference | GlobValue | DualValue;
export type Reference = Scalar | PerlArray | PerlHash | Code | Glob | RegexValue;

export const VOID = 0;
export const SCALAR = 1;
export const LIST = 2;
export type Want = typeof VOID | typeof SCALAR | typeof LIST;

/** What a sub gives. Only in list context may it be a list, and a lone value is then a list of one. */
export type Result = Value | Value[];

export class Scalar {
  declare blessed?: Package;
  /** Where the last `m//g` on this variable stopped. */
  declare matchPosition?: MatchPosition;

  constructor(public value: Value = undefined) {}
}

export interface MatchPosition {
  /** The string that was matched; the position lapses when the variable holds another. */
  readonly subject: string;
  readonly offset: number;
  readonly afterEmptyMatch: boolean;
}

/** A variable whose reads and writes run code: `$!`, `$1`, a watched setting. */
export function magicScalar(read: () => Value, write: (value: Value) => void): Scalar {
  return new MagicScalar(read, write);
}

/** One class for all of them keeps the engine's caches for `.value` small. It has no field of that name to set. */
class MagicScalar {
  constructor(
    private readonly read: () => Value,
    private readonly write: (value: Value) => void,
  ) {}

  get value(): Value {
    return this.read();
  }

  set value(value: Value) {
    this.write(value);
  }
}
Object.setPrototypeOf(MagicScalar.prototype, Scalar.prototype);

export function isMagic(variable: Scalar): boolean {
  return variable instanceof MagicScalar;
}

export class PerlArray {
  declare blessed?: Package;
  declare cursor?: number;

  /** `site` is the `[...]` that made the array. */
  constructor(
    public items: (Scalar | undefined)[] = [],
    public site: Site | undefined = undefined,
  ) {}

  static of(values: readonly Value[], site?: Site): PerlArray {
    return new PerlArray(toScalars(values), site);
  }

  get(index: number): Value {
    const items = this.items;
    const at = index < 0 ? index + items.length : index;
    return at >= 0 && at < items.length ? items[at]?.value : undefined;
  }

  values(): Value[] {
    const items = this.items;
    const values: Value[] = new Array(items.length);
    for (let i = 0; i < values.length; i++) values[i] = items[i]?.value;
    return values;
  }

  /** The elements themselves, as `foreach` and sub calls need them. */
  aliases(): Scalar[] {
    const items = this.items;
    const aliases: Scalar[] = new Array(items.length);
    for (let i = 0; i < items.length; i++) aliases[i] = items[i] ??= new Scalar();
    return aliases;
  }

  assign(values: readonly Value[]): this {
    this.items = toScalars(values);
    if (this.cursor !== undefined) this.cursor = undefined;
    return this;
  }

  push(values: readonly Value[]): number {
    for (let i = 0; i < values.length; i++) this.items.push(new Scalar(values[i]));
    return this.items.length;
  }
}

export function toScalars(values: readonly Value[]): Scalar[] {
  const scalars: Scalar[] = new Array(values.length);
  for (let i = 0; i < values.length; i++) scalars[i] = new Scalar(values[i]);
  return scalars;
}

/** Shared by all hashes that have never had a key, as those of most globs. */
const NO_SLOTS: Map<string, Scalar> = new Map();

/** Keys keep the order they were added in. All access goes through the methods, so a subclass can watch it. */
export class PerlHash {
  declare blessed?: Package;
  declare cursor?: Iterator<string>;

  /** `site` is the `{...}` that made the hash. */
  constructor(
    public site: Site | undefined = undefined,
    protected slots: Map<string, Scalar> = NO_SLOTS,
  ) {}

  static of(entries: Iterable<readonly [string, Value]>): PerlHash {
    const hash = new PerlHash();
    for (const [key, value] of entries) hash.set(key, value);
    return hash;
  }

  get size(): number {
    return this.slots.size;
  }

  get(key: string): Value {
    return this.slots.get(key)?.value;
  }

  has(key: string): boolean {
    return this.slots.has(key);
  }

  /** The element as a variable, made if it is missing. */
  slot(key: string): Scalar {
    let slot = this.slots.get(key);
    if (slot === undefined) {
      slot = new Scalar();
      if (this.slots === NO_SLOTS) this.slots = new Map();
      this.slots.set(key, slot);
    }
    return slot;
  }

  set(key: string, value: Value): Value {
    this.slot(key).value = value;
    return value;
  }

  delete(key: string): Value {
    const value = this.slots.get(key)?.value;
    this.slots.delete(key);
    return value;
  }

  clear(): void {
    if (this.slots.size > 0) this.slots.clear();
    if (this.cursor !== undefined) this.cursor = undefined;
  }

  keys(): string[] {
    return Array.from(this.slots.keys());
  }

  /** The elements as they lie in memory, for the interpreter's own bookkeeping, which no subclass is to see. */
  stored(): ReadonlyMap<string, Scalar> {
    return this.slots;
  }
}

export type SubBody = (args: PerlArray, want: Want) => Result;

const NOTHING_CAPTURED: readonly Value[] = [];

export class Code {
  declare blessed?: Package;
  declare prototype?: string;
  /** `$AUTOLOAD`, once the sub has served as one. */
  declare autoloading?: Glob;

  /** `body` is missing for a sub that is only declared, and `site` for one written in TypeScript. */
  constructor(
    public body: SubBody | undefined,
    public name: string = 'main::__ANON__',
    public site: Site | undefined = undefined,
    /** The variables or values that the body holds on to. */
    public captured: readonly Value[] = NOTHING_CAPTURED,
  ) {}
}

/** All the package variables of one name. As a value, it is the reference `\*name`. */
export class Glob {
  declare blessed?: Package;
  scalar: Scalar = new Scalar();
  array: PerlArray = new PerlArray();
  hash: PerlHash = new PerlHash();
  code: Code | undefined = undefined;
  io: FileHandle | undefined = undefined;
  /** The sigils that were assigned from another package, which `use strict` and builtin overrides go by. */
  imported: string = '';
  /** After `*this = *other`: a reference assigned to this glob goes to that one too. */
  aliasOf: GlobValue | undefined = undefined;
  /** What `*name` has given since the glob last got a new set of variables. */
  asValue: GlobValue | undefined = undefined;

  /** `name` is qualified: `main::STDOUT`. */
  constructor(readonly name: string) {}
}

/** `*name` as a value. It stays with the variables that the name had then. */
export class GlobValue {
  declare blessed?: undefined;

  constructor(public glob: Glob) {}
}

export function globValue(glob: Glob): GlobValue {
  glob.asValue ??= new GlobValue(glob);
  return glob.asValue;
}

/** Empties a glob. Its variables move to a nameless one, which is given, and the values taken from it go with them. */
export function detachGlob(glob: Glob): Glob {
  const holder = new Glob(glob.name);
  moveGlob(glob, holder);
  Object.assign(glob, new Glob(glob.name), { imported: glob.imported });
  return holder;
}

export function moveGlob(from: Glob, to: Glob): void {
  Object.assign(to, from);
  if (to.asValue) to.asValue.glob = to;
}

/** A value with its own string and number, such as `$!`, or "007" once it has been used as a number. */
export class DualValue {
  declare blessed?: undefined;

  constructor(
    readonly number: number | bigint,
    readonly text: string,
  ) {}
}

/** The result of `qr//`. */
export class RegexValue {
  declare blessed?: Package;

  constructor(readonly regex: Regex) {}
}
