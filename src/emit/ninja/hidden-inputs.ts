// Gives edges the inputs that the Makefile leaves out: what a generator's script loads, and what assembler includes.

import type { ScriptSearch } from '../../actions/script-inputs';
import { wordsOf } from '../../actions/words';
import { scratchFor } from '../../buildfiles/ninja/scratch';
import { change, type Edge, type Edges } from './edge';
import { withSlashes } from './windows/tools';

export const CONFIGDATA = 'configdata.pm';
const ASSEMBLER = /\.(?:s|S|asm)$/;

/** A script that is given a program's name can look its sources up in configdata.pm, as one that lists its commands does. */
function sourcesOfNamed({ output, inputs, commands }: Edge, edges: Edges): string[] {
  const words = commands.flatMap((command) => wordsOf(withSlashes(command)));
  const names = words
    .flatMap((word) => [word, `${word}.exe`])
    .filter((name) => name !== output && !inputs.includes(name));
  return names.flatMap((name) => edges.get(name)?.inputs ?? []).flatMap((object) => edges.get(object)?.source ?? []);
}

/** Gives the files that were added. */
export function addScriptInputs(edges: Edges, search: ScriptSearch, isMade: (path: string) => boolean): Set<string> {
  const added = new Set<string>();
  for (const edge of edges.values()) {
    const found =
      edge.isTask || edge.source !== undefined || edge.commands.length === 0 ? undefined : search.inputsOf(edge);
    if (!found) continue;
    const named = [...edge.inputs, ...found.files].includes(CONFIGDATA) ? sourcesOfNamed(edge, edges) : [];
    // A file that the build makes may be made from this one, so only the Makefile can make it an input.
    const files = [...new Set([...found.files, ...named])].filter(
      (file) => !isMade(file) && !edge.inputs.includes(file),
    );
    for (const file of files) added.add(file);
    // Assembler generators are the longest steps. One that names nothing that is built need not wait for the headers.
    const isFree = edge.isGenerated && ASSEMBLER.test(edge.output) && !edge.depfile && !found.files.some(isMade);
    const orderOnly = isFree ? edge.ownOrder : edge.orderOnly;
    change(edges, edge.output, { inputs: [...edge.inputs, ...files], orderOnly, scriptSize: found.size });
  }
  added.delete(CONFIGDATA);
  return added;
}

/** The words before a command's first option. */
function programOf(command: string): string {
  return command.slice(0, Math.max(0, command.search(/[ \t]+-/)));
}

/** A compiler that lists the headers of C files does the same for `.S` files, whether it compiles or only preprocesses. */
export function addAssemblerDepfiles(edges: Edges): void {
  const listing = [...edges.values()].filter(({ source, depfile }) => source !== undefined && depfile !== undefined);
  const compilers = new Set(
    listing.flatMap(({ commands }) => commands.filter((one) => one.includes(' -MMD ')).map(programOf)),
  );
  for (const { output, inputs, commands, depfile, isTask } of edges.values()) {
    if (depfile !== undefined || isTask || !inputs[0]?.endsWith('.S')) continue;
    const index = commands.findIndex((command) => compilers.has(programOf(command)) && / -[cE] /.test(command));
    if (index < 0) continue;
    const list = `${scratchFor(output)}.headers`;
    const listed = commands.map((command, at) =>
      at === index ? command.replace(/ -[cE] /, ` -MMD -MF ${list}$&`) : command,
    );
    change(edges, output, { commands: listed, depfile: list });
  }
}
