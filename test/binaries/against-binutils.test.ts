// Programs and libraries that are built here are read as readelf and objdump read them.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Random } from '../../bench/random';
import { isBinary, readBinary } from '../../src/binaries/index';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

const folder = scratch({
  'library.c': `int counter = 1; int first(void) { return 1; } int second(void) { return 2; } int optional(void) { return 3; }
    #ifdef __ELF__
    int older(void) { return 0; } __asm__(".symver older, second@V1");
    #endif`,
  'library.map': 'V1 { global: first; counter; optional; }; V2 { global: second; local: older; } V1;',
  'program.c': `extern int counter, first(void), second(void), optional(void) __attribute__((weak));
    int main(void) { return counter + first() + second() + (optional ? optional() : 0); }`,
  'plain.c': 'int counter = 1; int first(void) { return 1; } int second(void) { return 2; }',
  'windows.c': 'int first(void), second(void); int main(void) { return first() + second(); }',
  'helper.c': 'void *__stdcall __delayLoadHelper2(void *table, void *slot) { return slot; }',
  'library.def': 'LIBRARY demo.dll\nEXPORTS\nfirst @3\nsecond @7 NONAME\n',
});
const run = (command) => {
  const [program, ...args] = command.split(' ');
  return execFileSync(program, args, { cwd: folder, encoding: 'latin1', stdio: 'pipe' });
};
const content = (name) => readFileSync(join(folder, name), 'latin1');
const read = (name) => readBinary(name, content(name));
const needing = (...programs) => (programs.map(installed).every(Boolean) ? test : test.skip);
const matches = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match.slice(1));
const spelled = ({ name, version, isDefault }) => name + (version ? (isDefault ? '@@' : '@') + version : '');

function agreesWithReadelf(name) {
  const binary = read(name);
  const listing = run(`readelf -W -d -r -V --dyn-syms ${name}`);
  const copied = matches(listing, /_COPY +\w+ +(\S+)/g).flat();
  const symbols = matches(listing, /^ +\d+: \w+ +\w+ \w+ +(GLOBAL|WEAK) +\w+ +(?:\[.*\] +)?(\w+) (\S+)/gm);
  const isImport = ([, section, symbol]) => section === 'UND' || copied.includes(symbol);
  assert.equal(
    binary.imports.map((each) => [spelled(each), each.isWeak]),
    symbols.filter(isImport).map(([binding, , symbol]) => [symbol, binding === 'WEAK']),
  );
  const defined = symbols.filter((each) => !isImport(each) && !binary.versions.includes(each[2]));
  assert.equal(
    binary.exports.map(spelled),
    defined.map(([, , symbol]) => symbol),
  );
  assert.equal(
    binary.needed.map(({ library }) => library),
    matches(listing, /NEEDED.*\[(.*)\]/g).flat(),
  );
  assert.is(binary.soname, /SONAME.*\[(.*)\]/.exec(listing)?.[1]);
  for (const [library, lines] of matches(listing, /File: (\S+).*\n((?:.*Name: .*\n)+)/g)) {
    const { versions } = binary.needed.find((each) => each.library === library);
    assert.equal(
      versions.map((each) => each.name),
      matches(lines, /Name: (\S+)/g).flat(),
    );
  }
  return binary;
}

const bare = (target) => `clang --target=${target} -fuse-ld=lld -nostdlib -Wl,-e,main`;
for (const [compiler, machine] of [
  ['gcc', 'x86_64 64 little'],
  ['gcc -Wl,--hash-style=sysv', 'x86_64 64 little'],
  ['gcc -m32 -nostdlib -Wl,-e,main', 'x86 32 little'],
  ['aarch64-linux-gnu-gcc', 'aarch64 64 little'],
  ['aarch64-linux-gnu-gcc -mbig-endian -nostdlib -Wl,-e,main', 'aarch64 64 big'],
  [bare('powerpc-linux-gnu'), 'ppc 32 big'],
  [bare('mips64el-linux-gnuabi64'), 'mips 64 little'],
]) {
  const [program] = compiler.split(' ');
  const isUsable = machine.startsWith('x86') ? process.arch === 'x64' : true;
  (isUsable ? needing('readelf', program, ...(program === 'clang' ? ['ld.lld'] : [])) : test.skip)(
    `ELF from ${compiler}`,
    () => {
      run(`${compiler} -shared -fPIC library.c -Wl,-soname,libdemo.so.3,--version-script,library.map -o libdemo.so`);
      const library = agreesWithReadelf('libdemo.so');
      assert.is(`${library.machine} ${library.bits} ${library.byteOrder}`, machine);
      assert.equal([library.versions, library.isProgram], [['V1', 'V2'], false]);
      assert.equal(
        library.exports
          .map(spelled)
          .filter((name) => name.startsWith('second'))
          .sort(),
        ['second@@V2', 'second@V1'],
      );
      for (const mode of ['-fPIE -pie', '-fno-pie -no-pie']) {
        run(`${compiler} ${mode} program.c libdemo.so -o program`);
        const imports = agreesWithReadelf('program').imports.filter((each) => each.library === 'libdemo.so.3');
        assert.equal(imports.map((each) => spelled(each) + (each.isWeak ? '?' : '')).sort(), [
          'counter@V1',
          'first@V1',
          'optional@V1?',
          'second@V2',
        ]);
      }
      // The section table is only for tools, so a file without one reads the same.
      const stripped = Buffer.from(content('program'), 'latin1');
      const word = library.bits / 8;
      stripped.fill(0, 24 + 2 * word, 24 + 3 * word).fill(0, 34 + 3 * word, 40 + 3 * word);
      assert.equal(readBinary('program', stripped.toString('latin1')), read('program'));
    },
  );
}

needing('gcc', 'readelf')(
  'a copied variable without a version is an import, and a static program needs nothing',
  () => {
    run('gcc -shared -fPIC plain.c -o libplain.so');
    run('gcc -fno-pie -no-pie program.c libplain.so -o copying');
    assert.ok(agreesWithReadelf('copying').imports.some(({ name }) => name === 'counter'));
    run('gcc -static -nostdlib -Wl,-e,main program.c plain.c -o static');
    assert.equal([read('static').needed, read('static').imports, read('static').isProgram], [[], [], true]);
  },
);

needing('x86_64-w64-mingw32-gcc')('PE from MinGW', () => {
  run('x86_64-w64-mingw32-gcc -shared library.c library.def -Wl,--out-implib,demo.a -o demo.dll');
  run('x86_64-w64-mingw32-gcc windows.c demo.a -o program.exe');
  const listing = run('x86_64-w64-mingw32-objdump -p program.exe');
  const expected = matches(listing, /DLL Name: (\S+)\n.*\n((?:\t.*\n)+)/g).flatMap(([library, lines]) =>
    matches(lines, /^\t\w+\s+(\w+) +(\S+)/gm).map(([hint, name]) => [
      library,
      name === '<none>' ? Number.parseInt(hint, 16) : name,
    ]),
  );
  const { imports, needed, machine, bits } = read('program.exe');
  assert.equal(
    imports.map(({ library, name, ordinal }) => [library, name ?? ordinal]),
    expected,
  );
  assert.equal(
    expected.filter(([library]) => library === 'demo.dll'),
    [
      ['demo.dll', 'first'],
      ['demo.dll', 7],
    ],
  );
  assert.equal(
    needed.map(({ library }) => library),
    matches(listing, /DLL Name: (\S+)/g).flat(),
  );
  assert.equal([machine, bits, read('demo.dll').soname], ['x86_64', 64, 'demo.dll']);
  assert.equal(read('demo.dll').exports, [
    { name: 'first', ordinal: 3, isDefault: true },
    { ordinal: 7, isDefault: true },
  ]);
});

for (const [processor, machine, bits] of [
  ['i686', 'x86', 32],
  ['x86_64', 'x86_64', 64],
]) {
  needing('clang', 'lld-link')(`PE for ${processor}, with delayed imports and without`, () => {
    run(`clang --target=${processor}-windows-msvc -c plain.c windows.c helper.c`);
    run('lld-link /dll /noentry /nodefaultlib /def:library.def plain.o /out:demo.dll');
    for (const isDelayed of [true, false]) {
      run(
        `lld-link /entry:main /subsystem:console /nodefaultlib windows.o helper.o demo.lib /out:late.exe${isDelayed ? ' /delayload:demo.dll' : ''}`,
      );
      const binary = read('late.exe');
      const from = { library: 'demo.dll', isWeak: false, isDelayed };
      assert.equal([binary.machine, binary.bits], [machine, bits]);
      assert.equal(binary.needed, [{ library: 'demo.dll', isDelayed, versions: [] }]);
      assert.equal(binary.imports, [
        { name: 'first', ...from },
        { ordinal: 7, ...from },
      ]);
    }
  });
}

function refusal(bytes) {
  try {
    readBinary('x', bytes);
  } catch (error) {
    assert.instance(error, UnigenError);
    return `${error.diagnostics[0].code}: ${error.message}`;
  }
}

needing('gcc', 'x86_64-w64-mingw32-gcc')('a damaged file is refused, and nothing else is thrown', () => {
  run('gcc -s -shared -fPIC library.c -Wl,--version-script,library.map -o whole.so');
  run('x86_64-w64-mingw32-gcc -s -shared library.c library.def -o whole.dll');
  const random = new Random(1);
  for (const whole of [content('whole.so'), content('whole.dll')]) {
    for (const length of [5, 63, 200, 1500, whole.length >> 1]) {
      assert.match(
        refusal(whole.slice(0, length)),
        /^damaged-binary: x is damaged: .* does not fit in the file's \d+ bytes$/,
      );
    }
    const refusals = Array.from({ length: 1000 }, () => {
      const at = random.below(random.pick([1500, whole.length]));
      return refusal(
        whole.slice(0, at) + random.pick(['\xff\xff\xff\xff', '\0\0\0\0', '\x01\0\0\x7f']) + whole.slice(at + 4),
      );
    });
    assert.ok(refusals.some(Boolean));
  }
  run('gcc -c plain.c');
  assert.is(
    refusal(content('plain.o')),
    'unsupported-binary: x is an object file or a core dump, which unigen does not read',
  );
});

test('other formats are refused by name, and a list of names is no binary', () => {
  assert.is(refusal('!<arch>\n'), 'unsupported-binary: x is a static library, which unigen does not read');
  assert.is(refusal('\xcf\xfa\xed\xfe'), 'unsupported-binary: x is a Mach-O file, which unigen does not read');
  assert.is(refusal(''), 'unsupported-binary: x is neither an ELF nor a PE file');
  assert.equal(['MZ_open\nMZ_close\n', '\x7fELF', '!<arch>\n'].map(isBinary), [false, true, true]);
});

test.run();
