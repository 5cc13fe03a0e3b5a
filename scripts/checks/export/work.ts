// The folder in which the check of exports works, and the commands that it runs there.

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runWithoutPerl } from '../build-without-perl/isolation';

export const PLATFORMS = ['linux-x86_64', 'linux-aarch64', 'darwin64-arm64', 'darwin64-x86_64', 'VC-WIN64A', 'mingw64'];
const LINES_SHOWN = 30;

export class Work {
  constructor(
    readonly folder: string,
    readonly tree: string,
    readonly unigen: string,
    /** For Configure. */
    readonly args: readonly string[],
    readonly jobs: string,
  ) {}

  path(...names: string[]): string {
    return join(this.folder, ...names);
  }

  /** The export for the six platforms. One that `--keep` has kept is brought up to date by the part `export`. */
  exported(isFresh: boolean = false): string {
    const folder = this.path('export');
    if (isFresh || !existsSync(folder)) this.output(this.unigen, this.exporting(this.tree, folder));
    return folder;
  }

  exporting(tree: string, folder: string): string[] {
    // Older releases have only the longer names for macOS.
    const known = this.output(this.unigen, ['resolve', '--list', '-s', tree]).split('\n');
    const platforms = PLATFORMS.map((name) => (known.includes(name) ? name : `${name}-cc`)).join(',');
    return ['export', '-s', tree, '-o', folder, '--platforms', platforms, '-j', this.jobs, '--', ...this.args];
  }

  /** Runs a command where Perl cannot run. */
  withoutPerl(...command: string[]): void {
    const log = this.path('log');
    if (runWithoutPerl(command, log) === 0) return;
    throw new Error(`${command.join(' ')}\n${readFileSync(log, 'utf8').split('\n').slice(-LINES_SHOWN).join('\n')}`);
  }

  output(program: string, args: readonly string[], options: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): string {
    const env = { ...process.env, ...options.env };
    return execFileSync(program, args, {
      cwd: options.cwd ?? this.folder,
      env,
      maxBuffer: 1 << 30,
      stdio: 'pipe',
    }).toString();
  }
}

/** The absolute paths of the files below a folder whose names match. */
export function filesBelow(folder: string, name: RegExp): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries
    .flatMap((entry) => (entry.isFile() && name.test(entry.name) ? join(entry.parentPath, entry.name) : []))
    .sort();
}

export function must(holds: boolean, what: string): void {
  if (!holds) throw new Error(`it is not true that ${what}`);
}
