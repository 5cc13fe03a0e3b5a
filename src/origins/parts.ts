// Turns strands and their chains into the plain data of an explanation.

import { cached } from '../collections';
import { type Link, type Strand, signatureOf } from './chain';
import { settingName } from './run';
import { mentionOf } from './statements';
import type { TracedTarget } from './traced-target';
import type { ChainLink, TracedPart } from './types';

function linkData(
  traced: TracedTarget,
  { kind, name, place, certain, reads, piece, edge, causes = [] }: Link,
): ChainLink {
  return {
    kind,
    name,
    place,
    certain,
    reads: reads && settingName(reads.scope, reads.key),
    piece: piece && traced.piece(piece),
    statement: edge && mentionOf(traced, edge.statement, edge.word),
    because: traced.reasons(causes),
  };
}

/** Neighbours with the same origin become one part. Spacing at the end belongs to the last. */
export function partsOf(traced: TracedTarget, strands: readonly Strand[]): TracedPart[] {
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
      const data = chain.map((link) => cached(links, link, () => linkData(traced, link)));
      parts.push({ separator, text, chain: data });
    }
    lastSignature = signature;
    separator = '';
  }
  if (parts.length > 0) parts[parts.length - 1].text += separator;
  return parts;
}
