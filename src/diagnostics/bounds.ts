// Limits the number of diagnostics and the size of each, so that no input can flood the output in any format.

import { posix } from 'node:path';
import type { Diagnostic, Note, Place, Problem, Reporter } from './diagnostic';

/** The limit both for the errors of one refusal, and for the warnings or notices of one code. */
const MOST_DIAGNOSTICS = 50;
const MOST_NOTES = 20;
const LONGEST_MESSAGE = 4000;
const LONGEST_EXCERPT = 1000;

/** Steps back to the start of a UTF-8 sequence. */
function characterStart(bytes: string, at: number): number {
  let start = at;
  while (start > 0 && start > at - 3 && (bytes.charCodeAt(start) & 0xc0) === 0x80) start--;
  return start;
}

/** Of a very long line, keeps the part around the column. */
export function withShortExcerpt(place: Place): Place {
  const { excerpt, column = 1 } = place;
  if (excerpt === undefined || excerpt.length <= LONGEST_EXCERPT) return place;
  const start = characterStart(excerpt, Math.max(0, column - 1 - LONGEST_EXCERPT / 4));
  const end = characterStart(excerpt, start + LONGEST_EXCERPT);
  return { ...place, excerpt: excerpt.slice(start, end), excerptColumn: start + 1 };
}

function shortened(text: string): string {
  return text.length <= LONGEST_MESSAGE ? text : `${text.slice(0, characterStart(text, LONGEST_MESSAGE - 3))}...`;
}

function boundedNote<Said extends Note>(note: Said): Said {
  const { message, place } = note;
  if (!place) return { ...note, message: shortened(message) };
  const file = place.file.includes('/../') ? posix.normalize(place.file) : place.file;
  return { ...note, message: shortened(message), place: withShortExcerpt({ ...place, file }) };
}

function bounded<Said extends Problem>(problem: Said): Said {
  const { notes, fix } = problem;
  return {
    ...boundedNote(problem),
    ...(notes && { notes: notes.slice(0, MOST_NOTES).map(boundedNote) }),
    ...(fix && { fix: shortened(fix) }),
  };
}

export function boundedErrors(problems: readonly Problem[]): Diagnostic[] {
  const shown = problems.length > MOST_DIAGNOSTICS ? problems.slice(0, MOST_DIAGNOSTICS - 1) : [...problems];
  const more = problems.length - shown.length;
  if (more > 0) shown.push({ code: 'too-many-diagnostics', message: `${more} more errors are not shown` });
  return shown.map((problem) => ({ ...bounded(problem), severity: 'error' }));
}

/** Passes on the first diagnostics of each code, so that a flood of one kind hides no other. */
export class BoundedReporter {
  private readonly counts = new Map<string, number>();

  constructor(private readonly reporter: Reporter) {}

  readonly report: Reporter = (diagnostic) => {
    const count = (this.counts.get(diagnostic.code) ?? 0) + 1;
    this.counts.set(diagnostic.code, count);
    if (count <= MOST_DIAGNOSTICS) this.reporter(bounded(diagnostic));
  };

  /** Says how many were left out. */
  close(): void {
    for (const [code, count] of this.counts) {
      const message = `${count - MOST_DIAGNOSTICS} more of the kind '${code}' are not shown`;
      if (count > MOST_DIAGNOSTICS) this.reporter({ severity: 'notice', code: 'too-many-diagnostics', message });
    }
    this.counts.clear();
  }
}
