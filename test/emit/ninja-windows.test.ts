// build.ninja for nmake's files. Here a shell script stands in for cmd.exe; `npm run check -- vc-build` uses Wine's.

import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readMakefile } from '../../src/buildfiles/make/read';
import { isBuildGoal, planNinja } from '../../src/emit/ninja/plan';
import { windowsLine, windowsSteps } from '../../src/emit/ninja/windows/steps';
import { writeNinja } from '../../src/emit/ninja/write';
import { ROOT, run, unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { stepsOf } from '../support/ninja-folder';
import { succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const withNinja = installed('ninja') ? test : test.skip;
const NMAKE = '!IF 1\n!ENDIF\n';
const ENV = { ComSpec: './cmd' };

function planOf(makefile: string) {
  const options = { isForWindows: true, withTasks: true, isGenerated: (output) => output.endsWith('.h') };
  return planNinja(readMakefile('makefile', NMAKE + makefile), isBuildGoal, options);
}

function translated(makefile: string, files = {}): string {
  const steps = windowsSteps([process.execPath, join(ROOT, 'bin/unigen.js')], 'makefile');
  const folder = scratch({
    ...files,
    '.unigen/': '',
    'configdata.pm': '',
    makefile: NMAKE + makefile,
    'build.ninja': writeNinja(planOf(makefile), { regenerate: 'true', inTree: false, steps }),
    cmd: '#!/bin/sh\nline=${4#\\"}; eval "${line%\\"}"\n',
  });
  chmodSync(join(folder, 'cmd'), 0o755);
  return folder;
}

const COMPILE = (flags: string) =>
  `all: d\\a.obj\nd\\a.obj: "D:\\my src\\a.c" \\\\host\\share\\a.h\n\t"cl" ${flags} -c /Fo$@ "D:\\my src\\a.c"\n`;
const SCAN = '\tcmd /C ""cl" /Zs /showIncludes "D:\\my src\\a.c" > d\\a.d 2>&1"\n';

test('a compiler runs once and without a shell, lists its headers, and may share its database', () => {
  const steps = windowsSteps(['unigen'], 'makefile');
  const textFor = (makefile: string) => writeNinja(planOf(makefile), { regenerate: 'x', inTree: false, steps });
  const text = textFor(COMPILE('/Zi /Fdx.pdb -D"A=$$ & b"') + SCAN);
  assert.match(text, 'command = "cl" /Zi /Fdx.pdb -D"A=$$ & b" /showIncludes /FS -c$files\n');
  assert.match(
    text,
    'build d/a.obj: compile_1 D$:/my$ src/a.c | \\\\host/share/a.h || .unigen/header-notes\n' +
      '  files = $ /Fod\\a.obj "D:\\my src\\a.c"\n',
  );
  assert.match(text, 'deps = msvc');
  assert.not.match(textFor(COMPILE('/Z7')), /\/FS|showIncludes|msvc/);
  assert.match(textFor(COMPILE('%%FLAGS%%')), 'build d/a.obj: unigen_run');
});

test('preprocessed assembler lists its headers too, and a link makes its import library', () => {
  const assembler = 'b.obj: b.S\n\t"cl" /EP b.S > b.asm\n\tnasm b.asm\n';
  const link = 'all: x.lib\nx.lib: x.dll\n\t\nx.dll: b.obj\n\tlink /implib:x.lib b.obj\n';
  const edges = new Map(planOf(COMPILE('') + SCAN + assembler + link).edges.map((edge) => [edge.output, edge]));
  assert.is(edges.get('b.obj').commands[0], '"cl" /EP /showIncludes b.S > b.asm');
  assert.equal([edges.has('x.lib'), edges.get('x.dll').byProducts], [false, ['x.lib']]);
});

test('words are quoted as a C library splits them', () => {
  assert.is(windowsLine(['C:\\a b\\', 'x\\"y', '', '%a&']), '"C:\\a b\\\\" "x\\\\\\"y" "" %a&');
});

withNinja('a recipe gets its inline files and variables, and stops at the first failure that counts', () => {
  const recipe = ['set V=a b', '-false', 'cat << <<kept > $@\n1 $$\n<<\né\n<<KEEP', 'echo "$$V" >> $@'];
  const folder = translated(
    `out:\n\t${recipe.join('\n\t')}\nbuild_bad: x.y\nx.y:\n\techo part > $@\n\tfalse\n\ttouch z\n`,
  );
  succeed(folder, 'ninja', [], ENV);
  assert.is(textOf(folder, 'out'), '1 $\r\n\ufeffé\r\na b\n');
  assert.equal(
    readdirSync(folder).filter((name) => /^(?:out.|kept)/.test(name)),
    ['kept'],
  );
  const { status, stdout } = run('ninja', ['build_bad'], { cwd: folder, env: ENV });
  assert.equal([status, existsSync(join(folder, 'x.y')), existsSync(join(folder, 'z'))], [1, false, false]);
  assert.match(stdout, 'failed with status 1: false');
});

withNinja("no file of the user's beside an output is taken for scratch", () => {
  const mine = ['x.h.rsp', 'x.h.rsp.old', 'x.h.rsp.0-0', 'install.rsp'];
  const makefile = 'x.h: in\n\tcat in << > $@\ntext\n<<\ninstall: x.h\n\ttrue\n';
  const folder = translated(makefile, { in: '', ...Object.fromEntries(mine.map((name) => [name, 'mine'])) });
  for (let round = 0; round < 2; round++) {
    touch(folder, 'in');
    assert.equal(stepsOf(folder, ['install'], ENV), ['GENERATE x.h', 'install']);
  }
  for (const name of mine) assert.is(textOf(folder, name), 'mine');
});

withNinja('a generated file that comes out the same rebuilds nothing', () => {
  const folder = translated('a.x: x.h\n\tcp x.h $@\nx.h: in\n\thead -1 in > $@\n', { in: '1\n2\n' });
  const after = (text: string) => [writeFiles(folder, { in: text }), touch(folder, 'in'), stepsOf(folder, [], ENV)][2];
  stepsOf(folder, [], ENV);
  assert.equal(after('1\n3\n'), ['GENERATE x.h']);
  assert.equal(stepsOf(folder, [], ENV), []);
  assert.equal(after('4\n'), ['GENERATE x.h', 'MAKE a.x']);
});

(installed('perl') ? withNinja : test.skip)(
  "a module that Perl loaded is an input, and nmake's file is replaced",
  () => {
    const files = { 'g.pl': 'require "./a b/" . "M" . ".pm"', 'a b/M.pm': 'print 1' };
    const folder = translated('x.h: g.pl\n\tperl g.pl > $@\n', files);
    stepsOf(folder, [], ENV);
    for (const file of ['a b/M.pm', 'x.h']) {
      assert.equal(stepsOf(folder, [], ENV), []);
      touch(folder, file);
      assert.equal(stepsOf(folder, [], ENV), ['GENERATE x.h'], file);
    }
  },
);

withNinja('a task follows the conditions on DESTDIR of its own run, and is refused if names depend on them', () => {
  const tasks = 'all:\ntest:\n\t$(MAKE) /$(MAKEFLAGS) install\ninstall:\n\techo $(TOP) $(TESTS) >> log\n';
  const condition = (line: string) => `TOP=C:/x\n!IF "$(DESTDIR)" != ""\n${line}\n!ENDIF\n`;
  const folder = translated(condition('TOP=$(DESTDIR)/x') + tasks);
  succeed(folder, 'ninja', ['install'], ENV);
  succeed(folder, 'ninja', ['test'], { ...ENV, DESTDIR: 'stage', TESTS: 'one' });
  assert.is(textOf(folder, 'log'), 'C:/x\nstage/x one\n');
  const cwd = translated(tasks + condition('install: more'));
  const { status, stderr } = run('ninja', ['install'], { cwd, env: { ...ENV, DESTDIR: 'stage' } });
  assert.equal([status, existsSync(join(cwd, 'log'))], [1, false]);
  assert.match(stderr, 'depend on DESTDIR');
});

test('a recipe of another version is refused', () => {
  const { status, stderr } = unigen(['--run-recipe', 'r'], { cwd: scratch({ r: '{"version":2}' }) });
  assert.is(status, 1);
  assert.match(stderr, 'r is no recipe that this unigen can run');
});

for (const series of ['1.1.1', '3.5']) {
  const tree = realTree(series);
  (tree ? withNinja : test.skip)(`OpenSSL ${series} gets every product of VC-WIN64A, and no DESTDIR is kept`, () => {
    const build = scratch();
    const args = ['-s', tree, '-o', build, '--backend', 'ninja', 'VC-WIN64A-masm', 'no-tests'];
    assert.is(unigen(['generate', ...args], { env: { CONFIGURE_INSIST: '1', DESTDIR: 'one-stage' } }).status, 0);
    const commands = succeed(build, 'ninja', ['-t', 'commands']).split('\n');
    const compiles = textOf(build, 'makefile').match(/^\t\$\(CC\) .* -c /gm);
    assert.is(commands.filter((line) => /^"?cl"? .* \/showIncludes \/FS -c /.test(line)).length, compiles.length);
    assert.match(succeed(build, 'ninja', ['-t', 'commands', '-s', 'apps/openssl.exe']), '--run-recipe .unigen/');
    assert.match(succeed(build, 'ninja', ['-t', 'query', 'crypto/x86_64cpuid.asm']), 'x86_64-xlate.pl');
    assert.not.match(textOf(build, 'build.ninja'), 'one-stage');
  });
}

test.run();
