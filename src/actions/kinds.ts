// Kinds of actions.

import type { Action, BuildRules } from '../types/action';

/** A name such as `install`. Makefiles often do not declare those phony. */
export function isGoal({ output, phony, commands }: Action): boolean {
  return (
    phony || (!/[/\\.]/.test(output) && !commands.some((command) => / (?:-o|>) ?(\S+)/.exec(command)?.[1] === output))
  );
}

/** Without its endings and backslashes, which differ between platforms. */
export function stemOf(written: string): string {
  const path = written.replaceAll('\\', '/');
  const dot = path.indexOf('.', path.lastIndexOf('/') + 2);
  return dot < 0 ? path : path.slice(0, dot) + path.slice(dot).replace(/(?:\.\w+)+$/, '');
}

export function isObject(path: string): boolean {
  return /\.o(?:bj)?$/i.test(path);
}

/** Our Ninja files copy an object that is compiled just like another. Which of the two is the copy means nothing. */
export function withCopiesCompiled(rules: BuildRules): BuildRules {
  const byOutput = new Map(rules.actions.map((action) => [action.output, action]));
  const actions = rules.actions.map((action) => {
    const { output, inputs, commands } = action;
    const isCopy = isObject(output) && commands[0]?.startsWith(`rm -f ${output} && cp ${inputs[0]} ${output}`);
    const twin = isCopy ? byOutput.get(inputs[0]) : undefined;
    if (!twin) return action;
    const renamed = (command: string): string =>
      command.replaceAll(twin.output, () => output).replaceAll(`${stemOf(twin.output)}.d`, () => `${stemOf(output)}.d`);
    return { ...twin, output, commands: twin.commands.map(renamed) };
  });
  return { ...rules, actions };
}
