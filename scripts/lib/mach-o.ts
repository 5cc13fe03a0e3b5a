// The signature of a 64-bit macOS program, and the oldest macOS that it runs on. Bun changes its x64 runtime without
// signing it again, and Apple's `codesign` runs only on macOS.
//
// A signature that names no signer ("ad hoc") is a digest of each page before it. The layouts are those of Apple's
// mach-o/loader.h, which is little-endian, and kern/cs_blobs.h, which is big-endian.

import { createHash } from 'node:crypto';

const MH_MAGIC_64 = 0xfeedfacf;
const LOAD_COMMANDS = { LC_SEGMENT_64: 0x19, LC_CODE_SIGNATURE: 0x1d, LC_BUILD_VERSION: 0x32 };
const SIGNATURE_MAGIC = 0xfade0cc0;
const DIRECTORY_MAGIC = 0xfade0c02;
const SHA256 = 2;
const DIGEST_BYTES = 32;
const PAGE_BITS = 12;
/** The largest page of any Mac. */
const SEGMENT_ALIGNMENT = 0x4000;

/** Where each field lies within its structure. */
const SEGMENT = { name: 8, memorySize: 32, offset: 40, size: 48 };
const SIGNATURE_COMMAND = { offset: 8, size: 12 };
const DIRECTORY = { digests: 16, pages: 28, limit: 32, digestType: 37, pageBits: 39, text: 64, end: 88 };

function loadCommand(image: Buffer, kind: keyof typeof LOAD_COMMANDS, segment?: string): number {
  if (image.readUInt32LE(0) !== MH_MAGIC_64) throw new Error('this is no 64-bit Mach-O file');
  for (let at = 32, left = image.readUInt32LE(16); left > 0; at += image.readUInt32LE(at + 4), left--) {
    const name = image.toString('latin1', at + SEGMENT.name, at + SEGMENT.name + 16).split('\0')[0];
    if (image.readUInt32LE(at) === LOAD_COMMANDS[kind] && name === (segment ?? name)) return at;
  }
  throw new Error(`this Mach-O file has no ${segment ?? kind}`);
}

function pageDigests(code: Buffer, pageBits: number): Buffer {
  const digests: Buffer[] = [];
  for (let at = 0; at < code.length; at += 1 << pageBits) {
    const page = code.subarray(at, at + (1 << pageBits));
    digests.push(createHash('sha256').update(page).digest());
  }
  return Buffer.concat(digests);
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

export function oldestMacos(image: Buffer): string {
  const version = image.readUInt32LE(loadCommand(image, 'LC_BUILD_VERSION') + 12);
  return `${version >> 16}.${(version >> 8) & 0xff}`;
}

/** Whether the signature has the right digest for every page before it. */
export function signatureHolds(image: Buffer): boolean {
  const start = image.readUInt32LE(loadCommand(image, 'LC_CODE_SIGNATURE') + SIGNATURE_COMMAND.offset);
  const signature = image.subarray(start);
  if (signature.length < 20 || signature.readUInt32BE(0) !== SIGNATURE_MAGIC) return false;
  // The directory of digests is the first entry.
  const directory = signature.subarray(signature.readUInt32BE(16));
  if (directory.readUInt32BE(0) !== DIRECTORY_MAGIC || directory[DIRECTORY.digestType] !== SHA256) return false;
  const stored = directory.subarray(directory.readUInt32BE(DIRECTORY.digests));
  const digests = stored.subarray(0, directory.readUInt32BE(DIRECTORY.pages) * DIGEST_BYTES);
  const actual = pageDigests(image.subarray(0, start), directory[DIRECTORY.pageBits]);
  return directory.readUInt32BE(DIRECTORY.limit) === start && digests.equals(actual);
}

/** The program with a new ad hoc signature in the place of its old one, as a linker writes it. */
export function signed(image: Buffer, identifier: string): Buffer {
  const command = loadCommand(image, 'LC_CODE_SIGNATURE');
  const code = Buffer.from(image.subarray(0, image.readUInt32LE(command + SIGNATURE_COMMAND.offset)));
  const pages = Math.ceil(code.length / (1 << PAGE_BITS));
  const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
  const directoryAt = 24;
  const header = Buffer.alloc(roundUp(directoryAt + DIRECTORY.end + identifier.length + 1, 16));
  const size = header.length + pages * DIGEST_BYTES;

  // The signature ends the last segment. Both sizes are on the first page, so they are set before it is digested.
  const last = loadCommand(code, 'LC_SEGMENT_64', '__LINKEDIT');
  const lastSize = code.length + size - Number(code.readBigUInt64LE(last + SEGMENT.offset));
  code.writeUInt32LE(size, command + SIGNATURE_COMMAND.size);
  code.writeBigUInt64LE(BigInt(lastSize), last + SEGMENT.size);
  if (code.readBigUInt64LE(last + SEGMENT.memorySize) < lastSize) {
    code.writeBigUInt64LE(BigInt(roundUp(lastSize, SEGMENT_ALIGNMENT)), last + SEGMENT.memorySize);
  }

  words(SIGNATURE_MAGIC, size, 1, 0, directoryAt).copy(header);
  const directory = header.subarray(directoryAt);
  const [version, adHocByLinker, isMainProgram] = [0x20400, 0x20002, 1];
  words(DIRECTORY_MAGIC, size - directoryAt, version, adHocByLinker).copy(directory);
  words(directory.length, DIRECTORY.end, 0, pages, code.length).copy(directory, DIRECTORY.digests);
  directory.set([DIGEST_BYTES, SHA256, 0, PAGE_BITS], DIRECTORY.digestType - 1);
  const text = loadCommand(code, 'LC_SEGMENT_64', '__TEXT');
  const [textOffset, textSize] = [SEGMENT.offset, SEGMENT.size].map((field) => code.readUInt32LE(text + field));
  words(0, textOffset, 0, textSize, 0, isMainProgram).copy(directory, DIRECTORY.text);
  directory.write(identifier, DIRECTORY.end, 'latin1');
  return Buffer.concat([code, header, pageDigests(code, PAGE_BITS)]);
}
