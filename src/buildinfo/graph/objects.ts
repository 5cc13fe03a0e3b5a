// Gives products their objects, in the way of each generation.

import { cached } from '../../collections';
import { basename } from '../../perl/modules/paths';
import type { ProductKind } from '../../types/graph';
import { attach, type Draft, type Links, link } from './draft';
import type { Reading } from './scope';

export interface ProductSources {
  readonly sources: Links;
  readonly sharedSources: Links;
  /** From each renamed object to its plain name. */
  readonly plainObjects: Map<string, string>;
}

export const isObject = (name: string): boolean => name.endsWith('.o') || name.endsWith('.res');

const FORMS: readonly (readonly [ProductKind, string])[] = [
  ['programs', 'bin'],
  ['libraries', 'lib'],
  ['libraries', 'shlib'],
  ['modules', 'dso'],
  ['scripts', 'script'],
];

/** Each form of each product gets objects of its own: `foo.o` becomes `libx-lib-foo.o`. What no product uses is dropped. */
export function objectsPerProduct({ draft, dialect: { thorough }, locator, isShared }: Reading): ProductSources {
  const result: ProductSources = { sources: new Map(), sharedSources: new Map(), plainObjects: new Map() };
  for (const [kind, form] of FORMS) {
    if (form === 'shlib' && !isShared()) continue;
    // OpenSSL's releases leave a module's SHARED_SOURCE out.
    const withShared = form === 'shlib' || (form === 'dso' && thorough);
    const into = form === 'shlib' ? result.sharedSources : result.sources;
    for (const product of draft.products[kind].keys()) {
      if (form === 'shlib' && product.endsWith('.a')) continue;
      const prefix = `${basename(product.replace(/\.a$/, ''))}-${form}-`;
      const own = draft.sources.get(product);
      const extra = withShared ? draft.sharedSources.get(product) : undefined;
      (extra ? new Set([...(own ?? []), ...extra]) : own)?.forEach((input) => {
        const sources = isObject(input) ? draft.sources.get(input) : undefined;
        // OpenSSL's releases rename even an object that no source gives, so that nothing makes it.
        const keepsName = !isObject(input) || draft.overrides.has(input) || (thorough && !sources);
        const name = input.lastIndexOf('/') + 1;
        const folder = name > 0 || thorough ? input.slice(0, name) : locator.topPrefix;
        const object = keepsName ? input : folder + prefix + input.slice(name);
        link(into, product, object);
        const earlier = result.sources.get(object);
        if (sources) result.sources.set(object, earlier ? new Set([...earlier, ...sources]) : sources);
        if (keepsName) return;
        result.plainObjects.set(object, input);
        passOn(draft, product, input, object, thorough);
      });
    }
  }
  for (const plain of result.plainObjects.values()) draft.depends.delete(plain);
  return result;
}

/** What was said of the plain object holds for the renamed one. */
function passOn(draft: Draft, product: string, plain: string, object: string, thorough: boolean): void {
  const depends = draft.depends.get(plain);
  if (depends) for (const dependency of depends) link(draft.depends, object, dependency);
  const includes = draft.includes.get(plain);
  if (includes?.source) draft.includesOf(object).source = includes.source;
  if (includes?.build) draft.includesOf(object).build = includes.build;
  // OpenSSL's releases forget the macros.
  const macros = thorough && draft.defines.get(plain);
  if (macros) for (const [name, macro] of macros) cached(draft.defines, object, () => new Map()).set(name, macro);
  if (!draft.sources.has(plain)) return;
  draft.consulted.add('attributes');
  // Attributes move, so of several forms only the first has them.
  const all = draft.attributes.sources;
  if (all.size === 0) return;
  const inProduct = all.get(product)?.get(plain);
  if (inProduct) attach(all, product, object, inProduct);
  all.get(product)?.delete(plain);
  for (const [source, attributes] of all.get(plain) ?? []) attach(all, object, source, attributes);
  all.get(plain)?.clear();
}

/** All products share one object for each source, so it takes on the include folders of them all. */
export function sharedObjects({ draft, dialect: { traits }, isShared }: Reading): ProductSources {
  const { sources, sharedSources, products } = draft;
  if (!isShared() && !traits.idleSharedSources) {
    for (const inputs of sharedSources.values()) for (const input of inputs) sources.delete(input);
    sharedSources.clear();
  }
  const linked = [...products.modules.keys(), ...products.libraries.keys(), ...products.programs.keys()];
  for (const product of traits.productIncludes ? [] : linked) {
    const inputs = [...(sources.get(product) ?? []), ...(sharedSources.get(product) ?? [])];
    for (const tree of ['source', 'build'] as const) {
      const folders = draft.includes.get(product)?.[tree];
      if (!folders) continue;
      if (traits.emptySourceLists)
        for (const links of [sources, sharedSources]) cached(links, product, () => new Set());
      for (const object of inputs.filter((input) => input.endsWith('.o'))) {
        const includes = draft.includesOf(object);
        const own = includes[tree];
        includes[tree] = own ? new Set([...[...folders].filter((folder) => !own.has(folder)), ...own]) : folders;
      }
    }
    draft.includes.delete(product);
  }
  return { sources, sharedSources, plainObjects: new Map() };
}
