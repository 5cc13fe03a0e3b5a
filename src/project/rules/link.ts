// The rules that make archives, shared libraries, modules and programs from objects.

import { posix } from 'node:path';
import { isLinkable, systemLibraryOf } from '../../buildinfo/graph/file-kinds';
import { isObject } from '../../buildinfo/graph/objects';
import { spellFile, spellWord } from '../../emit/make-spelling';
import type { ArchiveRule, LinkRule, SharedLibraryRule } from '../../emit/walk/walk';
import type { Products } from './products';
import type { Rule } from './rule';
import { joinWords, type Kind } from './variables';

/** The way from one folder to another, where both are relative to the same top or both absolute. */
function wayBetween(from: string, to: string): string {
  return posix.relative(posix.resolve('/', from), posix.resolve('/', to));
}

export function archiveRule({ lib, objs }: ArchiveRule, products: Products): Rule {
  const output = products.platform.archive(lib);
  const archive = spellFile(output);
  const inputs = objs.map((obj) => products.fileOf(obj));
  const members = inputs.filter((_, index) => objs[index].endsWith('.o')).map(spellFile);
  // One command, since a second `ar r` would replace a member that has the same base name.
  const fill = joinWords('$(AR) $(ARFLAGS)', archive, members);
  return { output, inputs, recipe: [`rm -f ${archive}`, fill, `$(RANLIB) ${archive}`] };
}

/** Where the file's shared libraries lie, seen from the file: in the build folder, and once it is installed. */
function libraryFolders(output: string, kind: Kind, rule: LinkRule, products: Products): string[] {
  const { platform } = products;
  const libraries = rule.deps.filter((dep) => products.isShared(dep)).map((dep) => products.sharedFile(dep));
  const folders = libraries.map((library) => wayBetween(posix.dirname(output), posix.dirname(library)));
  if (libraries.length === 0 || rule.attrs.has('noinst')) return folders;
  const prefix = platform.config('prefix')[0];
  const fromPrograms = wayBetween(`${prefix}/bin`, posix.resolve(prefix, platform.libraryFolder()));
  return [...folders, { lib: '', dso: '..', bin: fromPrograms }[kind]];
}

/** `naming` is for a shared library: the flags that give it its other names. */
export function linkRule(
  output: string,
  kind: Kind,
  rule: LinkRule,
  products: Products,
  naming: readonly string[] = [],
): Rule {
  const { platform } = products;
  const prefix = kind.toUpperCase();
  const usesCxx = products.linksCxx(rule);
  const isLinked = (name: string): boolean => products.isLibrary(name) || (isLinkable(name) && !systemLibraryOf(name));
  const argument = (name: string): string => spellFile(products.fileOf(name));
  const command = joinWords(
    usesCxx ? `$(LINK_CXX) $(${prefix}_CXXFLAGS)` : `$(LINK_C) $(${prefix}_CFLAGS)`,
    { lib: '$(SHARED_CFLAGS)', dso: '$(MODULE_CFLAGS)', bin: '' }[kind],
    `$(${prefix}_LDFLAGS)`,
    naming,
    rule.objs.flatMap((name) => platform.exportArgument(name) ?? []),
    platform.searchFlags(libraryFolders(output, kind, rule, products)),
    `-o ${spellFile(output)}`,
    rule.objs.filter(isObject).map(argument),
    '$(PLIB_LDFLAGS)',
    [...rule.objs.filter((name) => !isObject(name)), ...rule.deps].filter(isLinked).map(argument),
    rule.deps.flatMap((name) => systemLibraryOf(name) ?? []).map(spellWord),
    `$(${prefix}_EX_LIBS)`,
  );
  return { output, inputs: products.inputsFor([...rule.objs, ...rule.deps]), recipe: [command] };
}

/** The linker writes the import library in passing. A rule has one output, so a second rule puts it in its place. */
function dllRules(rule: SharedLibraryRule, products: Products): Rule[] {
  const [file, importLibrary] = [products.sharedFile(rule.lib), products.platform.linkName(rule.lib)];
  const written = `${file}.implib`;
  const dll = linkRule(file, 'lib', rule, products, [`-Xlinker ${spellWord(`--out-implib=${written}`)}`]);
  const recipe = [`cp ${spellFile(written)} ${spellFile(importLibrary)}`];
  return [
    { ...dll, byproducts: [written] },
    { output: importLibrary, inputs: [file], recipe },
  ];
}

/** The library, then a symlink for each other name that it is loaded or linked by. */
export function sharedLibraryRules(rule: SharedLibraryRule, products: Products): Rule[] {
  const { platform } = products;
  if (platform.isWindows) return dllRules(rule, products);
  const [file, loaded] = [products.sharedFile(rule.lib), products.loadedFile(rule.lib)];
  const links = [...new Set([file, loaded, platform.linkName(rule.lib)])].slice(1).map((link) => ({
    output: link,
    isLink: true,
    inputs: [file],
    recipe: [`ln -sf ${spellFile(wayBetween(posix.dirname(link), file))} ${spellFile(link)}`],
  }));
  return [linkRule(file, 'lib', rule, products, platform.sonameFlags(loaded)), ...links];
}
