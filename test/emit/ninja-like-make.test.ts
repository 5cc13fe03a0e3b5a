// What a command prints under Ninja is what it prints under make.

import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run, unigen } from '../support/cli';
import { hasMake4, installed, realTree } from '../support/needs';
import { translated } from '../support/ninja-folder';
import { configure, generate, MAIN, project, refusal, succeed, textOf, touch } from '../support/project';
import { scratch } from '../support/scratch';

const withNinja = installed('ninja') && installed('make') && installed('cc') ? test : test.skip;
const withMake4 = hasMake4() ? withNinja : test.skip;
const printing = (text) => `out:\n\techo ${text} > $@\n`;

const ALIKE = {
  "make's own variables": [printing('$(CURDIR) $(LD) $(CXX) $(CPP)'), /^\/.* ld g\+\+ cc -E$/],
  'a default that the environment beats': [
    `V ?= d\nW ?= 'e  f'\n${printing('$(V) $(W)')}`,
    /^set e {2}f$/,
    { V: 'set' },
  ],
  'a value that beats the environment': [`V = own\n${printing('$(V) $$V')}`, /^own own$/, { V: 'set' }],
  'a value with quotes in it': [printing(`$(V) "$(V)" '$(W)'`), /^a b 'a b' c$/, { V: "'a b'", W: 'c' }],
  'order-only inputs': ['out: a | b a\n\techo $| / $^ > $@\na b:\n', /^b \/ a$/],
  'text functions': [
    `V := $(subst a,b,aaa) $(foreach n,1 2,$(call F,$n))\nF = <$1>\n${printing("'$(V) $(call F,x)'")}`,
    /^bbb +<x>$/,
  ],
  exports: [`export A = $@\nB = b\nexport B\nunexport V\n${printing('$$A $$B [$$V]')}`, /^out b \[\]$/, { V: 'set' }],
  'a search path': [`PATH := /first:$(PATH)\nout:\n\tprintenv PATH > $@\n`, /^\/first:\//],
  'the locale': ['LANG = C\nout:\n\tprintenv LANG > $@\n', /^C$/, { LANG: 'fr_FR' }],
  includes: [`-include part.mk none.mk\n${printing('$(P)')}`, /^included$/],
  'another shell': [`SHELL = /bin/bash\n${printing('$${BASH_VERSION:+bash} {1..2}')}`, /^bash 1 2$/],
  'one shell': ['.ONESHELL:\nout:\n\tX=1 # set\n\t@echo $$X > $@\n', /^1$/],
  'a continuation in quotes': [printing("'a \\\n\tb' c\\\n\td"), /^a \\\nb cd$/],
};

for (const [name, [makefile, expected, env = {}]] of Object.entries(ALIKE)) {
  withMake4(`Ninja follows make in ${name}`, () => {
    // A variable counts whether it was set when the files were written, or only for the build.
    for (const atGeneration of name === 'exports' || Object.keys(env).length === 0 ? [env] : [env, {}]) {
      const folder = translated(makefile, { 'part.mk': 'P = included\n' }, { env: atGeneration });
      const [byMake, byNinja] = ['make', 'ninja'].map((tool) => {
        rmSync(join(folder, 'out'), { force: true });
        succeed(folder, tool, [], env);
        return textOf(folder, 'out').trimEnd();
      });
      assert.is(byNinja, byMake);
      assert.match(byMake, expected);
    }
  });
}

const raw = (text, files = {}) =>
  project({
    'build.info': `PROGRAMS=p\nSOURCE[p]=p.c\nBEGINRAW[Makefile]\n${text}\nENDRAW[Makefile]\n`,
    'p.c': MAIN,
    ...files,
  });

const REFUSED = {
  'ifeq ($(shell uname),Linux)\nV = a\nendif\nout:\n\techo $(V)':
    /'ifeq \(\$\(shell uname\),Linux\)' cannot be decided/,
  'out: $(wildcard *.c)\n\ttouch $@': /\$\(wildcard \*\.c\) has a meaning only to make/,
  'out: V = 1\nout: in\nin:\n\techo $(V)': /V, a variable set for one target/,
  'vpath %.c src': /'vpath %\.c src'/,
  '.SECONDEXPANSION:': /the special target \.SECONDEXPANSION/,
  'include made.mk\nmade.mk:\n\ttouch $@': /made\.mk is not there/,
  'SHELL = python3': /the shell 'python3 -c'/,
  '$(DESTDIR)/x: p\n\tcp p $@': /depends on DESTDIR/,
};

test('what only make can do is refused by name for Ninja, and is no obstacle to make', () => {
  for (const [text, message] of Object.entries(REFUSED)) {
    assert.match(refusal(() => configure(raw(text), [], { backend: 'ninja' }))[0].message, message);
    assert.ok(configure(raw(text)).read('Makefile').includes(text));
  }
});

test('the database is refused only for what touches a compilation, and lists nothing else that takes -c', () => {
  const others = 'p.c.gz: p.c\n\tgzip -c p.c > $@\nsize: p.c\n\twc -c p.c\ndate:\n\techo $(shell date)';
  const entries = JSON.parse(
    configure(raw(others), [], { outputs: { compileCommands: true } }).read('compile_commands.json'),
  );
  assert.equal(
    entries.map(({ output }) => output),
    ['p-bin-p.o'],
  );
  const [problem] = refusal(() =>
    configure(raw('CFLAGS += $(shell echo -g)'), [], { outputs: { compileCommands: true } }),
  );
  assert.match(problem.message, /^\$\(shell echo -g\) .* so compile_commands\.json cannot be written$/);
});

withNinja('DESTDIR is read by each run, and a variable that was set for the generation outlasts the next', () => {
  const source = raw(
    'stage: p\n\tmkdir -p $(DESTDIR)$(bindir) && cp p $(DESTDIR)$(bindir)\nx.txt:\n\techo $(TOP) > $@',
  );
  const build = scratch();
  const prefix = join(build, 'prefix');
  generate(source, build, ['--backend', 'ninja', '--', `--prefix=${prefix}`], { TOP: 'first', DESTDIR: 'early' });
  touch(source, 'build.info');
  assert.match(succeed(build, 'ninja', ['stage', 'x.txt'], { DESTDIR: 'late', TOP: 'second' }), 'Regenerating');
  assert.equal(
    [`late${prefix}/bin/p`, 'early', 'prefix'].map((path) => existsSync(join(build, path))),
    [true, false, false],
  );
  assert.is(textOf(build, 'x.txt'), 'first\n');
});

withNinja(
  "a template's tasks run without make, in make's order, and take DESTDIR and TESTS from the environment",
  () => {
    const makefile = [
      'DESTDIR=\nbuild_sw: lib\nlib:\n\ttouch $@',
      'install:\n\t$(MAKE) install_sw\n\t$(MAKE) install_docs',
      'install_sw: build_sw\n\t@echo "sw $(DESTDIR)/usr" >> log\ninstall_docs:\n\t-@false\n\t@echo docs >> log',
      'test: tests\ntests:\n\t$(MAKE) depend && $(MAKE) _tests\n_tests: lib\n\t$(MAKE) run_tests\nrun_tests:\n\techo $(TESTS) >> log',
      'uninstall:\n\trm $(shell cat list)\nclean:\n\trm lib\n',
    ].join('\n');
    const folder = translated(makefile, { 'test/': '' }, { withTasks: true });
    rmSync(join(folder, 'Makefile'));
    for (const goal of ['install_docs', 'install', 'test', 'clean'])
      succeed(folder, 'ninja', [goal], { DESTDIR: '/a b', TESTS: 'one -two' });
    assert.is(textOf(folder, 'log'), 'docs\nsw /a b/usr\ndocs\none -two\n');
    assert.not.ok(existsSync(join(folder, 'lib')));
    const { status, stderr } = run('ninja', ['uninstall'], { cwd: folder });
    assert.is(status, 1);
    assert.match(
      stderr,
      /^Makefile:\d+: error: \$\(shell cat list\) has a meaning only to make itself; run this goal with make/,
    );
  },
);

withNinja('a goal that cleans and then runs make does not make every build clean', () => {
  const folder = translated('all: out\nout:\n\ttouch $@\nclean:\n\ttouch cleaned\nbuild_again: clean\n\t$(MAKE) all\n');
  succeed(folder, 'ninja');
  assert.not.ok(existsSync(join(folder, 'cleaned')));
});

const tree = realTree('1.1.1');
(tree ? test : test.skip)("the environment reaches OpenSSL's commands in Ninja and in the database", () => {
  const build = scratch();
  const args = [
    '-s',
    tree,
    '-o',
    build,
    '--backend',
    'ninja',
    '--compile-commands',
    '--',
    'ios64-cross',
    '--openssldir=/.$(etc)/ssl',
  ];
  assert.is(unigen(['generate', ...args], { env: { CROSS_TOP: '/X', CROSS_SDK: 'S.sdk', etc: 'conf' } }).status, 0);
  for (const file of ['build.ninja', 'compile_commands.json']) {
    for (const text of ['/X/SDKs/S.sdk', '/.conf/ssl'])
      assert.ok(textOf(build, file).includes(text), `${text} in ${file}`);
  }
});

test.run();
