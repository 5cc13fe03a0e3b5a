// Gives edges the inputs that the Makefile leaves out: what a generator's script loads, and what assembler includes.

import { languageOf, unixPath } from '../../actions/file-names';
import { preprocessingOf } from '../../actions/index';
import type { ScriptSearch } from '../../actions/script-inputs';
import { scratchFor } from '../../buildfiles/ninja/scratch';
import { change, type Edge, type Edges } from './edge';

export const CONFIGDATA = 'configdata.pm';

/** A script that is given a program's name can look its sources up in configdata.pm, as one that lists its commands does. */
function sourcesOfNamed({ output, inputs, action }: Edge, edges: Edges): string[] {
  const names = action.calls
    .flatMap(({ words }) => words.map(unixPath))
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
    const isFree =
      edge.isGenerated && languageOf(edge.output) === 'assembler' && !edge.depfile && !found.files.some(isMade);
    const orderOnly = isFree ? edge.ownOrder : edge.orderOnly;
    change(edges, edge.output, { inputs: [...edge.inputs, ...files], orderOnly, scriptSize: found.size });
  }
  added.delete(CONFIGDATA);
  return added;
}

/** A compiler that lists the headers of C files does the same for `.S` files, whether it compiles or only preprocesses. */
export function addAssemblerDepfiles(edges: Edges): void {
  const toolOf = ({ action }: Edge): string | undefined => preprocessingOf(action)?.tool.join(' ');
  const listsHeaders = ({ action }: Edge): boolean => action.kind === 'compile' && action.args.includes('-MMD');
  const compilers = new Set([...edges.values()].filter(listsHeaders).map(toolOf));
  for (const edge of edges.values()) {
    const { output, action, commands, depfile } = edge;
    if (depfile !== undefined || action.kind === 'compile' || !compilers.has(toolOf(edge))) continue;
    const list = `${scratchFor(output)}.headers`;
    const listed = commands.map((command, at) =>
      at === action.command ? command.replace(/ -[cE] /, ` -MMD -MF ${list}$&`) : command,
    );
    change(edges, output, { commands: listed, depfile: list });
  }
}
