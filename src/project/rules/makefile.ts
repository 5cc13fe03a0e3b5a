// The built-in rules: a whole Makefile from a project's graph and settings. Ninja's file is made from this one.

import { posix } from 'node:path';
import { isHeader } from '../../buildinfo/graph/file-kinds';
import { append } from '../../collections';
import { type Problem, UnigenError } from '../../diagnostics/diagnostic';
import { spellFile, spellInput, spellVariable } from '../../emit/make-spelling';
import type { Graph } from '../../types/graph';
import type { LastingFolder, ProductKind } from '../../types/request';
import { reachableFrom } from '../../types/rule';
import type { Settings } from '../../types/settings';
import { compileRules } from './compile';
import { type Filling, generatedRule, scriptRules } from './generate';
import { installRules } from './install';
import { archiveRule, linkRule, sharedLibraryRules } from './link';
import { Platform } from './platform';
import { Products } from './products';
import { RECEIPT_VARIABLE, removalIfOurs } from './receipts';
import { inBatches, type Rule, ruleLines } from './rule';
import { makeVariables } from './variables';

export const UPKEEP_FILE = '.unigen/commands.mk';

export interface BuiltInOptions {
  /** The Makefile's name. */
  readonly file: string;
  /** The shell command that generates the build files again. */
  readonly regenerate: string;
  /** The files that they are generated from, besides the templates that the rules find. */
  readonly inputs: readonly string[];
  readonly rawLines: readonly string[];
  readonly folder?: LastingFolder;
}

export interface BuiltInMakefile {
  readonly text: string;
  /** Without those of the raw sections. */
  readonly rules: readonly Rule[];
  readonly variables: ReadonlyMap<string, string>;
  /** The files that the text regenerates itself from. */
  readonly inputs: ReadonlySet<string>;
  readonly fillings: readonly Filling[];
  /** The folders that outputs go into. */
  readonly folders: ReadonlySet<string>;
  /** The outputs whose rules leave a receipt. */
  readonly withReceipts: ReadonlySet<string>;
}

const ALL_HEADERS = 'build_generated';
const EARLY_HEADERS = 'build_generated_early';
const GENERATED_FILES = ['build.ninja', 'compile_commands.json', 'configdata.pm'];

function alias(output: string, rules: readonly (Rule | string)[]): Rule {
  return {
    output,
    inputs: rules.map((rule) => (typeof rule === 'string' ? rule : rule.output)),
    recipe: [],
    phony: true,
  };
}

/**
 * Until its first compile, nothing says which headers an object reads, so it waits for all that are generated. The
 * objects of a program that generates one wait only for those that need no compiler.
 */
function orderAfterHeaders(objects: readonly Rule[], others: readonly Rule[], headers: readonly string[]): Rule[] {
  const inputs = new Map([...objects, ...others].map((rule) => [rule.output, rule.inputs]));
  const users = new Map<string, string[]>();
  const forHeaders = reachableFrom(headers, (output) => inputs.get(output) ?? []);
  for (const output of forHeaders) {
    for (const input of inputs.get(output) ?? []) append(users, input, output);
  }
  const late = reachableFrom(
    objects.map(({ output }) => output),
    (input) => users.get(input) ?? [],
  );
  const early = headers.filter((header) => !late.has(header));
  const gateOf = ({ output }: Rule): string => (forHeaders.has(output) ? EARLY_HEADERS : ALL_HEADERS);
  const gates = [alias(ALL_HEADERS, headers), ...(early.length < headers.length ? [alias(EARLY_HEADERS, early)] : [])];
  return [...gates, ...objects.map((rule) => (headers.length > 0 ? { ...rule, orderOnly: [gateOf(rule)] } : rule))];
}

function cleanRules(products: readonly string[], leftovers: readonly string[], makefile: string): Rule[] {
  const removal = inBatches(products).map((batch) => `rm -f ${batch.map(spellFile).join(' ')}`);
  const rest = [...removalIfOurs([makefile, ...GENERATED_FILES]), 'rm -rf .unigen'];
  return [
    { output: 'clean', inputs: [], recipe: [...removal, ...removalIfOurs(leftovers)], phony: true },
    { output: 'distclean', inputs: ['clean'], recipe: rest, phony: true },
  ];
}

function foldersOf(rules: readonly Rule[]): Set<string> {
  const parents = rules.map(({ output }) => posix.dirname(output));
  return reachableFrom(parents, (folder) => [posix.dirname(folder)]);
}

function refuseBadOutputs(rules: readonly Rule[], folders: ReadonlySet<string>): void {
  const taken = new Set(GENERATED_FILES);
  const problems: Problem[] = [];
  const fix = 'give the product another name';
  for (const { output, phony } of rules) {
    if (taken.has(output)) problems.push({ code: 'output-clash', message: `two rules make '${output}'`, fix });
    else if (!phony && folders.has(output)) {
      problems.push({ code: 'output-clash', message: `'${output}' is both a product and a folder of the build`, fix });
    }
    if (/^(?:\.\.)?\//.test(output)) {
      const message = `'${output}' lies outside the build folder`;
      problems.push({ code: 'output-outside', message, fix: 'give it a path within the tree' });
    }
    taken.add(output);
  }
  if (problems.length > 0) throw new UnigenError(problems);
}

function regenerationLines({ file, regenerate }: BuiltInOptions, inputs: readonly string[]): string[] {
  const files = [...new Set(inputs)];
  return [
    '# Once a run, even if an input is dated in the future. An input that is gone counts as changed.',
    'ifndef MAKE_RESTARTS',
    ...ruleLines({
      output: file,
      inputs: files,
      recipe: [regenerate.replaceAll('$', '$$$$'), `@touch ${spellFile(file)}`],
    }),
    ...files.filter((input) => !input.includes('%')).map((input) => `${spellInput(input)}:`),
    'endif',
  ];
}

export function builtInMakefile(graph: Graph, settings: Settings, options: BuiltInOptions): BuiltInMakefile {
  const platform = new Platform(settings);
  const products = new Products(graph, platform);
  const libraries = [
    ...Array.from(products.archives.values(), (rule) => archiveRule(rule, products)),
    ...[...products.sharedLibraries.values()].flatMap((rule) => sharedLibraryRules(rule, products)),
  ];
  const modules = Array.from(products.modules, ([name, rule]) =>
    linkRule(platform.module(name), 'dso', rule, products),
  );
  const programs = Array.from(products.programs, ([name, rule]) =>
    linkRule(platform.program(name), 'bin', rule, products),
  );
  const scripts = products.scripts.flatMap((rule) => scriptRules(rule, products));
  const generated = Array.from(products.generated.values(), (rule) => generatedRule(rule, products));
  const objects = compileRules(products);
  const others = [...libraries, ...modules, ...programs, ...scripts, ...generated];
  const headers = [...(graph.depends.get('') ?? []), ...[...graph.generate.keys()].filter(isHeader).sort()];
  const depfiles = [...objects, ...generated].flatMap(({ byproducts = [] }) => byproducts);
  const made = new Map<string, ProductKind>([
    ...others.map(({ output, isLink }) => [output, isLink ? 'built' : 'linked'] as const),
    ...objects.map(({ output }) => [output, 'built'] as const),
    ...[...others, ...objects].flatMap(({ byproducts = [] }) => byproducts.map((file) => [file, 'built'] as const)),
    ...[...scripts, ...generated].map(({ output }) => [output, 'generated'] as const),
    ...graph.overrides.map((file) => [file, 'generated'] as const),
  ]);
  const used = new Set([...others, ...objects].flatMap((rule) => rule.inputs));
  const leftovers = options.folder?.claim(made, used).filter((file) => !used.has(file)) ?? [];
  const withReceipts = new Set(others.flatMap(({ output, isLink }) => (isLink ? [] : output)));
  const receipt = ({ output }: Rule): string[] => (withReceipts.has(output) ? [`\t$(${RECEIPT_VARIABLE})`] : []);
  const byRawRule = (names: readonly string[]): string[] => names.filter((name) => graph.overrides.includes(name));
  const documents = products.documents.map(({ file }) => file);
  const rules = [
    alias('all', ['build_libs', 'build_modules', 'build_programs', ALL_HEADERS, ...documents]),
    alias('build_sw', ['all']),
    alias('build_libs', libraries),
    alias('build_modules', [...modules, ...byRawRule(graph.products.modules)]),
    alias('build_programs', [...programs, ...byRawRule(graph.products.programs), ...graph.products.scripts]),
    ...products.aliases.map(({ target, deps }) => alias(target, products.inputsFor(deps))),
    ...others,
    ...orderAfterHeaders(objects, others, [...new Set(headers)]),
    ...installRules(products),
    ...cleanRules([...made.keys()], leftovers, options.file),
  ];
  const folders = foldersOf([...rules, ...graph.overrides.map((file) => alias(file, []))]);
  refuseBadOutputs([...rules, alias(options.file, [])], folders);
  const fillings = [...scripts, ...generated].flatMap((rule) => rule.fillings);
  const inputs = [...options.inputs, ...fillings.flatMap(({ template, reads }) => [template, ...reads])];
  const variables = makeVariables(products);
  const lines = [
    `# Written by unigen for the target ${platform.config('target')[0]}. Edits are lost at the next generation.`,
    '',
    ...variables.flatMap((group) => [...group.map(([name, value]) => spellVariable(name, value)), '']),
    spellVariable(RECEIPT_VARIABLE, ''),
    '.SUFFIXES:',
    '.DELETE_ON_ERROR:',
    ...ruleLines(
      alias(
        '.PHONY',
        rules.filter(({ phony }) => phony),
      ),
    ),
    '',
    ...rules.flatMap((rule) => [...ruleLines(rule), ...receipt(rule), '']),
    ...options.rawLines,
    ...(options.rawLines.length > 0 ? [''] : []),
    ...regenerationLines(options, inputs),
    '',
    ...[UPKEEP_FILE, ...depfiles].map((file) => `-include ${spellInput(file)}`),
  ];
  const text = `${lines.join('\n')}\n`;
  return {
    text,
    rules,
    variables: new Map(variables.flat()),
    inputs: new Set(inputs),
    fillings,
    folders,
    withReceipts,
  };
}
