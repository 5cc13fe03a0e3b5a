// Generated formats, templates and paths, given to our functions and to real Perl's.

import * as fc from 'fast-check';
import { test } from 'uvu';
import { pack, unpack } from '../../src/perl/format/pack';
import { formatFloat, sprintf } from '../../src/perl/format/sprintf';
import * as paths from '../../src/perl/modules/paths';
import * as windows from '../../src/perl/modules/windows-paths';
import { str } from '../../src/perl/runtime/convert';
import { askPerl, assertAgreement, generate, testWithPerl } from './reference';

const words = (list: string) => fc.constantFrom(...list.split(' '));
const optional = (list: string) => fc.oneof(fc.constant(''), words(list));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
const numbers = fc.oneof(
  fc.integer({ min: -300, max: 300 }).map(String),
  fc.integer({ min: -4000, max: 4000 }).map((eighths) => String(eighths / 8)),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 64n - 1n }).map(String),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  words('0 1e15 1e21 0.0001 0.00001 0.15 abc 12abc 4294967296'),
);

function compare(answer: string, cases: string[][], ours: (...fields: string[]) => string) {
  const names = cases.map((fields) => JSON.stringify(fields));
  assertAgreement(
    names,
    cases.map((fields) => ours(...fields)),
    askPerl(answer, cases),
  );
}

testWithPerl('sprintf', () => {
  const format = joined(
    fc.constant('<%'),
    optional('- + 0 # #0 +0 -0 -#'),
    optional('1 5 12 30'),
    optional('. .0 .1 .2 .7 .20'),
    words('s d i u x X o b B e E f g G ld hd'),
    fc.constant('>'),
  );
  compare('printf $_[0], $_[1]', generate(fc.tuple(format, numbers), 1500), (text, value) => sprintf(text, [value]));
});

testWithPerl('floats print with 15 digits', () => {
  const floats = fc.oneof(
    fc.double(),
    fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => a / b),
  );
  const cases = generate(floats, 500).map((value) => [pack('d', [value])]);
  compare(`print scalar unpack 'd', $_[0]`, cases, (bytes) => formatFloat(unpack('d', bytes)[0] as number));
});

testWithPerl('pack and unpack', () => {
  const field = joined(words('a A Z b B h H c C s S l L q Q n N v V s> L> q< j i n!'), optional('0 1 2 5 *'));
  const template = fc.array(fc.oneof({ weight: 4, arbitrary: field }, joined(fc.constant('('), field, words(') )2'))), {
    minLength: 1,
    maxLength: 3,
  });
  const values = fc.array(fc.oneof(fc.integer().map(String), words('abc 0101 ff00 18446744073709551615')), {
    maxLength: 5,
  });
  const cases = generate(fc.tuple(template, values), 500).map(([fields, args]) => [fields.join(' '), ...args]);
  compare(`my $t = shift; print join '|', pack($t, @_), unpack $t, join "\\0 \\xfe", @_`, cases, (text, ...args) =>
    [pack(text, args), ...unpack(text, args.join('\0 \xfe'))].map(str).join('|'),
  );
});

testWithPerl('Unix paths', () => {
  const path = fc
    .array(fc.constantFrom('a', 'b', 'a.c', '.', '..', '', '..a'), { maxLength: 5 })
    .map((names) => names.join('/'));
  compare(
    `use File::Spec::Functions ':ALL'; use File::Basename; my ($p, $q) = @_;
     print join '|', canonpath($p), catdir($p, $q), catfile($p, $q), rel2abs($p, "/$q"), abs2rel("/u/v/w/x/y/z/$p", "/u/v/w/x/y/z/$q"), dirname($p), basename("$p/")`,
    generate(fc.tuple(path, path), 1000),
    (p, q) =>
      [
        paths.canonpath(p),
        paths.catdir(p, q),
        paths.catfile(p, q),
        paths.rel2abs(p, `/${q}`),
        paths.abs2rel(`./${p}`, `./${q}`, '/u/v/w/x/y/z'),
        paths.dirname(p),
        paths.basename(`${p}/`),
      ].join('|'),
  );
});

testWithPerl('Windows paths', () => {
  const names = fc
    .array(joined(words('a b.c . ..'), words('/ \\ //')), { maxLength: 3 })
    .map((parts) => parts.join(''));
  const path = joined(optional('c: C:/ d:\\ / \\ //host/share/ \\\\host\\share\\'), names, optional('x ..'));
  compare(
    `use File::Spec::Win32; my ($w, $p, $q) = ('File::Spec::Win32', @_);
     print join '|', $w->canonpath($p), $w->catdir($p, $q), $w->file_name_is_absolute($p), ($w->splitpath($p, 1))[0, 1], $w->catpath('', $p, $q)`,
    generate(fc.tuple(path, path), 500),
    (p, q) =>
      [
        windows.canonpath(p),
        windows.catdir(p, q),
        windows.absoluteness(p),
        ...windows.splitVolume(p),
        windows.catpath('', p, q),
      ].join('|'),
  );
});

test.run();
