// Spells a rule's commands as the one line that Ninja hands to `/bin/sh`.

import { hasMarks, splitAtMarks } from '../../../buildfiles/make/marks';
import { quoteWord, quoteWords, withoutQuoted } from '../../../shell/quoting';
import type { Export, Rule } from '../../../types/rule';
import { isLoop, loopRunner } from './own-steps';

const LINE_BREAK = 'unigen_newline';
const LOOP_RUNNER = 'unigen_loop';

/** Makes shell words of text that may hold marks and line breaks, and gathers what must be set before them. */
class Speller {
  readonly assignments = new Set<string>();

  /** A mark stands for the environment as it was before the variables that are `changed`. */
  constructor(private readonly changed: ReadonlySet<string>) {}

  word(text: string): string {
    const parts = splitAtMarks(text).map((part) => {
      if (typeof part === 'string') return this.plain(part);
      if (part.fallback === '' && !this.changed.has(part.name)) return `"$${part.name}"`;
      const fallback = this.plain(part.fallback);
      const holder = `unigen_${this.assignments.size}`;
      this.assignments.add(`${holder}=\${${part.name}-${fallback}}`);
      return `"$${holder}"`;
    });
    return parts.join('') || "''";
  }

  /** A line of build.ninja cannot hold a line break, so the shell makes it. */
  private plain(text: string): string {
    if (text.includes('\n')) this.assignments.add(`${LINE_BREAK}=$(printf '\\n.'); ${LINE_BREAK}=\${${LINE_BREAK}%.}`);
    return text
      .split('\n')
      .map((line) => line && `'${line.replaceAll("'", "'\\''")}'`)
      .join(`"$${LINE_BREAK}"`);
  }
}

function isolated(command: string, { shell }: Rule, speller: Speller, self: readonly string[] | undefined): string {
  if (shell) return `${quoteWords(shell)} ${speller.word(command)}`;
  if (self && isLoop(command)) {
    speller.assignments.add(loopRunner(LOOP_RUNNER, self));
    return `${LOOP_RUNNER} ${speller.word(command)}`;
  }
  // A shell ignores `set -e` in a subshell that has `&&` after it.
  if (/\bset +-[a-z]*(?:e|o +errexit)/.test(command)) return `/bin/sh -c ${speller.word(command)}`;
  // Make pastes a variable's value into the command before the shell parses it, and so does `eval`.
  if (hasMarks(command) || command.includes('\n')) return `( eval ${speller.word(command)} )`;
  const active = withoutQuoted(command);
  if (/(?:^|[\s;&|(])#|\\$/.test(active)) return `/bin/sh -c ${quoteWord(command)}`;
  const isCompound = /[;&|]|^(?:cd|export|set|unset|umask|ulimit|exit|exec|eval|trap|read|\.)(?:\s|$)|^\w+=/.test(
    active,
  );
  return isCompound ? `( ${command} )` : command;
}

function exportText({ name, value, onlyIfSet }: Export, speller: Speller): string {
  if (value === undefined) return `unset ${name}`;
  const assignment = `${name}=${speller.word(value)}`;
  return onlyIfSet ? `[ -z "\${${name}+x}" ] || ${assignment}` : `export ${assignment}`;
}

/** Make gives each command a shell of its own, and stops at the first that fails. With `self`, unigen runs the loops. */
export function shellLine(rule: Rule, self?: readonly string[]): string {
  const { commands, mayFail, exports = [] } = rule;
  const speller = new Speller(new Set(exports.map(({ name }) => name)));
  const joined = commands.map((command, index) => {
    const text = isolated(command, rule, speller, self);
    return mayFail.includes(index) ? `{ ${text} || true; }` : text;
  });
  const changes = exports.map((change) => exportText(change, speller));
  return [...speller.assignments, ...changes, joined.join(' && ')].join('; ');
}
