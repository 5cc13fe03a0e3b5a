# Branches and loops
my @r; for my $n (0 .. 3) { if ($n == 0) { push @r, 'a' } elsif ($n == 1) { push @r, 'b' } else { push @r, 'c' } unless ($n) { push @r, 'u' } else { push @r, 'e' } } @r
my ($i, @r) = 0; while ($i < 5) { next if $i == 1; last if $i == 4; push @r, $i } continue { $i++ } until ($i == 0) { $i-- } @r, $i
my @r; for (my ($i, $j) = (0, 5); $i < $j; $i++, $j--) { next if $i == 1; push @r, "$i$j" } for (;;) { last } @r
my $i = 5; do { $i++ } while $i < 3; do { $i++ } until 1; $i++ while $i < 9; $i-- until $i < 8; $i
my @r; OUTER: for my $i (1 .. 3) { for my $j (1 .. 3) { next OUTER if $j > $i; last OUTER if $i == 3; push @r, "$i$j" } } @r
my ($n, @r) = 0; for (1, 2) { push @r, $_; redo if $n++ == 0 } { push @r, 'in'; last; push @r, 'no' } { $n++; redo if $n < 6 } @r, $n
my @r; for (1 .. 3) { $_ == 2 and next; do { last } if $_ == 3; push @r, $_ } for (1 .. 3) { eval { next if $_ == 1; push @r, "e$_" } } @r
sub leave { last } my @r; for (1 .. 3) { push @r, $_; leave() } @r
my @a = (1, 2); my @r; for (@a) { push @r, $_; push @a, 9 if @a < 4 } for my $x (reverse 1 .. 2) { push @r, $x } @r
my $x = 'kept'; for $x (1, 2) { } our $g = 'kept'; sub g { $g } my @r; for $g (1, 2) { push @r, g() } $x, $g, @r
my ($p, $q) = (1, 2); $_ *= 10 for $p, $q; my %h = (a => 1); $_++ for @h{'a', 'b'}; $p, $q, \%h
my @r; for my $w (qw(a b)) { SWITCH: { $w eq 'a' and do { push @r, 1; last SWITCH }; push @r, 2 } } @r
my @l = (1, 2, 0, 3); my @r; while (my $x = shift @l) { push @r, sub { $x } } if ((my $y = 5) > 9) { } else { push @r, sub { $y } } map { $_->() } @r
my $n = 0; while () { last if ++$n > 2 } $n
my $i = 0; AGAIN: $i++; goto AGAIN if $i < 3; goto DONE; $i = 99; DONE: $i
my @r; for my $i (1, 2) { for (1, 2) { goto OUT if $i == 2; push @r, $i } } OUT: push @r, 'out'; my $to = 'END_'; goto $to; push @r, 'no'; END_: @r
do { 1; 2 } + 1, do { }, do { (1, 2) }, scalar(do { (3, 4) }), do { if (0) { 1 } }, do { if (1) { 5 } else { 6 } }, do { unless (7) { 1 } }
...
# Subs
sub context { wantarray ? 'list' : defined wantarray ? 'scalar' : print 'void' } context(); my $s = context(); $s, context(), scalar(context()), context() . '', (context())[0], [context()]
sub given_context { "[" . wantarray . "]" } scalar given_context(), given_context()
sub list { return (4, 5, 6) } sub array { my @a = (4, 5, 6); @a } sub none { return } sub slice { @_[0, 1] } scalar(list()), scalar(array()), scalar(none()), [none()], scalar(slice(7, 8))
sub swap { @_[0, 1] = @_[1, 0] } my ($x, $y) = (1, 2); swap($x, $y); sub bump { $_++ for @_ } my @a = (1, 2); bump(@a); $x, $y, @a
sub inner { shift } sub outer { &inner; "@_" } sub jump { unshift @_, 0; goto &count } sub count { scalar(@_), (caller 0)[3] } outer(1, 2), jump(1)
sub fact { my $n = shift; $n < 2 ? 1 : $n * fact($n - 1) } sub depth { $_[0] ? 1 + depth($_[0] - 1) : 0 } fact(20), fact(21), depth(500)
sub counter { my $n = shift; sub { $n++ } } my ($c, $d) = (counter(1), counter(10)); $c->(), $c->(), $d->(), map { $_->() } map { my $x = $_; sub { $x } } 1, 2
my @s; for my $i (1, 2) { push @s, sub { $i } } for (my $j = 0; $j < 2; $j++) { push @s, sub { $j } } map { $_->() } @s
my @r; for (1, 2) { my @a; my $s; my %h; push @a, $_; $s .= $_; $h{$_} = 1; push @r, \@a, \$s, \%h } @r
{ my $n = 10; sub next_id { $n++ } } next_id(), next_id()
my @r = (early()); my $late = 5; sub early { $late } @r, early()
my $x = 1; my @r; { my $x = $x + 1; push @r, $x } my $x = $x + 5; @r, $x
use feature 'state'; sub tick { state $n = 5; state @seen; push @seen, 1; $n++ . @seen } my @c = map { sub { state $k = 0; ++$k } } 1, 2; tick(), tick(), $c[0](), $c[0](), $c[1]()
use feature 'signatures'; sub area ($w, $h = $w * 2, @rest) { $w * $h + @rest } sub opts ($, %o) { $o{a} } area(2), area(2, 3, 4), opts(1, a => 2)
use v5.36; sub one ($x) { $x } say one(1); eval { one() }; $@ =~ /^Too few arguments/ ? 1 : 0
sub apply(&@) { my $f = shift; map { $f->($_) } @_ } sub size(\@) { scalar @{ $_[0] } } sub one($) { $_[0] } sub topic(_) { $_[0] } my @a = (7, 8); $_ = 't'; (apply { $_[0] + 1 } 1, 2), size(@a), one(@a), &one(@a), (one 1, 2), topic, prototype('apply')
sub either(\[$@%];$) { ref $_[0] } my ($s, @a, %h); either($s), either(@a), either(%h)
sub later; my $r = later 1, 2; sub later { "@_" } $r, defined &later, \&later == \&later
sub AUTOLOAD { our $AUTOLOAD; "$AUTOLOAD(@_)" } missing(1), &other(2), main->method
sub who { join '|', (caller 0)[0 .. 3], scalar(caller) } sub up { (caller 1)[3] } sub mid { up() } who(), mid(), sub { (caller 0)[3] }->(), eval { (caller 0)[3] }
sub tail_if { if ($_[0]) { 'yes' } elsif ($_[1]) { 'maybe' } } sub tail_and { $_[0] and 'x' } tail_if(1), tail_if(0, 1), tail_if(0, 0), tail_and(0)
my @a = (1); sub same { @a } $_++ for same(); my $x = 1; sub get { $x } my $r = \get(); $$r++; @a, $x
sub f { for my $i (1 .. 3) { do { return $i } if $i == 2 } } sub g { my $x = $_[0] || return 'early'; 'late' } sub h { eval { return 1 }; 2 } f(), g(0), g(1), h()
nothing(1)
sub ::top { 1 } sub A::B::c { 2 } &::top(), ::top(), A::B::c(), &A::B::c, main::top(), CORE::length('abc')
BEGIN { *CORE::GLOBAL::hex = sub { 'mine' } } hex(1), CORE::hex(10)
use subs 'oct'; sub oct { 'mine' } oct(1)
# eval, die and warn
my $r = eval { die "plain\n"; 1 }; my $e = $@; eval { 1 }; $r, $e, $@
die 'with ', 'place'
die
eval { die { code => 1 } }; my $e = $@; eval { eval { die "in\n" }; die "out: $@" }; my $n = $@; $@ = ''; $e, $n
eval { eval { die "first\n" }; die }; my $e = $@; $@ = ''; $e
my $x = 2; my @l = eval '($x, $x * 2)'; eval '$x = 9; sub made { $x }'; my $c = eval 'sub { $x++ }'; $c->(); @l, $x, made()
eval '1 +* 2'; my $e = $@; $@ = ''; $e ne '', eval(''), scalar(eval 'return 5; 6'), eval '__PACKAGE__ . __LINE__'
eval "\n die 'x'"; my $e = $@; $@ = ''; $e
sub args { eval '$_[0] . shift' } package P; our $v = 3; ::args('a'), eval '$v . __PACKAGE__', eval q{ my $in = 4; eval '$in + $v' }
use strict; eval '$undeclared = 1'; my $e = $@; $@ = ''; $e =~ /^Global symbol "\$undeclared" requires explicit package name/
use strict; eval 'my $x = bareword; 1'; my $e = $@; $@ = ''; $e =~ /^Bareword "bareword" not allowed/
map { eval } '1 + 1', '0x10', '010', '-5', '1 << 4', '"a"', '8*3+1', 'abc', '1.50', ' 7 '
warn 'a', 1; warn "b\n"; warn; local $SIG{__WARN__} = sub { print "got $_[0]" }; warn "c\n"
local $SIG{__DIE__} = sub { die "wrapped: $_[0]" }; eval { die "x\n" }; my $e = $@; $@ = ''; $e
eval { die "a\n" }; { local $@; eval { die "b\n" } } my $e = $@; $@ = ''; $e
eval { $^S }, $^O, $;, $0 ne ''
open my $f, '<', 'tree/a.txt'; <$f>; die 'reading'
# Packages and phases
package A; our $v = 1; package B { our $v = 2; sub v { $v } } package C 1.5; $v, B::v(), __PACKAGE__, $A::v, C->VERSION
print 1; BEGIN { print 2 } print 3; END { print 4 } END { print 5 }
my $x; BEGIN { $x = 5 } my @l; BEGIN { @l = (1) } $x, @l
use lib 'lib'; require Greeter; require 'Greeter.pm'; $INC{'Greeter.pm'}, Greeter::bye(), defined &hello
use lib 'lib'; require False
eval { require No::Such }; my $e = $@; $@ = ''; $e =~ /^Can't locate No\/Such.pm in \@INC/
my %t = do './lib/table.conf'; \%t, scalar(do './absent'), "$!"
require 5.006; use 5.010; use v5.10.0; say 'said'; eval { require 7 } // 'too new', $@ = ''
use vars qw($v @v); use strict; $v = 1; @v = (2); $v, @v
# Objects
package Animal; sub new { my ($class, %a) = @_; bless {%a}, ref $class || $class } sub name { $_[0]{name} } sub speak { $_[0]->name . ' ' . $_[0]->sound } package Dog; our @ISA = 'Animal'; sub sound { 'woof' } sub speak { $_[0]->SUPER::speak() . '!' } my $d = Dog->new(name => 'Rex'); my $m = 'name'; $d->speak, $d->$m, $d->Animal::speak, ref $d->new, $d->isa('Animal'), Dog->isa('Cat'), $d->can('name')->($d), Dog->can('fly'), $d->DOES('Dog'), "$d"
sub K::new { bless [@_], $_[0] } my $class = 'K'; my $code = sub { ref shift }; my $o = new K(1, 2); [@$o], ref(new K), ref $class->new, ref 'K'->new, ref K::->new, $o->$code, UNIVERSAL::isa($o, 'ARRAY'), UNIVERSAL::isa([], 'HASH'), UNIVERSAL::can($o, 'new') == \&K::new
sub A::who { 'A' } sub C::who { 'C' } @B::ISA = 'A'; @C::ISA = 'A'; @D::ISA = qw(B C); my $before = D->who; @D::ISA = qw(C B); $before, D->who
package P; sub new { bless {} } sub AUTOLOAD { my $n = our $AUTOLOAD =~ s/.*:://r; return if $n eq 'DESTROY'; *$AUTOLOAD = sub { $n }; goto &$AUTOLOAD } P->new->colour, P->can('colour')->()
(bless {}, 'K')->nope
Nowhere->new
my $x; $x->method
[]->method
use feature 'isa'; @B::ISA = 'A'; my $o = bless [], 'B'; $o isa A, $o isa C, 1 isa A
package V; use overload '+' => sub { V->new($_[0]{n} + (ref $_[1] ? $_[1]{n} : $_[1])) }, '-' => sub { V->new($_[2] ? $_[1] - $_[0]{n} : $_[0]{n} - $_[1]) }, '""' => sub { "V$_[0]{n}" }, '<=>' => sub { ($_[0]{n} <=> (ref $_[1] ? $_[1]{n} : $_[1])) * ($_[2] ? -1 : 1) }, 'bool' => sub { $_[0]{n} }, fallback => 1; sub new { bless { n => $_[1] } } my $v = V->new(2); my $w = $v; $w += 5; $w++; $v + 1, 10 - $v, -$v, $v, $w, $v < 3, 3 <= $v, $v eq 'V2', "<$v>", !V->new(0), sort { $a <=> $b } $w, $v
package O; use overload '@{}' => sub { [1, 2] }, '&{}' => sub { sub { 'called' } }, '.' => sub { $_[2] ? 'right' : 'left' }, 'eq' => sub { 1 }, 'x' => 'times', '==' => sub { '' }; sub times { 'many' } my $o = bless {}; @$o, $o->(), $o . 1, 1 . $o, $o eq 1, $o x 2, $o == 1, overload::StrVal($o), !!overload::Overloaded($o)
open my $out, '>', 'h.pl'; print $out '$v = 5; sub where { __PACKAGE__ } 1;'; close $out; package Q; require './h.pl'; package R; do './h.pl'; $Q::v, Q::where(), R::where()
my @first; for (1, 2) { push @first, scalar glob 'tree/*'; push @first, scalar glob 'tree/*' } @first
my ($n, $x, $y); while (($n ? $x : $y) = glob "tree/*") { die if ++$n > 5 } $n, $x, $y
open my $in, '<', 'tree/a.txt'; my $n; while (my @all = <$in>) { die if ++$n > 5 } $n
my $y = 2; { our $y = $y; } $::y
my $early = $P::VERSION; package P 1.5 { } $early
sub down($$) { $_[1] <=> $_[0] } package P; sort ::down 1, 3, 2
sub star(*) { ref $_[0] } sub optional($;_) { scalar @_ } star(*STDOUT), optional(1)
my @outcomes = map { eval "$_; 1" // $@ =~ s/ at .*//sr } 'use 5.036001', 'no 5.036', 'no v5.37', 'use v5.8.1'; $@ = ''; @outcomes
$P::VERSION = 'v1.10.0'; my @outcomes = map { eval { P->VERSION($_) } } 'v1.9', 'v1.11', 1.009, 1.1; $@ = ''; @outcomes
{ local ($^I, @ARGV) = ('.old', 'tree/sub/deep/d.c'); print uc while <> } -s 'tree/sub/deep/d.c.old', `cat tree/sub/deep/d.c`, do { $! = 2; "$^E" }, $^F, ${"\cW"}
my ($x, $y, $z) = ('', 'ab'); s/a/c/ for $x || $y; ${\($y && $x)} .= 'd'; sub { $_[0] = 'e' }->($y && $z); $x, $y, $z
my @refused = map { eval("$_; 1") ? 0 : 1 } 'bless {}, []', '"\x{100}" | "a"', 'L: @x = sort { goto L } 1, 2', 'last for 1 .. 1e19', 'local $/ = []; open my $in, "<", \"a"; <$in>'; $@ = ''; @refused
sub f { my $n = shift; my @seen = $n; { local @_ = 7; push @seen, @_ } push @seen, f($n - 1, $n) if $n; @seen, @_ } f(2), f(0)
sub f { for my $x (1, 2) { return $x > $_[0] ? "over $x" : next } return do { for (1) { return 'inner' if $_[0] > 5 } 'outer' } } f(1), f(2), f(6)
sub f { my $n = 0; A: { B: while (1) { $n++ < 2 and redo; eval { return 1; die }; $n < 5 ? next : last A } } $n } f(), f()
@C::ISA = 'B'; @B::ISA = 'A'; sub A::m { 'A' } sub X::m { 'X' } sub call { $_[0]->m } my @seen = map call('C'), 1, 2; for my $change (sub { *B::m = sub { 'B' } }, sub { @C::ISA = 'X' }, sub { @C::ISA = ('E', 'B') }, sub { @C::ISA = 'B'; delete $B::{m} }, sub { *{'B::m'} = sub { 'new' } }, sub { *C::m = sub { 'C' } }) { $change->(); push @seen, map call($_), 'C', 'C' } @seen, map call(bless [], $_), qw(A X A X A X X)
# Warnings that stop nothing
use warnings NONFATAL => 'all'; no warnings FATAL => 'all'; my @seen; local $SIG{__WARN__} = sub { my $die = 'exit'; push @seen, @_ }; warn "a\n"; @seen
local $SIG{__WARN__} = sub { die "caught $_[0]" }; my @r = (eval { warn "a\n"; 1 } // $@); delete $SIG{__WARN__}; warn "b\n"; @r, exists $SIG{__WARN__}
