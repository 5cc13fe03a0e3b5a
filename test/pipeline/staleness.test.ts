// After any change, an old build folder gives what a new one would.

import { cpSync, existsSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run, unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { generate, modified, project, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const INFO = 'PROGRAMS=p\nSOURCE[p]=m.c\nINCLUDE[p]=.\n';
const RETURNS_V = 'int main(void) { return V; }\n';
const WITH_HEADER = `#include <v.h>\n${RETURNS_V}`;

function edit(folder, files) {
  writeFiles(folder, files);
  for (const name of Object.keys(files)) touch(folder, name);
}

function dateInFuture(...path) {
  const later = Date.now() / 1000 + 3600;
  utimesSync(join(...path), later, later);
}

/** Each gives a project in which V is 1, and the edit that makes it 2. */
const INPUTS = {
  'a required module': [
    { 'build.info': `${INFO}DEFINE[p]=V={- require "Mine.pm" -}\n`, 'Configurations/Mine.pm': '1' },
    { 'Configurations/Mine.pm': '2' },
  ],
  'a file that a fragment opens': [
    { 'build.info': `${INFO}DEFINE[p]=V={- open my $f, "$sourcedir/N"; <$f> -}\n`, N: '1' },
    { N: '2' },
  ],
  'a file that a filled header depends on': [
    {
      'build.info': `${INFO}GENERATE[v.h]=v.h.in\nDEPEND[v.h]=VERSION\n`,
      'v.h.in': '#define V {- open my $f, "$config{sourcedir}/VERSION"; <$f> -}\n',
      'm.c': WITH_HEADER,
      VERSION: '1',
    },
    { VERSION: '2' },
  ],
  'the listing of the tables': [
    { 'build.info': `${INFO}DEFINE[p]=V={- $config{extra} // 1 -}\n` },
    { 'Configurations/new.conf': '$config{extra} = 2; ()' },
  ],
  "a Perl generator's own module": [
    {
      'build.info': `${INFO}GENERATE[v.h]=g.pl\nINCLUDE[g.pl]=lib\n`,
      'g.pl': 'use Mine; print "#define V $Mine::v\\n"',
      'lib/Mine.pm': '$Mine::v = 1',
      'm.c': WITH_HEADER,
    },
    { 'lib/Mine.pm': '$Mine::v = 2' },
  ],
  'a header that a .S generator includes': [
    {
      'build.info': `${INFO}GENERATE[v.h]=g.S\n`,
      'g.S': '#include "n.h"\nenum { V = N };\n',
      'n.h': '#define N 1\n',
      'm.c': WITH_HEADER,
    },
    { 'n.h': '#define N 2\n' },
  ],
  'a generated header that becomes a source': [
    { 'build.info': `${INFO}GENERATE[v.h]=v.h.in\n`, 'v.h.in': '#define V 1\n', 'm.c': WITH_HEADER },
    { 'build.info': INFO, 'v.h': '#define V 2\n' },
  ],
};

for (const tool of ['make', 'ninja']) {
  const withTool = installed(tool) && installed('cc') ? test : test.skip;
  const start = (files, ...flags) => {
    const [source, build] = [project({ 'm.c': RETURNS_V, ...files }), scratch()];
    generate(source, build, [`--backend=${tool}`, '--perl=builtin', ...flags]);
    const result = (...args) => [succeed(build, tool, args), run('./p', [], { cwd: build }).status][1];
    return { source, build, result };
  };

  for (const [name, [files, change]] of Object.entries(INPUTS)) {
    withTool(`${tool} follows ${name}`, () => {
      const { source, build, result } = start(files);
      assert.is(result(), 1);
      edit(source, change);
      assert.is(result(), 2);
      assert.match(succeed(build, tool), /Nothing to be done|no work to do/);
    });
  }

  withTool(`${tool} regenerates in the sandbox that it was generated in`, () => {
    const { source, build } = start({ 'build.info': `${INFO}DEFINE[p]=V=1\n` }, '--sandbox');
    const mark = `${scratch()}/mark`;
    edit(source, { 'build.info': `${INFO}DEFINE[p]=V=2{- system "touch ${mark}"; "" -}\n` });
    succeed(build, tool, tool === 'make' ? ['-n'] : ['build.ninja']);
    assert.equal([textOf(build, 'Makefile').includes('-DV=2'), existsSync(mark)], [true, false]);
  });

  withTool(`${tool} sees edits while an input is dated in the future`, () => {
    const info = (v) => `${INFO}DEFINE[p]=V=${v}\nSUBDIRS=sub\n`;
    const { source, build, result } = start({ 'build.info': info(1), 'sub/build.info': '' });
    dateInFuture(source, 'sub/build.info');
    const { stderr } = unigen(['generate', '-o', build, 'reconfigure']);
    assert.match(stderr, /warning: \S+\/sub\/build.info is dated in the future/);
    assert.ok(modified(build, 'Makefile') <= Date.now());
    assert.is(result(), 1);
    edit(source, { 'build.info': info(2) });
    assert.is(result(), 2);
    edit(source, { 'sub/build.info': 'DEFINE[../p]=return=return+1+\n' });
    assert.is(result(), 3);
  });

  withTool(`${tool} builds after a source is renamed, and after the tree is moved`, () => {
    const info = (file) => `PROGRAMS=p\nSOURCE[p]=${file}\nDEFINE[p]=V=1\n`;
    const { source, build, result } = start({ 'build.info': info('x.cc'), 'x.cc': RETURNS_V });
    result();
    renameSync(`${source}/x.cc`, `${source}/x.cpp`);
    edit(source, { 'build.info': info('x.cpp') });
    assert.is(result(), 1);
    renameSync(source, `${source}-moved`);
    generate(`${source}-moved`, build, ['reconfigure']);
    assert.is(result(), 1);
  });

  withTool(`${tool} cleans what earlier configurations made`, () => {
    const info = (name) => `PROGRAMS=${name}\nSOURCE[${name}]=m.c\nDEFINE[${name}]=V=1\n`;
    const { source, build, result } = start({ 'build.info': info('p') });
    result();
    for (const name of ['q', 'r']) {
      edit(source, { 'build.info': info(name) });
      succeed(build, tool);
    }
    succeed(build, tool, ['clean']);
    assert.equal(
      ['p', 'p-bin-m.o', 'p-bin-m.d', 'q', 'r'].filter((name) => existsSync(join(build, name))),
      [],
    );
  });

  if (tool !== 'make') continue;
  withTool("a variable on make's command line rebuilds what it reaches, and so does leaving it out", () => {
    const { build, result } = start({ 'build.info': INFO, 'm.c': `#ifndef V\n#define V 1\n#endif\n${RETURNS_V}` });
    const given = 'CFLAGS=-DV=\'2\' -DS="a  b#$$x"';
    assert.equal([result(), result(given), run('make', ['-q', given], { cwd: build }).status], [1, 2, 0]);
    assert.is(result(), 1);
    assert.not.match(succeed(build, 'make', ['LDFLAGS=-s']), ' -c ');
    assert.match(succeed(build, 'make', ['LDFLAGS=-s']), 'Nothing to be done');
  });
}

const tree = realTree('1.1.1');
const withTree = tree && installed('make') && installed('perl') && installed('cc') ? test : test.skip;

function openssl() {
  const [source, build] = [scratch(), scratch()];
  cpSync(tree, source, { recursive: true, filter: (path) => !/\/(?:doc|corpora|recipes|certs)$/.test(path) });
  const again = (...args) => unigen(['generate', '-s', source, '-o', build, 'linux-x86_64', 'no-tests', ...args]);
  return { source, build, again };
}

for (const [series, header, others] of [
  // Its Makefile loses the dependencies after a change of options, as it does under Configure itself.
  ['1.1.1', 'opensslconf.h', []],
  ['3.5', 'opensslv.h', ['no-idea']],
]) {
  const source = realTree(series);
  (source ? withTree : test.skip)(`OpenSSL ${series}: an object follows its headers after another generate`, () => {
    const [build, object] = [scratch(), series === '1.1.1' ? 'crypto/ebcdic.o' : 'crypto/libcrypto-lib-ebcdic.o'];
    const again = (...args) => generate(source, build, ['linux-x86_64', 'no-tests', 'no-shared', ...args]);
    const isCurrent = () =>
      [succeed(build, 'make', ['depend']), run('make', ['-q', object], { cwd: build })][1].status === 0;
    again();
    // Dependencies are gathered only from a later second than the Makefile's.
    succeed(build, 'sleep', ['1']);
    succeed(build, 'make', [`include/openssl/${header}`, object]);
    assert.ok(isCurrent());
    again();
    assert.ok(isCurrent());
    touch(build, 'include/openssl', header);
    assert.not(isCurrent());
    for (const option of others) {
      succeed(build, 'make', [object]);
      again(option);
      assert.not(isCurrent());
    }
  });
}

withTree('OpenSSL: make ends though an input is dated in the future, and still sees an edit to it', () => {
  const { source, build, again } = openssl();
  dateInFuture(source, 'ssl/build.info');
  assert.match(again('--perl=builtin').stderr, /ssl\/build.info is dated in the future/);
  const reconfigures = () =>
    /run the same make command again/.test(run('make', ['configdata.pm', 'depend'], { cwd: build }).stdout);
  assert.equal([reconfigures(), reconfigures()], [false, false]);
  edit(source, { 'ssl/build.info': `${textOf(source, 'ssl/build.info')}INCLUDE[../libssl]=mine\n` });
  assert.equal([reconfigures(), reconfigures()], [true, false]);
  assert.match(textOf(build, 'Makefile'), 'ssl/mine');
});

withTree("OpenSSL: Configure's own folder is taken over, and Ninja watches all that Configure reads", () => {
  const { source, build } = openssl();
  succeed(build, 'perl', [`${source}/Configure`, 'linux-x86_64', 'no-tests']);
  generate(source, build, ['reconfigure', '--sandbox', '--backend=ninja']);
  const inputs = /^build build.ninja:.*/m.exec(textOf(build, 'build.ninja'))[0];
  for (const name of ['shared-info.pl', 'opensslv.h', 'Configurations']) assert.match(`${inputs} `, `/${name} `);
  rmSync(`${build}/build.ninja`);
  succeed(build, 'make', ['reconfigure']);
  assert.match(textOf(build, 'build.ninja'), '--sandbox reconfigure');
});

withTree('OpenSSL: Ninja watches a file that a fragment tests, and not the headers that one globs', () => {
  const { source } = openssl();
  writeFiles(source, {
    'ssl/build.info': `${textOf(source, 'ssl/build.info')}{- -e "$sourcedir/flag"; "" -}\n`,
    'ssl/flag': '',
  });
  generate(source, source, ['linux-x86_64', '--backend=ninja']);
  const inputs = /^build build.ninja:.*/m.exec(textOf(source, 'build.ninja'))[0].split(' ');
  assert.equal([inputs.includes('ssl/flag'), inputs.includes('include/openssl/aes.h')], [true, false]);
});

test.run();
