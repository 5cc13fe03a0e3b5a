// The changes to a configuration's inputs that make cannot see by their times, and a script that looks for them.

import { quoteWord } from '../../shell/quoting';
import type { PathFact } from '../../types/request';
import { inBatches } from './rule';

export const CHECK_SCRIPT = '.unigen/unchanged.sh';
/** A folder that is there once a make that knows only whole seconds has run. */
export const WHOLE_SECONDS_MARK = '.unigen/whole-seconds';
/** Not empty in a make before 3.82. The one that macOS has knows only whole seconds. */
export const HAS_WHOLE_SECONDS = '$(if $(filter oneshell,$(.FEATURES)),,yes)';

const operand = (name: string): string => quoteWord(/^[-!(]/.test(name) ? `./${name}` : name);

function testOf(fact: PathFact): string {
  const name = operand(fact.name);
  if (fact.kind === 'link') return `[ ${name} -ef ${operand(fact.target)} ]`;
  return fact.kind === 'folder' ? `[ -d ${name} ]` : `[ ! -e ${name} ]`;
}

/** It fails if a fact no longer holds. Given an argument, it also compares the `inputs` with the Makefile, and more finely than make. */
export function checkScript(facts: readonly PathFact[], makefile: string, inputs: readonly string[]): string {
  const newer = (batch: readonly string[]): string =>
    `[ -z "$(find -H ${batch.map(operand).join(' ')} -prune -newer ${operand(makefile)} 2>&1)" ]`;
  const tests = (list: readonly string[]): string[] => list.map((test) => `${test} || exit 1`);
  return [
    `[ -z "$1" ] || mkdir -p ${WHOLE_SECONDS_MARK} 2>/dev/null`,
    ...tests(facts.map(testOf)),
    '[ -n "$1" ] || exit 0',
    ...tests(inBatches(inputs).map(newer)),
    '',
  ].join('\n');
}

/** Lines that have `makefile`, which is spelled for make, remade if the script fails. */
export function checkLines(makefile: string, hasFacts: boolean): string[] {
  const failure = `$(shell sh ${CHECK_SCRIPT} ${HAS_WHOLE_SECONDS} || echo changed)`;
  return [
    `ifneq (${hasFacts ? failure : `$(if ${HAS_WHOLE_SECONDS},${failure})`},)`,
    '.PHONY: .unigen/changed',
    `${makefile}: .unigen/changed`,
    'endif',
  ];
}
