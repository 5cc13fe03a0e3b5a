// The I/O slot of a glob. It outlives `close`, since globs that were assigned to each other share it.

import { int, isReference, str } from '../runtime/convert';
import { fail } from '../runtime/errors';
import { Scalar, type Value } from '../runtime/values';
import type { Channel } from './channels';
import { asBytes, type Encoding, escapedBytes, escapedCharacter, UTF8 } from './encodings';

export class FileHandle {
  channel: Channel | undefined = undefined;
  /** What it was open on when it was closed as lost. */
  dropped: Channel | undefined = undefined;
  /** -1 for a handle on a variable. */
  descriptor = -1;
  /** `$.` */
  line = 0;
  autoflush = false;
  /** The `:crlf` layer. */
  crlf = false;
  /** The `:utf8` or `:encoding` layer. */
  encoding: Encoding | undefined = undefined;
  /** What `opendir` found. */
  folder: { readonly names: readonly string[]; next: number } | undefined = undefined;

  /** `name` is what messages call it. */
  constructor(readonly name: string) {}

  /** Whether the handle is open for writing. */
  write(text: string): boolean {
    const { channel, encoding } = this;
    if (!channel?.writable) return false;
    const bytes = encoding ? encoding.encode(text, escapedCharacter) : asBytes(text);
    channel.write(this.crlf ? bytes.replaceAll('\n', '\r\n') : bytes);
    if (this.autoflush) channel.flush();
    return true;
  }

  atEnd(): boolean {
    const { channel } = this;
    if (!channel?.readable) return true;
    channel.catchUp();
    channel.hasMetEnd = channel.position >= channel.content().length;
    return channel.hasMetEnd;
  }

  /** The next record, as `separator` (the value of `$/`) delimits it. */
  readRecord(separator: Value): string | undefined {
    if (this.atEnd()) return undefined;
    const record = nextRecord(this.channel as Channel, separator, this.crlf);
    if (record === undefined) return undefined;
    this.line++;
    return this.decoded(record);
  }

  /** Up to `count` characters. */
  read(count: number): string {
    const channel = this.channel as Channel;
    channel.catchUp();
    if (this.encoding !== UTF8 && !this.crlf) return this.decoded(channel.take(count));
    const content = channel.content();
    let end = channel.position;
    for (let left = count; left > 0 && end < content.length; left--) {
      end += this.crlf && content.startsWith('\r\n', end) ? 2 : 1;
      while (this.encoding === UTF8 && (content.charCodeAt(end) & 0xc0) === 0x80) end++;
    }
    return this.decoded(channel.take(end - channel.position));
  }

  private decoded(bytes: string): string {
    const text = this.encoding ? this.encoding.decode(bytes, escapedBytes) : bytes;
    return this.crlf ? text.replaceAll('\r\n', '\n') : text;
  }
}

function nextRecord(channel: Channel, separator: Value, crlf: boolean): string | undefined {
  if (separator === undefined) return channel.take();
  if (isReference(separator)) {
    const size = separator instanceof Scalar && !isReference(separator.value) ? int(separator.value) : 0;
    return size > 0
      ? channel.take(size)
      : fail('Setting $/ to a reference to anything but a positive number is forbidden');
  }
  const ending = str(separator);
  if (ending === '') return nextParagraph(channel, crlf);
  if (crlf && ending.lastIndexOf('\n') > 0) {
    const pattern = new RegExp(ending.replace(/[^\w\n]/g, '\\$&').replaceAll('\n', '\\r?\\n'), 'g');
    pattern.lastIndex = channel.position;
    return channel.take(pattern.test(channel.content()) ? pattern.lastIndex - channel.position : Infinity);
  }
  const found = channel.content().indexOf(ending, channel.position);
  return channel.take(found < 0 ? Infinity : found + ending.length - channel.position);
}

function nextParagraph(channel: Channel, crlf: boolean): string | undefined {
  const content = channel.content();
  const skipBlankLines = (): void => {
    while (content[channel.position] === '\n' || (crlf && content.startsWith('\r\n', channel.position)))
      channel.position++;
  };
  skipBlankLines();
  const paragraph = nextRecord(channel, '\n\n', crlf);
  skipBlankLines();
  return paragraph || undefined;
}
