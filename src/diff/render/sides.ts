// How a report names its two sides, and what it says of them.

import { distinct } from '../../collections';
import { SIDES, type Side, type SideDescription, type Sides } from '../change';

export function nameOf(comparison: Sides, side: Side): string {
  const ends = comparison.sides?.[side].mergeBaseOf;
  // The label goes on with the side's own arguments.
  return ends ? comparison[side].replace(/^\S+/, () => `merge base of ${ends.join(' and ')}`) : comparison[side];
}

/** `quote` is applied to all that the user or a tree gave. */
export function titleOf(comparison: Sides, quote: (text: string) => string = String): string {
  const [base, branch] = comparison.sides?.old.mergeBaseOf ?? [];
  return base !== undefined && branch === comparison.new.split(' ')[0]
    ? `Build changes in ${quote(branch)} since it branched from ${quote(base)}`
    : `Build changes from ${quote(nameOf(comparison, 'old'))} to ${quote(nameOf(comparison, 'new'))}`;
}

const FACTS: Readonly<Record<string, (side: SideDescription) => string | undefined>> = {
  Version: ({ version }) => version,
  Target: ({ target }) => target,
  Options: ({ args }) => args && (args.map((word) => (/\s/.test(word) ? `'${word}'` : word)).join(' ') || '(none)'),
};

/** A label, with one value if both sides have the same, and otherwise the old and the new. */
export function factsOf({ sides }: Sides): (readonly [string, string[]])[] {
  return Object.entries(FACTS).flatMap(([label, read]) => {
    const values = SIDES.map((side) => sides && read(sides[side]));
    return values.some(Boolean) ? [[label, distinct(values.map((value) => value ?? '(not known)'))] as const] : [];
  });
}
