// Builds a consumer of the export with Perl hidden, and runs it: here, under qemu or under Wine.

import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { distinct } from '../../../src/collections';
import { filesBelow, must, type Work } from './work';

interface Compiler {
  readonly cc: string;
  /** For a cross compiler: the system and the processor as CMake and Meson call them, and what runs its programs. */
  readonly cross?: { readonly system: string; readonly processor: string; readonly runner: readonly string[] };
}

const COMPILERS: Readonly<Record<string, Compiler>> = {
  gcc: { cc: 'gcc' },
  clang: { cc: 'clang' },
  aarch64: {
    cc: 'aarch64-linux-gnu-gcc',
    cross: { system: 'Linux', processor: 'aarch64', runner: ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'] },
  },
  mingw: { cc: 'x86_64-w64-mingw32-gcc', cross: { system: 'Windows', processor: 'x86_64', runner: ['wine'] } },
};

export const CONSUMERS = ['cmake', 'meson'].flatMap((tool) =>
  ['static', 'shared'].flatMap((form) => Object.keys(COMPILERS).map((compiler) => `${tool}-${form}-${compiler}`)),
);

function consumerIn(work: Work): string {
  const folder = work.path('consumer');
  cpSync(join(__dirname, 'consumer'), folder, { recursive: true });
  mkdirSync(join(folder, 'subprojects'), { recursive: true });
  if (!existsSync(join(folder, 'subprojects/openssl')))
    symlinkSync(work.exported(), join(folder, 'subprojects/openssl'));
  return folder;
}

function withCmake(work: Work, build: string, isShared: boolean, { cc, cross }: Compiler): void {
  const system = cross ? [`-DCMAKE_SYSTEM_NAME=${cross.system}`, `-DCMAKE_SYSTEM_PROCESSOR=${cross.processor}`] : [];
  const options = [
    `-DCMAKE_C_COMPILER=${cc}`,
    `-DBUILD_SHARED_LIBS=${isShared}`,
    `-DCMAKE_INSTALL_PREFIX=${build}/prefix`,
  ];
  // Between them, the cases take both ways in, and a static build with and without modules.
  const variety = cc === 'clang' ? ['-DBY=FetchContent', '-DCMAKE_POSITION_INDEPENDENT_CODE=ON'] : [];
  work.withoutPerl(
    'cmake',
    '-S',
    consumerIn(work),
    '-B',
    build,
    '-G',
    'Ninja',
    '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON',
    ...options,
    ...system,
    ...variety,
  );
}

function withMeson(work: Work, build: string, isShared: boolean, { cc, cross }: Compiler): void {
  const tool = (name: string): string => `${name} = '${cc.replace(/gcc$/, name)}'`;
  const machine = cross && [
    ...[tool('ar'), tool('strip'), tool('windres'), '[host_machine]', `system = '${cross.system.toLowerCase()}'`],
    ...[`cpu_family = '${cross.processor}'`, `cpu = '${cross.processor}'`, "endian = 'little'"],
  ];
  writeFileSync(`${build}.ini`, ['[binaries]', `c = '${cc}'`, ...(machine ?? []), ''].join('\n'));
  const options = [
    `-Ddefault_library=${isShared ? 'shared' : 'static'}`,
    '--buildtype=plain',
    `--prefix=${build}/prefix`,
    '--libdir=lib',
  ];
  const file = `--${cross ? 'cross' : 'native'}-file=${build}.ini`;
  if (!existsSync(join(build, 'build.ninja')))
    work.withoutPerl('meson', 'setup', build, consumerIn(work), file, '--wrap-mode=forcefallback', ...options);
}

/** Builds the consumer anew against what was installed, through each kind of file that describes it. */
function tryInstalled(work: Work, build: string, tool: string, cc: string): void {
  const prefix = join(build, 'prefix');
  work.withoutPerl('ninja', '-C', build, 'install');
  const env = { PKG_CONFIG_LIBDIR: join(prefix, 'lib/pkgconfig'), LD_LIBRARY_PATH: join(prefix, 'lib') };
  const flags = work.output('pkg-config', ['--static', '--cflags', '--libs', 'openssl'], { env }).trim().split(/\s+/);
  must(flags.includes(`-I${prefix}/include`), 'pkg-config finds the installed headers');
  work.output(cc, [join(consumerIn(work), 'handshake.c'), '-o', join(build, 'by-pkg-config'), ...flags]);
  work.output(join(build, 'by-pkg-config'), [], { env });
  for (const by of tool === 'cmake' ? ['config', 'module'] : []) {
    const folder = join(build, `by-${by}`);
    rmSync(folder, { recursive: true, force: true });
    work.withoutPerl(
      'cmake',
      '-S',
      consumerIn(work),
      '-B',
      folder,
      '-G',
      'Ninja',
      `-DBY=${by}`,
      `-DCMAKE_PREFIX_PATH=${prefix}`,
    );
    must(
      readFileSync(join(folder, 'build.ninja'), 'utf8').includes(`${prefix}/lib/libssl.`),
      `find_package finds it as a ${by}`,
    );
    work.withoutPerl('ninja', '-C', folder);
    work.output(join(folder, 'handshake'), [], { env });
  }
}

/** `name` is one of `CONSUMERS`. Gives what the program printed. */
export function tryConsumer(work: Work, name: string): string {
  const [tool, form, compiler] = name.split('-');
  const { cc, cross } = COMPILERS[compiler];
  const build = work.path(name);
  (tool === 'cmake' ? withCmake : withMeson)(work, build, form === 'shared', COMPILERS[compiler]);
  work.withoutPerl('ninja', '-C', build, `-j${work.jobs}`);

  const commands: { file: string; command: string }[] = JSON.parse(
    readFileSync(join(build, 'compile_commands.json'), 'utf8'),
  );
  const own = commands.find(({ file }) => file.endsWith('handshake.c'))?.command ?? '-D';
  must(!/ -D(?!_FILE_OFFSET_BITS)| -Wa,/.test(own), `no flag has leaked into: ${own}`);
  must(!commands.some(({ command }) => / -O[1-3s]| -g\b/.test(command)), 'the consumer alone chooses optimisation');

  const [program] = filesBelow(build, /^handshake(?:\.exe)?$/);
  const legacy = filesBelow(build, /^legacy\.(?:so|dll)$/)
    .map(dirname)
    .slice(0, 1);
  const libraries = distinct(filesBelow(build, /\.dll$/).map(dirname));
  const env = { WINEPATH: libraries.join(';'), WINEPREFIX: work.path('wine'), WINEDEBUG: '-all' };
  const [runner, ...args] = [...(cross?.runner ?? []), program, ...legacy];
  const printed = work.output(runner, args, { env });
  must(printed.includes('TLSv1.3'), 'it completes a handshake');
  if (!cross) {
    const stacks = filesBelow(build, /^handshake$|\.so(?:\.\d+)*$/).map((file) =>
      work.output('readelf', ['-lW', file]),
    );
    must(!stacks.some((text) => /GNU_STACK.* RWE /.test(text)), 'no stack is executable');
    tryInstalled(work, build, tool, cc);
  }
  return printed.trim().split(/\r?\n/).join('; ');
}
