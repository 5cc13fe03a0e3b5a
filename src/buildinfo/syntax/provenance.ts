// Follows a word of a statement back through the variables that brought it there.

import type { Place } from '../../diagnostics/diagnostic';
import { bareWords } from '../../text/spaces';
import type { Statement, VariableUse } from '../../types/graph-origins';

/** An assignment that a word came through, and the word as it stands there, before any substitution. */
export interface Carrier {
  readonly assignment: Statement;
  readonly word: string;
}

const unquoted = (text: string): string[] => bareWords(text.replace(/["']/g, ''));

function carrierAmong(uses: readonly VariableUse[], word: string): Carrier | undefined {
  const [wanted] = unquoted(word);
  for (const { assignment, text } of uses) {
    const words = unquoted(text);
    const at = words.indexOf(wanted);
    if (at < 0 || !assignment) continue;
    const before = unquoted(assignment.value);
    return { assignment, word: before.length === words.length ? before[at] : wanted };
  }
  return undefined;
}

/** From the statement inwards; the last one has the word in writing. Empty if the statement itself has. */
export function carriersOf(uses: readonly VariableUse[], word: string): Carrier[] {
  const carriers: Carrier[] = [];
  for (let next = carrierAmong(uses, word); next; next = carrierAmong(next.assignment.uses, next.word)) {
    carriers.push(next);
  }
  return carriers;
}

/** Where the user wrote a word of the statement's value or of its brackets. */
export function placeOfWord(statement: Statement, word: string): Place {
  const origin = carriersOf([...statement.uses, ...statement.indexUses], word).at(-1);
  return origin ? origin.assignment.line.place(origin.word) : statement.line.place(word);
}
