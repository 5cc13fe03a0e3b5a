// The plainest uses of the programs that install a file. Any other use, and any that fails here, is left to the real
// program. Each of these may be done twice.

import { cached } from '../../collections';
import { unlessThrown } from '../../diagnostics/catching';
import { HostError } from '../../diagnostics/errno';
import { absolutePath, lastName } from '../../host/conventions/paths';
import type { RealHost } from '../../host/files/real-host';
import type { Environment } from '../../host/host';

/** A larger file is a library, which the real `cp` copies with less memory. */
const LARGEST_COPY = 1 << 20;

export class FileTools {
  private readonly usual = new Map<string, boolean>();

  constructor(
    private readonly host: RealHost,
    private readonly cwd: string,
    private readonly env: Environment,
  ) {}

  /** Whether the work is done. */
  run([program, ...args]: readonly string[], output: (text: string) => void): boolean {
    if (program === ':') return true;
    const operands = program === 'mv' && args[0] === '-f' ? args.slice(1) : args;
    if (operands.some((operand) => operand === '' || operand.startsWith('-'))) return false;
    // Shells differ in what they make of a backslash.
    if (program === 'echo') return !args.some((arg) => arg.includes('\\')) && this.printed(args.join(' '), output);
    if (operands.some((operand) => operand.endsWith('/')) || !this.isUsual(program)) return false;
    if (program === 'basename') return args.length === 1 && this.printed(lastName(args[0]), output);
    if (operands.length !== 2) return false;
    const [first, second] = operands.map((operand) => absolutePath(this.cwd, operand));
    const done = unlessThrown(HostError, () => {
      if (program === 'cp') return this.copy(first, second);
      if (program === 'chmod') return this.setMode(operands[0], second);
      return program === 'mv' && args[0] === '-f' && this.move(first, second);
    });
    return done ?? false;
  }

  /** The result of `[ A = B ]` or `[ A != B ]`. */
  test([program, left, operator, right, end, ...more]: readonly string[]): boolean | undefined {
    const isComparison = program === '[' && end === ']' && more.length === 0 && (operator === '=' || operator === '!=');
    return isComparison ? (left === right) === (operator === '=') : undefined;
  }

  private printed(line: string, output: (text: string) => void): true {
    output(`${line}\n`);
    return true;
  }

  /** A packager's wrapper of the same name must be started. */
  private isUsual(program: string): boolean {
    return cached(this.usual, program, () =>
      /^(?:\/usr)?\/bin\/\w+$/.test(this.host.findProgram(program, this.env, this.cwd) ?? ''),
    );
  }

  /** A file that is there already keeps its mode. */
  private copy(from: string, to: string): boolean {
    const { host } = this;
    const [source, kind] = [host.status(from), host.entryKind(to)];
    const old = kind && host.status(to);
    if (source?.kind !== 'file' || source.size > LARGEST_COPY || (kind ?? 'file') !== 'file') return false;
    if (old && old.inode === source.inode) return false;
    host.write(to, host.read(from), source.mode & 0o777);
    return true;
  }

  private setMode(mode: string, path: string): boolean {
    if (!/^[0-7]{3}$/.test(mode) || this.host.kind(path) !== 'file') return false;
    this.host.setMode(path, Number.parseInt(mode, 8));
    return true;
  }

  private move(from: string, to: string): boolean {
    const { host } = this;
    const kind = host.entryKind(to);
    if (
      host.entryKind(from) !== 'file' ||
      (kind ?? 'file') !== 'file' ||
      (kind && host.status(to)?.inode === host.status(from)?.inode)
    )
      return false;
    host.rename(from, to);
    return true;
  }
}
