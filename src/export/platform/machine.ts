// The machine that an export is made on, which is the same everywhere. It holds only the tree, at a fixed path. Its clock
// stands still, its files have no age or owner, and its programs are simulated.

import { programOf } from '../../actions/recipe';
import { HostError } from '../../diagnostics/errno';
import { CodePage, UTF8_PAGE } from '../../host/conventions/code-page';
import { unixConventions } from '../../host/conventions/conventions';
import { childPath, isWithin, parentPath } from '../../host/conventions/paths';
import { windowsConventions } from '../../host/conventions/windows';
import type { Disk } from '../../host/files/file-tree';
import { OverlayHost } from '../../host/files/overlay-host';
import type { Host, Prober, ProcessRequest, ProcessResult } from '../../host/host';
import { Unfollowable } from '../../shell/syntax';
import { runStandardProgram } from '../../shipping/shell/programs';
import { type Invocation, Shell } from '../../shipping/shell/shell';
import { notExportable } from '../refusal';
import type { Toolchain } from './toolchain';

/** The tree, and the build folder too. A build within the tree has no path in its banners. */
export const TOP = '/source';
export const PERL = 'perl';
/** 1980, the usual date of reproducible files. Some scripts take 0 for "not set". */
export const NO_DATE = 315_532_800;
/** Configure turns features off for the kernel that it runs on. For this one it turns none off. */
const KERNEL = { system: 'Linux', node: 'localhost', release: '6.0.0', version: '#1', hardware: 'x86_64' };

export interface MountedTree {
  readonly host: Host;
  readonly source: string;
  /** What an earlier export wrote inside the tree. */
  readonly hidden: readonly string[];
}

function diskOf({ host, source, hidden }: MountedTree): Disk {
  const real = (path: string): string => source + path.slice(TOP.length);
  const entryKind: Disk['entryKind'] = (path) =>
    isWithin(path, TOP) && !hidden.includes(real(path)) ? host.kind(real(path)) : undefined;
  return {
    entryKind,
    entries: (folder) =>
      new Map(
        (folder === '/' ? [TOP.slice(1)] : host.list(real(folder))).flatMap((name) => {
          const kind = entryKind(childPath(folder, name));
          return kind ? [[name, kind]] : [];
        }),
      ),
    status(path) {
      const { kind, size } = host.status(real(path)) ?? {};
      const [mode, bytes] = kind === 'file' ? [0o100644, size as number] : [0o40755, 0];
      return kind && { kind, size: bytes, mode, modifiedMs: NO_DATE * 1000, device: 1, inode: 1, owner: 0, group: 0 };
    },
    // Symlinks are followed, since the export holds copies.
    readLink: () => undefined,
    read(path) {
      try {
        return host.read(real(path));
      } catch (error) {
        throw error instanceof HostError ? new HostError(error.code, path) : error;
      }
    },
  };
}

function grep({ words: [, pattern], input, output }: Invocation): number {
  const lines = input.text.split(/(?<=\n)/).filter((line) => line.includes(pattern));
  output(lines.join(''));
  return lines.length > 0 ? 0 : 1;
}

export class Machine extends OverlayHost {
  /** In seconds since 1970. */
  date = NO_DATE;

  constructor(
    tree: MountedTree,
    readonly toolchain: Toolchain,
    isWindows: boolean,
  ) {
    const prober: Prober = {
      processId: 1,
      machine: () => KERNEL,
      findProgram: (name) => (name === PERL || toolchain.has(name) ? name : undefined),
      run: (request) => this.answer(request),
    };
    const conventions = isWindows ? windowsConventions(new CodePage(() => UTF8_PAGE), 'Z:') : unixConventions('linux');
    super(diskOf(tree), prober, conventions);
  }

  now(): number {
    return this.date;
  }

  /** Writes a file by its path from the top, with the folders that it needs. */
  put(file: string, content: string): void {
    this.makeFolder(parentPath(childPath(TOP, file)));
    this.write(childPath(TOP, file), content);
  }

  copy(from: string, to: string): void {
    this.write(to, this.read(from));
  }

  /** Any program but Perl. Throws `Unfollowable` for one that is not simulated. */
  runProgram(invocation: Invocation): number {
    const [program, option] = invocation.words;
    // Windows' `chmod`.
    if (program === 'attrib') return 0;
    if (program === 'uname' && (option === '-s' || option === '-r')) {
      invocation.output(`${option === '-s' ? KERNEL.system : KERNEL.release}\n`);
      return 0;
    }
    const isPlainSearch = programOf(invocation) === 'grep' && /^\w+$/.test(invocation.words.slice(1).join(' '));
    return isPlainSearch ? grep(invocation) : (this.toolchain.run(invocation) ?? runStandardProgram(this, invocation));
  }

  private answer({ command, cwd, env, input = '', mergeErrors }: ProcessRequest): ProcessResult {
    let [stdout, stderr] = ['', ''];
    const output = (text: string): unknown => (stdout += text);
    const channels = {
      input: { text: input },
      output,
      error: mergeErrors ? output : (text: string) => (stderr += text),
    };
    try {
      const status =
        typeof command === 'string'
          ? new Shell(this, (invocation) => this.runProgram(invocation), cwd, env).run(command, channels)
          : this.runProgram({ ...channels, words: command, cwd, env });
      return { status: status << 8, stdout, stderr };
    } catch (error) {
      if (!(error instanceof Unfollowable)) throw error;
      const text = typeof command === 'string' ? command : command.join(' ');
      throw notExportable('this configuration', `the tree runs '${text}', whose answer would depend on this machine`);
    }
  }
}
