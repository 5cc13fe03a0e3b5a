// A resolved table value together with its pieces: the stretches of text that each table gave to it.

import { str } from '../perl/runtime/convert';
import { PerlArray, type Value } from '../perl/runtime/values';
import type { Piece, PlacedPiece, TableValue } from '../types/resolved-target';

/** `parts` spell the value: pieces, and as plain strings the separators between them. */
export interface TracedText {
  readonly kind: 'text';
  readonly value: Value;
  readonly parts: readonly (Piece | string)[];
}

export interface TracedList {
  readonly kind: 'list';
  readonly items: readonly Traced[];
}

export type Traced = TracedText | TracedList;

export function toPerl(traced: Traced): Value {
  return traced.kind === 'text' ? traced.value : PerlArray.of(traced.items.map(toPerl));
}

export function toTableValue(traced: Traced): TableValue {
  return traced.kind === 'text' ? str(traced.value) : traced.items.map(toTableValue);
}

/** Whether Perl code has left `value` as it was when `traced` was made. */
export function isUnchanged(traced: Traced, value: Value): boolean {
  if (traced.kind === 'text') return traced.value === value;
  return (
    value instanceof PerlArray &&
    value.items.length === traced.items.length &&
    traced.items.every((item, index) => isUnchanged(item, value.get(index)))
  );
}

function textsOf(traced: Traced): TracedText[] {
  return traced.kind === 'text' ? [traced] : traced.items.flatMap(textsOf);
}

export function piecesOf(traced: Traced): Piece[] {
  return textsOf(traced).flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
}

export function placedPieces(traced: Traced): PlacedPiece[] {
  const placed: PlacedPiece[] = [];
  textsOf(traced).forEach(({ parts }, item) => {
    let separator = '';
    for (const part of parts) {
      if (typeof part === 'string') separator += part;
      else {
        placed.push({ ...part, item, separator });
        separator = '';
      }
    }
  });
  return placed;
}

export function mapPieces(traced: Traced, change: (piece: Piece) => Piece): Traced {
  if (traced.kind === 'list') return { kind: 'list', items: traced.items.map((item) => mapPieces(item, change)) };
  return { ...traced, parts: traced.parts.map((part) => (typeof part === 'string' ? part : change(part))) };
}
