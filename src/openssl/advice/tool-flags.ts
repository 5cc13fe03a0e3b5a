// Warns of flags for the compiler, the linker or the archiver that Configure passes on, and that spoil the build.

import { posix } from 'node:path';
import { distinct } from '../../collections';
import type { Problem } from '../../diagnostics/diagnostic';
import { truthy } from '../../perl/runtime/convert';
import { quoteWord, writtenWords } from '../../shell/quoting';
import type { Outcome } from './outcome';

/** The loader's word for the folder of the program, with whatever was tried to protect it. */
const ORIGIN = /(?:\\*\$)+(?:ORIGIN\b|\{ORIGIN\})/g;
/** What make leaves of a recipe's text, where the variables in it are not set. */
const MAKE_REFERENCE = /\$(?:(\$)|\([^)]*\)|\{[^}]*\}|.)/g;
/** Quoted text, an escaped character, or a variable that the shell expands. */
const SHELL_PART = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|\$(?:\w+|\{\w+\})/g;
const RPATH_OPTION = /^(?:--?rpath|-R)(?:=(.*)|(\/.*))?$/;
const ARCHIVER = /(?:^|[-/\\])g?ar(?:-[\d.]+)?(?:\.exe)?$/;
/** The headers in which a tree would mark its exports, if it did. */
const EXPORT_HEADERS = ['include/openssl/e_os2.h', 'include/openssl/macros.h'];

/** A word of a Makefile, as the program gets it. */
function asPassed(word: string): string {
  const inDoubleQuotes = (text: string): string => text.replace(/\\([$"\\`])|\$(?:\w+|\{\w+\})/g, '$1');
  return word
    .replace(MAKE_REFERENCE, '$1')
    .replace(SHELL_PART, (_, single, double, escaped) => single ?? escaped ?? inDoubleQuotes(double ?? ''));
}

function ofOrigin({ flags, request }: Outcome): Problem[] {
  // Some build systems set one of these to a dollar and its own name, so that expanding it does no harm.
  if (['O', 'ORIGIN'].some((name) => request.env.get(name)?.includes('$'))) return [];
  return distinct(flags()).flatMap((word) => {
    const wanted = word.match(ORIGIN)?.length ?? 0;
    const passed = wanted > 0 ? asPassed(word) : '';
    if ((passed.match(/(?<![\\$])\$\{?ORIGIN/g)?.length ?? 0) === wanted) return [];
    const right = word.replace(/["']/g, '').replace(ORIGIN, () => '\\$$ORIGIN');
    return {
      code: 'bad-rpath',
      message: `make and the shell turn ${word} into ${passed}`,
      fix: `write ${quoteWord(right)}, with the quotes`,
    };
  });
}

/** The folders that the flags put on the run path, as written. */
function rpathsIn(flags: readonly string[]): string[] {
  const words = flags
    .map((word) => word.replace(/["']/g, ''))
    .flatMap((word) => (word.startsWith('-Wl,') ? word.split(',').slice(1) : word === '-Xlinker' ? [] : word));
  return words.flatMap((word, at) => {
    const option = RPATH_OPTION.exec(word);
    return option ? (option[1] ?? option[2] ?? words[at + 1] ?? '').split(':') : [];
  });
}

/** The template chooses the folder of the libraries, so only the Makefile knows it. */
function ofRpaths(outcome: Outcome, makefile: () => string): Problem[] {
  const folders = rpathsIn(outcome.flags());
  const eaten = folders.filter((folder) => folder.startsWith('/../'));
  if (eaten.length > 0) {
    const message = `the rpath ${eaten[0]} looks as if your shell has expanded $ORIGIN to nothing`;
    return [
      { code: 'bad-rpath', message, fix: `write ${quoteWord(`-Wl,-rpath,\\$$ORIGIN${eaten[0]}`)}, with the quotes` },
    ];
  }
  if (folders.length === 0 || folders.some((folder) => folder.includes('$')) || !isShared(outcome)) return [];
  const text = makefile();
  const [prefix, name, whole] = ['INSTALLTOP', 'LIBDIR', 'libdir'].map((key) =>
    new RegExp(`^${key}=(.*)`, 'm').exec(text)?.[1].trim(),
  );
  if (!prefix || name === undefined) return [];
  const libdir = posix.resolve('/', prefix, name || whole || '');
  const paths = folders.map((folder) => posix.resolve('/', folder));
  const near = paths.find(
    (path) => posix.dirname(path) === posix.resolve('/', prefix) && /^lib(?:x?32|64)?$/.test(posix.basename(path)),
  );
  if (near === undefined || paths.includes(libdir)) return [];
  return [
    {
      code: 'bad-rpath',
      message: `the rpath is ${near}, but the libraries are installed in ${libdir}`,
      fix: `give --libdir=${posix.basename(near)}, or write -Wl,-rpath,${libdir}`,
    },
  ];
}

function isShared({ landmarks }: Outcome): boolean {
  return !truthy(landmarks.disabled().get('shared'));
}

/** With the operation in both variables, the second is taken for the name of the archive. */
function ofArchiver(outcome: Outcome): Problem[] {
  const [words, flags] = [writtenWords(outcome.setting('AR')), outcome.setting('ARFLAGS')];
  const program = words.findIndex((word) => ARCHIVER.test(word));
  const at = words.findIndex((word, index) => index > program && /^-?[a-zA-Z]{0,4}[qr][a-zA-Z]{0,4}$/.test(word));
  if (program < 0 || at < 0 || !/^[a-zA-Z]/.test(flags)) return [];
  const [tool, operation] = [words.slice(0, at), words.slice(at)].map((part) => part.join(' '));
  return [
    {
      code: 'bad-tool-flag',
      message: `AR holds an operation, and ARFLAGS follows it, so the build will run '${tool} ${operation} ${flags} ...'`,
      fix: `write AR=${quoteWord(tool)} ARFLAGS=${quoteWord(operation)}`,
    },
  ];
}

function ofVisibility(outcome: Outcome): Problem[] {
  const flag = outcome.flags().findLast((word) => word.startsWith('-fvisibility='));
  // A DLL's exports know nothing of visibility.
  if (
    !/=(?:hidden|internal)$/.test(flag ?? '') ||
    !isShared(outcome) ||
    /mingw|cygwin/.test(outcome.ofTarget('shared_target'))
  )
    return [];
  if (EXPORT_HEADERS.some((header) => outcome.textOf(header).includes('visibility'))) return [];
  return [
    {
      code: 'bad-tool-flag',
      message: `with ${flag} the shared libraries export nothing, since their headers mark no symbol as visible`,
      fix: 'leave it out, or build only static libraries, with no-shared no-dso',
    },
  ];
}

/** `makefile` gives the text that this run wrote, which may be none. */
export function harmfulFlags(outcome: Outcome, makefile: () => string): Problem[] {
  if (outcome.family() !== 'unix') return [];
  // Before 1.1.1 the link's flags go through a second make, and need other quotes.
  const origin = outcome.landmarks.hash('%user') ? ofOrigin(outcome) : [];
  return [...origin, ...ofRpaths(outcome, makefile), ...ofArchiver(outcome), ...ofVisibility(outcome)];
}
