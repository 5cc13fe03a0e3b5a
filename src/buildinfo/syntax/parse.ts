// What one logical line says, before variables are expanded.

import { skipSpace, trim } from '../../text/spaces';
import { type Dialect, isOlder, type Keyword, keyword as makeKeyword } from '../dialect';
import { findUnescaped } from './words';

export interface KeywordSyntax {
  readonly kind: 'statement';
  readonly keyword: Keyword;
  readonly index: string;
  readonly attributes: string | undefined;
  readonly value: string;
}

export type Syntax =
  | KeywordSyntax
  | { readonly kind: 'nothing' | 'ELSE' | 'ENDIF' }
  | { readonly kind: 'IF' | 'ELSIF' | 'BEGINRAW' | 'ENDRAW'; readonly text: string }
  | { readonly kind: 'assignment'; readonly name: string; readonly value: string };

const NOTHING: Syntax = { kind: 'nothing' };
const ASSIGNMENT = /\$(?:([A-Za-z]\w*)|\{([A-Za-z]\w*)(?!\w).*?\})[ \t-\r]*=/sy;

/** `undefined` for a line that is no statement of the dialect. */
export function parseLine(text: string, dialect: Dialect): Syntax | undefined {
  const start = skipSpace(text, 0);
  if (start === text.length) return NOTHING;
  if (text[start] === '#') return start > 0 && dialect.traits.narrowLanguage ? undefined : NOTHING;
  const older = isOlder(dialect);
  if (text[start] === '$') return older ? undefined : parseAssignment(text, start);
  let end = start;
  for (let code = text.charCodeAt(end); (code >= 65 && code <= 90) || code === 95; code = text.charCodeAt(end)) end++;
  const name = text.slice(start, end);
  const keyword = dialect.keywords.get(name);
  const statement = keyword && (older ? parseOlder : parseNewer)(keyword, text, end);
  if (statement) return statement;
  const structure = parseStructure(name, text, end, dialect);
  return structure || !dialect.tolerant ? structure : parseUnknown(text, start);
}

function parseUnknown(text: string, start: number): Syntax | undefined {
  const [name] = /^[A-Za-z]\w*/.exec(text.slice(start)) ?? [];
  if (name === undefined) return undefined;
  const end = start + name.length;
  return parseNewer(makeKeyword(name, 'unknown', text[end] === '[' ? '[]{}' : '{}'), text, end);
}

function parseStructure(name: string, text: string, end: number, dialect: Dialect): Syntax | undefined {
  const older = isOlder(dialect);
  if (name === 'ELSE' || name === 'ENDIF') return skipSpace(text, end) === text.length ? { kind: name } : undefined;
  const raw = name === 'BEGINRAW' || name === 'ENDRAW';
  if (text[end] !== '[' || !(raw ? dialect.rawSections : name === 'IF' || name === 'ELSIF')) return undefined;
  const close = older || raw ? findUnescaped(text, ']', end + 1) : text.lastIndexOf(']');
  if (close < 0 || skipSpace(text, close + 1) < text.length || (raw && close === end + 1)) return undefined;
  return { kind: name as 'IF', text: older || raw ? text.slice(end + 1, close) : trim(text.slice(end + 1, close)) };
}

function parseAssignment(text: string, start: number): Syntax | undefined {
  ASSIGNMENT.lastIndex = start;
  const match = ASSIGNMENT.exec(text);
  if (!match) return undefined;
  return { kind: 'assignment', name: match[1] ?? match[2], value: trim(text.slice(ASSIGNMENT.lastIndex)) };
}

/** Where the value starts, if `=` comes next. */
function afterEquals(text: string, from: number): number {
  const at = skipSpace(text, from);
  return text[at] === '=' ? at + 1 : -1;
}

function parseOlder(keyword: Keyword, text: string, from: number): Syntax | undefined {
  let index = '';
  let end = from;
  if (keyword.indexed) {
    const close = text[from] === '[' ? findUnescaped(text, ']', from + 1) : -1;
    if (close < 0 || (close === from + 1 && keyword.role !== 'depends')) return undefined;
    index = text.slice(from + 1, close);
    end = close + 1;
  }
  const value = afterEquals(text, end);
  return value < 0
    ? undefined
    : { kind: 'statement', keyword, index, attributes: undefined, value: trim(text.slice(value)) };
}

function parseNewer(keyword: Keyword, text: string, from: number): Syntax | undefined {
  // Once no `}` closes the attributes, none will for a later `{` either.
  let closable = keyword.attributed;
  const tail = (index: string, at: number): KeywordSyntax | undefined => {
    let attributes: string | undefined;
    let end = at;
    if (closable && text[at] === '{') {
      const close = findCloser(text, at + 1, '}', (brace) => (afterEquals(text, brace + 1) < 0 ? undefined : brace));
      closable = close !== undefined;
      if (close === undefined) return undefined;
      attributes = trim(text.slice(at + 1, close));
      end = close + 1;
    }
    const value = afterEquals(text, end);
    return value < 0 ? undefined : { kind: 'statement', keyword, index, attributes, value: trim(text.slice(value)) };
  };
  if (!keyword.indexed) return tail('', from);
  if (text[from] !== '[') return undefined;
  return findCloser(text, from + 1, ']', (close) => tail(trim(text.slice(from + 1, close)), close + 1));
}

/**
 * Offers `accept` each `closer` in turn, until it gives a result. One behind a backslash is offered only after all the
 * later ones have been turned down.
 */
function findCloser<T>(
  text: string,
  from: number,
  closer: string,
  accept: (at: number) => T | undefined,
): T | undefined {
  if (!text.includes('\\', from)) {
    for (let at = text.indexOf(closer, from); at >= 0; at = text.indexOf(closer, at + 1)) {
      const result = accept(at);
      if (result !== undefined) return result;
    }
    return undefined;
  }
  const tried = new Uint8Array(text.length);
  const pending = [from];
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    if (at >= text.length || tried[at]) continue;
    tried[at] = 1;
    const result = text[at] === closer ? accept(at) : undefined;
    if (result !== undefined) return result;
    pending.push(at + 1);
    if (text[at] === '\\') pending.push(at + 2);
  }
  return undefined;
}
