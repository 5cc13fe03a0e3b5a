// Blocks, conditions and loops.

import {
  type Branch,
  builtin,
  constant,
  type Expr,
  isListTarget,
  type Statement,
  type StatementBody,
  statementOf,
  TOPIC,
  unwrapped,
  type VariableExpr,
} from './ast';
import type { CodeFile } from './code-file';
import { parseData, parseNamedSub, parsePackage, parsePhaseBlock, parseUse } from './declarations';
import { parseExpression, parseUntil } from './expressions';
import { Parser } from './parser';
import type { EvalScope } from './scope';
import type { CompileTime, Unit } from './unit';

const LABEL = /(?!(?:[msy]|q[qwr]?|tr)\b)\w+[ \t]*:(?!:)/y;
const FAT_COMMA = /\w+\s*=>/y;
const NAMED_SUB = /sub\s+[\w:]/y;
const FOREACH_VARIABLE = /\$/y;
// Perl's own guess at whether a brace opens a hash: a word or a string, then a comma.
const OPENS_HASH =
  /\{(?:\s|#.*\n)*(?:\}|(?:\w+\s*=>|(?:[^\Wa-z]\w*|"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|qq?(?:\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}|\/[^/]*\/))\s*(?:,|=>)))/y;

export function parseUnit(file: CodeFile, prelude: string, around: EvalScope, compileTime: CompileTime): Unit {
  const p = new Parser(file, around, compileTime);
  const statements = p.topStatements;
  if (prelude !== '') p.within(prelude, 0, () => parseStatements(p, statements));
  if (p.text.startsWith('\xef\xbb\xbf')) p.pos = 3;
  parseStatements(p, statements);
  if (p.peek() !== '') p.error('Unmatched right curly bracket', p.at, "remove it, or add the missing '{'");
  p.routine.body = statements;
  return { file, main: p.routine, steps: p.steps, declarations: p.declarations };
}

export function opensHash(p: Parser): boolean {
  return p.looksAt(OPENS_HASH);
}

/** Reads up to a closing brace or the end. */
export function parseStatements(p: Parser, statements: Statement[] = []): Statement[] {
  for (let next = p.peek(); next !== '' && next !== '}'; next = p.peek()) {
    if (next === ';') {
      p.pos++;
      continue;
    }
    const label = p.looksAt(LABEL) ? parseLabel(p) : undefined;
    p.peek();
    const { at } = p;
    const body = label && (p.sees(';') || p.sees('}')) ? undefined : parseStatement(p, label !== undefined);
    p.introduce();
    if (body || label) {
      const statement = (body ?? { kind: 'block', body: [] }) as Statement;
      statement.at = at;
      statement.end = p.lastTokenEnd();
      statement.label = label;
      statements.push(statement);
    }
  }
  return statements;
}

function parseLabel(p: Parser): string {
  const label = p.name();
  p.expect(':');
  return label;
}

/** The braces and what is between them, in the scope that the caller has opened. */
export function parseBraces(p: Parser): Statement[] {
  p.expect('{');
  const openedAt = p.at - 1;
  const statements = parseStatements(p);
  p.expect('}', openedAt);
  return statements;
}

export function parseBlock(p: Parser): Statement[] {
  p.peek();
  return p.inScope(() => parseBraces(p));
}

/** Gives nothing for a statement that acts only while it is read. */
function parseStatement(p: Parser, isLabelled: boolean): StatementBody | undefined {
  if (p.char() === '{' && (isLabelled || !opensHash(p))) return { kind: 'block', body: parseBlock(p) };
  const word = p.peekWord();
  if (word === '' || p.looksAt(FAT_COMMA)) return parseSimpleStatement(p);
  switch (word) {
    case 'if':
    case 'unless':
      return p.inScope(() => parseIf(p, word));
    case 'while':
    case 'until':
      return p.inScope(() => parseWhile(p, word));
    case 'for':
    case 'foreach':
      return p.inScope(() => parseFor(p, word));
    case 'package':
      return parsePackage(p);
    case 'use':
    case 'no':
      return parseUse(p, word);
    case 'sub':
      return p.looksAt(NAMED_SUB) ? parseNamedSub(p) : parseSimpleStatement(p);
    case 'AUTOLOAD':
    case 'DESTROY':
      return p.looksAt(/\w+\s*\{/y) ? parseNamedSub(p) : parseSimpleStatement(p);
    case 'BEGIN':
    case 'END':
      return p.looksAt(/\w+\s*\{/y) ? parsePhaseBlock(p, word) : parseSimpleStatement(p);
    case '__END__':
    case '__DATA__':
      return parseData(p, word);
    case 'format':
    case 'given':
    case 'INIT':
    case 'CHECK':
    case 'UNITCHECK':
      if (p.looksAt(/format\s+\w*\s*=\s*\n|given\s*\(.*\)\s*\{|[A-Z]+\s*\{/y)) p.unsupported(`'${word}' blocks`);
      return parseSimpleStatement(p);
    default:
      return parseSimpleStatement(p);
  }
}

export function endStatement(p: Parser): void {
  const next = p.peek();
  if (next !== '}' && next !== '' && (next !== '_' || !p.looksAt(/__(?:END|DATA)__\b/y))) p.expect(';');
}

function parseSimpleStatement(p: Parser): StatementBody {
  const { at } = p;
  const expr = p.take('...') ? builtin('die', [constant('Unimplemented')]) : parseExpression(p);
  const statement = withModifier(p, expr, at);
  endStatement(p);
  return statement;
}

function withModifier(p: Parser, expr: Expr, at: number): StatementBody {
  const word = p.peekWord();
  switch (word) {
    case 'if':
    case 'unless': {
      p.pos += word.length;
      const operator = word === 'if' ? '&&' : '||';
      return { kind: 'expression', expr: { kind: 'logical', operator, left: parseExpression(p), right: expr } };
    }
    case 'while':
    case 'until': {
      p.pos += word.length;
      const test = loopTest(parseExpression(p), word);
      const form = expr.kind === 'do' ? 'testLast' : 'modifier';
      return { kind: 'while', start: undefined, test, body: [statementOf(expr, at)], step: undefined, form };
    }
    case 'for':
    case 'foreach': {
      p.pos += word.length;
      const body = [statementOf(expr, at)];
      return { kind: 'foreach', variable: TOPIC, items: parseExpression(p), body, step: undefined, isModifier: true };
    }
    default:
      return { kind: 'expression', expr };
  }
}

function parseCondition(p: Parser): Expr {
  p.expect('(');
  const test = parseUntil(p, ')');
  p.introduce();
  return test;
}

function parseIf(p: Parser, word: string): StatementBody {
  const branches: Branch[] = [];
  p.pos += word.length;
  do {
    const { at } = p;
    const negated = branches.length === 0 && word === 'unless';
    branches.push({ at, test: parseCondition(p), negated, body: parseBlock(p) });
  } while (p.takeWord('elsif'));
  return { kind: 'if', branches, otherwise: p.takeWord('else') ? parseBlock(p) : undefined };
}

function readsInput(expr: Expr): boolean {
  if (expr.kind === 'call') return expr.callee.kind === 'global' && /::(?:glob|readline)$/.test(expr.callee.name);
  return expr.kind === 'builtin' && ['readline', '<<>>', 'readdir', 'glob', 'each'].includes(expr.name);
}

/** A loop over input sets `$_` and goes on while that is defined. An empty test is always true. */
function loopTest(written: Expr, word: string): Expr | undefined {
  const test = unwrapped(written);
  if (word === 'until') return { kind: 'not', operand: test };
  if (test.kind === 'list' && test.items.length === 0) return undefined;
  if (readsInput(test)) return builtin('defined', [{ kind: 'assign', target: TOPIC, value: test }]);
  const assignsInput = test.kind === 'assign' && !isListTarget(test.target) && readsInput(test.value);
  return assignsInput ? builtin('defined', [test]) : test;
}

function parseContinue(p: Parser): Statement[] | undefined {
  return p.takeWord('continue') ? parseBlock(p) : undefined;
}

function parseWhile(p: Parser, word: string): StatementBody {
  p.pos += word.length;
  const test = loopTest(parseCondition(p), word);
  return { kind: 'while', start: undefined, test, body: parseBlock(p), step: parseContinue(p), form: 'block' };
}

function parseLoopVariable(p: Parser): VariableExpr | undefined {
  const keyword = ['my', 'our', 'state'].find((candidate) => p.takeWord(candidate));
  if (keyword && p.sees('(')) p.unsupported('a loop over several variables at a time');
  if (!keyword && !p.looksAt(FOREACH_VARIABLE)) return undefined;
  p.expect('$');
  const { at } = p;
  const name = p.name(true) || p.unexpected('a variable name');
  return keyword ? p.declare(keyword === 'our' ? keyword : 'my', '$', name) : p.variable('$', name, at);
}

function parseFor(p: Parser, word: string): StatementBody {
  p.pos += word.length;
  const written = parseLoopVariable(p);
  p.expect('(');
  const openedAt = p.at - 1;
  const first = p.sees(';') || p.sees(')') ? undefined : parseExpression(p);
  if (!written && p.take(';')) {
    p.introduce();
    const test = loopTest(parseUntil(p, ';'), 'while');
    p.introduce();
    const { at } = p;
    const step = [statementOf(parseUntil(p, ')'), at)];
    return { kind: 'while', start: first, test, step, body: parseBlock(p), form: 'block' };
  }
  p.expect(')', openedAt);
  let variable = written ?? TOPIC;
  // The loop has a variable of its own, even where it reuses the name of an outer `my`.
  if (variable.kind === 'lexical' && !variable.declares)
    variable = p.declare('my', '$', variable.variable.name.slice(1));
  p.introduce();
  const items = first ?? { kind: 'list', items: [], parenthesized: true };
  return { kind: 'foreach', variable, items, body: parseBlock(p), step: parseContinue(p), isModifier: false };
}
