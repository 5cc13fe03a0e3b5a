// Reads the imports, delayed imports and exports of a Windows program or DLL.

import { append } from '../collections';
import type { Bytes, Segment } from './bytes';
import type { Binary, Export, Import, Needed } from './types';

// biome-ignore format: a table
const MACHINES = new Map([
  [0x14c, 'x86'], [0x1c0, 'arm'], [0x1c2, 'arm'], [0x1c4, 'arm'], [0x200, 'ia64'], [0x8664, 'x86_64'], [0xaa64, 'aarch64'],
]);
const IS_DLL = 0x2000;
const DIRECTORY = { exports: 0, imports: 1, delayed: 13 } as const;

class Image {
  readonly word: 4 | 8;
  readonly machine: number;
  readonly base: number;
  private readonly directories: number;
  private readonly segments: Segment[] = [];

  /** `start` is the offset of the signature. */
  constructor(
    readonly bytes: Bytes,
    start: number,
  ) {
    const header = (offset: number, size: number): number => bytes.number(start + offset, size, 'the header');
    const magic = header(24, 2);
    if (magic !== 0x10b && magic !== 0x20b) throw bytes.damaged('its header is for neither 32 nor 64 bits');
    this.word = magic === 0x10b ? 4 : 8;
    this.machine = header(4, 2);
    this.base = header(56 - this.word, this.word);
    this.directories = start + 104 + 4 * this.word;
    for (let index = 0, count = header(6, 2); index < count; index++) {
      const at = 24 + header(20, 2) + index * 40;
      const segment = { address: header(at + 12, 4), size: header(at + 16, 4), offset: header(at + 20, 4) };
      if (segment.size === 0) continue;
      bytes.require(segment.offset, segment.size, 'a section');
      this.segments.push(segment);
    }
    this.segments.push({ address: 0, offset: 0, size: header(84, 4) });
  }

  /** The address of a table, or 0. */
  directory(index: number): number {
    const count = this.bytes.number(this.directories - 4, 4, 'the header');
    return index < count ? this.bytes.number(this.directories + index * 8, 4, 'the header') : 0;
  }

  number(address: number, size: number, what: string): number {
    return this.bytes.number(this.bytes.offsetOf(address, this.segments, what), size, what);
  }

  name(address: number): string {
    return this.bytes.name(this.bytes.offsetOf(address, this.segments, 'a name'), 'a name');
  }
}

/** `base` is what the list's addresses count from. */
function importsAt(image: Image, list: number, base: number, from: Needed): Import[] {
  const { library, isDelayed } = from;
  const what = `the list of imports from ${library}`;
  const imports: Import[] = [];
  for (let at = list; image.number(at, image.word, what) !== 0; at += image.word) {
    const isOrdinal = image.number(at + image.word - 1, 1, what) >= 0x80;
    const which = isOrdinal
      ? { ordinal: image.number(at, 2, what) }
      : { name: image.name(image.number(at, image.word, what) - base + 2) };
    imports.push({ ...which, library, isWeak: false, isDelayed });
  }
  return imports;
}

function importsOf(image: Image): Pick<Binary, 'needed' | 'imports'> {
  const needed = new Map<string, Needed>();
  const lists: Import[][] = [];
  const add = (name: number, list: number, base: number, isDelayed: boolean): void => {
    const from = { library: image.name(name - base), isDelayed, versions: [] };
    if (!needed.has(from.library)) needed.set(from.library, from);
    lists.push(importsAt(image, list - base, base, from));
  };
  const field = (address: number): number => image.number(address, 4, 'the import table');
  for (let at = image.directory(DIRECTORY.imports); at > 0 && field(at + 12) !== 0; at += 20) {
    // Some linkers write only the list that the loader overwrites.
    add(field(at + 12), field(at) || field(at + 16), 0, false);
  }
  for (let at = image.directory(DIRECTORY.delayed); at > 0 && field(at + 4) !== 0; at += 32) {
    // The oldest form holds whole addresses.
    add(field(at + 4), field(at + 16), field(at) % 2 === 1 ? 0 : image.base, true);
  }
  return { needed: [...needed.values()], imports: lists.flat() };
}

function exportsOf(image: Image): Pick<Binary, 'soname' | 'exports'> {
  const table = image.directory(DIRECTORY.exports);
  if (table === 0) return { exports: [] };
  const field = (address: number, size: number = 4): number => image.number(address, size, 'the export table');
  const [name, firstOrdinal, count, nameCount, addresses, names, indexes] = [12, 16, 20, 24, 28, 32, 36].map((at) =>
    field(table + at),
  );
  const namesByIndex = new Map<number, string[]>();
  for (let at = 0; at < nameCount; at++) {
    const index = field(indexes + at * 2, 2);
    if (index >= count) throw image.bytes.damaged('an exported name has no address');
    append(namesByIndex, index, image.name(field(names + at * 4)));
  }
  const exports: Export[] = [];
  for (let index = 0; index < count; index++) {
    if (field(addresses + index * 4) === 0) continue;
    for (const each of namesByIndex.get(index) ?? [undefined]) {
      exports.push({ ...(each !== undefined && { name: each }), ordinal: firstOrdinal + index, isDefault: true });
    }
  }
  return { ...(name !== 0 && { soname: image.name(name) }), exports };
}

export function readPe(bytes: Bytes): Binary {
  const start = bytes.number(0x3c, 4, 'the header');
  if (bytes.number(start, 4, 'the header') !== 0x4550)
    throw bytes.damaged('it has no PE header, as a DOS program has none');
  const image = new Image(bytes, start);
  return {
    format: 'pe',
    machine: MACHINES.get(image.machine) ?? `machine 0x${image.machine.toString(16)}`,
    bits: image.word === 8 ? 64 : 32,
    byteOrder: 'little',
    isProgram: (bytes.number(start + 22, 2, 'the header') & IS_DLL) === 0,
    ...importsOf(image),
    ...exportsOf(image),
    versions: [],
  };
}
