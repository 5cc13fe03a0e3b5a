// What a library defines and exports equals what nm shows, and a program loads just when the dynamic loader lets it.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildOfTree } from '../../src/diff/sides/build';
import { RealHost } from '../../src/host/files/real-host';
import { folderWithin } from '../../src/pipeline/staged-build';
import { Abi, readNeeds } from '../../src/shipping/abi/index';
import { readFacts } from '../../src/shipping/facts';
import { Simulation } from '../../src/shipping/simulation';
import { run } from '../support/cli';
import { installed } from '../support/needs';
import { project, refusal, succeed } from '../support/project';
import { scratch } from '../support/scratch';

const needing = (...programs) => (programs.map(installed).every(Boolean) ? test : test.skip);
const needsOf = (path) => readNeeds(new RealHost(), path);
const listOf = (text) => needsOf(join(scratch({ list: text }), 'list'));

function abiOf(source, ...args) {
  const env = new Map([['PATH', process.env.PATH]]);
  const build = buildOfTree('', { source, build: folderWithin(source), args: ['t', ...args], env }, () => {});
  const facts = readFacts('configdata.pm', build.configdata);
  return new Abi(build, facts, new Simulation(build, facts, new Map()));
}

const SHAPES = {
  'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\nDEFINE[libx]=ON given=renamed\n',
  'x.h': `#ifdef __cplusplus
    extern "C" {
    #endif
    #define LIST(type) struct list_##type
    #define GETTER(name) int get_##name(void) { return 0; }
    #define PAIR(name) GETTER(name) static GETTER(own_##name) int set_##name(int a) { return a; }
    #define TABLE(name) const int name##_table[] = {
    #define END };
    #define undone other
    int prototype(void); extern int declared;
    static inline int inlined(void) { return 0; }
    int in_header(void) { return 0; }
    #ifdef __cplusplus
    }
    #endif`,
  'x.inc': 'int included(void) { return 0; }\n',
  'x.c': `#include "x.h"
    #include "x.inc"
    PAIR(a)
    TABLE(b) 1, 2 END
    LIST(c) *listed(void) { return "}{" + '}' ? 0 : 0; /* } */ }
    int (*handler(int a))(int b) { return 0; }
    int (wrapped)(void) { return 0; }
    __attribute__((cold)) int cold(void) { return prototype(); }
    struct tag { int member; } first, *second = &first, third[2];
    typedef int type; enum { CONSTANT }; struct other_tag;
    int (*pointer)(int parameter);
    static int early(void);
    int early(void) { return 0; }
    int given(void) { return 0; }
    #undef undone
    int undone(void) { return 0; }
    #ifdef ON
    int on(int a) { if (a) {
    #else
    int off(int a) { if (!a) {
    #endif
      } return 0; }`,
};

needing('cc', 'nm')('each way to define a name, or to seem to, is read as the compiler reads it', () => {
  const source = project(SHAPES);
  const work = scratch();
  succeed(work, 'cc', ['-w', '-c', '-DON', '-Dgiven=renamed', join(source, 'x.c')]);
  const real = succeed(work, 'nm', ['-g', '--defined-only', 'x.o']).match(/\w+$/gm);
  const words = [...Object.values(SHAPES).join(' ').match(/\w+/g), ...real, 'get_own_a'];
  const abi = abiOf(source);
  assert.equal([...new Set(words)].filter((name) => abi.symbol(name).state !== 'missing').sort(), real.sort());
  assert.equal(
    real.filter((name) => abi.symbol(name).state !== 'exported'),
    [],
  );
  const placeOf = (name) => abi.symbol(name).definitions.map(({ file, line }) => `${file}:${line}`);
  assert.equal(['set_a', 'included', 'in_header'].flatMap(placeOf), ['x.c:3', 'x.inc:1', 'x.h:12']);
});

test('what only a header or the system could settle is not taken for certain', () => {
  const code =
    '#ifdef MAYBE\n#define stub() 0\n#endif\nint stub(void) { return 0; }\ntypedef int fn(void);\nfn typed;\n';
  const abi = abiOf(project({ 'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\n', 'x.c': code }, "cc => 'no-such-cc'"));
  assert.equal([abi.symbol('stub').state, abi.symbol('typed').state], ['unknown', 'unknown']);
});

const ORDINALS = `x_open 1 V1 EXIST::FUNCTION:
x_zip 2 V2 EXIST::FUNCTION:ZIP
x_old 3 V1 EXIST::FUNCTION:DEPRECATEDIN_1_0
x_vms 4 V1 EXIST:VMS:FUNCTION:
x_gone 5 V1 NOEXIST::FUNCTION:
x_weak 6 V1 EXIST::FUNCTION:
`;
const FUNCTIONS = 'x_open x_zip x_old x_weak x_private'.replace(/\w+ ?/g, 'void $&(void) {}\n');
const KEYS = "shared_extension => '.so.1', shared_defflag => '-Wl,--version-script=', enable => ['zip', 'deprecated']";

test('a symbol has its library, version and line, or the reason why it is missing', () => {
  const source = project(
    {
      'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\nSHARED_SOURCE[libx]=x.ld\nGENERATE[x.ld]=exports.pl\n',
      'util/libx.num': ORDINALS,
      'exports.pl': `use configdata; print "V1 { global: x_open; x_lost;", $disabled{deprecated} ? "" : "x_old;",
        "local: *; };", $disabled{zip} ? "" : "V2 { x_zip; } V1;";`,
      'x.c': FUNCTIONS,
    },
    KEYS,
  );
  const [whole, small] = [abiOf(source), abiOf(source, 'no-zip', 'no-deprecated')];
  const { state, library, soname, version, definitions, listed, features } = whole.symbol('x_zip');
  assert.equal(
    [state, library, soname, version, definitions, listed, features],
    [
      'exported',
      'libx',
      'libx.so.1',
      'V2',
      [{ source: 'x.c', file: 'x.c', line: 2, certain: true }],
      { file: 'util/libx.num', line: 2 },
      ['zip'],
    ],
  );
  assert.equal(
    'x_zip x_old x_vms x_gone x_never x_private x_lost'.split(' ').flatMap((name) => small.symbol(name).absences),
    [
      { kind: 'feature', features: ['zip'] },
      { kind: 'deprecated', release: '1.0' },
      { kind: 'platform', platforms: ['VMS'] },
      { kind: 'release', wasRemoved: true },
      { kind: 'release', wasRemoved: false },
      { kind: 'unexported' },
      { kind: 'undefined' },
    ],
  );
  assert.equal(
    ['x_zip', 'x_old'].flatMap((name) => whole.featuresOf('libx', name)),
    ['zip', 'deprecated'],
  );
  assert.is(abiOf(source, 'no-shared').symbol('x_open').state, 'static');

  const verdictOn = (text) => small.judge(listOf(text)).verdict;
  assert.is(verdictOn('\ufeff# mine\r\nx_open\r\nlibx.so.1\r\nprintf@GLIBC_2.2.5\r\n__stack_chk_fail'), 'loads');
  assert.is(verdictOn('a.out:\n   U x_open@V1\n   w x_zip\n0000000000001139 T main\n'), 'loads');
  for (const text of ['x_zip', 'y_new', 'x_open@V2', 'libx.so.2', '  U x_never'])
    assert.is(verdictOn(text), 'fails', text);
  assert.is(verdictOn('  U inflate'), 'unknown');
});

const SCRIPT = 'V1 { global: x_open; x_weak; local: *; }; V2 { x_zip; } V1;';
const library = (script, { code = FUNCTIONS, keys = '', list = 'x.map' } = {}) =>
  project(
    {
      'build.info': `LIBS=libx\nSOURCE[libx]=x.c\n${script && `SHARED_SOURCE[libx]=${list}`}\n`,
      [list]: script,
      'x.c': code,
    },
    `${KEYS}, ${keys}`,
  );
const PROGRAM = `#include <stdio.h>
  void x_open(void), x_zip(void), x_weak(void) __attribute__((weak));
  int main(void) { x_open(); x_zip(); if (x_weak) x_weak(); return puts("") < 0; }`;

(process.platform === 'linux' ? needing('cc') : test.skip)('a program loads just when the loader lets it', () => {
  const cases = [
    [SCRIPT],
    [''],
    [SCRIPT, { keys: "shared_extension => '.so.2'" }],
    [SCRIPT.replace('x_weak;', '')],
    [SCRIPT.replace('x_zip;', '')],
    [SCRIPT.replace('V2', 'V3')],
    ['V1 { global: x_open; x_zip; local: *; }; V2 { } V1;'],
    ['V1 { global: x_open; }; V2 { } V1;'],
    ['V1 { global: x_open; };'],
    ['{ global: x_*; local: *; };'],
    ...[SCRIPT, ''].map((script) => [script, { code: FUNCTIONS.replace('void x_zip', 'static void x_zip') }]),
  ].map(([script, { code = FUNCTIONS, ...more } = {}]) => {
    // The call gives the library a table of versions, without which the GNU loader stops at an assertion.
    const source = library(script, { ...more, code: `${code}int puts(const char *); void f(void) { puts(""); }\n` });
    const soname = more.keys ? 'libx.so.2' : 'libx.so.1';
    const flags = ['-shared', '-fPIC', `-Wl,-soname=${soname}`, ...(script ? ['-Wl,--version-script=x.map'] : [])];
    succeed(source, 'cc', [...flags, '-o', soname, 'x.c']);
    return { source, script, abi: abiOf(source) };
  });
  const verdicts = cases.slice(0, 2).flatMap((linkedWith) => {
    const work = scratch({ 'p.c': PROGRAM });
    succeed(work, 'cc', ['-o', 'p', 'p.c', join(linkedWith.source, 'libx.so.1')]);
    return cases.map(({ source, script, abi }) => {
      const { status } = run(join(work, 'p'), [], { env: { LD_LIBRARY_PATH: source, LD_BIND_NOW: '1' } });
      const { verdict, symbols } = abi.judge(needsOf(join(work, 'p')));
      assert.is(verdict, status === 0 ? 'loads' : 'fails', `${linkedWith.script} against ${script}`);
      assert.not.ok(symbols.some(({ name }) => !name.startsWith('x_')));
      return verdict;
    });
  });
  assert.equal([...new Set(verdicts)], ['loads', 'fails']);
});

const MINGW = 'x86_64-w64-mingw32-gcc';

needing(MINGW)('a Windows program needs its DLL in any case of letters, and each name from it', () => {
  const dll = (names) =>
    library(`EXPORTS\n${names.join('\n')}\n`, {
      list: 'x.def',
      keys: "shared_target => 'mingw-shared', shared_extension => '.dll', shared_defflag => ''",
    });
  const work = scratch({
    'x.c': FUNCTIONS,
    'p.c': 'void x_open(void), x_zip(void); int main(void) { x_open(); x_zip(); }',
  });
  succeed(work, MINGW, ['-shared', '-o', 'LIBX.dll', 'x.c']);
  succeed(work, MINGW, ['-o', 'p.exe', 'p.c', 'LIBX.dll']);
  const needs = needsOf(join(work, 'p.exe'));
  const lossesIn = (source) =>
    abiOf(source)
      .judge(needs)
      .losses.map(({ kind, symbol }) => symbol?.name ?? kind);
  assert.equal([dll(['x_open', 'x_zip']), dll(['x_open']), library(SCRIPT)].map(lossesIn), [[], ['x_zip'], ['soname']]);
});

test('a namesake is not taken for the library, and a variant is', () => {
  const abi = abiOf(library(SCRIPT));
  const usersOf = (library, name) => {
    const imports = [{ name, library, version: 'A', isWeak: false }];
    return abi.usageBy({ format: 'elf', needed: [{ library, versions: [{ name: 'A' }] }], imports }).libraries.length;
  };
  assert.equal(
    [usersOf('libx3.so', 'other'), usersOf('libx-abc.so.1', 'x_open'), usersOf('libx.so.9', 'other')],
    [0, 1, 1],
  );
});

test('a file that is no program and no list is refused', () => {
  const elf = process.platform === 'linux' ? readFileSync('/bin/sh').subarray(0, 300) : '\x7fELF';
  const folder = scratch({ prose: 'x_open\nnot a name\n', empty: '# nothing\n', data: 'a\0b c', cut: elf });
  const errors = ['prose', 'empty', 'data', 'cut', 'absent', '.'].map(
    (name) => refusal(() => needsOf(join(folder, name)))[0],
  );
  assert.equal(
    errors.map(({ code }) => code),
    [...Array(3).fill('bad-symbol-list'), 'damaged-binary', 'unreadable-file', 'unreadable-file'],
  );
  assert.is(errors[0].place.line, 2);
});

test.run();
