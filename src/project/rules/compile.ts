// The rules that make objects from C, C++, assembler and resource scripts.

import { posix } from 'node:path';
import { languageOf } from '../../buildinfo/graph/file-kinds';
import { UnigenError } from '../../diagnostics/diagnostic';
import { spellFile, spellWord } from '../../emit/make-spelling';
import type { ObjectRule } from '../../emit/walk/walk';
import { isCxx, type Products } from './products';
import type { Rule } from './rule';
import { defineFlags, includeFlags, joinWords } from './variables';

/** The variables that an object's kind of product adds to the compiler's flags and to the preprocessor's. */
function extraFlags(rule: ObjectRule, isInSharedCode: boolean): [compiler: string, preprocessor: string] {
  const flags = isCxx(rule) ? 'CXXFLAGS' : 'CFLAGS';
  if (rule.intent === 'shlib') return [`$(SHARED_${flags})`, '$(SHARED_CPPFLAGS)'];
  if (rule.intent === 'dso') return [`$(MODULE_${flags})`, '$(MODULE_CPPFLAGS)'];
  return [isInSharedCode ? `$(SHARED_${flags})` : '', ''];
}

/** As in `distcc gcc`, which preprocesses without `-o`, so that the depfile would name another object. */
function hasLauncher([compiler = '']: readonly string[]): boolean {
  return /^\S+\s+[^\s-]/.test(compiler);
}

function resourceRecipe(rule: ObjectRule, { platform }: Products, depfile: string | undefined): string[] {
  const { obj, srcs, product, incs, defs } = rule;
  const [source] = srcs;
  if (!platform.isWindows) {
    throw new UnigenError({
      code: 'unknown-language',
      message: `'${source}', a source of '${product}', holds resources for Windows, and this target is not for Windows`,
      fix: 'name it under IF[{- $target{shared_target} =~ /^mingw/ -}]',
    });
  }
  const flags = [...includeFlags([posix.dirname(source), ...incs]), ...defineFlags(defs)];
  const compile = joinWords('$(RC) $(RCFLAGS)', flags, `-O coff -o ${spellFile(obj)} -i ${spellFile(source)}`);
  if (!depfile) return [compile];
  // The resource compiler does not say which headers it read.
  const listing = `-MMD -MP -MF ${spellFile(depfile)} -MQ ${spellWord(obj)}`;
  return [compile, joinWords('$(CPP) -xc -DRC_INVOKED', flags, listing, spellFile(source), '> /dev/null')];
}

function compileRule(rule: ObjectRule, products: Products, isInSharedCode: boolean): Rule {
  const { platform } = products;
  const output = platform.object(rule.obj);
  const [source] = rule.srcs;
  const inputs = [...rule.srcs, ...products.inputsFor(rule.deps)];
  const isPreprocessed = !source.endsWith('.s');
  const depfile = isPreprocessed && platform.has('makedepend') ? `${rule.obj.replace(/\.o$/, '')}.d` : undefined;
  const byproducts = depfile ? [depfile] : [];
  if (languageOf(source) === 'resources') {
    return { output, inputs, recipe: resourceRecipe(rule, products, depfile), byproducts };
  }
  const kind = rule.intent === 'shlib' ? 'LIB' : rule.intent.toUpperCase();
  const [compilerExtra, preprocessorExtra] = extraFlags(rule, isInSharedCode);
  const files = `-o ${spellFile(output)} ${spellFile(source)}`;
  const assembler = /\.s$/i.test(source) ? `$(${kind}_ASFLAGS)` : '';
  const command =
    !isPreprocessed && platform.config('AS')[0]
      ? joinWords('$(AS)', assembler, files)
      : joinWords(
          isCxx(rule) ? '$(CXX)' : '$(CC)',
          isPreprocessed ? [...includeFlags(rule.incs), ...defineFlags(rule.defs)] : [],
          isPreprocessed ? [preprocessorExtra, `$(${kind}_CPPFLAGS)`] : [],
          compilerExtra,
          `$(${kind}_${isCxx(rule) ? 'CXXFLAGS' : 'CFLAGS'})`,
          assembler,
          depfile ? `-MMD -MP -MF ${spellFile(depfile)}` : '',
          depfile && hasLauncher(platform.config(isCxx(rule) ? 'CXX' : 'CC')) ? `-MQ ${spellWord(output)}` : '',
          `-c ${files}`,
        );
  return { output, inputs, recipe: [command], byproducts };
}

export function compileRules(products: Products): Rule[] {
  // An archive that goes into a shared library or a module must be position-independent too.
  const links = [...products.sharedLibraries.values(), ...products.modules.values()];
  const archives = new Set(links.flatMap((link) => products.linkedArchives(link)));
  const inSharedCode = new Set([...links, ...archives].flatMap(({ objs }) => objs));
  return Array.from(products.objects.values(), (rule) => compileRule(rule, products, inSharedCode.has(rule.obj)));
}
