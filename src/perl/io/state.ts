// One interpreter's handles and descriptors, and the special variables that show them.

import { errnoNumber, errnoTextOfNumber, HostError } from '../../diagnostics/errno';
import type { Environment } from '../../host/host';
import { thisUser } from '../../host/processes/start';
import type { Streams } from '../../host/processes/streams';
import type { Interpreter } from '../interpreter';
import type { ProgramHooks } from '../program';
import { int, isPlain, str, truthy } from '../runtime/convert';
import { NOT_OVERLOADED, overloadedUnary } from '../runtime/overload';
import { qualify } from '../runtime/package';
import { DualValue, Glob, GlobValue, magicScalar, Scalar, type Value } from '../runtime/values';
import type { CodeFile } from '../syntax/code-file';
import { ArgumentFiles } from './argument-files';
import { type Channel, FileChannel, InputChannel, OutputChannel, ScalarChannel } from './channels';
import { asBytes } from './encodings';
import { decodedEnvironment } from './environment';
import { FileHandle } from './handle';
import { Lifetimes } from './lifetimes';
import { READ } from './open';

export class IoState {
  /** Given to every Perl that this one starts. */
  hooks: ProgramHooks = {};
  /** How many Perls this one runs inside. */
  nesting = 0;
  /** `$!` */
  errorNumber = 0;
  /** Where `print` goes. */
  selected: Glob;
  /** The handle that `$.` and `eof` speak of. */
  lastHandle: FileHandle | undefined = undefined;
  /** The path that `_` stands for. */
  lastTested: string | undefined = undefined;
  /** Whether that is a symlink itself, as after `lstat`. */
  lastTestedIsLink = false;
  /** What is left of each `glob` in scalar context. */
  readonly globMatches = new Map<object | string, string[]>();
  /** What `use open` chose for each file. */
  readonly defaultLayers = new Map<CodeFile, { readonly input: string; readonly output: string }>();
  readonly argumentFiles: ArgumentFiles;
  readonly lifetimes: Lifetimes;
  readonly descriptors: (FileHandle | undefined)[] = [];
  readonly startedMs: number = Date.now();
  readonly recordSeparator: Glob;
  /** Whether files and pipes start with the `:crlf` layer. */
  readonly isTextMode: boolean;
  private readonly fieldSeparator: Glob;
  private readonly printEnding: Glob;
  /** A file that the program did not close itself could not be written. */
  private hasLostOutput = false;

  constructor(private readonly perl: Interpreter) {
    this.lifetimes = new Lifetimes(this, perl.reachability);
    this.isTextMode = perl.host.conventions.lineEnd === '\r\n';
    const streams: Streams = perl.streams;
    const channels = [
      new InputChannel(() => streams.input()),
      new OutputChannel(
        (bytes) => streams.output(bytes),
        () => streams.flush?.(),
      ),
      new OutputChannel((bytes) => streams.error(bytes)),
    ];
    for (const [index, name] of ['STDIN', 'STDOUT', 'STDERR'].entries()) {
      channels[index].stream = index;
      this.attach(this.handleIn(perl.glob(`main::${name}`)), channels[index]);
    }
    this.selected = perl.glob('main::STDOUT');
    this.recordSeparator = perl.glob('main::/');
    this.fieldSeparator = perl.glob('main::,');
    this.printEnding = perl.glob('main::\\');
    this.argumentFiles = new ArgumentFiles(perl);
    this.installVariables();
  }

  /** Sets `$!` to an error such as `ENOENT`. */
  errno(code: string): undefined {
    this.errorNumber = errnoNumber(code);
  }

  /** Runs a host operation. If that fails, sets `$!` and gives `undefined`. */
  attempt<T>(operation: () => T): T | undefined {
    try {
      return operation();
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return this.errno(error.code);
    }
  }

  succeeds(operation: () => void): boolean {
    const done = this.attempt(() => {
      operation();
      return true;
    });
    return done ?? false;
  }

  /** A file name as the host wants it. The empty name, like one with a NUL, names nothing. */
  path(name: Value): string {
    this.lifetimes.beforeEffect();
    return this.perl.host.conventions.locate(this.perl.cwd, asBytes(str(name)) || '\0');
  }

  /** One of the host's paths as a script is given it. */
  spell(path: string): string {
    const { encode, spell } = this.perl.host.conventions;
    return encode(spell(path));
  }

  /** The names in a folder, as a script is given them. Throws `HostError`. */
  list(folder: string): string[] {
    const { host } = this.perl;
    return host.list(folder).map(host.conventions.encode);
  }

  findProgram(
    name: string,
    env: Environment = this.perl.environment(),
    cwd: string = this.perl.cwd,
  ): string | undefined {
    const { host } = this.perl;
    const { conventions } = host;
    const found = host.findProgram(conventions.decode(name), decodedEnvironment(conventions, env), cwd);
    return found && conventions.encode(found);
  }

  /** A file as a handle without layers would read it. */
  readText(name: string): string | undefined {
    const bytes = this.readFile(name);
    return this.isTextMode ? bytes?.replaceAll('\r\n', '\n') : bytes;
  }

  /** The bytes that a handle without layers would write. */
  asText(text: string): string {
    return this.isTextMode ? text.replaceAll('\n', '\r\n') : text;
  }

  readFile(name: string): string | undefined {
    const { host } = this.perl;
    const path = this.path(name);
    const kind = host.kind(path);
    if (kind === undefined || kind === 'folder') return this.errno(kind ? 'EISDIR' : 'ENOENT');
    return this.attempt(() => host.read(path));
  }

  /** The glob that a value stands for where a handle is expected. */
  globOf(value: Value): Glob | undefined {
    if (value instanceof Glob) return value;
    if (value instanceof GlobValue) return value.glob;
    if (value instanceof Scalar) return isPlain(value.value) ? undefined : this.globOf(value.value);
    if (value === undefined || value === '') return undefined;
    if (!isPlain(value)) {
      const converted = overloadedUnary('*{}', value);
      return converted === NOT_OVERLOADED || converted === value ? undefined : this.globOf(converted);
    }
    return this.perl.glob(qualify(str(value).replace(/^\*/, ''), this.perl.callerPackage()));
  }

  handleOf(value: Value): FileHandle | undefined {
    const glob = this.globOf(value);
    const handle = glob?.io ?? glob?.aliasOf?.glob.io;
    if (handle?.dropped) this.takeBack(handle, handle.dropped);
    return handle;
  }

  /** The search for lost handles cannot see every value that an expression in progress holds. */
  private takeBack(handle: FileHandle, channel: Channel): void {
    const { crlf, encoding } = handle;
    if (channel.users === 0 && !this.attempt(() => channel.resume()))
      this.perl.unsupported('a pipe that no variable holds while other input or output is done');
    this.attach(handle, channel);
    Object.assign(handle, { crlf, encoding, dropped: undefined });
    this.lifetimes.watch(handle);
  }

  /** A glob's handle, made if it has none. */
  handleIn(glob: Glob): FileHandle {
    const original = glob.aliasOf?.glob ?? glob;
    original.io ??= glob.io ?? new FileHandle(glob.name.slice(glob.name.lastIndexOf(':') + 1));
    glob.io ??= original.io;
    return glob.io;
  }

  /** Opens a closed handle on a channel. It gets `descriptor`, or else the lowest free one. */
  attach(handle: FileHandle, channel: Channel, descriptor: number = -1): void {
    channel.users++;
    handle.channel = channel;
    handle.crlf = this.isTextMode && !(channel instanceof ScalarChannel);
    handle.encoding = undefined;
    if (channel instanceof ScalarChannel) return;
    const free = descriptor >= 0 ? descriptor : this.descriptors.indexOf(undefined);
    handle.descriptor = free < 0 ? this.descriptors.length : free;
    this.descriptors[handle.descriptor] = handle;
  }

  close(handle: FileHandle | undefined): boolean {
    const channel = handle?.channel;
    if (!handle || !channel) return this.errno('EBADF') ?? false;
    if (handle.descriptor >= 0) this.descriptors[handle.descriptor] = undefined;
    handle.channel = undefined;
    handle.descriptor = -1;
    this.lifetimes.forget(handle);
    return this.release(channel);
  }

  /** As Perl closes a handle without being told to: `$?` and `$!` stay as they are. */
  closeQuietly(handle: FileHandle): void {
    const { errorNumber } = this;
    const status = this.perl.glob('main::?').scalar.value;
    const path = handle.channel?.path;
    if (!this.close(handle) && path !== undefined) {
      this.writeError(`Unable to write ${path}: ${errnoTextOfNumber(this.errorNumber)}\n`);
      this.hasLostOutput = true;
    }
    this.errorNumber = errorNumber;
    this.setChildStatus(status);
  }

  /** Closes a handle that nothing refers to any more. */
  drop(handle: FileHandle): void {
    handle.dropped = handle.channel;
    if (this.lastHandle === handle) this.lastHandle = undefined;
    this.closeQuietly(handle);
  }

  /** Gives up one use of a channel. False if a write failed, or if a pipe's command did. */
  release(channel: Channel): boolean {
    let status: number | undefined;
    const written = this.succeeds(() => {
      if (channel.stream !== undefined) channel.flush();
      if (--channel.users === 0) status = channel.end();
    });
    if (status === undefined) return written;
    this.setChildStatus(status);
    this.errorNumber = 0;
    return status === 0;
  }

  /** Tells the open files that a command, or a new handle on `path`, may write to them. */
  expectChanges(path?: string): void {
    for (const handle of this.descriptors) {
      const channel = handle?.channel;
      if (channel instanceof FileChannel && channel.path === (path ?? channel.path)) channel.expectChanges();
    }
  }

  /** The latest first, since a pipe's command may still write to the others. False if a file could not be written. */
  closeAll(): boolean {
    this.argumentFiles.finish();
    for (const handle of [...this.descriptors].reverse())
      if (handle?.channel && handle.channel.stream === undefined) this.closeQuietly(handle);
    return !this.hasLostOutput;
  }

  /** Writes to a handle, or to the selected one. Sets `$!` on failure. */
  write(target: Value, bytes: string): boolean {
    const handle = target === undefined ? this.selected.io : this.handleOf(target);
    if (!handle?.channel?.isPipe) this.lifetimes.beforeEffect();
    try {
      return handle?.write(bytes) || (this.errno('EBADF') ?? false);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      // As the signal would end a real Perl.
      if (error.code === 'EPIPE') throw error;
      return this.errno(error.code) ?? false;
    }
  }

  /** Perl's `print`. */
  print(target: Value, values: readonly Value[], ending: string = str(this.printEnding.scalar.value)): boolean {
    const text = values.length === 1 ? str(values[0]) : values.map(str).join(str(this.fieldSeparator.scalar.value));
    return this.write(target, text + ending);
  }

  writeError(text: string): void {
    this.write(this.perl.glob('main::STDERR'), text);
  }

  /** Perl's `readline` in scalar context. */
  readLine(source: Value): string | undefined {
    const glob = this.globOf(source);
    const separator = this.recordSeparator.scalar.value;
    if (glob?.name === 'main::ARGV' && !this.argumentFiles.advance()) return undefined;
    const handle = this.handleOf(glob);
    if (!handle?.channel?.readable) return this.errno('EBADF');
    this.lastHandle = handle;
    const record = handle.readRecord(separator);
    if (record !== undefined || separator !== undefined || handle.line > 0) return record;
    // Slurping an empty file gives the empty string, once.
    handle.line++;
    return '';
  }

  /** `lastHandle`, unless the program has let go of it. */
  lastUsed(): FileHandle | undefined {
    this.lifetimes.closeIfLost(this.lastHandle);
    return this.lastHandle;
  }

  lastRead(): { name: string; line: number } | undefined {
    const handle = this.lastUsed();
    return handle?.line ? { name: handle.name === 'ARGV' ? '' : handle.name, line: handle.line } : undefined;
  }

  attachData(glob: Glob, text: string): void {
    this.attach(this.handleIn(glob), new ScalarChannel(new Scalar(text), READ));
  }

  setChildStatus(status: Value): void {
    this.perl.glob('main::?').scalar.value = status;
  }

  private installVariables(): void {
    const { perl } = this;
    const magic = (name: string, read: () => Value, write: (value: Value) => void): void => {
      perl.glob(`main::${name}`).scalar = magicScalar(read, write);
    };
    magic(
      '!',
      () => new DualValue(this.errorNumber, errnoTextOfNumber(this.errorNumber)),
      (value) => {
        this.errorNumber = int(value);
      },
    );
    let lineWithoutHandle: Value;
    magic(
      '.',
      () => {
        lineWithoutHandle = this.lastUsed()?.line ?? lineWithoutHandle;
        return lineWithoutHandle;
      },
      (value) => {
        if (!this.lastHandle) lineWithoutHandle = value;
        else if (value !== undefined) this.lastHandle.line = int(value);
      },
    );
    magic(
      '|',
      () => (this.selected.io?.autoflush ? 1 : 0),
      (value) => {
        const handle = this.handleIn(this.selected);
        handle.autoflush = truthy(value);
        if (handle.autoflush) this.attempt(() => handle.channel?.flush());
      },
    );
    const { owner, group } = thisUser();
    const plain = { '/': '\n', '?': 0, $: perl.host.processId, '<': owner, '>': owner, '(': group, ')': group };
    for (const [name, value] of Object.entries(plain)) perl.glob(`main::${name}`).scalar.value = value;
  }
}
