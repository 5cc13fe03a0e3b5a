// Asks a target's compiler what it predefines and where its headers are. The preprocessor then reads those headers
// itself, so they react to the tree's macros exactly, and no process is started for a source.

import { cached, distinct } from '../collections';
import type { Environment, Host } from '../host/host';
import type { Language, System } from '../preprocessor/index';
import { type CompileCommand, isMicrosoftStyle } from './compile-command';
import { mismatchOf, type TargetMachine } from './target-machine';

export interface CompilerSetting {
  readonly host: Host;
  /** Where the build runs its compiler. */
  readonly folder: string;
  readonly env: Environment;
  readonly machine: TargetMachine;
  /** Whether the answers come from `--probes`. The headers here are then not the compiler's, and count as unknown. */
  readonly isReplay: boolean;
}

/** Without a `system`, `doubt` completes the sentence "The compiler's macros are not known, since ...". */
export type CompilerAnswer =
  { readonly system: System; readonly doubt?: undefined } | { readonly system?: undefined; readonly doubt: string };

const LANGUAGE_NAMES: Readonly<Record<Language, string>> = { c: 'c', 'c++': 'c++', assembler: 'assembler-with-cpp' };
/** Macros that a compiler may have without listing them. */
const BUILT_INS = [
  ...'FILE LINE DATE TIME TIMESTAMP COUNTER INCLUDE_LEVEL BASE_FILE FILE_NAME MODULE'
    .split(' ')
    .map((name) => `__${name}__`),
  ...'include include_next builtin attribute c_attribute cpp_attribute declspec_attribute feature extension warning embed'
    .split(' ')
    .map((name) => `__has_${name}`),
  ...['_Pragma', '__pragma', '__identifier', '__is_identifier', '__building_module', '__FLT_EVAL_METHOD__'],
];
const MAY_BE_BUILT_IN = /^__(?:has|is)_/;
const MARK = '__unigen_';

export class Compilers {
  private readonly answers = new Map<string, CompilerAnswer>();
  private readonly env: Environment;

  constructor(private readonly setting: CompilerSetting) {
    // The list of folders is found by the English words around it.
    this.env = new Map([...setting.env, ['LC_ALL', 'C']]);
  }

  /** Starts one process for each different compiler, language and set of flags. */
  ask({ compiler, language }: CompileCommand): CompilerAnswer {
    const command = [...compiler, '-x', LANGUAGE_NAMES[language], '-E'];
    return cached(this.answers, command.join('\0'), () => this.firstAnswer(command));
  }

  private run(command: readonly string[], input: string): { stdout: string; stderr: string } | undefined {
    const { host, folder } = this.setting;
    const { status, stdout, stderr } = host.run({ command: [...command, '-'], cwd: folder, env: this.env, input });
    return status === 0
      ? { stdout: stdout.replaceAll('\r\n', '\n'), stderr: stderr.replaceAll('\r\n', '\n') }
      : undefined;
  }

  private firstAnswer(command: readonly string[]): CompilerAnswer {
    const [program] = command;
    if (isMicrosoftStyle(command)) return { doubt: `${program} cannot list them` };
    const input = BUILT_INS.map((name) => `#ifdef ${name}\n#define ${MARK}${name}\n#endif\n`).join('');
    const output = this.run([...command, '-dM', '-v'], input);
    const lines = output?.stdout.match(/^#define .*/gm) ?? [];
    const macros = new Map(lines.map((line) => /^#define ([^ (]*) ?(.*)/.exec(line)?.slice(1) as [string, string]));
    if (!output || !macros.has(`${MARK}__LINE__`)) {
      return { doubt: `${program} is missing, or does not list them with the target's flags` };
    }
    const mismatch = mismatchOf(this.setting.machine, macros);
    if (mismatch !== undefined) return { doubt: `${program} may be for another machine: ${mismatch}` };
    const values = new Map<string, bigint | undefined>();
    return {
      system: {
        predefined: lines.filter((line) => !line.includes(MARK)).join('\n'),
        hasBuiltIn: (name) =>
          !BUILT_INS.includes(name) && MAY_BE_BUILT_IN.test(name) ? undefined : macros.has(MARK + name),
        call: (name, operand, text) => this.valueOf(command, values, name, operand, text),
        ...this.foldersIn(output.stderr),
      },
    };
  }

  private foldersIn(report: string): Pick<System, 'folders' | 'isComplete'> {
    const { host, folder, isReplay } = this.setting;
    const [, quoted, angled] =
      /^#include "\.\.\." .*\n([\s\S]*?)^#include <\.\.\.> .*\n([\s\S]*?)^End of search/m.exec(report) ?? [];
    if (isReplay || quoted !== '') return { folders: [], isComplete: false };
    const listed = angled.match(/\S.*/g) ?? [];
    // Apple's frameworks are searched by other rules, so their headers count as unknown.
    const folders = listed
      .filter((line) => !line.endsWith('(framework directory)'))
      .map((line) => host.conventions.locate(folder, line));
    const isVisible = folders.every((path) => host.kind(path) === 'folder');
    return isVisible ? { folders, isComplete: folders.length === listed.length } : { folders: [], isComplete: false };
  }

  /** One process answers for all the operands that the file gives to calls of a like name. */
  private valueOf(
    command: readonly string[],
    values: Map<string, bigint | undefined>,
    name: string,
    operand: string,
    text: string,
  ): bigint | undefined {
    const call = `${name}(${operand})`;
    if (values.has(call)) return values.get(call);
    const alike = MAY_BE_BUILT_IN.test(name)
      ? text.matchAll(new RegExp(`${name.slice(2).replaceAll('$', '')} ?\\((\\w+)\\)`, 'g'))
      : [];
    const others = Array.from(alike, ([, word]) => `${name}(${word})`).sort();
    for (const calls of [distinct([...others, call]), [call]]) {
      const output = this.run([...command, '-P'], calls.map((each) => `${MARK} ${each}\n`).join(''));
      const results = output?.stdout.split(MARK).slice(1) ?? [];
      for (const [at, result] of results.length === calls.length ? results.entries() : []) {
        const digits = /^\s*(\d+)L?\s*$/.exec(result)?.[1];
        values.set(calls[at], digits === undefined ? undefined : BigInt(digits));
      }
      if (values.has(call) || calls.length === 1) break;
    }
    return cached(values, call, () => undefined);
  }
}
