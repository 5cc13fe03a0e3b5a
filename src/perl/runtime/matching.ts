// `m//`, `s///`, `split` and the variables that a match sets.

import type { Interpreter } from '../interpreter';
import { compileRegex } from '../regex/compile';
import type { Match, Regex } from '../regex/regex';
import { int, str } from './convert';
import { magicScalar, PerlArray, PerlHash, RegexValue, type Scalar, type Value } from './values';

export interface LastMatch {
  readonly groups: Match;
  readonly regex: Regex;
}

export function toRegex(pattern: Value, flags: string): Regex {
  return pattern instanceof RegexValue ? pattern.regex : compileRegex(str(pattern), flags);
}

/** In `m//` and `s///`, an empty pattern stands for the last one that matched. */
export function orLastRegex(perl: Interpreter, regex: Regex): Regex {
  return regex.source === '' && perl.match ? perl.match.regex : regex;
}

export function matches(perl: Interpreter, subject: string, regex: Regex): boolean {
  const groups = regex.exec(subject, 0);
  if (groups === null) return false;
  perl.match = { groups, regex };
  return true;
}

function lastGroups(perl: Interpreter): Value[] {
  const { groups } = perl.match as LastMatch;
  return groups.length > 1 ? groups.slice(1) : [1];
}

/** A match in list context, given whether it succeeded. */
export function matchedGroups(perl: Interpreter, succeeded: boolean): Value[] {
  return succeeded ? lastGroups(perl) : [];
}

export function positionOf(variable: Scalar): number | undefined {
  const position = variable.matchPosition;
  return position && position.subject === str(variable.value) ? position.offset : undefined;
}

export function positionVariable(variable: Scalar): Scalar {
  return magicScalar(
    () => positionOf(variable),
    (value) => {
      const subject = str(variable.value);
      const wanted = int(value);
      const offset = Math.max(0, Math.min(subject.length, wanted < 0 ? wanted + subject.length : wanted));
      variable.matchPosition = value === undefined ? undefined : { subject, offset, afterEmptyMatch: false };
    },
  );
}

/** A match with `\G` but without /g: it starts at `pos`, and leaves that alone. */
export function matchesAtPosition(perl: Interpreter, variable: Scalar, regex: Regex): boolean {
  const groups = regex.exec(str(variable.value), positionOf(variable) ?? 0);
  if (groups !== null) perl.match = { groups, regex };
  return groups !== null;
}

/** One step of `m//g`. */
export function matchesNext(perl: Interpreter, variable: Scalar, regex: Regex, keepPosition: boolean): boolean {
  const subject = str(variable.value);
  const last = variable.matchPosition?.subject === subject ? variable.matchPosition : undefined;
  const groups = regex.exec(subject, last?.offset ?? 0, last?.afterEmptyMatch);
  if (groups === null) {
    if (last && !keepPosition) variable.matchPosition = undefined;
    return false;
  }
  variable.matchPosition = { subject, offset: groups.index + groups[0].length, afterEmptyMatch: groups[0] === '' };
  perl.match = { groups, regex };
  return true;
}

export function matchAll(perl: Interpreter, variable: Scalar, regex: Regex, keepPosition: boolean): Value[] {
  const found: Value[] = [];
  while (matchesNext(perl, variable, regex, keepPosition)) {
    const { groups } = perl.match as LastMatch;
    for (let i = groups.length > 1 ? 1 : 0; i < groups.length; i++) found.push(groups[i]);
  }
  return found;
}

/** `s///`. Gives the number of replacements, or false. */
export function substitute(
  perl: Interpreter,
  variable: Scalar,
  regex: Regex,
  replacement: string | (() => string),
  everywhere: boolean,
): Value {
  const subject = str(variable.value);
  let groups = regex.exec(subject, regex.usesPosition ? (positionOf(variable) ?? 0) : 0);
  if (groups === null) return '';
  let result = '';
  let copied = 0;
  let count = 0;
  let match: LastMatch;
  do {
    match = { groups, regex };
    perl.match = match;
    result += subject.slice(copied, groups.index) + (typeof replacement === 'string' ? replacement : replacement());
    copied = groups.index + groups[0].length;
    count++;
    groups = everywhere ? regex.exec(subject, copied, groups[0] === '') : null;
  } while (groups !== null);
  perl.match = match;
  variable.value = result + subject.slice(copied);
  return count;
}

/** The pattern of `split`; none for a single space, which splits as awk does. */
export function splitPattern(pattern: Value): Regex | undefined {
  return pattern === ' ' ? undefined : toRegex(pattern, '');
}

export function split(pattern: Regex | undefined, text: string, limit: number): Value[] {
  let regex = pattern ?? compileRegex('\\s+', '');
  if (regex.source === '^') regex = compileRegex('^', 'm');
  const subject = pattern ? text : text.replace(/^[ \t\n\r\f\v]+/, '');
  const fields: Value[] = [];
  if (subject === '') return fields;
  let start = 0;
  for (let count = 1; (limit <= 0 || count < limit) && start < subject.length; count++) {
    const groups = regex.exec(subject, start, true);
    if (groups === null) break;
    fields.push(subject.slice(start, groups.index));
    for (let i = 1; i < groups.length; i++) fields.push(groups[i]);
    start = groups.index + groups[0].length;
  }
  fields.push(subject.slice(start));
  if (limit === 0) while (fields.length > 0 && (fields[fields.length - 1] ?? '') === '') fields.pop();
  return fields;
}

/** `$&`, `` $` ``, `$'` and `$+`. */
export function matchVariable(perl: Interpreter, name: string): Value {
  const groups = perl.match?.groups;
  if (!groups) return undefined;
  if (name === '&') return groups[0];
  if (name === '`') return groups.input.slice(0, groups.index);
  if (name === "'") return groups.input.slice(groups.index + groups[0].length);
  return groups.findLast((group, index) => index > 0 && group !== undefined);
}

/** `@-` (edge 0) and `@+` (edge 1). */
export function matchOffsets(perl: Interpreter, edge: 0 | 1): PerlArray {
  const offsets = perl.match?.regex.offsets(perl.match.groups).map((pair) => pair?.[edge]) ?? [];
  if (edge === 0) while (offsets.length > 0 && offsets.at(-1) === undefined) offsets.pop();
  return PerlArray.of(offsets);
}

/** `%+`. */
export function namedGroups(perl: Interpreter): PerlHash {
  const named = new PerlHash();
  if (!perl.match) return named;
  const { groups, regex } = perl.match;
  for (const [name, numbers] of regex.names) {
    const number = numbers.find((candidate) => groups[candidate] !== undefined);
    if (number !== undefined) named.set(name, groups[number]);
  }
  return named;
}
