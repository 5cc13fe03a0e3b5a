// Finds where each function starts and ends, from braces and parentheses alone. No macro is expanded.

import { type CodeToken, tokensOf } from './token-view';
import type { Language } from './types';

export interface FunctionSpan {
  /** Where a macro makes the head, as in `DEFINE_ONCE(start) { ... }`, it is that whole call. */
  readonly name: string;
  readonly first: number;
  readonly last: number;
}

/** How far the reading has come. Each branch of an `#if` starts from the same one. */
interface Position {
  readonly depth: number;
  /** The tokens of the declaration so far, last first. */
  readonly head: Link | undefined;
  /** Set within a function's braces. */
  readonly within: { readonly name: string; readonly first: number } | undefined;
}

interface Link {
  readonly token: CodeToken;
  readonly before: Link | undefined;
}

interface Call {
  readonly name: number;
  readonly close: number;
}

const START: Position = { depth: 0, head: undefined, within: undefined };
const NAME = /^[A-Za-z_$][\w$]*$/;
const NOT_A_FUNCTION = /^(?:__attribute(?:__)?|__declspec|_*asm_*|_Pragma|_?[aA]lignas|noexcept|throw|decltype)$/;
const LONGEST_HEAD = 2000;

/** In the order of their ends. Where the branches of an `#if` give one body several heads, the first names it. */
export function findFunctions(path: string, bytes: string, language: Language): FunctionSpan[] {
  if (language === 'assembler') return [];
  const tokens = tokensOf(path, bytes, language);
  return spansOf(tokens, false) ?? (spansOf(tokens, true) as FunctionSpan[]);
}

/** With `trustsLayout`, a brace in the first column ends a function. Without, unpaired braces give nothing. */
function spansOf(tokens: readonly CodeToken[], trustsLayout: boolean): FunctionSpan[] | undefined {
  const spans: FunctionSpan[] = [];
  const branches: { start: Position; ends: Position[]; isDead: boolean }[] = [];
  let position = START;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.isInDirective) {
      const words: string[] = [];
      for (; tokens[at].text !== '\n'; at++) words.push(tokens[at].text);
      const [, name = '', operand] = words;
      const open = branches.at(-1);
      const isDead = words.length === 3 && operand === '0';
      if (/^if(?:n?def)?$/.test(name)) branches.push({ start: position, ends: [], isDead });
      else if (open && /^(?:else|elif(?:n?def)?|endif)$/.test(name)) {
        if (!open.isDead) open.ends.push(position);
        open.isDead = isDead;
        position = open.start;
        if (name !== 'endif') continue;
        // A branch that opens or closes a brace has its partner in a later `#if`.
        position = open.ends.find(({ depth }) => depth !== open.start.depth) ?? open.ends[0] ?? position;
        branches.pop();
      }
    } else if (position.depth === 0) position = outside(position, token);
    else if (token.text === '{') position = { ...position, depth: position.depth + 1 };
    else if (token.text === '}') {
      const { depth, within } = position;
      if (depth > 1 && !(trustsLayout && token.startsLine)) position = { ...position, depth: depth - 1 };
      else {
        // Each branch may close the same body.
        if (within && spans.at(-1)?.first === within.first) spans.pop();
        // Braces with a comma after them are a row of a table that a macro has opened.
        if (within && tokens[at + 1]?.text !== ',') spans.push({ ...within, last: token.line });
        position = START;
      }
    }
  }
  return position.depth === 0 || trustsLayout ? spans : undefined;
}

function outside({ head }: Position, token: CodeToken): Position {
  if (token.text === '}') return START;
  if (token.text !== '{') return { ...START, head: { token, before: head } };
  let tokens: CodeToken[] = [];
  for (let link = head; link && tokens.length < LONGEST_HEAD; link = link.before) tokens.push(link.token);
  tokens = declarationOf(tokens.reverse());
  const texts = tokens.map(({ text }) => text);
  // These hold functions, as a file does.
  if (texts.slice(-2).join(' ').startsWith('extern "') || /(?:^| )namespace(?: [\w: ]+)?$/.test(texts.join(' ')))
    return START;
  return { depth: 1, head: undefined, within: functionOf(tokens) };
}

/** The last declaration. In an old-style head, semicolons stand between the parameters and the body. */
function declarationOf(tokens: CodeToken[]): CodeToken[] {
  let end = tokens.length;
  if (tokens[end - 1]?.text === ';') {
    const isTyped = (at: number): boolean => tokens[at].text === ')' && NAME.test(tokens[at + 1]?.text ?? '');
    end = tokens.findLastIndex((_, at) => isTyped(at)) + 1;
  }
  const head = tokens.slice(0, end);
  return head.slice(head.findLastIndex(({ text }) => text === ';') + 1);
}

/** Each name with parentheses after it, outside other parentheses. */
function callsOf(tokens: readonly CodeToken[]): Call[] {
  const calls: Call[] = [];
  const opens: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    // The parentheses of `int (*f(void))(int)` only group.
    if (text === '(') opens.push(NAME.test(tokens[at - 1]?.text ?? '') && tokens[at + 1]?.text !== '*' ? at : -1);
    const open = text === ')' ? (opens.pop() ?? -1) : -1;
    if (open >= 0 && opens.every((each) => each < 0)) calls.push({ name: open - 1, close: at });
  }
  return calls;
}

function functionOf(tokens: readonly CodeToken[]): Position['within'] {
  const calls = callsOf(tokens).filter(({ name }) => !NOT_A_FUNCTION.test(tokens[name].text));
  // After the parameters of a C++ constructor come the calls that set its members.
  const call = calls.find(({ close }) => tokens[close + 1]?.text === ':') ?? calls.at(-1);
  if (!call) return undefined;
  const isData = ({ text }: CodeToken): boolean => /^(?:=|struct|union|enum|class)$/.test(text);
  if (tokens.slice(call.close).some(isData)) return undefined;
  // A macro call on lines of its own, such as `IMPLEMENT_X(y)`, needs no semicolon and is not part of the head.
  let start = 0;
  for (const { name, close } of calls.slice(0, calls.indexOf(call))) {
    const next = tokens[close + 1];
    const isReturnType =
      next.text === '*' || (name > start && NAME.test(tokens[name - 1].text) && close + 1 === call.name);
    if (next.line > tokens[close].line && !isReturnType) start = close + 1;
  }
  const before = tokens.slice(start, call.name);
  if (before.some(({ text }) => text === '=') || /^(?:struct|union|enum|class)$/.test(before.at(-1)?.text ?? ''))
    return undefined;
  let from = call.name;
  while (from > start && (tokens[from - 1].text === '~' || [tokens[from - 1].text, tokens[from].text].includes('::')))
    from--;
  const isMacro = before.length === 0 && !/[a-z]/.test(tokens[call.name].text);
  const name = tokens
    .slice(from, (isMacro ? call.close : call.name) + 1)
    .map(({ text }) => (text === ',' ? ', ' : text));
  return { name: name.join(''), first: tokens[start].line };
}
