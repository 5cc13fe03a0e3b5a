// Turns one routine into a JavaScript function: once for each text, and only when it is first called.

import { timed } from '../../diagnostics/stopwatch';
import type { Interpreter } from '../interpreter';
import { PerlArray, PerlHash, type Reference, Scalar, type SubBody } from '../runtime/values';
import type { Statement } from '../syntax/ast';
import type { Routine, Variable } from '../syntax/scope';
import { Context } from './context';
import { runtimeHelpers } from './helpers';
import type { Program } from './program';
import { functionBody, inScope, type StatementCompiler, sequence, statement } from './statements';

/** Makes a closure from the variables it captures. */
export type Maker = (captured: readonly Reference[]) => SubBody;

/** Binds compiled code to one interpreter's globals. */
export type Linker = (perl: Interpreter, program: Program) => Maker;

function compile(routine: Routine, captures: readonly Variable[], write: (c: Context) => string): Linker {
  const c = new Context(captures, routine.usesGoto);
  const body = functionBody(c, 'caller', true, () => inScope(c, () => write(c)));
  const file = c.constant(routine.site.file);
  const declare = (names: readonly string[]): string => (names.length > 0 ? `var ${names.join(',')};` : '');
  const captured = captures.map((variable, index) => `v${variable.id}=C[${index}]`);
  // The parentheses tell the engine to compile the functions at once, rather than scan them twice.
  const source = `"use strict";${declare(c.perInterpreter)}return(function(C){${declare([...captured, ...c.perClosure])}return(function(a,W){${declare(c.perCall)}I.file=${file};\n${body}})})`;
  const link = new Function('I', 'U', 'R', 'K', 'S', 'A', 'H', source);
  const { constants } = c;
  return (perl, program) => link(perl, program, runtimeHelpers(), constants, Scalar, PerlArray, PerlHash);
}

const compiled = new WeakMap<object, Map<string, Linker>>();

function cached(owner: object, variant: string, make: () => Linker): Linker {
  const variants = compiled.get(owner) ?? new Map<string, Linker>();
  const linker = variants.get(variant) ?? timed('parsing', make);
  compiled.set(owner, variants.set(variant, linker));
  return linker;
}

export function compileRoutine(routine: Routine): Linker {
  return cached(routine, '', () => compile(routine, [...routine.captures], (c) => sequence(c, routine.body, 'caller')));
}

/** The top level of a file, handing the statements at `intercepted` to the program with the `variables` in sight. */
export function compileIntercepted(
  main: Routine,
  intercepted: readonly number[],
  variables: readonly Variable[],
): Linker {
  const indices = new Map(intercepted.map((index) => [main.body[index], index]));
  const each: StatementCompiler = (c, node, tail) => {
    const index = indices.get(node);
    if (index === undefined) return statement(c, node, tail);
    // A compound statement declares nothing for later ones, so it need not be compiled unless it runs.
    const inline =
      node.kind === 'expression'
        ? `()=>{${functionBody(c, 'void', false, () => statement(c, node, undefined))}}`
        : 'void 0';
    return `I.at=${node.at};U.runIntercepted(${index},${inline},a);\n`;
  };
  return cached(main, intercepted.join(), () =>
    compile(main, [...main.captures], (c) => {
      const expose = `U.readVariables=()=>[${variables.map((variable) => c.variable(variable))}];`;
      return expose + sequence(c, main.body, 'caller', each);
    }),
  );
}

/** One top-level statement by itself, which takes the file's `variables` as its captures. */
export function compileStatement(main: Routine, node: Statement, variables: readonly Variable[]): Linker {
  return cached(node, '', () => compile(main, variables, (c) => statement(c, node, undefined)));
}
