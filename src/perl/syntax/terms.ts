// Operands: literals, variables, constructors, and the subscripts and calls after them.

import { normalizeInteger } from '../runtime/convert';
import { constant, type Expr, itemsOf, list, unwrapped } from './ast';
import { CodeSite, type KeyOffset } from './code-file';
import { parseOperand, parseUntil, startsTerm } from './expressions';
import { scanLiteralData } from './literal-data';
import type { Parser } from './parser';
import { parseAngle, parseQuote } from './quotes';
import { isDigit, isWordStart } from './scanner';
import { parseKey, parseSubscript, parseVariable } from './variables';
import { parseWord } from './words';

const NUMBER =
  /0[xX][\da-fA-F_]*|0[bB][01_]*|0o[0-7_]+|0[\d_]+|\d+(?:\.\d+){2,}|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?/y;

export function parseTerm(p: Parser): Expr {
  return parsePostfix(p, parsePrimary(p));
}

function parsePrimary(p: Parser): Expr {
  const next = p.peek();
  switch (next) {
    case '$':
    case '@':
    case '%':
    case '&':
    case '*':
      return parseVariable(p, 'code');
    case '"':
      return parseQuote(p, 'qq');
    case "'":
      return parseQuote(p, 'q');
    case '`':
      return parseQuote(p, 'qx');
    case '/':
      return parseQuote(p, 'm');
    case '<':
      return parseAngle(p);
    case '(':
      p.pos++;
      return withListSlice(p, list(itemsOf(parseUntil(p, ')')), true));
    case '[':
    case '{':
      return parseConstructor(p, next);
  }
  if (isDigit(p.code()) || (next === '.' && isDigit(p.code(1)))) return parseNumber(p);
  if (isWordStart(p.code()) || (next === ':' && p.char(1) === ':')) return parseWord(p);
  return p.unexpected('a value');
}

export function withListSlice(p: Parser, items: Expr): Expr {
  return p.take('[') ? { kind: 'listSlice', list: items, indices: parseUntil(p, ']') } : items;
}

export function versionString(text: string): Expr {
  return constant(String.fromCharCode(...text.split('.').map(Number)));
}

function parseNumber(p: Parser): Expr {
  const written = (p.scan(NUMBER) as RegExpExecArray)[0];
  if (!p.hints.bigint && /^(?:0|[1-9]\d{0,12})$/.test(written)) return constant(Number(written));
  const text = written.replaceAll('_', '');
  if (text.indexOf('.') !== text.lastIndexOf('.')) return versionString(text);
  const illegal = /^0[0-7]*([89])/.exec(text)?.[1];
  if (illegal) p.error(`Illegal octal digit '${illegal}'`, p.at - text.length, 'remove the leading zero');
  const digits = text.replace(/^0(?=\d)/, '0o').replace(/^0[xob]$/i, '0');
  const isInteger = /^(?:0[xob]|\d+$)/i.test(digits);
  if (p.hints.bigint) {
    const args = [constant(isInteger ? BigInt(digits).toString() : Math.trunc(Number(digits)))];
    return { kind: 'method', invocant: constant('Math::BigInt'), method: constant('new'), args };
  }
  return constant(isInteger && digits.length > 13 ? normalizeInteger(BigInt(digits)) : Number(digits));
}

function parseConstructor(p: Parser, bracket: '[' | '{'): Expr {
  const start = p.at;
  const data = p.atFileLevel && p.inFileText && !p.hints.utf8 ? scanLiteralData(p.file, start) : undefined;
  if (data) {
    p.pos = data.end;
    return { kind: 'literalData', site: data };
  }
  p.pos++;
  if (bracket === '[') {
    return { kind: 'anonymousArray', items: parseUntil(p, ']'), site: new CodeSite(p.file, start, p.at) };
  }
  const items: Expr[] = [];
  const keys: KeyOffset[] = [];
  let expectsKey = true;
  while (startsTerm(p)) {
    const { at } = p;
    const item = parseOperand(p);
    items.push(item);
    const isKey: boolean = expectsKey && item.kind === 'constant';
    if (isKey && item.kind === 'constant') keys.push({ key: String(item.value), at });
    expectsKey = !isKey && !p.sees('=>');
    if (!p.sees(',') && !p.sees('=>')) break;
    while (p.take(',') || p.take('=>'));
  }
  p.expect('}', start);
  return { kind: 'anonymousHash', items: list(items), site: new CodeSite(p.file, start, p.at, () => keys) };
}

export function parseArguments(p: Parser): Expr[] {
  p.expect('(');
  return itemsOf(parseUntil(p, ')'));
}

function parsePostfix(p: Parser, first: Expr): Expr {
  let term = first;
  // Between two subscripts the arrow may be left out.
  let isSubscripted = term.kind === 'element' || term.kind === 'listSlice';
  for (;;) {
    const hasArrow = p.take('->');
    const next = p.peek();
    const isBracket = next === '[' || next === '{' || next === '(';
    if (!hasArrow && !(isSubscripted && isBracket)) return term;
    const { at } = p;
    if (next === '(') term = { kind: 'call', callee: p.dereference('&', term), args: parseArguments(p), at };
    else if (isBracket) term = parseSubscript(p, term);
    else term = parsePostfixDereference(p, term) ?? parseMethodCall(p, term);
    isSubscripted = isBracket;
  }
}

export function parsePostfixDereference(p: Parser, reference: Expr): Expr | undefined {
  if (p.take('$#*')) return { kind: 'lastIndex', array: p.dereference('@', reference) };
  const sigil = p.char();
  if (sigil !== '$' && sigil !== '@' && sigil !== '%' && sigil !== '&') return undefined;
  const after = p.char(1);
  if (after === '*') {
    p.pos += 2;
    const target = p.dereference(sigil, reference);
    return sigil === '&' ? { kind: 'call', callee: target, args: undefined, at: p.at } : target;
  }
  if (sigil === '$' || sigil === '&' || (after !== '[' && after !== '{')) return undefined;
  p.pos++;
  const container = p.dereference(after === '[' ? '@' : '%', reference);
  return { kind: 'slice', container, keys: parseKey(p), withKeys: sigil === '%' };
}

function parseMethodCall(p: Parser, written: Expr): Expr {
  const invocant = written.kind === 'word' ? constant(written.name) : written;
  const method = p.char() === '$' ? parseVariable(p, 'plain') : constant(p.name() || p.unexpected('a method name'));
  return { kind: 'method', invocant, method, args: p.sees('(') ? parseArguments(p) : [] };
}

/** `my`, `our` or `state`, after the keyword. */
export function parseDeclaration(p: Parser, keyword: string): Expr {
  const parseOne = (): Expr => {
    if (p.takeWord('undef')) return { kind: 'builtin', name: 'undef', args: [], package: 'main' };
    if (p.takeWord('sub')) p.unsupported('lexical subs');
    const sigil = p.peek();
    if (sigil !== '$' && sigil !== '@' && sigil !== '%') return p.unexpected('a variable');
    p.pos++;
    p.peek();
    const name = p.name(true) || p.unexpected('a variable name');
    if (name.includes('::')) p.error(`"${keyword}" variable ${sigil}${name} can't be in a package`);
    return p.declare(keyword, sigil, name);
  };
  if (!p.take('(')) return parseOne();
  const items: Expr[] = [];
  while (!p.take(')')) {
    items.push(parseOne());
    if (!p.sees(')')) p.expect(',');
    while (p.take(','));
  }
  return list(items, true);
}

export function parseLocal(p: Parser): Expr {
  return { kind: 'local', target: p.sees('(') ? parsePrimary(p) : unwrapped(parseTerm(p)) };
}
