// Fits the commands of Microsoft's compiler and linker to a build that runs them side by side.

import { preprocessingOf } from '../../../actions/index';
import type { Compile } from '../../../actions/types';
import { writtenWords } from '../../../shell/quoting';
import { change, type Edge, type Edges } from '../edge';

const COMPILE_ONLY = /[ \t][-/]c(?=[ \t])/;
const PREPROCESS_ONLY = /[ \t][-/]EP?(?=[ \t])/;
const SHOW_INCLUDES = ' /showIncludes';

const NOTES_CHECK = '.unigen/header-notes';
const WRONG_LANGUAGE =
  'error: the compiler does not list headers in English, so Ninja would miss their changes. ' +
  'Install its English language pack and set VSLANG=1033, or configure with no-makedepend';

/** Ninja takes either slash. Two backslashes in front stay, since they name a server. */
export function withSlashes(text: string): string {
  return text.replace(/(?<![\w.:\\])\\\\(?=\w)|\\/g, (found) => (found.length === 2 ? found : '/'));
}

const hasFlag = (args: readonly string[], flag: RegExp): boolean =>
  args.some((arg) => /^[-/]/.test(arg) && flag.test(arg.slice(1)));

function fitCompiler({ commands }: Edge, { args, further }: Compile): Partial<Edge> {
  // The makefile runs the compiler a second time to list the headers, and Ninja can take them from the first.
  const notesHeaders =
    commands.length === 2 &&
    further.length === 1 &&
    [/^Zs$/, /^showIncludes$/].every((flag) => hasFlag(further[0].args, flag));
  // Compilers share the file that `/Fd` names, and only with `/FS` may several write to it at once.
  const isUnsafe = hasFlag(args, /^Z[iI]$/) && !hasFlag(args, /^FS$/);
  const compile = commands[0].replace(COMPILE_ONLY, `${notesHeaders ? SHOW_INCLUDES : ''}${isUnsafe ? ' /FS' : ''}$&`);
  return notesHeaders ? { commands: [compile], notesHeaders } : { commands: [compile, ...commands.slice(1)] };
}

/** The words before each header's name are translated, and Ninja would silently find none. */
function notesCheck(like: Edge): Edge {
  const file = NOTES_CHECK.replace('/', '\\');
  const source = `#ifndef AGAIN\n#define AGAIN\n#include "${file.split('\\')[1]}.c"\n#endif\n`;
  return {
    action: like.action,
    output: NOTES_CHECK,
    inputs: [],
    orderOnly: [],
    ownOrder: [],
    commands: [
      `${writtenWords(like.commands[0])[0]} /nologo /Zs${SHOW_INCLUDES} <<${file}.c > ${file}\n${source}<<`,
      `findstr /c:"Note: including file:" ${file} > NUL || (echo ${WRONG_LANGUAGE}& exit 1)`,
    ],
    mayFail: [],
    phony: false,
    offset: like.offset,
    followsBuildFile: false,
    isTask: false,
  };
}

function fitCompilers(edges: Edges): void {
  for (const edge of edges.values()) {
    if (edge.source !== undefined && edge.action.kind === 'compile')
      change(edges, edge.output, fitCompiler(edge, edge.action));
  }
  const noting = [...edges.values()].find(({ notesHeaders }) => notesHeaders);
  if (!noting) return;
  const compiler = preprocessingOf(noting.action)?.tool[0];
  for (const { output, commands, orderOnly, notesHeaders, action } of edges.values()) {
    // Assembler goes through the preprocessor, which then lists the headers on standard error.
    const isPreprocessed = 'preprocessing' in action && action.preprocessing?.tool[0] === compiler;
    if (!notesHeaders && !isPreprocessed) continue;
    change(edges, output, {
      commands: commands.map((one) => (isPreprocessed ? one.replace(PREPROCESS_ONLY, `$&${SHOW_INCLUDES}`) : one)),
      orderOnly: [...orderOnly, NOTES_CHECK],
      notesHeaders: true,
    });
  }
  edges.set(NOTES_CHECK, notesCheck(noting));
}

/** An import library has a rule without commands, which only names the DLL whose link writes it. */
function adoptImportLibraries(edges: Edges): void {
  for (const { output, inputs, commands, action } of [...edges.values()]) {
    if (commands.length > 0 || action.kind !== 'link') continue;
    edges.delete(output);
    change(edges, inputs[0], { byProducts: [output] });
  }
}

export function fitWindowsTools(edges: Edges): void {
  fitCompilers(edges);
  adoptImportLibraries(edges);
}
