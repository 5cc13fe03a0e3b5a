# Arrays
my @a = (1 .. 5); $a[-1], $a[9], $a[-9], $#a, scalar(@a), @a[1, -1], @a[1 .. $#a], "@a[grep { $_ % 2 } 0 .. $#a]"
my @a; $a[3] = 1; my @b = (1 .. 5); $#b = 1; my @c = (1); $#c = -1; my @d; $#d += 2; \@a, \@b, \@c, \@d
my @a = (1); $a[-3] = 1
my @a = (1, 2); push(@a, 3, 4), unshift(@a, 0), pop(@a), shift(@a), \@a, pop(@{[]})
my @a = (0 .. 9); [splice @a, 1, 2], [splice @a, -2], scalar(splice @a, 0, 2, 'x'), [splice @a, 1, -1], [splice @a, 1, 0, 7, 8], \@a
my @a = (1, 2, 3); exists $a[1], exists $a[5], delete $a[2], scalar(@a), delete $a[0], exists $a[0], \@a
(1, 2, 3)[1], (1, 2, 3)[-1, 0], (1)[1, 2], scalar(() = ()[0, 1]), scalar((4, 5, 6)[0, 1])
my @a = qw(a b); my @r; while (my ($i, $v) = each @a) { push @r, "$i$v" } @r, keys @a, values @a, %a[0]
reverse(1 .. 3), scalar reverse('ab', 'cd'), join('-', 1, undef, 2), join('-'), wantarray
my @a = (1, 2); undef @a; my %h = (a => 1); undef %h; my $x = 1; undef $x; \@a, \%h, $x
my @a = (3, 1, 2); $_ *= 2 for @a; my @b = map { $_++ } @a; s/3/x/ for @a; $_++ for grep { $_ eq 5 } @a; \@a, \@b
my @m = ([1, 2], [3, 4]); $m[1][0], $m[0]->[1], ${ $m[1] }[1], $#{ $m[0] }, map { @$_ } @m
# Sorting
sort(qw(b a C 10 9)), (sort { $a <=> $b } 10, 9, 100), (sort { $b cmp $a } qw(a c b)), reverse sort qw(a b)
sub by_length { length $a <=> length $b or $a cmp $b } my $by = sub { $b <=> $a }; (sort by_length qw(ccc a bb aa)), sort $by 1, 3, 2
sub pair($$) { $_[0] <=> $_[1] } sort pair 3, 1, 2
map { $_->[1] } sort { $a->[0] <=> $b->[0] } [1, 'a'], [0, 'b'], [1, 'c'], [0, 'd']
package Other; my %h = (a => 2, b => 1); sub items { 3, 1 } (sort { $h{$a} <=> $h{$b} } keys %h), sort(items()), sort +items
my @a = (2, 1); @a = sort @a; @a, sort { return $b <=> $a } @a
# map and grep
map({ $_ => 1 } 'a'), map(+{ n => $_ }, 1), map({; "$_" => 1 } 'b'), map({ lc($_) => 1 } 'C'), map(($_, 1), 'd'), map { [$_] } 1
map({ { name => $_ } } 1), map({ +{ a => $_ } } 2), map({ ("x$_" => 1) } 3), map { $_ ? ($_, $_) : () } 0, 1
scalar(map { ($_, $_) } 1, 2), scalar(grep { $_ } 0, 1, 2), grep(/a/, qw(a b ab)), grep(!/a/, qw(a b)), grep defined, undef, 1
map { my $o = $_; map { "$o$_" } 1, 2 } qw(a b)
sub first_big { map { return $_ if $_ > 1 } @_; 'none' } first_big(1, 2, 3), first_big(1)
# Hashes
my %h = (a => 1, b => 2, c => 3); scalar(keys %h), scalar(%h), [sort values %h], @h{qw(a b)}, { %h{'a'} }, exists $h{z}, delete $h{a}, [delete @h{qw(b z)}], \%h
my %h; @h{qw(a b)} = (1, 2); $h{c}++; $h{d} .= 'x'; push @{ $h{e} }, 1; $h{f}{g}[1] = 2; $h{1, 2} = 3; \%h
my %h = (a => 1, b => 2); $_++ for values %h; my %r = reverse %h; my $n = 0; while (my ($k, $v) = each %h) { $n += $v } \%r, $n
my %h = (a => 1); my $first = each %h; keys %h; my $again = each %h; $first, $again, scalar(each %h), !!%h, !%h
my %h; my $x = $h{a}{b}; my $e = exists $h{c}{d}; for (@{ $h{l} }) { } my @k = keys %{ $h{m} }; \%h
my %h; sub ignore { } ignore($h{a}); sub set { $_[0] = 1 } set($h{b}); my @a; ignore($a[3]); \%h, \@a
my %h = (1.0 => 'a', 1.50 => 'b', 010 => 'c', undef, 'd', 1e3 => 'e'); \%h
my %h = map { $_ => 1 } 1 .. 5; for (keys %h) { delete $h{$_} if $_ % 2 } while (my $k = each %h) { delete $h{$k} if $k == 2 } \%h
my %h = (a => 1, b => 2); my %gone = delete %h{a}; \%gone, \%h
my %h = (shift => 1, time => 2); sub key { $h{shift}, $h{+shift}, $h{shift()} } key('time', 'shift')
# References
map { ref } \1, [], {}, sub { }, \\1, \*STDOUT, qr/x/, 1, \&nothing, \my @a
my @a = (1, 2); my $r = \@a; push @$r, 3; $$r[0] = 9; ${$r}[1]++; $r->[3] = 4; $#$r, @a, $r == \@a, "$r"
my ($x, $y) = (1, 2); my @r = \($x, $y); ${ $r[1] } = 5; my @a = (1, 2); my @e = \(@a); ${ $e[0] } = 7; $y, @a, scalar(@e)
my $r = [1, [2, 3], { a => 4 }]; $r->@*, $r->$#*, $r->[1]->@[0, 1], $r->[2]->%*, $r->[2]->@{'a'}, (\5)->$*
my $c = sub { "<@_>" }; $c->(1), &$c(2), &{$c}(3), { f => $c }->{f}(4), [$c]->[0]->(5), sub { sub { $_[0] } }->()(6)
my $r; @$r = (1); my $h; $h->{a} = 1; my $s; $$s = 2; my $p; push @$p, 1; my $d; my @none = @$d; $r, $h, $s, $p, $d
use strict; my $r; my @a = @$r
use strict; my $r = 'name'; @$r
my $r = {}; @$r
my $r = []; $r->{a}
my $r = []; $r->()
my $r; $r->()
our ($v, @v, %v) = (1, 2); sub v { 3 } my $n = 'v'; $$n, @$n, &$n(), $n->(), ${"main::$n"}, defined &$n, defined &{'nope'}, exists &v
# Globs and local
our ($x, @x) = (1, 2); *y = *x; *z = \@x; *f = sub { 4 }; *k = \5; $y, @y, @z, $z, f(), $k, *x, \*x, *x{ARRAY}, *x{PACKAGE}, *x{NAME}
for my $n (qw(red blue)) { no strict 'refs'; *{"P::$n"} = sub { $n } } P::red(), P->blue, sort grep { defined &{"P::$_"} } keys %P::
our $x = 1; sub get { $x } sub with { local $x = 2; get() } with(), get()
our (@a, %h) = (1); sub peek { [@a], {%h} } sub with { local @a = (2, 3); local %h = (k => 1); peek() } with(), peek()
my %h = (a => 1); my @a = (1, 2); my @r; { local $h{a} = 2; local $h{b} = 3; local $a[0] = 9; local @h{qw(c d)} = (4, 5); @r = ({%h}, [@a]) } @r, \%h, \@a
our $x = 1; eval { local $x = 2; die }; for (1) { local $x = 3; next } { local $x; $y = $x } { local $x = $x; $z = $x } $x, $y, $z
sub f { 1 } my $r; { local *f = sub { 2 }; $r = f() } $r, f()
sub alias { local (*list) = @_; push @list, 3 } our @mine = (1); alias(\@mine); alias(*mine); @mine
$_ = 'outer'; sub inner { local $_ = 'inner'; $_ } inner(), $_
my %h = (a => 1); my $in; { delete local $h{a}; $in = exists $h{a} } $in, \%h
{ local $ENV{UNIGEN_CASE} = 'set'; print `echo \$UNIGEN_CASE` } exists $ENV{UNIGEN_CASE}
my @a = qw(a b); my %h; @a[1] .= 'x'; @a[0] =~ s/a/A/; @h{k}++; (@a[0, 1] .= '!'), @a, \%h
# Strings
length('abc'), length(undef), length(12.50), uc("a\xe9"), lc('AB'), ucfirst('ab'), lcfirst('AB'), ord('a'), ord(''), chr(65), quotemeta("a.b_c d\xe9")
substr('abcdef', 2), substr('abcdef', -2), substr('abcdef', 1, 2), substr('abcdef', 1, -2), substr('abc', 3), substr('abc', 4), substr('abc', -5, 3), substr('abc', 2, -2)
my $s = 'abcdef'; substr($s, 1, 2) = 'X'; my $old = substr($s, 0, 1, 'YY'); substr($s, -1) =~ s/f/FF/; substr($s, 0, 1) .= '+'; $s, $old
my $s = 'a'; substr($s, 5, 1) = 'x'
index('abcabc', 'c'), index('abcabc', 'c', 3), index('abc', 'z'), index('abc', '', 9), rindex('abcabc', 'a'), rindex('abcabc', 'a', 2), index('abc', 'a', -5), rindex('abc', 'c', -1)
my ($s, $t) = ("a\n\n", 'bc'); my @l = ("x\n", "y\n"); chomp($s), chop($t), chomp(@l), chomp(my $c = "z\n"), $s, $t, @l, $c
my $s = "a--"; { local $/ = '-'; chomp $s } my $p = "b\n\n"; { local $/ = ''; chomp $p } my $u = "c\n"; { local $/; chomp $u } $s, $p, $u
my $v = ''; vec($v, 0, 8) = 65; vec($v, 1, 16) = 0x4243; vec($v, 33, 1) = 1; $v, vec($v, 0, 4), vec($v, 99, 8), vec('abcd', 0, 32)
sprintf('%2$s %1$s %%', 'a', 'b'), sprintf('%*d|%-*d|%.*f', 4, 1, 3, 2, 1, 2.25), sprintf('%s %d'), sprintf('%c%3c', 65, 66), sprintf('%z %'), sprintf('%*vd', ':', '1.2'), sprintf('%02vx', '1.2')
my @f = ('%s-%s', 1, 2); sprintf(@f), sprintf($f[0], @f[1, 2]), sprintf('%d %x %s %f', 1e20, -1, 1e20, 9 ** 9 ** 9)
unpack('H*', pack('n/a* w x2 X C/(n) @12 f d>', 'abc', 300, 1, 2)), unpack('n/a* a', "\0\2abc"), unpack('%8C*', 'abc'), unpack('(a2)*', 'abcde'), scalar unpack('a a', 'xy')
unpack('x2 a @0 a x!4 a', 'abcdef'), unpack('%32b*', "\7\1"), unpack('w', "\x82\x2c"), unpack('f', pack 'f', 0.5), unpack('U*', 'ab')
pack 'y', 1
$_ = 'Ab'; lc, uc, length, ord, defined, ref, ucfirst, quotemeta, unpack 'a'
scalar(gmtime 86400 * 365), gmtime(1e9), time > 1e9, scalar(() = localtime)
srand 1; my $r = rand 10; $r >= 0 && $r < 10
# Plain data, which is read straight from the text
[ "a", [ ], { "k" => [ "b\"\$", undef ] , "e" => {} }, "c" ], [ "a" . "b" ], [ "$;" eq "\034" ], { "k" => [ "x" ]->[0] }, [ "a",, "b" ]
# A glob's value stays with the variables that it had
sub o { local *F; open F, ">", "g"; *F } $h = o(); print $h "x"; close $h; -s 'g', defined fileno F
my @handles = map { do { local *FH } } 1, 2; open $handles[$_], '>', "h$_" for 0, 1; print { $handles[$_] } 'x' x ($_ + 1) for 0, 1; close $_ for @handles; -s 'h0', -s 'h1'
$x = 'outer'; my $copy = *x; sub inner { local *x; $x = 'inner'; "${*$copy}", $x } inner(), ${*$copy}, do { local *x = *x; $x }
*a = \1; my $old = *a; *a = *b; $b = 2; ${*$old}, $a
sub opener { local *F = shift; open F, '<', 'tree/a.txt' } opener(\*G); *H = *I; open I, '<', 'tree/a.txt'; scalar <G>, scalar <H>
# Symbol tables
sub P::f { 1 } sub P::g { 2 } $P::Q::v = 1; delete $P::{f}; $P::{h} = sub { 3 }; P->can('f'), P->h, sort(grep /^[ghQ]/, keys %P::), exists $::{'P::'}, do { local $P::{g} = sub { 4 }; P->g }, P->g
# each starts again
%h = (a => 1, b => 2); each %h; %h = (c => 1); $n++ while each %h; $n + 0
my @a = 1 .. 3; each @a; @a = 4 .. 6; my %h = (a => 1); each %h; my @all = %h; each @a, each %h
# Parts of a variable as aliases
$s = "abcdef"; $_ = "X" for substr $s, 1, 3; $s
my @all; for my $edges ([1, 3], [-5, 3], [1, -2], [-5, -2]) { my $s = 'abcdef'; for (substr $s, $$edges[0], $$edges[1]) { $_ = 'XX'; $s .= 'more'; push @all, "$_ $s" } } @all
sub set { $_[0] = 1 } my ($s, $v) = ('abc', ''); set(substr $s, 1); set(vec $v, 0, 8); $s, ord $v
sub twice($) { $_[0] *= 2 } sub topic(_) { $_[0]++ } my $n = 2; twice $n; topic for $n; $n
my %h = (a => 1, b => 2); $_++ for %h{'a'}; \%h
my @refs = \(1 .. 2, 3); my @more = \map $_, 1, 2; scalar @refs, scalar @more
substr('abc', 1, undef), rindex('aba', 'a', -1), rindex('aba', 'a', undef), do { my @a = 1 .. 3; scalar(() = splice @a, 1, undef) }
my @a; $a[0] =~ tr/a/a/; scalar @a
map(hex, qw(0 0X1f x_f 1__2 _ fG 0x ffff_ffff_ffff_ffff 20000000000001 0b1 @)), map oct, '0b1_01', ' 0o17', '0x1F', '789', '_7', 'b2', '1777777777777777777777'
vec("\1\2\3", 0, 32), vec("\1\2\3", 1, 16), vec("\1", 4, 16), vec("", 0, 64)
*Stash::{NAME}, *Stash::{PACKAGE}, *Stash::x{NAME}, *Stash::x{PACKAGE}
# A long list of records is first put into a guessed order, which must never show in the result.
my @r = map { { id => $_, kind => $_ % 7 ? 'f' : 'v', name => 'n' . $_ * 7919 % 601 } } 1 .. 900; join ',', map { $_->{id} } sort { $a->{kind} cmp $b->{kind} or $a->{name} cmp $b->{name} } @r
my @r = map { { id => $_, odd => $_ == 444 ? 1 : 0, size => $_ * 7919 % 61 } } reverse 1 .. 900; join ',', map { $_->{id} } sort { $a->{size} <=> $b->{size} } @r
my @r = map { { id => $_, size => $_ % 100 == 5 ? -$_ : $_ } } 1 .. 900; join ',', map { $_->{id} } sort { abs $a->{size} <=> abs $b->{size} } @r
my @r = map { { id => $_, size => $_ * 7919 % 61 } } 1 .. 900; join ',', map { $_->{id} } sort { $b->{size} % 5 <=> $a->{size} % 5 } @r
