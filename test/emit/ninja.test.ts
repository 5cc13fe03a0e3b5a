import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readMakefile } from '../../src/buildfiles/make/read';
import { planNinja } from '../../src/emit/ninja/plan';
import { isBuildGoal } from '../../src/emit/outputs';
import { run } from '../support/cli';
import { hasMake4, installed, realTree } from '../support/needs';
import { translated } from '../support/ninja-folder';
import { compareWithMake } from '../support/ninja-versus-make';
import { generate, refusal, succeed, textOf, touch } from '../support/project';
import { scratch } from '../support/scratch';

const withNinja = installed('ninja') && installed('make') && installed('cc') ? test : test.skip;

withNinja('a second run of make becomes an order, and headers are tracked through the depfile', () => {
  const folder = translated(
    [
      'build_sw: headers\n\t"$(MAKE)" depend && "$(MAKE)" _build_sw',
      '_build_sw: a.o',
      'depend:\n\tfalse',
      'a.o: a.c\n\tcc -MMD -MF a.d.tmp -c -o $@ a.c\n\t@touch a.d.tmp\n\t@mv a.d.tmp a.d',
      'headers: made.h',
      'made.h:\n\ttouch $@',
      'install:\n\tfalse\n',
    ].join('\n'),
    { 'a.c': '#include "made.h"\n#include "plain.h"\nint a;\n', 'plain.h': '' },
  );
  succeed(folder, 'ninja', ['a.o']);
  assert.match(succeed(folder, 'ninja'), 'no work to do');
  assert.match(textOf(folder, 'a.d'), 'plain.h');
  touch(folder, 'plain.h');
  assert.match(succeed(folder, 'ninja'), '[1/1] COMPILE a.o');
  assert.match(run('ninja', ['install'], { cwd: folder }).stderr, "unknown target 'install'");
});

withNinja('each command keeps a shell of its own, and the first failure stops the rest', () => {
  const recipe = ['cd sub', 'X=1', '-false', 'echo "[$$X]" > $@ # note', 'false || true', 'echo two >> $@;'];
  const folder = translated(`out:\n\t${recipe.join('\n\t')}\nbuild_bad:\n\tfalse\n\ttrue || true\n`, { 'sub/': '' });
  succeed(folder, 'ninja');
  assert.is(textOf(folder, 'out'), '[]\ntwo\n');
  assert.is(run('ninja', ['build_bad'], { cwd: folder }).status, 1);
});

withNinja('a command too long for one argument still runs', () => {
  const folder = translated(`out:\n\techo ${'word '.repeat(40_000)} | wc -w > $@\n`);
  succeed(folder, 'ninja');
  assert.is(textOf(folder, 'out').trim(), '40000');
});

withNinja('a loop is cut where make would cut it', () => {
  const folder = translated('a: b\n\tcat b > a\nb: a\n\techo made > b\n');
  succeed(folder, 'ninja');
  assert.is(textOf(folder, 'a'), 'made\n');
});

withNinja('a link to an old file is made once, and in the source tree the file itself is never cleaned', () => {
  const makefile = 'x.cnf: Makefile\n\ttest -f $@ || ln -s old $@\n';
  for (const [files, inTree] of [
    [{ old: '' }, false],
    [{ 'x.cnf': '' }, true],
  ]) {
    const folder = translated(makefile, files, { inTree });
    succeed(folder, 'ninja');
    assert.match(succeed(folder, 'ninja'), 'no work to do');
    succeed(folder, 'ninja', ['-t', 'clean']);
    assert.is(existsSync(join(folder, 'x.cnf')), inTree);
  }
});

test("refuses a needed rule that only make can run, and overlooks one that isn't needed", () => {
  const unneeded = 'lint:\n\techo $(shell date)\n';
  assert.is(planNinja(readMakefile('Makefile', `all:\n${unneeded}`), isBuildGoal).edges.length, 1);
  const [problem] = refusal(() => planNinja(readMakefile('Makefile', `all: lint\n${unneeded}`), isBuildGoal));
  assert.is(problem.message, '$(shell date) has a meaning only to make itself, so Ninja cannot run it');
});

for (const [series, goal] of [
  ['1.1.1', '_all'],
  ['3.5', '_build_sw'],
]) {
  const tree = realTree(series);
  (tree && hasMake4() ? withNinja : test.skip)(`on OpenSSL ${series}, every output's command is the Makefile's`, () => {
    const build = scratch();
    generate(tree, build, ['--backend', 'ninja', 'linux-x86_64']);
    const { compared, copies, differences } = compareWithMake(build, ['build_all_generated', goal]);
    assert.equal(differences.slice(0, 3), []);
    assert.ok(compared > 1000);
    // Before 3.0, the two forms of a library share their objects.
    assert.is(copies > 800, series !== '1.1.1');
  });
}

test.run();
