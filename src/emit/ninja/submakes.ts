// Replaces a rule that only runs make again in the same folder by edges to the goals that it asks for.

import { reachableFrom } from '../../types/rule';
import { change, type Edge, type Edges, needsIn, reachedIn } from './edge';

/** Counts the goals of a second make as inputs, and does not go past those that are `known`. */
export function reachedThroughSubmakes(
  edges: Edges,
  goals: Iterable<string>,
  known?: ReadonlySet<string>,
): Set<string> {
  const needs = needsIn(edges);
  return reachableFrom(goals, (output) =>
    known?.has(output) ? [] : needs(output).concat(edges.get(output)?.submakes ?? []),
  );
}

function addGates(edges: Edges, outputs: Iterable<string>, before: readonly string[]): void {
  const earlier = reachedIn(edges, before);
  for (const output of outputs) {
    const edge = edges.get(output);
    if (!edge?.commands.length || earlier.has(output) || before.every((gate) => edge.orderOnly.includes(gate)))
      continue;
    change(edges, output, { orderOnly: [...new Set([...edge.orderOnly, ...before])] });
  }
}

/**
 * `a: first` with the command `make second` becomes an alias of both, where all of `second` waits for `first`. That
 * order then holds for every goal, so it is not made where `first` runs a task, such as cleaning.
 */
export function flattenBuilds(edges: Edges, goals: readonly string[]): void {
  const runsTask = (output: string): boolean => {
    const edge = edges.get(output);
    return edge?.isTask === true && edge.commands.length > 0 && !edge.submakes;
  };
  const stages: { before: readonly string[]; after: readonly string[] }[] = [];
  for (const output of reachedThroughSubmakes(edges, goals)) {
    const edge = edges.get(output);
    const after = edge?.submakes;
    if (!edge || !after?.every((goal) => edges.has(goal))) continue;
    if ([...reachedThroughSubmakes(edges, [...edge.inputs, ...after.slice(0, -1)])].some(runsTask)) continue;
    for (const [index, goal] of after.entries())
      stages.push({ before: [...edge.inputs, ...after.slice(0, index)], after: [goal] });
    change(edges, output, { inputs: [...edge.inputs, ...after], commands: [], submakes: undefined });
  }
  for (const { before, after } of stages) addGates(edges, reachedIn(edges, after), before);
}

/** A task that runs make for other tasks takes over their commands, in make's order, and waits for the files they need. */
export function flattenTasks(edges: Edges, tasks: readonly string[], built: ReadonlySet<string>): void {
  const original = new Map(edges);
  for (const output of reachedThroughSubmakes(edges, tasks, built)) {
    const edge = original.get(output);
    const after = built.has(output) ? undefined : edge?.submakes;
    if (!edge || !after?.every((goal) => edges.has(goal))) continue;
    const steps: Edge[] = [];
    const files = new Set(edge.inputs);
    const seen = new Set([output]);
    const visit = (goal: string): void => {
      const task = original.get(goal);
      if (!task?.isTask || built.has(goal)) files.add(goal);
      else if (!seen.has(goal)) {
        seen.add(goal);
        const inner = task.submakes;
        for (const need of [...task.inputs, ...task.orderOnly, ...(inner ?? [])]) visit(need);
        if (!inner) steps.push(task);
      }
    };
    after.forEach(visit);
    const commands: string[] = [];
    const mayFail: number[] = [];
    for (const step of steps) {
      mayFail.push(...step.mayFail.map((index) => index + commands.length));
      commands.push(...step.commands);
    }
    const exports = [...new Map(steps.flatMap((step) => step.exports ?? []).map((one) => [one.name, one])).values()];
    const goals = steps.map((step) => step.output);
    change(edges, output, { inputs: [...files], commands, mayFail, exports, goals, submakes: undefined });
    const unordered = [...reachedThroughSubmakes(edges, files, built)].filter(
      (file) => !built.has(file) && !edges.get(file)?.isTask,
    );
    addGates(
      edges,
      unordered,
      edge.inputs.filter((input) => built.has(input)),
    );
  }
}
