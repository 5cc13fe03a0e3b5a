// Finds an ELF file's dynamic tables as the loader does, through the program headers. Sections may have been stripped.

import { append } from '../collections';
import type { Bytes, Segment } from './bytes';

// biome-ignore format: a table
export const TAG = {
  needed: 1, pltRelSize: 2, hash: 4, strings: 5, symbols: 6, rela: 7, relaSize: 8, stringsSize: 10, soname: 14,
  rel: 17, relSize: 18, pltRel: 20, jumpRel: 23, gnuHash: 0x6ffffef5, versym: 0x6ffffff0, verdef: 0x6ffffffc,
  verneed: 0x6ffffffe, mipsSymbolCount: 0x70000011,
} as const;

const LOAD = 1;
const DYNAMIC = 2;
const INTERPRETER = 3;

export class ElfLayout {
  /** The size of an address. */
  readonly word: 4 | 8;
  readonly type: number;
  readonly machine: number;
  readonly hasInterpreter: boolean = false;
  private readonly segments: Segment[] = [];
  private readonly entries = new Map<number, number[]>();

  constructor(readonly bytes: Bytes) {
    const header = (offset: number, size: number): number => bytes.number(offset, size, 'the header');
    const [width, order] = [header(4, 1), header(5, 1)];
    if (![1, 2].includes(width) || ![1, 2].includes(order))
      throw bytes.damaged('its word size or byte order is not valid');
    bytes.isBigEndian = order === 2;
    const word = width === 1 ? 4 : 8;
    this.word = word;
    this.type = header(16, 2);
    this.machine = header(18, 2);
    const table = header(24 + word, word);
    const [entrySize, count] = [header(30 + 3 * word, 2), header(32 + 3 * word, 2)];
    if (count > 0 && entrySize !== 8 + 6 * word) throw bytes.damaged('its program headers have the wrong size');
    let dynamic: Segment | undefined;
    for (let index = 0; index < count; index++) {
      const field = (at: number, size: number): number =>
        bytes.number(table + index * entrySize + at, size, 'a program header');
      const segment = { offset: field(word, word), address: field(2 * word, word), size: field(4 * word, word) };
      if (field(0, 4) === INTERPRETER) this.hasInterpreter = true;
      if (field(0, 4) === DYNAMIC) dynamic = segment;
      if (field(0, 4) !== LOAD || segment.size === 0) continue;
      bytes.require(segment.offset, segment.size, 'a loaded segment');
      this.segments.push(segment);
    }
    if (this.isLoadable() && this.segments.length === 0) throw bytes.damaged('it has no segment to load');
    if (dynamic) this.readEntries(dynamic);
  }

  /** Whether it is a program or a shared library, and not an object file or a core dump. */
  isLoadable(): boolean {
    return this.type === 2 || this.type === 3;
  }

  values(tag: number): readonly number[] {
    return this.entries.get(tag) ?? [];
  }

  value(tag: number): number | undefined {
    return this.values(tag).at(-1);
  }

  /** The file offset of the table that an entry points to. */
  table(tag: number, what: string): number | undefined {
    const address = this.value(tag);
    return address === undefined ? undefined : this.bytes.offsetOf(address, this.segments, what);
  }

  string(index: number): string {
    const start = this.table(TAG.strings, 'the table of names');
    if (start === undefined) throw this.bytes.damaged('it has no table of names');
    return this.bytes.name(start + index, 'a name', start + (this.value(TAG.stringsSize) ?? Number.POSITIVE_INFINITY));
  }

  private readEntries({ address, size }: Segment): void {
    const { bytes, word } = this;
    const what = 'the dynamic section';
    if (size === 0) throw bytes.damaged(`${what} is empty, as in a file of debugging information`);
    const start = bytes.offsetOf(address, this.segments, what);
    for (let at = start; at < start + size; at += 2 * word) {
      const tag = bytes.number(at, word, what);
      if (tag === 0) break;
      append(this.entries, tag, bytes.number(at + word, word, what));
    }
    if (!this.entries.has(TAG.symbols)) throw bytes.damaged(`${what} names no symbol table`);
  }
}
