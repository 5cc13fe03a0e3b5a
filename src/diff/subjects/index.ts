// The table of subjects, which are the kinds of thing that two builds can differ in.

import type { Gap } from '../change';
import { declaration, feature, product, setting, source } from './facts';
import { command, goal, input, output } from './rules';
import { file, installed, soname, symbol } from './shipped';
import { statement, variable } from './statements';
import type { SubjectTraits } from './traits';

interface SubjectRow extends SubjectTraits {
  readonly title: string;
  /** A report for people shows the lowest first. */
  readonly rank: number;
}

/** These are found by targets/comparison.ts and by parity.ts, and not in a pair of builds. */
const outcome: SubjectTraits = { hides: 'all' };
const directive: SubjectTraits = { hasValues: true, hasPhrases: true };

const row = (title: string, rank: number, traits: SubjectTraits): SubjectRow => ({ title, rank, ...traits });

/** JSON lists the changes in this order. Settings must stand before the subjects that are blamed on them. */
const TABLE = {
  outcome: row('Outcome', 10, outcome),
  soname: row('Sonames', 20, soname),
  symbol: row('Symbols', 30, symbol),
  installed: row('Installed files', 40, installed),
  feature: row('Features', 60, feature),
  setting: row('Settings', 80, setting),
  product: row('Products', 90, product),
  source: row('Sources', 100, source),
  output: row('Outputs', 110, output),
  input: row('Prerequisites', 120, input),
  command: row('Commands', 70, command),
  goal: row('Goals', 130, goal),
  variable: row('Variables', 140, variable),
  statement: row('Other statements', 150, statement),
  declaration: row('Declarations', 160, declaration),
  file: row('Generated files', 50, file),
  directive: row('Directives', 170, directive),
};

export type Subject = keyof typeof TABLE;
export const SUBJECTS = Object.keys(TABLE) as readonly Subject[];

export const isSubject = (name: string): name is Subject => Object.hasOwn(TABLE, name);
export const traitsOf = (subject: Subject): SubjectRow => TABLE[subject];

export function subjectsHiddenBy({ subject }: Gap): readonly Subject[] {
  const { hides = [] } = traitsOf(subject);
  return hides === 'all' ? SUBJECTS : [subject, ...hides];
}
