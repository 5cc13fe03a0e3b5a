// A build file in the form that a simulation can play, which is that for a Unix shell.

import { plainWords } from '../../actions/arguments';
import { holdsObjects, isSharedObject, languageOf, unixPath } from '../../actions/file-names';
import { isGoal } from '../../actions/goals';
import type { Actions } from '../../actions/index';
import { spellOutput, spellWord } from '../../emit/make-spelling';
import type { BuildRules, Rule } from '../../types/rule';
import { HEADER, kindOfInstalled, MANUALS } from '../contents';

export const wordsOfRule = ({ commands }: Rule): string[] => plainWords(commands.join('\n').replaceAll(';', ' '));

/** The goals that install manuals and no code. Playing them takes longer than all the rest of an answer. */
export function manualSteps({ list }: BuildRules): Rule[] {
  const linked = new Set(list.flatMap(({ output, inputs }) => (inputs.some(holdsObjects) ? output : [])));
  const isCode = (word: string): boolean =>
    linked.has(word) || holdsObjects(word) || isSharedObject(word) || HEADER.test(word) || !!languageOf(word);
  return list.filter((rule) => {
    if (!rule.output.startsWith('install') || !isGoal(rule)) return false;
    const words = rule.commands.join(' ').split(/[\s"';=]+/);
    return words.some((word) => word[0] === '/' && kindOfInstalled(`${word}/`) === MANUALS) && !words.some(isCode);
  });
}

/** Of nmake's file, only the generators are kept. Their commands are the same for any shell, but for the paths. */
export function playableText(actions: Actions, generated: readonly Rule[]): string {
  const { rules } = actions;
  if (actions.dialect === 'make') return rules.text;
  const spell = (word: string): string => spellWord(word.replaceAll('\\', '/'));
  const perl = rules.variables().get('PERL')?.replaceAll('"', '');
  const recipes = generated.flatMap((rule) => {
    const action = actions.of(rule);
    if (action.kind !== 'generate' || action.further.length > 0 || action.unexpanded?.length) return [];
    const { program, args, printsTo, product } = action;
    const words = [program === perl ? 'perl' : program, ...args].map(spell);
    const redirection = printsTo === undefined ? '' : ` > ${spell(unixPath(printsTo))}`;
    return { file: spellOutput(product), command: words.join(' ') + redirection };
  });
  const all = `all: ${recipes.map(({ file }) => file).join(' ')}\n`;
  return all + recipes.map(({ file, command }) => `${file}:\n\t${command}\n`).join('');
}
