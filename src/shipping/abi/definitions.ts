// Which source of a library defines a symbol. C is read. Of assembler it is only known which names it spells.

import { languageOf } from '../../actions/file-names';
import { actionsOf } from '../../actions/index';
import { append, cached, distinct, once } from '../../collections';
import { CONFIGDATA } from '../../pipeline/staged-build';
import type { LibraryPart } from '../linked-library';
import type { Simulation } from '../simulation';
import type { SourceReader } from './source-reader';

export interface SymbolDefinition {
  /** The source that is compiled. Files are named as in a build within the tree. */
  readonly source: string;
  /** The source, a file that it includes, or its generator. */
  readonly file: string;
  readonly line: number;
  /** False under a condition that is not known, in an archive that the link picks from, or for a mere mention. */
  readonly certain: boolean;
}

type Written = readonly [file: string, text: string];

/** The first words within the parentheses of what may be a macro's call outside a function. */
const CALL_ARGUMENTS = /^[A-Za-z_]\w*[ \t]*\(([^()]*)/gm;

/** Sources are read as they are needed. To learn that none defines a name takes them all. */
export class Definitions {
  /** For each part that was tried, whether it could be read. */
  private readonly read = new Map<LibraryPart, boolean>();
  private readonly written = new Map<string, readonly Written[]>();
  private readonly macroArguments = new Map<LibraryPart, readonly string[]>();
  private readonly index = new Map<string, SymbolDefinition[]>();

  constructor(
    readonly parts: readonly LibraryPart[],
    private readonly simulation: Simulation,
    private readonly reader: () => SourceReader,
  ) {}

  /** The sources whose definitions cannot be told. */
  readonly unread: () => LibraryPart[] = once(() => this.parts.filter((part) => !this.addToIndex(part)));

  /** The place that defines the name, or else all that may. */
  all(name: string): readonly SymbolDefinition[] {
    return this.among(name, this.unread());
  }

  /** The same, from the sources that spell the name or pass a part of it to a macro, if they have any. */
  find(name: string): readonly SymbolDefinition[] {
    const spells = (part: LibraryPart): boolean => this.writtenAs(part).some(([, text]) => text.includes(name));
    const mayPaste = (part: LibraryPart): boolean => this.macroArgumentsOf(part).some((word) => name.includes(word));
    const isAssembler = ({ source }: LibraryPart): boolean => languageOf(source) === 'assembler';
    for (const isLikely of [spells, mayPaste]) {
      for (const part of this.parts) {
        if (this.index.get(name)?.some(({ certain }) => certain)) break;
        if (!this.read.has(part) && !isAssembler(part) && isLikely(part)) this.addToIndex(part);
      }
    }
    const found = this.among(
      name,
      this.parts.filter((part) => isAssembler(part) || this.read.get(part) === false),
    );
    return found.length > 0 ? found : this.all(name);
  }

  /** Reads these parts now, and gives the names that they define or may define. */
  include(parts: readonly LibraryPart[]): string[] {
    for (const part of parts) this.addToIndex(part);
    const sources = new Set(parts.map(({ source }) => source));
    return [...this.index].flatMap(([name, places]) => (places.some(({ source }) => sources.has(source)) ? name : []));
  }

  /** The files of the tree that a part is, or is generated from, with their texts. */
  writtenAs({ source }: LibraryPart): readonly Written[] {
    const { simulation } = this;
    return cached(this.written, source, () => {
      const names = (simulation.ruleOf(source)?.inputs ?? [source]).flatMap((file) => simulation.nameOf(file) ?? []);
      const own = distinct(names).filter((file) => !simulation.ruleOf(file) && file !== CONFIGDATA);
      return own.map((file) => [file, simulation.textOf(file) ?? '']);
    });
  }

  private among(name: string, unread: readonly LibraryPart[]): readonly SymbolDefinition[] {
    const found = this.index.get(name) ?? [];
    const sure = found.find(({ certain }) => certain);
    return sure ? [sure] : [...found, ...this.mentions(name, unread)];
  }

  private macroArgumentsOf(part: LibraryPart): readonly string[] {
    return cached(this.macroArguments, part, () => {
      const calls = this.writtenAs(part).flatMap(([, text]) => [...text.matchAll(CALL_ARGUMENTS)]);
      return distinct(calls.flatMap(([, list]) => list.split(',').map((word) => word.trim()))).filter(
        (word) => word.length > 1,
      );
    });
  }

  private mentions(name: string, parts: readonly LibraryPart[]): SymbolDefinition[] {
    const escaped = name.replace(/\W/g, '\\$&');
    const holders = parts.flatMap((part) =>
      this.writtenAs(part).flatMap(([file, text]) => (text.includes(name) ? { source: part.source, file, text } : [])),
    );
    // A label, or the word after the directive that exports it, rules out the sources that only call it.
    const patterns = [`^_?${escaped}:|(?:globa?l|function_begin\\w*)\\W+_?${escaped}\\b`, `\\b_?${escaped}\\b`];
    const [labelled, spelled] = patterns.map((pattern) =>
      holders.flatMap(({ source, file, text }) => {
        const at = text.search(new RegExp(pattern, 'm'));
        return at < 0 ? [] : { source, file, line: text.slice(0, at).split('\n').length, certain: false };
      }),
    );
    return labelled.length > 0 ? labelled : spelled;
  }

  private addToIndex(part: LibraryPart): boolean {
    return cached(this.read, part, () => {
      const { simulation } = this;
      const names = part.rule && this.reader().definedBy(actionsOf(simulation.rules).of(part.rule));
      for (const { name, path, line, certain } of names ?? []) {
        const file = simulation.nameOf(path) ?? path;
        append(this.index, name, { source: part.source, file, line, certain: certain && !part.isArchived });
      }
      return names !== undefined;
    });
  }
}
