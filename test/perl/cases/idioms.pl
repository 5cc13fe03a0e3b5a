# The habits of assembler generators and old scripts
sub AUTOLOAD { my $op = $AUTOLOAD; $op =~ s/.*:://; $code .= "$op " . join(',', reverse @_) . ';' } &mov('a', 1); &add ('b', 2); eval '&sub("c", 3); &xor("d", 4)'; &and(5); $code
@V = qw(a b c); unshift(@V, pop(@V)); push(@V, shift(@V)); ($A, $B) = @V[0 .. 1]; ($x, $y) = map("%r$_", (8 .. 9)); "@V[-1&2] @V[0]", $A, $x, $y
$i = 3; $c = "`$i*4+1`(%rsp) `($i&1)?'a':'b'` `-$i` `0x10*$i` `1<<$i` `$i/2`"; $c =~ s/\`([^\`]*)\`/eval($1)/gem; $c
%h = (a => 1); $k = 'a'; *t = \%h; $$k = 5; ${$k . 'b'} = 6; @$k = (7); $t{a}, $a, $ab, $$k[0], "$$k[0] ${$k}[0] $#$k"
$x = 'r'; "$x#d", "${x}d", "$x%", "\$$x", "$x\{a}", "$x\[0]", "$x,$x;$x)", "{$x}", "[$x]", "$x-1", "$x!", "$x?", "$x<<1", "\$1$x", "$x'", "a$;b" eq "a\034b"
$s = 'ab'; $n = 2; "$s${\ $n}", "@{[ map { qq(<$_>) } 1, 2 ]}", "$s@{[ $n > 1 ? 's' : '' ]}", "${\ join ',', 1, 2}"
local *F; open F, '<tree/a.txt' or die; my @l; while (<F>) { chop; push @l, "$.:$_" } close F; open(F, "echo hi |"); @l, <F>
sub f { local ($p, @q) = @_; g() } sub g { "$p|@q" } f(1, 2, 3), defined $p
{ package Reg; sub re { my ($class, $line) = @_; my $self = {}; if ($$line =~ /^%(\w+)/) { bless $self, $class; $self->{v} = $1; $$line = substr($$line, @+[0]); $self } } } my $l = '%rax,1'; my $r = Reg->re(\$l); $r->{v}, $l
my @w = (0x80000000, 0xffffffff); (map { sprintf '0x%08x', ($_ << 1 | $_ >> 31) & 0xffffffff } @w), sprintf('%d', $w[1]), unpack('l', pack 'L', $w[1]), $w[0] * -1, ($w[1] << 32) >> 32
my $v = '0x10'; my $o = $v =~ /^0/ ? oct $v : $v; my $r = '12'; $r =~ /(\d)(\d)/; $o, $1 << 4 | $2, ($1 | $2), 0x40 | $1, $1 & 1, ~$1 + 0 == 0, ($1 + 0) ^ $2
my $n = '6'; my $m = '3'; $n + $m; my $t = 1 < 2; my $f = 1 > 2; $t | $f, $f | $f, $t & $f, $f ^ 4, $f | '8'
$_ = 'x'; my $c = tr/x//; s/x/y/ and s/y/z/ or s/z/w/; "$_", $c, y/z/Z/, $_
$a = 1; $b = $a ? 'y' : 'n'; $a ? $c = 1 : $d = 2; $a and $e = 3, $f = 4; $b, $c, $d, $e, $f
@a = (1) x 3; $#{a}, $#a - 1, "$#{a}", $a[$#a], @a[0 .. $#a - 1], "@a[1..$#a]", scalar(@{a}), ${a}[0], @{a}[0]
print STDOUT "a" x 2, "\n"; printf STDOUT ("%s\n", 1); printf("%s-%s\n" => 1, 2); my $o = \*STDOUT; print $o "b\n"; print {$o} 'c'; printf $o '%d', 1; print $o (2); print(STDOUT 3)
my %d = (add => sub { $_[0] + $_[1] }, neg => \&neg); sub neg { -$_[0] } &{ $d{add} }(1, 2), $d{neg}(3), &{ \&neg }(4), &{'neg'}(5), defined &{ $d{neg} }
do { 1 } if 0; my $x = do { local $/; 5 }; my @l = do { 1; (2, 3) } x 2; $x, @l
my ($a1, $b1) = (0, 0); $a1++, $b1-- for 1 .. 2; $a1 = $b1 = 7 unless $a1; $a1, $b1
my %h; $h{a}{$_}++ for qw(x y x); $h{l}->@* = (1); my @k = map { %$_ } values %{ +{ k => { a => 1 } } }; \%h, @k, scalar(%{ +{} }), exists $h{l}->[0]
sub pairs { map { $_ => 1 } @_ } my %s = (pairs('a'), b => 2); my $n = keys %s; my ($first) = sort keys %s; my $last = (sort keys %s)[-1]; $n, $first, $last
my @s = (1 .. 3); my @r; while (my ($x, $y) = splice @s, 0, 2) { push @r, [$x, $y] } while (defined(my $z = pop @r)) { push @s, @$z } @s
my $s = "a\nb\n"; open my $f, '<', \$s; my @l = <$f>; chomp @l; open my $o, '>', \my $out; select $o; print 'in'; select STDOUT; @l, $out
my $t = 'abc'; my @r; for my $i (reverse 0 .. length($t) - 1) { push @r, substr $t, $i, 1 } @r, lc(uc $t) . ucfirst lc 'XY', join '', map { chr(ord() + 1) } split //, $t
return (1, 2) if 1; 3
sub ctx { return wantarray ? 'l' : 's' } my %h = (k => ctx()); my @a = (scalar ctx(), ctx() x 2); my ($x) = ctx(); if (ctx() eq 's') { push @a, 'if' } sub pass { return ctx() } $h{k}, @a, $x, scalar(pass()), "@{[ ctx() ]}", $h{ ctx() }, -ctx()
my @e = (); my $c = @e; my ($u) = @e; my $l = $e[-1]; my $j = "@e"; my %h = (a => scalar(@e), b => $#e); $c, $u, $l, $j, \%h, scalar(@e = (1, 2)), !@e
my $s = 'x'; my @r = ($s) x 2; $r[0] .= 'y'; my @m = ([]) x 2; push @{ $m[0] }, 1; @r, @m
our @stack = (1); sub top : prototype() { $stack[-1] } top + 1, __PACKAGE__->can('top')->()
my %o = (-name => 1, 'a b' => 2, 1e2 => 3, v1 => 4, x => 5, and => 6, print => 7, __PACKAGE__ => 8); \%o, $o{v1}, $o{ x }, $o{-name}
my $r = { map { $_ => [] } qw(a) }; my $l = [ map { { n => $_ } } 1 ]; my $e = [ map { () } 1 ]; sub mk { +{ @_ } } sub mk2 { return { @_ } } sub mk3 { { a => 1 } } sub mk4 { { %{ $_[0] } } } $r, $l, $e, mk(1, 2), mk2(3, 4), mk3(), mk4({ b => 2 })
my @x = map { lc, 1 } 'A'; my %u = map { $_, 1 } 'b'; my %v = map { uc() => 1 } 'c'; my @y = map { "$_" } 1; my @z = map { 'a' . $_ => 1 } 2; @x, \%u, \%v, @y, @z
my $code = 'sub { my $n = shift; $n * ' . 3 . ' }'; my $f = eval $code; my @r; for my $k (1, 2) { push @r, eval 'sub { $k }' } $f->(2), map { $_->() } @r
sub outer { my $v = shift; my $in = sub { eval '$v' }; my $keep = $v; eval '$v + 1' } outer(1), outer(5)
my @a = (3, 1, 2); my ($min) = sort { $a <=> $b } @a; my @i = sort { $a[$a] <=> $a[$b] } 0 .. $#a; $min, @i
my $x = 5; my $r = \$x; $$r++; ${$r} *= 2; my $rr = \$r; $$$rr .= '!'; my @l = (\$x, \@l); $x, ${ $l[0] }, $$r[0] // 'none'
exists $ENV{PATH} && -d '/' && !-e '/no/such' && -f 'tree/a.txt' && -s _, -d 'tree' . '/sub', (stat 'tree/a.txt')[7]
local @ARGV = ('tree/a.txt'); my @r; while (<>) { push @r, "$ARGV:$.:$_" if eof } @r, sort(glob 'tree/*.txt'), <tree/s*>
"$^V" =~ /^v5\.\d+\.\d+$/, $] =~ /^5\.0\d{5}$/, $^V ge v5.10.0, $^V lt v5.99.0, v6.0.0 gt $^V, $^V >= 5.010, $^V eq 'v5.8.8', sprintf('%vd', $^V) eq substr $^V, 1
{ local *SYM = *{'P::x'}; *SYM = \5; *SYM = [6] } *SYM = \7; *p = *q; *q = *p; *p = \8; $P::x, @P::x, $q
package P; use warnings::register; warnings::enabled()
my $s = sprintf '%s', 1e9 * 1e9; my $t = 0.1 * 3; my $z = -0.0 * 1; $s, $t, $t == 0.3, 1e-5, 255 / 16, 1_0.0_1, 1.e1, 10 % 3.7, -1 * 0, 0 / -1
my ($p, $q) = ('a', 'b'); my %h; $h{$p}{$q} ||= []; $h{"$p$q"} //= 1; $h{$p . $q}++; @{ $h{s} }{qw(x y)} = (1, 2); delete $h{$p}; \%h
my @a = (1 .. 3); $a[@a] = 4; $a[$#a + 1] = 5; @a[-1, -2] = @a[-2, -1]; ($a[0], @a[1, 2]) = (7, 8, 9); @a, "$a[-1]$a[$#a - 1]", wantarray
sub lv { my @l = @_; return @l[1 .. $#l] } sub cnt { return scalar @_ } sub hs { my %h = (a => 1); %h } scalar(lv(1, 2, 3)), cnt(()), cnt((), (1, 2)), cnt(undef), scalar(hs()), (lv(1, 2, 3))[0]
my $out = ''; for my $i (1 .. 2) { my $n; $n .= $i; $out .= $n; my @l = (@l, $i); $out .= "@l" } $out
local $| = 1; local $0 = 'name'; local $! = 2; $|, $0, $! + 0, "$!", $!{ENOENT}, $!{EEXIST}
'a,b' =~ /,/; my %n = ('a' => 1); "$`|$'|$&", "$1" . '', "a@", "@ a", 'x' =~ /x/ + 1
use warnings; no warnings 'once'; use warnings 'all'; use utf8; use feature qw(say fc); use bytes; no strict; 1
my $s = 'abc'; local $_ = $s; pos = 1; /./g; my $p = pos; $p, $&, lc($s) x -1, reverse('a', 'b') . '', chop, $_
if (0) { } elsif ((my $n = 3) > 5) { } elsif ($n == 3) { "saw $n" }
sub dies { die bless { m => shift }, 'Err' } sub Err::m { $_[0]{m} } eval { dies('x'); 1 } or do { my $e = $@; $@ = ''; ref $e && $e->isa('Err') ? $e->m : 'other' }
my @r; for my $v (undef, '', 0, '0', 'a') { push @r, (defined $v ? 1 : 0) . (length $v // '-') . ($v ? 't' : 'f') } @r
printf '%s %s %s', 1 <=> 2, 'a' x 2 . 'b', 1 . 1 + 1; print "\n" x !!1, "-" x 2, "\n"; print 1 if not 0; print((1, 2)[1])
# The same text evaluated again
use strict; my @r; for my $i (1 .. 3) { push @r, scalar(eval '$late'), $@ =~ /^Global symbol "\$late"/ ? 'failed' : $@; eval 'use vars q($late); $late = 5' if $i == 2 } @r
my @r; for my $i (1, 2) { push @r, scalar eval 'word'; eval 'sub word { "called" }' } @r
use feature 'state'; my @r; for my $i (1, 2) { push @r, eval 'state $n = 0; my @l; push @l, $i; ++$n . "@l"', eval 'sub { $i }' } map { ref() ? $_->() : $_ } @r
my $n = 0; local $SIG{__DIE__} = sub { $n++ }; eval '1 +* 2' for 1 .. 3; eval 'BEGIN { $n += 10 } 1' for 1, 2; $n, eval '7', $@
sub down { my $n = shift; $n ? eval 'down($n - 1) . $n' : '' } down(3)
map { eval } '7 % 4 << 2 | 1', '-(3 + 4)', '(1 < 2) ? 5 : 6', '1 / 4', 'use integer; -7 / 2', '0 && 1 / 0', '-1 & 0xff', '(2) x 2', '(1 + 1) x 2'
# Subs that only compute have their results remembered. Those that see or change anything else must run each time.
sub sum { my $text = shift; my $sum = 0; for my $c (unpack 'C*', $text) { $sum = ($sum << 1) ^ $c } $sum } map { sum($_) } qw(ab ba ab 12), 12
sub codes { my $text = shift; my @all; for my $c (unpack 'C*', $text) { @all = (@all, $c) } return @all } scalar(codes('abc')), codes('abc'), scalar(codes('abc')), map { $_++ } codes('abc'), codes('abc')
sub first { my $text = shift; for my $i (1) { } length $text } sub both { &first, &first, scalar @_ } both('ab', 'ab', 'c'), both('ab', 'c')
our $step = 1; sub stepped { my $n = shift; for my $i (1, 2) { $n += $step } $n } stepped('1'), $step++ && stepped('1')
my $seen = 0; sub noted { my $n = shift; for my $i (1) { $seen++ } $n } noted('a'), noted('a'), $seen
use feature 'state'; sub counted { my $n = shift; state $calls; for my $i (1) { $calls++ } $calls } counted('a'), counted('a')
sub topical { my $n = shift; for my $i (1) { $n .= length } $n } map { topical('a') } qw(x yy)
sub unpacked { my $n = shift; for my $c (unpack 'C*') { $n .= $c } $n } map { unpacked('a') } qw(x y)
sub divided { my $n = shift; for my $i (1) { $n = 1 / $n } $n } map { eval { divided('0') } // 'died' } 1, 2
