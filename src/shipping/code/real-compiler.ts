// Lets the scripts that write assembler ask the target's real compiler what it is, as they do in a build.

import { cached } from '../../collections';
import { type Environment, NULL_DEVICE, type ProcessResult } from '../../host/host';
import type { StagedHost } from '../../host/index';
import type { ToolAnswers } from '../simulation';

const QUESTION = /^(?:-[vVE]|--version|-Wa,-v)$/;

/** `compiler` gives the words that start it, unless it cannot be asked or is for another machine. */
export function realCompiler(
  host: StagedHost,
  env: Environment,
  compiler: () => readonly string[] | undefined,
): ToolAnswers {
  const answers = new Map<string, ProcessResult>();
  return ({ words, input, output, error }) => {
    const writesFile = words.some(
      (word, at) => word.startsWith('-o') && (word.slice(2) || words[at + 1]) !== NULL_DEVICE,
    );
    if (writesFile || !words.some((word) => QUESTION.test(word)) || words[0] !== compiler()?.[0]) return undefined;
    const { status, stdout, stderr } = cached(answers, [input.text, ...words].join('\0'), () =>
      host.run({ command: words, cwd: host.build, env, input: input.text }),
    );
    if (status < 0) return undefined;
    output(stdout);
    error(stderr);
    return status === 0 ? 0 : status >> 8 || 1;
  };
}
