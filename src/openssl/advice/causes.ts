// Some of Configure's refusals name only a symptom. This adds the likely cause and its fix to them.

import { posix } from 'node:path';
import type { Problem } from '../../diagnostics/diagnostic';
import type { Host } from '../../host/host';
import type { Request } from '../../types/request';
import { fileOnPath } from './warnings';

type Finder = (problem: Problem, request: Request, host: Host) => { message?: string; fix: string } | undefined;

/**
 * The Android tables use the NDK's clang only if it is the first on PATH. Otherwise they look for a gcc, which newer
 * NDKs do not have, and complain of that.
 */
const clangOutsideNdk: Finder = ({ message }, request, host) => {
  const ndk = [...request.env].find(([name]) => /^ANDROID_NDK(?:_ROOT|_HOME)?$/.test(name))?.[1];
  if (ndk === undefined || !/^no NDK \S+ on \$PATH/.test(message)) return undefined;
  const prebuilt = posix.resolve(request.build, ndk, 'toolchains/llvm/prebuilt');
  const [platform = 'HOST'] = host.kind(prebuilt) === 'folder' ? host.list(prebuilt) : [];
  const first = fileOnPath('clang', request, host);
  const cause = first
    ? `the first clang on PATH is ${first}, which is not the NDK's`
    : "the NDK's clang is not on PATH";
  return { message: cause, fix: `put ${prebuilt}/${platform}/bin first on PATH` };
};

const builtInSource: Finder = ({ code, message }, { source, build }, host) => {
  const isAboutFiles = code === 'missing-source' || /is given as source|files missing/.test(message);
  if (!isAboutFiles || source === build || host.kind(`${source}/configdata.pm`) !== 'file') return undefined;
  const cause = 'the source tree has been built in, and what that left there is taken for sources';
  return { message: cause, fix: `run 'make distclean' in ${source}` };
};

const ninjaByEnvironment: Finder = ({ message }, { env }) =>
  env.get('BUILDFILE')?.endsWith('.ninja') && /\.ninja\.tmpl/.test(message)
    ? { fix: 'unset BUILDFILE, and give --backend ninja' }
    : undefined;

const WINDOWS_HOST = 'give --host-os windows, to write the files for a build on Windows';

/** The checkers complain of the Perl, which here is unigen's own and follows `--host-os`. */
const otherHost: Finder = ({ message }, _, { conventions }) => {
  const [, wanted] = /perl implementation doesn't produce (Windows|Unix) like paths/.exec(message) ?? [];
  if (wanted === undefined || wanted.toLowerCase() === conventions.os) return undefined;
  const fix =
    wanted === 'Windows'
      ? `${WINDOWS_HOST}; to build here, name a MinGW target and give --cross-compile-prefix`
      : 'give --host-os unix, to write the files for a Unix shell and make';
  return { message: `this target is built on a ${wanted} host`, fix };
};

/** The tables for Windows look for their assembler before the checker runs, so both hints are due at once. */
const missingAssembler: Finder = ({ message }, _, { conventions }) => {
  const [, name] = /\b([A-Z]?ASM|assembler) not found/i.exec(message) ?? [];
  if (name === undefined) return undefined;
  const isForWindows = conventions.os !== 'windows' && message.includes('%PATH%');
  return { fix: `install ${name}, or add no-asm to build from C alone${isForWindows ? `; also ${WINDOWS_HOST}` : ''}` };
};

export function withCause(problem: Problem, request: Request, host: Host): Problem {
  for (const find of [clangOutsideNdk, builtInSource, ninjaByEnvironment, otherHost, missingAssembler]) {
    const cause = find(problem, request, host);
    if (!cause) continue;
    const notes = [...(problem.notes ?? [])];
    if (cause.message) notes.push({ message: cause.message });
    return { ...problem, notes, fix: cause.fix };
  }
  return problem;
}
