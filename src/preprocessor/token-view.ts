// A file as tokens, without comments and layout. Two files that differ only in those have the same texts in order.

import { lex } from './lexer';
import { SplicedText } from './text';
import type { Language } from './types';

export interface CodeToken {
  /** A line break that matters, after a directive or a line of assembler, is the token `\n`. */
  readonly text: string;
  readonly line: number;
  readonly isInDirective: boolean;
  readonly startsLine: boolean;
}

export function tokensOf(path: string, bytes: string, language: Language): CodeToken[] {
  return tokensIn(new SplicedText(path, bytes), language);
}

export function tokensIn(file: SplicedText, language: Language): CodeToken[] {
  const lexemes = lex(file, language, 0, file.text.length);
  lexemes.push({ kind: 'newline', text: '\n', offset: file.text.length, isSpaced: false });
  const tokens: CodeToken[] = [];
  let [first, line, lineEnd] = [0, 0, 0];
  for (let at = 0; at < lexemes.length; at++) {
    const { kind, offset, isSpaced } = lexemes[at];
    let { text } = lexemes[at];
    const isInDirective = lexemes[first].text === '#';
    if (kind === 'newline') {
      const matters = at > first && (isInDirective || language === 'assembler');
      first = at + 1;
      if (!matters) continue;
    }
    // `#define f(x)` takes an argument, and `#define f (x)` does not.
    if (isInDirective && at === first + 3 && text === '(' && isSpaced && lexemes[first + 1].text === 'define')
      text = ' (';
    if (kind !== 'newline' && offset >= lineEnd) {
      line = file.lineAt(offset);
      lineEnd = file.nextLineAfter(offset);
    }
    tokens.push({ text, line, isInDirective, startsLine: at === first && !isSpaced });
  }
  return tokens;
}
