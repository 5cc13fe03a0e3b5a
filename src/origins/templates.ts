// Finds which line of a template wrote any stretch of its output, and from what. It starts from the output, and matches
// each word with the ingredients that the code which wrote it was seen to have.

import { cached, groupBy, indexAt } from '../collections';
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

/** Cuts `text` into strands by matching it with ingredients. Text that matches none gets the link `maker`. */
export function matched(text: string, ingredients: Ingredients, maker: Link): Strand[] {
  const isAtHand = (part: string): boolean => ingredients(part).length > 0 || JOINT.test(part);
  const parts = [...text.matchAll(/\s+|(\S+)/g)].flatMap(({ 0: run, 1: word, index }) => {
    const cut = word === undefined ? [{ text: run, isKnown: false }] : cover(word, isAtHand);
    const isWhole = cut.every(({ isKnown }) => isKnown);
    let offset = index;
    return cut.map((part) => {
      const start = offset;
      offset += part.text.length;
      return { ...part, isWhole, isSpace: word === undefined, start };
    });
  });
  const alike = groupBy(parts, (part) => part.text);
  const taken = new Map<string, number>();
  return parts.flatMap(({ text: part, isWhole, isSpace, start }): readonly Strand[] => {
    if (isSpace) return [{ text: part, chain: [] }];
    const all = ingredients(part).filter((each) => !isCarried(each) || !JOINT.test(part));
    if (all.length === 0) return [{ text: part, chain: [isWhole ? { ...maker, certain: true } : maker] }];
    // A word of a string came from there only if the rest of that string stands around it.
    const fitting = all.filter(({ within }) => !within || fitsAt(text, within.text, start - within.offset));
    const choices = fitting.length > 0 ? fitting : all;
    const rank = Math.min(...choices.map((each) => each.rank));
    const best = choices.filter((each) => each.rank === rank);
    // Of several settings that hold the same word, each use of the word takes the next. Of strings, the longest wins.
    const turn = taken.get(part) ?? 0;
    taken.set(part, turn + 1);
    const longest = Math.max(...best.map(({ within }) => within?.text.length ?? 0));
    const chosen =
      longest > 0 ? best.findLast(({ within }) => within?.text.length === longest) : best[turn % best.length];
    const strands = (chosen ?? best[0]).strands();
    const sourceOf = (some: readonly Strand[]): string => signatureOf(some.flatMap(({ chain }) => chain.slice(-1)));
    // The choice is no guess if every rival is used as often, or if all rivals lead to the same line.
    const isClear =
      (longest > 0 ? !isCarried(best[0]) : (alike.get(part)?.length ?? 0) % best.length === 0) ||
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
  private readonly strands = new Map<Span, { readonly strand: Strand; readonly start: number }[]>();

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
      const placed = cached(this.strands, span, () => {
        let offset = span.start;
        return this.ofSpan(span, spans[at + 1]?.start).map((strand) => {
          offset += strand.text.length;
          return { strand, start: offset - strand.text.length };
        });
      });
      // One span may hold a list of thousands of files, each of which is asked for.
      for (let next = indexAt(placed, start, (each) => each.start); placed[next]?.start < end; next++) {
        const { strand, start: from } = placed[next];
        found.push(...sliceOf([strand], start - from, end - from));
      }
    }
    return found;
  }

  /** What the code that wrote a stretch could have taken its text from, but for the names of the graph. */
  strandsAtHand(start: number, end: number): Strand[] {
    const { spans } = this.filling;
    const [first, last] = [start, end].map((offset) => indexAt(spans, offset, (span) => span.start));
    return spans.slice(first, last + 1).flatMap(({ work }) => (work ? this.finder.strandsOfCode(work) : []));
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
