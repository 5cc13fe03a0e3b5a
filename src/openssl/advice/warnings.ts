// Warns of mistakes that Configure accepts, and that make the build fail later. Nothing here changes an output or
// starts a program.

import { posix } from 'node:path';
import type { Problem } from '../../diagnostics/diagnostic';
import type { Host } from '../../host/host';
import { platform } from '../../host/platform/index';
import type { Interpreter } from '../../perl/interpreter';
import { stringsOf } from '../../perl/runtime/data';
import { watchProbes } from '../../targets/watch';
import type { LastingFolder, Request } from '../../types/request';
import type { Landmarks } from '../landmarks';
import type { Messages } from './messages';
import { Outcome } from './outcome';
import { overruledOptions } from './overruled';
import { rewrittenLine } from './retired';
import { suspectArguments } from './spelling';
import { harmfulFlags } from './tool-flags';

const NOT_FOUND = 127;
const FOLDER_OPTIONS = ['prefix', 'openssldir', 'libdir'];

/** The first file of this name in the folders of PATH. Unlike `host.findProgram`, looking for it counts as no probe. */
export function fileOnPath(name: string, { env, build }: Request, host: Host): string | undefined {
  const paths = platform.candidates(name, env).map((place) => platform.conventions.locate(build, place));
  return paths.find((path) => host.kind(path) === 'file');
}

export class Warnings {
  private readonly notStarted = new Set<string>();
  private readonly outcome: Outcome;

  constructor(
    private readonly perl: Interpreter,
    private readonly landmarks: Landmarks,
    private readonly request: Request,
    private readonly folder: LastingFolder | undefined,
  ) {
    this.outcome = new Outcome(perl, landmarks, request);
    watchProbes(perl.host, ({ command, status }) => {
      const [program, sought] = command.trim().split(/\s+/);
      if (status === NOT_FOUND) this.notStarted.add(program);
      else if (status !== 0 && program === 'which') this.notStarted.add(sought);
    });
  }

  /** Call this when Configure has ended, whether or not it succeeded. `buildFile` is the one that it wrote, if any. */
  tell(messages: Messages, buildFile: string | undefined): void {
    const { outcome } = this;
    // What is read only for advice is no input of the build.
    const aside = <Result>(work: () => Result): Result => (this.folder ? this.folder.aside(work) : work());
    const line = aside(() => rewrittenLine(outcome));
    if (line)
      messages.amend(/^Deprecated options/, {
        code: 'retired-option',
        message: 'these options are for an earlier release',
        ...line,
      });
    const found = suspectArguments(this.landmarks, (word) => this.reachesCompiler(word));
    if (outcome.setting('target') !== '') {
      const makefile = (): string =>
        buildFile === undefined ? '' : outcome.textOf(posix.join(this.request.build, buildFile));
      found.push(...this.ofCompiler(), ...this.ofGuessedTarget(), ...this.ofSpaces());
      found.push(...aside(() => [...overruledOptions(outcome), ...harmfulFlags(outcome, makefile)]));
    }
    for (const problem of found) messages.warn(problem);
  }

  private crossPrefix(): string {
    return this.outcome.setting('CROSS_COMPILE', 'cross_compile_prefix');
  }

  private reachesCompiler(word: string): boolean {
    const config = this.perl.glob('main::config').hash;
    const lists = [this.landmarks.hash('%useradd')?.get('CFLAGS'), config.get('CFLAGS'), config.get('cflags')];
    return lists.some((list) => ` ${stringsOf(list).join(' ')} `.includes(` ${word} `));
  }

  private ofCompiler(): Problem[] {
    const prefix = this.crossPrefix();
    const compiler = this.outcome.setting('CC') || this.outcome.ofTarget('cc');
    const [program] = `${prefix}${compiler}`.trim().split(/\s+/);
    const exists = (): boolean => fileOnPath(program, this.request, this.perl.host) !== undefined;
    if (prefix !== '' && compiler.startsWith('/') && !exists()) {
      const message = `CROSS_COMPILE is put before CC, so the build will run '${prefix}${compiler}'`;
      return [
        { code: 'cross-prefix', message, fix: 'give CC without its folder and prefix, or leave CROSS_COMPILE empty' },
      ];
    }
    // Without a PATH, as in the sandbox, a probe that fails says nothing of the compiler.
    if (!this.notStarted.has(program) || !this.request.env.has('PATH') || exists()) return [];
    if (/[^-/]$/.test(prefix)) {
      const message = `the cross prefix '${prefix}' does not end in a dash, so the build will run '${program}', which is not there`;
      return [{ code: 'cross-prefix', message, fix: `write '${prefix}-'` }];
    }
    if (this.request.assumeTools) return [];
    return [
      {
        code: 'missing-compiler',
        message: `the compiler '${program}' is not ${program.includes('/') ? 'there' : 'on PATH'}, so Configure could not ask it what it supports`,
        fix: `install it or correct ${prefix === '' ? 'CC' : 'CROSS_COMPILE and CC'}, and configure again`,
      },
    ];
  }

  private ofGuessedTarget(): Problem[] {
    const prefix = this.crossPrefix();
    if (prefix === '' || !this.landmarks.optionLoop || this.landmarks.typedTarget !== '') return [];
    const message = `no target is named, so '${this.outcome.setting('target')}' was guessed for this machine, not for the one that '${prefix}' compiles for`;
    return [{ code: 'guessed-target', message, fix: "name the target; 'unigen resolve --list' lists them" }];
  }

  /** Only the Unix build file leaves paths unquoted. A traced run builds nothing, so it is not warned. */
  private ofSpaces(): Problem[] {
    if (this.outcome.family() !== 'unix' || this.request.trace) return [];
    const paths = [
      { name: 'the source folder', path: this.request.source, fix: 'move the tree to a path without one' },
      ...FOLDER_OPTIONS.map((key) => ({
        name: `--${key}`,
        path: this.outcome.setting(key),
        fix: 'choose a path without one',
      })),
    ];
    return paths
      .filter(({ path }) => /\s/.test(path))
      .map(({ name, path, fix }) => ({
        code: 'space-in-path',
        message: `${name} '${path}' has a space, at which make and the shell will split it`,
        fix,
      }));
  }
}
