// Finds compilations that differ only in the name of their output, so that Ninja runs one and copies its object.
//
// The flags are judged here. The compiler may be a script that adds others, so it is tried when the build runs.

import { posix } from 'node:path';
import { TAKES_VALUE } from '../../actions/compilation';
import { unixPath } from '../../actions/file-names';
import { isCompilation } from '../../actions/index';
import type { Compilation } from '../../actions/types';
import { hasMarks } from '../../buildfiles/make/marks';
import { cached } from '../../collections';
import { splitWords } from '../../shell/calls';
import { writtenWords } from '../../shell/quoting';
import { change, type Edge, type Edges } from './edge';
import { PLAIN_PATH } from './syntax';
import { nameCheck } from './unix/name-check';

/** In place of a word, for a command whose words only the shell can tell. */
export const SHELL_SYNTAX = '';

const CODE_FEATURES = [
  'PIC|pic|PIE|pie|plt|common|builtin(?:-\\w+)?|exceptions|rtti|wrapv|trapv|ident|inline(?:-functions)?|openmp',
  'omit-frame-pointer|strict-(?:aliasing|overflow|flex-arrays)|(?:function|data)-sections|(?:un)?signed-char',
  'stack-(?:protector(?:-\\w+)?|clash-protection)|cf-protection|visibility(?:-inlines-hidden)?|semantic-interposition',
  '(?:asynchronous-)?unwind-tables|(?:file|debug|macro)-prefix-map|sanitize(?:-recover|-trap)?|fast-math|unroll-loops',
  'delete-null-pointer-checks|optimize-sibling-calls|trivial-auto-var-init|zero-call-used-regs|tree-vectorize|permissive',
  'diagnostics-(?:color|show-option)|color-diagnostics|message-length|integrated-as|freestanding|short-enums|tls-model',
  'eliminate-unused-debug-types|canon-prefix-map|caller-saves|var-tracking(?:-assignments)?|stack-check|honour-copts',
].join('|');

/** The options known to put nothing of the output's name into the object, and to write no file beside it. */
const HARMLESS = new RegExp(
  `^-(?:${[
    'w|x|arch|target|include|imacros|isystem|iquote|idirafter|isysroot|-sysroot|-param|ansi|pedantic(?:-errors)?|pthreads?|pipe|nostdinc|Qunused-arguments',
    '[UBFLlO].*|(?:isystem|isysroot|iquote|std=|stdlib=|-target=|-sysroot=|-param=).+',
    'W(?![ap],).*|Wp,-[DU][^,]*|Wa(?:,(?:--(?:no)?execstack|--(?:32|64)|-m[^,]+|--generate-missing-build-notes=\\w+))+',
    'm(?!llvm|odule).+|g(?:gdb)?[0-3]?|gdwarf(?:-\\d)?|gz',
    `f(?:no-)?(?:${CODE_FEATURES})(?:=.*)?|fno-lto`,
  ].join('|')})$`,
);

/** The command without the options that name its output and its depfile. */
function withoutNames({ output, depfile, commands: [command] }: Edge): string | undefined {
  if (!PLAIN_PATH.test(output + (depfile ?? '')) || !`${command} `.includes(` -o ${output} `)) return undefined;
  const rest = ['-o', '-MT', '-MQ']
    .reduce((text, option) => text.replace(` ${option} ${output} `, ' '), `${command} `)
    .replace(` -MF ${depfile} `, ' -MMD ');
  // A variable that is empty in one form and absent from the other leaves only spaces.
  return rest.includes('\n') ? rest : `${writtenWords(rest).join(' ')} `;
}

function unknownFlag({ flags }: Compilation): string | undefined {
  return flags.find((flag, at) => !HARMLESS.test(flag) && !TAKES_VALUE.test(flags[at - 1] ?? ''));
}

/** The edge that tries the compiler, or else the word that forbids sharing. */
function verdictOn(edge: Edge, compilation: Compilation): Edge | string {
  const [command] = edge.commands;
  const words = hasMarks(command) ? undefined : splitWords(command);
  if (!words || edge.action.calls[0].env.length > 0) return SHELL_SYNTAX;
  const source = words.find((word) => unixPath(word) === compilation.source) ?? compilation.source;
  return unknownFlag(compilation) ?? nameCheck(edge, compilation.tool, source, words);
}

/** Gives the words that keep like compilations apart, each with how many. */
export function shareCompiles(edges: Edges): Map<string, number> {
  const firsts = new Map<string, Edge>();
  const verdicts = new Map<string, Edge | string>();
  const unshared = new Map<string, number>();
  for (const edge of [...edges.values()]) {
    const { output, source, action, inputs, orderOnly, commands, mayFail, exports } = edge;
    const command =
      source !== undefined && commands.length === 1 && mayFail.length === 0 ? withoutNames(edge) : undefined;
    if (source === undefined || command === undefined || !isCompilation(action)) continue;
    const setting = [[...orderOnly].sort(), JSON.stringify(exports)];
    const key = [command, inputs, ...setting].join('\n');
    const first = cached(firsts, key, () => edge);
    if (first === edge) continue;
    const group = [command.replace(` ${source} `, ' '), posix.extname(source), ...setting].join('\n');
    const verdict = cached(verdicts, group, () => verdictOn(edge, action));
    if (typeof verdict === 'string') unshared.set(verdict, (unshared.get(verdict) ?? 0) + 1);
    else {
      const twin = { edge: first, check: verdict.output };
      edges.set(twin.check, verdict);
      change(edges, output, { twin, inputs: [...inputs, first.output], orderOnly: [...orderOnly, twin.check] });
    }
  }
  return unshared;
}
