// The shared libraries and modules that a build links, read from its link commands.

import { posix } from 'node:path';
import { isObject } from '../actions/file-names';
import { wordsOf } from '../actions/words';
import { splitWords } from '../shell/calls';
import type { BuildRules, Rule } from '../types/rule';
import type { Facts } from './facts';
import { type LinkArguments, readLinkArguments, SHARED_FILE } from './link-arguments';

export interface SharedObject {
  readonly link: Rule;
  /** The rule may be named for another of the files that it makes. */
  readonly file: string;
  /** What programs record of a library. Missing for a module, and where another Makefile does the linking. */
  readonly soname?: string;
  readonly args: LinkArguments;
  readonly isLinkedElsewhere: boolean;
}

/** Gives nothing if there is no such file. */
export type FileReader = (name: string) => string | undefined;

/** An archive, or a list of objects. */
const OBJECT_SET = /\.(?:a|args)$/;
/** Commands beside the link that only test for files, or copy and remove them whole. */
const HOUSEKEEPING = /^(?:rm|ln|cp|mv|mkdir|touch|chmod|test|\[|fi|true|:|IF|COPY|DEL|EXIT|PURGE|OPEN|CLOSE)$/;
/** The shell's own words, and those that write what follows into a response file. */
const LEADING = /^(?:if|then|else|\{|echo|WRITE|OPT_FILE)$/;

function unquoted(word: string): string[] {
  const bare = /["']|\\\W/.test(word) ? (splitWords(word)?.[0] ?? word) : word;
  // Borland and VMS put commas between files.
  return /^,|,-?$/.test(bare) ? bare.split(/,-?/).filter(Boolean) : [bare];
}

/** The words of a recipe, or of a response file, as one list of arguments. */
export function argumentsIn(texts: readonly string[]): string[] {
  return texts
    .flatMap((text) => text.replaceAll('\\\n', ' ').split('\n'))
    .flatMap((line) => {
      const commands: string[][] = [[]];
      let isRedirected = false;
      for (const written of wordsOf(line)) {
        const command = commands[commands.length - 1];
        const word = (command.length === 0 ? written.replace(/^\(/, '') : written).replace(/;$/, '');
        const isJoint = /^(?:&&?|\|\|?)$/.test(word);
        const isIdle = isRedirected || /^\d?>/.test(word) || (command.length === 0 && LEADING.test(word));
        if (!isJoint && !isIdle && word !== '') command.push(...unquoted(word));
        isRedirected = /^\d?>>?$/.test(word);
        if (isJoint || written.endsWith(';')) commands.push([]);
      }
      return commands.filter(([program]) => !HOUSEKEEPING.test(program)).flat();
    });
}

/** The longest name that the file's holds: a platform may put a prefix, a version or a variant around it. */
function productOf(file: string, products: readonly string[]): string | undefined {
  const [folder, name] = [posix.dirname(file), posix.basename(file)];
  const stem = (product: string): string => posix.basename(product).replace(/^lib/, '');
  const found = products.filter((product) => posix.dirname(product) === folder && name.includes(stem(product)));
  return found.sort((a, b) => stem(b).length - stem(a).length)[0];
}

/** By product. Those that are not installed are left out. Without facts, only a soname tells a library. */
export function sharedObjectsOf(
  { list: actions }: BuildRules,
  facts: Facts | undefined,
  read: FileReader,
): Map<string, SharedObject> {
  const found = new Map<string, SharedObject>();
  const [libraries, modules, programs] = ['libraries', 'modules', 'programs'].map(
    (kind) => facts?.products.get(kind) ?? [],
  );
  const candidates = [...libraries, ...modules, ...programs];
  const responses = (file: string): string[] | undefined => {
    // What a rule puts together from objects is known only by its commands.
    const rule = actions.find(({ output, inputs }) => output === file && inputs.some(isObject));
    const text = rule ? rule.commands.join('\n') : read(file);
    return text === undefined ? undefined : argumentsIn([text]);
  };
  for (const link of actions) {
    if (isObject(link.output) || !link.inputs.some((input) => isObject(input) || OBJECT_SET.test(input))) continue;
    if (programs.includes(link.output)) continue;
    const args = readLinkArguments(argumentsIn(link.commands), responses);
    const file = [args.output ?? '', link.output].find((name) => SHARED_FILE.test(name));
    if (file === undefined) continue;
    const named = args.soname?.name;
    const isLibrary = named !== undefined || file.endsWith('.dll');
    const product = facts ? productOf(file, candidates) : isLibrary && file.replace(/(?<=[^/])\.[^/]*$/, '');
    if (!product || programs.includes(product) || facts?.uninstalled.has(product)) continue;
    const isLinkedElsewhere = /^\s*"?g?make\b/m.test(link.commands.join('\n'));
    const soname = modules.includes(product) || isLinkedElsewhere ? undefined : (named ?? posix.basename(file));
    found.set(product, { link, file, soname, args, isLinkedElsewhere });
  }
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
