// Looks subjects up in their table.

import type { Gap } from '../change';
import { type Subject, TABLE } from './table';
import type { SubjectTraits } from './traits';

export const SUBJECTS = Object.keys(TABLE) as readonly Subject[];
export const BY_RANK: readonly Subject[] = [...SUBJECTS].sort((a, b) => TABLE[a].rank - TABLE[b].rank);

export const isSubject = (name: string): name is Subject => Object.hasOwn(TABLE, name);
export const titleOf = (subject: Subject): string => TABLE[subject].title;
export const traitsOf = (subject: Subject): SubjectTraits => TABLE[subject].traits;

export function subjectsHiddenBy({ subject }: Gap): readonly Subject[] {
  const { hides = [] } = traitsOf(subject);
  return hides === 'all' ? SUBJECTS : [subject, ...hides];
}
