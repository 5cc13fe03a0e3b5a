// How two build files differ beside their rules: in their variables, and in statements such as `include`.

import { wordsOf } from '../../actions/words';
import { type WrittenStatement, writtenStatements } from '../../buildfiles/written';
import type { BuildRules } from '../../types/rule';
import { USUAL_LEADS } from '../blame/leads';
import { changeOf } from '../change';
import { surplus } from '../words';
import { listChanges } from './facts';
import type { SubjectTraits } from './traits';

/** How the arguments were spelled. What they did shows elsewhere. */
export const ARGUMENT_VARIABLES = new Set(['OPTIONS', 'CONFIGURE_ARGS']);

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
