// What is known of the compiler's and the system's macros: asked, replayed, or foreseen from the tree.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MemoryHost } from '../../src/host/files/memory-host';
import { openHost } from '../../src/host/index';
import { filesOf, Preprocessor } from '../../src/preprocessor/index';
import { readCompileCommand } from '../../src/shipping/compile-command';
import { foreseenMacros } from '../../src/shipping/foreseen-macros';
import { Compilers } from '../../src/shipping/system-macros';
import { marksOf, mismatchOf } from '../../src/shipping/target-machine';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

const env = new Map([['PATH', process.env.PATH]]);
const withGcc = installed('gcc') && process.platform === 'linux' ? test : test.skip;
const CONDITIONS = [
  'defined __GNUC__',
  'defined O_TMPFILE',
  '__has_builtin(__builtin_trap)',
  '__has_builtin(none)',
  'defined _WIN32',
];
const source = scratch({
  'a.c': `#include <fcntl.h>\n${CONDITIONS.map((text) => `#if ${text}\nx\n#endif\n`).join('')}`,
});

/** For each command, a sign for each of the conditions. */
function judge(commands, options = {}, names = ['linux']) {
  const host = openHost({ source, build: join(source, 'build'), ...options });
  const run = host.run.bind(host);
  let processes = 0;
  host.run = (request) => ++processes && run(request);
  const compilers = new Compilers({ host, folder: host.build, env, machine: { names }, isReplay: 'probes' in options });
  const preprocessor = new Preprocessor(filesOf(host), () => undefined);
  let doubt: string | undefined;
  const signs = commands.map((text) => {
    const command = readCompileCommand([...text.split(' '), '-c', '../a.c'], '../a.c');
    const answer = compilers.ask(command);
    doubt = answer.doubt;
    const unit = preprocessor.read({ ...command, source: '../a.c', folder: host.build, system: answer.system });
    return CONDITIONS.map(
      (_, at) => ({ compiled: '+', depends: '?' })[unit.line('../a.c', at * 3 + 3).verdict] ?? '-',
    ).join('');
  });
  return { signs, processes, doubt };
}

withGcc("the system's headers react to the tree's macros, without a process for each source", () => {
  const { signs, processes } = judge([
    'gcc -o a.o',
    'gcc -D_GNU_SOURCE -o b.o',
    'gcc -Wp,-D_GNU_SOURCE -U__GNUC__ -Iother',
  ]);
  assert.equal(signs, ['+-+--', '+++--', '-++--']);
  assert.is(processes, judge(['gcc']).processes);
});

(installed('clang') ? withGcc : test.skip)('Clang is asked in the same way', () => {
  assert.equal(judge(['clang -Wall -Werror', 'clang -D_GNU_SOURCE']).signs, ['+-+--', '+++--']);
});

withGcc("a recording gives the compiler's macros, and leaves those of its headers open", () => {
  const probes = join(scratch(), 'probes.json');
  assert.equal(judge(['gcc'], { recordProbes: probes }).signs, ['+-+--']);
  for (const sandbox of [false, true]) assert.equal(judge(['gcc'], { probes, sandbox }).signs, ['+?+-?']);
});

withGcc('without the right compiler, nothing is guessed', () => {
  for (const [answer, doubt] of [
    [judge(['gcc'], { sandbox: true }), "gcc is missing, or does not list them with the target's flags"],
    [judge(['gcc -mno-such-flag']), "gcc is missing, or does not list them with the target's flags"],
    [judge(['cl']), 'cl cannot list them'],
    [judge(['gcc'], {}, ['linux64-s390x']), 'gcc may be for another machine: it does not compile for s390x'],
    [judge(['gcc'], {}, ['mingw64']), 'gcc may be for another machine: it does not compile for mingw64'],
  ]) {
    assert.equal([answer.signs, answer.doubt], [['?????'], doubt]);
  }
});

(installed('clang') ? test : test.skip)(
  "a target takes its own machine's compiler only, which has the foreseen marks",
  () => {
    const machines = Object.entries({
      'x86_64-linux-gnu': { names: ['my-board', 'linux-generic64'], processor: 'x86_64' },
      'i686-linux-gnu': { names: ['linux-elf', 'linux-generic32', 'x86_elf_asm'] },
      'armv7-linux-gnueabihf': { names: ['linux-armv4', 'linux-generic32'] },
      'aarch64-linux-android': { names: ['android-arm64', 'android', 'linux-generic32'], processor: 'aarch64' },
      'powerpc64le-linux-gnu': { names: ['linux-ppc64le'], processor: 'ppc64' },
      'riscv64-linux-gnu': { names: ['linux64-riscv64'] },
      'x86_64-w64-mingw32': { names: ['mingw64'] },
      'i686-w64-mingw32': { names: ['mingw'], processor: 'x86' },
      'x86_64-unknown-freebsd': { names: ['BSD-x86_64'] },
      'arm64-apple-darwin': { names: ['darwin64-arm64'] },
      'sparcv9-sun-solaris': { names: ['solaris64-sparcv9-gcc'] },
    });
    for (const [triple, own] of [...machines, ['powerpc64-linux-gnu', undefined]]) {
      const listing = execFileSync('clang', [`--target=${triple}`, '-w', '-dM', '-E', '-xc', '/dev/null'], {
        encoding: 'latin1',
      });
      const macros = new Map(Array.from(listing.matchAll(/^#define (\S+) ?(.*)/gm), ([, name, body]) => [name, body]));
      const takers = machines.filter(([, machine]) => mismatchOf(machine, macros) === undefined).map(([name]) => name);
      assert.equal(takers, own ? [triple] : []);
      for (const [name, state] of own ? marksOf(own) : [])
        assert.is(macros.has(name), state === 'defined', `${triple} ${name}`);
      assert.is(mismatchOf({ names: ['rom'] }, macros), 'the tables do not say which system rom is for');
    }
    assert.is(marksOf({ names: ['rom-x86'] }).size, 0);
    assert.not.ok(marksOf({ names: ['alpha-build', 'linux-generic64'] }).has('__x86_64__'));
  },
);

test("a tree's build files say which macros are its own", () => {
  const files = {
    '/t/Configure': `push @{$config{defines}}, "ACME_NO_$what", "ACME_SYS_$id", "WITH_PIC";\n# -DIN_COMMENT
      push @defs, "GZIP" unless $disabled{gzip};`,
    '/t/Configurations/a.conf': `(\n"mingw" => {\n cflags => "-DAPI_FAMILY=2 -DWIN -D_MT" },\n"other" => { defines => ["BIG_ENDS"] })`,
    '/t/sub/build.info': '$XDEF=X_ASM\nDEFINE[lib]=$XDEF MODULE SIZE=PATH_MAX\nGENERATE[c.h]=c.h.in\n',
    '/t/sub/c.h.in': '{- $wide ? "#define" : "#undef" -} WIDE\n#ifndef EACCES\n#define EACCES 13\n#endif',
  };
  const own = 'ACME_NO_X TEST_ACME_Y WITH_PIC GZIP BIG_ENDS X_ASM MODULE SIZE WIDE'.split(' ');
  const others = 'IN_COMMENT WIN _MT XDEF PATH_MAX EACCES __GNUC__'.split(' ');
  const foreseen = (target) => {
    const foresee = foreseenMacros(new MemoryHost(files), Object.keys(files).slice(0, 3), { names: [target] });
    return [...own, ...others, 'API_FAMILY', '_WIN32', '__linux__'].flatMap((name) =>
      foresee(name) ? `${name} ${foresee(name)}` : [],
    );
  };
  const absent = (names) => names.map((name) => `${name} undefined`);
  assert.equal(foreseen('linux'), [...absent([...own, 'API_FAMILY', '_WIN32']), '__linux__ defined']);
  assert.equal(foreseen('mingw64'), [...absent(own), '_WIN32 defined', '__linux__ undefined']);
});

test("a command is split into the preprocessor's options and the compiler's flags", () => {
  const read = (text, name = 'a.c') => {
    const command = readCompileCommand([...text.split(' '), name], name);
    return (
      command &&
      `${command.language}: ${command.options.map(({ flag, value }) => `${flag} ${value}`)}; ${command.compiler}`
    );
  };
  assert.is(
    read('ccache gcc -Wp,-UA,-MD,x.d -I i -DA=1 -m64 -isystem s -include p.h -MMD -MF a.d -Xlinker -Dx -c -o a.o'),
    'c: -I i,-D A=1,-isystem s,-include p.h,-U A; ccache,gcc,-m64,-Xlinker,-Dx',
  );
  assert.is(read('cl /MD /I i /DA -D B /FIp.h -MT'), 'c: -I i,-D A,-D B,-include p.h; cl,/MD,-MT');
  assert.equal(
    [read('g++'), read('cc', 'a.S'), read('cc', 'a.s'), read('cc -x c', 'a.s')],
    ['c++: ; g++', 'assembler: ; cc', undefined, 'c: ; cc'],
  );
  for (const flag of ['@flags', '-imacros', '-I-', '--include=p.h'])
    assert.throws(() => read(`cc ${flag}`), /does not follow/);
});

test.run();
