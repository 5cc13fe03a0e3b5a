import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compareWithConfigure } from '../../src/reference/compare';
import { normaliseOutput } from '../../src/reference/normalise';
import { installed } from '../support/needs';
import { scratch } from '../support/scratch';

const agree = (name: string, a: string, b: string, unsorted = false) =>
  normaliseOutput(name, a, unsorted) === normaliseOutput(name, b, unsorted);

test('hash order in DEPS is no difference, but its members are', () => {
  assert.ok(agree('Makefile', 'DEPS=a.d \\\n  b.d\nx: y\n', 'DEPS=b.d \\\n  a.d\nx: y\n'));
  assert.not(agree('Makefile', 'DEPS=a.d b.d\n', 'DEPS=a.d c.d\n'));
  assert.not(agree('Makefile', 'LIBS=a b\n', 'LIBS=b a\n'));
});

test('include order counts, except where Configure itself does not keep it', () => {
  const [one, other] = ['x: a b\n\tcc -Ia -Ib x.c\n', 'x: b a\n\tcc -Ib -Ia x.c\n'];
  assert.not(agree('Makefile', one, other));
  assert.ok(agree('Makefile', one, other, true));
  assert.not(agree('Makefile', one, other.replace('-Ia', '-Ic'), true));
  assert.not(agree('Makefile', '\tld a b\n', '\tld b a\n', true));
});

test('configdata.pm may differ in code addresses and in what it says of Perl', () => {
  const data = (address: string, version: string) =>
    `"f" => "CODE(0x${address})",\n  "perl_version" => "${version}",\n`;
  assert.ok(agree('configdata.pm', data('1a', '5.36'), data('2b', '5.40')));
  assert.not(agree('configdata.pm', '"PERL" => "a"', '"PERL" => "b"'));
});

(installed('perl') ? test : test.skip)('a comparison sees each kind of difference', () => {
  const tree = scratch({ Configure: 'die if @ARGV; mkdir "sub"; open F, ">Makefile"; print F "\\tone\\n";' });
  const compare = (script: string, ...args: string[]) =>
    compareWithConfigure(['sh', '-c', script], { tree, build: join(scratch(), 'b'), args, env: process.env });
  assert.equal(compare('mkdir sub; printf "\\tone\\n" >Makefile'), { refused: false, differences: [] });
  assert.equal(compare('exit 1', 'bad'), { refused: true, differences: [] });
  assert.equal(compare(':').differences, ['Makefile is missing', 'folders are missing, 1 in all, such as sub']);
  assert.match(compare('mkdir sub; printf "\\ttwo\\n" >Makefile').differences[0], /Configure: \tone\n.*\ttwo/);
  assert.match(compare('echo why >&2; exit 1').differences[0], 'only unigen refuses:\nwhy');
  assert.match(compare(':', 'bad').differences[0], 'only Configure refuses');
});

test.run();
