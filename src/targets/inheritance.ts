// Resolves `inherit_from`. As in Configure, a table's hash is rewritten in place, so its subs run only once.

import { cached } from '../collections';
import { UnigenError } from '../diagnostics/diagnostic';
import { timed } from '../diagnostics/stopwatch';
import type { Interpreter } from '../perl/interpreter';
import { refName, str, truthy } from '../perl/runtime/convert';
import { type Code, PerlArray, type Value } from '../perl/runtime/values';
import type { DroppedPiece, KeyOrigin, Lineage, ResolvedTarget } from '../types/resolved-target';
import type { Table } from '../types/table';
import { Evaluation } from './evaluation';
import { MAX_INHERITANCE_DEPTH, MAX_KEYS_OR_PARENTS } from './limits';
import { Replay } from './replay';
import { isUnchanged, mapPieces, piecesOf, placedPieces, type Traced, toPerl, toTableValue } from './traced';

/** Configure's list of the files behind a table. */
const FILES_KEY = '_conf_fname_int';
/** Diamonds double that list. Its users take it as a set, so past this length the repeats go. */
const MAX_REPEATED_FILES = 1024;

export interface Resolution extends Lineage {
  readonly parents: Resolution[];
  readonly values: Map<string, Traced>;
  /** Only what this table dropped. */
  readonly dropped: Map<string, DroppedPiece[]>;
}

/** What the parents give for one key, in their order. */
interface Inherited {
  readonly values: Value[];
  readonly known: (Traced | undefined)[];
}

export interface InheritanceOptions {
  readonly trace?: boolean;
  find(name: string): Table | undefined;
  /** Resolution goes on without that parent. */
  onMissingParent(name: string, child: Table): void;
}

export class Inheritance {
  /** Whether a sub has changed a list that it inherited, which the parent's other children then see. */
  hasEditedParent = false;
  private readonly resolutions = new Map<Table, Resolution>();
  /** The tables being resolved, outermost first. */
  private readonly pending = new Set<Table>();
  private readonly replay: Replay;

  constructor(
    private readonly perl: Interpreter,
    private readonly options: InheritanceOptions,
  ) {
    this.replay = new Replay(perl);
  }

  resolve(table: Table): Resolution {
    return timed('inheritance', () => this.visit(table));
  }

  private visit(table: Table): Resolution {
    this.checkPath(table);
    const resolution = this.resolutionOf(table);
    const inherited = new Map<string, Inherited>();
    const parents: Resolution[] = [];
    this.pending.add(table);
    try {
      for (const name of this.parentNames(table)) {
        const parent = this.options.find(name);
        if (parent) {
          parents.push(this.visit(parent));
          collectInherited(this.resolutionOf(parent), inherited);
        } else this.options.onMissingParent(name, table);
      }
      resolution.parents.push(...parents);
      table.entries.delete('inherit_from');
      for (const key of new Set([...inherited.keys(), ...table.entries.keys()].sort())) {
        this.resolveKey(resolution, key, inherited.get(key));
      }
    } finally {
      this.pending.delete(table);
    }
    return resolution;
  }

  /**
   * Lets other code resolve a table, and come here for each parent. A key keeps the pieces that our own rules give it
   * if they make the same value. Otherwise they are inferred from that value.
   */
  observe(table: Table, resolveElsewhere: () => void): Resolution {
    this.checkPath(table);
    const isFirstVisit = !this.resolutions.has(table);
    const resolution = this.resolutionOf(table);
    const written = new Map(table.entries.keys().map((key) => [key, table.entries.get(key)]));
    if (this.options.trace) for (const value of written.values()) this.replay.record(value);
    const child = this.innermost();
    this.pending.add(table);
    try {
      resolveElsewhere();
    } finally {
      this.pending.delete(table);
    }
    if (child) this.resolutionOf(child).parents.push(resolution);
    if (!isFirstVisit) return resolution;
    const inherited = new Map<string, Inherited>();
    for (const parent of resolution.parents) collectInherited(parent, inherited);
    for (const key of new Set([...inherited.keys(), ...table.entries.keys()].sort())) {
      const [own, truth] = [written.get(key), table.entries.get(key)];
      const ours = this.evaluation(table, key, inherited.get(key));
      const played =
        this.options.trace && this.replay.play(() => (written.has(key) ? ours.resolve(own) : ours.inherit()));
      if (played && (played.result ? isUnchanged(played.result, truth) : truth === undefined)) {
        this.record(resolution, key, played.result, ours);
      } else {
        const evaluation = this.evaluation(table, key, inherited.get(key));
        this.record(resolution, key, evaluation.infer(truth, own, written.has(key)), evaluation);
      }
    }
    return resolution;
  }

  /** The table whose parents or values are being worked out. */
  innermost(): Table | undefined {
    return [...this.pending].at(-1);
  }

  private resolveKey(resolution: Resolution, key: string, inherited: Inherited | undefined): void {
    const { table } = resolution;
    const own = table.entries.get(key);
    let result = resolution.values.get(key);
    if (!result || !isUnchanged(result, own)) {
      const evaluation = this.evaluation(table, key, inherited);
      result = table.entries.has(key) ? evaluation.resolve(own) : evaluation.inherit();
      if (key === FILES_KEY && result?.kind === 'list' && result.items.length > MAX_REPEATED_FILES) {
        result = { kind: 'list', items: [...new Map(result.items.map((item) => [toPerl(item), item])).values()] };
      }
      this.record(resolution, key, result, evaluation);
      this.hasEditedParent ||= !!inherited?.known.some(
        (known, at) => known && !isUnchanged(known, inherited.values[at]),
      );
    }
    // A fresh list on every visit: one child's edits to its arguments must not reach an earlier child's.
    if (result) table.entries.set(key, toPerl(result));
    else table.entries.delete(key);
  }

  private evaluation(table: Table, key: string, inherited: Inherited | undefined): Evaluation {
    let known = inherited?.known ?? [];
    if (this.options.trace && known.filter(hasText).length > 1) {
      known = known.map((each) => each && mapPieces(each, (piece) => ({ joinedIn: table, ...piece })));
    }
    return new Evaluation(
      this.perl,
      table,
      key,
      inherited?.values ?? [],
      known,
      this.options.trace ? this.replay : undefined,
    );
  }

  private record(resolution: Resolution, key: string, result: Traced | undefined, evaluation: Evaluation): void {
    if (result) resolution.values.set(key, result);
    else resolution.values.delete(key);
    if (this.options.trace) resolution.dropped.set(key, evaluation.dropped(result));
  }

  private parentNames(table: Table): string[] {
    const parents = table.entries.get('inherit_from');
    if (Math.max(table.entries.size, parents instanceof PerlArray ? parents.items.length : 0) > MAX_KEYS_OR_PARENTS) {
      throw new UnigenError({
        code: 'limit',
        message: `table '${table.name}' has more than ${MAX_KEYS_OR_PARENTS} keys or parents`,
        place: table.place,
        fix: "look for a stray '..', which makes a range",
      });
    }
    if (!truthy(parents)) return [];
    if (!(parents instanceof PerlArray)) {
      throw new UnigenError({
        code: 'bad-table-value',
        message: `'inherit_from' of table '${table.name}' is not a list`,
        place: table.placeOf('inherit_from'),
        fix: `write inherit_from => [ "${refName(parents) === '' ? str(parents) : 'NAME'}" ]`,
      });
    }
    return parents
      .values()
      .flatMap((parent) => (refName(parent) === 'CODE' ? this.perl.invokeList(parent as Code, []) : [parent]))
      .map(str);
  }

  private resolutionOf(table: Table): Resolution {
    return cached(this.resolutions, table, () => ({ table, parents: [], values: new Map(), dropped: new Map() }));
  }

  private checkPath(table: Table): void {
    if (this.pending.has(table)) {
      const path = [...this.pending];
      const loop = [...path.slice(path.indexOf(table)), table];
      const links = loop.slice(0, -1).map((child, index) => ({
        message: `'${child.name}' inherits from '${loop[index + 1].name}'`,
        place: child.placeOf('inherit_from'),
      }));
      throw new UnigenError({
        code: 'inheritance-loop',
        message: `inherit_from loop: ${loop.map(({ name }) => name).join(' -> ')}`,
        place: links.pop()?.place,
        notes: links,
        fix: 'remove one of these parents, or move what the tables share into a template',
      });
    }
    if (this.pending.size >= MAX_INHERITANCE_DEPTH) {
      const [target] = this.pending;
      throw new UnigenError({
        code: 'limit',
        message: `'${target.name}' inherits through more than ${MAX_INHERITANCE_DEPTH} levels of tables`,
        place: target.placeOf('inherit_from'),
      });
    }
  }
}

function collectInherited({ table, values }: Resolution, inherited: Map<string, Inherited>): void {
  for (const key of table.entries.keys()) {
    if (key === 'template') continue;
    const given = cached(inherited, key, () => ({ values: [], known: [] }));
    given.values.push(table.entries.get(key));
    given.known.push(values.get(key));
  }
}

function hasText(traced: Traced | undefined): boolean {
  return traced !== undefined && piecesOf(traced).some(({ text }) => text !== '');
}

/** Each table once, parents before their children. */
function ancestorsFirst(resolution: Resolution, seen: Set<Resolution> = new Set()): Set<Resolution> {
  for (const parent of resolution.parents) if (!seen.has(parent)) ancestorsFirst(parent, seen);
  return seen.add(resolution);
}

export function describeResolution(resolution: Resolution): ResolvedTarget {
  const values = [...resolution.values].filter(([key]) => key !== FILES_KEY);
  return {
    name: resolution.table.name,
    lineage: resolution,
    values: new Map(values.map(([key, traced]) => [key, toTableValue(traced)])),
    originOf(key: string): KeyOrigin | undefined {
      const traced = resolution.values.get(key);
      const dropped = [...ancestorsFirst(resolution)].flatMap((ancestor) => ancestor.dropped.get(key) ?? []);
      if (key === FILES_KEY || (!traced && dropped.length === 0)) return undefined;
      return { pieces: traced ? placedPieces(traced) : [], dropped };
    },
  };
}
