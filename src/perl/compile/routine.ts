// Compiles one routine, when it is first called, and runs its closures.

import { timed } from '../../diagnostics/stopwatch';
import type { PerlArray, Reference, SubBody, Want } from '../runtime/values';
import type { Statement } from '../syntax/ast';
import type { Routine, Variable } from '../syntax/scope';
import { Context, readSlot, release, renew, writeSlot } from './context';
import { NOTHING, Pad, type Step } from './pad';
import type { Program } from './program';
import { isWorthRemembering, remembering } from './pure-subs';
import { inScope, region, type StatementCompiler, sequence, statement } from './statements';

/** Makes a closure from the variables it captures. */
export type Maker = (captured: readonly Reference[]) => SubBody;

function compile(program: Program, routine: Routine, captures: Iterable<Variable>, body: (c: Context) => Step): Maker {
  const { perl } = program;
  const c = new Context(perl, program, captures, routine.usesGoto);
  const run = timed('parsing', () => region(c, 'caller', true, () => inScope(c, () => body(c))));
  const { slots, lasting, own, hasState } = c;
  const { lifetimes } = perl.io;
  // A file's variables may be asked for after it has run, and its pad serves no other run.
  const declared = routine.parent ? c.declared : [];
  const opens = declared.some((slot) => c.opened.has(slot));
  const { file } = routine.site;
  const { usesGoto } = routine;
  return (captured) => {
    const kept = lasting.map(({ make }) => make());
    if (hasState) perl.reachability.kept.add(kept);
    const newPad = (args: PerlArray, want: Want): Pad => {
      const pad = new Pad(args, want);
      // Filling every slot in order keeps the pad's arrays dense.
      for (let i = 0; i < slots.length; i++) writeSlot(pad, slots[i], captured[i]);
      for (let i = 0; i < kept.length; i++) writeSlot(pad, lasting[i].slot, kept[i]);
      return pad;
    };
    // Closures capture variables and never a pad, so one that no call is using serves the next.
    let spare: Pad | undefined;
    return (args, want) => {
      const pad = spare ?? newPad(args, want);
      spare = undefined;
      pad.args = args;
      pad.want = want;
      if (usesGoto) renew(pad, own);
      perl.file = file;
      pad.caller = perl.pad;
      perl.pad = pad;
      const result = run(pad);
      perl.pad = pad.caller;
      if (opens || lifetimes.isWatching) release(pad, declared);
      spare = pad;
      return result;
    };
  };
}

export function compileRoutine(program: Program, routine: Routine): Maker {
  const make = compile(program, routine, routine.captures, (c) => sequence(c, routine.body, 'caller'));
  // A tracer must see each statement run.
  return !program.perl.templateWatcher && isWorthRemembering(routine)
    ? (captured) => remembering(make(captured))
    : make;
}

/** The top level of a file, handing the statements at `intercepted` to the program with the `variables` in sight. */
export function compileIntercepted(program: Program, intercepted: Iterable<number>, variables: Variable[]): Maker {
  const { main } = program;
  const indices = new Map(Array.from(intercepted, (index) => [main.body[index], index]));
  const each: StatementCompiler = (c, node, tail) => {
    const index = indices.get(node);
    if (index === undefined) return statement(c, node, tail);
    // A compound statement declares nothing for later ones, so it need not be compiled unless it runs.
    const inline = node.kind === 'expression' && region(c, 'void', false, () => statement(c, node, undefined));
    const nothing = NOTHING[tail ?? 'void'];
    return (pad) => {
      program.runIntercepted(index, inline ? () => void inline(pad) : undefined, pad.args);
      return nothing(pad);
    };
  };
  return compile(program, main, main.captures, (c) => {
    const slots = variables.map((variable) => c.slotOf(variable));
    const run = sequence(c, main.body, 'caller', each);
    return (pad) => {
      program.readVariables = () => slots.map((slot) => readSlot(pad, slot));
      return run(pad);
    };
  });
}

/** One top-level statement by itself, which takes the file's `variables` as its captures. */
export function compileStatement(program: Program, node: Statement, variables: readonly Variable[]): Maker {
  return compile(program, program.main, variables, (c) => sequence(c, [node], undefined));
}
