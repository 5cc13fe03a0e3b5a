// What a comparison gives. It is also the JSON that `diff` prints; docs/diff.md describes each field.

import type { Subject } from './subjects/table';

export type { Subject };

export const SIDES = ['old', 'new'] as const;
export type Side = (typeof SIDES)[number];

/** The word of an `outcome`, for a target that a side has and can configure. */
export const CONFIGURED = 'configured';

/** A line behind a change; or, without `file`, an argument, variable or probe. */
export interface Origin {
  readonly side: Side;
  readonly file?: string;
  readonly line?: number;
  readonly text: string;
  /** Whether the other tree lacks this line. */
  readonly edited?: boolean;
  /** False for a line that this configuration used, but that is only likely to be the cause. */
  readonly certain: boolean;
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
  /** If whole commands were rewritten: those of the first output, as they were and as they are. */
  readonly recipe?: Readonly<Record<Side, readonly string[]>>;
  readonly origins?: readonly Origin[];
  /** For a setting that is a short phrase, such as a date, of which only some words changed: both values, whole. */
  readonly values?: Readonly<Record<Side, string>>;
  /** For a feature that is turned on or off: the other changed features that were, or are, off because it is. */
  readonly cascade?: readonly string[];

  /** The rest is for the subject `code`. What is `not-shipped` is listed, but is no difference. */
  readonly verdict?: 'ships' | 'not-shipped' | 'depends';
  /** The first and the last line of the stretch, on each side that has it. Missing if it is about the whole file. */
  readonly lines?: Readonly<Partial<Record<Side, readonly [number, number]>>>;
  readonly functions?: readonly string[];
  /** For a template or a script: the file that it writes, which is what was compared. */
  readonly generated?: string;
  /** Why it does not ship, what it depends on, or how it has changed without an edit. */
  readonly reason?: string;
  /** The macros of the compiler or the system on which it depends. */
  readonly unknown?: readonly string[];
  readonly commits?: readonly Commit[];
}

export interface Commit {
  readonly id: string;
  readonly title: string;
}

export const isDifference = ({ verdict }: Change): boolean => verdict !== 'not-shipped';

/** Something that may differ, but could not be compared. */
export interface Gap {
  readonly subject: Subject;
  readonly name?: string;
  /** Missing if both are in the way. */
  readonly side?: Side;
  readonly cause: string;
  /** A recipe that works on the other side fails on this one, so a real build would fail too. */
  readonly broken?: boolean;
}

export interface Findings {
  readonly changes: readonly Change[];
  readonly gaps: readonly Gap[];
}

/** What is not known is left out. */
export interface SideDescription {
  readonly version?: string;
  readonly target?: string;
  /** Configure's arguments, without the target. */
  readonly args?: readonly string[];
  /** The side is the merge base of these two revisions. */
  readonly mergeBaseOf?: readonly [string, string];
}

export interface Sides {
  readonly old: string;
  readonly new: string;
  /** Missing for parity files. */
  readonly sides?: Readonly<Record<Side, SideDescription>>;
}

export interface Comparison extends Sides {
  readonly same: boolean;
  readonly changes: readonly Change[];
  /** Missing if there is none. */
  readonly gaps?: readonly Gap[];
  /** Without `--code`: how many sources differ, if any do. */
  readonly unread?: number;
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

/** `causes` has what is in the way on each side, if anything. */
export function gapOn(
  subject: Subject,
  name: string | undefined,
  [old, now]: readonly (string | undefined)[],
  effect: string = '',
): Gap[] {
  const cause = now ?? old;
  const side = old === undefined ? 'new' : now === undefined ? 'old' : undefined;
  return cause === undefined ? [] : [{ subject, name, side, cause: cause + effect }];
}

export function comparisonOf(
  oldLabel: string,
  newLabel: string,
  changes: readonly Change[],
  gaps: readonly Gap[] = [],
): Comparison {
  return {
    old: oldLabel,
    new: newLabel,
    same: !changes.some(isDifference),
    changes,
    gaps: gaps.length > 0 ? gaps : undefined,
  };
}

/** Equal for the same change on two targets. It leaves out the outputs, whose names and number differ between platforms. */
export function effectOf({ subject, name, kind, removed, added, products = [] }: Change): string {
  return JSON.stringify([subject, name, kind, removed, added, products]);
}

/** Each line once. It is certain if any of its copies is. */
export function onceEach(origins: readonly Origin[]): Origin[] {
  const kept = new Map<string, Origin>();
  for (const origin of origins) {
    const key = `${origin.side} ${origin.file}:${origin.line ?? origin.text}`;
    if (!kept.get(key)?.certain) kept.set(key, origin);
  }
  return [...kept.values()];
}
