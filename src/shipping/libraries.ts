// The shared libraries and modules that a build links, read from its link commands.

import { posix } from 'node:path';
import { isObject } from '../actions/kinds';
import type { Action, BuildRules } from '../types/action';
import type { Facts } from './facts';

export interface SharedObject {
  readonly link: Action;
  /** The rule may be named for another of the files that it makes. */
  readonly file: string;
  /** What programs record of a library. Missing for a module, and where another Makefile does the linking. */
  readonly soname?: string;
  /** The word of the command that gives the soname. */
  readonly flag?: string;
  readonly exportList?: string;
  readonly isLinkedElsewhere: boolean;
}

const SHARED_FILE = /\.(?:so|dylib|dll|sl|bundle)(?:\.[\d.]+)?$|\.EXE$/;
/** An archive, or a list of objects. */
const OBJECT_SET = /\.(?:a|args)$/;
const LINKED_FILE = /\s(?:-o\s*|[-/]out:)"?([^\s"]+)/i;
const SONAME = /(?<=\s)\S*?(?:-soname[=, ]|-install_name[, ]|(?<=[\s,])[-+]h[, ])\s*(?:-Wl,)?['"]?([^\s,'"]+)\S*/;
const EXPORT_LIST = /(?<!-components)\.(?:ld|map|def|exp|opt|sym|ver)$/i;

/** The longest name that the file's holds: a platform may put a prefix, a version or a variant around it. */
function productOf(file: string, products: readonly string[]): string | undefined {
  const [folder, name] = [posix.dirname(file), posix.basename(file)];
  const stem = (product: string): string => posix.basename(product).replace(/^lib/, '');
  const found = products.filter((product) => posix.dirname(product) === folder && name.includes(stem(product)));
  return found.sort((a, b) => stem(b).length - stem(a).length)[0];
}

/** By product. Those that are not installed are left out. Without facts, only a soname tells a library. */
export function sharedObjectsOf({ actions }: BuildRules, facts: Facts | undefined): Map<string, SharedObject> {
  const found = new Map<string, SharedObject>();
  const [libraries, modules, programs] = ['libraries', 'modules', 'programs'].map(
    (kind) => facts?.products.get(kind) ?? [],
  );
  const candidates = [...libraries, ...modules, ...programs];
  for (const link of actions) {
    if (isObject(link.output) || !link.inputs.some((input) => isObject(input) || OBJECT_SET.test(input))) continue;
    const commands = link.commands.join('\n');
    const file = [LINKED_FILE.exec(commands)?.[1] ?? '', link.output].find((name) => SHARED_FILE.test(name));
    if (file === undefined) continue;
    const [flag, named] = SONAME.exec(commands) ?? [];
    const product = facts ? productOf(file, candidates) : named && file.replace(/(?<=[^/])\.[^/]*$/, '');
    if (!product || programs.includes(product) || facts?.uninstalled.has(product)) continue;
    const isLinkedElsewhere = /^\s*"?g?make\b/m.test(commands);
    const soname = modules.includes(product) || isLinkedElsewhere ? undefined : (named ?? posix.basename(file));
    const exportList = link.inputs.find((input) => EXPORT_LIST.test(input));
    found.set(product, { link, file, soname, flag, exportList, isLinkedElsewhere });
  }
  return found;
}

/** Whether the configuration asks for a shared form of this product, whatever the rules show. */
export function isMeantShared(product: string, facts: Facts | undefined): boolean {
  if (!facts || facts.disabled.has('shared') || facts.uninstalled.has(product)) return false;
  return !product.endsWith('.a') && !!facts.products.get('libraries')?.includes(product);
}
