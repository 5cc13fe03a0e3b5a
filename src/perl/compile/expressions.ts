// Expressions, each compiled for the context it stands in.

import { complement } from '../runtime/arithmetic';
import { listSlice, pairSlice, slice } from '../runtime/containers';
import { failBareWord } from '../runtime/control';
import { int, str, truthy } from '../runtime/convert';
import { hashFromPairs } from '../runtime/data';
import { fail } from '../runtime/errors';
import { evalBlock } from '../runtime/loading';
import { globSlot } from '../runtime/references';
import { range } from '../runtime/strings';
import { PerlArray, PerlHash, RegexValue, type Value } from '../runtime/values';
import { type Expr, type Logical, type Slice, type Ternary, unwrapped } from '../syntax/ast';
import { buildLiteralData } from '../syntax/literal-data';
import { assignment, localized, modification } from './assignment';
import { builtinCall, builtinCondition, fileTest, methodCall, subCall } from './calls';
import { type Context, readSlot } from './context';
import { byWant, grepping, listOf, mapping, orCount, orLast, sorting } from './lists';
import { thrownJump } from './loops';
import { numeric } from './numbers';
import { binaryOperation, comparison, flipFlop, negation, rangeEnds, stepping } from './operators';
import { NOTHING, type Step, WANT, type Wanted } from './pad';
import { match, matchCondition, regexOf, substitution, transliteration } from './patterns';
import { isAlwaysString } from './shape';
import { doBlock, innerBlock, thrownReturn } from './statements';
import { StringEval } from './string-eval';
import { arrayIn, container, element, globOf, matchEdge, plainScalarSlot, reference, variableValue } from './variables';

export function scalar(c: Context, expr: Expr): Step<Value> {
  return value(c, expr, 'scalar') as Step<Value>;
}

export function string(c: Context, expr: Expr): Step<string> {
  const slot = plainScalarSlot(c, expr);
  if (slot >= 0) return (pad) => str(pad.scalars[slot].value);
  const get = scalar(c, expr);
  return isAlwaysString(expr) ? (get as Step<string>) : (pad) => str(get(pad));
}

export function integer(c: Context, expr: Expr): Step<number> {
  const get = numeric(c, expr);
  return expr.kind === 'constant' && Number.isSafeInteger(expr.value) ? (get as Step<number>) : (pad) => int(get(pad));
}

/** An optional number, where `undef` is not the same as leaving it out. */
export function amount(c: Context, expr: Expr): Step<Value> {
  const get = numeric(c, expr);
  return (pad) => get(pad) ?? 0;
}

/** For code that is wrong, which is an error only if it runs. */
export function failing(message: string): Step<never> {
  return () => fail(message);
}

export function condition(c: Context, written: Expr): Step<boolean> {
  const expr = unwrapped(written);
  const test = directTest(c, expr);
  if (test) return test;
  const get = scalar(c, expr);
  return (pad) => truthy(get(pad));
}

/** A test that need not make its value first. */
function directTest(c: Context, expr: Expr): Step<boolean> | undefined {
  switch (expr.kind) {
    case 'not': {
      const holds = condition(c, expr.operand);
      return (pad) => !holds(pad);
    }
    case 'match':
      return matchCondition(c, expr);
    case 'binary':
      return comparison(c, expr);
    case 'builtin':
      return builtinCondition(c, expr);
    case 'logical': {
      if (expr.operator === '//') return undefined;
      const left = condition(c, expr.left);
      const right = c.conditionally(() => condition(c, expr.right));
      return expr.operator === '&&' ? (pad) => left(pad) && right(pad) : (pad) => left(pad) || right(pad);
    }
    default:
      return undefined;
  }
}

export function truthValue(holds: Step<boolean>): Step<Value> {
  return (pad) => (holds(pad) ? 1 : '');
}

/** `?:`, with its two sides compiled by `side`. */
export function choice<T>(c: Context, expr: Ternary, side: (expr: Expr) => Step<T>): Step<T> {
  const holds = condition(c, expr.test);
  const yes = c.conditionally(() => side(expr.yes));
  const no = c.conditionally(() => side(expr.no));
  return (pad) => (holds(pad) ? yes(pad) : no(pad));
}

export function logicalOf(operator: Logical['operator'], left: Step<Value>, right: Step): Step {
  if (operator === '//') return (pad) => left(pad) ?? right(pad);
  const goesOn = operator === '&&';
  return (pad) => {
    const first = left(pad);
    return truthy(first) === goesOn ? right(pad) : first;
  };
}

export function value(c: Context, expr: Expr, want: Wanted): Step {
  switch (expr.kind) {
    case 'constant':
      return constantly(expr.value);
    case 'word':
      return bareWord(expr.name, expr.strict);
    case 'interpolation':
      return interpolation(c, expr.parts);
    case 'lexical':
    case 'global':
    case 'dereference':
      return variableValue(c, expr, want);
    case 'element':
      return element(c, expr);
    case 'slice':
      return matchEdge(c, expr.container, expr.keys) ?? orLast(want, sliceOf(c, expr));
    case 'local':
      return localized(c, expr.target, want);
    case 'list':
      return commaList(c, expr.items, want);
    case 'assign':
      return assignment(c, expr, want);
    case 'modify':
      return modification(c, expr, want);
    case 'binary':
      return binaryOperation(c, expr, want);
    case 'logical':
      return logicalOf(
        expr.operator,
        scalar(c, expr.left),
        c.conditionally(() => value(c, expr.right, want)),
      );
    case 'ternary':
      return choice(c, expr, (side) => value(c, side, want));
    case 'not':
      return truthValue(condition(c, expr));
    case 'reference':
      return reference(c, expr.operand, want);
    case 'step':
      return stepping(c, expr.operator, expr.prefix, expr.target);
    case 'call':
      return subCall(c, expr, want);
    case 'method':
      return methodCall(c, expr.invocant, expr.method, expr.args, want);
    case 'builtin':
      return builtinCall(c, expr, want);
    case 'fileTest':
      return fileTest(c, expr.letter, expr.operand);
    case 'match':
      return match(c, expr, want);
    case 'substitute':
      return substitution(c, expr);
    case 'transliterate':
      return transliteration(c, expr);
    case 'map':
      return orCount(want, mapping(c, expr));
    case 'grep':
      return grepping(c, expr, want);
    case 'sort':
      return orCount(want, sorting(c, expr));
    case 'do':
      return doBlock(c, expr.block, want);
    case 'jump':
      return thrownJump(c, expr);
    case 'return':
      return thrownReturn(c, expr.value);
    case 'range':
      return byWant(
        want,
        () => applied2(range, ...rangeEnds(c, expr)),
        () => flipFlop(c, expr),
      );
    case 'listSlice':
      return orLast(want, applied2(listSlice, listOf(c, [expr.list]), listOf(c, [expr.indices])));
    case 'lastIndex':
      return applied((array) => array.items.length - 1, arrayIn(c, expr.array, true));
    case 'globSlot':
      return applied2(globSlot, globOf(c, expr.glob), string(c, expr.slot));
    case 'negate':
      return negation(c, expr.operand);
    case 'complement':
      return applied(complement, scalar(c, expr.operand));
    case 'regex':
      return applied((regex) => new RegexValue(regex), regexOf(c, expr));
    case 'anonymousArray':
    case 'anonymousHash':
      return construction(c, expr);
    case 'literalData':
      return () => buildLiteralData(expr.site);
    case 'anonymousSub':
      return closure(c, expr);
    case 'eval':
      return evaluation(c, innerBlock(c, expr.block, want, true), want);
    case 'evalString':
      return stringEvaluation(c, expr, want);
  }
}

export function constantly<T>(constant: T): Step<T> {
  return () => constant;
}

export function applied<A, T>(operate: (operand: A) => T, operand: Step<A>): Step<T> {
  return (pad) => operate(operand(pad));
}

export function applied2<A, B, T>(operate: (left: A, right: B) => T, left: Step<A>, right: Step<B>): Step<T> {
  return (pad) => operate(left(pad), right(pad));
}

function bareWord(name: string, isStrict: boolean): Step {
  return isStrict ? () => failBareWord(name) : constantly(name);
}

function interpolation(c: Context, parts: readonly Expr[]): Step<string> {
  if (parts.length === 1) return string(c, parts[0]);
  // There is a fixed text, perhaps empty, before and after each step.
  const texts = [''];
  const steps: Step<string>[] = [];
  for (const part of parts) {
    if (part.kind === 'constant') texts[steps.length] += str(part.value);
    else texts[steps.push(string(c, part))] = '';
  }
  return (pad) => {
    let text = texts[0];
    for (let i = 0; i < steps.length; i++) text = `${text}${steps[i](pad)}${texts[i + 1]}`;
    return text;
  };
}

function sliceOf(c: Context, expr: Slice): Step<Value[]> {
  return applied2(expr.withKeys ? pairSlice : slice, container(c, expr.container), listOf(c, [expr.keys]));
}

function commaList(c: Context, items: readonly Expr[], want: Wanted): Step {
  if (items.length === 0) return NOTHING[want];
  if (items.length === 1) return value(c, items[0], want);
  const inOrder = (): Step => {
    const first = items.slice(0, -1).map((item) => value(c, item, 'void'));
    const last = value(c, items[items.length - 1], want === 'void' ? want : 'scalar');
    return (pad) => {
      for (let i = 0; i < first.length; i++) first[i](pad);
      return last(pad);
    };
  };
  return byWant(want, () => listOf(c, items), inOrder);
}

function construction(c: Context, { kind, items, site }: Expr & { kind: 'anonymousArray' | 'anonymousHash' }): Step {
  if (kind === 'anonymousHash' && items.kind === 'list' && items.items.length === 0) return () => new PerlHash(site);
  const list = listOf(c, [items]);
  return kind === 'anonymousArray' ? (pad) => PerlArray.of(list(pad), site) : (pad) => hashFromPairs(list(pad), site);
}

function closure(c: Context, { routine }: Expr & { kind: 'anonymousSub' }): Step {
  const { program } = c;
  const slots = Array.from(routine.captures, (variable) => c.slotOf(variable));
  return (pad) =>
    program.closure(
      routine,
      slots.map((slot) => readSlot(pad, slot)),
    );
}

function evaluation({ perl }: Context, run: Step, want: Wanted): Step {
  const context = WANT[want];
  return (pad) => evalBlock(perl, context(pad), () => run(pad));
}

function stringEvaluation(c: Context, expr: Expr & { kind: 'evalString' }, want: Wanted): Step {
  c.mayThrowJump();
  const slots = expr.variables.map((variable) => c.slotOf(variable));
  const site = new StringEval(c.perl, expr.scope);
  const text = string(c, expr.text);
  const context = WANT[want];
  return (pad) => site.run(text(pad), (index) => readSlot(pad, slots[index]), pad.args, context(pad));
}
