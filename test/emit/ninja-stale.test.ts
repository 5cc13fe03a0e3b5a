// What Ninja calls up to date is so, and a second run has no work.

import { appendFileSync, cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { stepsOf } from '../support/ninja-folder';
import { generate, MAIN, project, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const withTools = (...tools) => (['ninja', 'make', 'cc', ...tools].every(installed) ? test : test.skip);
const raw = (text) => `BEGINRAW[Makefile]\n${text}\nENDRAW[Makefile]\n`;

function generated(files, args = []) {
  const [source, build] = [project(files), scratch()];
  generate(source, build, ['--backend', 'ninja', ...args]);
  return { source, build };
}

withTools()('every kind of file that make has made with other variables is made again', () => {
  const library = 'LIBS=libx\nSOURCE[libx]=x.c a.S\nGENERATE[g.txt]=g.sh $(CPPFLAGS)';
  const { build } = generated({
    'build.info': `PROGRAMS=p\nSOURCE[p]=p.c\nDEPEND[p]=libx\n${library}\n${raw('r.txt:\n\techo $(CPPFLAGS) > $@')}`,
    'p.c': 'int x(void); int main(void) { return x(); }\n',
    'x.c': '#ifndef Q\n#define Q 1\n#endif\nint x(void) { return Q; }\n',
    'a.S': '#ifdef Q\n.byte Q\n#endif\n',
    'g.sh': 'echo "[$1]"\n',
  });
  const goals = ['p', 'libx.a', 'libx.so', 'g.txt', 'r.txt'];
  succeed(build, 'ninja', goals);
  const expected = new Map(goals.map((goal) => [goal, textOf(build, goal)]));
  const changed = () => goals.filter((goal) => textOf(build, goal) !== expected.get(goal));
  for (const [variable, reached] of [
    ['LDFLAGS=-s', ['p', 'libx.so']],
    ['CPPFLAGS=-DQ=9', goals.slice(1)],
  ]) {
    touch(build);
    rmSync(join(build, 'r.txt'));
    succeed(build, 'make', [variable, ...goals]);
    assert.equal(changed(), reached);
    succeed(build, 'ninja', goals);
    assert.equal(changed(), []);
    assert.equal(stepsOf(build, goals), []);
  }
  succeed(build, 'make', ['CPPFLAGS=-DQ=9', ...goals]);
  assert.ok(changed().includes('libx.so'), "make kept Ninja's objects");
});

withTools()("rules that write each other's outputs come to rest", () => {
  const rules = [
    'x.c x.h: $(SRCDIR)/in\n\tcp $(SRCDIR)/in x.c; sleep 0.02; cp $(SRCDIR)/in x.h',
    'stripped.stamp: p\n\tsleep 0.02; strip p\n\ttouch $@',
    'logs.dir:\n\tmkdir $@\nlogged.txt: | logs.dir\n\tsleep 0.02; touch logs.dir/log $@',
    'out.dir:\n\tmkdir -p $@\nout.dir/a.txt: | out.dir\n\tsleep 0.02; touch $@',
  ];
  const { source, build } = generated({
    'build.info': `PROGRAMS=p\nSOURCE[p]=p.c\n${raw(rules.join('\n'))}`,
    'p.c': MAIN,
    in: '',
  });
  const goals = ['x.c', 'x.h', 'stripped.stamp', 'out.dir/a.txt'];
  succeed(build, 'ninja', [...goals, 'logged.txt']);
  assert.equal(stepsOf(build, goals), []);
  succeed(build, 'ninja', ['logged.txt']);
  assert.equal(stepsOf(build, ['logged.txt']), []);
  touch(source, 'in');
  assert.equal(stepsOf(build, ['x.h']), ['MAKE x.c']);
});

const COMPUTED = {
  'build.info': 'GENERATE[x.h]=gen.pl\nDEPEND[]=x.h\n',
  'gen.pl': [
    'use strict; use File::Basename; my $top = dirname($0); my ($perl, $text) = qw(pl txt);',
    'require "$top/my lib/" . join(".", "first", $perl);',
    'print `"$^X" "$top/child.$perl"`;',
    'open my $in, "<", "$top/data.$text" or die; print <$in>;',
    'open my $own, ">", "own.$perl"; print $own 1; close $own; require "./own.$perl"; unlink "own.$perl";',
  ].join('\n'),
  'my lib/first.pl': 'print "first\\n";\n',
  'child.pl': 'print "child\\n";\n',
  'data.txt': 'data\n',
};

for (const perl of ['perl', 'builtin']) {
  (perl === 'perl' ? withTools('perl') : withTools())(
    `with --perl ${perl}, a file whose name is computed is an input`,
    () => {
      const { source, build } = generated(COMPUTED, ['--perl', perl]);
      stepsOf(build, ['x.h']);
      for (const file of ['my lib/first.pl', 'child.pl', ...(perl === 'builtin' ? ['data.txt'] : [])]) {
        assert.equal(stepsOf(build, ['x.h']), []);
        touch(source);
        appendFileSync(join(source, file), `print "more of ${file}\\n";\n`);
        stepsOf(build, ['x.h']);
        assert.match(textOf(build, 'x.h'), `more of ${file}`);
      }
    },
  );
}

withTools('perl')('make too remakes a file whose module lies in a folder that another script adds', () => {
  const { source, build } = generated({
    'build.info': raw('x.h: $(SRCDIR)/x.h.in\n\tperl $(SRCDIR)/tools/fill.pl $(SRCDIR)/x.h.in > $@'),
    'x.h.in': '{- use Words; -}',
    'tools/fill.pl': 'use FindBin; use lib "$FindBin::Bin/lib"; $_ = <>; /{-(.*)-}/ and eval $1;',
    'tools/lib/Words.pm': 'print "one"; 1',
  });
  succeed(build, 'make', ['x.h']);
  touch(source);
  writeFiles(source, { 'tools/lib/Words.pm': 'print "two"; 1' });
  succeed(build, 'make', ['x.h']);
  assert.is(textOf(build, 'x.h'), 'two');
});

withTools()('a build goes on when the folder of its scratch files is gone', () => {
  const { build } = generated({ 'build.info': 'PROGRAMS=p\nSOURCE[p]=p.c\n', 'p.c': MAIN });
  rmSync(join(build, '.unigen'), { recursive: true });
  succeed(build, 'ninja');
  succeed(build, './p');
});

withTools()('the warning of a misread depfile comes for just the characters that this Ninja misreads', () => {
  const [major, minor] = succeed('.', 'ninja', ['--version']).split('.').map(Number);
  for (const character of '"&\'^<~') {
    const [folder, build] = [project({ 'build.info': 'PROGRAMS=p\nSOURCE[p]=p.c\n', 'p.c': MAIN }), scratch()];
    const source = join(scratch(), `a${character}b`);
    cpSync(folder, source, { recursive: true });
    const { status, stderr } = unigen(['generate', '-s', source, '-o', build, '--backend', 'ninja']);
    assert.is(status, 0, stderr);
    stepsOf(build);
    const [warning, version] = /Ninja (?:before 1\.(\d+) )?misreads/.exec(stderr) ?? [];
    const isWarned = warning !== undefined && (version === undefined || (major === 1 && minor < Number(version)));
    assert.is(isWarned, stepsOf(build).length > 0, character);
    if ('"&\''.includes(character)) assert.is(version, '13');
  }
});

const [old, recent] = ['1.1.1', '3.5'].map(realTree);

(old ? withTools() : test.skip)('OpenSSL 1.1.1 makes its link to an older file once', () => {
  const build = scratch();
  generate(old, build, ['--backend', 'ninja', 'linux-x86_64', 'no-tests']);
  assert.ok(stepsOf(build, ['util/opensslwrap.sh']).includes('MAKE util/opensslwrap.sh'));
  assert.equal(stepsOf(build, ['util/opensslwrap.sh']), []);
});

(old ? withTools() : test.skip)('in the tree of OpenSSL 1.1.1, that file itself is never cleaned', () => {
  const tree = scratch();
  cpSync(old, tree, { recursive: true, filter: (path) => !/\/(?:doc|fuzz\/corpora|test\/recipes)$/.test(path) });
  generate(tree, tree, ['--backend', 'ninja', 'linux-x86_64', 'no-tests']);
  stepsOf(tree, ['util/opensslwrap.sh']);
  assert.equal(stepsOf(tree, ['util/opensslwrap.sh']), []);
  succeed(tree, 'ninja', ['-t', 'clean']);
  assert.ok(existsSync(join(tree, 'util/opensslwrap.sh')));
});

(recent ? withTools() : test.skip)("OpenSSL 3.5 follows what its generators read, and replaces make's object", () => {
  const [tree, build] = [scratch(), scratch()];
  succeed(tree, 'cp', ['-Rs', `${recent}/.`, '.']);
  for (const file of ['Configure', 'util']) {
    rmSync(join(tree, file), { recursive: true });
    cpSync(join(recent, file), join(tree, file), { recursive: true });
  }
  generate(tree, build, ['--backend', 'ninja', 'linux-x86_64', 'no-tests', 'no-docs', 'CFLAGS=-O0']);
  const [header, object] = ['include/openssl/ssl.h', 'crypto/libcrypto-shlib-ebcdic.o'];
  stepsOf(build, [object]);
  const expected = textOf(build, object);
  touch(build);
  succeed(build, 'make', [
    '-W',
    join('..', tree.split('/').at(-1), 'crypto/ebcdic.c'),
    'CFLAGS=-DCHARSET_EBCDIC',
    object,
  ]);
  assert.ok(textOf(build, object) !== expected);
  assert.equal(stepsOf(build, [object]), [`COMPILE ${object}`]);
  assert.ok(textOf(build, object) === expected);
  touch(tree, 'util/perl/OpenSSL/stackhash.pm');
  assert.equal(stepsOf(build, [header]), [`GENERATE ${header}`]);
  assert.match(succeed(build, 'ninja', ['-t', 'query', 'apps/progs.c']), '/apps/speed.c');
});

test.run();
