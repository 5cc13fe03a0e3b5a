// Steps that unigen runs itself, to spare a process for each file: many Perl scripts in one batch, and the loops of `install`.

import { hasMarks } from '../../../buildfiles/make/marks';
import { scratchFor } from '../../../buildfiles/ninja/scratch';
import { append, distinct, groupBy } from '../../../collections';
import { quoteWord, quoteWords, withoutQuoted } from '../../../shell/quoting';
import { sha256 } from '../../../text/digest';
import { change, type Edge, type Edges, needsIn, reachedIn } from '../edge';
import { BATCH_FLAG, type BatchStep, NOTES_ENDING, SHELL_FLAG } from './step-protocol';

/** Enough for most machines' cores. The number is fixed, so that a step stays in its batch when others come and go. */
const BATCHES = 16;
const FEWEST_STEPS = 4 * BATCHES;
/** Linux limits one argument to 128 KiB. */
const LONGEST_LOOP = 100_000;

/** Nothing unless the edge only starts `perl`, and at most sends what that prints to its output. */
function stepOf(edge: Edge, perl: string): BatchStep | undefined {
  const { action, commands, output, inputs } = edge;
  const [call] = action.calls;
  if (call?.words[0] !== perl || call.env.length + call.unexpanded.length > 0 || (call.printsTo ?? output) !== output)
    return undefined;
  const isPlain = commands.length === 1 && !hasMarks(commands[0]) && edge.mayFail.length === 0 && !edge.shell;
  const isAlone = !edge.byProducts?.length && !edge.depfile && !edge.isUnwatched && !edge.touchedInputs?.length;
  const syntax = withoutQuoted(commands[0]).match(/\d?>+|[<|;&*?[~]/g) ?? [];
  if (!isPlain || !isAlone || edge.followsBuildFile || edge.phony || syntax.join('') !== (call.printsTo ? '>' : ''))
    return undefined;
  return { output, inputs, args: call.words.slice(1), printsIt: call.printsTo !== undefined };
}

/** Ninja notices that another program has written an output only of an edge's first. This edge notices it of the rest. */
function watcherOf(like: Edge, outputs: readonly string[], scratch: string, runner: readonly string[]): Edge {
  const output = `${scratch}.seen`;
  const edited = quoteWords(['find', ...outputs, '-newer', scratch + NOTES_ENDING]);
  const commands = [`[ -z "$(${edited} 2>&1)" ] || ${quoteWords(runner)}`, `touch ${output}`];
  return { ...like, output, inputs: outputs, commands, isGenerated: false, description: 'CHECK a batch for edits' };
}

/** Only files that nothing else is made from are batched, such as manuals. So no step waits longer, and no loop can arise. */
export function batchPerlSteps(edges: Edges, self: readonly string[]): void {
  const making = [...edges.values()].filter(({ commands, isTask }) => commands.length > 0 && !isTask);
  const needs = needsIn(edges);
  const steps = new Map(
    making.flatMap((edge) => [stepOf(edge, self[self.length - 1]) ?? []].flat().map((step) => [edge, step])),
  );
  if (steps.size < FEWEST_STEPS) return;
  const needed = reachedIn(edges, new Set(making.flatMap(({ output }) => needs(output))));
  const leaves = [...steps.keys()].filter(({ output }) => !needed.has(output));
  const users = new Map(leaves.map(({ output }): [string, string[]] => [output, []]));
  for (const output of edges.keys())
    for (const input of needs(output)) if (users.has(input)) append(users, input, output);

  // A goal then makes no more than it did.
  const kinds = groupBy(leaves, ({ output, orderOnly, exports }) =>
    JSON.stringify([users.get(output), orderOnly, exports]),
  );
  for (const [kind, alike] of kinds) {
    if (alike.length < FEWEST_STEPS) continue;
    for (const [share, members] of groupBy(alike, ({ output }) => Number.parseInt(sha256(output, 4), 16) % BATCHES)) {
      const [first, ...others] = members.map(({ output }) => output);
      const scratch = scratchFor(`${kind} ${share}`);
      const runner = [...self, BATCH_FLAG, scratch];
      const [edge] = members;
      for (const output of others) edges.delete(output);
      change(edges, first, {
        inputs: distinct(members.flatMap(({ inputs }) => inputs)),
        byProducts: others,
        commands: [quoteWords(runner)],
        batch: { scratch, steps: members.map((member) => steps.get(member) as BatchStep) },
      });
      const watcher = watcherOf(edge, [first, ...others], scratch, runner);
      edges.set(watcher.output, watcher);
      for (const user of users.get(first) ?? [])
        change(edges, user, { inputs: [...(edges.get(user) as Edge).inputs, watcher.output] });
    }
  }
}

/** Whether a task's command is worth handing to unigen. It gives back to `/bin/sh` what it does not understand. */
export function isLoop(command: string): boolean {
  return command.length < LONGEST_LOOP && /(?:^|; *)for \w+ in /.test(command);
}

/** A shell function that runs one command. A preloaded library, as fakeroot's, must see each call that changes a file. */
export function loopRunner(name: string, self: readonly string[]): string {
  const isUsable = [`[ -z "$LD_PRELOAD$DYLD_INSERT_LIBRARIES" ]`, ...self.map((path) => `[ -x ${quoteWord(path)} ]`)];
  return `${name}() { if ${isUsable.join(' && ')}; then ${quoteWords([...self, SHELL_FLAG])} "$1"; else /bin/sh -c "$1"; fi; }`;
}
