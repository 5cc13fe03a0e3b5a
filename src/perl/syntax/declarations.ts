// What takes effect while a file is read: `use`, `package`, `sub` and BEGIN.

import { checkPerlVersion, compareVersions, PRAGMAS } from '../runtime/loading';
import {
  ARGUMENTS,
  binary,
  builtin,
  constant,
  type Expr,
  global,
  list,
  type Sigil,
  type Statement,
  type StatementBody,
  sigilOf,
  statementOf,
} from './ast';
import { parseExpression, parseOperand } from './expressions';
import type { Parser } from './parser';
import type { Routine } from './scope';
import { endStatement, parseBraces } from './statements';

export const VERSION = /v?\d[\d._]*/y;
const MODULE_VERSION = /v?\d[\d._]*(?!\s*(?:,|=>|[\d._]))/y;
const PROTOTYPE = /\(([\s$@%&*;\\[\]_+]*)\)/y;
const ATTRIBUTE = /:\s*(\w+)(?:\(([^)]*)\))?/y;
/** The features that give valid code another meaning, and the first version whose bundle has each. */
const FEATURES = [
  ['bitwise', 'v5.27'],
  ['postderef_qq', 'v5.23'],
] as const;

export function parsePackage(p: Parser): StatementBody | undefined {
  p.pos += 'package'.length;
  p.peek();
  const name = p.name(true) || p.unexpected('a package name');
  p.peek();
  const version = p.scan(VERSION)?.[0];
  if (version) {
    const { at } = p;
    const target = global('$', `${name}::VERSION`);
    const setVersion = statementOf({ kind: 'assign', target, value: constant(version) }, at);
    p.perform({ kind: 'begin', at, routine: p.inRoutine(p.qualified('BEGIN'), false, at, () => [setVersion]) });
  }
  if (!p.sees('{')) {
    p.setPackage(name);
    return void endStatement(p);
  }
  const body = p.inScope(() => {
    p.setPackage(name);
    return parseBraces(p);
  });
  return { kind: 'block', body };
}

function constantsIn(expr: Expr | undefined): string[] {
  if (expr?.kind === 'list') return expr.items.flatMap(constantsIn);
  return expr?.kind === 'constant' ? [String(expr.value)] : [];
}

function setStrict(p: Parser, on: boolean, kinds: string[]): void {
  const value = (kind: string, current: boolean): boolean =>
    kinds.length === 0 || kinds.includes(kind) ? on : current;
  const { strictVars, strictRefs, strictSubs } = p.hints;
  p.hints = {
    ...p.hints,
    strictVars: value('vars', strictVars),
    strictRefs: value('refs', strictRefs),
    strictSubs: value('subs', strictSubs),
  };
}

/** What a pragma changes in how the code after it is read. */
function applyPragma(p: Parser, name: string, on: boolean, words: string[], at: number): void {
  switch (name) {
    case 'strict':
      setStrict(p, on, words);
      break;
    case 'integer':
    case 'bigint':
    case 'utf8':
    case 'bytes':
      p.hints = { ...p.hints, [name]: on };
      break;
    case 'feature':
      for (const [feature, since] of FEATURES) {
        const isInBundle = (word: string): boolean =>
          /^:5\./.test(word) && compareVersions(`v${word.slice(1)}`, since) >= 0;
        if (words.some((word) => word === feature || word === ':all' || isInBundle(word)))
          p.hints = { ...p.hints, [feature]: on };
      }
      break;
    case 'open':
      if (!p.atFileLevel) p.unsupported("'use open' inside a block", at);
      break;
    case 're':
    case 'mro': {
      const lacking = words.find((word) => word === 'c3' || /^\/.*[imnsx]/.test(word));
      if (on && lacking) p.unsupported(`use ${name} '${lacking}'`, at);
    }
  }
}

export function parseUse(p: Parser, word: string): undefined {
  const { at } = p;
  const on = word === 'use';
  p.pos += word.length;
  p.peek();
  const perlVersion = p.scan(VERSION)?.[0];
  if (perlVersion) {
    checkPerlVersion(perlVersion, on);
    if (on && compareVersions(perlVersion, 'v5.11') >= 0) setStrict(p, true, []);
    for (const [feature, since] of on ? FEATURES : [])
      p.hints = { ...p.hints, [feature]: compareVersions(perlVersion, since) >= 0 };
    if (on && compareVersions(perlVersion, 'v5.35') >= 0)
      p.perform({ kind: 'use', at, module: 'warnings', method: 'import', imports: true });
    return void endStatement(p);
  }
  const module = p.name(true) || p.unexpected('a module name');
  p.peek();
  const version = p.scan(MODULE_VERSION)?.[0];
  let written: Expr | undefined;
  const hasArguments = !p.sees(';') && !p.sees('}') && p.peek() !== '';
  const readArguments = (): Statement[] => {
    written = parseExpression(p);
    return [statementOf(written, at)];
  };
  const args = hasArguments ? p.inRoutine(p.qualified('BEGIN'), false, at, readArguments) : undefined;
  endStatement(p);

  applyPragma(p, module, on, constantsIn(written), at);
  if (PRAGMAS.has(module) && !(on && module === 'warnings')) return;
  const imports = !(written?.kind === 'list' && written.items.length === 0);
  p.perform({ kind: 'use', at, module, version, method: on ? 'import' : 'unimport', imports, args });
}

/** Reads a prototype and attributes, and gives the prototype. */
function parseSubTraits(p: Parser): string | undefined {
  p.peek();
  let prototype = p.scan(PROTOTYPE)?.[1];
  while (p.sees(':')) {
    const [, name, argument] = p.scan(ATTRIBUTE) ?? p.unexpected('an attribute');
    if (name === 'prototype') prototype = argument;
    else if (name !== 'method') p.unsupported(`the attribute :${name}`);
  }
  return prototype?.replace(/\s/g, '');
}

/** `($x, $y = 1, @rest)`, as the statements that it stands for. */
function parseSignature(p: Parser): Statement[] {
  const { at } = p;
  if (!p.take('(')) return [];
  const targets: Expr[] = [];
  const defaults: Statement[] = [];
  while (!p.take(')')) {
    const sigil = p.peek() as Sigil;
    if (sigil !== '$' && sigil !== '@' && sigil !== '%') p.unexpected('a parameter');
    p.pos++;
    const name = p.name();
    const given = binary('>', ARGUMENTS, constant(targets.length));
    targets.push(p.declare('my', sigil, name));
    p.introduce();
    if (p.take('=')) {
      const fill: Expr = { kind: 'assign', target: p.variable(sigil, name, at), value: parseOperand(p) };
      defaults.push(statementOf({ kind: 'logical', operator: '||', left: given, right: fill }, at));
    }
    if (!p.sees(')')) p.expect(',');
  }
  const scalars = targets.filter((target) => sigilOf(target) === '$').length;
  const bounds = [scalars - defaults.length, scalars < targets.length ? Infinity : scalars].map(constant);
  const check = builtin('check SIGNATURE', [constant(p.routine.name), ARGUMENTS, ...bounds]);
  const assignment: Expr = { kind: 'assign', target: list(targets, true), value: ARGUMENTS };
  return [statementOf(check, at), statementOf(assignment, at), ...defaults];
}

function parseSubBody(p: Parser, name: string, isAnonymous: boolean, start: number, prototype?: string): Routine {
  return p.inRoutine(name, isAnonymous, start, (routine) => {
    routine.prototype = prototype;
    return [...parseSignature(p), ...parseBraces(p)];
  });
}

/** `start` is where the word `sub` began. */
export function parseAnonymousSub(p: Parser, start: number): Expr {
  return { kind: 'anonymousSub', routine: parseSubBody(p, p.qualified('__ANON__'), true, start, parseSubTraits(p)) };
}

export function parseNamedSub(p: Parser): undefined {
  const { at } = p;
  p.takeWord('sub');
  p.peek();
  const short = p.name(true);
  const name = p.qualified(short);
  const prototype = parseSubTraits(p);
  if (!p.sees('{') && !p.sees('(')) {
    endStatement(p);
    return void p.perform({ kind: 'declare', at, name, prototype });
  }
  const routine = parseSubBody(p, name, false, at, prototype);
  if (name.endsWith('::DESTROY') && routine.body.length > 0) p.unsupported('destructors', at);
  p.perform({ kind: short === 'BEGIN' ? 'begin' : short === 'END' ? 'end' : 'sub', at, routine });
}

export function parsePhaseBlock(p: Parser, word: 'BEGIN' | 'END'): undefined {
  const { at } = p;
  p.pos += word.length;
  p.perform({ kind: word === 'BEGIN' ? 'begin' : 'end', at, routine: parseSubBody(p, p.qualified(word), false, at) });
}

export function parseData(p: Parser, word: string): undefined {
  const newline = p.text.indexOf('\n', p.pos);
  const text = newline < 0 ? '' : p.text.slice(newline + 1);
  p.perform({ kind: 'data', at: p.at, handle: word === '__END__' ? 'main::DATA' : p.qualified('DATA'), text });
  p.pos = p.text.length;
}
