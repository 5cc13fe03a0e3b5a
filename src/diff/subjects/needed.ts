// `--needed-by`: the libraries and symbols that the user's programs take from either of two builds.

import type { Abi, Needs, Usage } from '../../shipping/abi/index';
import { type Change, changeOf } from '../change';

export class Needed {
  private readonly usages: readonly (Usage & Pick<Needs, 'file' | 'format'>)[];

  constructor(programs: readonly Needs[], builds: readonly Abi[]) {
    this.usages = programs.flatMap((needs) => builds.map((abi) => ({ ...needs, ...abi.usageBy(needs) })));
  }

  /** Whether no program takes anything from either build. */
  isEmpty(): boolean {
    return this.usages.every(({ libraries, symbols }) => libraries.length + symbols.length === 0);
  }

  /** A program that imports by ordinal, which names no symbol. */
  byOrdinal(): string | undefined {
    return this.usages.find(({ unplaced }) => unplaced.some((name) => name.startsWith('#')))?.file;
  }

  hasLibrary(name: string): boolean {
    return this.usages.some(({ libraries, symbols }) =>
      [...libraries, ...symbols].some(({ library }) => library === name),
    );
  }

  /** The names that must stay defined. Any that a program may take from these libraries counts. */
  names(): Set<string> {
    return new Set(this.usages.flatMap(({ symbols, unplaced }) => [...symbols.map(({ name }) => name), ...unplaced]));
  }

  /** A change of symbols, with only those that are used. */
  narrow(change: Change): Change[] {
    const nameOf = (word: string): string => word.split('@@')[0];
    if (change.kind !== 'renamed') {
      const names = this.names();
      const [lost, gained] = [change.removed, change.added].map((words) =>
        words.filter((word) => names.has(nameOf(word))),
      );
      return changeOf('symbol', change.name, lost, gained);
    }
    // A program that asks for no version takes any. A list of bare names does not say what its program asks for.
    const bound = new Set(
      this.usages.flatMap(({ format, symbols }) =>
        symbols.flatMap(({ name, version }) => (version !== undefined || format === 'list' ? name : [])),
      ),
    );
    const [removed, added] = [change.removed, change.added].map((words) =>
      words.filter((word) => bound.has(nameOf(word))),
    );
    return removed.length > 0 ? [{ ...change, removed, added }] : [];
  }
}
