// compile_commands.json, the compilation database that clangd and other tools read.

import { posix } from 'node:path';
import { isObject, languageOf } from '../actions/file-names';
import { type ActionOf, actionsOf } from '../actions/index';
import { depfileOf } from '../buildfiles/depfiles';
import { refuseUnread } from '../buildfiles/refusal';
import { splitWords } from '../shell/calls';
import { toBytes, toText } from '../text/bytes';
import type { FinishedBuild, Output } from '../types/output';
import { familyOf } from './outputs';

/** `host.build` is the folder's real path, so that `..` leads out of it. */
function entryOf(action: ActionOf<'compile'>, { host, settings }: FinishedBuild): object {
  const { decode, locate, spell } = host.conventions;
  const { rule } = action;
  const command = toText(decode((depfileOf(rule) ?? rule).commands[action.command]));
  const words = familyOf(settings) === 'unix' && !action.env ? splitWords(command) : undefined;
  return {
    directory: toText(spell(host.build)),
    file: toText(spell(posix.resolve(locate(host.build, action.source)))),
    output: toText(decode(rule.output)),
    ...(words ? { arguments: words } : { command }),
  };
}

export const compileCommands: Output = {
  summary: 'Also write compile_commands.json.',
  file: 'compile_commands.json',
  content(build) {
    const rules = build.rules();
    const actions = rules.list.flatMap((rule) =>
      isObject(rule.output) || rule.inputs.some(languageOf) ? actionsOf(rules).of(rule) : [],
    );
    // A rule that could not be read may be a compilation too.
    const objects = actions.flatMap(({ kind, rule }) =>
      kind === 'compile' || isObject(rule.output) ? rule.output : [],
    );
    refuseUnread(rules, objects, 'compile_commands.json cannot be written', 'leave out --compile-commands');
    const entries = actions.flatMap((action) =>
      action.kind === 'compile' && action.language !== 'resources' ? entryOf(action, build) : [],
    );
    if (entries.length === 0) {
      const message = "compile_commands.json is empty: the build file has no command that compiles C or C++ with '-c'";
      build.report({ severity: 'warning', code: 'no-compile-commands', message });
    }
    // One entry a line suits `grep` and `diff`.
    return toBytes(`[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]\n`);
  },
};
