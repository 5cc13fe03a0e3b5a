// Loops, and the jumps into and out of them.

import type { Match } from '../regex/regex';
import { gotoTarget, leavesLoop, rangeCursor, throwJump } from '../runtime/control';
import { LoopSignal } from '../runtime/errors';
import { type Result, Scalar } from '../runtime/values';
import { type Foreach, type Jump, type Statement, sigilOf, unwrapped, type While } from '../syntax/ast';
import type { Context, LoopState } from './context';
import { condition, value } from './expressions';
import { aliases } from './lists';
import { rangeEnds } from './operators';
import { NO_JUMP, NOTHING, type Pad, type Step } from './pad';
import { block, inScope, sequence, type Tail, turn, withOwnVariables } from './statements';
import { arrayIn } from './variables';

/** What `run` leaves in the pad is the loop's `last` or `next`, however that came, or a jump further out. */
function jumpTarget(c: Context, label: string | undefined, compile: () => Step): { loop: LoopState; run: Step } {
  const last = c.newJumps(3);
  const [next, redo] = [last + 1, last + 2];
  const loop: LoopState = { last, next, redo, label, region: c.region, catchesJumps: false, usesRedo: false };
  c.loops.push(loop);
  const body = compile();
  c.loops.pop();
  const { usesRedo } = loop;
  if (!loop.catchesJumps && !usesRedo) return { loop, run: body };
  const run: Step = (pad) => {
    for (;;) {
      let result: Result;
      try {
        result = body(pad);
      } catch (thrown) {
        if (leavesLoop(thrown, label, usesRedo)) pad.jump = last;
        else pad.jump = thrown instanceof LoopSignal && thrown.jump === 'redo' ? redo : next;
      }
      if (pad.jump !== redo) return result;
      pad.jump = NO_JUMP;
    }
  };
  return { loop, run };
}

/** One turn and the `continue` block after it. The loop goes on unless that leaves a jump in the pad. */
type Turn = (pad: Pad, matchBefore: Match | undefined) => Result;

function loopBody(
  c: Context,
  label: string | undefined,
  body: readonly Statement[],
  isBlock: boolean,
  compileStep: () => Step | undefined,
): { last: number; runTurn: Turn } {
  const { perl } = c;
  let restores = false;
  const compileTurn = (): Step => {
    const compiled = turn(c, body);
    restores = compiled.usesMatch;
    return compiled.run;
  };
  const { loop, run } = jumpTarget(c, label, () => (isBlock ? withOwnVariables(c, compileTurn) : compileTurn()));
  const { next, last } = loop;
  const step = compileStep();
  const runTurn: Turn = (pad, matchBefore) => {
    const result = run(pad);
    if (pad.jump !== NO_JUMP) {
      if (pad.jump !== next) return result;
      pad.jump = NO_JUMP;
      if (restores) perl.match = matchBefore;
    }
    return step ? step(pad) : undefined;
  };
  return { last, runTurn };
}

function leave(pad: Pad, last: number, result: Result): Result {
  if (pad.jump === last) pad.jump = NO_JUMP;
  return result;
}

export function bareBlock(c: Context, body: readonly Statement[], label: string | undefined, tail: Tail): Step {
  const { loop, run } = jumpTarget(c, label, () => block(c, body, tail));
  const { last, next } = loop;
  const nothing = NOTHING[tail ?? 'void'];
  return (pad) => {
    const result = run(pad);
    if (pad.jump !== last && pad.jump !== next) return result;
    pad.jump = NO_JUMP;
    return nothing(pad);
  };
}

export function whileLoop(c: Context, node: While, label: string | undefined): Step {
  const compileTest = (): Step<boolean> => (node.test ? condition(c, node.test) : () => true);
  if (node.form !== 'block') {
    const holds = compileTest();
    const body = sequence(c, node.body, undefined);
    const testsLast = node.form === 'testLast';
    return (pad) => {
      for (let goesOn = testsLast || holds(pad); goesOn; goesOn = holds(pad)) {
        const result = body(pad);
        if (pad.jump !== NO_JUMP) return result;
      }
      return undefined;
    };
  }
  return inScope(c, () => {
    const { perl } = c;
    const start = node.start ? value(c, node.start, 'void') : NOTHING.void;
    const holds = compileTest();
    const { last, runTurn } = loopBody(c, label, node.body, true, () => node.step && sequence(c, node.step, undefined));
    return (pad) => {
      const { match } = perl;
      for (start(pad); holds(pad); ) {
        const result = runTurn(pad, match);
        if (pad.jump !== NO_JUMP) return leave(pad, last, result);
      }
      return undefined;
    };
  });
}

/** Gives each element in turn, and then nothing. */
type Elements = (index: number) => Scalar | undefined;

/** The step adds one entry to `held`, which the loop takes off. */
function elementsOf(c: Context, written: Foreach['items']): Step<Elements> {
  const { held } = c.perl.reachability;
  const items = unwrapped(written);
  if (items.kind === 'range') {
    const [from, to] = rangeEnds(c, items);
    return (pad) => {
      const { first, length, items: texts } = rangeCursor(from(pad), to(pad));
      held.push(undefined);
      return (index) => (index < length ? new Scalar(texts ? texts[index] : first + index) : undefined);
    };
  }
  if (sigilOf(items) === '@') {
    const find = arrayIn(c, items, true);
    return (pad) => {
      const array = find(pad);
      held.push(array);
      // The loop sees elements that its body adds.
      return (index) => {
        if (index >= array.items.length) return undefined;
        array.items[index] ??= new Scalar();
        return array.items[index];
      };
    };
  }
  const list = aliases(c, [items]);
  return (pad) => {
    const elements = list(pad);
    held.push(elements);
    return (index) => (index < elements.length ? elements[index] : undefined);
  };
}

export function foreachLoop(c: Context, node: Foreach, label: string | undefined): Step {
  return inScope(c, () => {
    const { perl } = c;
    const { held } = perl.reachability;
    const { variable } = node;
    const begin = elementsOf(c, node.items);
    const slot = variable.kind === 'lexical' ? c.declare(variable.variable).index : -1;
    const glob = slot < 0 ? perl.glob(variable.kind === 'global' ? variable.name : 'main::_') : undefined;
    const { last, runTurn } = loopBody(c, label, node.body, !node.isModifier, () => node.step && block(c, node.step));
    return (pad) => {
      const { match } = perl;
      const elementAt = begin(pad);
      const outer = glob?.scalar;
      held.push(outer);
      try {
        for (let index = 0, element = elementAt(0); element !== undefined; element = elementAt(++index)) {
          if (glob) glob.scalar = element;
          else pad.scalars[slot] = element;
          const result = runTurn(pad, match);
          if (pad.jump !== NO_JUMP) return leave(pad, last, result);
        }
        return undefined;
      } finally {
        held.pop();
        held.pop();
        if (glob && outer) glob.scalar = outer;
      }
    };
  });
}

/** A block that `goto` may enter at its labels. */
export function withGotoLabels(
  c: Context,
  body: readonly Statement[],
  compile: (node: Statement, index: number) => Step,
): Step {
  const { perl } = c;
  const labels = body.flatMap((node) => node.label ?? []);
  const starts = body.flatMap((node, index) => (node.label ? index : []));
  const first = c.newJumps(labels.length);
  c.gotoBlocks.push({ first, labels, region: c.region });
  const steps = body.map(compile);
  c.gotoBlocks.pop();
  return (pad) => {
    let result: Result;
    for (let index = 0; index < steps.length; ) {
      perl.at = body[index].at;
      try {
        result = steps[index++](pad);
      } catch (thrown) {
        pad.jump = first + gotoTarget(thrown, labels);
      }
      if (pad.jump === NO_JUMP) continue;
      if (pad.jump < first || pad.jump >= first + labels.length) break;
      index = starts[pad.jump - first];
      pad.jump = NO_JUMP;
    }
    return result;
  };
}

function targetLoop(c: Context, { label }: Jump): LoopState | undefined {
  return c.loops.findLast((loop) => label === undefined || loop.label === label);
}

function jumping(code: number): Step {
  return (pad) => {
    pad.jump = code;
    return undefined;
  };
}

export function jumpStatement(c: Context, node: Jump): Step {
  if (node.jump === 'goto') {
    const label = node.label as string;
    const target = c.gotoBlocks.findLast(({ labels }) => labels.includes(label));
    return target?.region === c.region ? jumping(target.first + target.labels.indexOf(label)) : thrownJump(c, node);
  }
  const loop = targetLoop(c, node);
  if (loop?.region !== c.region) return thrownJump(c, node);
  loop.usesRedo ||= node.jump === 'redo';
  return jumping(loop[node.jump]);
}

/** A jump from inside an expression or an inner region. */
export function thrownJump(c: Context, node: Jump): Step {
  const loop = node.jump === 'goto' ? undefined : targetLoop(c, node);
  if (loop) {
    loop.catchesJumps = true;
    loop.usesRedo ||= node.jump === 'redo';
  }
  return () => throwJump(node.jump, node.label);
}
