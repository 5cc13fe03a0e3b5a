// Builds for real, with each tool.

import { cpSync, existsSync, readdirSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, run, unigen } from '../support/cli';
import { hasMake4, installed } from '../support/needs';
import { compareWithMake } from '../support/ninja-versus-make';
import { generate, MAIN, modified, project, succeed, textOf, touch } from '../support/project';
import { scratch, writeFiles } from '../support/scratch';

const SAMPLE = join(ROOT, 'corpus/wordstat');
const TEXT = textOf(SAMPLE, 'data/sample.txt');
const BARS = 'build   ####\na       ...\ngraph   ##\nto      ..\n';
const hasCompilers = process.platform === 'linux' && installed('gcc') && installed('g++') && installed('make');

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => !entry.isDirectory());
  return entries.map((entry) => join(entry.parentPath ?? entry.path, entry.name).slice(folder.length + 1)).sort();
}

/** The objects that `action` makes anew. */
function recompiled(build, action) {
  const objects = filesIn(build).filter((file) => file.endsWith('.o'));
  const before = objects.map((object) => modified(build, object));
  touch(scratch());
  action();
  return objects.filter((object, index) => modified(build, object) !== before[index]);
}

/** Between the two tools, every pair of choices occurs. */
const SAMPLE_CASES = {
  make: [
    ['shared', 'release', false],
    ['static', 'debug', true],
  ],
  ninja: [
    ['shared', 'debug', true],
    ['static', 'release', false],
  ],
};

for (const tool of ['make', 'ninja']) {
  const withTool = hasCompilers && installed(tool) ? test : test.skip;
  const backend = ['--backend', tool];
  const assertNoWork = (build) =>
    assert.match(succeed(build, tool, [], { LC_ALL: 'C' }), /^\S+ (?:Nothing to be done|no work)/);

  for (const [linkage, type, inTree] of SAMPLE_CASES[tool]) {
    withTool(
      `${tool}: the sample runs ${linkage}, ${type}, ${inTree ? 'in' : 'out of'} tree, and once installed`,
      () => {
        const source = scratch();
        cpSync(SAMPLE, source, { recursive: true });
        const build = inTree ? source : scratch();
        const shared = linkage === 'shared';
        generate(source, build, [
          ...backend,
          'linux-gcc',
          shared ? 'enable-shared' : 'no-shared',
          '--',
          `--${type}`,
          '--prefix=/my opt',
        ]);
        const generated = filesIn(build);
        succeed(build, tool, ['-j2']);
        const expected = `wordstat (${type}, ${linkage})\n${BARS}`;
        assert.is(succeed(build, 'app/wordstat', ['modules/bars'], {}, TEXT), expected);
        assertNoWork(build);
        if (tool === 'ninja' && hasMake4())
          assert.equal(compareWithMake(build, ['install', 'uninstall', 'clean', 'distclean']).differences, []);

        const stage = join(scratch(), 'a stage');
        succeed(build, tool, ['install'], { DESTDIR: stage });
        succeed(build, tool, ['clean']);
        assert.equal(
          filesIn(build).filter((file) => !file.startsWith('.ninja')),
          generated,
        );
        const prefix = join(stage, 'my opt');
        assert.equal(filesIn(prefix), [
          'bin/wordstat',
          'bin/wordstat-config',
          'include/wordstat/config.h',
          'include/wordstat/wordstat.h',
          'lib/libwordstat.a',
          ...(shared ? ['lib/libwordstat.so', 'lib/libwordstat.so.1'] : []),
          'lib/modules/bars.so',
        ]);
        assert.is(succeed(prefix, 'bin/wordstat', ['lib/modules/bars'], {}, TEXT), expected);
        assert.is(succeed(prefix, 'bin/wordstat-config', ['--cflags']), '-I/my opt/include\n');
        succeed(build, tool, ['uninstall'], { DESTDIR: stage });
        assert.equal(filesIn(stage), []);
      },
    );
  }

  withTool(`${tool}: install refuses two products of one name`, () => {
    const source = project({
      'build.info': 'PROGRAMS=p a/p\nSOURCE[p]=p.c\nSOURCE[a/p]=q.c\n',
      'p.c': MAIN,
      'q.c': MAIN,
    });
    const [build, stage] = [scratch(), scratch()];
    generate(source, build, [...backend, 't']);
    const { status, stdout, stderr } = run(tool, ['install'], { cwd: build, env: { DESTDIR: stage } });
    assert.is.not(status, 0);
    assert.match(stdout + stderr, /^a\/p and p would be installed as one file/m);
    assert.equal(filesIn(stage), []);
  });

  withTool(`${tool}: rebuilds just what a change reaches, and regenerates once`, () => {
    const info = 'PROGRAMS=p\nSOURCE[p]=p.c a.c\nSUBDIRS=sub\n';
    const source = project({
      'build.info': info,
      'sub/build.info': '',
      'p.c': MAIN,
      'a.c': '#include "a.h"\n',
      'a.h': '',
    });
    const build = scratch();
    const again = (...args) => generate(source, build, [...backend, 't', ...args], { CFLAGS: '-DFROM_ENV' });
    const rebuilt = (change) => recompiled(build, () => [change(), succeed(build, tool, [], { CFLAGS: '-bogus' })]);
    const regenerations = () => succeed(build, tool).match(/ reconfigure$|Regenerating/gm)?.length ?? 0;
    again();
    succeed(build, tool);
    again();
    assertNoWork(build);
    assert.equal(
      rebuilt(() => touch(source, 'a.h')),
      ['p-bin-a.o'],
    );
    assert.equal(
      rebuilt(() => [touch(source, 'sub/build.info'), assert.is(regenerations(), 1)]),
      [],
    );
    assertNoWork(build);
    assert.equal(
      rebuilt(() => writeFiles(source, { 'build.info': `${info}DEFINE[p.o]=X\n` })),
      ['p-bin-p.o'],
    );
    assert.equal(
      rebuilt(() => again('--', '-O1')),
      ['p-bin-a.o', 'p-bin-p.o'],
    );
    assert.equal(
      rebuilt(() => again()),
      ['p-bin-a.o', 'p-bin-p.o'],
    );

    const removeFiles = () => {
      writeFiles(source, { 'build.info': 'PROGRAMS=p\nSOURCE[p]=p.c a.c\nDEFINE[p.o]=X\n', 'a.c': 'int a;\n' });
      for (const gone of ['sub', 'a.h']) rmSync(join(source, gone), { recursive: true });
    };
    assert.equal(rebuilt(removeFiles), ['p-bin-a.o']);
    assertNoWork(build);
    const tomorrow = new Date(Date.now() + 86_400_000);
    utimesSync(join(source, 'build.info'), tomorrow, tomorrow);
    // Ninja reads the file that watches such an input by content, and so checks once more.
    assert.equal([regenerations(), regenerations()], tool === 'ninja' ? [2, 1] : [1, 0]);
  });

  withTool(`${tool}: spaces, $, # and quotes reach the compiler as typed`, () => {
    const odd = 'a b$c#dé';
    const typed = `it's "$x" #1 \\ $(CC) \`id\``;
    const literal = JSON.stringify(typed);
    const made = project(
      {
        'build.info': `PROGRAMS='my prog'\nSOURCE['my prog']='x y#.c'\nINCLUDE['my prog']='i n#'\nDEFINE['my prog']='INFO="a  #\\$b"'\n`,
        'x y#.c': '#include <stdio.h>\n#include "h.h"\nint main(void) { printf("%s|%s|%s", ARG, TABLE, INFO); }\n',
        'i n#/h.h': '',
      },
      `defines => ['TABLE=${literal.replace(/['\\]/g, '\\$&')}']`,
    );
    const source = join(scratch(), odd);
    renameSync(made, source);
    const build = join(scratch(), `${odd}'"`);
    generate(source, build, [...backend, '--', `-DARG=${literal}`]);
    succeed(build, tool);
    assert.is(succeed(build, './my prog'), `${typed}|${typed}|a  #$b`);
    assertNoWork(build);
    const changed = () => [touch(source, 'build.info'), touch(source, 'i n#/h.h'), succeed(build, tool)];
    assert.equal(recompiled(build, changed), ['my prog-bin-x y#.o']);
    assertNoWork(build);
  });

  withTool(`${tool}: generated headers come first, also one that a built program prints, and no Perl is needed`, () => {
    const source = project({
      'build.info': [
        'LIBS=libn',
        'SOURCE[libn]=n.c',
        'PROGRAMS=a tool',
        'SOURCE[a]=a.c',
        'SOURCE[tool]=tool.c',
        'DEPEND[tool]=libn',
        'INCLUDE[a libn]=.',
        'GENERATE[early.h]=early.pl 0',
        'GENERATE[late.h]=tool\n',
      ].join('\n'),
      'early.pl': 'use configdata; print "#define EARLY ", $ARGV[0] + length $config{build_type}, "\\n";\n',
      'n.c': '#include "early.h"\nint n(void) { return EARLY; }\n',
      'tool.c': '#include <stdio.h>\nint n(void);\nint main(void) { printf("#define LATE %d\\n", n() * 6); }\n',
      'a.c': '#include <stdio.h>\n#include "late.h"\nint main(void) { printf("%d", LATE); }\n',
    });
    const build = scratch();
    generate(source, build, [...backend, '--perl', 'builtin', 'no-rpath']);
    succeed(build, tool, ['-j2', 'a']);
    assert.is(succeed(build, './a'), '42');
    generate(source, build, [...backend, '--perl', 'builtin', 'reconfigure', '--', '--debug']);
    succeed(build, tool, ['-j2', 'a']);
    assert.is(succeed(build, './a'), '30');
  });

  withTool(`${tool}: a project's own template builds and regenerates`, () => {
    const source = project({
      'build.info': 'PROGRAMS=p\nSOURCE[p]=p.c\n',
      'p.c': 'int main(void) { return STATUS; }\n',
      'Configurations/Makefile.tmpl': [
        'all: {- join " ", @{$unified_info{programs}} -}',
        'Makefile: {- join " ", @{$config{build_infos}}, @{$config{conf_files}} -}',
        '\t{- $config{regenerate} -}',
        '{- sub src2obj { my %a = @_; "$a{obj}: @{$a{srcs}}\\n\\t$target{cc} -DSTATUS=0 -c -o \\$@ \\$<\\n" }',
        '   sub obj2bin { my %a = @_; "$a{bin}: @{$a{objs}}\\n\\t$target{cc} -o \\$@ \\$^\\n" } "" -}\n',
      ].join('\n'),
    });
    const build = scratch();
    generate(source, build, backend);
    writeFiles(source, { 'build.info': 'PROGRAMS=q\nSOURCE[q]=p.c\n' });
    touch(source, 'build.info');
    succeed(build, tool);
    succeed(build, './q');
    assertNoWork(build);
  });

  withTool(`${tool}: a raw rule sees only its own inputs, and distclean leaves nothing`, () => {
    const raw = 'BEGINRAW[Makefile]\nout: {- $sourcedir -}/in\n\techo $(^F) > $@\nENDRAW[Makefile]\n';
    const build = scratch();
    generate(project({ 'build.info': `OVERRIDES=out\n${raw}`, in: '' }), build, backend);
    succeed(build, tool, ['out']);
    assert.is(textOf(build, 'out'), 'in\n');
    succeed(build, tool, ['distclean']);
    assert.equal(
      filesIn(build).filter((file) => !file.startsWith('.ninja')),
      [],
    );
  });
}

(installed('clangd') && hasCompilers ? test : test.skip)('clangd accepts a source with our database', () => {
  const source = project({
    'build.info': `PROGRAMS=p\nSOURCE[p]=p.c\nINCLUDE[p]=inc\nDEFINE[p]='TEXT="a b"'\n`,
    'p.c': '#include <h.h>\nint main(void) { return sizeof TEXT + H; }\n',
    'inc/h.h': 'enum { H };\n',
  });
  const build = scratch();
  generate(source, build, ['--compile-commands']);
  succeed(source, 'clangd', [`--check=${source}/p.c`, `--compile-commands-dir=${build}`]);
});

test('reconfigure refuses a folder that it cannot repeat, and writes nothing', () => {
  const source = project({ 'build.info': '' });
  for (const [stored, cause] of [
    [undefined, 'is missing'],
    ['{"version":1', 'is damaged'],
    ['{"version":2}', 'is in format 2'],
  ]) {
    const build = scratch(stored ? { '.unigen/arguments.json': stored } : {});
    const { status, stderr } = unigen(['generate', '-s', source, '-o', build, 'reconfigure']);
    assert.is(status, 1);
    assert.match(stderr, cause);
    assert.not(existsSync(join(build, 'Makefile')));
  }
});

test.run();
