// Ties the names of the graph to the outputs of the build file, which have each platform's own spelling.

import { identityOf, isObject, unixPath } from '../../actions/file-names';
import { actionsOfGraph } from '../../actions/graph-products';
import type { Action, Actions } from '../../actions/index';
import { spellingOf } from '../../buildinfo/spelling';
import { append, distinct, once } from '../../collections';
import type { TracedTarget } from '../../origins/traced-target';
import { abs2rel, canonpath } from '../../perl/modules/paths';
import { type Graph, PRODUCT_KINDS, type ProductKind } from '../../types/graph';
import type { Rule } from '../../types/rule';
import { reachableFrom } from '../../types/rule';

/** By the names of its files, which holds for VMS too, whose commands are not read. */
export const compilesOrLinks = ({ output, inputs }: Rule): boolean => isObject(output) || inputs.some(isObject);

/** All names are from the top of the tree, whether the file is in the source tree or the build tree. */
export class BuildMap {
  readonly kinds = new Map<string, ProductKind>();
  /** From a product to its inputs, and from those to theirs. */
  readonly madeFrom = new Map<string, string[]>();
  readonly goesInto = new Map<string, string[]>();
  private readonly byOutput = new Map<string, Rule>();
  private readonly made = new Set<string>();
  private readonly inputs = new Set<string>();
  readonly rules: readonly Rule[];
  private readonly byProduct: () => ReadonlyMap<string, readonly Action[]>;
  private readonly sourcePrefix: string;
  /** From the build file's spelling to the graph's. */
  private readonly path: (spelt: string) => string;

  constructor(
    traced: TracedTarget,
    readonly graph: Graph,
    private readonly actions: Actions,
  ) {
    this.rules = actions.rules.list;
    this.byProduct = once(() => actionsOfGraph(actions, graph));
    this.sourcePrefix = `${abs2rel(traced.source, traced.build, '/')}/`;
    const { fromPerl } = spellingOf(traced.host.conventions, traced.build);
    this.path = (spelt) => canonpath(unixPath(fromPerl(spelt.replaceAll('"', ''))));
    for (const rule of this.rules) {
      const output = this.name(this.path(rule.output));
      if (rule.commands.length === 0 || rule.phony) continue;
      this.byOutput.set(identityOf(output), rule);
      this.made.add(output);
      for (const input of rule.inputs) this.inputs.add(this.name(this.path(input)));
    }
    for (const kind of PRODUCT_KINDS) for (const product of graph.products[kind]) this.kinds.set(product, kind);
    const reached = new Set([...this.kinds.keys(), ...[...graph.generate.keys()].filter((file) => this.ruleOf(file))]);
    for (const path of reached) {
      const generator = this.ruleOf(this.name(path)) && graph.generate.get(path)?.slice(0, 1);
      const lists = [graph.sources.get(path), graph.sharedSources.get(path), generator];
      for (const input of new Set(lists.flatMap((list) => list ?? []))) {
        append(this.madeFrom, this.name(path), this.name(input));
        append(this.goesInto, this.name(input), this.name(path));
        reached.add(input);
      }
    }
  }

  /** Takes a path of the graph. */
  name(path: string): string {
    return canonpath(path.startsWith(this.sourcePrefix) ? path.slice(this.sourcePrefix.length) : path).replace(
      '|',
      '/',
    );
  }

  ruleOf(name: string): Rule | undefined {
    return this.byOutput.get(identityOf(name));
  }

  isUsed(name: string): boolean {
    return this.kinds.has(name) || this.goesInto.has(name) || this.inputs.has(name) || this.made.has(name);
  }

  outputs(): string[] {
    return [...this.made];
  }

  /** The rules that make a product's files, in the order of the build file. */
  rulesOf(product: string): Rule[] {
    const made = this.byProduct().get(product) ?? [];
    const responseFiles = made.flatMap((action) =>
      action.kind === 'link' ? action.args.filter((arg) => arg[0] === '@') : [],
    );
    const rules = [...made, ...responseFiles.map((arg) => this.actions.making(arg.slice(1)))].map(
      (action) => action?.rule,
    );
    const script = this.kinds.get(product) === 'scripts' ? this.ruleOf(product) : undefined;
    return distinct([...rules, script].filter((rule) => rule !== undefined)).sort((a, b) => a.offset - b.offset);
  }

  /** The product that an output such as `libx.so.3` belongs to. */
  productOf(name: string): string | undefined {
    const rule = this.ruleOf(name);
    return rule && [...this.kinds.keys()].find((product) => this.rulesOf(product).includes(rule));
  }

  /** The graph's spelling of an object or assembler file. */
  graphName(name: string): string {
    if (this.goesInto.has(name)) return name;
    if (identityOf(name) === name) return name;
    return [...this.goesInto.keys()].find((known) => identityOf(known) === identityOf(name)) ?? name;
  }

  /** All that `name` goes into, however indirectly. */
  around(name: string): Set<string> {
    return reachableFrom(this.goesInto.get(name) ?? [], (each) => this.goesInto.get(each) ?? []);
  }
}
