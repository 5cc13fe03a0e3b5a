// Real CMake and Meson builds of small exports.

import { cpSync, existsSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, run, unigen } from '../support/cli';
import { exported } from '../support/export';
import { installed } from '../support/needs';
import { project, succeed, textOf } from '../support/project';
import { scratch } from '../support/scratch';

const canBuild = process.platform === 'linux' && installed('ninja') && installed('cc') && installed('c++');
const withTool = (tool: string) => (canBuild && installed(tool) ? test : test.skip);

/** The arguments that set up the folder `build`. */
const SETUP = {
  cmake: (source: string, options: string[]) => ['-S', source, '-B', 'build', '-G', 'Ninja', ...options],
  meson: (source: string, options: string[]) => ['setup', 'build', source, ...options],
};

function built(tool: string, source: string, options: string[] = []): string {
  const folder = scratch();
  succeed(folder, tool, SETUP[tool](source, options));
  succeed(folder, 'ninja', ['-C', 'build']);
  return join(folder, 'build');
}

function setupError(tool: string, source: string, options: string[] = []): string {
  const { status, stdout, stderr } = run(tool, SETUP[tool](source, options), { cwd: scratch() });
  assert.is.not(status, 0);
  return (stdout + stderr).replace(/\s+/g, ' ');
}

const wordstat = join(ROOT, 'corpus/wordstat');
const sample = textOf(wordstat, 'data/sample.txt');
const wordstatExport = exported(wordstat, '--platforms', 'darwin-cc,linux-gcc');

function consumerOfWordstat(files: Record<string, string>): string {
  const folder = scratch({ 'main.c': '#include <wordstat/wordstat.h>\nint main(void) { return 0; }\n', ...files });
  cpSync(wordstatExport, join(folder, 'subprojects/wordstat'), { recursive: true });
  return folder;
}

withTool('cmake')('CMake builds wordstat within a project, installs it, and finds it again', () => {
  const top = (how: string) =>
    `cmake_minimum_required(VERSION 3.16)\nproject(user C)\n${how}\nadd_executable(user main.c)\ntarget_link_libraries(user wordstat::wordstat)\n`;
  const prefix = scratch();
  const source = consumerOfWordstat({
    'CMakeLists.txt': top('set(CMAKE_C_VISIBILITY_PRESET hidden)\nadd_subdirectory(subprojects/wordstat)'),
  });
  const build = built('cmake', source, [
    '-DBUILD_SHARED_LIBS=ON',
    '-DWORDSTAT_PROGRAMS=ON',
    `-DCMAKE_INSTALL_PREFIX=${prefix}`,
    '-DCMAKE_INSTALL_LIBDIR=lib',
  ]);
  assert.not.match(
    succeed(build, 'ninja', ['-t', 'commands', 'CMakeFiles/user.dir/main.c.o']).split('\n').at(-2),
    /NDEBUG|-O2|-Wall|-fPIC/,
  );
  succeed(build, 'ninja', ['install']);
  assert.is(readlinkSync(join(prefix, 'lib/libwordstat.so')), 'libwordstat.so.1');
  assert.match(succeed(prefix, 'bin/wordstat', ['lib/modules/bars'], { LD_LIBRARY_PATH: 'lib' }, sample), '####');
  const finder = consumerOfWordstat({ 'CMakeLists.txt': top('find_package(wordstat CONFIG REQUIRED)') });
  succeed(built('cmake', finder, [`-DCMAKE_PREFIX_PATH=${prefix}`]), './user');
});

withTool('meson')('Meson builds wordstat as a static subproject, and installs it', () => {
  const top =
    "project('user', 'c')\nexecutable('user', 'main.c', dependencies: [dependency('wordstat'), dependency('libwordstat')])\n";
  const prefix = scratch();
  const options = ['-Ddefault_library=static', '-Dwordstat:programs=enabled', `--prefix=${prefix}`, '--libdir=lib'];
  const build = built('meson', consumerOfWordstat({ 'meson.build': top }), options);
  succeed(build, 'ninja', ['install']);
  assert.match(succeed(prefix, 'bin/wordstat', ['lib/modules/bars'], {}, sample), '####');
  for (const file of ['lib/libwordstat.a', 'lib/pkgconfig/libwordstat.pc', 'include/wordstat/config.h'])
    assert.ok(existsSync(join(prefix, file)), file);
});

const ODD = ['a b', 'a;b', '${HOME}', '$<1:x>', "it's", 'back\\\\slash', '#hash', '@0@', '[x]', 'é'];
const printing = ODD.map((_, at) => `puts(ODD${at});`).join(' ');
const oddProject = project({
  'build.info': 'PROGRAMS=odd\nSOURCE[odd]="my odd.c"\n',
  'my odd.c': `#include <stdio.h>\nint main(void) { ${printing} puts(DATADIR); printf("%d\\n", TWICE(2)); return 0; }\n`,
});
const oddDefines = [
  ...ODD.map((text, at) => `-DODD${at}="${text}"`),
  '-DDATADIR="/usr/local/share/odd"',
  '-DTWICE(x)=(2*x)',
];
const oddExport = exported(oddProject, '--platforms', 't', '--', ...oddDefines);

const ASSEMBLING = {
  'build.info': 'LIBS=libx\nSOURCE[libx]=fast.s\nGENERATE[fast.s]=fast.pl $(CC)\n',
  'fast.pl': [
    'my ($version) = `$ARGV[0] -Wa,-v -c -o /dev/null -x assembler /dev/null 2>&1` =~ /version (\\S+)/;',
    'print ".text\\n", $version >= 2.35 ? "\\tvnewer\\t%xmm0,%xmm1\\n" : "\\tpxor\\t%xmm0,%xmm1\\n";',
  ].join('\n'),
};
const assembling = project(ASSEMBLING, "asm_arch => 'x86_64'");

test('a script is told of the declared assembler, and what it then leaves out is named', () => {
  const folder = join(scratch(), 'export');
  const exporting = (...args: string[]) =>
    unigen(['export', '-s', assembling, '-o', folder, '--format', 'json', ...args]);
  const usual = exporting('--platforms', 't');
  assert.equal(JSON.parse(usual.stdout).platforms[0].slowerFiles, ['fast.s']);
  assert.match(usual.stderr, 'slower-assembler');
  assert.match(textOf(folder, 'generated/t/fast.s'), 'pxor');
  const newer = exporting('--assembler', 'nasm:2.16,gas:2.35');
  assert.equal(JSON.parse(newer.stdout).platforms, [
    { name: 't', description: 'Linux, x86-64', assembler: 'gas:2.35', slowerFiles: [] },
  ]);
  assert.match(textOf(folder, 'generated/t/fast.s'), 'vnewer');
});

const tooNew = exported(assembling, '--platforms', 't', '--assembler', 'gas:8.1');
const foreign = exported(
  project({ 'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\n', 'x.c': '' }, "asm_arch => 's390x'"),
  '--platforms',
  't',
);

for (const tool of ['cmake', 'meson']) {
  withTool(tool)(`${tool}: text reaches the compiler as it was typed, and a folder follows the prefix`, () => {
    const build = built(tool, oddExport, [
      tool === 'cmake' ? '-DCMAKE_INSTALL_PREFIX=/opt/my place' : '--prefix=/opt/my place',
    ]);
    assert.equal(succeed(build, './odd').split('\n'), [
      ...ODD.map((text) => text.replace('\\\\', '\\')),
      '/opt/my place/share/odd',
      '4',
      '',
    ]);
  });

  (process.arch === 'x64' ? withTool(tool) : test.skip)(
    `${tool}: an older assembler, or a compiler for no exported platform, is refused`,
    () => {
      assert.match(setupError(tool, tooNew), 'exported for GNU as 8.1, and this assembler will not do');
      assert.match(
        setupError(tool, foreign),
        /o exported platform is what .* compiles for\. These were exported: t: Linux, s390/,
      );
    },
  );
}

test.run();
