// Says of any stretch of a filled template which line wrote it, and from what. The text is the truth: each word of it
// is matched with what the code that gave it was seen to have at hand.

import { cached, indexAt } from '../collections';
import type { Filling, Span } from '../types/filling';
import { type Link, type Strand, signatureOf, sliceOf } from './chain';
import { cover } from './cover';
import { IngredientFinder, type Ingredients, isCarried, type Sources } from './ingredients';

/** What the functions that join paths or quote words put between their parts. */
const JOINT = /^[/\\"]+$/;

const guessed = ({ text, chain }: Strand): Strand => ({
  text,
  chain: chain.map((link, at) => (at === 0 ? { ...link, certain: false } : link)),
});

/** `maker` is the link for text that matches no ingredient. */
export function matched(text: string, ingredients: Ingredients, maker: Link): Strand[] {
  const isAtHand = (part: string): boolean => ingredients(part).length > 0 || JOINT.test(part);
  const parts = [...text.matchAll(/\s+|(\S+)/g)].flatMap(({ 0: run, 1: word, index }) => {
    const cut = word === undefined ? [{ text: run, isKnown: false }] : cover(word, isAtHand);
    const isWhole = cut.every(({ isKnown }) => isKnown);
    let offset = index;
    return cut.map((part) => {
      offset += part.text.length;
      return { ...part, isWhole, isSpace: word === undefined, start: offset - part.text.length };
    });
  });
  const counts = new Map<string, number>();
  for (const part of parts) counts.set(part.text, (counts.get(part.text) ?? 0) + 1);
  const taken = new Map<string, number>();
  return parts.flatMap(({ text: part, isWhole, isSpace, start }): readonly Strand[] => {
    const all = isSpace ? [] : ingredients(part).filter((each) => !isCarried(each) || !JOINT.test(part));
    if (all.length === 0)
      return [{ text: part, chain: isSpace ? [] : [isWhole ? { ...maker, certain: true } : maker] }];
    // A word of a string came from there only if the rest of that string stands around it.
    const fitting = all.filter(({ within }) => !within || fitsAt(text, within.text, start - within.offset));
    const choices = fitting.length > 0 ? fitting : all;
    const rank = Math.min(...choices.map((each) => each.rank));
    const best = choices.filter((each) => each.rank === rank);
    const turn = taken.get(part) ?? 0;
    taken.set(part, turn + 1);
    const longest = Math.max(...best.map(({ within }) => within?.text.length ?? 0));
    const chosen =
      longest > 0 ? best.findLast(({ within }) => within?.text.length === longest) : best[turn % best.length];
    const strands = (chosen ?? best[0]).strands();
    const sourceOf = (some: readonly Strand[]): string => signatureOf(some.flatMap(({ chain }) => chain.slice(-1)));
    const isClear =
      (longest > 0 ? !isCarried(best[0]) : (counts.get(part) as number) % best.length === 0) ||
      best.every(
        (other) => (other.within?.text.length ?? 0) < longest || sourceOf(other.strands()) === sourceOf(strands),
      );
    return isWhole && isClear && fitting.length > 0 ? strands : strands.map(guessed);
  });
}

function fitsAt(text: string, literal: string, start: number): boolean {
  const lead = literal.length - literal.trimStart().length;
  return start + lead >= 0 && text.startsWith(literal.trim(), start + lead);
}

export class TemplateChains {
  private readonly finder: IngredientFinder;
  private readonly strands = new Map<Span, Strand[]>();

  constructor(
    private readonly sources: Sources,
    readonly filling: Filling,
  ) {
    this.finder = new IngredientFinder(sources, filling);
  }

  strandsIn(start: number, end: number): Strand[] {
    const { spans } = this.filling;
    const found: Strand[] = [];
    const first = indexAt(spans, start, (span) => span.start);
    for (let at = first; at < spans.length && spans[at].start < end; at++) {
      const span = spans[at];
      const strands = cached(this.strands, span, () => this.ofSpan(span, spans[at + 1]?.start));
      for (const strand of sliceOf(strands, start - span.start, end - span.start)) found.push(strand);
    }
    return found;
  }

  private ofSpan(span: Span, end: number | undefined): Strand[] {
    const text = this.filling.text.slice(span.start, end);
    if (span.work) return matched(text, this.finder.of(span.work), this.finder.linkOf(span.work, false));
    return [...text.matchAll(/[^\n]+|\n/g)].map(({ 0: line, index }) => {
      const place = this.sources.run.location(span.template.placeAt(span.offset + index));
      return { text: line, chain: line === '\n' ? [] : [{ kind: 'template', name: '', place, certain: true }] };
    });
  }
}
