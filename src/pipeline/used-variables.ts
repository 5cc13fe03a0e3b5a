// Finds the variables of the environment that shaped a configuration without unigen being asked for them: those that
// Perl code names, and those that a probe may have read. A regeneration must have them again.
//
// The others are not stored, since an environment holds passwords.

import { HostError } from '../diagnostics/errno';
import { MEBIBYTE } from '../host/files/descriptors';
import type { RealHost } from '../host/files/real-host';
import type { ProcessRequest } from '../host/host';
import { pathWords } from '../host/processes/stand-in-folder';
import { commandText } from '../host/processes/start';

const PERL_LOOK_UP = /\$ENV\s*\{\s*["']?(\w+)/g;
const SHELL_LOOK_UP = /\$\{?([A-Z][A-Z\d_]+)/g;
const LARGEST_SEARCHED = 4 * MEBIBYTE;

/** What compilers, linkers and pkg-config read, often in a library or in a further program that they start. */
const OF_BUILD_TOOLS = [
  ...['PATH', 'LIBDIR', 'SYSROOT_DIR', 'ALLOW_SYSTEM_CFLAGS', 'ALLOW_SYSTEM_LIBS'].map((name) => `PKG_CONFIG_${name}`),
  ...['CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH', 'LIBRARY_PATH', 'COMPILER_PATH', 'GCC_EXEC_PREFIX'],
  ...['SDKROOT', 'DEVELOPER_DIR', 'MACOSX_DEPLOYMENT_TARGET'],
];
/** These tell who runs a command, and from where, and not what is to be built. */
const OF_THE_SESSION =
  /^(?:_|HOME|USER|LOGNAME|SHELL|SHLVL|OLDPWD|TERM|COLUMNS|LINES|DISPLAY|HOSTNAME|TE?MP|DESTDIR|MFLAGS|MAKE\w*|LD_PRELOAD|(?:SSH|XDG)_\w+)$/;
const SECRET = /TOKEN|SECRET|PASS|CREDENTIAL|AUTH|(?:^|_)KEY/i;

function textOf(disk: RealHost, path: string): string {
  const status = disk.status(path);
  try {
    return status?.kind === 'file' && status.size <= LARGEST_SEARCHED ? disk.read(path) : '';
  } catch (error) {
    // A program may be closed to reading.
    if (error instanceof HostError) return '';
    throw error;
  }
}

export function variablesOfPerl(disk: RealHost, files: readonly string[]): string[] {
  return files.flatMap((path) => Array.from(disk.read(path).matchAll(PERL_LOOK_UP), ([, name]) => name));
}

export function variablesOfBuildTools(probes: readonly ProcessRequest[]): string[] {
  const set = probes.flatMap(({ env }) => [...env.keys()].filter((name) => name.startsWith('PKG_CONFIG_')));
  return probes.length === 0 ? [] : [...OF_BUILD_TOOLS, ...set];
}

/** Those whose names stand in a probe's command, or in a script or program that it names. */
export function variablesNamedBy(disk: RealHost, probes: readonly ProcessRequest[]): string[] {
  const files = probes.flatMap(({ command, cwd, env }) =>
    pathWords(command).map((word) => disk.conventions.locate(cwd, disk.findProgram(word, env, cwd) ?? word)),
  );
  const texts = [
    ...probes.map(({ command }) => commandText(command)),
    ...[...new Set(files)].map((path) => textOf(disk, path)),
  ];
  const set = [...new Set(probes.flatMap(({ env }) => [...env.keys()]))].filter((name) => /^\w+$/.test(name));
  const mention = new RegExp(`\\b(?:${set.join('|')})\\b`, 'g');
  const names = texts.flatMap((text) => [
    ...((set.length > 0 && text.match(mention)) || []),
    // That a variable was not set counts too.
    ...(text.includes('\0') ? [] : Array.from(text.matchAll(SHELL_LOOK_UP), ([, name]) => name)),
  ]);
  return names.filter((name) => !OF_THE_SESSION.test(name) && !SECRET.test(name));
}
