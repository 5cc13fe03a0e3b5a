// `<>`: the files of @ARGV as one input, and the editing of them in place that `-i` asks for.

import { errnoTextOfNumber } from '../../diagnostics/errno';
import { lastName, parentPath } from '../../host/conventions/paths';
import type { Interpreter } from '../interpreter';
import { str } from '../runtime/convert';
import { GatheringChannel } from './channels';
import { openHandle } from './open';

export class ArgumentFiles {
  /** With `-i`: what to add to a file's name for its backup, or '' for no backup. */
  backupSuffix: string | undefined = undefined;
  private started = false;
  private hasPlainNames = false;
  private editing: { readonly path: string; readonly output: GatheringChannel } | undefined = undefined;

  constructor(private readonly perl: Interpreter) {}

  /** For `<<>>`, to which no name is a command or the standard input. */
  withPlainNames<T>(read: () => T): T {
    this.hasPlainNames = true;
    try {
      return read();
    } finally {
      this.hasPlainNames = false;
    }
  }

  /** Opens files until ARGV has something to read. False when there are no more. */
  advance(): boolean {
    const { perl } = this;
    const glob = perl.glob('main::ARGV');
    const handle = perl.io.handleIn(glob);
    const isFirst = !this.started && !handle.channel;
    const readsInput = isFirst && glob.array.items.length === 0;
    if (isFirst) handle.line = 0;
    if (readsInput) glob.array.push(['-']);
    this.started = true;
    while (handle.atEnd()) {
      this.finish();
      if (glob.array.items.length === 0) {
        if (handle.channel) perl.io.close(handle);
        this.started = false;
        return false;
      }
      const name = str(glob.array.items.shift()?.value);
      glob.scalar.value = name;
      const [mode, ...file] = this.hasPlainNames && !readsInput ? ['<', name] : [name];
      if (!openHandle(perl, glob, mode, file))
        perl.warn(`Can't open ${name}: ${errnoTextOfNumber(perl.io.errorNumber)}`);
      else if (this.backupSuffix !== undefined && handle.channel?.path) this.startEditing(handle.channel.path);
    }
    return true;
  }

  /** Replaces the file being edited with what was printed for it. */
  finish(): void {
    const { perl, backupSuffix = '' } = this;
    const edited = this.abandon();
    if (!edited) return;
    const { host, io } = perl;
    const { path, output } = edited;
    const draft = `${path}.${host.processId}.new`;
    const backup = backupSuffix.includes('*')
      ? `${parentPath(path)}/${backupSuffix.replaceAll('*', () => lastName(path))}`
      : path + backupSuffix;
    const replaced = io.succeeds(() => {
      host.write(draft, output.gathered);
      host.setMode(draft, (host.status(path)?.mode ?? 0o644) & 0o7777);
      if (backup !== path) host.rename(path, backup);
      host.rename(draft, path);
    });
    if (replaced) return;
    const cause = errnoTextOfNumber(io.errorNumber);
    if (host.kind(draft)) host.remove(draft);
    perl.die(`Cannot complete in-place edit of ${path}: ${cause}`);
  }

  /** Leaves the file being edited as it was. */
  abandon(): ArgumentFiles['editing'] {
    const { editing, perl } = this;
    if (!editing) return undefined;
    this.editing = undefined;
    perl.io.close(perl.glob('main::ARGVOUT').io);
    perl.io.selected = perl.glob('main::STDOUT');
    return editing;
  }

  private startEditing(path: string): void {
    const { io } = this.perl;
    io.selected = this.perl.glob('main::ARGVOUT');
    this.editing = { path, output: new GatheringChannel() };
    io.attach(io.handleIn(io.selected), this.editing.output);
  }
}
