// Finds compilations that differ only in the name of their output, so that Ninja runs one and copies its object.

import { splitWords } from '../../shell/quoting';
import { change, type Edge, type Edges } from './edge';

/** Options that take the next word. */
const WITH_VALUE = /^-(?:[IDUBFx]|include|imacros|isystem|iquote|idirafter|isysroot|arch|target|-sysroot|-param)$/;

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
    'c|w|MM?D|MP|ansi|pedantic(?:-errors)?|pthreads?|pipe|nostdinc|Qunused-arguments',
    '[IDUBFLlO].*|(?:isystem|isysroot|iquote|std=|stdlib=|-target=|-sysroot=|-param=).+',
    'W(?![ap],).*|Wp,-[DU][^,]*|Wa(?:,(?:--(?:no)?execstack|--(?:32|64)|-m[^,]+|--generate-missing-build-notes=\\w+))+',
    'm(?!llvm|odule).+|g(?:gdb)?[0-3]?|gdwarf(?:-\\d)?|gz',
    `f(?:no-)?(?:${CODE_FEATURES})(?:=.*)?|fno-lto`,
  ].join('|')})$`,
);

const PLAIN_PATH = /^[\w+./-]+$/;

/** The command without the options that name its output and its depfile. */
function withoutNames({ output, depfile, commands: [command] }: Edge): string | undefined {
  if (!PLAIN_PATH.test(output + (depfile ?? '')) || !`${command} `.includes(` -o ${output} `)) return undefined;
  const rest = ['-o', '-MT', '-MQ']
    .reduce((text, option) => text.replace(` ${option} ${output} `, ' '), `${command} `)
    .replace(` -MF ${depfile} `, ' -MMD ');
  // A variable that is empty in one form and absent from the other leaves only spaces.
  return rest.replace(/(\\.|'[^']*'|"(?:[^"\\]|\\.)*")| {2,}/g, (_, quoted?: string) => quoted ?? ' ');
}

/** Programs come first, as in `ccache gcc`. Of the words after them, only the source may be no known option. */
function ignoresOutputName(command: string, source: string): boolean {
  const words = command.includes('\0') ? undefined : splitWords(command);
  if (!words) return false;
  let at = words.findIndex((word) => /^[-@]/.test(word));
  for (; at > 0 && at < words.length; at++) {
    if (WITH_VALUE.test(words[at])) at++;
    else if (words[at] !== source && !HARMLESS.test(words[at])) return false;
  }
  return at > 0;
}

export function shareCompiles(edges: Edges): void {
  const firsts = new Map<string, Edge>();
  const verdicts = new Map<string, boolean>();
  for (const edge of edges.values()) {
    const { output, source, inputs, orderOnly, commands, mayFail, exports } = edge;
    const command =
      source !== undefined && commands.length === 1 && mayFail.length === 0 ? withoutNames(edge) : undefined;
    if (source === undefined || command === undefined) continue;
    const key = [command, inputs, [...orderOnly].sort(), JSON.stringify(exports)].join('\n');
    const twin = firsts.get(key);
    if (!twin) {
      firsts.set(key, edge);
      continue;
    }
    const flags = command.replace(` ${source} `, ' ');
    if (!verdicts.has(flags)) verdicts.set(flags, ignoresOutputName(command, source));
    if (verdicts.get(flags)) change(edges, output, { twin, inputs: [twin.output], orderOnly: [] });
  }
}
