// The part of a project's Makefile that keeps an old build folder as good as a new one. It lies in a file of its own,
// since it says nothing about what is built.

import { posix } from 'node:path';
import { ScriptSearch } from '../../actions/script-inputs';
import { COMPILED_ENDINGS } from '../../buildinfo/graph/file-kinds';
import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import { type LinkStamps, withLinkStamps } from '../../emit/link-stamps';
import { spellFile, spellInput, spellOutput, spellVariable } from '../../emit/make-spelling';
import { scriptFiles } from '../../emit/ninja/file';
import type { Context, Request } from '../../types/request';
import type { BuildRules, Rule } from '../../types/rule';
import { CHECK_SCRIPT, checkLines, checkScript } from './change-check';
import { stampCommands } from './command-stamps';
import { type BuiltInMakefile, UPKEEP_FILE } from './makefile';
import { overrideLines } from './overrides';
import { receiptDefinition, withReceipt } from './receipts';
import { ruleLines } from './rule';

function isSpellable(input: string, report: Reporter): boolean {
  try {
    return spellOutput(input) !== '';
  } catch (error) {
    if (!(error instanceof UnigenError)) throw error;
    const message = `${error.message}, so make will not notice a change to it`;
    report({ severity: 'warning', code: 'unwatched-input', message, fix: 'rename it' });
    return false;
  }
}

function withReceipts(rules: readonly Rule[], makefile: BuiltInMakefile): Rule[] {
  return rules.map((rule) => (makefile.withReceipts.has(rule.output) ? withReceipt(rule) : rule));
}

/** An input that is gone counts as changed. */
function mayBeGone(inputs: readonly string[]): string[] {
  return inputs.map((input) => `${spellOutput(input)}:`);
}

/**
 * A raw rule may use `$^`, where its hidden inputs must not show. Before 4.3, make has no such inputs: there the output
 * is phony for a run in which one is newer. That would cost it a pattern's recipe, so there they do show.
 */
function rawRuleLines(rule: Rule, hidden: readonly string[], { text }: BuildRules): string[] {
  const [output, inputs] = [spellOutput(rule.output), hidden.map(spellInput).join(' ')];
  const isFromPattern = /^[^:\n]*%/.test(text.slice(rule.offset, text.indexOf('\n', rule.offset)));
  const [file, ...files] = [rule.output, ...hidden].map(spellFile);
  const search = spellVariable('unigen_search', `[ ! -e ${file} ] || find -H ${files.join(' ')} -newer ${file} 2>&1`);
  return [
    'ifneq ($(filter extra-prereqs,$(.FEATURES)),)',
    `${output}: private .EXTRA_PREREQS = ${inputs}`,
    'else',
    ...(isFromPattern
      ? [`${output}: ${inputs}`]
      : [search, 'ifneq ($(shell $(unigen_search)),)', `.PHONY: ${output}`, 'endif']),
    'endif',
  ];
}

/** Ties each output to its command's stamp, to those of the links that it reads, and to what its generator's script loads. */
function hiddenInputLines(
  request: Request,
  { host, report }: Context,
  { makefile, read, links }: UpkeepInput,
): string[] {
  const rules = read.list.filter(
    ({ output, phony, commands }) => commands.length > 0 && !phony && output !== read.file,
  );
  const builtIn = new Set(makefile.rules.map(({ output }) => output));
  const stamps = stampCommands(host, request.build, withReceipts(rules, makefile));
  const files = scriptFiles(host, request, new Set(stamps.keys()));
  const scripts = new ScriptSearch(files);
  return rules.flatMap((rule) => {
    const { output, inputs } = rule;
    const found = scripts.inputsOf(rule)?.files ?? [];
    const loaded = found.filter((file) => !files.isMade(file) && !inputs.includes(file) && isSpellable(file, report));
    const hidden = [stamps.get(output) as string, ...(links.get(output) ?? []), ...loaded];
    const lines = builtIn.has(output)
      ? ruleLines({ output, inputs: hidden, recipe: [] })
      : rawRuleLines(rule, hidden, read);
    return [...lines, ...mayBeGone(loaded)];
  });
}

export interface UpkeepInput {
  readonly makefile: BuiltInMakefile;
  /** The Makefile as it was read back, raw sections included. */
  readonly read: BuildRules;
  readonly links: LinkStamps;
}

/** Call it once the configuration has read all that it reads. */
export function writeUpkeep(request: Request, context: Context, upkeep: UpkeepInput): void {
  const { host, folder, report } = context;
  const { makefile, read } = upkeep;
  const hidden = hiddenInputLines(request, context, upkeep);
  const made = read.list.flatMap(({ output, commands }) => (commands.length > 0 ? output : []));
  const found = folder?.inputs(made) ?? [];
  const inputs = found.filter((input) => !makefile.inputs.has(input) && isSpellable(input, report));
  const facts = folder?.facts(made) ?? [];
  const lines = [
    receiptDefinition(),
    ...hidden,
    ...overrideLines(makefile.rules, makefile.variables),
    '# A dependency file may name a source that has since been renamed or moved.',
    ...COMPILED_ENDINGS.map((ending) => `%${ending}: ;`),
    'ifndef MAKE_RESTARTS',
    ...ruleLines({ output: read.file, inputs, recipe: [] }),
    ...mayBeGone(inputs),
    ...checkLines(spellOutput(read.file), facts.length > 0),
    'endif',
  ];
  host.write(posix.join(request.build, UPKEEP_FILE), `${lines.join('\n')}\n`);
  const timely = found.filter((input) => !folder?.isDatedInFuture(input));
  host.write(posix.join(request.build, CHECK_SCRIPT), checkScript(facts, read.file, timely));
}

/** The same upkeep for Ninja, which follows commands and generators' scripts by itself. */
export function withNinjaUpkeep({ makefile, read, links }: UpkeepInput): BuildRules {
  return withLinkStamps({ ...read, list: withReceipts(read.list, makefile) }, links);
}
