// Says which of a tree's pieces are new, and how each differs from the nearest known form.

import { basename } from 'node:path';
import { type ArrayChange, diffArrays } from 'diff';
import { FORMS } from '../../../src/buildinfo/traits';
import known from '../../../src/openssl/native/pieces/known.json';
import { formsWith, type KnownPieces } from '../../../src/openssl/native/recognise';
import { OUTLINES } from './learn';
import { type OutlineEntry, outlineOf } from './outline';
import { keyOf, type StagePiece } from './survey';

interface Candidate {
  readonly title: string;
  readonly digests: string[];
  /** Only a tree on disk has the text. */
  readonly entries?: readonly OutlineEntry[];
}

export interface Description {
  readonly lines: string[];
  readonly isNative: boolean;
}

/** `against` are the pieces of another tree, to compare with instead of the known forms. */
export function describePieces(pieces: readonly StagePiece[], against?: readonly StagePiece[]): Description {
  const lines: string[] = [];
  let isNative = pieces.length > 0;
  for (const stage of new Set(pieces.map((piece) => piece.stage))) {
    const own = pieces.filter((piece) => piece.stage === stage);
    const fresh = own.filter((piece) => formsWith(stage, piece).length === 0);
    const form = FORMS.find((each) => own.every((piece) => formsWith(stage, piece).includes(each)));
    isNative &&= form !== undefined;
    if (form) lines.push(`${stage}: as in ${form}`);
    else if (fresh.length > 0) lines.push(`${stage}: ${fresh.length} of ${own.length} pieces new`);
    else lines.push(`${stage}: each piece is known, but no release has them together`);
    for (const piece of fresh) lines.push(...describePiece(piece, candidatesFor(piece, against)));
  }
  return { lines: pieces.length > 0 ? lines : ['no stage was found in this tree'], isNative };
}

function candidatesFor(piece: StagePiece, against: readonly StagePiece[] | undefined): Candidate[] {
  if (against) {
    const twins = against.filter((other) => keyOf(other) === keyOf(piece)).map(outlineOf);
    return twins.map((entries) => ({ title: 'the other tree', digests: entries.map(({ digest }) => digest), entries }));
  }
  const forms = Object.entries((known as KnownPieces)[piece.stage]?.[piece.name] ?? {});
  return forms.map(([digest, names]) => ({ title: names.split(' ')[0], digests: OUTLINES[digest]?.split(' ') ?? [] }));
}

function describePiece(piece: StagePiece, candidates: readonly Candidate[]): string[] {
  const place = piece.site?.place();
  if (!place) return [`  ${piece.name}: is ${piece.digest}, which it is in no known form`];
  const head = `  ${piece.name} (${basename(place.file)}:${place.line})`;
  const entries = outlineOf(piece);
  const digests = entries.map(({ digest }) => digest);
  const distance = (changes: ArrayChange<string>[]): number =>
    changes.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
  const [nearest] = candidates
    .filter((candidate) => candidate.digests.length > 0)
    .map((candidate) => ({ ...candidate, changes: diffArrays(candidate.digests, digests) }))
    .sort((a, b) => distance(a.changes) - distance(b.changes));
  if (!nearest) return [`${head}: no known form has such a sub`];
  if (distance(nearest.changes) === 0) {
    return [`${head}: has the statements of ${nearest.title}, but nests them or shares variables otherwise`];
  }
  const lines = [`${head}: nearest to ${nearest.title}`];
  const show = (sign: string, shown: readonly OutlineEntry[]): void => {
    for (const { line, text } of shown) lines.push(`    ${sign} ${line}: ${text}`);
  };
  let [ours, theirs] = [0, 0];
  for (const { added, removed, count } of nearest.changes) {
    if (added) show('+', entries.slice(ours, ours + count));
    else if (removed && nearest.entries) show('-', nearest.entries.slice(theirs, theirs + count));
    else if (removed) {
      const where = ours > 0 ? `after line ${entries[ours - 1].line}` : 'at the start';
      lines.push(`    - ${count} ${count === 1 ? 'statement' : 'statements'} ${where}`);
    }
    if (!removed) ours += count;
    if (!added) theirs += count;
  }
  return lines;
}
