// Cuts a file into pieces that comments and layout do not affect: statements, directives, or lines of assembler.

import { languageOf } from '../../actions/file-names';
import { type CodeToken, findFunctions, tokensOf } from '../../preprocessor/index';

/** `assembler` goes through the C preprocessor, and `plain` is any text that does not. */
export type Syntax = 'c' | 'assembler' | 'plain';

export interface Piece {
  /** Its tokens, with a space between them. */
  readonly text: string;
  readonly first: number;
  readonly last: number;
  readonly isDirective: boolean;
}

const TEST = /^# (?:if|ifdef|ifndef|elif|elifdef|elifndef|else|endif)(?: |$)/;
/** In assembler, a `#` before any other word starts a comment. */
const DIRECTIVE = /^# (?:if|el|endif|define|undef|include|import|embed|pragma|error|line|\d)/;
const LABEL = /^[A-Za-z_]\w*(?=:)/;

export const syntaxOfFile = (name: string): Syntax =>
  languageOf(name) !== 'assembler' ? 'c' : name.endsWith('.S') ? 'assembler' : 'plain';

export const isTest = ({ text, isDirective }: Piece): boolean => isDirective && TEST.test(text);

function plainPieces(path: string, text: string): Piece[] {
  // For GNU as, a semicolon only ends a statement.
  const comment = path.endsWith('.asm') ? /^;/ : /^#(?:\s|#|$)/;
  return text.split('\n').flatMap((line, at) => {
    const squeezed = line
      .replace(/"(?:[^"\\]|\\.)*"|'[^']*'|[ \t]+/g, (part) => (/^["']/.test(part) ? part : ' '))
      .trim();
    return squeezed === '' || comment.test(squeezed)
      ? []
      : { text: squeezed, first: at + 1, last: at + 1, isDirective: false };
  });
}

export function piecesOf(path: string, text: string, syntax: Syntax): Piece[] {
  if (syntax === 'plain') return plainPieces(path, text);
  const pieces: Piece[] = [];
  let [open, depth]: [CodeToken[], number] = [[], 0];
  const close = (): void => {
    if (open.length === 0) return;
    const [{ line: first, isInDirective: isDirective }] = open;
    const piece = {
      text: open.map((token) => token.text).join(' '),
      first,
      last: open[open.length - 1].line,
      isDirective,
    };
    if (syntax === 'c' || !isDirective || DIRECTIVE.test(piece.text)) pieces.push(piece);
    [open, depth] = [[], 0];
  };
  for (const token of tokensOf(path, text, syntax)) {
    if (token.text === '\n' || token.isInDirective !== open[0]?.isInDirective) close();
    if (token.text !== '\n') open.push(token);
    if (token.isInDirective || syntax !== 'c') continue;
    if (token.text === '(') depth++;
    else if (token.text === ')') depth--;
    else if (token.text === '{' || token.text === '}' || (depth <= 0 && (token.text === ';' || token.text === ',')))
      close();
  }
  close();
  return pieces;
}

/** The functions of a file. In assembler, each lasts from its label to the next. */
export function functionsIn(
  path: string,
  text: string,
  syntax: Syntax,
): { name: string; first: number; last: number }[] {
  if (syntax === 'c') return findFunctions(path, text, syntax);
  if (!/\.(?:s|S|asm)$/.test(path)) return [];
  const labels = text
    .split('\n')
    .flatMap((line, at) => LABEL.exec(line)?.map((name) => ({ name, first: at + 1 })) ?? []);
  return labels.map((label, at) => ({ ...label, last: (labels[at + 1]?.first ?? Infinity) - 1 }));
}
