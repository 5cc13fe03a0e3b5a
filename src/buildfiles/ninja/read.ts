// Reads the rules out of a Ninja file.

import { type Problem, UnigenError } from '../../diagnostics/diagnostic';
import { Source } from '../../diagnostics/source';
import type { BuildRules, Rule } from '../../types/rule';
import { statementsOf } from './statements';

type Bindings = Map<string, string>;

const REFERENCE = /\$(?:([$ :])|\{([\w.-]+)\}|([\w-]+))/g;
const PATH_OR_MARK = /\|[|@]?|:|(?:\$.|[^ :|$])+/g;
const DEEPEST = 100;
const LONGEST_TEXT = 4 << 20;

/** A fault of the statement that is being read. */
class Unreadable extends Error {}

function expand(text: string, lookUp: (name: string) => string): string {
  let length = 0;
  return text.replace(REFERENCE, (_, plain?: string, braced?: string, bare?: string) => {
    const value = plain ?? lookUp(braced ?? bare ?? '');
    length += value.length;
    if (length > LONGEST_TEXT) throw new Unreadable(`a value is longer than ${LONGEST_TEXT >> 20} MiB`);
    return value;
  });
}

function bindingsOf(lines: readonly string[], evaluate: (text: string) => string): Bindings {
  const bindings: Bindings = new Map();
  for (const line of lines) {
    const [, name, value] = /^ *([\w.-]+) *= *(.*)/.exec(line) ?? [];
    if (name !== undefined) bindings.set(name, evaluate(value));
  }
  return bindings;
}

function rulesOfEdge(head: string, own: Bindings, globals: Bindings, rules: ReadonlyMap<string, Bindings>): Rule[] {
  const outputs: Record<string, string[]> = { '': [], '|': [] };
  const inputs: Record<string, string[]> = { '': [], '|': [], '||': [], '|@': [] };
  let [side, list] = [outputs, outputs['']];
  for (const word of head.match(PATH_OR_MARK) ?? []) {
    if (word === ':') [side, list] = [inputs, inputs['']];
    else if (word[0] === '|') list = side[word] ?? [];
    else list.push(expand(word, (name) => own.get(name) ?? globals.get(name) ?? ''));
  }
  const rule = rules.get(inputs[''].shift() ?? '');
  const values: Bindings = new Map([...own, ['in', inputs[''].join(' ')], ['out', outputs[''].join(' ')]]);
  const lookUp = (name: string, open: readonly string[] = []): string => {
    const known = values.get(name === 'in_newline' ? 'in' : name);
    const text = rule?.get(name);
    if (known !== undefined || text === undefined) return known ?? globals.get(name) ?? '';
    if (open.includes(name)) throw new Unreadable(`the rule's variable '${name}' refers to itself`);
    if (open.length >= DEEPEST) throw new Unreadable(`the rule's variables are more than ${DEEPEST} deep`);
    const value = expand(text, (inner) => lookUp(inner, [...open, name]));
    values.set(name, value);
    return value;
  };
  const commands = rule ? [lookUp('command'), lookUp('rspfile_content')].filter(Boolean) : [];
  const needs = { inputs: [...inputs[''], ...inputs['|']], orderOnly: [...inputs['||'], ...inputs['|@']] };
  const phony = !rule || lookUp('pool') === 'console';
  return [...outputs[''], ...outputs['|']].map((output) => ({
    output,
    ...needs,
    commands,
    mayFail: [],
    phony,
    offset: 0,
  }));
}

export function readNinja(file: string, text: string): BuildRules {
  const globals: Bindings = new Map();
  const rules = new Map<string, Bindings>();
  const list: Rule[] = [];
  const defaults: string[] = [];
  const evaluate = (value: string): string => expand(value, (name) => globals.get(name) ?? '');
  const unread = new Map<string, Problem>();
  const source = new Source(file, text);
  for (const { offset, head, indented } of statementsOf(text)) {
    const [, keyword, rest] = /^(rule|build|default|include|subninja) +([^= ].*)/.exec(head) ?? [];
    const problem = (code: string, message: string): Problem => ({ code, message, place: source.placeAt(offset) });
    try {
      if (keyword === 'rule') rules.set(rest.trim(), bindingsOf(indented, String));
      else if (keyword === 'build') {
        for (const made of rulesOfEdge(rest, bindingsOf(indented, evaluate), globals, rules)) list.push(made);
      } else if (keyword === 'default') defaults.push(evaluate(rest));
      else if (keyword !== undefined) unread.set('', problem('unread-ninja', `'${head}' is not followed`));
      else for (const [name, value] of bindingsOf([head], evaluate)) globals.set(name, value);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      throw new UnigenError({ ...problem('bad-ninja', error.message), fix: 'correct the variables that it uses' });
    }
  }
  return {
    file,
    text,
    list,
    defaultGoal: defaults.join(' ') || undefined,
    unread,
    variables: () => globals,
    definitionOf: () => [],
    recipeOf: () => [],
  };
}
