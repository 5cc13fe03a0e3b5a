// A build file's text as statements, in a form that neither line breaks nor the order of lists and rules affect.

import { meaningOf, wordsOf } from '../actions/words';
import { dialectOf } from '../buildfiles/make/dialects';
import { distinct } from '../collections';
import type { BuildRules } from '../types/rule';

export interface Statement {
  /** `NAME =`, or a rule's outputs and colon; or the whole line, if it is neither. */
  readonly head: string;
  /** The value, or the inputs. */
  readonly words: readonly string[];
  readonly commands: readonly string[];
}

const ASSIGNMENT = /^([^\s:=]+)\s*([:+?!]*=)(.*)/s;
const RULE = /^(.+?)\s*(::?)(?=\s|$)(.*)/s;
const LONGEST_LINE = 100;
/** How the arguments were spelled. What they did shows elsewhere. */
export const ARGUMENT_VARIABLES = new Set(['OPTIONS', 'CONFIGURE_ARGS']);

export function statementsOf(file: string, text: string): Statement[] {
  const isMms = dialectOf(file, text).name === 'mms';
  const joined = text.replace(isMms ? /[ \t]*(?<=[ =])-\n[ \t]*/g : /[ \t]*\\\n[ \t]*/g, ' ');
  const statements: (Statement & { commands: string[] })[] = [];
  for (const line of joined.split('\n')) {
    if (/^\s*(?:#|$)/.test(line)) continue;
    if (/^\s/.test(line) && statements.length > 0) {
      statements[statements.length - 1].commands.push(line.trim());
      continue;
    }
    const bare = line.replace(/\s#.*/, '');
    const [, name, operator, rest = ''] = ASSIGNMENT.exec(bare) ?? RULE.exec(bare) ?? [];
    const head = name === undefined ? bare.trim() : operator.endsWith('=') ? `${name} ${operator}` : name + operator;
    statements.push({ head, words: rest.match(isMms ? /[^\s,]+/g : /\S+/g) ?? [], commands: [] });
  }
  return statements;
}

/** What make acts on but yields no action: pattern rules, includes, exports and special targets. */
export function unreadStatements(statements: readonly Statement[], rules: BuildRules): string[] {
  const isUnread = ({ head }: Statement): boolean =>
    rules.file.endsWith('.ninja')
      ? /^(?:include|subninja) /.test(head)
      : /^[^=]*%|^\.[\w.]+::?$|^[-s!]?(?:include|vpath|export|unexport)\s/i.test(head) && !head.startsWith('.PHONY');
  // The lists of headers that the compiler writes come and go with their objects.
  return statements
    .filter((statement) => isUnread(statement) && !statement.head.endsWith('.d'))
    .map(({ head, words, commands }) => [[head, ...words].join(' '), ...commands].join('; '));
}

function linesOf({ head, words, commands }: Statement): string[] {
  const isList = head.endsWith(':') || words.every((word) => /^[^-$/].*[./]/.test(word));
  const items = isList ? distinct(words).sort() : meaningOf(words);
  const whole = [head, ...items].join(' ');
  const first = whole.length <= LONGEST_LINE ? [whole] : [`${head} \\`, ...items.map((item) => `    ${item} \\`)];
  return [...first, ...commands.map((command) => `\t${meaningOf(wordsOf(command)).join(' ')}`)];
}

/** Variables, then rules, each sorted by name. A long list has one item a line. */
export function normalisedLines(statements: readonly Statement[]): string[] {
  const kept = statements.filter(({ head }) => !ARGUMENT_VARIABLES.has(head.replace(/ =$/, '')));
  const keyOf = ({ head }: Statement): string => (head.endsWith('=') ? `0${head.split(' ', 1)[0]}` : `1${head}`);
  const keyed = kept.map((statement) => [keyOf(statement), statement] as const);
  return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).flatMap(([, statement]) => linesOf(statement));
}
