import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { configure, project, refusal } from '../support/project';

function tree(lines, sources, more = {}, keys = '') {
  const empty = Object.fromEntries(sources.split(' ').map((name) => [name, '']));
  return project({ 'build.info': `${lines.join('\n')}\n`, ...empty, ...more }, keys);
}

const LAYERS = [
  'LIBS=liba libb libc',
  'SOURCE[liba]=a.c',
  'SOURCE[libb]=b.cpp',
  'SOURCE[libc]=c.c',
  'DEPEND[libc]=libb',
  'DEPEND[libb]=liba',
  'PROGRAMS=p',
  'SOURCE[p]=p.c',
];

test('libraries are linked after their users, and a static one with C++ in it brings the C++ linker', () => {
  const source = tree([...LAYERS, 'DEPEND[p]=liba libc'], 'a.c b.cpp c.c p.c');
  assert.is(configure(source, ['no-rpath']).command('p'), 'cc -o p p-bin-p.o libc.so libb.so liba.so');
  assert.is(configure(source, ['no-shared']).command('p'), 'c++ -o p p-bin-p.o libc.a libb.a liba.a');
});

test('a dependency on libfoo.a takes the static form', () => {
  const source = tree([...LAYERS, 'DEPEND[p]=liba.a'], 'a.c b.cpp c.c p.c');
  assert.is(configure(source).command('p'), 'cc -o p p-bin-p.o liba.a');
});

test('RENAME and SHARED_NAME name the files', () => {
  const lines = [
    'LIBS=liba libb',
    'SOURCE[liba]=a.c',
    'SOURCE[libb]=a.c',
    'RENAME[liba]=libz',
    'SHARED_NAME[libb]=cygb',
  ];
  const { action } = configure(tree(lines, 'a.c'));
  assert.equal(action('build_libs').inputs.toSorted(), ['cygb.so', 'libb.a', 'libb.so', 'libz.a', 'libz.so']);
});

test('each kind of generator has its way to run', () => {
  const kinds = ['pl', 'sh', 'py', 'm4', 'bin'];
  const lines = kinds.map((kind) => `GENERATE[${kind}.c]=g.${kind} "a b" $(PERLASM_SCHEME)`);
  const source = tree(
    [...lines, 'INCLUDE[g.pl]=lib', 'DEPEND[g.pl]=lib/M.pm'],
    'g.pl g.sh g.py g.m4 g.bin lib/M.pm',
    {},
    "perlasm_scheme => 'elf'",
  );
  const { command, action } = configure(source);
  assert.equal(
    kinds.map((kind) => command(`${kind}.c`).replace(` "a b" elf > ${kind}.c`, '')),
    ['perl -I. -Ilib g.pl', '/bin/sh g.sh', 'python3 g.py', 'm4 g.m4', './g.bin'],
  );
  assert.equal(action('pl.c').inputs, ['g.pl', 'lib/M.pm', '.unigen/configdata.digest']);
});

const RAW = [
  'PROGRAMS=p',
  'SOURCE[p]=p.c',
  'OVERRIDES=p.o',
  'BEGINRAW[Makefile(unix)]',
  'p.o: p.c',
  '\t$(CC) -DFOR_MAKE -c -o $@ $<',
  'ENDRAW[Makefile(unix)]',
];
const RAW_NINJA = ['BEGINRAW[build.ninja(unix)]', 'build p.o: special p.c', 'ENDRAW[build.ninja(unix)]'];

test('a raw section for make serves Ninja too, unless Ninja has its own', () => {
  assert.is(configure(tree(RAW, 'p.c')).command('p.o'), 'cc -DFOR_MAKE -c -o p.o p.c');
  assert.match(
    configure(tree(RAW, 'p.c'), [], { backend: 'ninja' }).read('build.ninja'),
    'cc -DFOR_MAKE -c -o $out $in',
  );
  const both = configure(tree([...RAW, ...RAW_NINJA], 'p.c'), [], { backend: 'ninja' }).read('build.ninja');
  assert.match(both, '\nbuild p.o: special p.c\n');
  assert.not.match(both, 'FOR_MAKE');
});

test('a build_file of build.ninja selects Ninja, and --backend make overrules it', () => {
  const source = tree([...RAW, ...RAW_NINJA], 'p.c', {}, "build_file => 'build.ninja'");
  const { buildFile, read } = configure(source);
  assert.is(buildFile, 'build.ninja');
  assert.match(read('build.ninja'), '\nbuild p.o: special p.c\n');
  assert.throws(() => read('Makefile'), /ENOENT/);
  assert.match(configure(source, [], { backend: 'make' }).read('Makefile'), 'FOR_MAKE');
});

const PROGRAM = ['PROGRAMS=p', 'SOURCE[p]=p.c'];
const template = (name) =>
  `# ${name} {- $target{cxxflags} -}\n{- sub obj2bin { my %a = @_; "$a{bin}: @{$a{objs}}\\n\\tlink\\n" } sub src2obj { "" } "" -}`;

test("the family's template is taken before the plain one, and either before the built-in rules", () => {
  const plain = { 'Configurations/Makefile.tmpl': template('plain') };
  const family = { 'Configurations/unix-Makefile.tmpl': template('family') };
  assert.match(configure(tree(PROGRAM, 'p.c', plain, "cflags => '-O'")).read('Makefile'), /^# plain -O\n/);
  const { read, command } = configure(tree(PROGRAM, 'p.c', { ...plain, ...family }));
  assert.match(read('Makefile'), /^# family/);
  assert.is(command('p'), 'link');
});

test('another family needs a template', () => {
  const keys = "build_scheme => ['unified', 'windows'], build_file => 'makefile'";
  const [problem] = refusal(() => configure(tree(PROGRAM, 'p.c', {}, keys)));
  assert.is(problem.fix, 'add Configurations/windows-makefile.tmpl or Configurations/makefile.tmpl');
  const [scheme] = refusal(() => configure(tree(PROGRAM, 'p.c', {}, "build_scheme => 'mk1mf'")));
  assert.equal([scheme.message, scheme.place.line], ["unknown build scheme 'mk1mf'", 2]);
});

test("the build file's checker is taken before the family's, and fails by a false value or by die", () => {
  const family = { 'Configurations/unix-checker.pm': 'use strict;\ndie "no $target{cc} for $config{target}\\n";\n' };
  const [died] = refusal(() => configure(tree(PROGRAM, 'p.c', family)));
  assert.equal([died.message, died.place.line], ['no cc for t', 2]);
  const withOwn = (text) => tree(PROGRAM, 'p.c', { ...family, 'Configurations/unix-Makefile-checker.pm': text });
  assert.ok(configure(withOwn('1;\n')).action('p'));
  assert.is(refusal(() => configure(withOwn('0;\n')))[0].code, 'checker-failed');
});

for (const [name, lines, sources, message] of [
  ['a program named as a goal', ['PROGRAMS=install', 'SOURCE[install]=p.c'], 'p.c', "two rules make 'install'"],
  [
    'a program named as a folder',
    ['PROGRAMS=app', 'SOURCE[app]=app/p.c'],
    'app/p.c',
    "'app' is both a product and a folder",
  ],
  ['a program outside', ['PROGRAMS=../p', 'SOURCE[../p]=p.c'], 'p.c', "'../p' lies outside the build folder"],
  ['a path with a colon', ['PROGRAMS=p', 'SOURCE[p]=a:b.c'], 'a:b.c', 'a:b.'],
  [
    'a template that needs a built file',
    ['GENERATE[a.h]=a.h.in', 'GENERATE[b.h]=b.sh', 'DEPEND[a.h]=b.h'],
    'a.h.in b.sh',
    "cannot use 'b.h'",
  ],
]) {
  test(`refuses ${name}`, () => assert.match(refusal(() => configure(tree(lines, sources)))[0].message, message));
}

test("a die or an exit in a table's code is a refusal", () => {
  const [died] = refusal(() => configure(tree(PROGRAM, 'p.c', {}, 'cflags => sub { die "no tools\\n" }')));
  assert.equal([died.message, died.place.line], ['no tools', 2]);
  assert.is(refusal(() => configure(tree(PROGRAM, 'p.c', {}, 'cflags => sub { exit 3 }')))[0].code, 'perl-exit');
});

test('warns of a path that older Ninja misreads in a depfile', () => {
  const source = tree(['PROGRAMS=p', `SOURCE[p]="it's.c"`], "it's.c");
  assert.equal(configure(source).warnings, []);
  assert.match(configure(source, [], { backend: 'ninja' }).warnings[0].message, "will compile it's.c on every run");
});

test('an error in a filled file points at its line', () => {
  const [problem] = refusal(() =>
    configure(tree(['GENERATE[a.h]=a.h.in'], 'p.c', { 'a.h.in': '\n\n{- die "bad\\n" -}' })),
  );
  assert.equal([problem.message, problem.place.line], ['bad', 3]);
});

const DESCRIBED = [
  'LIBS=liba',
  'SOURCE[liba]=a.c',
  'PROGRAMS{noinst}=p',
  'SOURCE[p]=p.c g.s',
  'DEPEND[p]=liba',
  `DEFINE[p]='S="é #x"'`,
  'INCLUDE[p]=inc',
  'GENERATE[g.s]=g.sh 1',
];

test('compile_commands.json lists each C source with its arguments', () => {
  const source = tree(DESCRIBED, 'a.c p.c g.sh inc/');
  const text = configure(source, ['no-shared', 'no-makedepend'], { outputs: { compileCommands: true } }).read(
    'compile_commands.json',
  );
  const entry = (file, output, ...flags) => ({
    directory: source,
    file: `${source}/${file}`,
    output,
    arguments: ['cc', ...flags, '-c', '-o', output, file],
  });
  assert.equal(JSON.parse(Buffer.from(text, 'latin1').toString()), [
    entry('a.c', 'liba-lib-a.o'),
    entry('p.c', 'p-bin-p.o', '-Iinc', '-DS="é #x"'),
  ]);
});

test('the model is the same in JSON and in YAML', () => {
  const source = tree(DESCRIBED, 'a.c p.c g.sh inc/');
  const read = (name) =>
    Buffer.from(
      configure(source, ['no-threads'], { outputs: { model: `${source}/${name}` } }).read(name),
      'latin1',
    ).toString();
  const model = JSON.parse(read('m.json'));
  assert.equal(parse(read('m.yaml')), model);
  assert.equal([model.version, model.target, model.settings.disabled], [1, 't', { threads: 'option' }]);
  assert.equal(
    model.products.map(({ kind }) => kind),
    ['shared-library', 'static-library', 'program'],
  );
  const described = ({ action, ...fields }) => ({ ...fields, action: action.kind });
  assert.equal(described(model.products[2]), {
    file: 'p',
    action: 'link',
    name: 'p',
    kind: 'program',
    attributes: { noinst: '1' },
    objects: ['p-bin-g.o', 'p-bin-p.o'],
    sources: ['g.s', 'p.c'],
    dependencies: ['liba'],
  });
  assert.equal(described(model.objects.at(-1)), {
    file: 'p-bin-p.o',
    action: 'compile',
    name: 'p-bin-p.o',
    product: 'p',
    sources: ['p.c'],
    includes: ['inc'],
    defines: ['S="é #x"'],
    dependencies: [],
  });
  assert.equal(model.generated.map(described), [
    {
      file: 'g.s',
      action: 'generate',
      name: 'g.s',
      generator: 'g.sh',
      arguments: ['1'],
      includes: [],
      dependencies: [],
      commands: ['/bin/sh g.sh 1 > g.s'],
    },
  ]);
});

test.run();
