// A Perl package: its symbols, and look-ups through @ISA.

import type { Interpreter } from '../interpreter';
import { str } from './convert';
import { fail } from './errors';
import { type Code, Glob, type Value } from './values';

const MAX_ISA_DEPTH = 100;

export class Package {
  readonly symbols: Map<string, Glob> = new Map();
  /** What `use overload` gave, by operator. */
  readonly overloads: Map<string, Value> = new Map();
  private readonly isa: Glob;
  /** The packages that @ISA named when last looked at. */
  private readonly parents: Package[] = [];

  constructor(
    readonly name: string,
    readonly perl: Interpreter,
  ) {
    this.isa = this.glob('ISA');
  }

  glob(name: string): Glob {
    let glob = this.symbols.get(name);
    if (glob === undefined) {
      glob = new Glob(`${this.name}::${name}`);
      this.symbols.set(name, glob);
    }
    return glob;
  }

  firstParentName(): Value {
    return this.isa.array.get(0);
  }

  findMethod(name: string): Code | undefined {
    return this.symbols.get(name)?.code ?? this.findInheritedMethod(name);
  }

  findInheritedMethod(name: string): Code | undefined {
    return this.searchAncestors(ownMethod, name, 0);
  }

  hasOverloads(): boolean {
    return this.overloads.size > 0 || (this.searchAncestors(overloadsAny, '', 0) ?? false);
  }

  findOverload(operator: string): Value {
    return this.overloads.get(operator) ?? this.searchAncestors(ownOverload, operator, 0);
  }

  inherits(name: string): boolean {
    return this.name === name || (this.searchAncestors(isNamed, name, 0) ?? false);
  }

  private searchAncestors<T>(
    look: (ancestor: Package, name: string) => T | undefined,
    name: string,
    depth: number,
  ): T | undefined {
    if (depth > MAX_ISA_DEPTH) fail(`Recursive inheritance detected in package '${this.name}'`);
    const names = this.isa.array.items;
    for (let i = 0; i < names.length; i++) {
      const written = names[i]?.value;
      if (this.parents[i]?.name !== written || written === undefined) this.parents[i] = this.perl.package(str(written));
      const found = look(this.parents[i], name) ?? this.parents[i].searchAncestors(look, name, depth + 1);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

const ownMethod = (owner: Package, name: string): Code | undefined => owner.symbols.get(name)?.code;
const ownOverload = (owner: Package, operator: string): Value => owner.overloads.get(operator);
const overloadsAny = (owner: Package): true | undefined => owner.overloads.size > 0 || undefined;
const isNamed = (owner: Package, name: string): true | undefined => owner.name === name || undefined;

const ALWAYS_IN_MAIN = /^(?:[^A-Za-z_]|(?:_|ENV|INC|ARGV|ARGVOUT|SIG|STDIN|STDOUT|STDERR)$)/;

/** The full name of a package variable or sub, as written in `inPackage`. */
export function qualify(name: string, inPackage: string): string {
  if (!name.includes('::')) return `${ALWAYS_IN_MAIN.test(name) ? 'main' : inPackage}::${name}`;
  const full = name.startsWith('::') ? `main${name}` : name;
  return full.startsWith('main::') && full.includes('::', 6) ? full.slice(6) : full;
}

/** As `require` takes it: `File/Spec.pm` for `File::Spec`. */
export function moduleFile(name: string): string {
  return `${name.replaceAll('::', '/')}.pm`;
}
