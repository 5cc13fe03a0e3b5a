// The part of a C file that lies outside all braces, and its `#define` and `#undef` lines. It is the same in every
// configuration, and a small share of the text.

import { once } from '../../collections';
import { commentEnd, type Lexeme, lex, quoteEnd } from '../../preprocessor/lexer';
import { Definition } from '../../preprocessor/macros';
import { SplicedText } from '../../preprocessor/text';

export interface MacroLine {
  readonly name: string;
  readonly line: number;
  /** Missing for `#undef`. */
  readonly definition?: Definition;
}

export interface TopLevel {
  readonly macros: readonly MacroLine[];
  /** Whether it may have the body of a function that is not `static`. Few headers do. */
  readonly hasCode: boolean;
  /** Of each pair of braces, only the two are left. Nothing if they do not pair up. */
  tokens(): (Lexeme & { readonly line: number })[] | undefined;
}

const DIRECTIVE = /#[ \t]*(\w*)[ \t]*([\w$]*)/y;
const LINKAGE = /extern\s*"C"\s*$/;

/** The next of `marks` that is in no comment or literal. `marks` must match their openings too. */
function nextMark(file: SplicedText, marks: RegExp, start: number): number {
  for (marks.lastIndex = start; marks.test(file.text); ) {
    const at = marks.lastIndex - 1;
    const mark = file.text[at];
    if (mark === '/') marks.lastIndex = Math.max(at + 1, commentEnd(file, at));
    else if (mark === '"' || mark === "'") marks.lastIndex = quoteEnd(file, at, 'c');
    else return at;
  }
  return file.text.length;
}

export function topLevelOf(path: string, bytes: string): TopLevel {
  const file = new SplicedText(path, bytes);
  const { text } = file;
  const [inCode, inDirective] = [/[{}#"'/]/g, /[\n"'/]/g];
  const macros: MacroLine[] = [];
  const stretches: (readonly [start: number, end: number])[] = [];
  /** Each branch of an `#if` starts from the same depth. */
  const depthsAtIf: number[] = [];
  let [depth, linkages, isPaired, hasCode] = [0, 0, true, false];
  for (let from = 0; from <= text.length; ) {
    const at = nextMark(file, inCode, from);
    const mark = text[at];
    const before = mark === '{' && depth === 0 ? text.slice(from, at) : '';
    const opensLinkage = LINKAGE.exec(before);
    hasCode ||= before.trimEnd().endsWith(')') && !/^\s*static\b/m.test(before.slice(before.lastIndexOf(';') + 1));
    if (depth === 0) stretches.push([from, opensLinkage ? from + opensLinkage.index : at]);
    from = at + 1;
    if (opensLinkage) linkages++;
    else if (mark === '}' && depth === 0) isPaired &&= linkages-- > 0;
    else if (mark === '{' ? depth++ === 0 : mark === '}' && --depth === 0) stretches.push([at, from]);
    else if (mark === '#') {
      DIRECTIVE.lastIndex = at;
      const [head, keyword, name] = DIRECTIVE.exec(text) as RegExpExecArray;
      from = nextMark(file, inDirective, at);
      if (keyword.startsWith('if')) depthsAtIf.push(depth);
      else if (keyword.startsWith('el')) depth = depthsAtIf.at(-1) ?? depth;
      else if (keyword === 'endif') depthsAtIf.pop();
      else if (keyword === 'undef') macros.push({ name, line: file.lineAt(at) });
      else if (keyword === 'define')
        macros.push({
          name,
          line: file.lineAt(at),
          definition: new Definition(file, 'c', at + head.length, from, false),
        });
    }
  }
  const tokens = once(() =>
    stretches
      .flatMap(([start, end]) => lex(file, 'c', start, end))
      .flatMap((token) => (token.kind === 'newline' ? [] : { ...token, line: file.lineAt(token.offset) })),
  );
  return { macros, hasCode, tokens: () => (isPaired && depth === 0 ? tokens() : undefined) };
}
