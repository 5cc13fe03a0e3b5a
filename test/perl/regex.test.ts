// Generated patterns, matched by both of our engines and by real Perl.

import * as fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Backtracker } from '../../src/perl/regex/backtrack';
import { compileRegex } from '../../src/perl/regex/compile';
import { parsePattern } from '../../src/perl/regex/parse';
import { translate } from '../../src/perl/regex/translate';
import { askPerl, assertAgreement, generate, testWithPerl } from './reference';

const words = (list: string) => fc.constantFrom(...list.split(' '));
const character = fc.oneof(
  { weight: 3, arbitrary: words('a b c A 1 _ -') },
  words(
    String.raw`. \d \w \s \W \S \h \N \n \x61 \141 \xe9 \. [ab] [^a] [a-c1] [[:upper:]] [^\w\n] [\s-] []a] [[:^alpha:]]`,
  ),
);
const assertion = words(
  String.raw`^ $ \A \z \Z \b \B (?<=a) (?<!b) (?<=a|bc) (?<![ab]c) (?i) (?-i) (?s) (?m) (?#note)`,
);
const quantifier = fc
  .tuple(words('* + ? {2} {1,2} {2,} {,2}'), fc.constantFrom('', '', '?', '+'))
  .map((parts) => parts.join(''));

/** Real Perl keeps some captures of abandoned attempts, so groups stand only where it is exact about them. */
function patterns(depth: number, capturing: boolean): fc.Arbitrary<string> {
  const pieces = [character, character, fc.tuple(character, quantifier).map((parts) => parts.join('')), assertion];
  if (depth > 0) {
    const plain = patterns(depth - 1, false);
    const group = fc.tuple(words('(?: (?: (?> (?i: (?^s:'), plain).map(([open, body]) => `${open}${body})`);
    pieces.push(
      group,
      fc.tuple(group, quantifier).map((parts) => parts.join('')),
    );
    pieces.push(fc.tuple(words('(?= (?!'), character, plain).map(([open, first, body]) => `${open}${first}${body})`));
    if (capturing) {
      const capture = fc
        .tuple(words('( ( (?<n> (?P<m>'), patterns(depth - 1, true))
        .map(([open, body]) => `${open}${body})`);
      pieces.push(
        capture,
        capture,
        fc.tuple(plain, quantifier).map(([body, count]) => `(${body})${count}`),
      );
    }
  }
  const sequence = fc.array(fc.oneof(...pieces), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
  return fc.oneof(
    { weight: 3, arbitrary: sequence },
    fc.array(sequence, { minLength: 2, maxLength: 3 }).map((parts) => parts.join('|')),
  );
}

const withReference = fc
  .tuple(
    patterns(1, false),
    fc.constantFrom('', '?'),
    patterns(1, false),
    words(String.raw`\1 \g{-1} (?1) (?(1)a|b) \K \R`),
  )
  .map(([body, optional, middle, reference]) => `(${body})${optional}(?:${middle})${reference}`);
const subjects = fc.string({ unit: fc.constantFrom(...'aaabbcA1_ -\n\r\xe9\xc9'), maxLength: 8 });
/** These run as string searches. */
const aroundPlainText = fc
  .tuple(fc.constantFrom('', '.*', '.*'), words(String.raw`a b aa ab \- _`), fc.constantFrom('', '', '$'))
  .map((parts) => parts.join(''));
const matches = fc.tuple(
  fc.oneof({ weight: 4, arbitrary: patterns(2, true) }, withReference, aroundPlainText),
  fc.constantFrom('', '', 'i', 'm', 's', 'x', 'ms'),
  subjects,
);

function everyMatch(find: (from: number, notEmpty: boolean) => ([number, number] | undefined)[] | undefined): string {
  let found = '';
  for (let spans = find(0, false); spans?.[0]; spans = find(spans[0][1], spans[0][0] === spans[0][1])) {
    found += `${spans.map((span) => span?.join('-') ?? 'unset').join(' ')};`;
  }
  return found;
}

testWithPerl('generated patterns match where Perl matches, with the same groups', () => {
  const cases = generate(matches, 1200);
  const real = askPerl(
    `my ($pattern, $flags, $subject) = @_;
     print join(' ', map { defined $-[$_] ? "$-[$_]-$+[$_]" : 'unset' } 0 .. $#+), ';' while $subject =~ /(?$flags)$pattern/g`,
    cases,
  );
  const chosen = cases.map(([pattern, flags, subject]) =>
    everyMatch((from, notEmpty) => {
      const regex = compileRegex(pattern, flags);
      const match = regex.exec(subject, from, notEmpty);
      if (!match) return undefined;
      const spans = regex.offsets(match);
      assert.equal(
        [match.text(), ...match.groups.slice(1)],
        spans.map((span) => span && subject.slice(...span)),
      );
      return spans;
    }),
  );
  const backtracked = cases.map(([pattern, flags, subject]) => {
    const matcher = new Backtracker(parsePattern(pattern, flags));
    return everyMatch((from, notEmpty) => matcher.search(subject, from, subject.length, notEmpty));
  });
  const names = cases.map(([pattern, flags, subject]) => `${JSON.stringify(subject)} =~ /${pattern}/${flags}`);
  assertAgreement(names, chosen, real);
  assertAgreement(names, backtracked, real);
});

test('everyday patterns run as a RegExp', () => {
  for (const pattern of String.raw`^\s*(\w+)\s*=\s*(.*?)\s*$ \R$ \G\s+ (["'])(.*?)\1 (?:\\.|[^"])*+ (?i)a(?<n>b)?`.split(
    ' ',
  )) {
    assert.ok(translate(parsePattern(pattern, '')), pattern);
  }
});

test('a long subject does not exhaust the stack of our own matcher', () => {
  const nested = `${'('.repeat(20_000)}${')'.repeat(20_000)}`;
  assert.is(compileRegex(String.raw`^(\((?1)?\))$`, '').exec(nested, 0)?.groups[1], nested);
  assert.is(compileRegex('^(?:(a)|b)*$', '').exec(`a${'b'.repeat(200_000)}`, 0)?.groups[1], 'a');
});

test('the memory that our own matcher takes does not grow with groups times steps', () => {
  const match = compileRegex(`${'(a)?'.repeat(20_000)}(?1)`, '').exec('a'.repeat(20_000), 0);
  assert.equal([match?.end, match?.groups[19_999], match?.groups[20_000]], [20_000, 'a', undefined]);
});

test('nor with the number of called groups times their size', () => {
  const calls = Array.from({ length: 400 }, (_, i) => `(?${i + 1})`).join('|');
  const regex = compileRegex(`^${'('.repeat(400)}${'a'.repeat(100_000)}${')'.repeat(400)}(?:${calls})$`, '');
  assert.is(regex.exec('a'.repeat(200_000), 0)?.end, 200_000);
});

test('patterns are kept for reuse, but not without bound on their size', () => {
  const first = compileRegex('kept+', '');
  assert.is(compileRegex('kept+', ''), first);
  for (let i = 0; i < 25; i++) compileRegex(`${i}`.padEnd(9000, 'x'), '');
  assert.is.not(compileRegex('kept+', ''), first);
});

test.run();
