// Reads an ELF file's needed libraries, symbols and symbol versions.

import { distinct, groupBy } from '../collections';
import { type ElfLayout, TAG } from './elf-layout';
import type { Binary, Export, Import } from './types';

const MIPS = 8;
/** By number: the machine's name, and its relocation that copies a library's variable into the program. */
// biome-ignore format: a table
const MACHINES = new Map<number, readonly [string, number]>([
  [2, ['sparc', 19]], [3, ['x86', 5]], [4, ['m68k', 19]], [MIPS, ['mips', 126]], [15, ['parisc', 128]], [18, ['sparc', 19]],
  [20, ['ppc', 19]], [21, ['ppc64', 19]], [22, ['s390', 9]], [40, ['arm', 20]], [43, ['sparc64', 19]], [50, ['ia64', 132]],
  [62, ['x86_64', 5]], [183, ['aarch64', 1024]], [243, ['riscv', 4]], [258, ['loongarch', 4]], [0x9026, ['alpha', 24]],
]);
const WEAK = 2;
const ABSOLUTE = 0xfff1;
const HIDDEN_VERSION = 0x8000;

interface Version {
  readonly index: number;
  readonly name: string;
  /** Set for a version that is needed, and not defined. */
  readonly library?: string;
  readonly isWeak: boolean;
}

/** The offsets of a list in which each entry says, at `link`, how far on the next one is. */
function* chain({ bytes }: ElfLayout, start: number | undefined, link: number): Generator<number> {
  for (let at = start, step = 1; at !== undefined && step > 0; at += step) {
    yield at;
    step = bytes.number(at + link, 4, 'a version');
  }
}

function versionsOf(layout: ElfLayout): Version[] {
  const field = (offset: number, size: number): number => layout.bytes.number(offset, size, 'a version');
  const versions: Version[] = [];
  for (const at of chain(layout, layout.table(TAG.verdef, 'the list of versions'), 16)) {
    const isFileName = (field(at + 2, 2) & 1) !== 0;
    const name = layout.string(field(at + field(at + 12, 4), 4));
    if (!isFileName) versions.push({ index: field(at + 4, 2), name, isWeak: false });
  }
  for (const need of chain(layout, layout.table(TAG.verneed, 'the list of needed versions'), 12)) {
    const library = layout.string(field(need + 4, 4));
    for (const at of chain(layout, need + field(need + 8, 4), 12)) {
      const [index, isWeak] = [field(at + 6, 2) & ~HIDDEN_VERSION, (field(at + 4, 2) & WEAK) !== 0];
      versions.push({ index, name: layout.string(field(at + 8, 4)), library, isWeak });
    }
  }
  return versions;
}

/** The highest symbol that a relocation names, and the symbols that are copied. */
function relocationsOf(layout: ElfLayout): { highest: number; copied: Set<number> } {
  const { bytes, word, machine } = layout;
  const what = 'a table of relocations';
  const copy = MACHINES.get(machine)?.[1];
  const copied = new Set<number>();
  let highest = 0;
  const tables = [
    [TAG.rel, TAG.relSize, 2],
    [TAG.rela, TAG.relaSize, 3],
    [TAG.jumpRel, TAG.pltRelSize, layout.value(TAG.pltRel) === TAG.rela ? 3 : 2],
  ];
  for (const [tag, sizeTag, words] of tables) {
    const size = layout.value(sizeTag) ?? 0;
    const start = size > 0 ? layout.table(tag, what) : undefined;
    for (let at = start ?? 0; start !== undefined && at < start + size; at += words * word) {
      const [first, second] = [bytes.number(at + word, 4, what), word === 8 ? bytes.number(at + 12, 4, what) : 0];
      let [symbol, type] =
        word === 4 ? [first >>> 8, first & 0xff] : bytes.isBigEndian ? [first, second] : [second, first];
      // 64-bit MIPS puts the symbol first and the type last, in either byte order.
      if (word === 8 && machine === MIPS) [symbol, type] = [first, bytes.number(at + 15, 1, what)];
      highest = Math.max(highest, symbol);
      if (type === copy) copied.add(symbol);
    }
  }
  return { highest, copied };
}

/** No entry gives the number of symbols. The hash tables imply it, though GNU's may leave out undefined ones. */
function hashedCount(layout: ElfLayout): number {
  const { bytes, word, machine } = layout;
  const what = 'the hash table';
  if (machine === MIPS) return layout.value(TAG.mipsSymbolCount) ?? 0;
  const plain = layout.table(TAG.hash, what);
  const entry = word === 8 && ['s390', 'alpha'].includes(MACHINES.get(machine)?.[0] ?? '') ? 8 : 4;
  if (plain !== undefined) return bytes.number(plain + entry, entry, what);
  const gnu = layout.table(TAG.gnuHash, what);
  if (gnu === undefined) throw bytes.damaged('its symbols have no hash table');
  const [bucketCount, firstHashed, filterSize] = [0, 4, 8].map((at) => bytes.number(gnu + at, 4, what));
  const buckets = gnu + 16 + filterSize * word;
  let last = 0;
  for (let index = 0; index < bucketCount; index++) last = Math.max(last, bytes.number(buckets + index * 4, 4, what));
  if (last < firstHashed) return firstHashed;
  while (bytes.number(buckets + (bucketCount + last - firstHashed) * 4, 4, what) % 2 === 0) last++;
  return last + 1;
}

function symbolsOf(layout: ElfLayout, versions: readonly Version[]): Pick<Binary, 'imports' | 'exports'> {
  const { bytes, word } = layout;
  const imports: Import[] = [];
  const exports: Export[] = [];
  const what = 'the symbol table';
  const table = layout.table(TAG.symbols, what);
  if (table === undefined) return { imports, exports };
  const versionTable = layout.table(TAG.versym, "the symbols' versions");
  const byIndex = new Map(versions.map((version) => [version.index, version]));
  const { highest, copied } = relocationsOf(layout);
  const count = Math.max(hashedCount(layout), highest + 1);
  for (let index = 1; index < count; index++) {
    const at = table + index * (word === 8 ? 24 : 16);
    const info = at + (word === 8 ? 4 : 12);
    const [binding, section] = [bytes.number(info, 1, what) >> 4, bytes.number(info + 2, 2, what)];
    const isHidden = [1, 2].includes(bytes.number(info + 1, 1, what) & 3);
    const name = layout.string(bytes.number(at, 4, what));
    if (binding === 0 || isHidden || name === '') continue;
    const mark = versionTable === undefined ? 1 : bytes.number(versionTable + index * 2, 2, "the symbols' versions");
    const version = byIndex.get(mark & ~HIDDEN_VERSION);
    if (!version && (mark & ~HIDDEN_VERSION) > 1)
      throw bytes.damaged(`the symbol ${name} has a version that is not listed`);
    const common = { name, ...(version && { version: version.name }) };
    // A variable that the program has room for is still taken from the library.
    if (section === 0 || copied.has(index) || version?.library !== undefined) {
      const library = version?.library;
      imports.push({
        ...common,
        ...(library !== undefined && { library }),
        isWeak: binding === WEAK,
        isDelayed: false,
      });
    } else if (section !== ABSOLUTE || name !== version?.name)
      exports.push({ ...common, isDefault: mark < HIDDEN_VERSION });
  }
  return { imports, exports };
}

export function readElf(layout: ElfLayout): Binary {
  const { bytes, machine, word } = layout;
  const versions = versionsOf(layout);
  const byLibrary = groupBy(versions, ({ library }) => library);
  const soname = layout.value(TAG.soname);
  const libraries = [...layout.values(TAG.needed).map((index) => layout.string(index)), ...byLibrary.keys()];
  return {
    format: 'elf',
    machine: MACHINES.get(machine)?.[0] ?? `machine 0x${machine.toString(16)}`,
    bits: word === 8 ? 64 : 32,
    byteOrder: bytes.isBigEndian ? 'big' : 'little',
    isProgram: layout.type === 2 || (layout.hasInterpreter && soname === undefined),
    ...(soname !== undefined && { soname: layout.string(soname) }),
    needed: distinct(libraries.filter((library) => library !== undefined)).map((library) => ({
      library,
      isDelayed: false,
      versions: byLibrary.get(library)?.map(({ name, isWeak }) => ({ name, isWeak })) ?? [],
    })),
    ...symbolsOf(layout, versions),
    versions: byLibrary.get(undefined)?.map(({ name }) => name) ?? [],
  };
}
