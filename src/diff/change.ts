// What a comparison gives. It is also the JSON that `diff` prints; docs/diff.md describes each field.

export type Side = 'old' | 'new';

/** In the order in which they are reported. */
export const SUBJECTS = [
  'outcome',
  'feature',
  'setting',
  'product',
  'source',
  'output',
  'input',
  'command',
  'goal',
  'variable',
  'statement',
  'declaration',
  'file',
  'directive',
] as const;
export type Subject = (typeof SUBJECTS)[number];

/** A line behind a change; or, without `file`, an argument, variable or probe. */
export interface Origin {
  readonly side: Side;
  readonly file?: string;
  readonly line?: number;
  readonly text: string;
  /** Whether the other tree lacks this line. */
  readonly edited?: boolean;
}

export interface Change {
  readonly subject: Subject;
  /** Which feature, setting, product, goal and so on. */
  readonly name?: string;
  /** With `reordered`, the two lists are the same words, as they stood and as they stand. */
  readonly kind: 'added' | 'removed' | 'changed' | 'reordered' | 'renamed';
  readonly removed: readonly string[];
  readonly added: readonly string[];
  /** The files whose inputs or commands changed in this way. */
  readonly outputs?: readonly string[];
  /** The products that the objects among them go into. */
  readonly products?: readonly string[];
  readonly origins?: readonly Origin[];
}

export interface Comparison {
  readonly old: string;
  readonly new: string;
  readonly same: boolean;
  readonly changes: readonly Change[];
}

/** No change if both lists are empty. */
export function changeOf(
  subject: Subject,
  name: string | undefined,
  removed: readonly string[],
  added: readonly string[],
): Change[] {
  if (removed.length + added.length === 0) return [];
  const kind = removed.length === 0 ? 'added' : added.length === 0 ? 'removed' : 'changed';
  return [{ subject, name, kind, removed, added }];
}

export function comparisonOf(oldLabel: string, newLabel: string, changes: readonly Change[]): Comparison {
  return { old: oldLabel, new: newLabel, same: changes.length === 0, changes };
}

export function onceEach(origins: readonly Origin[]): Origin[] {
  return [
    ...new Map(
      origins.map((origin) => [`${origin.side} ${origin.file}:${origin.line ?? origin.text}`, origin]),
    ).values(),
  ];
}
