// An object is copied only where a second compilation would have given the same.

import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unigen } from '../support/cli';
import { installed } from '../support/needs';
import { stepsOf, translated } from '../support/ninja-folder';
import { generate, project, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const withTools = (...tools) => (['ninja', 'make', 'gcc', ...tools].every(installed) ? test : test.skip);
const OBJECTS = ['libx-lib-x.o', 'libx-shlib-x.o'];

/** A library whose two forms have the same flags. Its compiler is a script that notes each run, and then does `body`. */
function library(body: string, args: string[] = []) {
  const files = { 'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\n', 'x.c': 'int x(int n) { return n + 1; }\n' };
  const source = project(files, "shared_cflag => ''");
  const build = scratch();
  const setCompiler = (text: string) => {
    touch(source);
    writeFiles(source, { mycc: `#!/bin/sh\necho "$@" >> ${source}/runs\n${text}\n` });
    chmodSync(join(source, 'mycc'), 0o755);
  };
  setCompiler(body);
  generate(source, build, ['--backend', 'ninja', `CC=${source}/mycc`, ...args]);
  const compilations = () => textOf(source, 'runs').match(/\/x\.c$/gm).length;
  return { source, build, setCompiler, compilations };
}

function assertAsMake(build: string): void {
  const state = () =>
    readdirSync(build)
      .flatMap((name) => (/^libx-.*\.[^d]|\.dwo$/.test(name) ? name : []))
      .map((name) => [name, name.endsWith('.o') && readFileSync(join(build, name), 'latin1')]);
  const byNinja = state();
  succeed(build, 'make', ['-B', '-o', 'Makefile', ...OBJECTS]);
  assert.ok(JSON.stringify(byNinja) === JSON.stringify(state()), "Ninja's files are not make's");
}

for (const compiler of ['gcc -g', 'clang -g', 'ccache gcc']) {
  withTools(compiler.split(' ')[0])(`${compiler} compiles a source once for both forms`, () => {
    const { build, compilations } = library(`CCACHE_DIR=${scratch()} exec ${compiler} "$@"`, ['--compile-commands']);
    assert.not.match(succeed(build, 'ninja', OBJECTS), 'unigen:');
    assert.is(compilations(), 1);
    assert.equal(stepsOf(build, OBJECTS), []);
    assert.is(JSON.parse(textOf(build, 'compile_commands.json')).length, 2);
    assertAsMake(build);
  });
}

const MSVC = 'clang -g --target=x86_64-pc-windows-msvc -mno-incremental-linker-compatible';
const TELLTALE = {
  'gcc --coverage -frandom-seed=1': 'makes another object under another name',
  'gcc -g -gsplit-dwarf': 'makes another object under another name',
  'gcc -fstack-usage': 'writes files beside the object',
  'gcc -fprofile-use': "speaks of the object's name",
  [MSVC]: 'makes another object under another name',
};

for (const [compiler, fault] of Object.entries(TELLTALE)) {
  withTools(compiler.split(' ')[0])(`a script that runs ${compiler} compiles each form, and Ninja says why`, () => {
    const { build } = library(`exec ${compiler} "$@"`);
    const output = succeed(build, 'ninja', OBJECTS);
    assertAsMake(build);
    assert.match(output, `/mycc' ${fault}`);
  });
}

withTools()('a compiler that has changed is tried again', () => {
  const { source, build, setCompiler } = library('exec gcc "$@"');
  succeed(build, 'ninja', OBJECTS);
  setCompiler('exec gcc -fstack-usage "$@"');
  touch(source, 'x.c');
  succeed(build, 'ninja', OBJECTS);
  assertAsMake(build);
});

withTools()('a flag that is added for one source alone is found out by its object', () => {
  const { build } = library('case "$*" in */x.c) set -- -g -gsplit-dwarf "$@";; esac; exec gcc "$@"');
  const output = succeed(build, 'ninja', OBJECTS);
  assertAsMake(build);
  assert.match(output, 'may hold its own name');
});

withTools()('a compiler that fails the test still builds', () => {
  const { build, compilations } = library('case "$*" in *.unigen*) exit 1;; esac; exec gcc "$@"');
  assert.match(succeed(build, 'ninja', OBJECTS), 'fails on a small test');
  assert.is(compilations(), 2);
});

test('which of two objects is the copy is no difference to diff, and a flag of the copy is one', () => {
  const files = [
    ['-O0', 'a.o', 'b.o'],
    ['-O0', 'b.o', 'a.o'],
    ['-O1', 'a.o', 'b.o'],
  ].map(([flag, ...objects]) => {
    const rules = objects.map((object) => `${object}: x.c\n\tcc ${flag} -MMD -MF $@.d -c -o $@ x.c\n`);
    return join(translated(`all: a.o b.o\n${rules.join('')}`), 'build.ninja');
  });
  const [same, other] = [1, 2].map((index) => unigen(['diff', files[0], files[index], '--fail-on', 'command']));
  assert.is(same.status, 0, same.stdout + same.stderr);
  assert.is(other.status, 1);
  assert.not.match(other.stdout, '.unigen');
});

test('generate names the flag that turns sharing off', () => {
  const source = project({ 'build.info': 'LIBS=libx\nSOURCE[libx]=x.c\n', 'x.c': '' }, "shared_cflag => ''");
  const said = (flags: string) =>
    unigen(['generate', '-s', source, '-o', scratch(), '--backend', 'ninja', `CFLAGS=${flags}`]).stderr;
  assert.match(
    said('-O2 --coverage'),
    "'--coverage' may make an object depend on its name, so Ninja compiles 1 object",
  );
  assert.match(said('`flags`'), "what the shell adds to the compiler's command may make");
  assert.is(said('-O2 -g'), '');
});

test.run();
