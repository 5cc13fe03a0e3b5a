// The questions about the finished build, for projects without a Configure script, and the command's other forms.

import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expansionsByMake, wrongValues } from '../../scripts/checks/explain/values';
import { errorsOf } from '../buildinfo/support';
import { fork } from '../openssl/forks';
import { run, unigen } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { scratch } from '../support/scratch';
import { PROJECT } from './project';
import { asking, explain, says } from './support';

const ask = asking(PROJECT, 'box CC=clang --cross-compile-prefix=x-');
const cli = (args, cwd = PROJECT) =>
  unigen(['explain', ...args.split(' ').filter(Boolean)], { cwd, env: { COLUMNS: '200' } });

test('a variable of the built-in rules, with no guess', () => {
  const answer = ask({ key: 'CC' });
  says(answer, 'CC of box x-clang', 'which has --cross-compile-prefix=x-', 'which has CC=clang');
  assert.not.match(answer.text, 'guess');
});

test("a table's sub may run a program", () => {
  const source = scratch({
    'Configurations/a.conf': 'my %targets = (t => { cc => "cc", cflags => sub { `echo -O1` =~ s/\\n//r } });',
    'build.info': '',
  });
  says(explain(source, 't', { key: 'cflags' }), 'cflags of t -O1');
  const { stdout } = unigen(['explain', 't', 'cflags', '-s', source, '--format=json'], { env: { UNREAD: 'a-secret' } });
  assert.match(stdout, 'echo -O1');
  assert.not.match(stdout, 'a-secret');
});

(installed('make') ? test : test.skip)("every variable has make's value", () => {
  const { traced } = ask.answers();
  const expected = expansionsByMake(traced.origins.buildFile().rules.text, scratch());
  assert.ok(expected.size > 10);
  assert.equal(wrongValues(traced, expected), []);
});

test("a project's own template has its lines cited, and a raw section is not taken for it", () => {
  const template = `CC={- $config{CC} -}
MODE={- $disabled{threads} ? "single" : "multi" -}
{- sub src2obj { my %a = @_;
     "$a{obj}: @{$a{srcs}}\\n\\t\\$(CC) -own $target{cflags} -c @{$a{srcs}}\\n" }
   sub obj2bin { my %a = @_; "$a{bin}: @{$a{objs}}\\n\\t\\$(CC) @{$a{objs}}\\n" } "" -}
`;
  const own = asking(
    scratch({
      'Configurations/t.conf': '(t => { CC => "cc",\n cflags => "-O2", disable => ["threads"] })',
      'Configurations/Makefile.tmpl': template,
      'build.info': 'PROGRAMS=a\nSOURCE[a]=a.c\nBEGINRAW[Makefile]\nb:\n\ttrue -raw\nENDRAW[Makefile]\n',
      'a.c': '',
    }),
    't',
  );
  says(own({ key: 'MODE' }), 'single Configurations/Makefile.tmpl:2', 'because threads is off');
  says(own({ flag: '-own' }), "-own Configurations/Makefile.tmpl:4 written by the template's src2obj");
  says(own({ flag: '-O2' }), 't.conf:2', 'then used by src2obj Configurations/Makefile.tmpl:4');
  says(own({ flag: '-raw' }), 'from a raw section of a build.info');
});

test('all features; a folder and a glob; and what matches nothing', () => {
  says(ask({ features: true }), 'shared on default -> no-shared', 'trace off table box -> enable-trace');
  says(ask({ feature: 'trace' }), 'With enable-trace', '+ 1 product tracer', 'trace/log.c, tracer.c');
  says(ask({ file: 'lib' }), 'Built', 'neon.c', 'Not built', '$IMPL is overwritten', 'plain.c');
  assert.equal(
    ask({ file: '**/[ls]*.c' }).data.files.map(({ file }) => file),
    ['lib/slow.c', 'lib/sse.c', 'lonely.c', 'spare.c', 'stray.c', 'trace/log.c'],
  );
  assert.match(errorsOf(() => ask({ file: '*.rs' }))[0].message, "matches '*.rs'");
});

test('a template has its values and its heirs', () => {
  says(explain(PROJECT, 'base'), 'base (template)', 'lflags -Lold', 'Inherited by box Configurations/t.conf:17');
});

test('--who-sets lists each table with its line', () => {
  const { setters } = JSON.parse(cli('--who-sets lflags --format json').stdout);
  assert.equal(
    setters.map(({ table, place, text }) => `${table} ${place.line} ${text}`),
    ['base 7 lflags => "-Lold"', 'box 20 lflags => "-Lnew"'],
  );
  assert.match(cli('--who-sets lflag').stderr, "did you mean 'lflags'");
});

test("a compiler's flag in the place of a name gets the flag that was meant", () => {
  const { status, stderr } = cli('box -fPIC');
  assert.equal([status, stderr.includes('write --flag=-fPIC')], [2, true], stderr);
});

test("--build takes the folder's tree, arguments and environment, and plain explain there points to it", () => {
  const build = scratch();
  unigen(['generate', '-s', PROJECT, '-o', build, 'box', 'no-shared'], { env: { CFLAGS: '-Okept' } });
  assert.match(cli(`--build ${build} CFLAGS`, scratch()).stdout, /^CFLAGS of box\n {2}-Okept\n/);
  assert.match(cli('--build . --feature shared', build).stdout, 'shared is off for box');
  for (const args of ['', `box cc -s ${PROJECT}`]) assert.match(cli(args, build).stderr, "'unigen explain --build .'");
  assert.match(cli(`--build ${scratch()}`).stderr, 'is no build folder');
});

const tree = realTree('3.5');
(tree && installed('perl') ? test : test.skip)("--build reads a folder of Configure's", () => {
  const [source, cwd] = [fork(tree), scratch()];
  const args = [join(source, 'Configure'), 'linux-x86_64', 'no-asm', '--libdir=mine'];
  assert.is(run('perl', args, { cwd, env: { LDFLAGS: '-L/kept' } }).status, 0);
  const { final } = JSON.parse(cli('--build . LIB_LDFLAGS --format json', cwd).stdout);
  assert.match(final, /-L\/kept$/);
  assert.match(cli('--build . libdir', cwd).stdout, /^libdir of linux-x86_64\n {2}mine\n.*which has --libdir=mine/s);
});

test.run();
