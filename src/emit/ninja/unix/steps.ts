// Has `/bin/sh` run each edge.

import { scratchFor } from '../../../buildfiles/ninja/scratch';
import { quoteWord } from '../../../shell/quoting';
import type { Edge } from '../edge';
import { escapeText, PLAIN_PATH, type Step, type StepWriter } from '../syntax';
import { SHELL_RULES } from './rules';
import { shellLine } from './shell-line';

/** Ninja hands a command to the shell as one argument, which Linux limits to 128 KiB. */
const LONGEST_COMMAND = 100_000;

/** Puts Ninja's variable in place of each word that is exactly `path`. */
function abstractPath(command: string, path: string | undefined, variable: string): string {
  if (path === undefined || !PLAIN_PATH.test(path)) return command;
  return `${command} `.replaceAll(` ${path} `, () => ` ${variable} `).slice(0, -1);
}

/** The Makefile learns of an object's headers from its depfile, so a copy needs one too. */
function depfileCopy({ output, depfile }: Edge, twin: Edge): string {
  return ` && { [ ! -f ${twin.depfile} ] || sed '1s|^[^:]*:|${output}:|' ${twin.depfile} > ${depfile}; }`;
}

function stepFor(edge: Edge): Step {
  // No `deps = gcc`: it deletes the depfiles, which the Makefile beside us needs too.
  const { output, source, isTask, depfile, twin, refusal } = edge;
  if (twin) return { rule: 'unigen_copy', bindings: { copy_depfile: depfile && depfileCopy(edge, twin) } };
  const command = refusal === undefined ? shellLine(edge) : `echo ${quoteWord(refusal)} >&2; exit 1`;
  const isLong = command.length > LONGEST_COMMAND;
  // A compiler that fails removes its output itself.
  if (source !== undefined && edge.commands.length === 1 && !isLong) {
    const shared = abstractPath(abstractPath(escapeText(command), source, '$in'), output, '$out');
    return { rule: { compile: abstractPath(shared, depfile, '$depfile') }, bindings: { depfile } };
  }
  const kind = isTask ? 'task' : edge.isGenerated && !isLong ? 'generate' : 'run';
  return {
    rule: `unigen_${kind}${isLong ? '_long' : ''}`,
    bindings: {
      command_line: command,
      scratch: isTask && !isLong ? undefined : scratchFor(output),
      description: source && `COMPILE ${output}`,
      depfile,
    },
  };
}

export const UNIX_STEPS: StepWriter = { rules: SHELL_RULES, stepFor };
