// Statements and blocks. A `tail` is the context in which a statement gives the value of its region.

import { returned, throwReturn } from '../runtime/control';
import { truthy } from '../runtime/convert';
import type { Expr, If, Logical, Statement } from '../syntax/ast';
import { type BlockState, type Context, type Region, release, renew, writeSlot } from './context';
import { condition, logicalOf, scalar, value } from './expressions';
import { bareBlock, foreachLoop, jumpStatement, whileLoop, withGotoLabels } from './loops';
import { NO_JUMP, NOTHING, RETURN, type Step, type Wanted } from './pad';

export type Tail = Wanted | undefined;

/** Compiles in a dynamic scope, whose end undoes `local` and brings back the last match. */
function scoped<T>(c: Context, compile: () => Step<T>): { run: Step<T>; state: BlockState } {
  const outer = c.block;
  const state = { usesLocal: false, usesMatch: false };
  c.block = state;
  const run = compile();
  c.block = outer;
  return { run, state };
}

function withCleanUp<T>({ perl }: Context, run: Step<T>, usesLocal: boolean, usesMatch: boolean): Step<T> {
  if (!usesLocal && !usesMatch) return run;
  return (pad) => {
    const mark = usesLocal ? perl.undo.length : 0;
    const { match } = perl;
    try {
      return run(pad);
    } finally {
      if (usesLocal) perl.unwind(mark);
      if (usesMatch) perl.match = match;
    }
  };
}

/** Compiles a lexical scope. A handle that only its variables hold is lost when it ends. */
export function withOwnVariables(c: Context, compile: () => Step): Step {
  const { perl, declared } = c;
  const outer = declared.length;
  const run = compile();
  if (declared.length === outer) return run;
  const slots = declared.splice(outer);
  const { lifetimes } = perl.io;
  const opens = slots.some((slot) => c.opened.has(slot));
  const letGo = c.usesGoto ? renew : release;
  return (pad) => {
    try {
      return run(pad);
    } catch (thrown) {
      // An error's message names the handle that was read last.
      throw opens || lifetimes.isWatching ? perl.located(thrown) : thrown;
    } finally {
      if (opens || lifetimes.isWatching) letGo(pad, slots);
    }
  };
}

export function inScope(c: Context, compile: () => Step): Step {
  const { run, state } = scoped(c, compile);
  return withCleanUp(c, run, state.usesLocal, state.usesMatch);
}

/** A loop's body. A turn that ends normally hands its last match on to the next, so only the loop brings it back. */
export function turn(c: Context, body: readonly Statement[]): { run: Step; usesMatch: boolean } {
  const { run, state } = scoped(c, () => sequence(c, body, undefined));
  c.block.usesMatch ||= state.usesMatch;
  return { run: withCleanUp(c, run, state.usesLocal, false), usesMatch: state.usesMatch };
}

export type StatementCompiler = (c: Context, node: Statement, tail: Tail) => Step;

export function sequence(
  c: Context,
  body: readonly Statement[],
  tail: Tail,
  each: StatementCompiler = statement,
): Step {
  const { perl } = c;
  const last = body.length - 1;
  if (last < 0) return NOTHING[tail ?? 'void'];
  const compile = (node: Statement, index: number): Step => each(c, node, index === last ? tail : undefined);
  if (c.usesGoto && body.some((node) => node.label)) return withGotoLabels(c, body, compile);
  if (last === 0) {
    const { at } = body[0];
    const run = compile(body[0], 0);
    return (pad) => {
      perl.at = at;
      return run(pad);
    };
  }
  const steps = body.map(compile);
  const places = body.map((node) => node.at);
  return (pad) => {
    for (let i = 0; ; i++) {
      perl.at = places[i];
      const result = steps[i](pad);
      if (i === last || pad.jump !== NO_JUMP) return result;
    }
  };
}

export function block(c: Context, body: readonly Statement[], tail?: Tail): Step {
  return withOwnVariables(c, () => inScope(c, () => sequence(c, body, tail)));
}

/** With `ownsReturn`, Perl's `return` leaves just this region. */
export function region(c: Context, want: Wanted, ownsReturn: boolean, compile: () => Step): Step {
  const outer = c.region;
  const state: Region = { parent: outer, want: ownsReturn ? want : undefined, catchesReturn: false };
  c.region = state;
  const run = compile();
  c.region = outer;
  if (!state.catchesReturn) return run;
  return (pad) => {
    try {
      const result = run(pad);
      pad.jump = NO_JUMP;
      return result;
    } catch (thrown) {
      return returned(thrown);
    }
  };
}

export function soleExpression(body: readonly Statement[]): Expr | undefined {
  const only = body.length === 1 ? body[0] : undefined;
  return only?.kind === 'expression' && !only.label ? only.expr : undefined;
}

/** A block inside an expression, which gives its value. */
export function innerBlock(c: Context, body: readonly Statement[], want: Wanted, ownsReturn: boolean = false): Step {
  return region(c, want, ownsReturn, () => block(c, body, want));
}

/** The block of `map` or `grep` when it is one expression. Their helpers bring back the last match themselves. */
export function iterated<T>(c: Context, compile: () => Step<T>): Step<T> {
  const { run, state } = scoped(c, () => c.conditionally(compile));
  return state.usesLocal ? withCleanUp(c, run, true, state.usesMatch) : run;
}

export function doBlock(c: Context, body: readonly Statement[], want: Wanted): Step {
  const only = soleExpression(body);
  return only ? withOwnVariables(c, () => inScope(c, () => value(c, only, want))) : innerBlock(c, body, want);
}

export function statement(c: Context, node: Statement, tail: Tail): Step {
  const { madeEarly, conditionalDepth } = c;
  const earlier = madeEarly.length;
  c.conditionalDepth = 0;
  const run = watched(c, node.at, statementBody(c, node, tail));
  c.conditionalDepth = conditionalDepth;
  if (madeEarly.length === earlier) return run;
  const early = Array.from(new Set(madeEarly.splice(earlier)), (each) => ({
    slot: c.slotOf(each),
    make: c.maker(each),
  }));
  return (pad) => {
    for (const { slot, make } of early) writeSlot(pad, slot, make());
    return run(pad);
  };
}

function watched({ perl, program }: Context, at: number, run: Step): Step {
  const note = perl.templateWatcher?.watchStatement(program, at);
  if (!note) return run;
  return (pad) => {
    note();
    return run(pad);
  };
}

function statementBody(c: Context, node: Statement, tail: Tail): Step {
  switch (node.kind) {
    case 'expression':
      return expressionStatement(c, node.expr, tail);
    case 'if':
      return ifStatement(c, node, 0, tail);
    case 'while': {
      const loop = (): Step => whileLoop(c, node, node.label);
      // As with the test of an `if`, Perl leaves the first part of a three-part `for` to the block around it.
      return withoutValue(node.form === 'block' && !node.start ? withOwnVariables(c, loop) : loop(), tail);
    }
    case 'foreach': {
      const loop = (): Step => foreachLoop(c, node, node.label);
      return withoutValue(node.isModifier ? loop() : withOwnVariables(c, loop), tail);
    }
    case 'block':
      return bareBlock(c, node.body, node.label, tail);
  }
}

function withoutValue(run: Step, tail: Tail): Step {
  if (!tail) return run;
  const nothing = NOTHING[tail];
  return (pad) => {
    const result = run(pad);
    return pad.jump === NO_JUMP ? nothing(pad) : result;
  };
}

/** From the branch at `index` on. */
function ifStatement(c: Context, node: If, index: number, tail: Tail): Step {
  const { perl } = c;
  const { test, negated, body } = node.branches[index];
  const following = node.branches.at(index + 1);
  if (!following && !node.otherwise && tail) {
    // Where no branch is taken, the statement's value is that of the last test.
    const tested = scalar(c, test);
    const taken = block(c, body, tail);
    return (pad) => {
      const outcome = tested(pad);
      return truthy(outcome) !== negated ? taken(pad) : outcome;
    };
  }
  const holds = condition(c, test);
  const taken = block(c, body, tail);
  if (following) {
    const { at } = following;
    const rest = ifStatement(c, node, index + 1, tail);
    return (pad) => {
      if (holds(pad) !== negated) return taken(pad);
      perl.at = at;
      return rest(pad);
    };
  }
  if (!node.otherwise) return (pad) => (holds(pad) !== negated ? taken(pad) : undefined);
  const otherwise = block(c, node.otherwise, tail);
  return (pad) => (holds(pad) !== negated ? taken(pad) : otherwise(pad));
}

/** What an operator chooses to run is a statement too, so that `or return` need not be thrown. */
function expressionStatement(c: Context, expr: Expr, tail: Tail): Step {
  switch (expr.kind) {
    case 'return':
      return returnStatement(c, expr.value, tail);
    case 'jump':
      return jumpStatement(c, expr);
    case 'do':
      return block(c, expr.block, tail);
    case 'ternary': {
      const holds = condition(c, expr.test);
      const yes = branch(c, expr.yes, tail);
      const no = branch(c, expr.no, tail);
      return (pad) => (holds(pad) ? yes(pad) : no(pad));
    }
    case 'logical':
      return logicalStatement(c, expr, tail);
    case 'list':
      if (expr.items.length === 1) return expressionStatement(c, expr.items[0], tail);
      if (!tail) return inTurn(expr.items.map((item) => expressionStatement(c, item, undefined)));
  }
  return value(c, expr, tail ?? 'void');
}

function branch(c: Context, expr: Expr, tail: Tail): Step {
  return c.conditionally(() => expressionStatement(c, expr, tail));
}

function logicalStatement(c: Context, { operator, left, right }: Logical, tail: Tail): Step {
  if (tail || operator === '//') return logicalOf(operator, scalar(c, left), branch(c, right, tail));
  const holds = condition(c, left);
  const run = branch(c, right, tail);
  const goesOn = operator === '&&';
  return (pad) => (holds(pad) === goesOn ? run(pad) : undefined);
}

function inTurn(steps: readonly Step[]): Step {
  return (pad) => {
    for (let i = 0; i < steps.length; i++) {
      const result = steps[i](pad);
      if (pad.jump !== NO_JUMP) return result;
    }
    return undefined;
  };
}

function returnStatement(c: Context, result: Expr | undefined, tail: Tail): Step {
  const { want } = c.region;
  if (!want) return thrownReturn(c, result);
  const give = result ? expressionStatement(c, result, want) : NOTHING[want];
  if (tail) return give;
  c.region.catchesReturn = true;
  return (pad) => {
    const given = give(pad);
    if (pad.jump === NO_JUMP) pad.jump = RETURN;
    return given;
  };
}

/** `return` from inside an expression or an inner region. */
export function thrownReturn(c: Context, result: Expr | undefined): Step {
  let owner = c.region;
  while (!owner.want) owner = owner.parent as Region;
  owner.catchesReturn = true;
  const give = result ? value(c, result, owner.want) : NOTHING[owner.want];
  return (pad) => throwReturn(give(pad));
}
