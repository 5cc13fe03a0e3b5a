// Splits a list of cases across machines.

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** Reads `I/N`. */
export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count)) throw new Error(`expected I/N with I from 1 to N, such as 2/4; not '${text}'`);
  return { index, count };
}

/** Deals the items out like cards, since neighbours tend to cost the same. */
export function takeShard<Item>(items: readonly Item[], shard: Shard | undefined): Item[] {
  return items.filter((_, at) => !shard || at % shard.count === shard.index - 1);
}
