// Finds the shared libraries and modules that a build links.

import { holdsObjects, isObject, mayBeShared, stemOf } from '../actions/file-names';
import { isMake } from '../actions/goals';
import { type Action, actionsOf, sonameOf } from '../actions/index';
import { actionsByProduct } from '../actions/products';
import { programOf } from '../actions/recipe';
import type { BuildRules, Rule } from '../types/rule';
import type { Facts } from './facts';
import { type FileReader, type LinkArguments, linkArgumentsOf } from './link-arguments';

export interface SharedObject {
  readonly link: Rule;
  /** The rule may be named for another of the files that it makes. */
  readonly file: string;
  /** What programs record of a library. Missing for a module, and where another Makefile does the linking. */
  readonly soname?: string;
  readonly args: LinkArguments;
  readonly isLinkedElsewhere: boolean;
}

/** By product. Those that are not installed are left out. Without facts, only a soname tells a library. */
export function sharedObjectsOf(
  rules: BuildRules,
  facts: Facts | undefined,
  read: FileReader,
): Map<string, SharedObject> {
  const actions = actionsOf(rules);
  const [libraries, modules, programs] = ['libraries', 'modules', 'programs'].map(
    (kind) => facts?.products.get(kind) ?? [],
  );
  const found = new Map<string, SharedObject>();
  const note = (action: Action, known?: string): void => {
    const args = linkArgumentsOf(actions, action, read);
    const file = [args.output ?? '', action.rule.output].find(mayBeShared);
    if (file === undefined || (known === undefined && !args.soname && !file.endsWith('.dll'))) return;
    const product = known ?? file.replace(/(?<=[^/])\.[^/]*$/, '');
    const isLinkedElsewhere = action.calls.some((call) => isMake(programOf(call)));
    const soname =
      modules.includes(product) || isLinkedElsewhere
        ? undefined
        : sonameOf({ soname: args.soname?.name, product: file });
    found.set(product, { link: action.rule, file, soname, args, isLinkedElsewhere });
  };
  const candidates = rules.list.filter(({ output, inputs }) => !isObject(output) && inputs.some(holdsObjects));
  if (facts) {
    const ownersOf = (object: string): readonly string[] => facts.owners.get(stemOf(object)) ?? [];
    for (const [product, own] of actionsByProduct(actions, { libraries, modules, programs }, ownersOf, candidates))
      if (!programs.includes(product) && !facts.uninstalled.has(product))
        for (const action of own) note(action, product);
  } else for (const rule of candidates) note(actions.of(rule));
  return found;
}

/** The libraries and modules of which the configuration asks for a shared form, whatever the rules show. */
export function meantShared(facts: Facts | undefined): string[] {
  if (!facts) return [];
  const libraries = facts.disabled.has('shared') ? [] : (facts.products.get('libraries') ?? []);
  return [...libraries, ...(facts.products.get('modules') ?? [])].filter(
    (product) => !product.endsWith('.a') && !facts.uninstalled.has(product),
  );
}
