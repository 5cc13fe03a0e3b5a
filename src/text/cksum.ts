// The checksum of POSIX's `cksum`, which is the one that a build's commands can take on any system.

const POLYNOMIAL = 0x04c11db7;

function remainderOf(byte: number): number {
  let remainder = byte << 24;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? POLYNOMIAL : 0);
  return remainder;
}

/** As the program prints it: the checksum, a space and the size. */
export function cksum(bytes: string): string {
  const table = Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte));
  let sum = 0;
  for (let at = 0; at < bytes.length; at++) sum = (sum << 8) ^ table[(sum >>> 24) ^ bytes.charCodeAt(at)];
  for (let size = bytes.length; size > 0; size >>>= 8) sum = (sum << 8) ^ table[(sum >>> 24) ^ (size & 0xff)];
  return `${~sum >>> 0} ${bytes.length}`;
}
