// The variables that speak of the rule being run: `$@`, `$<` and their like.

import { posix, win32 } from 'node:path';
import { lastName } from '../../host/conventions/paths';
import { bareWords } from '../../text/spaces';
import type { Dialect } from './dialects';
import { folderPart } from './functions';

export interface RuleContext {
  readonly output: string;
  readonly inputs: readonly string[];
  /** The inputs with their repeats. */
  readonly listed: readonly string[];
  readonly orderOnly: readonly string[];
  stem(): string;
  /** The recipe is that of a pattern or a suffix rule. */
  readonly isInferred: boolean;
  /** The variables that are set for this output, or for one that needs it. */
  readonly specific?: ReadonlySet<string>;
}

const MMS_NAMES = new Map([
  ['MMS$TARGET', '@'],
  ['MMS$TARGET_NAME', '*'],
  ['MMS$SOURCE', '<'],
  ['MMS$SOURCE_LIST', '^'],
]);

/** The name as GNU make spells it, if it is an automatic variable's. */
export function automaticName(name: string, dialect: Dialect): string | undefined {
  if (dialect.name === 'make') return /^(?:[@<^+?*%][DF]?|\|)$/.test(name) ? name : undefined;
  if (dialect.name === 'nmake') return /^(?:[@<?*]|\*\*)[DFBR]?$/.test(name) ? name.replace('**', '^') : undefined;
  return MMS_NAMES.get(name) ?? (/^(?:[@<+?*]|\*\*)[DFB]?$/.test(name) ? name.replace('**', '^') : undefined);
}

/** A name with a space was written in quotes, which it keeps. */
function nmakePart(path: string, modifier: string | undefined): string {
  const { dir, base, name, ext } = win32.parse(path);
  const parts: Record<string, string> = { D: dir || '.', F: base, B: name, R: path.slice(0, path.length - ext.length) };
  const part = modifier === undefined ? path : parts[modifier];
  return part.includes(' ') ? `"${part}"` : part;
}

/** `$?` names every input, as it does in a build from nothing. */
export function automaticValue(name: string, rule: RuleContext, dialect: Dialect): string {
  let paths = rule.inputs;
  if (name[0] === '@') paths = [rule.output];
  else if (name[0] === '<') paths = rule.listed.slice(0, 1);
  else if (name[0] === '+') paths = rule.listed;
  else if (name[0] === '|') paths = rule.orderOnly;
  else if (name[0] === '*') paths = [rule.stem()];
  else if (name[0] === '%') paths = [];
  if (dialect.name === 'nmake') return paths.map((path) => nmakePart(path, name[1])).join(' ');
  const text = paths.join(' ');
  if (name.length === 1) return text;
  const part = (path: string): string => {
    if (name[1] === 'D') return folderPart(path).slice(0, -1);
    return name[1] === 'F' ? lastName(path) : posix.parse(path).name;
  };
  return bareWords(text).map(part).join(' ');
}
