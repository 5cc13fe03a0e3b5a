// Calls of subs, methods and builtin functions.

import type { Builtin } from '../builtins/builtin';
import { builtinNamed } from '../builtins/index';
import type { Interpreter } from '../interpreter';
import * as io from '../io/builtins';
import { deleteElement, deletePairs, deleteSlice, hasElement } from '../runtime/containers';
import { refName, truthy } from '../runtime/convert';
import { localDeletion } from '../runtime/local';
import { positionOf } from '../runtime/matching';
import { MethodSite } from '../runtime/method-site';
import { callMethod, missingSub } from '../runtime/methods';
import { qualify } from '../runtime/package';
import { clearGlob, codeOf, existingSub, undefineSub, vivifyHandle } from '../runtime/references';
import { replaceSubstring } from '../runtime/strings';
import { type Code, LIST, PerlArray, type Result, SCALAR, type Value } from '../runtime/values';
import {
  type BuiltinCall,
  type Call,
  type Expr,
  isListTarget,
  isVariable,
  sigilOf,
  TOPIC,
  unwrapped,
} from '../syntax/ast';
import type { Context } from './context';
import { amount, applied, applied2, constantly, failing, scalar, string, truthValue, value } from './expressions';
import { aliases, listOf, orLast } from './lists';
import { numeric, withNumbersMarked } from './numbers';
import { type Step, WANT, type Wanted } from './pad';
import { split } from './patterns';
import { alias, arrayIn, container, globOf, hashIn, lvalue, namedScalar } from './variables';

export function subCall(c: Context, { callee, args, at }: Call, want: Wanted): Step {
  const { perl } = c;
  c.mayThrowJump();
  const list = args && aliases(c, args);
  const context = WANT[want];
  if (callee.kind === 'global') {
    const glob = perl.glob(callee.name);
    // A table is one long statement, so an unknown sub is reported at its own place.
    return (pad) =>
      perl.call(glob.code ?? missingSub(perl, glob, at), list ? new PerlArray(list(pad)) : pad.args, context(pad));
  }
  const get = scalar(c, callee.kind === 'dereference' ? callee.reference : callee);
  const symbols = callee.kind === 'dereference' ? c.package(callee.symbols) : undefined;
  return (pad) => perl.call(codeOf(get(pad), symbols), list ? new PerlArray(list(pad)) : pad.args, context(pad));
}

export function methodCall(c: Context, invocant: Expr, method: Expr, args: Expr[], want: Wanted): Step {
  const { perl } = c;
  c.mayThrowJump();
  const self: Expr =
    sigilOf(invocant) === '$' ? invocant : { kind: 'builtin', name: 'scalar', args: [invocant], package: 'main' };
  const list = aliases(c, [self, ...args]);
  const context = WANT[want];
  if (method.kind === 'constant') {
    const site = new MethodSite(perl, String(method.value));
    return (pad) => {
      const given = list(pad);
      return perl.call(site.resolve(given[0].value), new PerlArray(given), context(pad));
    };
  }
  const name = scalar(c, method);
  return (pad) => callMethod(perl, list(pad), name(pad), context(pad));
}

function handle(c: Context, expr: Expr): Step<Value> {
  if (expr.kind === 'word') return constantly(c.perl.glob(qualify(expr.name, expr.package)));
  return isVariable(expr) && expr.sigil === '*' ? globOf(c, expr) : scalar(c, expr);
}

export function fileTest(c: Context, letter: string, operand: Expr): Step<Value> {
  const { perl } = c;
  // `-f -r $file` tests the file twice.
  if (operand.kind === 'fileTest') {
    const first = scalar(c, operand);
    return (pad) => (truthy(first(pad)) ? io.fileTest(perl, letter, perl.glob(TOPIC.name)) : '');
  }
  const isMissing = operand.kind === 'list' && operand.items.length === 0;
  const given = isMissing && letter === 't' ? () => perl.glob('main::STDIN') : handle(c, isMissing ? TOPIC : operand);
  return (pad) => io.fileTest(perl, letter, given(pad));
}

function newHandle(c: Context, written: Expr): Step<Value> {
  const expr = unwrapped(written);
  const variable = namedScalar(c, expr);
  if (expr.kind === 'lexical') c.opened.add(c.slotOf(expr.variable));
  const name = `main::${expr.kind === 'lexical' ? expr.variable.name : '$fh'}`;
  return variable ? (pad) => vivifyHandle(variable(pad), name) : handle(c, expr);
}

function builtinArgument(c: Context, letter: string, arg: Expr): Step<unknown> {
  switch (letter) {
    case '*':
      return handle(c, arg);
    case 'F':
      return newHandle(c, arg);
    case 'L':
      return lvalue(c, arg);
    case 'n':
    case '#':
      return numeric(c, arg);
    case 'N':
      return amount(c, arg);
    case 'A':
      return sigilOf(unwrapped(arg)) === '%' ? failing('Not an ARRAY reference') : container(c, arg);
    case 'C':
      return container(c, arg);
    default:
      return scalar(c, arg);
  }
}

function builtinArguments(c: Context, { params }: Builtin, args: readonly Expr[]): Step<unknown>[] {
  const steps: Step<unknown>[] = [];
  for (const letter of params) {
    if (letter === ';') continue;
    const arg = args.at(steps.length);
    if (letter === '@') steps.push(listOf(c, args.slice(steps.length)));
    else if (letter === 'S') steps.push(aliases(c, args.length > 0 ? args : [TOPIC]));
    else if (arg || letter === '_' || letter === '#') steps.push(builtinArgument(c, letter, arg ?? TOPIC));
    else break;
  }
  return steps;
}

export function builtinCall(c: Context, expr: BuiltinCall, want: Wanted): Step {
  const special = specialForm(c, expr, want);
  if (special) return special;
  const { perl } = c;
  const builtin = builtinNamed(expr.name) as Builtin;
  const run = builtin.run as (perl: Interpreter, ...args: unknown[]) => Result;
  const args = builtinArguments(c, builtin, withNumbersMarked(expr));
  if (builtin.keepsState) args.unshift(constantly({}));
  if (builtin.contextual) args.unshift(WANT[want]);
  const [first, second, third] = args;
  if (args.length === 1) return (pad) => run(perl, first(pad));
  if (args.length === 2) return (pad) => run(perl, first(pad), second(pad));
  if (args.length === 3) return (pad) => run(perl, first(pad), second(pad), third(pad));
  return (pad) => run(perl, ...args.map((arg) => arg(pad)));
}

/** The builtins that are tests. */
export function builtinCondition(c: Context, { name, args }: BuiltinCall): Step<boolean> | undefined {
  if (name !== 'defined' && name !== 'exists') return undefined;
  const operand = unwrapped(args.at(0) ?? TOPIC);
  if (name === 'defined') {
    if (operand.kind === 'call' && !operand.args) return applied((code) => code?.body !== undefined, subOf(c, operand));
    const get = scalar(c, operand);
    return (pad) => get(pad) !== undefined;
  }
  if (operand.kind === 'call') return applied((code) => code !== undefined, subOf(c, operand));
  if (operand.kind !== 'element') return failing('exists argument is not a HASH or ARRAY element or a subroutine');
  if (operand.container.sigil !== '%')
    return applied2(hasElement, container(c, operand.container), scalar(c, operand.key));
  const hash = hashIn(c, operand.container, true);
  const key = string(c, operand.key);
  return (pad) => hash(pad).has(key(pad));
}

/** The builtins that need more than their arguments' values, and the commonest of the others. */
function specialForm(c: Context, expr: BuiltinCall, want: Wanted): Step | undefined {
  const { name, args } = expr;
  const operand = unwrapped(args.at(0) ?? TOPIC);
  switch (name) {
    case 'scalar':
      return scalar(c, operand);
    case 'as NUMBER':
      return numeric(c, operand);
    case 'wantarray':
      return (pad) => (pad.want === LIST ? 1 : pad.want === SCALAR ? '' : undefined);
    case 'ref':
      return applied(refName, scalar(c, operand));
    case 'shift': {
      if (sigilOf(operand) !== '@') return undefined;
      const array = arrayIn(c, operand, true);
      return (pad) => array(pad).items.shift()?.value;
    }
    case 'defined':
    case 'exists':
      return truthValue(builtinCondition(c, expr) as Step<boolean>);
    case 'delete':
      return deletion(c, operand, want);
    case 'undef':
      return args.length === 0 ? () => undefined : applied(() => undefined, undefinition(c, operand));
    case 'split':
      return split(c, args, want);
    case 'pos':
      return applied2(positionOf, constantly(c.perl), alias(c, operand));
    case 'substr':
      return args.length < 4 ? undefined : substringReplacement(c, args);
    default:
      return undefined;
  }
}

function substringReplacement(c: Context, args: readonly Expr[]): Step<Value> {
  const variable = lvalue(c, args[0]);
  const [offset, length, text] = [numeric(c, args[1]), amount(c, args[2]), scalar(c, args[3])];
  return (pad) => replaceSubstring(variable(pad), offset(pad), length(pad), text(pad));
}

/** The Code of `&name`, if there is one. */
function subOf(c: Context, { callee }: Call): Step<Code | undefined> {
  const { perl } = c;
  if (callee.kind !== 'dereference') return applied((glob) => glob.code, globOf(c, callee));
  return applied2(existingSub, scalar(c, callee.reference), () => perl.package(perl.callerPackage()));
}

function deletion(c: Context, operand: Expr, want: Wanted): Step {
  const { perl } = c;
  const isLocal = operand.kind === 'local';
  const target = isLocal ? operand.target : operand;
  if (target.kind !== 'element' && target.kind !== 'slice') {
    return failing('delete argument is not a HASH or ARRAY element or slice');
  }
  const from = container(c, target.container);
  c.block.usesLocal ||= isLocal;
  if (target.kind === 'element') {
    const key = scalar(c, target.key);
    return isLocal ? (pad) => localDeletion(perl, from(pad), [key(pad)])[0] : applied2(deleteElement, from, key);
  }
  const keys = listOf(c, [target.keys]);
  if (isLocal) return orLast(want, (pad) => localDeletion(perl, from(pad), keys(pad)));
  return orLast(want, applied2(target.withKeys ? deletePairs : deleteSlice, from, keys));
}

function undefinition(c: Context, target: Expr): Step<unknown> {
  if (target.kind === 'call') return applied(undefineSub, subOf(c, target));
  if (isVariable(target) && target.sigil === '*') return applied((glob) => clearGlob(c.perl, glob), globOf(c, target));
  const nothing: Expr = isListTarget(target)
    ? { kind: 'list', items: [], parenthesized: true }
    : { kind: 'constant', value: undefined };
  return value(c, { kind: 'assign', target, value: nothing }, 'void');
}
