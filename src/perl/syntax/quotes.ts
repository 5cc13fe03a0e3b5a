// Quotes and the operators that are written like them.

import { fromUtf8 } from '../io/encodings';
import { Transliteration } from '../runtime/transliterate';
import { builtin, constant, type Expr, global, list } from './ast';
import { interpolate, readEscape } from './interpolation';
import type { Parser } from './parser';
import type { Quoted } from './scanner';
import { parseStatements } from './statements';
import { withListSlice } from './terms';

export const QUOTE_OPERATORS: ReadonlySet<string> = new Set(['q', 'qq', 'qw', 'qx', 'qr', 'm', 's', 'tr', 'y']);

const HEREDOC = /<<(~?)(?:[ \t]*"([^"\n]*)"|[ \t]*'([^'\n]*)'|\\(\w+)|(\w+))/y;
const READLINE = /<(\$?)([\w:]*)>|<<>>/y;

function parseFlags(p: Parser, allowed: string): string {
  const { at } = p;
  const flags = (p.scan(/[a-z]*/y) as RegExpExecArray)[0];
  for (const flag of flags) if (!allowed.includes(flag)) p.error(`Unknown modifier "/${flag}"`, at);
  return flags;
}

function parseDelimited(p: Parser, isPattern: boolean = false): Quoted {
  // Right after the operator, `#` is a delimiter and no comment.
  if (p.char() !== '#' && p.peek() === '') p.unexpected('a delimiter');
  return asCharacters(p, p.quoted(isPattern));
}

function asCharacters(p: Parser, quoted: Quoted): Quoted {
  return p.hints.utf8 ? { ...quoted, body: fromUtf8(quoted.body) ?? quoted.body } : quoted;
}

/** The second part of `s///` or `tr///`. */
function parseSecondPart(p: Parser, first: Quoted): Quoted {
  if (!'([{<'.includes(first.open)) p.pos--;
  return parseDelimited(p);
}

function patternOf(p: Parser, quoted: Quoted, flags: string): Expr {
  return quoted.open === "'"
    ? constant(quoted.body)
    : interpolate(p, quoted, flags.includes('x') ? 'extended' : 'pattern');
}

function singleQuoted(body: string): string {
  return body.includes('\\') ? body.replaceAll('\\\\', '\\') : body;
}

/** The position is at the delimiter, or at spacing before it. */
export function parseQuote(p: Parser, operator: string): Expr {
  const quoted = parseDelimited(p, operator === 'm' || operator === 'qr' || operator === 's');
  switch (operator) {
    case 'q':
      return constant(singleQuoted(quoted.body));
    case 'qq':
      return interpolate(p, quoted, 'string');
    case 'qw':
      return withListSlice(p, list((singleQuoted(quoted.body).match(/[^ \t\n\r\f\v]+/g) ?? []).map(constant), true));
    case 'qx':
      return builtin('readpipe', [quoted.open === "'" ? constant(quoted.body) : interpolate(p, quoted, 'string')]);
    case 'qr': {
      const flags = parseFlags(p, 'imsxnpoadlu');
      return { kind: 'regex', pattern: patternOf(p, quoted, flags), flags };
    }
    case 'm': {
      const flags = parseFlags(p, 'imsxnpoadlugc');
      return { kind: 'match', subject: undefined, pattern: patternOf(p, quoted, flags), flags };
    }
    case 's':
      return parseSubstitution(p, quoted);
    default: {
      const to = parseSecondPart(p, quoted);
      const flags = parseFlags(p, 'cdsr');
      const table = new Transliteration(characterList(p, quoted), characterList(p, to), flags);
      return { kind: 'transliterate', subject: undefined, table, copies: flags.includes('r') };
    }
  }
}

function parseSubstitution(p: Parser, quoted: Quoted): Expr {
  const second = parseSecondPart(p, quoted);
  const flags = parseFlags(p, 'imsxnpoadlugcer');
  const pattern = patternOf(p, quoted, flags);
  const evaluations = flags.split('e').length - 1;
  let replacement: Expr;
  if (evaluations > 0) {
    const block = p.within(second.body, second.at, () => {
      const statements = p.inScope(() => parseStatements(p));
      return p.peek() === '' ? statements : p.unexpected('the end of the replacement');
    });
    replacement = { kind: 'do', block };
    for (let i = 1; i < evaluations; i++) replacement = p.evalOf(replacement);
  } else {
    replacement = second.open === "'" ? constant(singleQuoted(second.body)) : interpolate(p, second, 'replacement');
  }
  return { kind: 'substitute', subject: undefined, pattern, flags, replacement };
}

function characterList(p: Parser, quoted: Quoted): number[] {
  return p.within(quoted.body, quoted.at, () => {
    const readOne = (): number => (p.text[p.pos++] === '\\' ? readEscape(p) : p.text[p.pos - 1]).charCodeAt(0);
    const codes: number[] = [];
    while (p.char() !== '') {
      const first = readOne();
      let last = first;
      if (p.char() === '-' && p.char(1) !== '') {
        p.pos++;
        last = readOne();
        if (last < first) p.error('Invalid range in transliteration operator');
      }
      for (let code = first; code <= last; code++) codes.push(code);
    }
    return codes;
  });
}

/** A here-document, `<HANDLE>` or `<*.glob>`. */
export function parseAngle(p: Parser): Expr {
  const { at } = p;
  const heredoc = p.scan(HEREDOC);
  if (heredoc) {
    const [, indented, doubleQuoted, singleQuotedTag, escaped, bare] = heredoc;
    const literal = singleQuotedTag ?? escaped;
    const quoted = asCharacters(p, p.heredocBody(literal ?? doubleQuoted ?? bare, indented !== '', at));
    return literal === undefined ? interpolate(p, quoted, 'string') : constant(quoted.body);
  }
  const handle = p.scan(READLINE);
  if (!handle) return builtin('glob', [interpolate(p, p.quoted(), 'string')]);
  if (handle[0] === '<<>>') return builtin('<<>>', []);
  const name = handle[2] || 'ARGV';
  return builtin('readline', [handle[1] ? p.variable('$', name, at) : global('*', p.qualified(name))]);
}
