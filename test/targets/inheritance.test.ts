import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { brief, errorsOf, resolve } from './support';

test('joins parents with a space, overrides with a string, and runs subs on the inherited values', () => {
  const { values } = resolve(`
    my %targets = (
      a => { template => 1, both => "a1 a2", gone => "x", blank => "x", only => "a" },
      b => { template => 1, both => "b1", loud => "hey" },
      t => { inherit_from => [ "a", "b" ], loud => sub { join " ", @_, "!" }, blank => "", gone => undef },
    );`);
  assert.equal(values, { blank: '', both: 'a1 a2 b1', loud: 'hey !', only: 'a' });
});

const HELPERS = `(
  p => { template => 1, cflags => "-p", defines => [ "P" ], libs => "-lp" },
  t => {
    inherit_from => [ "p" ],
    cflags => add(picker(default => "-Wall", debug => "-g", release => "-O2"), threads("-pthread")),
    defines => add("T", shared("DLL")),
    libs => add_before("-lt"),
    path => combine("a", "b", { separator => ":" }),
    list => add("one", { separator => undef }),
  })`;

test('the helpers follow the build type and the features', () => {
  const common = { libs: '-lt -lp', list: ['one'], path: 'a:b' };
  assert.equal(resolve(HELPERS).values, { cflags: '-p -Wall -O2 -pthread', defines: ['P', 'T', 'DLL'], ...common });
  assert.equal(resolve(HELPERS, 't', { buildType: 'debug', disabled: ['threads', 'shared'] }).values, {
    cflags: '-p -Wall -g',
    defines: ['P', 'T', ''],
    ...common,
  });
});

test('a diamond repeats the shared ancestor, whose sub runs once', () => {
  const { values } = resolve(`my $runs = 0; (
    top => { n => sub { ++$runs } }, l => { inherit_from => ["top"] }, r => { inherit_from => ["top"] },
    t => { inherit_from => ["l", "r"] })`);
  assert.equal(values, { n: '1 1' });
});

test('tables may use the environment, edit @_, and call helpers themselves', () => {
  const { values } = resolve(`my $sdk = $ENV{SDK}; (
    p => { a => "-m32 -x", b => "-p" },
    t => { inherit_from => ["p"], root => $sdk, a => sub { s/32/64/ for @_; "@_" }, b => sub { uc add("-t")->(@_) } })`);
  assert.equal(values, { a: '-m64 -x', b: '-P -T', root: '/sdk' });
});

function pieces(text: string, key: string) {
  const origin = resolve(text).target.originOf(key);
  return {
    kept: origin?.pieces.map((piece) =>
      [piece.text, piece.table.name, piece.table.placeOf(key).line, piece.how, ...piece.conditions].join(' '),
    ),
    dropped: origin?.dropped.map(({ piece, by, why }) => `${piece.text} of ${piece.table.name} ${why} by ${by.name}`),
  };
}

test('each piece knows its table, line, manner and conditions', () => {
  assert.equal(pieces(HELPERS, 'cflags'), {
    kept: ['-p p 2 set', '-Wall t 5 appended', '-O2 t 5 appended release', '-pthread t 5 appended threads'],
    dropped: ['-g of t unmet by t'],
  });
  assert.equal(pieces(HELPERS, 'libs').kept, ['-lt t 7 prepended', '-lp p 2 set']);
});

test('inherited words are found again in what a sub returns, but only if it looked at them', () => {
  const tables = (sub: string) => `(p => { k => "-a -m32 -b" },\n t => { inherit_from => ["p"], k => ${sub} })`;
  assert.equal(pieces(tables('sub { (my $f = shift) =~ s/32/64/; $f }'), 'k'), {
    kept: ['-a p 1 set', '-m64 t 2 computed', '-b p 1 set'],
    dropped: ['-m32 of p rewritten by t'],
  });
  assert.equal(pieces(tables('sub { "-a" }'), 'k'), {
    kept: ['-a t 2 computed'],
    dropped: ['-a -m32 -b of p overridden by t'],
  });
  assert.equal(pieces(tables('undef'), 'k'), { kept: [], dropped: ['-a -m32 -b of p removed by t'] });
});

test('pieces of several parents know where they were joined', () => {
  const { target } = resolve(`(a => { k => "a" }, b => { k => "b" }, m => { inherit_from => [qw(a b)] },
    t => { inherit_from => ["m"], k => add("t") })`);
  assert.equal(
    target.originOf('k')?.pieces.map(({ joinedIn }) => joinedIn?.name),
    ['m', 'm', undefined],
  );
});

function diamonds(levels: number, top: string): string {
  const level = (i: number) =>
    `l${i} => { inherit_from => ["d${i}"] }, r${i} => { inherit_from => ["d${i}"] },
     d${i + 1} => { inherit_from => ["l${i}", "r${i}"], cc => "cc${i}" },`;
  return `(d0 => { ${top} }, ${Array.from({ length: levels }, (_, i) => level(i)).join('\n')})`;
}

test('400 diamonds on top of each other resolve, and can be explained', () => {
  const { values, target } = resolve(diamonds(400, 'empty => "", none => []'), 'd400');
  assert.equal(values, { cc: 'cc399', empty: '', none: [] });
  assert.is(target.originOf('cc')?.dropped.length, 2 * 399);
});

test('limits give a clear refusal', () => {
  const refusal = (text: string, name?: string) => brief(errorsOf(() => resolve(text, name))[0]);
  assert.match(refusal(diamonds(60, 'k => "-x"'), 'd60'), /^limit .*'k' of table 'd17' grows beyond 256 KiB/);
  assert.match(refusal(diamonds(60, 'k => ["x"]'), 'd60'), /^limit .*'k' of table 'd16' grows beyond 50000 items/);
  assert.match(refusal(diamonds(501, ''), 'd501'), /^limit .*'d501' inherits through more than 1000 levels/);
  assert.match(refusal('my $l = []; push @$l, $l; (t => { k => $l })'), /^limit .*nests more than 100/);
  assert.match(refusal('my $s; $s = sub { $s }; (t => { k => $s })'), /^limit .*nests more than 100/);
});

test.run();
