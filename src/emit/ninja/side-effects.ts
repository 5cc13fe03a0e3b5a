// Allows for rules that write the outputs of other rules.
//
// Ninja makes an output again if something else has written it since. Where that was a rule of the same build, the two
// would set each other off on every run.

import { posix } from 'node:path';
import { append } from '../../collections';
import type { Call } from '../../shell/calls';
import { change, type Edge, type Edges, reachedIn } from './edge';

/** `x.c x.h: x.y` gives each output the same commands, which make both. One edge then stands for all. */
function joinLikeEdges(edges: Edges, like: readonly Edge[]): void {
  const outputs = like.map(({ output }) => output);
  const [inputs, orderOnly] = (['inputs', 'orderOnly'] as const).map((list) =>
    [...new Set(like.flatMap((edge) => edge[list]))].filter((path) => !outputs.includes(path)),
  );
  const needed = reachedIn(edges, [...inputs, ...orderOnly]);
  if (outputs.some((output) => needed.has(output))) {
    for (const output of outputs) change(edges, output, { isUnwatched: true });
    return;
  }
  for (const output of outputs.slice(1)) edges.delete(output);
  const byProducts = [...outputs.slice(1), ...like.flatMap((edge) => edge.byProducts ?? [])];
  change(edges, outputs[0], { inputs, orderOnly, byProducts });
}

/** The inputs named by a program that does not name the output, as `strip program` in the rule for a stamp. */
function touchedInputs({ output, inputs, action }: Edge, edges: Edges): string[] {
  const namesOutput = ({ words, printsTo = '' }: Call): boolean =>
    [...words, printsTo].some((word) => word.includes(output));
  const words = new Set(action.calls.flatMap((call) => (namesOutput(call) ? [] : call.words)));
  return inputs.filter((input) => words.has(input) && edges.get(input)?.commands.length);
}

export function allowForSideEffects(edges: Edges): void {
  const folders = new Set(Array.from(edges.keys(), posix.dirname));
  const byCommands = new Map<string, Edge[]>();
  for (const edge of edges.values()) {
    const { output, inputs, commands, exports, isTask, source } = edge;
    if (isTask || source !== undefined || commands.length === 0) continue;
    change(edges, output, { touchedInputs: touchedInputs(edge, edges), isUnwatched: folders.has(output) });
    append(byCommands, JSON.stringify([commands, exports, inputs[0]]), edge);
  }
  for (const like of byCommands.values()) if (like.length > 1) joinLikeEdges(edges, like);
}
