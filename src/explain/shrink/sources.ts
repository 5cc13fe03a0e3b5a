// Reads the tables in a build's C sources as its compiler would see them, and the features whose `#if` lines decide there.

import { languageOf } from '../../actions/file-names';
import { once } from '../../collections';
import { UnigenError } from '../../diagnostics/diagnostic';
import { macroName } from '../../openssl/tracing/vocabulary';
import type { Location } from '../../origins/types';
import type { CodeToken, Unit, Verdict } from '../../preprocessor/index';
import type { CodeUnit } from '../../shipping/code/index';
import type { Libraries } from '../evidence/libraries';

/** An item of an array's initialiser. */
export interface Row {
  readonly source: Source;
  readonly line: number;
  readonly tokens: readonly string[];
}

const DEPTHS: ReadonlyMap<string, number> = new Map(Object.entries({ '{': 1, '(': 1, '}': -1, ')': -1 }));
/** Its group is the array's type and name. */
const TABLE_HEAD = /^[ \t]*(?:static |const )*(\w+ \w+)\[\w*\]\s*=\s*\{/gm;

export class Source {
  readonly name: string;
  readonly text: string;

  constructor(
    private readonly libraries: Libraries,
    private readonly compiled: CodeUnit,
    private readonly features: readonly string[],
  ) {
    const { files } = libraries.code();
    this.name = files.nameOf(compiled.source);
    this.text = files.textOf(compiled.source);
  }

  readonly unit: () => Unit = once(() => {
    const reading = this.libraries.code().read(this.compiled);
    if (reading.kind === 'preprocessed') return reading.unit;
    const cause = reading.kind === 'unread' ? `: ${reading.doubt}` : '';
    throw new UnigenError({
      code: 'cannot-shrink',
      message: `${this.name} cannot be read as its compiler would${cause}`,
    });
  });

  private readonly tokens: () => CodeToken[] = once(() =>
    this.unit()
      .tokens(this.compiled.source)
      .filter(({ isInDirective }) => !isInDirective),
  );

  placeOf(line: number): Location {
    return { file: this.name, line };
  }

  lineAt(offset: number): number {
    return this.text.slice(0, offset).split('\n').length;
  }

  verdictAt(line: number): Verdict {
    return this.unit().line(this.compiled.source, line).verdict;
  }

  /** The features whose being on decides whether a line is compiled. */
  featuresAt(line: number): string[] {
    const tests = this.unit()
      .why(this.compiled.source, line)
      .passes.flatMap((pass) => pass.tests);
    const absent = tests.flatMap(({ macros }) => macros.filter(({ state }) => state !== 'defined'));
    const suffixes = new Set(absent.map(({ name }) => /^\w+?_NO_(\w+)$/.exec(name)?.[1]));
    return this.features.filter((feature) => suffixes.has(macroName(feature)));
  }

  /** The compiled rows of the arrays whose `TYPE NAME` matches. */
  rowsOf(wanted: RegExp): Row[] {
    return [...this.text.matchAll(TABLE_HEAD)].flatMap(({ 1: head, index }) => {
      if (!wanted.test(head) || this.verdictAt(this.lineAt(index)) === 'not-compiled') return [];
      const first = this.lineAt(index);
      return this.rowsFrom(this.tokens().findIndex(({ line, text }) => line >= first && text === '{') + 1);
    });
  }

  private rowsFrom(start: number): Row[] {
    const tokens = this.tokens();
    const rows: Row[] = [];
    for (let [first, at, depth] = [start, start, 0]; at < tokens.length && depth >= 0; at++) {
      depth += DEPTHS.get(tokens[at].text) ?? 0;
      if (depth > 0 || (depth === 0 && tokens[at].text !== ',')) continue;
      const texts = tokens.slice(first, at).map(({ text }) => text);
      if (texts.length > 0) rows.push({ source: this, line: tokens[first].line, tokens: texts });
      first = at + 1;
    }
    return rows;
  }
}

/** The C sources of the installed files, each as its first compilation has it. Generated ones are not made for this. */
export function sourcesIn(libraries: Libraries, features: readonly string[]): Source[] {
  const code = libraries.code();
  const isRead = ({ action, source, holders }: CodeUnit): boolean =>
    !!action && holders.length > 0 && languageOf(source) === 'c' && !code.files.isMade(source);
  const units = code.units().filter(isRead).reverse();
  const firsts = [...new Map(units.map((unit) => [unit.source, unit])).values()].reverse();
  return firsts.map((unit) => new Source(libraries, unit, features));
}
