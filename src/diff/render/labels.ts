// What a change is called for a person. Its `kind` speaks of its words: `removed` is a file that only loses lines, too.

import type { Tone } from '../../report/parts';
import type { Change, Subject } from '../change';
import { traitsOf } from '../subjects/index';

export type Verdict = NonNullable<Change['verdict']>;
type Label = readonly [text: string, tone: Tone];

export const VERDICTS: Readonly<Record<Verdict, Label>> = {
  ships: ['ships', 'bad'],
  depends: ['may ship', 'warn'],
  'not-shipped': ['not shipped', 'plain'],
};

const NOUNS: Readonly<Partial<Record<Subject, string>>> = {
  symbol: 'symbol',
  installed: 'file',
  file: 'line',
  product: 'product',
  source: 'source',
  output: 'file',
  input: 'prerequisite',
  command: 'argument',
  statement: 'statement',
};

/** What the words of a change are. */
export const nounOf = ({ subject }: Change): string => NOUNS[subject] ?? 'word';

export function labelOf(change: Change): Label {
  const { subject, kind, verdict, added } = change;
  if (verdict) return VERDICTS[verdict];
  if (kind === 'renamed') return subject === 'symbol' ? ['version changed', 'warn'] : ['renamed', 'plain'];
  if (kind === 'reordered') return ['reordered', 'plain'];
  if (kind === 'changed' && subject === 'feature') return [`turned ${added[0]}`, added[0] === 'on' ? 'good' : 'bad'];
  if (kind === 'changed') return ['changed', 'warn'];
  // These have one word, which comes and goes with the thing itself.
  const isWhole = subject === 'feature' || subject === 'soname';
  if (kind === 'added') return [isWhole ? 'new' : `gains ${nounOf(change)}s`, 'good'];
  return [isWhole ? 'gone' : `loses ${nounOf(change)}s`, 'bad'];
}

/** What a page can be filtered by. */
export const TAGS: readonly (readonly [string, string])[] = [
  ['breaking', 'Breaks users'],
  ['loss', 'Loses something'],
  ['gain', 'Gains something'],
  ['ships', 'Code that ships'],
  ['depends', 'Code that may ship'],
  ['not-shipped', 'Code not shipped'],
];

export function tagsOf(change: Change): string[] {
  const { subject, kind, verdict, removed, added } = change;
  if (verdict) return [verdict];
  const isMove = kind === 'renamed' || kind === 'reordered';
  const hasOn = (states: readonly string[]): boolean =>
    subject === 'feature' ? states[0] === 'on' : states.length > 0;
  const tags = {
    breaking: traitsOf(subject).isLoss?.(change),
    loss: !isMove && hasOn(removed),
    gain: !isMove && hasOn(added),
  };
  return Object.entries(tags).flatMap(([tag, holds]) => (holds ? tag : []));
}
