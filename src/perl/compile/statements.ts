// Statements and blocks. A `tail` is the context in which a statement's value is returned from its function.

import type { Expr, If, Statement } from '../syntax/ast';
import { type BlockState, type Context, type FunctionState, NOTHING, type Want } from './context';
import { condition, scalar, value } from './expressions';
import { bareBlock, foreachLoop, jumpStatement, whileLoop, withGotoLabels } from './loops';

export type Tail = Want | undefined;

/** Compiles in a dynamic scope, whose end undoes `local` and brings back the last match. */
function scoped(c: Context, compile: () => string): { code: string; state: BlockState } {
  const outer = c.block;
  const state = { usesLocal: false, usesMatch: false };
  c.block = state;
  const code = compile();
  c.block = outer;
  return { code, state };
}

function withCleanUp(code: string, { usesLocal, usesMatch }: BlockState): string {
  if (!usesLocal && !usesMatch) return code;
  const save = (usesLocal ? 'const d=I.undo.length;' : '') + (usesMatch ? 'const m=I.match;' : '');
  return `{${save}try{${code}}finally{${usesLocal ? 'I.unwind(d);' : ''}${usesMatch ? 'I.match=m;' : ''}}}`;
}

export function inScope(c: Context, compile: () => string): string {
  const { code, state } = scoped(c, compile);
  return withCleanUp(code, state);
}

/** A loop's body. A turn that ends normally hands its last match on to the next, so only the loop brings it back. */
export function turn(c: Context, body: readonly Statement[]): { code: string; usesMatch: boolean } {
  const { code, state } = scoped(c, () => sequence(c, body, undefined));
  c.block.usesMatch ||= state.usesMatch;
  return { code: withCleanUp(code, { ...state, usesMatch: false }), usesMatch: state.usesMatch };
}

export type StatementCompiler = (c: Context, node: Statement, tail: Tail) => string;

export function sequence(
  c: Context,
  body: readonly Statement[],
  tail: Tail,
  each: StatementCompiler = statement,
): string {
  const compile = (node: Statement, index: number): string =>
    each(c, node, index === body.length - 1 ? tail : undefined);
  return c.usesGoto && body.some((node) => node.label) ? withGotoLabels(c, body, compile) : body.map(compile).join('');
}

export function block(c: Context, body: readonly Statement[], tail?: Tail): string {
  return inScope(c, () => sequence(c, body, tail));
}

/** The body of a JavaScript function. With `ownsReturn`, Perl's `return` leaves just this function. */
export function functionBody(c: Context, want: Want, ownsReturn: boolean, compile: () => string): string {
  const state: FunctionState = { parent: c.function, want: ownsReturn ? want : undefined, catchesReturn: false };
  const outer = c.function;
  c.function = state;
  const code = `${compile()}return ${NOTHING[want]};`;
  c.function = outer;
  return state.catchesReturn ? `try{${code}}catch(e){return R.returned(e)}` : code;
}

export function soleExpression(body: readonly Statement[]): Expr | undefined {
  const [only] = body;
  return body.length === 1 && only.kind === 'expression' && !only.label ? only.expr : undefined;
}

/** A block as an arrow function that gives its value. */
export function arrow(c: Context, body: readonly Statement[], want: Want, ownsReturn: boolean = false): string {
  return `()=>{${functionBody(c, want, ownsReturn, () => block(c, body, want))}}`;
}

/** The block of `map` or `grep` when it is one expression. Their helpers bring back the last match themselves. */
export function expressionArrow(c: Context, compile: () => string): string {
  const { code, state } = scoped(c, () => c.conditionally(compile));
  return state.usesLocal ? `()=>${withCleanUp(`return ${code}`, state)}` : `()=>${code}`;
}

export function doBlock(c: Context, body: readonly Statement[], want: Want): string {
  const only = soleExpression(body);
  if (!only) return `(${arrow(c, body, want)})()`;
  const { code, state } = scoped(c, () => value(c, only, want));
  return state.usesLocal || state.usesMatch ? `(()=>${withCleanUp(`return ${code}`, state)})()` : code;
}

export function statement(c: Context, node: Statement, tail: Tail): string {
  const { madeEarly, conditionalDepth } = c;
  c.madeEarly = [];
  c.conditionalDepth = 0;
  const code = statementBody(c, node, tail);
  const early = [...new Set(c.madeEarly)].map((variable) => `${c.variable(variable)}=${c.fresh(variable)};`);
  c.madeEarly = madeEarly;
  c.conditionalDepth = conditionalDepth;
  return `I.at=${node.at};${early.join('')}${code}\n`;
}

function statementBody(c: Context, node: Statement, tail: Tail): string {
  switch (node.kind) {
    case 'expression':
      return expressionStatement(c, node.expr, tail);
    case 'if':
      return ifStatement(c, node, tail);
    case 'while':
      return whileLoop(c, node, node.label);
    case 'foreach':
      return foreachLoop(c, node, node.label);
    case 'block':
      return bareBlock(c, node.body, node.label, tail);
  }
}

function ifStatement(c: Context, node: If, tail: Tail): string {
  // Where no branch is taken, the statement's value is that of the last test.
  const lastTest = tail && !node.otherwise ? c.temporary() : undefined;
  const branches = node.branches.map(({ at, test, negated, body }, index) => {
    const keepsValue = lastTest && index === node.branches.length - 1;
    const truth = keepsValue ? `R.truthy(${lastTest}=${scalar(c, test)})` : condition(c, test);
    return `if(${index > 0 ? `I.at=${at},` : ''}${negated ? '!' : ''}(${truth})){${block(c, body, tail)}}`;
  });
  if (node.otherwise) branches.push(`{${block(c, node.otherwise, tail)}}`);
  if (lastTest) branches.push(`return ${lastTest};`);
  return branches.join('else ');
}

/** Operators that choose what runs become JavaScript statements, so that `or return` needs no exception. */
export function expressionStatement(c: Context, expr: Expr, tail: Tail): string {
  const branch = (inner: Expr): string => `{${c.conditionally(() => expressionStatement(c, inner, tail))}}`;
  switch (expr.kind) {
    case 'return':
      return returnStatement(c, expr.value);
    case 'jump':
      return jumpStatement(c, expr);
    case 'do':
      return block(c, expr.block, tail);
    case 'ternary':
      return `if(${condition(c, expr.test)})${branch(expr.yes)}else${branch(expr.no)}`;
    case 'logical': {
      const { operator } = expr;
      if (!tail && operator !== '//')
        return `if(${operator === '||' ? '!' : ''}(${condition(c, expr.left)}))${branch(expr.right)}`;
      const left = c.temporary();
      const goesOn = operator === '//' ? `${left}===void 0` : `${operator === '||' ? '!' : ''}R.truthy(${left})`;
      return `${left}=${scalar(c, expr.left)};if(${goesOn})${branch(expr.right)}${tail ? `else return ${left};` : ''}`;
    }
    case 'list':
      if (!tail) return expr.items.map((item) => expressionStatement(c, item, undefined)).join('');
      if (expr.items.length === 1) return expressionStatement(c, expr.items[0], tail);
  }
  return tail ? `return ${value(c, expr, tail)};` : `${value(c, expr, 'void')};`;
}

function returnStatement(c: Context, result: Expr | undefined): string {
  const { want } = c.function;
  if (!want) return `${thrownReturn(c, result)};`;
  const code = result ? expressionStatement(c, result, want) : '';
  // A `do` block may end without a value.
  return code.startsWith('return ') ? code : `${code}return ${NOTHING[want]};`;
}

/** `return` from inside an expression or an inner function. */
export function thrownReturn(c: Context, result: Expr | undefined): string {
  let owner = c.function;
  while (!owner.want) owner = owner.parent as FunctionState;
  owner.catchesReturn = true;
  return `R.throwReturn(${result ? value(c, result, owner.want) : NOTHING[owner.want]})`;
}
