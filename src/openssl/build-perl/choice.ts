// Chooses the Perl that the build will use. Configure takes it from `$^X`; unigen itself never starts it.

import { posix } from 'node:path';
import { UnigenError } from '../../diagnostics/diagnostic';
import { RealHost } from '../../host/files/real-host';
import type { Environment, Host } from '../../host/host';
import { platform } from '../../host/platform/index';
import { findProgram } from '../../host/processes/start';
import type { Context, Request } from '../../types/request';
import { faultOfPerl } from './installation';

const BUILTIN_PERL = 'builtin';

/**
 * What is needed to tell whether a command starts the builtin Perl: unigen's own path, and the environment with PATH.
 */
export interface BuiltinPerl {
  readonly executable: string;
  readonly env: Environment;
}

/** Installed Perls are inspected on the real disk, so that doing so is recorded neither as a probe nor as an input. */
const disk = new RealHost();

/** With `--host-os`, the build may be for another kind of host. The Perls of this machine then say nothing about it. */
const isForOtherHost = (host: Host): boolean => host.conventions.os !== disk.conventions.os;

export function builtinPerlOf({ env }: Request, { self, host }: Context): BuiltinPerl {
  return { executable: (isForOtherHost(host) ? undefined : self?.at(-1)) ?? 'unigen', env };
}

/** Whether `program` is unigen, perhaps under another name such as a link called `perl`. */
export function startsBuiltin(program: string, { executable, env }: BuiltinPerl, cwd: string): boolean {
  if (program === executable) return true;
  const { locate, hasFolder } = disk.conventions;
  const found = hasFolder(executable) ? findProgram(program, env, cwd, disk) : undefined;
  return found !== undefined && disk.realPath(locate(cwd, found)) === locate(cwd, executable);
}

export function choosePerl(request: Request, context: Context): { executable: string; env: Environment } {
  const builtin = builtinPerlOf(request, context);
  const env = new Map([...Object.entries(context.host.conventions.usualVariables), ...request.env]);
  // Configure would prefer $PERL to what was asked for.
  if (request.perl !== undefined) env.delete('PERL');
  const asked = request.perl === BUILTIN_PERL ? builtin.executable : request.perl;
  const executable = asked ?? earlierPerl(request, context.host) ?? perlOnPath(request, context) ?? builtin.executable;
  const isScript = !platform.isPosix && context.folder !== undefined && context.self?.length !== 1;
  if (isScript && executable === builtin.executable && givenValue({ ...request, env }, 'PERL') === undefined) {
    throw new UnigenError({
      code: 'missing-perl',
      message: "on Windows, unigen's npm package cannot be the Perl of a build",
      fix: 'use unigen.exe, or name a Perl with --perl',
    });
  }
  if (
    context.self &&
    context.host.conventions.os === 'unix' &&
    needsOwnHashBang({ ...request, env }, executable, builtin)
  ) {
    env.set('HASHBANGPERL', hashBangOf(context.self));
  }
  return { executable, env };
}

/** A variable that Configure takes from its arguments, or else from the environment. */
function givenValue({ args, env }: Request, name: string): string | undefined {
  return args.findLast((arg) => arg.startsWith(`${name}=`))?.slice(name.length + 1) || env.get(name) || undefined;
}

/** Whether the scripts of the build would start with a line that leads to another Perl than the build's. */
function needsOwnHashBang(request: Request, executable: string, builtin: BuiltinPerl): boolean {
  // A cross build's scripts run on another machine.
  const isCross = givenValue(request, 'CROSS_COMPILE') ?? givenValue(request, '--cross-compile-prefix');
  if (isCross || givenValue(request, 'HASHBANGPERL')) return false;
  const named = givenValue(request, 'PERL');
  if (!startsBuiltin(named ?? executable, builtin, request.build)) return false;
  // The usual line, `env perl`, finds unigen through a link of that name.
  return named !== undefined || !startsBuiltin('perl', builtin, request.build);
}

/**
 * The `#!` line for the build's scripts. It holds the word `perl`, or else a real Perl that is given such a script
 * would hand it on to unigen.
 */
function hashBangOf(self: readonly string[]): string {
  const executable = self[self.length - 1];
  // Only Linux lets an interpreter be a script in its turn.
  const isInterpreter = self.length === 1 || process.platform === 'linux';
  if (isInterpreter && !/\s/.test(executable)) return `${executable} perl`;
  return `/usr/bin/env -S '${executable.replace(/['\\]/g, '\\$&')}' perl`;
}

/** Like Perl's own `$^X`, the path has its symlinks resolved. */
function perlOnPath(request: Request, context: Context): string | undefined {
  const { env, build, source, stopAfter = 'files' } = request;
  const { host } = context;
  if (isForOtherHost(host)) return 'perl';
  const found = host.findProgram('perl', env, build);
  if (found === undefined) return undefined;
  const path = host.realPath(host.conventions.locate(build, found));
  const perl = path === undefined ? found : host.conventions.spell(path);
  const isUnused = givenValue(request, 'PERL') !== undefined || stopAfter === 'tables' || stopAfter === 'target';
  if (isUnused || perl === builtinPerlOf(request, context).executable) return perl;
  const fault = faultOfPerl(path ?? found, source, env, disk);
  if (fault === undefined) return perl;
  if (stopAfter === 'files' && context.self) {
    context.report({
      severity: 'notice',
      code: 'incomplete-perl',
      message: `${found} ${fault}, so the build will use the builtin Perl`,
      fix: `choose for yourself with --perl ${BUILTIN_PERL} or --perl ${found}`,
    });
  }
  return undefined;
}

/** Reconfiguring keeps the Perl of the first run, while that is still there. */
function earlierPerl({ args, build, env }: Request, host: Host): string | undefined {
  const data = posix.join(build, 'configdata.pm');
  if (!/^reconf(?:igure)?$/.test(args[0] ?? '') || host.kind(data) !== 'file') return undefined;
  const path = /^\s*"?perl_cmd"? => "(.*)",?$/m.exec(host.read(data))?.[1].replace(/\\(.)/g, '$1');
  if (path === undefined) return undefined;
  const perl = host.conventions.decode(path);
  return isForOtherHost(host) || host.findProgram(perl, env, build) !== undefined ? perl : undefined;
}

/** Configure fails when it cannot start `PERL`. Here nothing starts it, so the fault would show only in the build. */
export function checkPerlExists(program: string, { env, build }: Request, host: Host): void {
  if (isForOtherHost(host) || host.findProgram(host.conventions.decode(program), env, build) !== undefined) return;
  throw new UnigenError({
    code: 'missing-perl',
    message: `PERL is '${program}', which is not a program that can be run`,
    fix: `correct PERL, or choose one with --perl (a path, or '${BUILTIN_PERL}')`,
  });
}
