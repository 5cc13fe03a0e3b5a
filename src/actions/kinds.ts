// Kinds of actions.

import { COPY_END, COPY_START, SCRATCH_PREFIX } from '../buildfiles/ninja/scratch';
import type { Action, BuildRules } from '../types/action';
import { wordsOf } from './words';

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

/** Whether one of its commands runs `ln -s`. */
export function makesLink({ commands }: Action): boolean {
  const isLinking = (word: string, at: number, words: readonly string[]): boolean =>
    /^(?:-[a-zA-Z]*s|--symbolic)/.test(word) && words.slice(0, at).some((earlier) => /(?:^|[/(;&|])ln$/.test(earlier));
  return commands.some((command) => command.includes('ln') && wordsOf(command).some(isLinking));
}

/** Our Ninja files copy an object that is compiled just like another. Which of the two is the copy means nothing. */
export function withCopiesCompiled(rules: BuildRules): BuildRules {
  const byOutput = new Map(rules.actions.map((action) => [action.output, action]));
  // These tell whether a copy will do, or when a command ran.
  const isScratch = (path: string): boolean => path.startsWith(SCRATCH_PREFIX);
  const actions = rules.actions
    .filter(({ output }) => !isScratch(output))
    .map((action) => {
      const { output, inputs, orderOnly, commands } = action;
      if (commands[0]?.startsWith(COPY_START + SCRATCH_PREFIX)) {
        const compile = commands[0].slice(commands[0].indexOf(COPY_END) + COPY_END.length);
        return { ...action, inputs: inputs.slice(0, -1), orderOnly: orderOnly.slice(0, -1), commands: [compile] };
      }
      // Older files hold nothing but the copying.
      const isCopy = isObject(output) && commands[0]?.startsWith(`rm -f ${output} && cp ${inputs[0]} ${output}`);
      const twin = isCopy ? byOutput.get(inputs[0]) : undefined;
      if (!twin) return action;
      const renamed = (command: string): string =>
        command
          .replaceAll(twin.output, () => output)
          .replaceAll(`${stemOf(twin.output)}.d`, () => `${stemOf(output)}.d`);
      return { ...twin, output, commands: twin.commands.map(renamed) };
    });
  return { ...rules, actions };
}
