// What the embedded Perl lacks, and what goes past its limits, stops with a message and never with a guess.

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { embeddedOutcome } from './snippets';

const LACKING = {
  'tie my %h, "Class"': "'tie'",
  '1 < 2 < 3': 'chained comparisons',
  '1 ~~ [1]': 'smart matching',
  'my sub f { 1 }': 'lexical subs',
  'for my ($k, $v) (1, 2) { }': 'a loop over several variables',
  'sub f :lvalue { $x }': 'the attribute :lvalue',
  'sub DESTROY { print 1 }': 'destructors',
  'sub W::DESTROY { print 1 }': 'destructors',
  '*{"W::DESTROY"} = sub { print 1 }': 'destructors',
  'use overload nomethod => sub { }': "overloading 'nomethod'",
  'use overload "+=" => sub { }': "overloading '+='",
  'use re "/x"': "use re '/x'",
  'use mro "c3"': "use mro 'c3'",
  'print ${^GLOBAL_PHASE}': 'GLOBAL_PHASE',
  fork: 'fork',
  'my $user = getlogin': 'getlogin',
  'my ($spent) = times': 'times',
  'my @entry = getpwuid 0': 'getpwuid',
  'use strict; sysseek STDIN, 0, 0': 'sysseek',
  'prototype "CORE::push"': 'the prototype of a builtin',
  'use if 1, "integer"': 'the pragma integer',
  'exec { "sh" } "name"': 'under another name',
  'use Config; $Config{cc}': '$Config{cc}',
  'use Encode; encode "koi8-r", 1': 'the encoding koi8-r',
  'use Math::BigInt ":constant"': ':constant',
  'use File::Path; mkpath("a", { owner => 0 })': "the option 'owner'",
  'use Data::Dumper; $Data::Dumper::Purity = 1; Dumper([($x = []), $x])': 'the setting Purity',
  'use Data::Dumper; $Data::Dumper::Deparse = 1; Dumper(sub { })': 'the setting Deparse',
  'use Data::Dumper; Data::Dumper->Dump([sub { }], ["*f"])': 'a name with a star',
  'use IPC::Open3; open3()': 'open3',
  'require IO::Socket::IP; IO::Socket::IP->new(PeerAddr => "localhost")': 'sockets',
  'system "env -i perl -e 1"': 'env -i',
  '"\\N{DIGIT ONE}"': 'characters by name',
  'use warnings FATAL => "all"': 'use warnings FATAL',
  'use warnings "FATAL"': 'use warnings FATAL',
  'use warnings split /,/, "once,FATAL,numeric"': 'use warnings FATAL',
  'require warnings; warnings->import(FATAL => "uninitialized")': 'use warnings FATAL',
  'use if 1, warnings => FATAL => "all"': 'use warnings FATAL',
  'use warnings; $SIG{__WARN__} = sub { die @_ }': '__WARN__',
  'use v5.36; local $SIG{__WARN__} = sub { print @_; exit 1 }': '__WARN__',
  'BEGIN { $SIG{__WARN__} = sub { CORE::die @_ } } use warnings': '__WARN__',
  'use warnings; use Carp; $SIG{__WARN__} = \\&Carp::confess': '__WARN__',
  'sub fatal { die } sub report { fatal(@_) } $SIG{__WARN__} = "report"; $^W = 1': '__WARN__',
  '$ENV{TZ} = "AAA3BBB,M3"; localtime': 'the time zone TZ=AAA3BBB,M3',
  'sub cat { open my $p, "|-", "cat"; $p } $h{-e "x"} = cat(); print { $h{""} } 1': 'a pipe that no variable holds',
  'chr 0x10000': 'characters beyond U+FFFF',
};

const TOO_LARGE = {
  'sub f { f() } f()': /Deep recursion|Out of memory/,
  [`${'('.repeat(1000)}1${')'.repeat(1000)}`]: /nested more than 400 levels/,
  "my $p = '(' x 600 . ')' x 600; /$p/": /Too many nested open parens/,
  '"a" =~ /(?R)/': /Infinite recursion in regex/,
  "my $p = 'a*b*' x 1500; 'aaab' =~ /^$p\\d/": /too many ways to try/,
  "my $p = '(<(?:[^<>]++|(?1))*>)?' x 3000; '<a><b><c>' =~ /(?:$p)x/": /too many ways to try/,
  'my @a = 1 .. 1e9': /Out of memory/,
  'my %h = (inher..it_from => 1)': /a range of strings may have 500000/,
  '$a[1e10] = 1': /Out of memory/,
  '"a" x 1e10': /Out of memory/,
  'sprintf "%.999999999f", 1': /Out of memory/,
  'pack "N999999999"': /Out of memory/,
};

for (const [code, what] of Object.entries(LACKING)) {
  test(`${code} is refused, even inside eval`, () => {
    const outcome = embeddedOutcome(`eval <<'END';\n${code}\nEND\n`);
    assert.match(outcome, 'UnigenError: the embedded Perl does not support');
    assert.match(outcome, what);
  });
}

for (const [code, message] of Object.entries(TOO_LARGE)) {
  test(`${code.slice(0, 40)} dies at a limit`, () => {
    const outcome = embeddedOutcome(code);
    assert.match(outcome, /^died: /);
    assert.match(outcome, message);
  });
}

test("what only the builtin Perl lacks is not laid on the user's installation", () => {
  assert.match(embeddedOutcome('require Tie::File'), 'builtin Perl does not have the Tie::File module');
  assert.match(embeddedOutcome('require No::Such'), 'you may need to install the No::Such module');
  assert.match(embeddedOutcome('use POSIX "setsid"'), 'by the POSIX module of unigen');
});

test.run();
