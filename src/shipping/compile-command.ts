// Splits a compiler's command into what the preprocessor follows itself, and what only the compiler can interpret.

import { posix } from 'node:path';
import { UnigenError } from '../diagnostics/diagnostic';
import type { Language, Option } from '../preprocessor/index';

export interface CompileCommand {
  readonly language: Language;
  readonly options: readonly Option[];
  /** The program and the flags that may change what it predefines. They are the same for most sources of a build. */
  readonly compiler: readonly string[];
}

/** By `-x` and by extension. */
const LANGUAGES = new Map<string, Language>([
  ...['c', '.c'].map((name) => [name, 'c'] as const),
  ...['c++', '.cc', '.cpp', '.cxx', '.c++', '.C'].map((name) => [name, 'c++'] as const),
  ...['assembler-with-cpp', '.S', '.sx'].map((name) => [name, 'assembler'] as const),
]);
const WITH_OPERAND = /^(-[DUIxo]|-M[FTQJ]|-iquote|-isystem|-idirafter|-include)(.*)$/s;
const ONLY_FOR_OUTPUT = /^-(?:[cS]|M[MDPG]*|W[al],.*|save-temps.*)$/s;
const PASSES_NEXT_ON = /^-(?:X\w+|mllvm)$/;
const UNFOLLOWED = new RegExp(
  '^(?:@|-I-$|-(?:I|isystem)=|-(?:imacros|iprefix|iwith|include-pch|isystem-after|traditional|fpreprocessed|fexec-charset)' +
    '|--(?:include|imacros|define-macro|undefine-macro|traditional)|[-/]external:I|/(?:DEFINE|INCLUDE\\w*|FIRST\\w*)=)',
);

export function isMicrosoftStyle(words: readonly string[]): boolean {
  return words.some((word) => /(?:^|[/\\])(?:clang-|i)?cl(?:\.exe)?$|^--driver-mode=cl$/i.test(word));
}

/** The words with those for the preprocessor unwrapped. These come last, which is where the compiler puts them. */
function unwrapped(words: readonly string[]): string[] {
  const plain: string[] = [];
  const passed: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const isForPreprocessor = word === '-Xpreprocessor' || (word === '-Xclang' && /^-[DUIi]/.test(words[at + 1] ?? ''));
    if (isForPreprocessor) passed.push(words[++at] ?? '');
    else if (!word.startsWith('-Wp,')) plain.push(word);
    else
      passed.push(
        ...word
          .slice(4)
          .replace(/-MM?D,/, '-MF,')
          .split(','),
      );
  }
  return [...plain, ...passed];
}

/** `source` is spelled as in `words`. Gives nothing for a source that is not preprocessed, such as `x.s`. */
export function readCompileCommand(words: readonly string[], source: string): CompileCommand | undefined {
  const isMicrosoft = isMicrosoftStyle(words);
  const rest = unwrapped(words);
  const options: Option[] = [];
  const compiler: string[] = [];
  let language = LANGUAGES.get(posix.extname(source));
  if (language === 'c' && /\+\+(?:-[\d.]+)?(?:\.exe)?$/.test(words[0])) language = 'c++';
  for (let at = 0; at < rest.length; at++) {
    if (rest[at] === source || ONLY_FOR_OUTPUT.test(rest[at])) continue;
    if (UNFOLLOWED.test(rest[at])) {
      throw new UnigenError({
        code: 'unsupported-compiler-option',
        message: `unigen does not follow '${rest[at]}', which changes how ${source} is preprocessed`,
        fix: 'use -D, -U, -I or -include in its place',
      });
    }
    const word =
      isMicrosoft && at > 0 ? rest[at].replace(/^[-/]FI/, '-include').replace(/^\/(?=[DUI])/, '-') : rest[at];
    const [, flag, joined] = WITH_OPERAND.exec(word) ?? [];
    if (flag === undefined || (isMicrosoft && /^-[xoM]/.test(flag))) {
      compiler.push(word);
      if (PASSES_NEXT_ON.test(word)) compiler.push(rest[++at] ?? '');
      continue;
    }
    const value = joined || (rest[++at] ?? '');
    if (flag === '-x') language = value === 'none' || at > rest.indexOf(source) ? language : LANGUAGES.get(value);
    else if (!/^-[oM]/.test(flag)) options.push({ flag: flag as Option['flag'], value });
  }
  return language && { language, options, compiler };
}
