// Reads a command line as Perl for Windows and cmd.exe do between them, far enough to start its programs ourselves.

import { splitArguments } from '../../host/conventions/command-line';
import type { Environment } from '../../host/host';
import { type CmdPart, splitCmdLine } from '../../shell/cmd';
import type { SimpleCommand } from './shell';

/** No programs: only cmd.exe can run them. */
const INTERNAL = new RegExp(
  `^(?:[@(:]|(?:${`assoc break call cd chdir cls color copy date del dir echo endlocal erase exit for ftype goto if md mkdir
    mklink move path pause popd prompt pushd rd rem ren rename rmdir set setlocal shift start time title type ver verify
    vol`.replace(/\s+/g, '|')})(?:$|[/(=,;:]|\\.(?!\\w)))`,
  'i',
);

/** Perl hands a line to cmd.exe only for these. It counts single quotes too, which cmd.exe does not. */
function needsShell(line: string): boolean {
  return line.includes('%') || /[<>|]/.test(line.replace(/"[^"]*"?|'[^']*'?/g, ''));
}

/** A variable that is not set stays as it is written. Nothing if a part of one is asked for. */
function withVariables(line: string, env: Environment): string | undefined {
  let expanded = '';
  const parts = line.split('%');
  for (let at = 0; at < parts.length; at++) {
    const isClosed = at > 0 && at < parts.length - 1;
    const name = parts[at].toUpperCase();
    const value = isClosed ? env.get(name) : undefined;
    const isComputed = /^(?:CD|DATE|TIME|RANDOM|ERRORLEVEL)$/.test(name) && value === undefined;
    if (isClosed && (isComputed || (name.includes(':') && env.has(name.split(':')[0])))) return undefined;
    expanded += value === undefined ? (at > 0 ? '%' : '') + parts[at] : value + parts[++at];
  }
  return expanded;
}

/** `undefined` if the line needs more of cmd.exe than programs, variables, redirections, pipes and lists. */
export function readCmdLine(written: string, env: Environment): SimpleCommand[] | undefined {
  const first = written.replace(/\r?\n$/, '');
  const isForShell = needsShell(first);
  const line = isForShell ? withVariables(first, env) : first;
  if (line === undefined || line.includes('\n')) return undefined;
  const parts: CmdPart[] | undefined = isForShell ? splitCmdLine(line) : [{ after: ';', text: line, redirections: [] }];
  if (!parts) return undefined;
  const commands = parts.map(({ after, text, redirections }): SimpleCommand => {
    return { after, assignments: [], words: splitArguments(text), redirections, replacesShell: false };
  });
  return commands.every(({ words }) => words.length > 0 && !INTERNAL.test(words[0])) ? commands : undefined;
}
