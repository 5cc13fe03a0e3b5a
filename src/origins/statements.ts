// Turns build.info statements and conditions into the plain data of an explanation, with the values that they saw.

import { carriersOf } from '../buildinfo/syntax/provenance';
import type { Branch, Line, Statement, VariableUse } from '../types/graph-origins';
import { settingName } from './run';
import { branchesAround, settingsNamedIn } from './surroundings';
import type { TracedTarget } from './traced-target';
import type { Condition, FeatureReason, Mention, Sight, SourceLine, StatementSummary } from './types';

function sourceLine(traced: TracedTarget, line: Line, word?: string, uses: readonly VariableUse[] = []): SourceLine {
  const text = line.written();
  const saw = new Map<string, Sight>();
  for (const { scope, key } of settingsNamedIn(text)) {
    const name = settingName(scope, key);
    saw.set(name, { name, value: traced.setting(scope, key) });
  }
  for (const use of uses) saw.set(use.name, { name: `$${use.name}`, value: use.assignment?.value });
  return { place: traced.location(line.place(word)), text, word, saw: [...saw.values()] };
}

export function conditionOf(traced: TracedTarget, branch: Branch): Condition {
  return { ...sourceLine(traced, branch.line, undefined, branch.uses), holds: branch.taken };
}

function conditionsAround(traced: TracedTarget, innermost: Branch | undefined): Condition[] {
  return branchesAround(innermost)
    .reverse()
    .map((branch) => conditionOf(traced, branch));
}

/** A statement with its conditions. The place is that of `word`, which may be on a later line of the statement. */
export function summaryOf(traced: TracedTarget, statement: Statement, word?: string): StatementSummary {
  return { ...sourceLine(traced, statement.line, word), conditions: conditionsAround(traced, statement.branch) };
}

export function mentionOf(traced: TracedTarget, statement: Statement, word: string): Mention {
  const carriers = carriersOf([...statement.uses, ...statement.indexUses], word);
  const through = carriers.map((carrier) => summaryOf(traced, carrier.assignment, carrier.word));
  const [first] = carriers;
  return { ...summaryOf(traced, statement, first ? first.assignment.keyword : word), through };
}

/** The features that a line looked at, and that something other than the default has turned on or off. */
export function featuresSeen(traced: TracedTarget, { saw }: SourceLine): FeatureReason[] {
  const features = saw.flatMap(({ name }) => /^\$disabled\{(.*)\}$/.exec(name)?.[1] ?? []);
  return features.map((feature) => traced.feature(feature)).filter((reason) => !reason.enabled || reason.place);
}
