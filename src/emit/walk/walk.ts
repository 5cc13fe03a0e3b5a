// The rule walk: goes through the products of a graph and asks for a rule for each file that they need.

import { LIMITS } from '../../buildinfo/limits';
import type { Traits } from '../../buildinfo/traits';
import { UnigenError } from '../../diagnostics/diagnostic';
import type { Attributes, Graph, Relation } from '../../types/graph';
import { dependencyPaths, lastMentions, libraryOf, linkOrder, tooTangled } from './link-order';
import type { Intent, Rules } from './rules';

export type * from './rules';

export interface WalkOptions {
  /** Whether libraries get a shared form. */
  readonly shared: boolean;
  readonly traits?: Traits;
}

export function walkRules(graph: Graph, options: WalkOptions, rules: Rules): void {
  new Walk(graph, options, rules).all();
}

/** The object and the product that need a generated file, if any do. */
interface Need {
  readonly obj?: string;
  readonly product?: string;
  readonly intent?: Intent;
  readonly attrs?: Attributes;
}

const NONE: readonly string[] = [];
const NO_ATTRIBUTES: Attributes = new Map();

const isArchive = (name: string): boolean => name.endsWith('.a');

function listed(relation: Relation, name: string | undefined): readonly string[] {
  return (name !== undefined && relation.get(name)) || NONE;
}

class Walk {
  private readonly done: Set<string>;
  private readonly older: boolean;
  private readonly traits: Traits;
  /** Maps `libx.a` to `libx`, except in the oldest releases, where `.a` has no such meaning. */
  private readonly plain: (name: string) => string;
  /** A library without sources counts as its own only object, from the time its rule is written. */
  private readonly archived = new Set<string>();

  constructor(
    private readonly graph: Graph,
    private readonly options: WalkOptions,
    private readonly rules: Rules,
  ) {
    this.done = new Set(graph.overrides);
    this.older = graph.generation === 'shared-objects';
    this.traits = options.traits ?? {};
    this.plain = this.traits.narrowLanguage ? (name) => name : libraryOf;
  }

  all(): void {
    const { graph } = this;
    this.generateAll(listed(graph.depends, ''), {});
    for (const target of graph.targets) this.once(target, this.target);
    for (const lib of graph.products.libraries) this.once(lib, this.library);
    for (const module of graph.products.modules) this.once(module, this.module);
    for (const bin of graph.products.programs) this.once(bin, this.program);
    for (const script of graph.products.scripts) this.once(script, this.script);
    for (const sections of [graph.docs.htmldocs, graph.docs.mandocs]) {
      for (const section of [...sections.keys()].sort()) {
        for (const doc of listed(sections, section)) this.once(doc, this.document);
      }
    }
    for (const dir of [...graph.folders.keys()].sort()) this.once(dir, this.folder);
  }

  private once(name: string, write: (name: string) => void): void {
    if (this.done.has(name)) return;
    write.call(this, name);
    this.done.add(name);
  }

  private target(target: string): void {
    const deps = listed(this.graph.depends, target);
    this.rules.generatetarget({ target, deps });
    this.generateAll(deps, {});
  }

  private library(lib: string): void {
    const attrs = this.graph.attributes.libraries.get(lib) ?? NO_ATTRIBUTES;
    if (this.options.shared && this.plain(lib) === lib) this.sharedLibrary(lib, attrs);
    this.archived.add(lib);
    const inputs = listed(this.graph.sources, lib);
    const own = this.older ? inputs : inputs.filter((input) => !isArchive(input));
    // An archive cannot refer to another, so it takes in the objects of those it is made from, and of all they need.
    const absorbed = this.older ? NONE : this.linkedWith(lib, inputs.filter(isArchive));
    if (!this.skips(attrs)) this.rules.obj2lib({ lib, objs: own.concat(this.objectsIn(absorbed, lib)), attrs });
    for (const obj of own) this.object(obj, lib, 'lib', attrs);
  }

  private sharedLibrary(lib: string, attrs: Attributes): void {
    const { graph } = this;
    const inputs = listed(graph.sharedSources, lib);
    const { narrowLanguage } = this.traits;
    const common = listed(graph.sources, lib);
    const all = narrowLanguage ? common.concat(inputs) : inputs.concat(common);
    const own = this.older ? all : inputs.filter((input) => !isArchive(input));
    // Internal archives are left to the linker to pick from; the others go in whole.
    const linked: string[] = [];
    const absorbed: string[] = [];
    for (const archive of this.older ? NONE : inputs.filter(isArchive)) {
      const noinst = graph.attributes.libraries.get(archive)?.get('noinst');
      if (noinst && noinst !== '0') linked.push(archive);
      else {
        linked.push(...listed(graph.sources, archive).filter(isArchive));
        absorbed.push(archive);
      }
    }
    if (!this.skips(attrs)) {
      this.rules.obj2shlib({
        lib,
        shlib: graph.sharedNames.get(lib) ?? lib,
        objs: own.concat(this.objectsIn(absorbed, lib)),
        deps: this.dependencies(lib, linked),
        ordinals: listed(graph.ordinals, lib),
        attrs,
      });
    }
    for (const input of narrowLanguage ? inputs : own) {
      if (narrowLanguage || graph.sources.has(input)) this.object(input, lib, this.older ? 'lib' : 'shlib', attrs);
      else this.generateAll([input], { intent: 'lib' });
    }
  }

  private module(module: string): void {
    const { graph, older } = this;
    const attrs = graph.attributes.modules.get(module) ?? NO_ATTRIBUTES;
    const objs = this.inputsOf(module).concat(older ? listed(graph.sharedSources, module) : NONE);
    const deps = older ? dependencyPaths(graph, module, Infinity, this.plain) : this.dependencies(module);
    if (!this.skips(attrs)) this.rules.obj2dso({ module, objs, deps, attrs });
    for (const input of objs) {
      if (older || graph.sources.has(input)) this.object(input, module, 'dso', attrs);
      else this.generateAll([input], { product: module, intent: 'dso' });
    }
  }

  private program(bin: string): void {
    const attrs = this.graph.attributes.programs.get(bin) ?? NO_ATTRIBUTES;
    const objs = this.inputsOf(bin);
    if (!this.skips(attrs)) this.rules.obj2bin({ bin, objs, deps: this.dependencies(bin), attrs });
    for (const obj of objs) this.object(obj, bin, 'bin', attrs);
  }

  private script(script: string): void {
    const attrs = this.graph.attributes.scripts.get(script) ?? NO_ATTRIBUTES;
    if (!this.skips(attrs)) this.rules.in2script({ script, sources: listed(this.graph.sources, script), attrs });
  }

  private document(doc: string): void {
    this.generateRule(doc, { attrs: NO_ATTRIBUTES }, true);
    this.generateAll(listed(this.graph.depends, doc), {});
  }

  private folder(dir: string): void {
    const contents = this.graph.folders.get(dir);
    if (contents) this.rules.generatedir?.({ dir, ...contents });
  }

  private object(obj: string, product: string, intent: Intent, attrs: Attributes): void {
    if (this.done.has(obj)) return;
    const { graph } = this;
    const srcs = listed(graph.sources, obj);
    if (srcs.length > 0) {
      const need = { obj, product, intent, attrs };
      const deps = listed(graph.depends, obj);
      if (!this.skips(attrs)) {
        const incs = this.joined(graph.includes, need);
        this.rules.src2obj({ obj, product, srcs, deps, incs, defs: this.joined(graph.defines, need), intent, attrs });
      }
      this.generateAll(srcs, need);
      this.generateAll(deps, need);
    }
    this.done.add(obj);
  }

  /** Depth first, on a stack of its own, so that a chain of generated files may be of any length. */
  private generateAll(files: readonly string[], need: Need): void {
    const { graph, done } = this;
    for (const first of files) {
      if (!this.older && !graph.generate.has(first)) continue;
      const open = new Set<string>();
      const stack = [{ file: first, leaving: false }];
      for (let step = stack.pop(); step; step = stack.pop()) {
        const { file } = step;
        const generator = graph.generate.get(file);
        if (step.leaving || (this.older && !generator)) {
          open.delete(file);
          done.add(file);
        } else if (generator && !done.has(file)) {
          if (open.has(file)) throw loopError('generated files', [...open], file);
          open.add(file);
          this.generateRule(file, need, false);
          stack.push({ file, leaving: true });
          if (!this.older && !this.traits.plainGenerate) stack.push({ file: generator[0], leaving: false });
          for (const dep of listed(graph.depends, file).toReversed()) stack.push({ file: dep, leaving: false });
        }
      }
    }
  }

  private generateRule(src: string, need: Need, document: boolean): void {
    const { graph } = this;
    const attrs = need.attrs ?? graph.attributes.generate.get(src) ?? NO_ATTRIBUTES;
    if (this.skips(attrs)) return;
    const generator = listed(graph.generate, src);
    this.rules.generatesrc({
      src,
      generator,
      generatorIncs: listed(graph.includes, generator[0]),
      generatorDeps: listed(graph.depends, generator[0]),
      deps: listed(graph.depends, src),
      incs: this.joined(graph.includes, need),
      defs: this.joined(graph.defines, need),
      product: need.product,
      intent: need.intent,
      obj: need.obj,
      attrs,
      document,
    });
  }

  private joined(relation: Relation, { obj, product }: Need): readonly string[] {
    const own = listed(relation, obj);
    const inherited = listed(relation, product);
    if (own.length === 0) return inherited;
    return this.older ? inherited.concat(own) : own.concat(inherited);
  }

  private skips(attrs: Attributes): boolean {
    return attrs.has('skip') && !this.traits.plainGenerate;
  }

  private inputsOf(product: string): readonly string[] {
    const inputs = this.graph.sources.get(product);
    if (inputs || this.older) return inputs ?? NONE;
    throw new UnigenError({
      code: 'no-sources',
      message: `'${product}' is to be built, but has no sources`,
      fix: 'give it a SOURCE statement, under the same conditions as the statement that declares it',
    });
  }

  private dependencies(product: string, also: readonly string[] = NONE): readonly string[] {
    if (this.older) return lastMentions(dependencyPaths(this.graph, product, 1, this.plain), this.plain);
    return this.linkedWith(product, [product, ...also]);
  }

  /** The link order of `roots` and all that they depend on, without `product` itself. */
  private linkedWith(product: string, roots: readonly string[]): string[] {
    return linkOrder(this.graph, roots).filter((name) => name !== product);
  }

  /** The objects of archives, and of the archives that those are made from. */
  private objectsIn(archives: readonly string[], product: string): string[] {
    const isBuilt = (name: string): boolean => this.graph.sources.has(name) || this.archived.has(name);
    const objects: string[] = [];
    const open = new Set<string>();
    const stack = archives.filter(isBuilt).map((file) => ({ file, leaving: false }));
    stack.reverse();
    for (let step = stack.pop(), steps = 0; step; step = stack.pop(), steps++) {
      if (steps > LIMITS.linkSteps) throw tooTangled(product);
      const { file } = step;
      const parts = step.leaving ? NONE : listed(this.graph.sources, file).filter(isBuilt);
      if (step.leaving) open.delete(file);
      else if (parts.length === 0) objects.push(file);
      else {
        if (open.has(file)) throw loopError('libraries', [...open], file);
        open.add(file);
        stack.push({ file, leaving: true });
        for (const part of parts.toReversed()) stack.push({ file: part, leaving: false });
      }
    }
    return objects;
  }
}

function loopError(what: string, path: readonly string[], again: string): UnigenError {
  return new UnigenError({
    code: 'dependency-loop',
    message: `these ${what} are made from one another: ${[...path.slice(path.indexOf(again)), again].join(' -> ')}`,
    fix: 'remove one of the DEPEND, GENERATE or SOURCE statements that join them',
  });
}
