// What ships: sonames, symbols, installed files and their contents.

import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src';
import { compareBuilds } from '../../src/diff/compare';
import { Memo } from '../../src/diff/memo';
import { buildOfTree } from '../../src/diff/sides/build';
import { folderWithin } from '../../src/pipeline/staged-build';
import { unigen } from '../support/cli';
import { installed } from '../support/needs';
import { generate, succeed } from '../support/project';
import { scratch } from '../support/scratch';
import { brief, placesOf, SHIPPING, shipping } from './support';

const options = { args: ['t'], env: {} };
const SHIPPED = ['soname', 'symbol', 'installed', 'file'];
const shipped = (old: string, now: string, more = {}) => diff(old, now, { ...options, only: SHIPPED, ...more }).changes;
const edited = (file: string, from: string, to: string) => ({ [file]: SHIPPING[file].replace(from, () => to) });
const ORIGINAL = shipping();

test('a name that leaves the list of exports is reported with its line, though no rule changes', () => {
  const { changes } = diff(ORIGINAL, shipping(edited('names.num', 'x_open V1\n', '')), options);
  assert.equal(changes.map(brief), ['symbol libx -(x_open@@V1)']);
  assert.equal([placesOf(changes[0]), changes[0].origins[0].certain], [['old names.num:1'], true]);
});

test('a list of exports that has a rule of its own still gives the line', () => {
  const ruled = edited('build.info', 'install: install_pc', '$(SRCDIR)/names.num:\n\ttouch $@\ninstall: install_pc');
  const [change] = shipped(shipping(ruled), shipping({ ...ruled, ...edited('names.num', 'x_open V1\n', '') }));
  assert.equal(placesOf(change), ['old names.num:1']);
});

test('symbols follow the features, and a new version is no loss', () => {
  const [change] = diff({}, { args: ['no-zip'] }, { ...options, source: ORIGINAL, only: ['symbol'] }).changes;
  assert.equal([brief(change), placesOf(change)], ['symbol libx -(x_zip@@V1)', ['new argument no-zip']]);
  const [moved, ...more] = shipped(ORIGINAL, shipping(edited('names.num', 'x_open V1', 'x_open V2')));
  assert.equal([moved.kind, moved.removed, moved.added, more], ['renamed', ['x_open@@V1'], ['x_open@@V2'], []]);
});

test('a new soname comes first, with the files and the link that follow from it', () => {
  const next = shipping(edited('Configurations/t.conf', '.so.1', '.so.2'));
  assert.equal(shipped(ORIGINAL, next).map(brief), [
    'soname libx -(libx.so.1) +(libx.so.2)',
    'installed libraries -(/usr/local/lib/libx.so.1) +(/usr/local/lib/libx.so.2)',
    'file libx.so -(a link to libx.so.1) +(a link to libx.so.2)',
  ]);
  const { stdout } = unigen(['diff', ORIGINAL, next, 't']);
  assert.match(stdout, /\n\nWhat ships\n {2}soname +libx.so.1 -> libx.so.2\n {2}installed +1 lost, 1 new\n/);
});

test('a header that comes, and a product that is no longer installed, change the installed files', () => {
  const next = shipping({ 'include/more/y.h': '', ...edited('build.info', 'PROGRAMS=', 'PROGRAMS{noinst}=') });
  assert.equal(shipped(ORIGINAL, next).map(brief), [
    'installed programs -(/usr/local/bin/tool)',
    'installed headers +(/usr/local/include/more/y.h)',
  ]);
});

test('of a generated header the macros count, and of a .pc file what is no comment', () => {
  const header = (from: string, to: string) => shipped(ORIGINAL, shipping(edited('conf.pl', from, to))).map(brief);
  assert.equal(header('X_SIZE 8', 'X_SIZE 16'), ['file include/conf.h -(#define X_SIZE 8) +(#define X_SIZE 16)']);
  assert.equal(header('#define X_SIZE 8', '/* #define Y */ #  define  X_SIZE  8'), []);
  const [change, ...more] = shipped(ORIGINAL, shipping(edited('x.pc.pl', 'Libs: -lx\n', 'Libs: -lx -lm\n# why\n')));
  assert.equal([brief(change), more], ['file x.pc -(Libs: -lx) +(Libs: -lx -lm)', []]);
  assert.equal(
    [change.outputs, placesOf(change)],
    [['/usr/local/lib/pkgconfig/x.pc'], ['old x.pc.pl:4', 'new x.pc.pl:4']],
  );
});

test('many macros are shown by name, and a file that loses some comes first', () => {
  const header = (...macros: string[]) => ({
    'conf.pl': `print "#define $_\\n" for ${JSON.stringify(macros).slice(1, -1)};`,
  });
  const sides = [header('GONE 1', 'KEPT 1', 'SIZE 8'), header('KEPT 1', 'SIZE 9', ...'ABCDE')];
  const { stdout } = unigen([
    'diff',
    shipping(sides[0]),
    shipping({ ...sides[1], ...edited('x.pc.pl', '-lx', '-ly') }),
    't',
  ]);
  assert.match(
    stdout,
    'files\n  include/conf.h: 1 macro lost, 1 changed, 5 new\n    - GONE\n    ~ SIZE\n    + A B C D E\n',
  );
});

test('a file that has only moved is blamed on the setting, and no line on a first word that it shares', () => {
  const moved = shipping({
    ...edited('build.info', 'LIBS=libx', 'LIBS= libx'),
    ...edited('Configurations/t.conf', '.so.1', '.so.2'),
  });
  assert.equal(shipped(ORIGINAL, moved, { only: ['installed'] }).map(placesOf), [
    ['old Configurations/t.conf:2', 'new Configurations/t.conf:2'],
  ]);
  const script = (first: string, second: string) => ({
    'x.pc.pl': `my $n = ${first};\nprint "set(A $n)\\n" .\n"# set ${second}\\n";\n`,
  });
  assert.equal(shipped(shipping(script('1', 'a')), shipping(script('2', 'b'))).map(placesOf), [[]]);
});

test('a key that only a generator reads is followed there', () => {
  const changes = shipped(ORIGINAL, shipping(edited('Configurations/t.conf', 'plain', 'fancy')));
  assert.equal(changes.map(brief), ['file x.pc -(Description: plain) +(Description: fancy)']);
});

test('a generator runs once for both sides, unless something that it reads differs', () => {
  const runs = (files) => {
    const memo = new Memo();
    const [before, after] = [ORIGINAL, shipping(files)].map((source) =>
      buildOfTree('', { source, build: folderWithin(source), args: ['t'], env: new Map() }, () => {}),
    );
    compareBuilds(before, after, {}, memo);
    const named = Array.from(memo.scriptRuns, ([args, kept]) => `${/\w+(?:\.pc)?\.pl/.exec(args)[0]} ${kept.length}`);
    return named.sort();
  };
  const unrelated = { 'x.c': '', 'notes.txt': '', ...edited('Configurations/t.conf', '-fPIC', '-fpic') };
  assert.equal(runs({ ...unrelated, 'build.info': `DEFINE[libx]=A\n${SHIPPING['build.info']}` }), [
    'conf.pl 1',
    'exports.pl 1',
    'x.pc.pl 1',
  ]);
  assert.equal(runs(edited('names.num', 'x_open', 'x_close')), ['conf.pl 1', 'exports.pl 2', 'x.pc.pl 1']);
  assert.equal(runs(edited('Configurations/t.conf', 'plain', 'fancy')), ['conf.pl 1', 'exports.pl 1', 'x.pc.pl 2']);
});

test('a generator is followed however it comes by a setting or a file', () => {
  const status = (script: string, old: Record<string, string>, now: Record<string, string>) => {
    const sides = [old, now].map((files) => shipping({ 'x.pc.pl': script, ...files }));
    return unigen(['diff', ...sides, 't', '-q', '--fail-on', 'file']).status;
  };
  const throughReference = 'use configdata; my $t = \\%target; print "Name: $t->{flavour}\\n";';
  assert.is(status(throughReference, {}, edited('Configurations/t.conf', 'plain', 'fancy')), 1);
  const fromSource = '(my $c = $0) =~ s/pc.pl$/c/; open my $in, "<", $c or die; print <$in>;';
  assert.is(status(fromSource, {}, edited('x.c', 'x_private', 'x_own')), 1);
});

test('what cannot be followed is named, and a generator that fails on one side is trouble', () => {
  const unknown = shipping(edited('build.info', '\tcp x.pc', '\trsync x.pc'));
  const { gaps } = diff(ORIGINAL, unknown, options);
  assert.equal(
    gaps.map(({ subject, side }) => [subject, side]),
    [['installed', 'new']],
  );
  assert.match(gaps[0].cause, /^the recipe of install_pc runs rsync x.pc /);

  const broken = shipping(edited('names.num', 'x_open V1', 'x_open'));
  const { status, stdout } = unigen(['diff', ORIGINAL, broken, 't']);
  assert.is(status, 2);
  assert.match(
    stdout,
    /^No differences in what was compared.\n\nNot compared\n {2}symbols of libx \(new\): the recipe of x.ld fails: no version/,
  );
  assert.is(unigen(['diff', ORIGINAL, broken, 't', '--bisect']).status, 125);
  const guard = (subject: string) => unigen(['diff', ORIGINAL, unknown, 't', '-q', '--fail-on', subject]);
  assert.equal([guard('symbol').status, guard('installed').status, guard('file').status], [0, 2, 2]);
  assert.match(guard('installed').stderr, /^error: cannot compare installed files \(new\): the recipe/);
});

test("a build folder is compared with a tree under the folder's own arguments, also in a sandbox", () => {
  const build = scratch();
  generate(ORIGINAL, build, ['t', 'no-zip', '--', '--prefix=/opt/x'], { CFLAGS: '-O7' });
  const env = { CFLAGS: undefined };
  assert.equal(unigen(['diff', build, ORIGINAL], { env }), { status: 0, stdout: 'No differences.\n', stderr: '' });
  const next = shipping({ 'include/y.h': '', ...edited('names.num', 'x_open', 'x_close') });
  assert.equal(diff(build, next, { env: { PATH: process.env.PATH } }).changes.map(brief), [
    'symbol libx -(x_open@@V1) +(x_close@@V1)',
    'installed headers +(/opt/x/include/y.h)',
  ]);
  assert.ok(diff(build, ORIGINAL, options).changes.some(({ subject }) => subject === 'feature'));
  const confined = diff(build, next, { sandbox: true, only: SHIPPED });
  assert.equal([confined.changes, confined.gaps.map(({ subject }) => subject)], [[], ['symbol', 'installed']]);
});

test('a library that is linked in another way has neither come nor gone', () => {
  const linkedFrom = (input: string) => {
    const build = scratch();
    generate(ORIGINAL, build, ['t']);
    const makefile = join(build, 'Makefile');
    writeFileSync(makefile, readFileSync(makefile, 'latin1').replace(/(?<=^libx.so.1: )\S+\.o/m, input));
    const { changes, gaps = [] } = diff(build, ORIGINAL, { only: ['soname', 'symbol'] });
    return [changes, gaps.map(({ subject, name, side }) => `${subject} ${name} ${side}`)];
  };
  // The link takes from an archive only what is called.
  assert.equal(linkedFrom('libx.a'), [[], ['symbol libx undefined']]);
  assert.equal(linkedFrom('x.c'), [[], ['soname libx old', 'symbol libx old']]);
});

(['make', 'cc', 'nm', 'readelf', 'perl'].every(installed) ? test : test.skip)('agrees with a real build', () => {
  const [build, DESTDIR] = [scratch(), scratch()];
  generate(ORIGINAL, build, ['t']);
  succeed(build, 'make', ['install'], { DESTDIR });
  const files = readdirSync(DESTDIR, { recursive: true }).filter((name) => statSync(join(DESTDIR, name)).isFile());
  const changes = shipped(shipping({ 'build.info': 'PROGRAMS{noinst}=tool\nSOURCE[tool]=tool.c\n' }), ORIGINAL);
  const added = (wanted: string) => changes.flatMap(({ subject, added }) => (subject === wanted ? added : [])).sort();
  assert.equal(added('installed'), files.map((name) => `/${name}`).sort());
  assert.equal(added('symbol'), succeed(build, 'nm', ['-D', 'libx.so']).match(/(?<= T )\S+/g));
  assert.equal(added('soname'), succeed(build, 'readelf', ['-d', 'libx.so']).match(/(?<=soname: \[).*(?=\])/g));
});

test.run();
