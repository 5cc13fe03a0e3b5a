// The table of subjects, which are the kinds of thing that two builds can differ in.

import { CONFIGURED } from '../change';
import { code } from './code';
import { declaration, feature, product, setting, source } from './facts';
import { command, goal, input, output } from './rules';
import { file, installed, soname, symbol } from './shipped';
import { statement, variable } from './statements';
import type { SubjectTraits } from './traits';

/** These are found by targets/comparison.ts and by parity.ts, and not in a pair of builds. */
const outcome: SubjectTraits = { hides: 'all', isLoss: ({ removed }) => removed.includes(CONFIGURED) };
const directive: SubjectTraits = { hasValues: true, hasPhrases: true };

/**
 * JSON lists changes in this order, and a report for people goes by `rank`. The
 * library publishes this table's type, and `as object` keeps the inner types out of that.
 */
export const TABLE = {
  outcome: { title: 'Outcome', rank: 10, traits: outcome as object },
  code: { title: 'Code', rank: 45, traits: code as object },
  soname: { title: 'Sonames', rank: 20, traits: soname as object },
  symbol: { title: 'Symbols', rank: 30, traits: symbol as object },
  installed: { title: 'Installed files', rank: 40, traits: installed as object },
  feature: { title: 'Features', rank: 60, traits: feature as object },
  setting: { title: 'Settings', rank: 80, traits: setting as object },
  product: { title: 'Products', rank: 90, traits: product as object },
  source: { title: 'Sources', rank: 100, traits: source as object },
  output: { title: 'Outputs', rank: 110, traits: output as object },
  input: { title: 'Prerequisites', rank: 120, traits: input as object },
  command: { title: 'Commands', rank: 70, traits: command as object },
  goal: { title: 'Goals', rank: 130, traits: goal as object },
  variable: { title: 'Variables', rank: 140, traits: variable as object },
  statement: { title: 'Other statements', rank: 150, traits: statement as object },
  declaration: { title: 'Declarations', rank: 160, traits: declaration as object },
  file: { title: 'Generated files', rank: 50, traits: file as object },
  directive: { title: 'Directives', rank: 170, traits: directive as object },
};

export type Subject = keyof typeof TABLE;
