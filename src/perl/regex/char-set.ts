// Sets of characters, under Perl's rules for byte strings: only ASCII has letters, digits and case.

/** Sorted, disjoint and inclusive. */
export type CharSet = readonly (readonly [number, number])[];

export const LAST_CHAR = 0xffff;
export const ANY_CHAR: CharSet = [[0, LAST_CHAR]];

/** Each pair of characters is one range. */
const NAMED_RANGES: Readonly<Record<string, string>> = {
  alpha: 'AZaz',
  alnum: '09AZaz',
  ascii: '\0\x7f',
  blank: '\t\t  ',
  cntrl: '\0\x1f\x7f\x7f',
  digit: '09',
  graph: '!~',
  lower: 'az',
  print: ' ~',
  punct: '!/:@[`{~',
  space: '\t\r  ',
  upper: 'AZ',
  word: '09AZ__az',
  xdigit: '09AFaf',
};

const ESCAPE_RANGES: Readonly<Record<string, string>> = {
  d: NAMED_RANGES.digit,
  w: NAMED_RANGES.word,
  s: NAMED_RANGES.space,
  h: '\t\t  \xa0\xa0',
  v: '\n\r\x85\x85',
};

function fromPairs(pairs: string): CharSet {
  const set: [number, number][] = [];
  for (let i = 0; i < pairs.length; i += 2) set.push([pairs.charCodeAt(i), pairs.charCodeAt(i + 1)]);
  return set;
}

export function single(code: number): CharSet {
  return [[code, code]];
}

/** The class `[:name:]`. */
export function posixClass(name: string): CharSet | undefined {
  return Object.hasOwn(NAMED_RANGES, name) ? fromPairs(NAMED_RANGES[name]) : undefined;
}

/** The class behind `\d`, `\W` and the like. */
export function escapeClass(letter: string): CharSet | undefined {
  const lower = letter.toLowerCase();
  if (!Object.hasOwn(ESCAPE_RANGES, lower)) return undefined;
  const set = fromPairs(ESCAPE_RANGES[lower]);
  return letter === lower ? set : complement(set);
}

/** The bytes with a Unicode property, read as Latin-1. */
export function propertyClass(property: string): CharSet | undefined {
  const name = property.replace(/^Is/, '');
  if (!/^\w+$/.test(name)) return undefined;
  if (name.startsWith('Posix')) return posixClass(name.slice(5).toLowerCase());
  let test: RegExp;
  try {
    test = new RegExp(`\\p{${name}}`, 'u');
  } catch {
    return posixClass(name.toLowerCase());
  }
  const members: [number, number][] = [];
  for (let code = 0; code < 256; code++) if (test.test(String.fromCharCode(code))) members.push([code, code]);
  return normalize(members);
}

export function normalize(ranges: CharSet): CharSet {
  const merged: [number, number][] = [];
  for (const [low, high] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = merged[merged.length - 1];
    if (last !== undefined && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [low, high] of set) {
    if (low > next) gaps.push([next, low - 1]);
    next = high + 1;
  }
  if (next <= LAST_CHAR) gaps.push([next, LAST_CHAR]);
  return gaps;
}

export function withBothCases(set: CharSet): CharSet {
  const ranges = [...set];
  for (const [low, high] of set) {
    if (low <= 90 && high >= 65) ranges.push([Math.max(low, 65) + 32, Math.min(high, 90) + 32]);
    if (low <= 122 && high >= 97) ranges.push([Math.max(low, 97) - 32, Math.min(high, 122) - 32]);
  }
  return normalize(ranges);
}

export function contains(set: CharSet, code: number): boolean {
  for (let i = 0; i < set.length; i++) if (code <= set[i][1]) return code >= set[i][0];
  return false;
}
