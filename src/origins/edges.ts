// Finds the build.info statements behind a name as the build file spells it.

import { posix } from 'node:path';
import { stemOf } from '../actions/file-names';
import { spellingOf } from '../buildinfo/spelling';
import { placeOfWord } from '../buildinfo/syntax/provenance';
import { append, cached, groupBy, once } from '../collections';
import type { Edge, EdgeKind, GraphOrigins } from '../types/graph-origins';
import { reachableFrom } from '../types/rule';
import type { Link } from './chain';
import type { TracedRun } from './run';

const ALL_KINDS: readonly EdgeKind[] = ['source', 'shared-source', 'depend', 'include', 'define', 'generate'];

export class EdgeIndex {
  /** The relative path from the build folder to the source tree. */
  private readonly toSource: string;
  private readonly asInGraph: (name: string) => string;
  private readonly index = once(() => this.edgesByName());
  private dependencies: Map<string, Edge[]> | undefined;
  private headers: Map<string, Edge[]> | undefined;
  private readonly links = new Map<Edge, Link>();
  private readonly closures = new WeakMap<object, ReadonlySet<string>>();

  constructor(private readonly run: TracedRun) {
    this.toSource = posix.relative(run.build, run.source);
    this.asInGraph = spellingOf(run.host.conventions, run.build).fromPerl;
  }

  private get graph(): GraphOrigins | undefined {
    return this.run.configuration.graph?.origins;
  }

  /** The edges that lead to a file, macro or folder from one of the items whose stems are `owners`. */
  leadingTo(name: string, kinds: readonly EdgeKind[], owners: ReadonlySet<string>): Edge[] {
    return this.edgesTo(name, kinds).filter(
      ({ kind, from }) =>
        from === '' || (kind === 'depend' ? this.withDependencies(owners) : owners).has(this.stem(from)),
    );
  }

  /** The edges that bring a product or another output into the build. */
  makers(spelt: string): Edge[] {
    const output = this.asInGraph(spelt);
    const all = this.edgesTo(output, ['product', 'generate', 'doc', 'source', 'shared-source']);
    const declaring = all.filter(
      ({ kind, from }) => kind === 'product' || kind === 'doc' || (kind === 'generate' && this.inTree(from) === output),
    );
    // An object's name begins with that of its product.
    const own = all.filter(
      ({ from, object }) => object && posix.basename(output).startsWith(`${posix.basename(this.stem(from))}-`),
    );
    if (own.length > 0) return own;
    return declaring.length > 0 ? declaring : all;
  }

  /** Whether some statement names it, or makes something of that name. */
  knows(name: string): boolean {
    const index = this.index();
    return (
      [name, this.inTree(name), this.plainStem(name)].some((each) => index.has(each)) || this.headersIn(name).length > 0
    );
  }

  /**
   * The stems of the names that a rule was given. The statements about that rule have one of them in their brackets.
   */
  ownersAmong(names: readonly string[]): Set<string> {
    return new Set(names.flatMap((name) => [this.stem(name), this.plainStem(name)]));
  }

  /** The edges that bring a name into a rule, the nearest first. */
  behind(spelt: string, owners: ReadonlySet<string>): Edge[] {
    const name = this.asInGraph(spelt);
    const isOwn = ({ from }: Edge): boolean => from === '' || owners.has(this.stem(from));
    const own = this.edgesTo(this.inTree(name), ALL_KINDS).filter(isOwn);
    const candidates = [
      own.filter(({ kind, to }) => to === name && kind !== 'depend'),
      own.filter(({ to }) => to === name),
      this.edgesTo(name, ['product']).filter(({ to }) => to === name),
      own.filter(({ object }) => object !== undefined),
      // A rule that depends on a header has that header's folder among its include folders.
      this.headersIn(name).filter(isOwn),
      own,
    ];
    return candidates.find((edges) => edges.length > 0) ?? this.makers(this.inTree(name));
  }

  /** The products that an object goes into. */
  holdersOf(output: string): string[] {
    return this.makers(output).flatMap(({ object, from }) => (object === undefined ? [] : from));
  }

  /** The stem that build.info knows an output by: `ssl/s3_lib` for `ssl/libssl-lib-s3_lib.obj`. */
  plainStem(output: string): string {
    const stem = stemOf(output);
    return stemOf(this.graph?.plainObjects.get(`${stem}.o`) ?? stem);
  }

  link(edge: Edge): Link {
    return cached(this.links, edge, () => {
      const place = this.run.location(placeOfWord(edge.statement, edge.word));
      return { kind: 'statement', name: edge.statement.keyword, place, certain: true, edge };
    });
  }

  inTree(spelt: string): string {
    const { toSource } = this;
    const path = this.asInGraph(spelt);
    if (path === toSource) return '.';
    return path.startsWith(`${toSource}/`) ? path.slice(toSource.length + 1) : path;
  }

  stem(path: string): string {
    return stemOf(this.inTree(path));
  }

  private edgesTo(name: string, kinds: readonly EdgeKind[]): Edge[] {
    const index = this.index();
    const edges = index.get(name) ?? index.get(this.asInGraph(name)) ?? index.get(this.plainStem(name)) ?? [];
    return edges.filter(({ kind }) => kinds.includes(kind));
  }

  private headersIn(folder: string): Edge[] {
    this.headers ??= groupBy(
      this.graph?.edges.filter(({ kind, to }) => kind === 'depend' && /\.(?:h|pm)$/.test(to)) ?? [],
      ({ to }) => this.inTree(to.includes('|') ? to.split('|')[0] : posix.dirname(to)),
    );
    return this.headers.get(this.inTree(folder)) ?? [];
  }

  /** Adds all that these items depend on, since a link line also names the dependencies of its libraries. */
  private withDependencies(stems: ReadonlySet<string>): ReadonlySet<string> {
    this.dependencies ??= groupBy(this.graph?.edges.filter(({ kind }) => kind === 'depend') ?? [], ({ from }) =>
      this.stem(from),
    );
    const needs = (stem: string): string[] => this.dependencies?.get(stem)?.map(({ to }) => this.stem(to)) ?? [];
    return cached(this.closures, stems, () => reachableFrom(stems, needs));
  }

  /** Each edge under every name that a build file may have for what it leads to. */
  private edgesByName(): Map<string, Edge[]> {
    const index = new Map<string, Edge[]>();
    for (const edge of this.graph?.edges ?? []) {
      const to = edge.kind === 'define' ? edge.to : this.inTree(edge.to);
      const names = edge.kind === 'generate' ? [to, this.inTree(edge.from)] : [to, edge.object ?? to];
      const stems = edge.kind === 'define' || edge.kind === 'include' ? [] : names.map(stemOf);
      const library = edge.kind === 'depend' ? [`-l${posix.basename(stemOf(to)).replace(/^lib/, '')}`] : [];
      for (const name of new Set([...names, ...stems, ...library])) append(index, name, edge);
    }
    return index;
  }
}
