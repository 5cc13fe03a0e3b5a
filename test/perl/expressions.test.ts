// Generated expressions have the same value as in real Perl.

import * as fc from 'fast-check';
import { test } from 'uvu';
import { generate, testWithPerl } from './reference';
import { assertSameOutcomes } from './snippets';

const words = (list: string) => fc.constantFrom(...list.split(' '));
/** A text with one generated part for each of its `_`. */
const filled = (texts: string[], ...parts: fc.Arbitrary<string>[]) =>
  fc
    .tuple(fc.constantFrom(...texts), ...parts)
    .map(([text, ...values]) => text.replace(/(?<![\w$@])_(?!\w)/g, () => values.shift()));

const SETUP = `my ($n, $s, $u) = (7, 'a b,c'); my @a = (3, 'x', 10); my %h = (k => 2, 3 => 'v');`;
const small = fc.integer({ min: -3, max: 9 }).map(String);
const leaf = fc.oneof(
  small,
  words('0.5 -2.25 1e3 255 0xffff'),
  words(
    `'' '0' '00' '0.0' 'abc' 'Az' '12' '-3' '1.50' '3x' '1e2' "$n" "$s$a[1]" "@a" $n $s $u $a[0] $a[-1] $a[5] $h{k} $h{z} $#a`,
  ),
);

function scalars(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return leaf;
  const inner = fc.oneof(leaf, scalars(depth - 1));
  const list = lists(depth - 1);
  const operator = words('+ - * / % . && || //');
  // Bit operators on strings depend on how a variable was used before, so their operands are made numbers.
  const bits = filled(['(((0 + _) _ (0 + _)) & 0xffffff)'], inner, words('& | ^'), inner);
  return fc.oneof(
    filled(['(_ _ _)'], inner, fc.oneof(operator, words('< <= == != <=> lt ge eq ne cmp xor')), inner),
    filled(['(_ _ _ _ _)'], inner, operator, inner, operator, inner),
    bits,
    filled(
      [
        '((_ << _) & 0xffffff)',
        '((_ >> _) & 0xffffff)',
        'do { use integer; _ << _ }',
        'do { use integer; _ >> _ }',
        'do { use integer; _ % _ }',
        'do { use integer; _ & _ }',
        '(scalar(_) x _)',
        '(_ ** _)',
        'substr(_, _)',
        `index(_, 'b', _)`,
        'do { my $t = _; $t .= _; $t }',
      ],
      inner,
      small,
    ),
    filled(
      ['(_ ? _ : _)', 'do { use integer; _ + _ * _ }', 'do { my $t = _; $t ||= _; $t += _; $t }'],
      inner,
      inner,
      inner,
    ),
    filled(
      [
        '(! _)',
        '(- (0 + _))',
        '(~ (0 + _) & 0xffffff)',
        'int(_)',
        'abs(_)',
        'length(_)',
        'uc(_)',
        'ucfirst(_)',
        'ord(_)',
        'defined(scalar _)',
        'quotemeta(_)',
        'scalar(reverse(scalar _))',
        `sprintf('%5s|%d|%.2f', (scalar _) x 3)`,
        '$h{+_}',
        'do { my $t = _; $t--; $t }',
        'scalar(_ =~ /^\\d+$/)',
        '(_ =~ s/\\d/<$&>/gr)',
        '(_ =~ tr/a-c1/A-C/dr)',
      ],
      inner,
    ),
    filled([`join('-', _)`, 'scalar(() = _)', 'scalar(@{[ _ ]})', 'scalar((_)[1])', 'scalar(grep { $_ } _)'], list),
  );
}

/** Wide integers meet only numbers: with `undef` or a word as the other operand, Perl would round and we do not. */
function wideIntegers(depth: number): fc.Arbitrary<string> {
  const edges = words(
    '0x7fffffff 0xffffffff 4294967296 9007199254740993 9223372036854775807 18446744073709551615 -9223372036854775807',
  );
  const number = fc.oneof(small, edges, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 64n - 1n }).map(String));
  if (depth === 0) return number;
  const inner = fc.oneof(number, wideIntegers(depth - 1));
  return fc.oneof(
    filled(['(_ _ _)', 'do { use integer; _ _ _ }'], inner, words('+ - * % & | ^ <=>'), inner),
    filled(
      ['(_ << _)', '(_ >> _)', 'do { use integer; _ << _ }', 'do { use integer; _ >> _ }'],
      inner,
      words('0 1 8 31 32 53 63'),
    ),
    filled(['(~ _)', '(- _)', 'abs(_)', 'int(_)', `hex(sprintf '%x', _)`, `(0 + sprintf '%d', _)`], inner),
  );
}

function lists(depth: number): fc.Arbitrary<string> {
  const simple = fc.oneof(words('@a () @a[0,2] @h{3,4} qw(b) (sort(keys(%h)))'), filled(['(_ .. _)'], small, small));
  if (depth === 0) return simple;
  const [list, scalar] = [lists(depth - 1), scalars(depth - 1)];
  return fc.oneof(
    simple,
    filled(['(_, _)', '(map { ($_, _) } _)', '(grep { $_ ne _ } _)', '(_ ? _ : 0)'], scalar, list),
    filled(
      ['(reverse _)', '(sort { $a cmp $b } _)', '((_) x 2)', '((_)[0, -1])', 'do { my ($p, @r) = _; (@r, $p) }'],
      list,
    ),
    filled(['split(/,|\\./, _)', `split(' ', _)`, 'split(//, _, 3)', '(_ =~ /(\\d)(\\D)?/g)'], scalar),
  );
}

testWithPerl('generated expressions', () => {
  const expressions = generate(fc.oneof({ weight: 3, arbitrary: scalars(3) }, lists(3), wideIntegers(3)), 300);
  assertSameOutcomes(expressions.map((expression) => `${SETUP} ${expression}`));
});

test.run();
