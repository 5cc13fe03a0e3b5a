// Ties the products of build.info, such as `libssl`, to the actions that make their files, such as `libssl-3-x64.dll`.
// Only the tree's template knows how a platform names those, so they are found by what goes into them.

import { posix } from 'node:path';
import { append } from '../collections';
import type { Rule } from '../types/rule';
import { isObject, unixPath } from './file-names';
import type { Action, Actions } from './index';

/** The products that take an object, by the object's path in the build file. */
export type ObjectOwners = (object: string) => readonly string[];

export type ProductNames = Readonly<Record<'libraries' | 'modules' | 'programs', readonly string[]>>;

const baseOf = (product: string): string =>
  product.slice(product.lastIndexOf('/') + 1, product.endsWith('.a') ? -2 : undefined);

function objectsOf(action: Action): readonly string[] {
  if (action.kind === 'link') return action.objects;
  if (action.kind === 'archive') return action.members.filter(isObject);
  return action.kind === 'other' ? action.rule.inputs.map(unixPath).filter(isObject) : [];
}

/** How much of a file's name is the product's. A platform may change `lib` for its own prefix, and add a variant. */
function likeness(file: string, product: string): number {
  const [name, base] = [posix.basename(file), baseOf(product)];
  if (posix.dirname(file) !== posix.dirname(product)) return 0;
  const stem = base.replace(/^lib/, '');
  return name.startsWith(base) ? 2 * base.length : name.includes(stem) ? stem.length : 0;
}

/** The product's own name with nothing but a version or an extension after it. */
function isNamedFor(name: string, base: string): boolean {
  return name.startsWith(base) && /^(?:$|\.|-\d)/.test(name.slice(base.length));
}

/** A program `x` may share its objects with a library `libx`, so the kind of the action narrows the choice. */
function candidatesFor(action: Action, { libraries, modules, programs }: ProductNames): readonly string[] {
  if (action.kind === 'archive') return libraries;
  if (action.kind === 'link') return [...modules, ...(action.isShared ? libraries : programs)];
  return [...libraries, ...modules, ...programs];
}

function productOf(action: Action, products: ProductNames, owners: ReadonlySet<string>): string | undefined {
  const file = action.product;
  const candidates = candidatesFor(action, products);
  // A library takes in the objects of others, and may have none of its own.
  const name = posix.basename(file);
  const named = candidates.filter(
    (each) => (owners.has(each) || isNamedFor(name, baseOf(each))) && likeness(file, each) > 0,
  );
  const owning = candidates.filter((each) => owners.has(each));
  return (
    named.sort((a, b) => likeness(file, b) - likeness(file, a))[0] ?? (owning.length === 1 ? owning[0] : undefined)
  );
}

/** For each product: the actions that put its objects together, then those that give the result another name. */
export function actionsByProduct(
  actions: Actions,
  products: ProductNames,
  ownersOf: ObjectOwners,
  among: readonly Rule[] = actions.rules.list,
): Map<string, Action[]> {
  const found = new Map<string, Action[]>();
  const productOfFile = new Map<string, string>();
  const rules = among.filter(({ output, commands }) => commands.length > 0 && !isObject(output));
  for (const rule of rules) {
    const action = actions.of(rule);
    const owners = new Set(objectsOf(action).flatMap(ownersOf));
    const isPutTogether = action.kind === 'link' || action.kind === 'archive' || owners.size > 0;
    const product = isPutTogether ? productOf(action, products, owners) : undefined;
    if (product === undefined) continue;
    append(found, product, action);
    productOfFile.set(rule.output, product);
  }
  for (const rule of rules.filter(({ output }) => !productOfFile.has(output))) {
    const product = rule.inputs
      .map((input) => productOfFile.get(input))
      .find((each) => each && isNamedFor(posix.basename(unixPath(rule.output)), baseOf(each)));
    if (product !== undefined) append(found, product, actions.of(rule));
  }
  return found;
}
