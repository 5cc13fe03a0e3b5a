// Ties the names of the graph to the outputs of the build file, which have each platform's own spelling.

import { spellingOf } from '../../buildinfo/spelling';
import { append } from '../../collections';
import type { Subject } from '../../origins/subject';
import { abs2rel, basename, canonpath, dirname } from '../../perl/modules/paths';
import { type Graph, PRODUCT_KINDS, type ProductKind } from '../../types/graph';
import type { Rule } from '../../types/rule';

/** `crypto\mem.obj` and `[.crypto]mem.OBJ` as `crypto/mem.obj` and `crypto/mem.OBJ`. */
function unixPath(path: string): string {
  const vms = /^\[([^\]]*)\]/.exec(path);
  const folders = vms?.[1].replace(/\./g, '/').replace(/(?<=^|\/)-+(?=\/|$)/g, (ups) => '/..'.repeat(ups.length));
  return canonpath(vms ? `./${folders}/${path.slice(vms[0].length)}` : path.replaceAll('\\', '/').replaceAll('"', ''));
}

const OBJECT = /\.(?:o|obj|res)$/i;
const ASSEMBLER = /\.(?:s|asm)$/i;

/** The same for all spellings of one object or assembler file. */
const identity = (name: string): string => name.replace(/\.(?:o|obj)$/i, '.o').replace(ASSEMBLER, '.s');

export const isObject = (name: string): boolean => OBJECT.test(name);

export const compilesOrLinks = ({ output, inputs }: Rule): boolean => isObject(output) || inputs.some(isObject);

/** All names are from the top of the tree, whether the file is in the source tree or the build tree. */
export class BuildMap {
  readonly kinds = new Map<string, ProductKind>();
  /** From a product to its inputs, and from those to theirs. */
  readonly madeFrom = new Map<string, string[]>();
  readonly goesInto = new Map<string, string[]>();
  private readonly byOutput = new Map<string, Rule>();
  private readonly byStem = new Map<string, Rule[]>();
  private readonly made = new Set<string>();
  private readonly inputs = new Set<string>();
  private readonly sourcePrefix: string;
  /** From the build file's spelling to the graph's. */
  private readonly path: (spelt: string) => string;

  constructor(
    subject: Subject,
    readonly graph: Graph,
    readonly actions: readonly Rule[],
  ) {
    this.sourcePrefix = `${abs2rel(subject.source, subject.build, '/')}/`;
    const { fromPerl } = spellingOf(subject.host.conventions, subject.build);
    this.path = (spelt) => unixPath(fromPerl(spelt.replaceAll('"', '')));
    for (const action of actions) {
      const output = this.name(this.path(action.output));
      if (action.commands.length === 0 || action.phony) continue;
      this.byOutput.set(identity(output), action);
      this.made.add(output);
      if (!isObject(output)) append(this.byStem, `${dirname(output)}/${basename(output).split(/[.-]/)[0]}`, action);
      for (const input of action.inputs) this.inputs.add(this.name(this.path(input)));
    }
    for (const kind of PRODUCT_KINDS) for (const product of graph.products[kind]) this.kinds.set(product, kind);
    const reached = new Set([
      ...this.kinds.keys(),
      ...[...graph.generate.keys()].filter((file) => this.actionOf(file)),
    ]);
    for (const path of reached) {
      const generator = this.actionOf(this.name(path)) && graph.generate.get(path)?.slice(0, 1);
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

  actionOf(name: string): Rule | undefined {
    return this.byOutput.get(identity(name));
  }

  isUsed(name: string): boolean {
    return this.kinds.has(name) || this.goesInto.has(name) || this.inputs.has(name) || this.made.has(name);
  }

  outputs(): string[] {
    return [...this.made];
  }

  /** The files of a product bear its name, with whatever the platform adds, and are made from its inputs. */
  actionsOf(product: string): Rule[] {
    const base = basename(product).replace(/\.a$/, '');
    const own = new Set([...this.within(product)].map(identity));
    const named = (this.byStem.get(`${dirname(product)}/${base.split(/[.-]/)[0]}`) ?? []).filter((action) => {
      const name = basename(this.path(action.output));
      return (
        name.startsWith(base) &&
        /^(?:$|\.|-\d)/.test(name.slice(base.length)) &&
        !this.graph.generate.has(this.path(action.output))
      );
    });
    const takes = (action: Rule): boolean =>
      action.inputs.some((input) => own.has(identity(this.name(this.path(input)))));
    const direct = named.filter(takes);
    return named.filter(
      (action) => direct.includes(action) || direct.some(({ output }) => action.inputs.includes(output)),
    );
  }

  /** The product that an output such as `libx.so.3` belongs to. */
  productOf(name: string): string | undefined {
    const action = this.actionOf(name);
    const folder = dirname(name);
    const near = [...this.kinds.keys()].filter(
      (product) => dirname(product) === folder && name.startsWith(product.replace(/\.a$/, '')),
    );
    return action && near.find((product) => this.actionsOf(product).includes(action));
  }

  /** The graph's spelling of an object or assembler file. */
  graphName(name: string): string {
    if (this.goesInto.has(name)) return name;
    if (!OBJECT.test(name) && !ASSEMBLER.test(name)) return name;
    return [...this.goesInto.keys()].find((known) => identity(known) === identity(name)) ?? name;
  }

  /** All that `name` is made from, however indirectly. */
  within(name: string): Set<string> {
    return closure(name, this.madeFrom);
  }

  around(name: string): Set<string> {
    return closure(name, this.goesInto);
  }
}

function closure(start: string, links: ReadonlyMap<string, readonly string[]>): Set<string> {
  const reached = new Set(links.get(start));
  for (const name of reached) for (const next of links.get(name) ?? []) reached.add(next);
  return reached;
}
