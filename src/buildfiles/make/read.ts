// Reads the rules out of a Makefile's text, or an nmake or MMS file's. It follows GNU make, or says where it cannot.

import { once } from '../../collections';
import { Source } from '../../diagnostics/source';
import type { Environment } from '../../host/host';
import { trim } from '../../text/spaces';
import type { BuildRules, ExpandedLine, ExpandedPiece, Rule } from '../../types/rule';
import { depfileOf } from '../depfiles';
import { dialectOf } from './dialects';
import type { Expander } from './expand';
import { marksIn, PER_RUN_VARIABLES, settleMarks, splitAtMarks } from './marks';
import { caseClash } from './nmake';
import { RuleMerger } from './recipes';
import { withoutLeadingDot } from './rule-line';
import { hasRecipe } from './rules';
import { StatementReader, type Surroundings } from './statements';
import { makeStops, onlyMakeKnows } from './variables';

/** Make brings an included file up to date and starts again, which we can follow only for a compiler's depfile. */
function checkInclusions(reader: StatementReader, list: readonly Rule[], exists: (path: string) => boolean): void {
  if (reader.inclusions.length === 0) return;
  const depfiles = new Set(list.map((rule) => depfileOf(rule)?.path));
  const made = reader.inclusions.find(({ path, isDepfile }) => {
    if (reader.table.byOutput.get(path)?.some(hasRecipe)) return true;
    if (!isDepfile || depfiles.has(path)) return false;
    return exists(path) || list.some(({ commands }) => commands.some((command) => command.includes(path)));
  });
  if (!made || reader.unread.has('')) return;
  const message = onlyMakeKnows(`'include ${made.path}', of a file that the build writes,`);
  reader.unread.set('', { code: 'unread-make-construct', message, place: made.place });
}

/** Make expands each variable that the environment has too, to pass it on, whether or not a command names it. */
function checkPassedOn({ expander, refuse }: StatementReader): void {
  for (const name of expander.variables.names()) {
    const unread = expander.variables.env.has(name) ? expander.watching(() => expander.value(name))[1] : undefined;
    if (unread?.startsWith(makeStops(''))) refuse(unread, expander.variables.own(name)?.assignments[0].offset);
  }
}

function definitionOf(expander: Expander, name: string): ExpandedLine[] {
  const { variables } = expander;
  if (variables.isOpen(name) && variables.env.has(name)) return [];
  return (variables.own(name)?.assignments ?? []).map(({ written, offset, pieces }) => {
    if (pieces) return { offset, written, pieces };
    const found: ExpandedPiece[] = [];
    expander.watching(() => expander.expand(written, found));
    return { offset, written, pieces: found };
  });
}

/** Puts a value in place of one variable's marks. Nothing if `env` has given any text. */
function listWith(list: readonly Rule[], env: Environment, name: string, value: string): Rule[] | undefined {
  const texts = list.flatMap(({ unsettled = [], exports = [] }) => [
    ...unsettled,
    ...exports.map((each) => each.value ?? ''),
  ]);
  if (texts.some((text) => marksIn(text).some((mark) => env.has(mark.name)))) return undefined;
  const settle = (text: string): string =>
    splitAtMarks(text)
      .map((part) => (typeof part === 'string' ? part : part.name === name ? value : part.fallback))
      .join('');
  return list.map((rule) => {
    const { unsettled, exports, ...rest } = rule;
    if (!unsettled && !exports) return rule;
    const settled = exports?.map((change) => ({ ...change, value: change.value && settle(change.value) }));
    return { ...rest, commands: unsettled?.map(settle) ?? rule.commands, exports: settled };
  });
}

interface Merged extends Required<Pick<BuildRules, 'list' | 'defaultGoal' | 'unread' | 'examined'>> {
  readonly merger: RuleMerger;
}

/** Gives each output its rule, and makes the checks that need all rules. */
function mergeRules(reader: StatementReader, exists: (path: string) => boolean): Merged {
  const { expander, table, dialect } = reader;
  table.applyPatterns(exists);
  const merger = new RuleMerger(dialect, expander, table);
  const list = Array.from(table.byOutput, ([output, written]) => {
    reader.offset = written[0].offset;
    const [rule, unread] = merger.ruleFor(output, written);
    if (unread !== undefined) reader.refuse(unread, rule.offset, output);
    return rule;
  });
  checkInclusions(reader, list, exists);
  const clash = dialect.name === 'nmake' ? caseClash(list) : undefined;
  if (clash) reader.refuse(clash[1], clash[0].offset);
  const [goal, unknownGoal] = expander.watching(() => trim(expander.examine('$(.DEFAULT_GOAL)')));
  if (unknownGoal !== undefined) reader.refuse(unknownGoal);
  const examined = new Map(expander.variables.examined);
  checkPassedOn(reader);
  return { list, defaultGoal: withoutLeadingDot(goal) || undefined, unread: reader.unread, examined, merger };
}

/** `file` is the build file's name. It never fails: what it cannot read is listed in `unread`. */
export function readMakefile(file: string, text: string, surroundings: Surroundings = {}): BuildRules {
  const reader = new StatementReader(new Source(file, text), dialectOf(file, text), surroundings);
  const { expander, table } = reader;
  const { variables } = expander;
  reader.read();
  // A question about variables needs no recipe expanded.
  const merged = once(() => mergeRules(reader, surroundings.exists ?? (() => false)));
  const settled = (name: string): string =>
    settleMarks(expander.watching(() => expander.value(name))[0], variables.env);
  return {
    file,
    text,
    get list(): readonly Rule[] {
      return merged().list;
    },
    get defaultGoal(): string | undefined {
      return merged().defaultGoal;
    },
    get unread(): BuildRules['unread'] {
      return merged().unread;
    },
    get examined(): BuildRules['examined'] {
      return merged().examined;
    },
    isSerial: table.isSerial,
    variables: () => new Map(variables.names().map((name) => [name, settled(name)])),
    definitionOf: (name) => definitionOf(expander, name),
    recipeOf: ({ output }) => merged().merger.linesOf(output),
    listWith: (name, value) => {
      const { list, examined, unread } = merged();
      const hasDecided = [...examined.keys()].some((each) => each === name || variables.env.has(each));
      const isMarked = reader.dialect.name === 'make' && PER_RUN_VARIABLES.has(name) && unread.size === 0;
      return isMarked && !hasDecided ? listWith(list, variables.env, name, value) : undefined;
    },
  };
}
