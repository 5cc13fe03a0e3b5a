// Makes a fuzzer's inputs. Each depends only on the seed and its number, so any one can be made again.

import { createHash } from 'node:crypto';
import { Random } from '../../../bench/random';

const LONGEST_INPUT = 200_000;
const PUNCTUATION = [...'()[]{}<>"\'`\\/$@%&*#=,;:.?!|^~+- \t\n\r\0\x80\xff'];
const AWKWARD = [
  ...['{-', '-}', '${', '$(', '=>', '->', '..', '../', '\\\n', '\r\n', '\xef\xbb\xbf', '\xff\xfe', '\xc3\xa9'],
  ...['0', '-1', '65536', '4294967296', '1e400', '99999999999999999999', 'undef', 'null', '[]', '{}', '""'],
  ...['__proto__', 'constructor', 'toString'],
];

type Mutation = (text: string, random: Random, seeds: readonly string[]) => string;

function stretchOf(text: string, random: Random): [start: number, end: number] {
  const start = random.below(text.length + 1);
  return [start, start + 1 + random.below(random.pick([1, 4, 16, 64]))];
}

/** Replaces a stretch of the text. */
function edit(replacement: (old: string, random: Random, seeds: readonly string[]) => string): Mutation {
  return (text, random, seeds) => {
    const [start, end] = stretchOf(text, random);
    return text.slice(0, start) + replacement(text.slice(start, end), random, seeds) + text.slice(end);
  };
}

/** Replaces a whole word or line, which more often gets past the first checks. */
function swap(pattern: RegExp, extras: readonly string[]): Mutation {
  return (text, random, seeds) => {
    const old = random.pick([...text.matchAll(pattern)]);
    if (!old) return text;
    const other = random.pick(random.below(4) === 0 ? extras : (random.pick(seeds).match(pattern) ?? extras));
    return text.slice(0, old.index) + other + text.slice(old.index + old[0].length);
  };
}

const swapWord = swap(/[$@%]?\w+|"[^"\n]*"/g, AWKWARD);

const MUTATIONS: readonly Mutation[] = [
  edit(() => ''),
  edit((old, random) => random.pick(PUNCTUATION) + old),
  edit((old, random) => random.pick(AWKWARD) + old),
  edit((old, random) => String.fromCharCode(random.below(256)) + old.slice(1)),
  edit((old, random) => old.repeat(random.pick([2, 2, 2, 3, 3, 40, 40, 3000]))),
  edit((_, random, seeds) => {
    const other = random.pick(seeds);
    return other.slice(...stretchOf(other, random));
  }),
  swapWord,
  swapWord,
  swapWord,
  swap(/^.*\n/gm, ['']),
  (text, random) => text.slice(0, random.below(text.length)),
];

export function mutatedInput(seeds: readonly string[], seed: number, number: number): string {
  const random = new Random(createHash('sha256').update(`${seed} ${number}`).digest().readUInt32LE());
  let text = random.pick(seeds);
  for (let left = random.pick([1, 1, 2, 3, 6]); left > 0; left--) {
    text = random.pick(MUTATIONS)(text, random, seeds).slice(0, LONGEST_INPUT);
  }
  return text;
}
