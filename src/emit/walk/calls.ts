// Runs the rule walk over the Perl functions of a build-file template.

import { UnigenError } from '../../diagnostics/diagnostic';
import { didYouMean } from '../../diagnostics/nearest';
import type { Interpreter } from '../../perl/interpreter';
import { str } from '../../perl/runtime/convert';
import { fromPlain, type PlainInput } from '../../perl/runtime/data';
import { PerlError } from '../../perl/runtime/errors';
import { type Code, PerlArray, SCALAR, Scalar, type Value } from '../../perl/runtime/values';
import type { Graph } from '../../types/graph';
import { type Rules, type WalkOptions, walkRules } from './walk';

export type Arguments = Readonly<Record<string, PlainInput>>;

/** Calls the first of `names` that the template defines, for `output`, and keeps the text that it gives. */
export type Call = (names: string | readonly string[], output: string, args: Arguments) => void;

/** Says which arguments each function gets. */
export type Convention = (call: Call, defines: (name: string) => boolean) => Rules;

export interface Template {
  readonly perl: Interpreter;
  /** Where its fragments have defined their functions. */
  readonly package: string;
  /** For messages. */
  readonly file: string;
}

const RULES_PER_JOIN = 32;
const RULE_NAMES = 'generatesrc generatetarget generatedir src2obj obj2lib obj2shlib obj2dso obj2bin in2script'.split(
  ' ',
);

/** The text of all rules. A function that is missing or dies is a UnigenError. */
export function callRules(template: Template, graph: Graph, options: WalkOptions, convention: Convention): string {
  return collectRules(template, (call, defines) => walkRules(graph, options, convention(call, defines)));
}

/** The same for calls that `ask` makes in its own order. */
export function collectRules(template: Template, ask: (...means: Parameters<Convention>) => void): string {
  const { perl } = template;
  const { symbols } = perl.package(template.package);
  const find = (name: string): Code | undefined => {
    const code = symbols.get(name)?.code;
    return code?.body ? code : undefined;
  };
  const missing = new Map<string, string>();
  let text = '';
  // The runtime holds a rule as a tree of many small strings until it is joined. Joining every few rules lets the
  // garbage collector free those early.
  const recent: string[] = [];
  let making = '';
  const call: Call = (names, output, args) => {
    const code = typeof names === 'string' ? find(names) : names.map(find).find(Boolean);
    if (!code) {
      const name = typeof names === 'string' ? names : names[0];
      if (!missing.has(name)) missing.set(name, output);
      return;
    }
    const pairs: Scalar[] = [];
    for (const key in args) pairs.push(new Scalar(key), new Scalar(fromPlain(args[key])));
    making = output;
    recent.push(str(perl.call(code, new PerlArray(pairs), SCALAR) as Value));
    if (recent.length === RULES_PER_JOIN) text += recent.splice(0).join('');
  };
  const error = perl.attempt(() => ask(call, (name) => find(name) !== undefined));
  if (error instanceof PerlError) {
    const problem = perl.describe(error);
    const notes = (problem.notes ?? []).filter(({ place }) => place?.file === problem.place?.file);
    throw new UnigenError({ ...problem, notes: [...notes, { message: `while writing the rule for '${making}'` }] });
  }
  if (missing.size === 0) return text + recent.join('');
  const defined = [...symbols.keys()].filter((name) => find(name)?.site && !RULE_NAMES.includes(name));
  throw new UnigenError(
    ...[...missing].map(([name, output]) => {
      const near = didYouMean(name, defined)?.replace(/^did you mean (.*)\?$/, '; it has $1') ?? '';
      return {
        code: 'missing-template-function',
        message: `the template defines no function '${name}', which '${output}' needs`,
        place: { file: template.file, line: 1 },
        fix: `add 'sub ${name} { ... }' to one of its fragments${near}`,
      };
    }),
  );
}
