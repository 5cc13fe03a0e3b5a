// The helper functions of Perl tables. Each returns a sub, whose recipe lets the resolver see inside it.

import type { Interpreter } from '../perl/interpreter';
import { asList } from '../perl/runtime/containers';
import { str, truthy } from '../perl/runtime/convert';
import { Code, type SubBody, type Value } from '../perl/runtime/values';
import { Evaluation } from './evaluation';
import { buildTypeIs, featureIsOn, isOptions, type Operand, type Recipe, recipes, separatorIn } from './recipe';

function aroundInherited(args: Value[], how: 'appended' | 'prepended'): Recipe {
  const last = args.at(-1);
  const own = (isOptions(last) ? args.slice(0, -1) : args).map((value) => ({ value, how }));
  return {
    operands: how === 'appended' ? ['inherited', ...own] : [...own, 'inherited'],
    separator: isOptions(last) ? separatorIn(last) : ' ',
  };
}

function alone(operands: Operand[]): Recipe {
  return { operands, separator: ' ', takesOptions: true };
}

function byBuildType(args: Value[]): Recipe {
  const variants = new Map<string, Value>([['default', undefined]]);
  for (let i = 0; i < args.length; i += 2) variants.set(str(args[i]), args[i + 1]);
  return alone(
    [...variants]
      .filter(([, value]) => truthy(value))
      .map(([name, value]) => ({ value, condition: name === 'default' ? undefined : buildTypeIs(name) })),
  );
}

function withFeature(feature: string): (args: Value[]) => Recipe {
  return (args) => alone(args.map((value) => ({ value, condition: featureIsOn(feature) })));
}

const HELPERS = {
  add: (args: Value[]) => aroundInherited(args, 'appended'),
  add_before: (args: Value[]) => aroundInherited(args, 'prepended'),
  combine: (args: Value[]) => alone(args.map((value) => ({ value }))),
  picker: byBuildType,
  threads: withFeature('threads'),
  shared: withFeature('shared'),
};

export type HelperName = keyof typeof HELPERS;

export const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];

/** A sub that Perl code can call, and that the resolver reads as a recipe. */
export function subFor(perl: Interpreter, recipe: Recipe): Code {
  const code = new Code((args) => new Evaluation(perl, undefined, '', args.values(), []).call(recipe));
  recipes.set(code, recipe);
  return code;
}

export function helperBody(perl: Interpreter, name: HelperName): SubBody {
  return (args) => subFor(perl, HELPERS[name](args.values()));
}

/** Leaves a tree's own helpers to run, and notes on each sub that they give what ours would have made of the call. */
export function annotateHelpers(perl: Interpreter): void {
  for (const name of HELPER_NAMES) {
    const code = perl.glob(`main::${name}`).code;
    const original = code?.body;
    if (!code || !original) continue;
    code.body = (args, want) => {
      const recipe = HELPERS[name](args.values());
      const result = original(args, want);
      const [made] = asList(result);
      if (made instanceof Code) recipes.set(made, recipe);
      return result;
    };
  }
}

/** Defines every helper in `main`, for a tree that brings none of its own. */
export function defineHelpers(perl: Interpreter): void {
  for (const name of HELPER_NAMES) perl.define(`main::${name}`, (args) => subFor(perl, HELPERS[name](args)));
  const assembler = featureIsOn('asm');
  perl.define('main::asm', (names) => perl.nativeSub(() => (assembler.holds(perl) ? names : [])));
}
