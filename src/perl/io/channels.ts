// What a handle reads from or writes to. Handles made by `>&` share one, and the last to close it ends it.

import type { FileStatus, FileWriter, Host } from '../../host/host';
import { str } from '../runtime/convert';
import type { Scalar } from '../runtime/values';

/** Operations throw `HostError`. */
export class Channel {
  users = 0;
  position = 0;
  readable = false;
  writable = false;
  seekable = false;
  isPipe = false;
  /** A read has met the end, which in Perl holds until a `seek`. */
  hasMetEnd = false;
  /** The file behind the channel, for `stat`. */
  path: string | undefined = undefined;
  /** Which of the interpreter's three streams this is, if any. */
  stream: number | undefined = undefined;

  /** Whether a command has yet to run, and will when the channel ends. */
  get isWaiting(): boolean {
    return false;
  }

  /** Everything there is to read, what was read already included. */
  content(): string {
    return '';
  }

  /** Takes in what others have written since, as a read from the system would. */
  catchUp(): void {}

  take(count: number = Infinity): string {
    const taken = this.content().slice(this.position, this.position + count);
    this.position += taken.length;
    return taken;
  }

  write(_bytes: string): void {}

  truncate(_length: number): void {}

  flush(): void {}

  /** A pipe gives the wait status of its command. */
  end(): number | undefined {
    return undefined;
  }

  /** Undoes `end`, if that can be done. */
  resume(): boolean {
    return true;
  }
}

export class InputChannel extends Channel {
  private loaded: string | undefined = undefined;

  constructor(private readonly load: () => string) {
    super();
    this.readable = true;
  }

  override content(): string {
    this.loaded ??= this.load();
    return this.loaded;
  }
}

/** Reads what a command writes. The command runs to its end when that is first needed. */
export class PipeChannel extends Channel {
  private result: { status: number; output: string } | undefined = undefined;

  constructor(private readonly run: () => { status: number; output: string }) {
    super();
    this.readable = true;
    this.isPipe = true;
  }

  override get isWaiting(): boolean {
    return this.result === undefined;
  }

  override content(): string {
    this.result ??= this.run();
    return this.result.output;
  }

  override end(): number {
    this.result ??= this.run();
    return this.result.status;
  }
}

export class OutputChannel extends Channel {
  constructor(
    private readonly send: (bytes: string) => void,
    private readonly push?: () => void,
  ) {
    super();
    this.writable = true;
  }

  override write(bytes: string): void {
    this.position += bytes.length;
    this.send(bytes);
  }

  override flush(): void {
    this.push?.();
  }
}

/** Keeps what is written. As a pipe, it hands all that to its command when it ends: nothing runs at the same time. */
export class GatheringChannel extends Channel {
  gathered = '';

  constructor(private readonly consume?: (input: string) => number) {
    super();
    this.writable = true;
    this.isPipe = consume !== undefined;
  }

  override get isWaiting(): boolean {
    return this.isPipe;
  }

  override write(bytes: string): void {
    this.gathered += bytes;
  }

  override resume(): boolean {
    return !this.isPipe;
  }

  override end(): number | undefined {
    return this.consume?.(this.gathered);
  }
}

export interface Access {
  readonly read: boolean;
  readonly write: boolean;
  readonly create: boolean;
  readonly truncate: boolean;
  readonly append: boolean;
}

/** Bytes that can be read and written anywhere. */
abstract class StoredChannel extends Channel {
  constructor(private readonly access: Access) {
    super();
    this.readable = access.read;
    this.writable = access.write;
    this.seekable = true;
  }

  protected abstract append(bytes: string): void;
  protected abstract replace(content: string): void;

  override write(bytes: string): void {
    const old = this.content();
    const at = this.access.append ? old.length : this.position;
    if (at === old.length) this.append(bytes);
    else this.replace(old.slice(0, at).padEnd(at, '\0') + bytes + old.slice(at + bytes.length));
    this.position = at + bytes.length;
  }

  override truncate(length: number): void {
    this.replace(this.content().slice(0, length).padEnd(length, '\0'));
  }
}

export class FileChannel extends StoredChannel {
  private writer: FileWriter | undefined;
  /** The file as `bytes` shows it, from when someone else could first write to it. */
  private seen: FileStatus | undefined = undefined;

  constructor(
    private readonly host: Host,
    override path: string,
    access: Access,
    private bytes: string,
  ) {
    super(access);
    this.writer = access.write ? host.openWriter(path, !access.truncate) : undefined;
    if (access.append) this.position = bytes.length;
  }

  override content(): string {
    return this.bytes;
  }

  expectChanges(): void {
    if (this.readable) this.seen ??= this.host.status(this.path);
  }

  /** Text that is partly read stays as it was, as in Perl's buffer. */
  override catchUp(): void {
    const { seen, host, path, position } = this;
    if (seen?.kind !== 'file' || this.hasMetEnd || (position > 0 && position < this.bytes.length)) return;
    const now = host.status(path);
    // The handle stays with its file when another takes the name.
    if (now?.inode !== seen.inode || (now.size === seen.size && now.modifiedMs === seen.modifiedMs)) return;
    this.bytes = host.read(path);
    this.seen = now;
  }

  override flush(): void {
    this.writer?.flush();
  }

  override end(): undefined {
    this.writer?.close();
  }

  override resume(): boolean {
    this.writer &&= this.host.openWriter(this.path, true);
    return true;
  }

  protected append(bytes: string): void {
    this.bytes += bytes;
    this.writer?.append(bytes);
  }

  protected replace(content: string): void {
    this.bytes = content;
    this.writer?.replace(content);
  }
}

export class ScalarChannel extends StoredChannel {
  constructor(
    private readonly variable: Scalar,
    access: Access,
  ) {
    super(access);
    if (access.truncate && variable.value !== undefined) variable.value = '';
    if (access.append) this.position = this.content().length;
  }

  override content(): string {
    return str(this.variable.value);
  }

  protected append(bytes: string): void {
    this.variable.value = this.content() + bytes;
  }

  protected replace(content: string): void {
    this.variable.value = content;
  }
}
