// Reads a line of Windows' cmd.exe: its commands, the signs between them, and their redirections.

import { splitArguments } from '../host/conventions/command-line';
import type { Call } from './calls';

export interface CmdPart {
  /** How it follows the one before. */
  readonly after: ';' | '&&' | '||' | '|';
  /** What the program gets, and cuts into arguments itself. */
  text: string;
  readonly redirections: { descriptor: number; operator: '<' | '>' | '>>' | '>&'; target: string }[];
}

const TOKEN =
  /("[^"]*"?)|\^(.?)|(&&|\|\||[&|])|((?<=^|[\s"])\d)?(>>|[<>]&|[<>])[ \t]*((?:"[^"]*"|[^\s"<>&|^])*)|[^"^&|<>\d]+|./gs;
/** A second cmd.exe drops the first and the last quote, and reads what is left as a line. */
const INNER_LINE = /^(\s*cmd(?:\.exe)? +\/C +)"(.*)"/is;
/** The command that follows this runs only if the test holds. */
const CONDITION = /^\s*if +(?:not +)?(?:(?:exist|defined|errorlevel) +)?(?:"[^"]*"|[^\s"])+ +/i;
const ASSIGNMENT = /^\s*set +(?:"([^=]+)=(.*)"\s*|([^=]+)=(.*))$/i;

export function withoutOuterQuotes(line: string): string {
  return line.replace(INNER_LINE, '$1$2');
}

/** Nothing if a redirection is of a kind that is not read here. */
export function splitCmdLine(line: string): CmdPart[] | undefined {
  const parts: CmdPart[] = [{ after: ';', text: '', redirections: [] }];
  for (const [token, , escaped, joint, descriptor, arrow, target] of line.matchAll(TOKEN)) {
    const part = parts[parts.length - 1];
    if (joint) parts.push({ after: joint === '&' ? ';' : (joint as '|'), text: '', redirections: [] });
    else if (!arrow) part.text += escaped ?? token;
    else if (target === '' || Number(descriptor) > 2 || (arrow.endsWith('&') && !/^[012]$/.test(target)))
      return undefined;
    else {
      part.redirections.push({
        descriptor: Number(descriptor ?? (arrow.startsWith('<') ? 0 : 1)),
        operator: arrow.endsWith('&') ? '>&' : (arrow as '>'),
        target: target.replaceAll('"', ''),
      });
    }
  }
  return parts;
}

/** The programs that the line starts. `env` gathers what `set` assigns, which nmake keeps for a recipe's later lines. */
export function callsInCmd(line: string, env: [string, string][]): Call[] | undefined {
  const parts = splitCmdLine(line.replace(INNER_LINE, '$2'));
  let isConditional = false;
  return parts?.flatMap(({ after, text }, at) => {
    // Brackets are not followed, so all that comes after a condition counts as under it.
    isConditional ||= after === '||' || CONDITION.test(text);
    const command = text.replace(CONDITION, '').replace(/^\s*\(/, '');
    const [, ...assigned] = ASSIGNMENT.exec(command)?.filter((part) => part !== undefined) ?? [];
    if (assigned.length > 0) env.push([assigned[0], assigned[1]]);
    const words = splitArguments(command);
    if (assigned.length > 0 || words.length === 0) return [];
    const end = parts.find((_, index) => index >= at && parts[index + 1]?.after !== '|');
    const printed = end?.redirections.findLast(({ descriptor, operator }) => descriptor === 1 && operator !== '>&');
    const unexpanded = words.filter((word) => /%\w+%|^\$[<(]/.test(word));
    const isUnchecked = (parts[at + 1]?.after ?? '&&') !== '&&';
    return { words, unexpanded, env: [...env], printsTo: printed?.target, isConditional, isUnchecked };
  });
}
