// Reads numbers and names from a file that may be damaged. Every read is checked, and their total is bounded.

import { UnigenError } from '../diagnostics/diagnostic';

/** A part of the file that is loaded at an address. */
export interface Segment {
  readonly address: number;
  readonly offset: number;
  readonly size: number;
}

export class Bytes {
  isBigEndian: boolean = false;
  /** Tables that point into each other could otherwise make a small file take hours. */
  private allowance: number;

  constructor(
    private readonly path: string,
    private readonly content: string,
  ) {
    this.allowance = 1_000_000 + content.length * 8;
  }

  damaged(cause: string): UnigenError {
    return new UnigenError({
      code: 'damaged-binary',
      message: `${this.path} is damaged: ${cause}`,
      fix: 'check that it was copied whole, and not as text',
    });
  }

  /** `what` names the part for the error, such as "the symbol table". */
  require(offset: number, size: number, what: string): void {
    if (offset >= 0 && offset + size <= this.content.length) return;
    throw this.damaged(`${what} does not fit in the file's ${this.content.length} bytes`);
  }

  /** Unsigned. Beyond 53 bits it is rounded, which no offset within a file is. */
  number(offset: number, size: number, what: string): number {
    this.require(offset, size, what);
    this.spend(size);
    let value = 0;
    for (let at = 0; at < size; at++) {
      value = value * 256 + this.content.charCodeAt(offset + (this.isBigEndian ? at : size - 1 - at));
    }
    return value;
  }

  /** Up to a NUL, which must come before `limit`. */
  name(offset: number, what: string, limit: number = this.content.length): string {
    this.require(offset, 1, what);
    const end = this.content.indexOf('\0', offset);
    if (end < 0 || end >= limit) throw this.damaged(`${what} runs past the end of its table`);
    this.spend(end - offset);
    return this.content.slice(offset, end);
  }

  offsetOf(address: number, segments: readonly Segment[], what: string): number {
    const index = segments.findIndex((each) => address >= each.address && address - each.address < each.size);
    if (index < 0)
      throw this.damaged(`${what} is at the address 0x${address.toString(16)}, which the file does not hold`);
    this.spend(index >> 3);
    return segments[index].offset + (address - segments[index].address);
  }

  private spend(count: number): void {
    this.allowance -= count;
    if (this.allowance < 0) throw this.damaged('its tables overlap or go round in a circle');
  }
}
