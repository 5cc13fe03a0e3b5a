// How the text of two build files differs beside their rules, in a form that line breaks and order do not affect.

import { meaningOf, wordsOf } from '../../actions/words';
import { type WrittenStatement, writtenStatements } from '../../buildfiles/written';
import { distinct } from '../../collections';
import type { BuildRules } from '../../types/rule';
import { USUAL_LEADS } from '../blame/leads';
import { changeOf } from '../change';
import { surplus } from '../words';
import { listChanges } from './facts';
import type { SubjectTraits } from './traits';

const LONGEST_LINE = 100;
/** How the arguments were spelled. What they did shows elsewhere. */
const ARGUMENT_VARIABLES = new Set(['OPTIONS', 'CONFIGURE_ARGS']);

/** What make acts on but yields no rule: pattern rules, includes, exports and special targets. */
function unreadStatements({ file, text }: BuildRules): string[] {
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

function variablesOf(rules: BuildRules): Map<string, string[]> {
  const variables = [...rules.variables()].filter(([name]) => !ARGUMENT_VARIABLES.has(name));
  return new Map(variables.map(([name, value]) => [name, wordsOf(value.replace(/,(?= )/g, '')).sort()]));
}

export const statement: SubjectTraits = {
  compare: (pair) => {
    const [said, says] = [pair.old.rules, pair.new.rules].map(unreadStatements);
    return { changes: changeOf('statement', undefined, surplus(said, says), surplus(says, said)) };
  },
  coversRepeats: true,
  hasPhrases: true,
  isWording: true,
};

export const variable: SubjectTraits = {
  compare: (pair) => {
    const changes = listChanges('variable', variablesOf(pair.old.rules), variablesOf(pair.new.rules));
    // Without configdata.pm, the variables are all that is known of the settings.
    return pair.old.facts ? { repeats: changes } : { changes };
  },
  wordsArePaths: true,
  leads: [...USUAL_LEADS, 'maker', 'variable'],
  hasValues: true,
  isWording: true,
  followsOutputs: true,
};
