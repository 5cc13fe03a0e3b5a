// Turns build.info statements and conditions into the plain data of an explanation, with the values that they saw.

import { carriersOf } from '../buildinfo/syntax/provenance';
import type { Branch, Line, Statement, VariableUse } from '../types/graph-origins';
import { settingName } from './run';
import type { Subject } from './subject';
import { branchesAround, settingsNamedIn } from './surroundings';
import type { Condition, FeatureReason, Mention, Sight, SourceLine, StatementSummary } from './types';

function sourceLine(subject: Subject, line: Line, word?: string, uses: readonly VariableUse[] = []): SourceLine {
  const text = line.written();
  const saw = new Map<string, Sight>();
  for (const { scope, key } of settingsNamedIn(text)) {
    const name = settingName(scope, key);
    saw.set(name, { name, value: subject.setting(scope, key) });
  }
  for (const use of uses) saw.set(use.name, { name: `$${use.name}`, value: use.assignment?.value });
  return { place: subject.location(line.place(word)), text, word, saw: [...saw.values()] };
}

export function conditionOf(subject: Subject, branch: Branch): Condition {
  return { ...sourceLine(subject, branch.line, undefined, branch.uses), holds: branch.taken };
}

function conditionsAround(subject: Subject, innermost: Branch | undefined): Condition[] {
  return branchesAround(innermost)
    .reverse()
    .map((branch) => conditionOf(subject, branch));
}

/** A statement with its conditions. The place is that of `word`, which may be on a later line of the statement. */
export function summaryOf(subject: Subject, statement: Statement, word?: string): StatementSummary {
  return { ...sourceLine(subject, statement.line, word), conditions: conditionsAround(subject, statement.branch) };
}

export function mentionOf(subject: Subject, statement: Statement, word: string): Mention {
  const carriers = carriersOf([...statement.uses, ...statement.indexUses], word);
  const through = carriers.map((carrier) => summaryOf(subject, carrier.assignment, carrier.word));
  const [first] = carriers;
  return { ...summaryOf(subject, statement, first ? first.assignment.keyword : word), through };
}

/** The features that a line looked at, and that something other than the default has turned on or off. */
export function featuresSeen(subject: Subject, { saw }: SourceLine): FeatureReason[] {
  const features = saw.flatMap(({ name }) => /^\$disabled\{(.*)\}$/.exec(name)?.[1] ?? []);
  return features.map((feature) => subject.feature(feature)).filter((reason) => !reason.enabled || reason.place);
}
