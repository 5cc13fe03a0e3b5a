// Reads the part of the shell's language that is needed to find the Perl commands in a command line and run them here.

import type { Environment } from '../../host/host';

export interface Redirection {
  readonly descriptor: number;
  readonly operator: '<' | '>' | '>>' | '>&';
  readonly target: string;
}

export interface SimpleCommand {
  /** How it follows the one before. */
  readonly after: ';' | '&&' | '||' | '|';
  readonly assignments: [name: string, value: string][];
  readonly words: string[];
  readonly redirections: Redirection[];
}

const OPERATOR = /(&&|\|\||[|;\n])|(\d?)(>>|[<>]&|<(?![<>])|>(?!\|))/y;
const WORD_PART = /'([^']*)'|"((?:[^"\\`]|\\.)*)"|\\(.)|\$(?:(\w+)|\{(\w+)\})|([^ \t\n'"\\$`|&;<>()*?[]+)/sy;
const IN_DOUBLE_QUOTES = /\\([$`"\\\n])|\$(?:([A-Za-z_]\w*)|\{(\w+)\}|([\w({?$!#*@-]))/g;
/** These change the shell itself, or begin a construct that is not read here. */
const SHELL_WORDS = /^(?:cd|export|set|unset|eval|exit|umask|trap|if|for|while|until|case|[.!{])$/;

/** `undefined` if the line needs more of the shell than words, quotes, variables, redirections, pipes and lists. */
export function readShellLine(line: string, env: Environment): SimpleCommand[] | undefined {
  const commands: SimpleCommand[] = [];
  const begin = (after: SimpleCommand['after']): void => {
    commands.push({ after, assignments: [], words: [], redirections: [] });
  };
  begin(';');
  for (let at = skipBlanks(line, 0); at < line.length; at = skipBlanks(line, at)) {
    const command = commands[commands.length - 1];
    OPERATOR.lastIndex = at;
    const [operator = '', joint, descriptor, arrow] = OPERATOR.exec(line) ?? [];
    at = skipBlanks(line, at + operator.length);
    if (joint) {
      if (command.words.length === 0) return undefined;
      begin(joint === '\n' ? ';' : (joint as SimpleCommand['after']));
      continue;
    }
    const word = readWord(line, at, env);
    if (!word) return undefined;
    const assigned = command.words.length === 0 ? /^([A-Za-z_]\w*)=/.exec(line.slice(at)) : null;
    if (arrow) {
      if (Number(descriptor) > 2 || (arrow.endsWith('&') && !/^[012]$/.test(word.text))) return undefined;
      command.redirections.push({
        descriptor: Number(descriptor || (arrow.startsWith('<') ? 0 : 1)),
        operator: arrow.endsWith('&') ? '>&' : (arrow as Redirection['operator']),
        target: word.text,
      });
    } else if (assigned) command.assignments.push([assigned[1], word.text.slice(assigned[0].length)]);
    else if (command.words.length === 0 && SHELL_WORDS.test(word.text)) return undefined;
    else if (command.words.length > 0 || word.text !== 'exec') command.words.push(...word.fields);
    at = word.end;
  }
  const last = commands[commands.length - 1];
  if (last.words.length > 0) return commands;
  return last.after === ';' && last.redirections.length === 0 ? commands.slice(0, -1) : undefined;
}

function skipBlanks(line: string, from: number): number {
  let at = from;
  while (line[at] === ' ' || line[at] === '\t') at++;
  return at;
}

/** `fields` is the word after splitting at the blanks in unquoted variables. */
function readWord(
  line: string,
  start: number,
  env: Environment,
): { text: string; fields: string[]; end: number } | undefined {
  if (line[start] === '#' || line[start] === '~') return undefined;
  const fields: (string | undefined)[] = [undefined];
  const extend = (part: string): void => {
    fields.push((fields.pop() ?? '') + part);
  };
  let understood = true;
  let end = start;
  for (;;) {
    WORD_PART.lastIndex = end;
    const part = WORD_PART.exec(line);
    if (!part) break;
    end += part[0].length;
    const [, single, double, escaped, bare, braced, plain] = part;
    if (double !== undefined) {
      const expand = (_: string, character?: string, name?: string, bracedName?: string, special?: string): string => {
        if (special) understood = false;
        return character === '\n' ? '' : (character ?? env.get(name ?? bracedName ?? '') ?? '');
      };
      extend(double.replace(IN_DOUBLE_QUOTES, expand));
    } else if (bare ?? braced) {
      for (const [index, piece] of (env.get(bare ?? braced) ?? '').split(/[ \t\n]+/).entries()) {
        if (index > 0) fields.push(undefined);
        if (piece !== '') extend(piece);
      }
    } else if (escaped !== '\n') extend(single ?? escaped ?? plain);
  }
  if (!understood || end === start || /[^ \t\n|&;<>]/.test(line[end] ?? '')) return undefined;
  const present = fields.filter((field) => field !== undefined);
  return { text: present.join(' '), fields: present, end };
}

/** The words of a command that Perl would start without a shell, as it does when none is needed. */
export function directWords(line: string): { words: string[]; mergeErrors: boolean } | undefined {
  const command = line.replace(/\n$/, '').replace(/[ \t]2>&1\s*$/, '');
  if (/[$&*(){}[\]'";\\|?<>~`\n]|^\s*(?:\.\s|exec\s|\w+=)/.test(command)) return undefined;
  return { words: command.split(/[ \t\r\f]+/).filter(Boolean), mergeErrors: /2>&1\s*$/.test(line) };
}
