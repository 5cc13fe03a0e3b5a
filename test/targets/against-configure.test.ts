// Random tables, resolved by unigen and by a real tree's own code under real Perl.

import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { UnigenError } from '../../src/diagnostics/diagnostic';
import { describeResolution, Inheritance } from '../../src/targets/inheritance';
import { itemsOf } from '../../src/types/resolved-target';
import { run } from '../support/cli';
import { installed, realTree } from '../support/needs';
import { search } from '../support/seeded';
import { load } from './support';

const { numRuns: CASES, seed } = search(300, 20);

const text = fc.constantFrom('"-a"', '"-b -c"', '" -d "', '""', '"0"', '0', '7', '1.50', '"X=1"', 'undef');
const options = fc.constantFrom('', '', '', '', ', { separator => "," }', ', { separator => undef }', ', {}');
const subs = fc.constantFrom(
  'sub { () }',
  'sub { scalar @_ }',
  'sub { $_[-1] }',
  'sub { [ reverse @_ ] }',
  'sub { join "+", grep { !ref } @_ }',
  'sub { ref or s/-/=/ for @_; add("z") }',
  'sub { push @$_, "pushed" for grep { ref } @_; "edited" }',
  'sub { ++$count }',
  'sub { wantarray ? "list" : "scalar" }',
  'sub { $disabled{asm} ? () : ("p", "q") }',
);
const { value } = fc.letrec<{ value: string }>((tie) => {
  const values = fc.array(tie('value'), { maxLength: 3 }).map((items) => items.join(', '));
  const helper = fc.constantFrom('add', 'add', 'add_before', 'combine', 'threads', 'shared');
  const variant = fc.tuple(fc.constantFrom('default', 'debug', 'release'), tie('value'));
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      subs,
      values.map((items) => `[${items}]`),
      fc.tuple(helper, values, options).map(([name, items, more]) => `${name}(${items || '()'}${more})`),
      fc
        .array(variant, { maxLength: 3 })
        .map((pairs) => `picker(${pairs.map((pair) => pair.join(' => ')).join(', ')})`),
      tie('value').map((inner) => `sub { ${inner} }`),
      tie('value').map((inner) => `sub { add(${inner})->(@_) }`),
    ),
  };
});

/** Parents are mostly earlier tables; the rest are missing, or make a loop. */
const table = fc.record({
  parents: fc.array(fc.tuple(fc.nat(59), fc.boolean()), { maxLength: 3 }),
  keys: fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c', 'template'), value), { maxLength: 4 }),
});
const cases = fc
  .record({
    tables: fc.array(table, { minLength: 2, maxLength: 6 }),
    buildType: fc.constantFrom('debug', 'release'),
    disabled: fc.subarray(['threads', 'shared', 'asm']),
  })
  .map(({ tables, ...choices }) => {
    const entries = tables.map(({ parents, keys }, index) => {
      const names = parents.flatMap(([pick, late]) => {
        const name = pick < 3 ? `"t${pick * 4}"` : index > 0 ? `"t${pick % index}"` : undefined;
        return name === undefined ? [] : late ? `sub { ${name} }` : name;
      });
      return `t${index} => { inherit_from => [${names}], ${keys.map((pair) => pair.join(' => ')).join(', ')} }`;
    });
    return { ...choices, text: `my $count; (${entries.join(',\n')})`, target: `t${tables.length - 1}` };
  });
type Case = typeof cases extends fc.Arbitrary<infer T> ? T : never;

/** Takes the subs it needs out of the tree's Configure. */
const REFERENCE = String.raw`
  use JSON::PP;
  our (%table, %config, %disabled, $add_called);
  local $/;
  open my $script, '<', shift or die;
  eval "use strict; " . join('', <$script> =~ /^sub (?:picker|combine|threads|shared|_?add|add_before|resolve_config) \{.*?^\}\n/msg) . "1" or die $@;
  sub strings { ref $_[0] ? [ map { strings($_) } @{$_[0]} ] : "$_[0]" }
  $SIG{__WARN__} = sub {};
  print encode_json [ map {
    my $case = $_;
    %config = (build_type => $case->{buildType});
    %disabled = map { $_ => 'option' } @{$case->{disabled}};
    %table = eval $case->{text} or die $@;
    eval { my %target = resolve_config($case->{target}); +{ map { $_ => strings($target{$_}) } keys %target } } // 'refused';
  } @{decode_json <STDIN>} ];`;

function ours({ text, target, ...choices }: Case) {
  const { perl, tables } = load(text, choices);
  const inheritance = new Inheritance(perl, { trace: true, find: (name) => tables.get(name), onMissingParent() {} });
  try {
    return describeResolution(inheritance.resolve(tables.get(target) ?? (assert.unreachable() as never)));
  } catch (error) {
    if (error instanceof UnigenError) return undefined;
    throw error;
  }
}

const withoutAddresses = (data: unknown) => JSON.parse(JSON.stringify(data).replace(/\(0x[\da-f]+\)/g, ''));
const sample = fc.sample(cases, { seed, numRuns: CASES });
const tree = installed('perl') && realTree('3.5');

(tree ? test : test.skip)("inheritance equals Configure's", () => {
  const reference = run('perl', ['-e', REFERENCE, join(tree as string, 'Configure')], {
    input: JSON.stringify(sample),
  });
  assert.is(reference.stderr, '');
  const expected = withoutAddresses(JSON.parse(reference.stdout));
  assert.ok(expected.filter((values: unknown) => values !== 'refused').length > CASES / 2);
  sample.forEach((each, index) => {
    const target = ours(each);
    const values = target ? withoutAddresses(Object.fromEntries(target.values)) : 'refused';
    assert.equal(values, expected[index], JSON.stringify(each));
  });
});

test('the pieces of a value join up to it', () => {
  for (const each of sample) {
    const target = ours(each);
    for (const [key, value] of target?.values ?? []) {
      const items: string[] = [];
      for (const { item, separator, text } of target?.originOf(key)?.pieces ?? []) {
        items[item] = (items[item] ?? '') + separator + text;
      }
      assert.equal(items, itemsOf(value), JSON.stringify(each));
    }
  }
});

test.run();
