// Words and commands of the POSIX shell.

const PLAIN_WORD = /^[\w@%+=:,./\x80-\xff-]+$/;
const QUOTED = /\\.|'[^']*'|"(?:[^"\\]|\\.)*"/gs;
const WORD = /(?:[^ \t\n'"\\]+|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;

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

function unquote(quoted: string): string {
  if (quoted[0] === '\\') return quoted[1];
  const inside = quoted.slice(1, -1);
  return quoted[0] === '"' ? inside.replace(/\\([$`"\\])/g, '$1') : inside;
}

/** The arguments of a command; `undefined` if only a shell can tell, as with pipes and substitutions. */
export function splitWords(command: string): string[] | undefined {
  const active = command.replace(QUOTED, (quoted) =>
    quoted[0] === '"' && /[$`]/.test(quoted.replace(/\\./gs, '')) ? '$' : '_',
  );
  if (/[$`;&|<>()*?'"\\]|(?:^|[ \t])[#~]|^[ \t]*\w+=/.test(active)) return undefined;
  return (command.match(WORD) ?? []).map((word) => word.replace(QUOTED, unquote));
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
