// `--fail-on breaking` fails for losses only, `--needed-by` narrows to what programs use, and a loss names its cause.

import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { diff } from '../../src';
import { unigen } from '../support/cli';
import { realTree } from '../support/needs';
import { project } from '../support/project';
import { scratch } from '../support/scratch';
import { brief, placesOf } from './support';

const FILES = {
  'build.info': 'LIBS=libx\nSOURCE[libx]=x.c y.c\nSHARED_SOURCE[libx]=x.map\n',
  'x.map': 'V1 { global: x_open; y_open; local: *; };\n',
  'x.c': 'void y_open(void);\nvoid x_open(void) { y_open(); }\nvoid x_more(void) {}\n',
  'y.c': '#define MAKE(name) void name##_open(void) {}\nMAKE(y)\n',
};
const tree = (files = {}, keys = '') => project({ ...FILES, ...files }, `shared_extension => '.so.1', ${keys}`);
const edited = (file, from, to) => ({ [file]: FILES[file].replace(from, to) });
const OLD = tree();
const DROPPED = edited('build.info', ' y.c', '');
const command = (old, now, ...flags) => unigen(['diff', old, now, 't', '--fail-on', 'breaking', ...flags]);
const gate = (old, now, ...flags) => command(old, now, '-q', ...flags).status;
const symbols = (old, now) => {
  const { changes, gaps = [] } = diff(old, now, { args: ['t'], env: {}, only: ['symbol'] });
  return [...changes.map(brief), ...gaps.map(() => 'gap')];
};

test('additions pass, and each kind of loss fails', () => {
  const more = tree({
    ...edited('x.map', 'y_open;', 'y_open; x_more;'),
    'build.info': `${FILES['build.info']}LIBS=liby\nSOURCE[liby]=y.c\nPROGRAMS=p\nSOURCE[p]=x.c\n`,
  });
  assert.equal([gate(OLD, more), gate(OLD, more, '--fail-on', 'symbol'), gate(more, OLD)], [0, 1, 1]);
  const withProgram = tree({ 'build.info': `${FILES['build.info']}PROGRAMS=p\nSOURCE[p]=x.c\n` });
  assert.equal([gate(withProgram, OLD), gate(withProgram, OLD, '--ignore', 'installed')], [1, 0]);
  assert.is(gate(OLD, tree(edited('x.map', 'V1', 'V2'))), 1);
  assert.is(gate(tree(edited('x.map', 'V1', '')), OLD), 0);
  assert.match(command(OLD, OLD, '--only', 'command').stderr, '--fail-on names breaking, which --only leaves out');
});

test('an export whose definition has gone is lost, one that has moved is not, and a doubt is a gap', () => {
  const { status, stdout } = command(OLD, tree({ ...DROPPED, 'other.conf': '' }));
  assert.is(status, 1);
  assert.match(stdout, /- y_open.*build\.info:2/s);
  assert.equal(symbols(OLD, tree(edited('y.c', 'MAKE(y)', '#if 0\nMAKE(y)\n#endif'))), ['symbol libx -(y_open@@V1)']);
  assert.equal(symbols(tree(DROPPED), OLD), ['symbol libx +(y_open@@V1)']);
  assert.equal(symbols(OLD, tree({ ...DROPPED, 'x.c': FILES['x.c'] + FILES['y.c'] })), []);
  assert.equal(symbols(OLD, tree(edited('y.c', 'MAKE(y)', '#ifdef MAYBE\nMAKE(y)\n#endif'))), ['gap']);
  const assembler = tree({ ...edited('build.info', 'y.c', 'y.s'), 'y.s': '.globl y_open\ny_open: ret\n' });
  assert.equal([symbols(OLD, assembler), symbols(assembler, tree(DROPPED))], [['gap'], ['gap']]);
  assert.is(gate(assembler, OLD), 0);
});

test('a target that goes is a loss, and one that comes is none', () => {
  const more = tree({ 'Configurations/u.conf': "(u => { inherit_from => ['t'] })" });
  const statusOf = (...sides) => unigen(['diff', ...sides, '--all-targets', '-q', '--fail-on', 'breaking']).status;
  assert.equal([statusOf(OLD, more), statusOf(more, OLD)], [0, 1]);
});

test('--needed-by keeps only what the programs use', () => {
  const lists = scratch({ x: 'x_open\n', y: 'y_open\n', none: 'printf@GLIBC_2.2.5\n', cut: '\x7fELF\x02\x01' });
  const by = (...names) => ['--needed-by', ...names.map((name) => join(lists, name))];
  const dropped = tree(DROPPED);
  assert.equal([gate(OLD, dropped, ...by('x')), gate(OLD, dropped, ...by('x', 'none', 'y'))], [0, 1]);
  const next = tree(edited('x.map', 'V1', 'V2'), "shared_extension => '.so.2'");
  const { changes } = JSON.parse(command(OLD, next, '--only', 'soname,symbol', '--format', 'json', ...by('x')).stdout);
  assert.equal(changes.map(brief), [
    'soname libx -(libx.so.1) +(libx.so.2)',
    'symbol libx -(x_open@@V1) +(x_open@@V2)',
  ]);
  for (const [name, cause] of [
    ['none', 'uses none of these libraries'],
    ['cut', 'is damaged'],
  ]) {
    const { status, stderr } = command(OLD, dropped, ...by(name));
    assert.is(status, 2);
    assert.match(stderr, cause);
  }
});

test('of several new arguments, the one that does it alone is named', () => {
  const files = {
    'build.info': 'LIBS=libx\nSOURCE[libx]=x.c y.c\nSHARED_SOURCE[libx]=x.ld\nGENERATE[x.ld]=exports.pl\n',
    'exports.pl': 'use configdata; print "V1 { global: x_open;", $disabled{zip} ? "" : "y_open;", "local: *; };";',
  };
  const source = tree(files, "shared_defflag => '-Wl,--version-script=', enable => [qw(a b c zip)]");
  const args = ['no-a', '-DX', 'no-b', 'no-zip', 'no-c'];
  const { changes } = diff(source, { path: source, args }, { args: ['t'], env: {}, only: ['symbol'] });
  assert.equal(
    changes.map(({ origins }) => origins),
    [[{ side: 'new', text: 'argument no-zip', certain: true }]],
  );
});

const release = realTree('3.5');

(release ? test : test.skip)('a variant is blamed on its line, and a symbol on the option of its feature', () => {
  const table = join(
    scratch({ 'v.conf': "(v => { inherit_from => ['linux-x86_64'],\n shlib_variant => '-abc' })" }),
    'v.conf',
  );
  const flags = ['--targets', 'linux-x86_64', 'v', '--new-args', 'no-ocsp no-srtp', '--only', 'soname,symbol'];
  const { stdout } = unigen([
    'diff',
    ...flags,
    '-s',
    release,
    '--format',
    'json',
    '--',
    `--config=${table}`,
    'no-tests',
    'no-docs',
  ]);
  const own = JSON.parse(stdout).changes.filter(({ name }) => name === 'libssl');
  assert.equal(
    own.map((change) => placesOf(change)[0]),
    [`new ${table}:2`, 'new argument no-srtp', `new ${table}:2`],
  );
  assert.not.match(own.flatMap(placesOf).join(), 'no-ocsp');
});

test.run();
