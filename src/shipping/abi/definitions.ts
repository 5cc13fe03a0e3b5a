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

  /** The same, from the likely sources if they have any. */
  find(name: string): readonly SymbolDefinition[] {
    const assembler = this.parts.filter((part) => this.isAssembler(part));
    const isPasted = (text: string): boolean =>
      Array.from(text.matchAll(CALL_ARGUMENTS)).some(([, list]) =>
        list.split(',').some((word) => word.trim().length > 1 && name.includes(word.trim())),
      );
    for (const isLikely of [(text: string): boolean => text.includes(name), isPasted]) {
      for (const part of this.parts) {
        if (this.index.get(name)?.some(({ certain }) => certain)) break;
        if (!this.read.has(part) && !this.isAssembler(part) && this.writtenAs(part).some(([, text]) => isLikely(text)))
          this.addToIndex(part);
      }
      const found = this.among(name, assembler);
      if (found.length > 0) return found;
    }
    return this.all(name);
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

  private isAssembler({ source }: LibraryPart): boolean {
    return languageOf(source) === 'assembler';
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
