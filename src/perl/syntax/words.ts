// Terms that start with a word: keywords, builtin functions, calls of subs, and bare words.

import { builtinNamed } from '../builtins/index';
import { moduleFile } from '../runtime/package';
import {
  ARGUMENTS,
  builtin,
  constant,
  type Expr,
  global,
  itemsOf,
  list,
  type Statement,
  sigilOf,
  statementOf,
  TOPIC,
} from './ast';
import { parseAnonymousSub, VERSION } from './declarations';
import { parseCommaList, parseOperand, parseUnaryArgument, parseUntil, startsTerm } from './expressions';
import type { Parser } from './parser';
import { parseQuote, QUOTE_OPERATORS } from './quotes';
import { opensHash, parseBlock } from './statements';
import { parseArguments, parseDeclaration, parseLocal, versionString } from './terms';
import { parseVariable } from './variables';

const FAT_COMMA = /\s*=>/y;
// `print $fh "text"`: a scalar with no operator or comma after it.
const HANDLE_VARIABLE =
  /\$\w+(?:\s*["'$@\\]|\s+(?:<<["'~A-Za-z_]|[&%][A-Za-z_$]|\(|-[^\s=>-]|(?!(?:x\d*|x?or|and|if|unless|for|foreach|while|until|eq|ne|cmp|[lg][te])\b)\w))/y;
const HANDLE_WORD = /([A-Za-z_][\w:]*)(?![\w:]|\(|\s*(?:,|=>|->|\.))/y;
const COMPARATOR = /(?:\$\w+|(?!(?:qw|sort|map|grep|do|eval)\b)(?:::)?[A-Za-z_][\w:]*)(?:\s+[\w(]|\s*[@$])/y;
const CLASS_NAME = /(?:[A-Z]\w*|\w+::\w+)(?:::\w+)*(?![\w:]|\s*=>)/y;
const KEYWORD = /^(?:q[qwrx]?|[msy]|tr|do|eval|sub|my|our|local|state|map|grep|sort|not|return|require|__[A-Z]+__)$/;
const LACKING = new Set(
  'tie tied untie socketpair accept bind connect listen write formline dbmopen syscall __SUB__'.split(' '),
);
// Perl reads `shift // 1` as an operator and `length / 2` as a pattern.
const SLASH_IS_OPERATOR = new Set(['shift', 'pop', 'undef', 'pos', 'getc', 'readline', 'readlink', 'umask', 'caller']);

export function parseWord(p: Parser): Expr {
  const { at } = p;
  const short = p.peekWord();
  const isQuote = QUOTE_OPERATORS.has(short) && !p.text.startsWith('::', p.pos + short.length);
  if (isQuote) p.pos += short.length;
  const written = isQuote ? short : p.name();
  if (p.looksAt(FAT_COMMA) && !written.includes('::')) return constant(written);
  if (isQuote) return parseQuote(p, written);
  if (written.endsWith('::')) return constant(written.slice(0, -2));
  if (written[0] === 'v' && /^v\d+$/.test(written) && (p.looksAt(/\.\d/y) || !p.facts(p.qualified(written)).isSub)) {
    return versionString(written.slice(1) + p.scan(/(?:\.\d+)*/y)?.[0]);
  }
  const isCore = written.startsWith('CORE::') && !written.includes('::', 'CORE::'.length);
  const name = isCore ? written.slice('CORE::'.length) : written;
  const keyword = parseKeyword(p, name, at);
  if (keyword) return keyword;
  const params = builtinNamed(name)?.params;
  const sub = params === undefined ? name : isCore ? undefined : overridingSub(p, name);
  return sub === undefined ? parseBuiltin(p, name, params as string, at) : parseSubCall(p, sub, at);
}

/** The sub that is called in place of a builtin, if any. */
function overridingSub(p: Parser, name: string): string | undefined {
  const facts = p.facts(p.qualified(name));
  // `say` is only a builtin on request, so any sub of that name wins.
  if (facts.isSub && (facts.imported.includes('&') || name === 'say')) return name;
  const everywhere = `CORE::GLOBAL::${name}`;
  return p.facts(everywhere).isSub ? everywhere : undefined;
}

function parseKeyword(p: Parser, name: string, at: number): Expr | undefined {
  switch (name) {
    case 'state':
      return p.looksAt(/\s*[$@%]/y) ? parseDeclaration(p, name) : undefined;
    case 'my':
    case 'our':
      return parseDeclaration(p, name);
    case 'local':
      return parseLocal(p);
    case 'sub':
      return parseAnonymousSub(p, at);
    case 'do':
      return p.sees('{') ? { kind: 'do', block: parseBlock(p) } : builtin('do', [parseUnaryArgument(p)]);
    case 'eval':
      if (p.sees('{')) return { kind: 'eval', block: parseBlock(p) };
      return p.evalOf(parseUnaryArguments(p, name)[0] ?? TOPIC);
    case 'return':
      return { kind: 'return', value: startsTerm(p) ? parseCommaList(p) : undefined };
    case 'next':
    case 'last':
    case 'redo':
    case 'goto':
      return parseJump(p, name);
    case 'require':
      return parseRequire(p);
    case 'map':
    case 'grep':
      return inOptionalParentheses(p, () => parseIteration(p, name));
    case 'sort':
      return inOptionalParentheses(p, () => parseSort(p));
    case '__PACKAGE__':
      return constant(p.hints.package);
    case '__FILE__':
      return constant(p.file.placeAt(at).file);
    case '__LINE__':
      return constant(p.file.placeAt(at).line);
    case 'else':
    case 'elsif':
      return p.error(`syntax error: '${name}' has no 'if' before it`, at);
    default:
      return undefined;
  }
}

function inOptionalParentheses<T>(p: Parser, read: () => T): T {
  if (!p.take('(')) return read();
  const openedAt = p.at - 1;
  const result = read();
  p.expect(')', openedAt);
  return result;
}

function parseOptionalList(p: Parser): Expr[] {
  return startsTerm(p) ? itemsOf(parseCommaList(p)) : [];
}

function parseListArguments(p: Parser): Expr[] {
  return p.sees('(') ? parseArguments(p) : parseOptionalList(p);
}

function parseUnaryArguments(p: Parser, name: string): Expr[] {
  if (p.sees('(')) return parseArguments(p);
  return startsTerm(p) && !(p.char() === '/' && SLASH_IS_OPERATOR.has(name)) ? [parseUnaryArgument(p)] : [];
}

function parseJump(p: Parser, jump: 'next' | 'last' | 'redo' | 'goto'): Expr {
  const label = startsTerm(p) ? p.peekWord() : '';
  p.pos += label.length;
  if (jump === 'goto') {
    if (label === '') return parseGotoSub(p);
    p.routine.usesGoto = true;
  }
  return { kind: 'jump', jump, label: label || undefined };
}

/** `goto &sub` is a call with the same `@_`, and a return. Any other operand is a sub or the name of a label. */
function parseGotoSub(p: Parser): Expr {
  const { at } = p;
  const target = parseOperand(p);
  const callee = target.kind === 'call' && target.args === undefined ? target.callee : p.dereference('&', target);
  const lenient = callee.kind === 'dereference' ? { ...callee, symbols: p.hints.package } : callee;
  const call: Expr = {
    kind: 'return',
    value: builtin('goto', [
      { kind: 'reference', operand: { kind: 'call', callee: lenient, args: undefined, at } },
      { kind: 'reference', operand: ARGUMENTS },
    ]),
  };
  if (target.kind === 'call' && target.args === undefined) return call;
  p.routine.usesGoto = true;
  return { kind: 'ternary', test: builtin('ref', [target]), yes: call, no: builtin('goto LABEL', [target]) };
}

function parseRequire(p: Parser): Expr {
  p.peek();
  const version = p.scan(VERSION)?.[0];
  if (version) return builtin('require', [constant(version)]);
  const word = p.peekWord();
  const isModule = word !== '' && !KEYWORD.test(word) && !p.looksAt(/[\w:]+\s*\(/y);
  return builtin('require', isModule ? [constant(moduleFile(p.name()))] : parseUnaryArguments(p, 'require'));
}

function parseIteration(p: Parser, kind: 'map' | 'grep'): Expr {
  const isBlock = p.sees('{') && (!opensHash(p) || p.looksAt(/\{\s*\}\s*[^\s,]/y));
  const { at } = p;
  const block = isBlock ? parseBlock(p) : [statementOf(parseOperand(p), at)];
  if (!p.take(',') && !p.take('=>') && !isBlock) p.unexpected("','");
  return { kind, block, items: list(parseOptionalList(p)) };
}

function parseSort(p: Parser): Expr {
  let block: Statement[] | undefined;
  const word = p.peekWord();
  const { at } = p;
  if (p.sees('{')) block = parseBlock(p);
  else if (p.looksAt(COMPARATOR) && builtinNamed(word) === undefined) {
    const callee =
      p.char() !== '$'
        ? global('&', p.qualified(p.name()))
        : { ...p.dereference('&', parseVariable(p, 'plain')), symbols: p.hints.package };
    const args = ['a', 'b'].map((name) => global('$', p.qualified(name)));
    block = [statementOf({ kind: 'call', callee, args, at }, at)];
  }
  p.take(',');
  return { kind: 'sort', block, items: list(parseOptionalList(p)), package: p.hints.package };
}

function parseHandle(p: Parser): Expr {
  if (p.sees('{')) {
    const block = parseBlock(p);
    return block.length === 1 && block[0].kind === 'expression' ? block[0].expr : { kind: 'do', block };
  }
  if (p.looksAt(HANDLE_VARIABLE)) return parseVariable(p, 'plain');
  const word = startsTerm(p) ? p.look(HANDLE_WORD)?.[1] : undefined;
  if (!word || KEYWORD.test(word) || builtinNamed(word) || p.facts(p.qualified(word)).isSub) return constant(undefined);
  return { kind: 'word', name: p.name(), package: p.hints.package, strict: false };
}

/** `system { PROGRAM } ...` or `system $program ...`, which are written as `print` with a handle is. */
function namesProgram(p: Parser): boolean {
  const { pos } = p;
  p.scan(/\s*\(?\s*/y);
  const found = p.char() === '{' || p.looksAt(HANDLE_VARIABLE);
  p.pos = pos;
  return found;
}

function parseBuiltin(p: Parser, name: string, params: string, at: number): Expr {
  const inPackage = p.hints.package;
  if (name === 'print' || name === 'printf' || name === 'say') {
    const hasParentheses = p.take('(');
    const handle = parseHandle(p);
    const items = hasParentheses ? itemsOf(parseUntil(p, ')')) : parseOptionalList(p);
    return builtin(name, [handle, ...(items.length > 0 ? items : [TOPIC])], inPackage);
  }
  if ((name === 'exec' || name === 'system') && namesProgram(p)) {
    const args = inOptionalParentheses(p, () => [parseHandle(p), ...parseOptionalList(p)]);
    return builtin(`${name} PROGRAM`, args, inPackage);
  }
  if (name === 'eof' && p.scan(/\s*\(\s*\)/y)) return builtin('eof()', []);
  const letters = params.replace(';', '');
  let args: Expr[];
  if (letters === '') args = p.sees('(') ? parseArguments(p) : [];
  else if (letters.length === 1 && letters !== '@') args = parseUnaryArguments(p, name);
  else args = parseListArguments(p);

  const required = params.split(';')[0].replace(/[_#@S]/g, '').length;
  if (args.length < required) p.error(`Not enough arguments for ${name}`, at);
  if (args.length > letters.length && !/[@S]/.test(letters)) {
    if (name !== 'scalar') p.error(`Too many arguments for ${name}`, at);
    args = [list(args)];
  }
  if ((name === 'shift' || name === 'pop') && args.length === 0) {
    const isInSub = p.routine.parent !== undefined && !/::(?:BEGIN|END)$/.test(p.routine.name);
    args = [isInSub ? ARGUMENTS : global('@', 'main::ARGV')];
  }
  if (name === 'length' && p.hints.bytes) return builtin('length BYTES', args);
  if (name === 'unlink' && args.length === 0) args = [TOPIC];
  if (p.hints.bigint && (name === 'hex' || name === 'oct')) {
    return {
      kind: 'call',
      callee: global('&', `bigint::${name}`),
      args: args.length > 0 ? args : [TOPIC],
      at,
    };
  }
  return builtin(name, args, inPackage);
}

function parseSubCall(p: Parser, name: string, at: number): Expr {
  const callee = global('&', p.qualified(name));
  const { isSub, prototype } = p.facts(callee.name);
  if (!isSub && LACKING.has(name)) p.unsupported(`'${name}'`, at);
  if (p.sees('(')) return { kind: 'call', callee, args: withPrototype(parseArguments(p), prototype), at };
  if (!isSub) return parseBareWord(p, name);
  let args: Expr[];
  if (prototype === '') args = [];
  else if (prototype?.[0] === '&' && p.sees('{')) {
    args = [parseAnonymousSub(p, p.at)];
    p.take(',');
    args.push(...parseOptionalList(p));
  } else if (prototype && /^;?(?:[$_*]|\\.)$/.test(prototype)) args = parseUnaryArguments(p, name);
  else args = parseOptionalList(p);
  return { kind: 'call', callee, args: withPrototype(args, prototype), at };
}

function parseBareWord(p: Parser, name: string): Expr {
  // `new Class(ARGS)`
  if (startsTerm(p) && p.looksAt(CLASS_NAME)) {
    const invocant = constant(p.name());
    return { kind: 'method', invocant, method: constant(name), args: parseListArguments(p) };
  }
  return { kind: 'word', name, package: p.hints.package, strict: p.hints.strictSubs };
}

function withPrototype(args: Expr[], prototype: string | undefined): Expr[] {
  if (!prototype) return args;
  const params = prototype.match(/\\\[.*?\]|\\.|[^;]/g) ?? [];
  const isRequired = args.length < prototype.replace(/\\\[.*?\]|\\./g, '$').split(';')[0].length;
  const given = params[args.length] === '_' && isRequired ? [...args, TOPIC] : args;
  const firstList = params.findIndex((param) => param === '@' || param === '%');
  return given.map((arg, index) => {
    const param = firstList >= 0 && index >= firstList ? '@' : (params[index] ?? '@');
    if (param[0] === '\\' || (param === '*' && sigilOf(arg) === '*')) return { kind: 'reference', operand: arg };
    if (param === '*' && arg.kind === 'word') return constant(arg.name);
    return param === '$' || param === '_' ? builtin('scalar', [arg]) : arg;
  });
}
