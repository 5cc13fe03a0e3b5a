// Ninja does less than make would, and misses nothing by it.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readMakefile } from '../../src/buildfiles/make/read';
import { isBuildGoal, planNinja } from '../../src/emit/ninja/plan';
import { run } from '../support/cli';
import { installed } from '../support/needs';
import { stepsOf, translated } from '../support/ninja-folder';
import { succeed, textOf, touch } from '../support/project';
import { writeFiles } from '../support/scratch';

const withNinja = installed('ninja') && installed('make') && installed('cc') ? test : test.skip;
const isGenerated = (output) => /\.[hs]$/.test(output);

function edit(folder, file, text) {
  writeFiles(folder, { [file]: text });
  touch(folder, file);
}

const twoForms = (compiler, second = compiler) =>
  `all: a.o b.o\na.o: x.c\n\t${compiler} -MMD -MF a.d -c -o $@ x.c\nb.o: x.c\n\t${second} -MMD -MF b.d -c -o $@ x.c\n-include a.d b.d\n`;
const isShared = (...compilers) =>
  planNinja(readMakefile('Makefile', twoForms(...compilers)), isBuildGoal).edges.some(({ twin }) => twin);

test('a compilation is shared only if it is the same, and its flags are known to ignore the name of the output', () => {
  const hardened =
    'gcc -O2 -g -ffile-prefix-map=/a=. -fstack-protector-strong -Wa,--noexecstack -Wp,-D_FORTIFY_SOURCE=3 -D X -DY="\\"a b\\""';
  for (const compiler of ['cc', 'cc -MT $@', 'ccache gcc -fPIC', 'distcc /opt/x-gcc -m64 -isysroot /sdk', hardened])
    assert.ok(isShared(compiler), compiler);
  assert.ok(isShared('gcc --sysroot=/sdk -O2 -pipe -g -feliminate-unused-debug-types -fcanon-prefix-map'));
  const flags =
    '--coverage -fprofile-arcs -fprofile-use -gsplit-dwarf -save-temps -flto -grecord-gcc-switches -fstack-usage -Wa,-al=x -fnew @more `x` $(UNSET)';
  for (const flag of [...flags.split(' '), '-Xclang -O2', '-O2 other.c']) assert.not.ok(isShared(`cc ${flag}`), flag);
  assert.not.ok(isShared('cc -DA', 'cc -DB'));
});

withNinja('a copied object follows its headers, under Ninja and under make after it', () => {
  const folder = translated(twoForms('cc'), { 'x.c': '#include "x.h"\n', 'x.h': 'int a;\n' });
  assert.equal(stepsOf(folder), ['CHECK the compiler', 'COMPILE a.o', 'COPY b.o']);
  assert.is(run('make', ['-q'], { cwd: folder }).status, 0);
  edit(folder, 'x.h', 'int b;\n');
  assert.match(succeed(folder, 'make', ['-n']), '-o b.o');
  assert.equal(stepsOf(folder, ['b.o']), ['COMPILE a.o', 'COPY b.o']);
  succeed(folder, 'cc', ['-c', 'x.c']);
  assert.is(textOf(folder, 'b.o'), textOf(folder, 'x.o'));
  assert.equal(stepsOf(folder), []);
});

withNinja('a generated file that comes out the same rebuilds nothing, and a stamp always does', () => {
  const makefile =
    'all: a b\na: x.h\n\tcp x.h $@\nx.h: in\n\thead -1 in > $@\nb: stamp\n\tcp side $@\nstamp: in\n\tcp in side; echo done > $@\n';
  const folder = translated(makefile, { in: '1\n2\n' }, { isGenerated });
  stepsOf(folder);
  edit(folder, 'in', '1\n3\n');
  assert.equal(stepsOf(folder), ['GENERATE x.h', 'MAKE b', 'MAKE stamp']);
  assert.equal(stepsOf(folder), []);
  edit(folder, 'in', '4\n');
  assert.ok(stepsOf(folder).includes('MAKE a'));
  assert.is(textOf(folder, 'a'), '4\n');
});

withNinja(
  'a command that fails leaves nothing for make to take as done, and deletes no file that it did not touch',
  () => {
    const makefile = 'all: x.h plain long kept\nx.h plain: in\n\tcat in > $@; test ! -e broken\n';
    const long = `long: in\n\tcat in > $@; test ! -e broken # ${'x'.repeat(110_000)}\n`;
    const folder = translated(
      `${makefile}${long}kept: in\n\ttest ! -e broken && touch $@\n`,
      { in: 'same\n' },
      { isGenerated },
    );
    stepsOf(folder);
    for (const text of ['same\n', 'part']) {
      writeFiles(folder, { broken: '' });
      edit(folder, 'in', text);
      assert.is(run('ninja', ['-k', '0'], { cwd: folder }).status, 1);
      for (const goal of ['x.h', 'plain', 'long'])
        assert.is(run('make', ['-q', goal], { cwd: folder }).status, 1, goal);
      assert.ok(existsSync(join(folder, 'kept')));
    }
  },
);

const SCRIPTS = {
  'asm/gen.pl': [
    'use lib "$FindBin::Bin/../lib"; use Deep::Module;',
    '# see "comment.txt"',
    '$xlate = "${dir}../common/xlate.pl"; open TABLE, "<table.txt";',
    'push(@INC, "${dir}", "${dir}../more"); require "helper.pl";',
  ].join('\n'),
  'lib/Deep/Module.pm': 'require "kinds/$kind.pm";',
  'lib/kinds/One.pm': '',
  'common/xlate.pl': '',
  'more/helper.pl': 'do "second.pl"',
  'more/second.pl': '',
  'table.txt': '',
  'inc/Loaded.pm': '',
};

withNinja("what a generator's script loads or opens is an input", () => {
  const others = { 'comment.txt': '', 'common/unused.pl': '' };
  const folder = translated(
    'x.s: asm/gen.pl\n\techo perl -Iinc -MLoaded asm/gen.pl > $@\n',
    { ...SCRIPTS, ...others },
    { isGenerated },
  );
  const inputs = succeed(folder, 'ninja', ['-t', 'query', 'x.s']).match(/(?<=^ {4})\S+/gm);
  assert.equal(inputs.sort(), Object.keys(SCRIPTS).sort());
  stepsOf(folder);
  touch(folder, 'common/xlate.pl');
  assert.equal(stepsOf(folder), ['GENERATE x.s']);
});

withNinja('a header that assembler includes is an input, whether it is compiled or only preprocessed', () => {
  const makefile =
    'all: c.o a.o b.s\nc.o: c.c\n\tcc -MMD -MF c.d -c -o $@ c.c\na.o: a.S\n\tcc -c -o $@ a.S\nb.s: a.S\n\tcc -I. -E a.S | cat > $@\n';
  const folder = translated(makefile, { 'c.c': '', 'a.S': '#include "a.h"\n', 'a.h': '' }, { isGenerated });
  stepsOf(folder);
  assert.equal(stepsOf(folder), []);
  edit(folder, 'a.h', '.byte 1\n');
  assert.equal(stepsOf(folder), ['COMPILE a.o', 'GENERATE b.s']);
});

withNinja('long chains start first, links as soon as they can, and assembler waits for no header', () => {
  const compile = (name) => `${name}.o: x.c\n\tcc -D${name} -c -o $@ x.c`;
  const makefile = [
    'build_sw: made.h\n\t$(MAKE) program\nmade.h:\n\ttouch $@',
    ...['main', 'lib'].map(compile),
    'asm.o: x.s\n\tcc -c -o $@ x.s\nx.s: x.sh\n\tsh x.sh > $@',
    'program: main.o lib.a\n\ttouch $@\nlib.a: lib.o asm.o\n\ttouch $@\n',
  ].join('\n');
  const folder = translated(makefile, { 'x.c': '', 'x.sh': '' }, { isGenerated });
  assert.equal(stepsOf(folder, ['x.s']), ['GENERATE x.s']);
  const order = succeed(folder, 'ninja', ['-j1']).match(/\S+$/gm);
  assert.ok(order.indexOf('lib.o') < order.indexOf('main.o'), order.join(' '));
  assert.ok(
    textOf(folder, 'build.ninja').search(/^build lib\.a/m) < textOf(folder, 'build.ninja').search(/^build main\.o/m),
  );
});

test.run();
