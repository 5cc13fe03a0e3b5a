// Puts edges in the order in which they should start. Of the edges that are ready, Ninja before 1.12 takes the first.

import { change, type Edge, type Edges, needsIn } from './edge';

/** Make drops the input that closes a loop, where Ninja would stop. Gives the outputs reached, each after its inputs. */
export function dropLoops(edges: Edges, goals: readonly string[]): Set<string> {
  const needs = needsIn(edges);
  const open = new Set<string>();
  const done = new Set<string>();
  const stack = [{ output: '', pending: goals.values() }];
  while (stack.length > 0) {
    const { output, pending } = stack[stack.length - 1];
    const input = pending.next().value;
    if (input === undefined) {
      open.delete(output);
      if (stack.length > 1) done.add(output);
      stack.pop();
    } else if (open.has(input)) {
      const edge = edges.get(output) as Edge;
      const isOther = (path: string): boolean => path !== input;
      change(edges, output, { inputs: edge.inputs.filter(isOther), orderOnly: edge.orderOnly.filter(isOther) });
    } else if (edges.has(input) && !done.has(input)) {
      open.add(input);
      stack.push({ output: input, pending: needs(input).values() });
    }
  }
  return done;
}

/**
 * Archives and links go as soon as they can, beside the compilers and not after them. The rest goes by how many steps
 * wait for it in a row, and the largest script first.
 */
export function inStartingOrder(edges: Edges): Edge[] {
  const inputsFirst = [...dropLoops(edges, [...edges.keys()])].map((output) => edges.get(output) as Edge);
  const afterCompiler = new Set<string>();
  for (const { output, inputs, source } of inputsFirst) {
    if (source !== undefined || inputs.some((input) => afterCompiler.has(input))) afterCompiler.add(output);
  }
  const heights = new Map<string, number>();
  for (const { output, inputs, orderOnly, commands, isTask, twin } of inputsFirst.reverse()) {
    const height = (heights.get(output) ?? 0) + (commands.length === 0 || isTask || twin ? 0 : 1);
    for (const input of inputs.concat(orderOnly)) heights.set(input, Math.max(heights.get(input) ?? 0, height));
  }
  const rankOf = ({ output, source, twin, isNameCheck }: Edge): number =>
    twin || isNameCheck || (source === undefined && afterCompiler.has(output))
      ? edges.size
      : (heights.get(output) ?? 0);
  return [...edges.values()].sort((a, b) => rankOf(b) - rankOf(a) || (b.scriptSize ?? 0) - (a.scriptSize ?? 0));
}
