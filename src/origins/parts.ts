// Turns strands and their chains into the plain data of an explanation.

import { cached } from '../collections';
import { type Link, type Strand, signatureOf } from './chain';
import { settingName } from './run';
import { mentionOf } from './statements';
import type { Subject } from './subject';
import type { ChainLink, TracedPart } from './types';

function linkData(subject: Subject, { kind, name, place, certain, reads, piece, edge, causes = [] }: Link): ChainLink {
  return {
    kind,
    name,
    place,
    certain,
    reads: reads && settingName(reads.scope, reads.key),
    piece: piece && subject.piece(piece),
    statement: edge && mentionOf(subject, edge.statement, edge.word),
    because: subject.reasons(causes),
  };
}

/** Neighbours with the same origin become one part. Spacing at the end belongs to the last. */
export function partsOf(subject: Subject, strands: readonly Strand[]): TracedPart[] {
  const parts: { separator: string; text: string; chain: readonly ChainLink[] }[] = [];
  const links = new Map<Link, ChainLink>();
  let separator = '';
  let lastSignature: string | undefined;
  for (const { text, chain } of strands) {
    if (text.trim() === '') {
      separator += text;
      continue;
    }
    const signature = signatureOf(chain);
    if (signature === lastSignature) parts[parts.length - 1].text += separator + text;
    else {
      const data = chain.map((link) => cached(links, link, () => linkData(subject, link)));
      parts.push({ separator, text, chain: data });
    }
    lastSignature = signature;
    separator = '';
  }
  if (parts.length > 0) parts[parts.length - 1].text += separator;
  return parts;
}
