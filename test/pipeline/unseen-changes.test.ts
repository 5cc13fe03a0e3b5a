// Changes that the time of no input shows, and those that an old make's whole seconds hide.

import { chmodSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run } from '../support/cli';
import { installed } from '../support/needs';
import { generate, modified, project, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const INFO = 'PROGRAMS=p\nSOURCE[p]=m.c\nINCLUDE[p]=.\n';
const returning = (value) => `int main(void) { return ${value}; }\n`;
const defining = (code) => ({ 'build.info': `${INFO}DEFINE[p]=V={- ${code} -}\n`, 'm.c': returning('V') });
const including = (header) => ({ 'build.info': INFO, 'm.c': `#include <${header}>\n${returning('V')}` });

function point(source, link, target) {
  rmSync(join(source, link), { force: true });
  symlinkSync(target, join(source, link));
}

const remove = (name) => (source) => rmSync(join(source, name), { recursive: true });
/** The link leads first to `one`, and then to `two`, which is as old. */
const linked = (files, link, [one, two]) => [
  files,
  (source) => point(source, link, two),
  (source) => point(source, link, one),
];

/** Each gives a project whose program returns 1, the change that makes that 2, and what else it needs first. */
const CHANGES = {
  'a tested file that goes': [{ ...defining('-e "$sourcedir/flag" ? 1 : 2'), flag: '' }, remove('flag')],
  'a tested folder that goes': [{ ...defining('-d "$sourcedir/d" ? 1 : 2'), 'd/': '' }, remove('d')],
  'a file that was missing, in a folder that was too': [
    defining('open(my $f, "<", "$sourcedir/new/flag") ? 2 : 1'),
    (source) => writeFiles(source, { 'new/flag': '' }),
  ],
  'a link that a fragment reads': linked(
    { ...defining('open my $f, "<", "$sourcedir/n"; <$f>'), one: '1', two: '2' },
    'n',
    ['one', 'two'],
  ),
  'a link that is a source': linked({ 'build.info': INFO, '1.c': returning(1), '2.c': returning(2) }, 'm.c', [
    '1.c',
    '2.c',
  ]),
  'a link to a folder of sources': linked(
    { 'build.info': 'PROGRAMS=p\nSOURCE[p]=os/m.c\n', 'a/m.c': returning(1), 'b/m.c': returning(2) },
    'os',
    ['a', 'b'],
  ),
  'a link that is a header': linked({ ...including('v.h'), '1.h': '#define V 1\n', '2.h': '#define V 2\n' }, 'v.h', [
    '1.h',
    '2.h',
  ]),
  'a link to a folder of headers': linked(
    { ...including('asm/v.h'), 'a/v.h': '#define V 1\n', 'b/v.h': '#define V 2\n' },
    'asm',
    ['a', 'b'],
  ),
};

const resultOf = (build, tool, ...args) => [succeed(build, tool, args), run('./p', [], { cwd: build }).status][1];

for (const tool of ['make', 'ninja']) {
  const withTool = installed(tool) && installed('cc') ? test : test.skip;

  Object.entries(CHANGES).forEach(([name, [files, change, prepare]], index) => {
    withTool(`${tool} follows ${name}`, () => {
      const source = project(files);
      prepare?.(source);
      const build = (index + tool.length) % 2 === 0 ? source : scratch();
      generate(source, build, [`--backend=${tool}`]);
      assert.is(resultOf(build, tool), 1);
      touch(scratch());
      change(source);
      assert.is(resultOf(build, tool), 2);
      assert.match(succeed(build, tool), /Nothing to be done|no work to do/);
    });
  });

  withTool(`${tool} regenerates with the variables that only a probe read, and stores no others`, () => {
    const source = project({
      ...defining('`$sourcedir/outer` + `echo \\${TYPED:-0}` + `echo \\${UNSET:-0}`'),
      outer: '#!/bin/sh\necho $(( ${IN_SCRIPT:-0} + $("$(dirname "$0")/inner") )) # $MY_TOKEN\n',
      inner: '#!/bin/sh\necho ${PKG_CONFIG_PATH:-0}\n',
    });
    for (const name of ['outer', 'inner']) chmodSync(join(source, name), 0o755);
    const build = scratch();
    const env = { PKG_CONFIG_PATH: '1', IN_SCRIPT: '2', TYPED: '4', MY_TOKEN: 'private', OTHER: 'private' };
    generate(source, build, [`--backend=${tool}`], env);
    writeFiles(source, { 'build.info': `${textOf(source, 'build.info')}DEFINE[p]=return=return+8+\n` });
    touch(source, 'build.info');
    succeed(build, tool, [], { UNSET: '16' });
    assert.is(run('./p', [], { cwd: build }).status, 15);
    assert.not.match(textOf(build, '.unigen/record.json'), 'private');
  });
}

const withMake = installed('make') && installed('cc') ? test : test.skip;
/** With this, a newer make takes the ways that are meant for 3.81. */
const AS_OLD = '.FEATURES=';

withMake('an old make rebuilds for new flags, however soon they come', () => {
  const [source, build] = [project(defining(1)), scratch()];
  const second = (...path) => Math.floor(modified(build, ...path) / 1000);
  generate(source, build, []);
  assert.is(resultOf(build, 'make', AS_OLD), 1);
  const linked = second('p');
  generate(source, build, ['--', '-Dreturn=return+1+']);
  const stamps = readdirSync(`${build}/.unigen/commands`).map((name) => second('.unigen/commands', name));
  assert.ok(Math.max(...stamps) > linked);
  assert.is(resultOf(build, 'make', AS_OLD), 2);
  writeFiles(source, defining(2));
  assert.is(resultOf(build, 'make', AS_OLD), 3);
});

withMake(
  "an old make remakes an archive for a variable on its command line, and a raw rule's output for a new command",
  () => {
    const info = (word) =>
      `LIBS=libl.a\nSOURCE[libl.a]=l.c\nBEGINRAW[Makefile]\nout: in\n\techo ${word} $^ > $@\n%.copy: %\n\techo ${word} > $@\nboth: out in.copy\nENDRAW[Makefile]\n`;
    const source = project({ 'build.info': info('one'), 'l.c': 'int NAME;\n', in: '' });
    const make = (...args) => succeed(source, 'make', [AS_OLD, 'all', 'both', ...args]);
    generate(source, source, []);
    make();
    make('CFLAGS=-DNAME=renamed');
    assert.match(textOf(source, 'libl.a'), 'renamed');
    writeFiles(source, { 'build.info': info('two') });
    make();
    assert.equal([textOf(source, 'out'), textOf(source, 'in.copy')], ['two in\n', 'two\n']);
    assert.not.match(make(), 'echo');
  },
);

test.run();
