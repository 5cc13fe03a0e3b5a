// The part of a project's Makefile that keeps an old build folder as good as a new one. It lies in a file of its own,
// since it says nothing about what is built.

import { posix } from 'node:path';
import { ScriptSearch } from '../../actions/script-inputs';
import { COMPILED_ENDINGS } from '../../buildinfo/graph/file-kinds';
import { type Reporter, UnigenError } from '../../diagnostics/diagnostic';
import { spellInput, spellOutput } from '../../emit/make-spelling';
import { scriptFiles } from '../../emit/ninja/file';
import type { Action, BuildRules } from '../../types/action';
import type { Context, Request } from '../../types/request';
import { stampCommands } from './command-stamps';
import { type BuiltInMakefile, UPKEEP_FILE } from './makefile';
import { overrideLines } from './overrides';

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

/** An input that is gone counts as changed. */
function watchLines(head: string, inputs: readonly string[]): string[] {
  return [`${head}${inputs.map(spellInput).join(' ')}`, ...inputs.map((input) => `${spellOutput(input)}:`)];
}

/** Ties each output to its command's stamp, and to what its generator's script loads. */
function hiddenInputLines(
  request: Request,
  { host, report }: Context,
  actions: readonly Action[],
  builtIn: ReadonlySet<string>,
): string[] {
  const stamps = stampCommands(host, request.build, actions);
  const files = scriptFiles(host, request, new Set(stamps.keys()));
  const scripts = new ScriptSearch(files);
  return actions.flatMap((action) => {
    const { output, inputs } = action;
    const loaded = scripts.inputsOf(action)?.files ?? [];
    const hidden = loaded.filter((file) => !files.isMade(file) && !inputs.includes(file) && isSpellable(file, report));
    // A raw rule may use `$^`, where these must not show. Before 4.3, make sees only an idle variable there.
    const head = `${spellOutput(output)}: ${builtIn.has(output) ? '' : 'private .EXTRA_PREREQS = '}${stamps.get(output)}`;
    return hidden.length === 0 ? head : watchLines(`${head} `, hidden);
  });
}

/** Call it once the configuration has read all that it reads. */
export function writeUpkeep(request: Request, context: Context, makefile: BuiltInMakefile, read: BuildRules): void {
  const { host, folder, report } = context;
  const made = read.actions.filter(({ commands }) => commands.length > 0);
  const files = made.filter(({ output, phony }) => !phony && output !== read.file);
  const hidden = hiddenInputLines(request, context, files, new Set(makefile.rules.map(({ output }) => output)));
  const inputs = (folder?.inputs(made.map(({ output }) => output)) ?? []).filter(
    (input) => !makefile.inputs.has(input) && isSpellable(input, report),
  );
  const lines = [
    ...hidden,
    ...overrideLines(makefile.rules, makefile.variables),
    '# A dependency file may name a source that has since been renamed or moved.',
    ...COMPILED_ENDINGS.map((ending) => `%${ending}: ;`),
    'ifndef MAKE_RESTARTS',
    ...watchLines(`${spellOutput(read.file)}: `, inputs),
    'endif',
  ];
  host.write(posix.join(request.build, UPKEEP_FILE), `${lines.join('\n')}\n`);
}
