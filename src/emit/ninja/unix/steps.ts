// Turns each edge into a Ninja rule and its variables, for a host with `/bin/sh`.

import { posix } from 'node:path';
import { COPY_END, COPY_START, scratchFor } from '../../../buildfiles/ninja/scratch';
import { quoteWord } from '../../../shell/quoting';
import type { Edge } from '../edge';
import { type EdgeRule, escapeText, PLAIN_PATH, type StepWriter } from '../syntax';
import { BATCH_RULE, PASS_HEADERS, SHELL_RULES } from './rules';
import { shellLine } from './shell-line';

/** Ninja hands a command to the shell as one argument, which Linux limits to 128 KiB. */
const LONGEST_COMMAND = 100_000;

/** Puts Ninja's variable in place of each word that is exactly `path`. */
function abstractPath(command: string, path: string | undefined, variable: string): string {
  if (path === undefined || !PLAIN_PATH.test(path)) return command;
  return `${command} `.replaceAll(` ${path} `, () => ` ${variable} `).slice(0, -1);
}

/** A wrapper may add flags for some sources alone, or since it was tried. The usual ones leave the name in the object. */
const NAME_IN_TWIN =
  'if grep -qF -e $twin_name $twin; then echo unigen: $twin may hold its own name, so $out is compiled; false; fi';

/** The Makefile learns of an object's headers from its depfile, so a copy needs one too. */
const COPY_HEADERS = `{ [ ! -f $twin_headers ] || sed '1s|^[^:]*:|$out:|' $twin_headers > $headers; }`;

/** Stands before the compiler's command, which runs if this fails. */
const TRY_COPY = `${COPY_START}$check ] && ${NAME_IN_TWIN} && rm -f $out && cp $twin $out && ${COPY_HEADERS}${COPY_END}`;

function twinBindings({ output, source = '' }: Edge, { edge, check }: NonNullable<Edge['twin']>): EdgeRule['bindings'] {
  const name = `${posix.parse(edge.output).name}.`;
  return {
    check,
    twin: edge.output,
    // Every object holds the name of its source.
    twin_name: source.includes(name) ? edge.output : name,
    twin_headers: quoteWord(edge.depfile ?? ''),
    description: `COPY ${output}`,
  };
}

function compileStep(edge: Edge, command: string, bindings: EdgeRule['bindings']): EdgeRule {
  const { output, source, depfile, twin, commands } = edge;
  const line = escapeText(command === commands[0] ? command : `( ${command} )`);
  const shared = abstractPath(abstractPath(abstractPath(line, source, '$in'), output, '$out'), depfile, '$headers');
  return {
    rule: { compile: `${twin ? TRY_COPY : ''}${shared} && ${PASS_HEADERS}` },
    bindings: { ...bindings, ...(twin && twinBindings(edge, twin)) },
  };
}

function withTimesKept(command: string, files: readonly string[], scratch: string): string {
  const pairs = files.map((file, index) => [quoteWord(file), `${scratch}.time${index}`]);
  const before = pairs.map(([file, mark]) => `[ ! -f ${file} ] || touch -r ${file} ${mark}; `);
  const after = pairs.map(([file, mark]) => `[ ! -f ${mark} ] || { touch -c -r ${mark} ${file}; rm -f ${mark}; }; `);
  return files.length === 0 ? command : `${before.join('')}( ${command} ); status=$?; ${after.join('')}exit $status`;
}

function fileStep(edge: Edge, written: string): EdgeRule {
  const { output, source, inputs, depfile, makesLink, touchedInputs = [] } = edge;
  const scratch = scratchFor(output);
  const bindings = { scratch, headers: quoteWord(depfile ?? '') };
  const isLong = written.length > LONGEST_COMMAND;
  // A compiler that fails removes its output itself.
  if (source !== undefined && edge.commands.length === 1 && !isLong) return compileStep(edge, written, bindings);
  // A link stays older than the inputs that it does not lead to. With `restat`, Ninja goes by the newest output instead.
  const mayStayOld = makesLink && inputs.some((input) => !written.includes(posix.basename(input)));
  const stamp = mayStayOld ? `${scratch}.stamp` : undefined;
  const stamped = stamp ? `( ${written} ) && touch ${stamp}` : written;
  // A folder's time changes with what is put into it, and `mkdir` would fail the second time.
  const guarded = inputs.length === 0 ? `[ ! -d ${quoteWord(output)} ] || exit 0; ${stamped}` : stamped;
  return {
    rule: isLong ? 'unigen_run_long' : edge.isGenerated ? 'unigen_generate' : 'unigen_run',
    stamp,
    bindings: {
      command_line: withTimesKept(guarded, touchedInputs, scratch),
      ...bindings,
      description: edge.isNameCheck ? 'CHECK the compiler' : (edge.description ?? (source && `COMPILE ${output}`)),
      restat: stamp && '1',
    },
  };
}

function batchStep(edge: Edge, { scratch, steps }: NonNullable<Edge['batch']>): EdgeRule {
  const description = `GENERATE ${edge.output} and ${steps.length - 1} more`;
  const bindings = { command_line: shellLine(edge), steps: JSON.stringify(steps), scratch, headers: "''", description };
  return { rule: 'unigen_batch', bindings };
}

function stepFor(edge: Edge, self: readonly string[] | undefined): EdgeRule {
  const { output, isTask, refusal, batch } = edge;
  if (batch) return batchStep(edge, batch);
  const runner = isTask && /^(?:un)?install/.test(output) ? self : undefined;
  const command = refusal === undefined ? shellLine(edge, runner) : `echo ${quoteWord(refusal)} >&2; exit 1`;
  if (!isTask) return fileStep(edge, command);
  if (command.length <= LONGEST_COMMAND) return { rule: 'unigen_task', bindings: { command_line: command } };
  return { rule: 'unigen_task_long', bindings: { command_line: command, scratch: scratchFor(output) } };
}

/** `self` are the words that start unigen. */
export function unixSteps(edges: readonly Edge[], self?: readonly string[]): StepWriter {
  return {
    rules: SHELL_RULES + (edges.some(({ batch }) => batch) ? BATCH_RULE : ''),
    stepFor: (edge) => stepFor(edge, self),
  };
}
