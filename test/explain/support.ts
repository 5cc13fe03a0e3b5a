import * as assert from 'uvu/assert';
import { once } from '../../src/collections';
import { palette } from '../../src/diagnostics/palette';
import { answersFor, explainTree } from '../../src/explain/index';
import { explanationText } from '../../src/explain/render/text';
import { itemsOf } from '../../src/types/resolved-target';

function requestOf(source: string, command: string, env) {
  const [target, ...args] = command.split(' ');
  const request = { source, build: source, args, env: new Map(Object.entries({ PATH: process.env.PATH, ...env })) };
  return { target, request };
}

function rendered(data, diagnostics, verbose = false) {
  const text = explanationText(data, palette(false), verbose);
  // The same with each row on one line, and single blanks.
  const flat = text.replace(/\s+/g, ' ');
  return { data, text, flat, diagnostics };
}

/** Explains within the source folder. `command` is the target and Configure's arguments. */
export function explain(source: string, command: string, question = {}, env = {}, verbose = false) {
  const { target, request } = requestOf(source, command, env);
  const diagnostics = [];
  const data = explainTree(target, question, request, (diagnostic) => diagnostics.push(diagnostic), verbose);
  return rendered(data, diagnostics, verbose);
}

/** The same for many questions. It configures once, when the first is asked. */
export function asking(source: string, command: string, env = {}, more = {}) {
  const diagnostics = [];
  const answers = once(() => {
    const { target, request } = requestOf(source, command, env);
    return answersFor(target, { ...request, ...more }, (diagnostic) => diagnostics.push(diagnostic));
  });
  return Object.assign((question) => rendered(answers().to(question), diagnostics), { answers, diagnostics });
}

/** The phrases are all there, in this order. */
export function says({ text, flat }, ...phrases: (string | RegExp)[]): void {
  let rest = flat;
  for (const phrase of phrases) {
    const at = typeof phrase === 'string' ? rest.indexOf(phrase) : rest.search(phrase);
    assert.ok(at >= 0, `'${phrase}' is missing from, or out of order in:\n${text}`);
    rest = rest.slice(at + 1);
  }
}

export function assertPiecesJoin({ key, value, pieces }, target: string): void {
  const joined = itemsOf(value).map(() => '');
  for (const { item, separator, text } of pieces) joined[item] += separator + text;
  assert.equal(joined, itemsOf(value), `the pieces of ${key} in ${target}`);
}
