// Operators, by precedence climbing.

import { binary, builtin, constant, type Expr, isListTarget, list, unwrapped } from './ast';
import { isWordCode } from './code-file';
import { foldedBinary, foldedTernary } from './folding';
import type { Parser } from './parser';
import { isDigit, isWordStart } from './scanner';
import { parseTerm } from './terms';

const OR = 1;
const AND = 2;
const COMMA = 4;
const ASSIGN = 5;
const TERNARY = 6;
const RANGE = 7;
const EQUALITY = 12;
const RELATION = 13;
const NAMED_UNARY = 14;
const BINDING = 18;
const UNARY = 19;
const POWER = 20;

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  (
    [
      [OR, 'or xor'],
      [AND, 'and'],
      [COMMA, ', =>'],
      [ASSIGN, '= **= += -= .= *= /= %= x= &= |= ^= <<= >>= &&= ||= //='],
      [TERNARY, '?'],
      [RANGE, '.. ...'],
      [8, '|| //'],
      [9, '&&'],
      [10, '| ^'],
      [11, '&'],
      [EQUALITY, '== != <=> eq ne cmp ~~'],
      [RELATION, '< > <= >= lt gt le ge'],
      [NAMED_UNARY, 'isa'],
      [15, '<< >>'],
      [16, '+ - .'],
      [17, '* / % x'],
      [BINDING, '=~ !~'],
      [POWER, '**'],
    ] as const
  ).flatMap(([level, operators]) => operators.split(' ').map((operator) => [operator, level] as const)),
);

const OPERATOR =
  /=[~>=]?|![~=]|<=>|(?:\*\*|<<|>>|&&|\|\||\/\/)=?|\.\.\.?|[-+.*/%&|^<>]=?|\?|~~|x=(?![=~>])|x(?![A-Za-z_])|(?:x?or|and|eq|ne|cmp|[lg][te]|isa)\b/y;
const ENDS_LIST = /(?:__END__|__DATA__|if|unless|while|until|for|foreach|x?or|and|x|eq|ne|cmp|[lg][te])\b(?!\s*=>)/y;
const OPENS_ANGLE_TERM = /<(?:<(?:[~A-Za-z_\\]|[ \t]*["'])|[^\s=<][^\n;]*>|>)/y;
const FILE_TEST = /-([a-zA-Z])\b(?!\s*=>)/y;

function peekOperator(p: Parser): string {
  const next = p.peek();
  if (next === ',') return next;
  if (next === ';' || next === ')' || next === '}' || next === ']' || next === '') return '';
  if (next === '=' && p.char(1) === '>') return '=>';
  if ((next === '=' || next === '.') && p.char(1) === ' ') return next;
  return p.look(OPERATOR)?.[0] ?? '';
}

/** Whether an operand follows, where one is optional. */
export function startsTerm(p: Parser): boolean {
  const next = p.peek();
  const after = p.char(1);
  if (isWordStart(p.code())) return !p.looksAt(ENDS_LIST);
  switch (next) {
    case '':
      return false;
    case '%':
    case '&':
    case '*':
      return (
        isWordStart(p.code(1)) ||
        after === '$' ||
        after === '{' ||
        after === ':' ||
        (next === '%' && p.looksAt(/%(?:\+|[-!](?![\w$(]))/y))
      );
    case '<':
      return p.looksAt(OPENS_ANGLE_TERM);
    case '.':
      return isDigit(p.code(1));
    case ':':
      return after === ':';
    case '-':
    case '+':
      return after !== '=' && after !== '>';
    case '!':
      return after !== '=' && after !== '~';
    default:
      return isDigit(p.code()) || '$@"\'`\\([{/~'.includes(next);
  }
}

export function parseExpression(p: Parser): Expr {
  return parseAbove(p, 0);
}

/** The arguments of a list operator without parentheses. */
export function parseCommaList(p: Parser): Expr {
  return parseAbove(p, COMMA - 1);
}

/** One item of a comma list. */
export function parseOperand(p: Parser): Expr {
  return parseAbove(p, COMMA);
}

/** The argument of a named unary operator such as `defined`. */
export function parseUnaryArgument(p: Parser): Expr {
  return parseAbove(p, NAMED_UNARY);
}

/** An expression, perhaps empty, and the closing token. The opening one has just been read. */
export function parseUntil(p: Parser, closer: string): Expr {
  const openedAt = p.at - 1;
  const expr = p.sees(closer) || p.peek() === '' ? list([]) : parseExpression(p);
  p.expect(closer, openedAt);
  return expr;
}

/** An expression whose operators all bind tighter than `floor`. */
function parseAbove(p: Parser, floor: number): Expr {
  p.enter();
  let left = parsePrefixed(p);
  let previous = 0;
  for (;;) {
    const operator = peekOperator(p);
    const level = operator === '' ? 0 : (PRECEDENCE.get(operator) as number);
    if (level <= floor) break;
    if (level === previous && (level === RELATION || level === EQUALITY)) p.unsupported('chained comparisons');
    if (level === COMMA) left = parseMoreItems(p, left);
    else {
      p.pos += operator.length;
      left = parseInfix(p, operator, level, left);
    }
    previous = level;
  }
  p.leave();
  return left;
}

function parseMoreItems(p: Parser, first: Expr): Expr {
  const items = [first];
  while (p.take(',') || p.take('=>')) if (startsTerm(p)) items.push(parseAbove(p, COMMA));
  return list(items);
}

function parseInfix(p: Parser, operator: string, level: number, left: Expr): Expr {
  const { integer } = p.hints;
  if (level === ASSIGN) {
    const value = parseAbove(p, ASSIGN - 1);
    // Parentheses around a choice between scalars make no list of it.
    const inner = unwrapped(left);
    const target = inner.kind === 'ternary' && !isListTarget(inner) ? inner : left;
    if (operator === '=') return { kind: 'assign', target, value };
    return { kind: 'modify', operator: operator.slice(0, -1), target, value: operandOf(p, operator, value), integer };
  }
  if (level === TERNARY) {
    const yes = parseAbove(p, ASSIGN - 1);
    p.expect(':');
    const no = parseAbove(p, TERNARY - 1);
    return foldedTernary(left, yes, no) ?? { kind: 'ternary', test: left, yes, no };
  }
  if (operator === '~~') p.unsupported('smart matching');
  const right = parseAbove(p, level === POWER ? UNARY : level);
  if (level === RANGE) return { kind: 'range', from: left, to: right, threeDots: operator === '...' };
  if (level === BINDING) return operator === '=~' ? bound(left, right) : { kind: 'not', operand: bound(left, right) };
  switch (operator) {
    case 'and':
    case '&&':
      return { kind: 'logical', operator: '&&', left, right };
    case 'or':
    case '||':
      return { kind: 'logical', operator: '||', left, right };
    case 'isa':
      return builtin('isa OPERATOR', [left, right.kind === 'word' ? constant(right.name) : right]);
    case '//':
      return { kind: 'logical', operator, left, right };
    default:
      return (
        foldedBinary(operator, left, right, integer) ?? binary(operator, left, operandOf(p, operator, right), integer)
      );
  }
}

/** With the `bitwise` feature, the bit operators take strings for numbers. One number is enough to make them. */
function operandOf(p: Parser, operator: string, operand: Expr): Expr {
  return p.hints.bitwise && /^[&|^~]=?$/.test(operator) ? binary('+', operand, constant(0)) : operand;
}

function bound(subject: Expr, written: Expr): Expr {
  const operation = unwrapped(written);
  const takesSubject =
    operation.kind === 'match' || operation.kind === 'substitute' || operation.kind === 'transliterate';
  if (takesSubject && operation.subject === undefined) return { ...operation, subject };
  return { kind: 'match', subject, pattern: written, flags: '' };
}

function parsePrefixed(p: Parser): Expr {
  const next = p.peek();
  switch (next) {
    case '!':
    case '~':
    case '\\': {
      p.pos++;
      const operand = operandOf(p, next, parseAbove(p, UNARY));
      if (next === '~' && p.hints.integer) return builtin('complement INTEGER', [operand]);
      return { kind: next === '!' ? 'not' : next === '~' ? 'complement' : 'reference', operand };
    }
    case '+':
    case '-':
      return parseSigned(p, next);
    case 'n':
      if (!p.looksAt(/not\b(?!\s*=>)/y)) break;
      p.pos += 3;
      if (p.take('(')) return { kind: 'not', operand: parseUntil(p, ')') };
      return { kind: 'not', operand: startsTerm(p) ? parseCommaList(p) : list([]) };
  }
  const term = parseTerm(p);
  const after = p.peek();
  if ((after !== '+' && after !== '-') || p.char(1) !== after) return term;
  p.pos += 2;
  return { kind: 'step', operator: after === '+' ? '++' : '--', prefix: false, target: term };
}

function parseSigned(p: Parser, sign: '+' | '-'): Expr {
  if (p.char(1) === sign) {
    p.pos += 2;
    return { kind: 'step', operator: sign === '+' ? '++' : '--', prefix: true, target: parseAbove(p, POWER) };
  }
  const letter = p.look(FILE_TEST)?.[1];
  if (letter && 'rwxoRWXOezsfdlpSbctugkTBMAC'.includes(letter) && !isWordCode(p.code(2))) {
    p.pos += 2;
    if (p.sees('(')) return { kind: 'fileTest', letter, operand: unwrapped(parseTerm(p)) };
    return { kind: 'fileTest', letter, operand: startsTerm(p) ? parseUnaryArgument(p) : list([]) };
  }
  p.pos++;
  const operand = parseAbove(p, UNARY);
  if (sign === '+') return operand;
  if (operand.kind === 'word') return constant(`-${operand.name}`);
  const inner = unwrapped(operand);
  if (inner.kind === 'constant' && Number.isSafeInteger(inner.value)) return constant(0 - (inner.value as number));
  return p.hints.integer ? builtin('negate INTEGER', [operand]) : { kind: 'negate', operand };
}
