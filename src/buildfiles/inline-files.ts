// A command of nmake's may carry files: each `<<` in its first line stands for one, whose text follows up to a line `<<`.

export interface InlineFile {
  /** Empty if nmake is to choose one. */
  readonly name: string;
  /** Each line ends with a line feed. */
  readonly text: string;
  readonly isKept: boolean;
}

export const INLINE_FILE = /<<([^\s"<>|&]*)/g;
const TEXT_AND_END = /^([\s\S]*?)^<<[ \t]*(keep|nokeep)?[ \t]*(?:\n|$(?![\s\S]))/gimy;

/** Nothing if the texts are not as many as the first line asks for. */
export function readCommand(command: string): { line: string; files: InlineFile[] } | undefined {
  const end = command.indexOf('\n');
  const [line, rest] = end < 0 ? [command, ''] : [command.slice(0, end), command.slice(end + 1)];
  const names = Array.from(line.matchAll(INLINE_FILE), (found) => found[1]);
  const texts = [...rest.matchAll(TEXT_AND_END)];
  if (texts.length !== names.length || texts.reduce((size, [whole]) => size + whole.length, 0) !== rest.length)
    return undefined;
  const files = texts.map(([, text, keep], at) => ({ name: names[at], text, isKept: keep?.toLowerCase() === 'keep' }));
  return { line, files };
}
