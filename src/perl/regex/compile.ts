// Chooses the fastest faithful way to run a pattern: a string search, a RegExp, or our own matcher.

import { interruption, mayOutlastLimit } from '../../host/sandbox/interruption';
import { mostMatchingSteps } from '../runtime/limits';
import { Backtracker } from './backtrack';
import type { CharSet } from './char-set';
import { parsePattern } from './parse';
import { firstCharacters, type Pattern, startsWith, widthOf } from './pattern';
import { Match, type Regex, type Spans } from './regex';
import { type Translation, translate } from './translate';

/** A compiled pattern takes memory in proportion to its text, up to a kilobyte a character, and some for being there at all. */
const CACHED_CHARACTERS = 200_000;
const CHARACTERS_PER_ENTRY = 50;
const NO_NAMES: Regex['names'] = new Map();
/** Ordinary characters and quoted punctuation, as `\Q` leaves them. */
const PLAIN_TEXT = /^(?:[^\\^$.|?*+()[{]|\\\W)+$/;
const LONGEST_PLAIN_TEXT = 10_000;
const NO_GROUPS: Match['groups'] = [undefined];

const cacheByFlags = new Map<string, Map<string, Regex>>();

let cachedWeight = 0;

export function compileRegex(source: string, flags: string): Regex {
  const known = cacheByFlags.get(flags)?.get(source);
  if (known !== undefined) return known;
  const regex = build(source, flags);
  const weight = source.length + CHARACTERS_PER_ENTRY;
  if (cachedWeight + weight > CACHED_CHARACTERS) {
    cacheByFlags.clear();
    cachedWeight = 0;
  }
  cachedWeight += weight;
  cacheByFlags.set(flags, (cacheByFlags.get(flags) ?? new Map<string, Regex>()).set(source, regex));
  return regex;
}

function build(source: string, flags: string): Regex {
  if (source.length < LONGEST_PLAIN_TEXT && !/[ix]/.test(flags)) {
    if (PLAIN_TEXT.test(source)) return new LiteralRegex(source, flags, source);
    const ending = source.endsWith('$') && !flags.includes('m') ? source.slice(0, -1) : '';
    if (PLAIN_TEXT.test(ending)) return new EndingRegex(source, flags, ending);
    const sought = source.startsWith('.*') && !flags.includes('s') && !source.includes('\n') ? source.slice(2) : '';
    if (PLAIN_TEXT.test(sought)) return new ThroughLastRegex(source, flags, sought);
  }
  const pattern = parsePattern(source, flags);
  const translation = translate(pattern);
  return translation && fitsRegExp(translation)
    ? new TranslatedRegex(source, flags, pattern, translation)
    : new BacktrackingRegex(source, flags, pattern);
}

/** An engine finds a pattern too large only when it first runs it. */
function fitsRegExp({ source }: Translation): boolean {
  try {
    if (source.length > LONGEST_PLAIN_TEXT) new RegExp(source).test('');
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

function matchFromSpans(regex: Regex, subject: string, spans: Spans | undefined): Match | null {
  if (!spans?.[0]) return null;
  const groups = spans.map((span) => span && subject.slice(span[0], span[1]));
  return new Match(regex, subject, spans[0][0], spans[0][1], groups, spans);
}

class LiteralRegex implements Regex {
  readonly names = NO_NAMES;
  readonly usesPosition = false;
  protected readonly text: string;

  constructor(
    readonly source: string,
    readonly flags: string,
    written: string,
  ) {
    this.text = written.replace(/\\(\W)/g, '$1');
  }

  exec(subject: string, from: number): Match | null {
    const index = subject.indexOf(this.text, from);
    return index < 0 ? null : this.matchAt(subject, index);
  }

  protected matchAt(subject: string, index: number): Match {
    return new Match(this, subject, index, index + this.text.length, NO_GROUPS, undefined);
  }

  offsets(match: Match): Spans {
    return [[match.index, match.end]];
  }
}

/** Plain text and `$`, as in the tests for a file's extension that templates make by the thousand. */
class EndingRegex extends LiteralRegex {
  override exec(subject: string, from: number): Match | null {
    const { text } = this;
    const beforeNewline = subject.length - text.length - 1;
    const isEarly = beforeNewline >= from && subject.endsWith('\n') && subject.startsWith(text, beforeNewline);
    const index = isEarly ? beforeNewline : beforeNewline + 1;
    return isEarly || (index >= from && subject.endsWith(text)) ? this.matchAt(subject, index) : null;
  }
}

/** `.*` and plain text, as in the `s/.*:://` of an AUTOLOAD, which runs for every call. */
class ThroughLastRegex extends LiteralRegex {
  override exec(subject: string, from: number): Match | null {
    const { text } = this;
    const first = subject.indexOf(text, from);
    if (first < 0) return null;
    const lineEnd = subject.indexOf('\n', first);
    const start = Math.max(from, subject.lastIndexOf('\n', first) + 1);
    const end = subject.lastIndexOf(text, lineEnd < 0 ? subject.length : lineEnd) + text.length;
    return new Match(this, subject, start, end, NO_GROUPS, undefined);
  }
}

/** The ASCII part of a set, 16 characters to a number. */
function asciiBits(set: CharSet): number[] {
  const bits = [0, 0, 0, 0, 0, 0, 0, 0];
  for (const [low, high] of set)
    for (let code = low; code <= high && code < 128; code++) bits[code >> 4] |= 1 << (code & 15);
  return bits;
}

function mayHave(bits: readonly number[], code: number): boolean {
  return code >= 128 || (bits[code >> 4] & (1 << (code & 15))) !== 0;
}

class TranslatedRegex implements Regex {
  readonly names: Regex['names'];
  readonly usesPosition: boolean;
  private readonly expression: RegExp;
  private readonly groupNumbers: readonly number[] | undefined;
  /** Most tests fail on these two, which is far cheaper than starting a RegExp. */
  private readonly shortest: number;
  private readonly opening: readonly number[] | undefined;
  private withIndices: RegExp | undefined = undefined;
  private backtracker: Backtracker | undefined = undefined;

  constructor(
    readonly source: string,
    readonly flags: string,
    pattern: Pattern,
    translation: Translation,
  ) {
    this.names = pattern.names;
    this.usesPosition = pattern.usesPosition;
    this.expression = new RegExp(translation.source, translation.sticky ? 'y' : 'g');
    this.groupNumbers = translation.groupNumbers;
    this.shortest = widthOf(pattern.root)[0];
    const first = this.shortest > 0 && startsWith(pattern.root, 'start') ? firstCharacters(pattern.root) : undefined;
    this.opening = first && asciiBits(first);
  }

  exec(subject: string, from: number, notEmptyAtStart?: boolean): Match | null {
    if (subject.length - from < this.shortest) return null;
    if (this.opening !== undefined && (from > 0 || !mayHave(this.opening, subject.charCodeAt(0)))) return null;
    const match = this.search(subject, from);
    return notEmptyAtStart && match?.end === from ? this.execNotEmpty(subject, from) : match;
  }

  private search(subject: string, from: number): Match | null {
    const { expression } = this;
    if (interruption.isBlockedByRegExp && mayOutlastLimit(expression.source, subject.length - from)) {
      return matchFromSpans(this, subject, this.ownMatcher().search(subject, from, subject.length, false));
    }
    expression.lastIndex = from;
    const found = expression.exec(subject);
    if (found === null) return null;
    const groups = this.groupNumbers?.map((group) => found[group]) ?? found;
    return new Match(this, subject, found.index, expression.lastIndex, groups, undefined);
  }

  offsets(match: Match): Spans {
    if (match.spans) return match.spans;
    this.withIndices ??= new RegExp(this.expression.source, 'dy');
    this.withIndices.lastIndex = match.index;
    const spans = this.withIndices.exec(match.input)?.indices ?? [];
    return this.groupNumbers?.map((group) => spans[group]) ?? [...spans];
  }

  private ownMatcher(): Backtracker {
    this.backtracker ??= new Backtracker(parsePattern(this.source, this.flags));
    return this.backtracker;
  }

  /** RegExp cannot be told to pass over an empty match for a longer one at the same place. */
  private execNotEmpty(subject: string, from: number): Match | null {
    if (from >= subject.length) return null;
    const longer = matchFromSpans(this, subject, this.ownMatcher().search(subject, from, from, true));
    return longer ?? (this.usesPosition ? null : this.exec(subject, from + 1));
  }
}

class BacktrackingRegex implements Regex {
  readonly names: Regex['names'];
  readonly usesPosition: boolean;
  private readonly backtracker: Backtracker;

  constructor(
    readonly source: string,
    readonly flags: string,
    pattern: Pattern,
  ) {
    this.names = pattern.names;
    this.usesPosition = pattern.usesPosition;
    this.backtracker = new Backtracker(pattern);
  }

  exec(subject: string, from: number, notEmptyAtStart: boolean = false): Match | null {
    const most = mostMatchingSteps(subject.length);
    return matchFromSpans(this, subject, this.backtracker.search(subject, from, subject.length, notEmptyAtStart, most));
  }

  offsets(match: Match): Spans {
    return match.spans ?? [];
  }
}
