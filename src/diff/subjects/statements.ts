// A build file's statements, in a form that neither line breaks nor the order of lists and rules affect.

import { meaningOf, wordsOf } from '../../actions/words';
import { type WrittenStatement, writtenStatements } from '../../buildfiles/written';
import { distinct } from '../../collections';
import type { BuildRules } from '../../types/rule';

const LONGEST_LINE = 100;
/** How the arguments were spelled. What they did shows elsewhere. */
export const ARGUMENT_VARIABLES = new Set(['OPTIONS', 'CONFIGURE_ARGS']);

/** What make acts on but yields no rule: pattern rules, includes, exports and special targets. */
export function unreadStatements({ file, text }: BuildRules): string[] {
  const isUnread = ({ head }: WrittenStatement): boolean =>
    file.endsWith('.ninja')
      ? /^(?:include|subninja) /.test(head)
      : /^[^=]*%|^\.[\w.]+::?$|^[-s!]?(?:include|vpath|export|unexport)\s/i.test(head) && !head.startsWith('.PHONY');
  // The lists of headers that the compiler writes come and go with their objects.
  return writtenStatements(file, text)
    .filter((statement) => isUnread(statement) && !statement.head.endsWith('.d'))
    .map(({ head, words, commands }) => [[head, ...words].join(' '), ...commands].join('; '));
}

function linesOf({ head, words, commands }: WrittenStatement): string[] {
  const isList = head.endsWith(':') || words.every((word) => /^[^-$/].*[./]/.test(word));
  const items = isList ? distinct(words).sort() : meaningOf(words);
  const whole = [head, ...items].join(' ');
  const first = whole.length <= LONGEST_LINE ? [whole] : [`${head} \\`, ...items.map((item) => `    ${item} \\`)];
  return [...first, ...commands.map((command) => `\t${meaningOf(wordsOf(command)).join(' ')}`)];
}

/** Variables, then rules, each sorted by name. A long list has one item a line. */
export function normalisedLines(file: string, text: string): string[] {
  const kept = writtenStatements(file, text).filter(({ head }) => !ARGUMENT_VARIABLES.has(head.replace(/ =$/, '')));
  const keyOf = ({ head }: WrittenStatement): string => (head.endsWith('=') ? `0${head.split(' ', 1)[0]}` : `1${head}`);
  const keyed = kept.map((statement) => [keyOf(statement), statement] as const);
  return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).flatMap(([, statement]) => linesOf(statement));
}
