// Reads the line that opens a rule: outputs, inputs, and perhaps a first command.

import { bareWords, trimStart } from '../../text/spaces';
import { assignmentIn } from './assignments';
import type { Dialect } from './dialects';
import { findActive } from './lines';
import { instanceOf, matchPattern } from './patterns';
import { findOutsideReferences } from './references';
import type { WrittenRule } from './rules';
import type { StatementReader } from './statements';
import { makeStops, onlyMakeKnows } from './variables';

type RuleReading = Pick<StatementReader, 'dialect' | 'expander' | 'table' | 'refuse'>;

export interface RuleLine {
  readonly text: string;
  readonly colon: number;
  readonly offset: number;
  /** Why make may not read the line. */
  readonly doubt: string | undefined;
}

const NONE: readonly never[] = [];
/** Wildcards, home folders, members of archives, libraries to search for, and escapes that make's versions read apart. */
const NOT_A_PLAIN_NAME = /[*?[;\n]|(?:^|[ \t])(?:~|-l|\.WAIT\b)|\S\(.*\)(?:[ \t]|$)|\\[\\%|=]/;
/** As a condition of the test above, which is too slow for every rule. */
const MAY_NOT_BE_PLAIN = /[*?[;\n~(\\]|[ \t](?:-l|\.W)|^(?:-l|\.W)/;
/** Wildcards, search paths, `$$@`, and a command after a semicolon. */
const NOT_PLAIN_TO_NMAKE = /[*?{};]|\$@/;
/** Where a Makefile is for Windows, a drive's colon is part of a name. */
const SECOND_COLON = /(?<!\\|(?:^|[ \t])[A-Za-z](?=:\/)):/;

/** The colon that parts outputs from inputs, or -1. */
export function ruleColon(line: string, dialect: Dialect): number {
  const find = (from: number): number =>
    dialect.name === 'mms' ? line.indexOf(':', from) : findOutsideReferences(line, ':', from);
  let at = find(0);
  while (at >= 0 && !dialect.separates(line, at)) at = find(at + 1);
  return at;
}

/** As make does, so that `./a` and `a` are one file. */
export function withoutLeadingDot(path: string): string {
  return path[0] === '.' && path[1] === '/' ? path.replace(/^(?:\.\/+)+(?=[^/])/, '') : path;
}

function namesIn(text: string, dialect: Dialect): readonly string[] {
  return text === '' ? NONE : dialect.names(text).map(withoutLeadingDot);
}

function expandNames({ dialect, expander }: RuleReading, written: string): [text: string, unread: string | undefined] {
  const [text, unread] = expander.watching(() => expander.examine(written));
  if (unread === undefined && dialect.name === 'nmake' && NOT_PLAIN_TO_NMAKE.test(text)) {
    const odd = bareWords(text.replace(/"[^"*?]*"/g, '')).find((word) => NOT_PLAIN_TO_NMAKE.test(word));
    return [text, odd && onlyMakeKnows(`'${odd}', in the first line of a rule,`)];
  }
  if (unread !== undefined || dialect.name !== 'make' || !MAY_NOT_BE_PLAIN.test(text)) return [text, unread];
  const odd =
    bareWords(text).find((word) => NOT_A_PLAIN_NAME.test(word)) ?? (NOT_A_PLAIN_NAME.test(text) ? text : undefined);
  return [text, odd && onlyMakeKnows(`the name '${odd}'`)];
}

/** Takes `outputs: NAME = value`, and says whether the line was that. */
function takeSetting({ expander, table, refuse }: RuleReading, outputs: readonly string[], rest: string): boolean {
  const setting = rest.includes('=') ? assignmentIn(trimStart(rest)) : undefined;
  if (!setting) return false;
  const [name, unread] = expander.watching(() => expander.examine(setting.name));
  if (unread !== undefined) refuse(unread);
  expander.specific.add(name);
  expander.variables.version++;
  const isInherited = !setting.modifiers.includes('private');
  for (const target of outputs) {
    table.settings.push({ target, name, isInherited });
    if (setting.modifiers.includes('export')) table.settings.push({ target, name: `export ${name}`, isInherited });
  }
  return true;
}

/** Enters the rule into the table. Gives its outputs and the rule that commands are added to, unless it sets a variable. */
export function readRuleLine(
  reading: RuleReading,
  line: RuleLine,
): { outputs: readonly string[]; rule: WrittenRule } | undefined {
  const { dialect, table, refuse } = reading;
  const { text, colon, offset, doubt } = line;
  const isMake = dialect.name === 'make';
  const isDouble = text[colon + 1] === ':';
  const rest = text.slice(colon + (isDouble ? 2 : 1));
  const [left, unknownOutputs] = expandNames(reading, text.slice(0, colon));
  if (unknownOutputs !== undefined) refuse(unknownOutputs);
  else if (isMake && (SECOND_COLON.test(left) || /&$|=/.test(left))) refuse(onlyMakeKnows(`'${left}:'`));
  const outputs = namesIn(left, dialect);
  if (isMake && takeSetting(reading, outputs, rest)) return undefined;

  const [right, unknownInputs] = expandNames(reading, rest);
  // `outputs: pattern: inputs` says which part of each output its inputs share.
  const second = isMake && unknownInputs === undefined && right.includes(':') ? right.search(SECOND_COLON) : -1;
  const needs = right.slice(second + 1);
  const bar = isMake && needs.includes('|') ? findActive(needs.replaceAll('$', '_'), '|') : -1;
  const rule: WrittenRule = {
    inputs: namesIn(bar < 0 ? needs : needs.slice(0, bar), dialect),
    orderOnly: bar < 0 ? NONE : namesIn(needs.slice(bar + 1), dialect),
    recipe: [],
    offset,
    isDouble,
    unread: doubt ?? unknownInputs,
  };
  const patterns = isMake ? outputs.filter((output) => output.includes('%')) : NONE;
  const [shape, ...moreShapes] = second < 0 ? NONE : namesIn(right.slice(0, second), dialect);
  if (second >= 0 && (!shape?.includes('%') || moreShapes.length + patterns.length > 0 || SECOND_COLON.test(needs))) {
    refuse(makeStops(`the second colon of '${text}'`));
  } else if (patterns.length > 0) {
    if (outputs.length > 1) refuse(onlyMakeKnows(`'${left}:', a pattern rule with several outputs,`));
    table.addPattern(patterns[0], rule);
  } else {
    for (const output of outputs) {
      const match = shape === undefined ? undefined : matchPattern(shape, output, true);
      if (shape !== undefined && !match) refuse(`'${output}' does not match the pattern '${shape}'`);
      table.add(output, match ? instanceOf(rule, match) : rule);
    }
  }
  return { outputs: patterns.length > 0 ? NONE : outputs, rule };
}
