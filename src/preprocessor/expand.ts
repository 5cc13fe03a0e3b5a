// Expands the macros in the operand of an `#if` or an `#include`.

import { TooComplex } from './conditions';
import { type Lexeme, lex, spell, type TokenKind } from './lexer';
import type { Replacement } from './macros';
import { SplicedText } from './text';

export interface Token {
  /** `unknown` stands for whatever an unknown macro gives, and `empty` for an empty argument beside `##`. */
  readonly kind: TokenKind | 'unknown' | 'empty';
  readonly text: string;
  readonly isSpaced: boolean;
  /** The macros that it came out of, which it does not start again. */
  readonly from: readonly string[];
  /** The unknown macros that went into it. */
  readonly unknown: readonly string[];
}

/** What a name means. The compiler's built-in names are left for the evaluator. */
export type Meaning = Replacement | 'undefined' | 'unknown' | 'built-in';

/** The operand is not valid C. */
export class Malformed extends Error {}

const NONE: readonly string[] = [];
const MOST_TOKENS = 200_000;
const DEEPEST_ARGUMENT = 200;

export function tokenOf({ kind, text, isSpaced }: Lexeme): Token {
  return { kind, text, isSpaced, from: NONE, unknown: NONE };
}

export function union(first: readonly string[], second: readonly string[]): readonly string[] {
  if (first.length === 0 || first === second) return second;
  return second.length === 0 ? first : [...new Set([...first, ...second])];
}

export class Expander {
  private produced: number = 0;

  constructor(private readonly meaningOf: (name: string) => Meaning) {}

  /** `depth` counts the macro arguments around the tokens. */
  expand(tokens: readonly Token[], depth: number = 0): Token[] {
    if (depth > DEEPEST_ARGUMENT) throw new TooComplex('macro calls are nested too deeply');
    const pending = tokens.toReversed();
    const done: Token[] = [];
    for (let token = pending.pop(); token; token = pending.pop()) {
      if (token.kind === 'name' && token.text === 'defined') {
        done.push(token);
        // Within an argument, compilers expand the operand like any other name.
        if (depth === 0) done.push(...pending.splice(pending.at(-1)?.text === '(' ? -2 : -1).reverse());
        continue;
      }
      const meaning =
        token.kind === 'name' && !token.from.includes(token.text) ? this.meaningOf(token.text) : 'undefined';
      const isCalled = pending.at(-1)?.text === '(';
      if (meaning === 'undefined') done.push(token);
      else if (meaning === 'unknown') done.push({ ...token, kind: 'unknown', unknown: [token.text] });
      else if (meaning === 'built-in') {
        done.push(token);
        // The name in `__has_include(<linux/x.h>)` is not made of macros.
        const isHeaderName = isCalled && pending.at(-2)?.text === '<';
        while (isHeaderName && pending.length > 0 && done.at(-1)?.text !== '>') done.push(pending.pop() as Token);
      } else if (meaning.parameters && !isCalled) done.push(token);
      else for (const each of this.replace(token, meaning, pending, depth).reverse()) pending.push(each);
    }
    return done;
  }

  private replace(name: Token, macro: Replacement, pending: Token[], depth: number): Token[] {
    const call = macro.parameters && takeArguments(name, macro, pending);
    const outer = call ? name.from.filter((each) => call.close.from.includes(each)) : name.from;
    const from = [...outer, name.text];
    const tokens = this.substitute(macro.body, macro, call?.values ?? [], depth).filter(({ kind }) => kind !== 'empty');
    this.spend(tokens.length + from.length);
    return tokens.map((token, at) => ({
      ...token,
      isSpaced: at === 0 ? name.isSpaced : token.isSpaced,
      from: union(token.from, from),
    }));
  }

  private spend(count: number): void {
    this.produced += count;
    if (this.produced > MOST_TOKENS) throw new TooComplex('the macros here expand to too much text');
  }

  private substitute(body: readonly Lexeme[], macro: Replacement, values: Token[][], depth: number): Token[] {
    const { parameters = NONE, isVariadic } = macro;
    const argumentAt = (at: number): Token[] | undefined =>
      body[at]?.kind === 'name' ? values[parameters.indexOf(body[at].text)] : undefined;
    const rest = isVariadic ? values[parameters.length - 1] : undefined;
    const result: Token[] = [];
    for (let at = 0; at < body.length; at++) {
      const pastes = body[at].text === '##';
      if (pastes && (at === 0 || ++at === body.length)) throw new Malformed("a macro starts or ends with '##'");
      const first = tokenOf(body[at]);
      const quotes = first.text === '#' && macro.parameters !== undefined;
      if (quotes) at++;
      const value = argumentAt(at);
      let piece: Token[];
      if (rest && body[at]?.text === '__VA_OPT__') {
        const end = closingAt(body, at + 1);
        const isTaken = this.expand(rest, depth + 1).length > 0;
        piece = isTaken ? this.substitute(body.slice(at + 2, end), macro, values, depth) : [];
        at = end;
      } else if (value) piece = quotes || pastes || body[at + 1]?.text === '##' ? value : this.expand(value, depth + 1);
      else if (quotes) throw new Malformed("a macro's '#' has no parameter after it");
      else piece = [first];
      this.spend(piece.length);
      if (quotes) piece = [quoted(piece, first)];
      // GNU C's `, ## __VA_ARGS__` pastes nothing, and drops the comma before an empty list.
      const isComma = pastes && value !== undefined && value === rest && result.at(-1)?.text === ',';
      if (isComma && piece.length === 0) result.pop();
      const head: Token = { ...(piece[0] ?? { ...first, kind: 'empty', text: '' }), isSpaced: first.isSpaced };
      result.push(pastes && !isComma ? this.pasted(result.pop() as Token, head) : head);
      for (let next = 1; next < piece.length; next++) result.push(piece[next]);
    }
    return result;
  }

  private pasted(left: Token, right: Token): Token {
    if (right.kind === 'empty') return left;
    if (left.kind === 'empty') return { ...right, isSpaced: left.isSpaced };
    const text = left.text + right.text;
    this.spend(text.length);
    const unknown = union(left.unknown, right.unknown);
    if (unknown.length > 0) return { ...left, kind: 'unknown', text, unknown };
    const tokens = /^\/[/*]|R"/.test(text) ? [] : lex(new SplicedText('', text), 'c', 0, text.length);
    if (tokens.length !== 1) throw new Malformed(`'##' makes '${text}', which is not one token`);
    return {
      ...tokenOf(tokens[0]),
      isSpaced: left.isSpaced,
      from: left.from.filter((each) => right.from.includes(each)),
    };
  }
}

/** The index of the `)` that matches the `(` at `open`. */
export function closingAt(tokens: readonly { readonly text: string }[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length && tokens[open].text === '('; at++) {
    if (tokens[at].text === '(') depth++;
    else if (tokens[at].text === ')' && --depth === 0) return at;
  }
  throw new Malformed('a parenthesis is missing');
}

function takeArguments(name: Token, macro: Replacement, pending: Token[]): { values: Token[][]; close: Token } {
  const count = macro.parameters?.length ?? 0;
  const values: Token[][] = [[]];
  let depth = 0;
  pending.pop();
  for (let token = pending.pop(); token; token = pending.pop()) {
    if (token.text === ')' && depth === 0) {
      if (macro.isVariadic && values.length === count - 1) values.push([]);
      if (values.length === count || (count === 0 && values.length === 1 && values[0].length === 0)) {
        return { values, close: token };
      }
      throw new Malformed(`${name.text} takes ${count} arguments, and is given ${values.length}`);
    }
    if (token.text === '(') depth++;
    else if (token.text === ')') depth--;
    if (token.text === ',' && depth === 0 && !(macro.isVariadic && values.length === count)) values.push([]);
    else values[values.length - 1].push(token);
  }
  throw new Malformed(`the arguments of ${name.text} have no ')'`);
}

function quoted(tokens: readonly Token[], hash: Token): Token {
  const escaped = tokens
    .filter(({ kind }) => kind !== 'empty')
    .map((token) => (token.kind === 'literal' ? { ...token, text: token.text.replace(/["\\]/g, '\\$&') } : token));
  const unknown = tokens.reduce((all, token) => union(all, token.unknown), NONE);
  return { ...hash, kind: 'literal', text: `"${spell(escaped)}"`, unknown };
}
