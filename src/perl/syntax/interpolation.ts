// The inside of double-quoted strings and patterns: escapes, variables and `\U...\E`.

import { builtin, constant, type Expr, global, sigilOf } from './ast';
import type { Parser } from './parser';
import type { Quoted } from './scanner';
import { parsePostfixDereference } from './terms';
import { parseSubscript, parseVariable, peekSubscript } from './variables';

/** `extended` is a pattern with /x. */
type Mode = 'string' | 'replacement' | 'pattern' | 'extended';

const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  f: '\f',
  b: '\b',
  a: '\x07',
  e: '\x1b',
};
const CASE_FUNCTIONS: Readonly<Record<string, string>> = {
  U: 'uc',
  L: 'lc',
  F: 'lc',
  Q: 'quotemeta',
  u: 'ucfirst',
  l: 'lcfirst',
};
const NUMERIC_ESCAPE =
  /x\{\s*((?:_?[\da-fA-F])*)[^}]*\}|x([\da-fA-F]{0,2})|N\{U\+([\da-fA-F]+)\}|o\{([0-7]+)\}|([0-7]{1,3})|c(.)/y;
const PLAIN_TEXT = /[^\\$@#[\]]+/y;

/** The character that an escape stands for. The backslash has been read. */
export function readEscape(p: Parser): string {
  const numeric = p.scan(NUMERIC_ESCAPE);
  if (!numeric) {
    const letter = p.char() || '\\';
    if (letter === 'N' && p.char(1) === '{') p.unsupported('characters by name');
    p.pos++;
    return SIMPLE_ESCAPES[letter] ?? letter;
  }
  const [, bracedHex, shortHex, unicode, bracedOctal, octal, control] = numeric;
  if (control) return String.fromCharCode(control.toUpperCase().charCodeAt(0) ^ 64);
  const hex = bracedHex ?? shortHex ?? unicode;
  const code =
    hex === undefined ? Number.parseInt(bracedOctal ?? octal, 8) : Number.parseInt(hex.replaceAll('_', '') || '0', 16);
  return code > 0xffff ? p.unsupported('characters beyond U+FFFF') : String.fromCharCode(code);
}

/** The parts so far, in one group for each `\U`, `\L` or `\Q` still open. */
class Parts {
  private readonly groups: { function: string; parts: Expr[] }[] = [{ function: '', parts: [] }];

  add(part: Expr): void {
    const { parts } = this.groups[this.groups.length - 1];
    const last = parts[parts.length - 1];
    if (part.kind === 'constant' && last?.kind === 'constant')
      parts[parts.length - 1] = constant(`${last.value}${part.value}`);
    else parts.push(part);
  }

  open(name: string): void {
    const innermost = this.groups[this.groups.length - 1];
    const changesCase = (candidate: string): boolean => candidate === 'uc' || candidate === 'lc';
    if (changesCase(name) && changesCase(innermost.function)) this.close();
    // `\L\u` means `\u\L`.
    if (name.endsWith('first') && changesCase(innermost.function) && innermost.parts.length === 0) {
      this.groups.splice(-1, 0, { function: name, parts: [] });
    } else this.groups.push({ function: name, parts: [] });
  }

  /** `\E`. A `\u` or `\l` needs none, and closes on the way. */
  close(): void {
    while (this.groups.length > 1) {
      const [group] = this.groups.splice(-1);
      this.add(builtin(group.function, [{ kind: 'interpolation', parts: group.parts }]));
      if (!group.function.endsWith('first')) return;
    }
  }

  finish(): Expr[] {
    while (this.groups.length > 1) this.close();
    return this.groups[0].parts;
  }
}

export function interpolate(p: Parser, quoted: Quoted, mode: Mode): Expr {
  if (!/[\\$@]/.test(quoted.body)) return constant(quoted.body);
  const parts = p.within(quoted.body, quoted.at, () => readParts(p, mode));
  const [first = constant('')] = parts;
  const isPattern = mode === 'pattern' || mode === 'extended';
  // A pattern that is one variable stays that value, which may be a compiled `qr//`.
  return parts.length <= 1 && (first.kind === 'constant' || isPattern) ? first : { kind: 'interpolation', parts };
}

function startsVariable(p: Parser, isPattern: boolean): boolean {
  if (p.char() === '@') return p.looksAt(isPattern ? /@(?:[\w{$]|::)/y : /@(?:[\w{$+-]|::)/y);
  return p.char() === '$' && p.looksAt(isPattern ? /\$[^()|\s]/y : /\$(?:[!-~]|\s+[\w{])/y);
}

function readParts(p: Parser, mode: Mode): Expr[] {
  const isPattern = mode === 'pattern' || mode === 'extended';
  const parts = new Parts();
  let inClass = false;
  for (let next = p.char(); next !== ''; next = p.char()) {
    if (startsVariable(p, isPattern)) parts.add(readVariable(p, isPattern));
    else if (next === '\\') readBackslash(p, mode, parts);
    else {
      if (next === '[' || next === ']') inClass = next === '[';
      const isComment = next === '#' && mode === 'extended' && !inClass;
      parts.add(constant((p.scan(isComment ? /.*/y : PLAIN_TEXT) ?? (p.scan(/./sy) as RegExpExecArray))[0]));
    }
  }
  return parts.finish();
}

function readBackslash(p: Parser, mode: Mode, parts: Parts): void {
  const letter = p.char(1);
  const caseFunction = CASE_FUNCTIONS[letter];
  if (caseFunction) parts.open(caseFunction);
  else if (letter === 'E') parts.close();
  else if (mode === 'pattern' || mode === 'extended') parts.add(constant(`\\${letter}`));
  else if (mode === 'replacement' && p.looksAt(/\\[1-9](?!\d)/y)) parts.add(global('$', `main::${letter}`));
  else {
    p.pos++;
    parts.add(constant(readEscape(p)));
    return;
  }
  p.pos += 2;
}

function readVariable(p: Parser, isPattern: boolean): Expr {
  const setting = isPattern ? 'pattern' : 'string';
  const isBracedName = p.looksAt(/.\{\s*\w+\s*[}[{]/y);
  let expr = parseVariable(p, setting);
  const isList = (): boolean => sigilOf(expr) === '@' || expr.kind === 'slice';
  while (!isBracedName && !isList()) {
    if (p.hints.postderef_qq && p.scan(/->(?=\$#?\*|@[*[{])/y)) {
      expr = parsePostfixDereference(p, expr) as Expr;
      break;
    }
    if (p.looksAt(/->[[{]/y)) p.pos += 2;
    else if (expr.kind !== 'element' || peekSubscript(p, setting) === '') break;
    expr = parseSubscript(p, expr);
  }
  return isList() ? builtin('join', [global('$', 'main::"'), expr]) : expr;
}
