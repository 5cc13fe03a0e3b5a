// The POSIX shell's quotes: putting them around a word, and finding them in a text.

const PLAIN_WORD = /^[\w@%+=:,./\x80-\xff-]+$/;
const QUOTED = /\\.|'[^']*'|"(?:[^"\\]|\\.)*"/gs;
const WORD = new RegExp(`(?:[^\\s'"\\\\]+|${QUOTED.source}|\\S)+`, 'gs');
const ARGUMENT = new RegExp(`(?:[^\\s'"\\\\;&|<>]|${QUOTED.source})*`, 'sy');

/** Spells `word` so that the shell passes it on unchanged. */
export function quoteWord(word: string): string {
  return PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function quoteWords(words: readonly string[]): string {
  return words.map(quoteWord).join(' ');
}

/** The command with a `_` for each quoted stretch, which leaves what the shell acts on. */
export function withoutQuoted(command: string): string {
  return command.replace(QUOTED, '_');
}

/** The words of a text with their quotes, as a person would see them. Any text has such words, even broken shell. */
export function writtenWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The argument that starts at `offset` in a command, as it is written. */
export function wordAt(command: string, offset: number): string {
  ARGUMENT.lastIndex = offset;
  return ARGUMENT.exec(command)?.[0] ?? '';
}

/** Joins continued lines as the shell would. Within single quotes or a comment it would not, so there they stay. */
export function withoutContinuations(command: string): string {
  if (!command.includes('\\\n')) return command;
  if (!/['#]|\\\\/.test(command)) return command.replaceAll('\\\n', '');
  return command.replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"|(?<![^\s;&|(])#[^\n]*\n?/gs, (part) => {
    const isJoined = part[0] === '\\' || (part[0] === '"' && !/\$\(.*'/s.test(part));
    return isJoined ? part.replace(/\\./gs, (pair) => (pair === '\\\n' ? '' : pair)) : part;
  });
}
