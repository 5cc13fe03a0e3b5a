// What Microsoft's nmake reads otherwise than make. Where its documentation leaves a doubt, the construct is refused.

import { trimEnd, trimStart } from '../../text/spaces';
import type { Rule } from '../../types/rule';
import { readCommand } from '../inline-files';
import type { WrittenAssignment } from './assignments';
import { makeStops, onlyMakeKnows, type Variables } from './variables';

/** A macro changes the environment's variable of the same name, if there is one, and the tools read these. */
const READ_BY_PROGRAMS = /^(?:PATH|INCLUDE|LIB|LIBPATH|_?CL_?|_?LINK_?|TE?MP|PERL5LIB)$/;
/** nmake acts on these itself, and they hold for all later commands. */
const CHANGES_FOLDER = /^(?:(?:cd|chdir)\b[^&|]*|[a-z]:\s*)$/i;
export const SETS_VARIABLE = /^set[ \t]+([^=&|<>"/ ]+)=([^&|<>]*)$/i;

const LONGEST_MACRO = 4 << 20;

function hasActiveCaret(text: string): boolean {
  return text.includes('^') && text.replace(/"[^"]*"/g, '').includes('^');
}

/** Each continuation is one space. */
export function joinNmakeLines(parts: readonly string[]): string {
  return parts.map((part, index) => (index === 0 ? part : trimStart(part))).join(' ');
}

/** A line that is no command, without its comment and escapes. Nothing if it has a caret whose effect is in doubt. */
export function nmakeStatement(parts: readonly string[]): string | undefined {
  const whole = joinNmakeLines(parts);
  const comment = whole.search(/(?<!\^)#/);
  const line = trimEnd(comment < 0 ? whole : whole.slice(0, comment));
  if (!line.includes('^')) return line;
  const plain = line.replace(/"[^"]*"|\^(#|\\$)/g, (part, escaped?: string) => escaped ?? part);
  return hasActiveCaret(plain) || plain.includes('^#') ? undefined : plain;
}

export function oddAssignment({ name, operator, modifiers, isBlock }: WrittenAssignment): string | undefined {
  if (operator !== '=' || modifiers.length > 0 || isBlock)
    return makeStops(`'${[...modifiers, name, operator].join(' ')}', which is not nmake's syntax`);
  return READ_BY_PROGRAMS.test(name) ? onlyMakeKnows(`the macro ${name}, which changes the environment,`) : undefined;
}

/** In its own definition, a macro stands for what it was before. */
export function withEarlierValue(variables: Variables, name: string, value: string): string {
  if (!value.includes(`$(${name})`)) return value;
  const before = variables.inForce(name);
  const text = before?.isSimple && !before.unread ? before.text.replaceAll('$', '$$$$') : (before?.text ?? '');
  // A macro that doubles with each line is left to refer to itself, and so is refused.
  if (text.length * value.split(`$(${name})`).length > LONGEST_MACRO) return value;
  return value.replace(/\$\$|\$\((\w+)\)/g, (reference, found?: string) => (found === name ? text : reference));
}

/** Of a command with its inline files: as it is written, and expanded and without its modifiers. */
export function oddCommand(written: string, text: string, variables: Variables): string | undefined {
  const [before, after] = [readCommand(written), readCommand(text)];
  if (!before) return makeStops("an inline file that no '<<' closes");
  if (before.files.length !== after?.files.length) return onlyMakeKnows("a '<<' or a line break from a macro");
  const { line, files } = after;
  if (hasActiveCaret(before.line)) return onlyMakeKnows("a '^' outside quotes");
  if (/^[ \t@]*-\d+[ \t]|^[ \t@-]*!/.test(before.line)) return onlyMakeKnows("the modifier '!' or '-NUMBER'");
  if (CHANGES_FOLDER.test(line)) return onlyMakeKnows(`'${line}', which holds for all later commands,`);
  const inFile = files.map((file) => /%(?:%|s|\|[dpfe]*F)/.exec(file.text)?.[0]).find(Boolean);
  const part = inFile ?? /%(?:s|\|[dpfe]*F)/.exec(line.replaceAll('%%', ''))?.[0];
  if (part) return onlyMakeKnows(`'${part}'`);
  const named = Array.from(line.matchAll(/%(\w+)(?=%)/g), (found) => found[1].toUpperCase());
  const macro = named.find((name) => variables.own(name)?.assignments.length);
  return macro && onlyMakeKnows(`%${macro}%, which a macro may change,`);
}

/** A variable that is set last can only be meant for other rules' commands. */
export function oddEnding({ commands }: Rule): string | undefined {
  const last = commands.at(-1) ?? '';
  return SETS_VARIABLE.test(last) ? onlyMakeKnows(`'${last}', which holds for all later commands,`) : undefined;
}

/** To nmake, names that differ only in letter case are one file. Gives the first rule with such a name. */
export function caseClash(list: readonly Rule[]): [rule: Rule, reason: string] | undefined {
  const outputs = new Map(list.map(({ output }) => [output.toLowerCase(), output]));
  for (const rule of list) {
    const name = [rule.output, ...rule.inputs].find((path) => (outputs.get(path.toLowerCase()) ?? path) !== path);
    if (name !== undefined)
      return [rule, onlyMakeKnows(`'${name}', which is also spelt '${outputs.get(name.toLowerCase())}',`)];
  }
  return undefined;
}
