import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toBytes } from '../../src/text/bytes';
import { unigen } from '../support/cli';
import { project } from '../support/project';
import { writeFiles } from '../support/scratch';
import { brief, errorsOf, resolve } from './support';

const YAML = `# unigen-tables: 1
base:
  template: true
  cflags: -Wall
  defines: [BASE]
  ex_libs: -lm
  doomed: x
t:
  inherit_from: base
  version: 1.10
  ranlib: true
  cflags:
    append: {debug: -g, release: -O2}
    threads: -pthread
  defines: {append: T, debug: [CHECKS, TRACE]}
  ex_libs: {prepend: -lz}
  includes: [a, {shared: dll}, b]
  doomed: ~
`;

test('YAML says append, prepend, debug or release, and with threads', () => {
  const same = { ex_libs: '-lz -lm', ranlib: 'true', version: '1.10' };
  assert.equal(resolve({ 't.yaml': YAML }).values, {
    cflags: '-Wall -O2 -pthread',
    defines: ['BASE', 'T'],
    includes: ['a', 'dll', 'b'],
    ...same,
  });
  assert.equal(resolve({ 't.yaml': YAML }, 't', { buildType: 'debug', disabled: ['threads', 'shared'] }).values, {
    cflags: '-Wall -g',
    defines: ['BASE', 'T', 'CHECKS', 'TRACE'],
    includes: ['a', 'b'],
    ...same,
  });
});

test('pieces from YAML have their lines and conditions', () => {
  const pieces = resolve({ 't.yaml': YAML }).target.originOf('cflags')?.pieces;
  assert.equal(
    pieces?.map(({ table, how, conditions }) => [
      table.placeOf('cflags').line,
      table.layout.lastLine(),
      how,
      ...conditions,
    ]),
    [
      [4, 7, 'set'],
      [12, 18, 'appended', 'release'],
      [12, 18, 'appended', 'threads'],
    ],
  );
});

test('the three forms inherit from each other', () => {
  const { values, warnings } = resolve({
    'a.conf':
      '(old => "gcc:-O3::-D_REENTRANT::-ldl:BN_LLONG",\n t => { inherit_from => ["mid"], cflags => add("-t") })',
    'b.yml': 'mid: {inherit_from: [old], cflags: {prepend: -mid}}',
  });
  assert.equal(values, {
    bn_ops: 'BN_LLONG',
    cc: 'gcc',
    cflags: '-mid -O3 -t',
    lflags: '-ldl',
    thread_cflag: '-D_REENTRANT',
  });
  assert.match(brief(warnings[0]), "deprecated-table /c/a.conf:1 target 'old' is a colon-separated string");
});

test('a file may be empty, end in a sub, or have its extension in capitals', () => {
  const files = {
    'a.conf': '',
    'b.conf': '# none\n',
    'c.conf': '(p => { k => f() });\nsub f { 1 }',
    'd.yaml': '',
    'E.YAML': 't: {inherit_from: p}',
  };
  assert.equal(resolve(files).values, { k: '1' });
});

test('a colon string has 32 fields', () => {
  assert.equal(resolve(`(t => "${':'.repeat(29)}ranlib:rc:64")`).values, {
    arflags: 'rc',
    multilib: '64',
    ranlib: 'ranlib',
  });
  assert.match(errorsOf(() => resolve(`(t => "${':'.repeat(32)}x")`))[0].message, 'has 33 fields');
});

test('all the errors of a YAML file are reported with their lines', () => {
  const text = 't:\n  cflags: {apend: x}\n  k: {debug: {append: y}}\nu: 3\nv:\n  k: *nowhere\n';
  assert.equal(
    errorsOf(() => resolve({ 't.yaml': text })).map(({ place, message }) => `${place?.line} ${message}`),
    [
      "2 'apend' is no way to give a value",
      "3 'append' must stand directly under the table's key",
      "4 'u' is not a table",
      "6 no anchor is named 'nowhere'",
    ],
  );
  assert.match(brief(errorsOf(() => resolve({ 't.yaml': 't:\n  a: [1\n' }))[0]), /^bad-table .*not valid YAML/);
  assert.match(errorsOf(() => resolve({ 't.yaml': 't:\n  a:\xa01\n  b: 2\n' }))[0].fix, 'no-break space');
  assert.match(errorsOf(() => resolve({ 't.yaml': '# unigen-tables: 2\nt: {}' }))[0].message, 'in format 2');
});

test('aliases cannot blow a YAML value up', () => {
  const levels = Array.from({ length: 30 }, (_, i) => `  k${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
  assert.is(errorsOf(() => resolve({ 't.yaml': `t:\n  k0: &a0 x\n${levels.join('\n')}` }))[0].code, 'limit');
  assert.is(errorsOf(() => resolve({ 't.yaml': 't:\n  k: &a {debug: *a}' }))[0].code, 'limit');
});

const SAVED_AS: Record<string, (text: string) => string> = {
  CRLF: (text) => toBytes(text.replaceAll('\n', '\r\n')),
  'UTF-8 with a mark': (text) => toBytes(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16().toString('latin1'),
  'trailing blanks and no last newline': (text) => toBytes(text.replace(/#.*/g, '$& \t').trimEnd()),
};
const SAMPLES = {
  't.conf': '# café\nmy %targets = (t => { owner => "Zoë", text => "a\nb" });\n',
  't.yaml': '# café\nt:\n  owner: Zoë\n  text: |-\n    a\n    b\n',
};

for (const [name, text] of Object.entries(SAMPLES)) {
  for (const [form, save] of Object.entries(SAVED_AS)) {
    test(`${name} saved as ${form}`, () => {
      assert.equal(resolve({ [name]: save(text) }).values, { owner: toBytes('Zoë'), text: 'a\nb' });
    });
  }
  test(`${name} in Latin-1 keeps its bytes`, () => assert.is(resolve({ [name]: text }).values.owner, 'Zo\xeb'));
}

test('a file without a value has no tables, as for Configure', () => {
  const source = project({ 'build.info': '' });
  for (const text of [
    '',
    '# To come.\n',
    '\ufeff# To come.\r\n',
    'use strict;\nsub helper { 1 }\n',
    '__END__\nnotes\n',
  ]) {
    writeFiles(source, { 'Configurations/a.conf': text });
    const { status, stdout, stderr } = unigen(['resolve', '-s', source, '--list']);
    assert.equal([status, stdout, stderr], [0, 't\n', ''], text);
  }
});

test.run();
