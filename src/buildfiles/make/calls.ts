// Calls GNU make's functions. Those that steer expansion or ask about variables are here; the rest are in functions.ts.

import { bareWords, trim, trimStart } from '../../text/spaces';
import type { Expander } from './expand';
import { absolutePaths, TEXT_FUNCTIONS, type TextFunction } from './functions';
import { splitArguments } from './references';
import { makeStops, type Variable } from './variables';

interface MakeFunction {
  readonly fewest: number;
  readonly most: number;
  /** Gets its arguments unexpanded. Gives `undefined` where it cannot follow make. */
  apply(expander: Expander, args: readonly string[]): string | undefined;
}

/** Their results depend on the moment of the build, or on the version of make. */
const LEFT_TO_MAKE = new Set(['shell', 'wildcard', 'realpath', 'file', 'guile', 'let', 'intcmp']);

function withLocals(expander: Expander, locals: Iterable<readonly [string, string]>, work: () => string): string {
  const outer = expander.locals;
  expander.locals = new Map([...(outer ?? []), ...locals]);
  const result = work();
  expander.locals = outer;
  return result;
}

function firstThat(expander: Expander, args: readonly string[], isEmpty: boolean): string {
  let value = '';
  for (const arg of args) {
    value = expander.examine(trim(arg));
    if ((value === '') === isEmpty || expander.isUnread) break;
  }
  return value;
}

function foreach(expander: Expander, [name, list, body]: readonly string[]): string | undefined {
  const [variable = ''] = bareWords(expander.examine(name));
  const words = bareWords(expander.examine(list));
  const results: string[] = [];
  for (const word of words) {
    if (expander.isUnread) return undefined;
    results.push(withLocals(expander, [[variable, word]], () => expander.expand(body)));
  }
  return results.join(' ');
}

function call(expander: Expander, [written, ...args]: readonly string[]): string | undefined {
  const name = trim(expander.examine(written));
  const values = [name, ...args.map((arg) => expander.expand(arg))];
  if (expander.isUnread || functionIn(`${name} `) !== undefined || !isGlobal(expander, name)) return undefined;
  const outerNumbers = [...(expander.locals?.keys() ?? [])].filter((local) => /^\d+$/.test(local));
  const locals = [
    ...outerNumbers.map((local) => [local, ''] as const),
    ...values.map((value, at) => [`${at}`, value] as const),
  ];
  return withLocals(expander, locals, () => expander.contentOf(expander.inspect(name)));
}

function isGlobal(expander: Expander, name: string): boolean {
  return !expander.locals?.has(name) && !/^[@<^+?*%|]|\s/.test(name);
}

function asking(answer: (variable: Variable | undefined) => string): MakeFunction {
  const apply = (expander: Expander, [written]: readonly string[]): string | undefined => {
    const name = expander.examine(written);
    // How make defines the last two varies with the environment and its version.
    return isGlobal(expander, name) && !/^(?:SHELL|MAKE|PWD)$/.test(name) ? answer(expander.inspect(name)) : undefined;
  };
  return { fewest: 1, most: 1, apply };
}

/** One whose arguments are all expanded first. */
function onTexts(apply: TextFunction): MakeFunction {
  const { length } = apply;
  return {
    fewest: length,
    most: length,
    apply: (expander, args) => apply(...args.map((arg) => expander.examine(arg))),
  };
}

function withText(apply: (text: string, expander: Expander) => string | undefined): MakeFunction {
  return { fewest: 1, most: 1, apply: (expander, [text]) => apply(expander.examine(text), expander) };
}

const FUNCTIONS: Readonly<Record<string, MakeFunction>> = {
  ...Object.fromEntries(Object.entries(TEXT_FUNCTIONS).map(([name, apply]) => [name, onTexts(apply)])),
  if: {
    fewest: 2,
    most: 3,
    apply: (expander, [condition, yes, no = '']) => {
      const holds = expander.examine(trim(condition)) !== '';
      return expander.isUnread ? undefined : expander.expand(holds ? yes : no);
    },
  },
  or: { fewest: 1, most: Infinity, apply: (expander, args) => firstThat(expander, args, false) },
  and: { fewest: 1, most: Infinity, apply: (expander, args) => firstThat(expander, args, true) },
  foreach: { fewest: 3, most: 3, apply: foreach },
  call: { fewest: 1, most: Infinity, apply: call },
  value: asking((variable) => variable?.text ?? ''),
  origin: asking((variable) => variable?.origin ?? 'undefined'),
  flavor: asking((variable) => (variable ? (variable.isSimple ? 'simple' : 'recursive') : 'undefined')),
  abspath: withText((text, { folder }) => (folder === undefined ? undefined : absolutePaths(folder, text))),
  error: withText((text, expander) => expander.leave('', makeStops(`$(error ${text})`))),
  eval: withText((text, expander) => {
    if (expander.isUnread || !expander.evaluate) return undefined;
    expander.evaluate(text);
    return '';
  }),
};

/** The function that the inside of a reference calls, if it calls one. */
export function functionIn(inside: string): string | undefined {
  const name = /^[a-z-]+(?=[ \t\n])/.exec(inside)?.[0] ?? '';
  return Object.hasOwn(FUNCTIONS, name) || LEFT_TO_MAKE.has(name) ? name : undefined;
}

/** Gives `undefined` where it cannot follow make. */
export function callFunction(expander: Expander, name: string, inside: string, opener: string): string | undefined {
  if (LEFT_TO_MAKE.has(name)) return undefined;
  const text = trimStart(inside.slice(name.length));
  const { fewest, most, apply } = FUNCTIONS[name];
  const args = splitArguments(text, opener, most);
  if (args.length < fewest) return expander.leave('', makeStops(`$(${inside}), which has too few arguments`));
  return apply(expander, args);
}
