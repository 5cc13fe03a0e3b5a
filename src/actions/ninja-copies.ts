// Undoes what our own Ninja files do to save work, so that two builds compare by what they make.

import { COPY_END, COPY_START, SCRATCH_PREFIX } from '../buildfiles/ninja/scratch';
import type { BuildRules } from '../types/rule';
import { isObject, stemOf } from './file-names';

/** Our Ninja files copy an object that is compiled just like another. Which of the two is the copy means nothing. */
export function withCopiesCompiled(rules: BuildRules): BuildRules {
  const byOutput = new Map(rules.list.map((rule) => [rule.output, rule]));
  // These tell whether a copy will do, or when a command ran.
  const isScratch = (path: string): boolean => path.startsWith(SCRATCH_PREFIX);
  const list = rules.list
    .filter(({ output }) => !isScratch(output))
    .map((rule) => {
      const { output, inputs, orderOnly, commands } = rule;
      if (commands[0]?.startsWith(COPY_START + SCRATCH_PREFIX)) {
        const compile = commands[0].slice(commands[0].indexOf(COPY_END) + COPY_END.length);
        return { ...rule, inputs: inputs.slice(0, -1), orderOnly: orderOnly.slice(0, -1), commands: [compile] };
      }
      // Older files hold nothing but the copying.
      const isCopy = isObject(output) && commands[0]?.startsWith(`rm -f ${output} && cp ${inputs[0]} ${output}`);
      const twin = isCopy ? byOutput.get(inputs[0]) : undefined;
      if (!twin) return rule;
      const renamed = (command: string): string =>
        command
          .replaceAll(twin.output, () => output)
          .replaceAll(`${stemOf(twin.output)}.d`, () => `${stemOf(output)}.d`);
      return { ...twin, output, commands: twin.commands.map(renamed) };
    });
  return { ...rules, list };
}
