# A string that was used as a number is one for the bit operators
my ($m, $k) = ('12', '6'); my @before = ($m & $k, $m | $k, $m ^ $k); my $n = $m + 0; @before, $m & $k, $k | $m, $m ^ $k, ~$m, "$m", length $m
my ($m, $k) = ('12', '6'); $m > 0 or die; my ($x, $y, $z) = ($k) x 3; $x &= $m; $y |= $m; $z ^= $m; $x, $y, $z
map { my $m = '12'; my @a = (0) x 20; eval "my \$r = $_; 1" or die $@; $m & '6' } '$m + 1', '1 - $m', '$m * 2', '$m / 2', '7 % $m', '$m ** 2', '$m << 1', '1 >> $m', '$m == 1', '$m <=> 1', '1 < $m', '-$m', '$m & 1', '1 | $m', 'do { my $n = 1; $n ^ $m }', 'do { my $n = 1; $n |= $m }', 'do { my $n; $n += $m }'
map { my $m = '12'; my @a = (0) x 20; eval "my \$r = $_; 1" or die $@; $m & '6' } '$a[$m]', '"a" x $m', '[(1) x $m]', '[1 .. $m]', 'int $m', 'abs $m', 'sqrt $m', 'chr $m', 'substr "a" x 20, $m', 'substr "a", 0, $m', 'splice @a, $m', 'sprintf "%s%d", 1, $m', 'sprintf "%*s", $m, 1', 'sprintf q(%2$x), 1, $m', '(1 ? $m : 0) + 1', '[sort { $a <=> $b } $m, 1]', 'do { use integer; $m + 1 }', 'do { 1 for 1 .. $m }'
# Other uses leave it a string
map { my $m = '12'; eval "my \$r = $_; 1" or die $@; $m & '6' } '$m . 1', '$m eq 1', '$m lt 1', '$m cmp 1', '$m x 2', '!$m', '$m && 1', 'length $m', 'hex $m', '$m & "1"', '~$m', 'sprintf "%s%d", $m, 1', '"$m" + 1', '$m =~ /1/', 'do { my $copy = $m; $copy + 1 }'
my $m = '12'; my $n = $m + 0; $m = '12'; my @r = $m & '6'; $n = $m + 0; $m .= ''; push @r, $m & '6'; $n = $m + 0; @r, "$m" & '6'
'12' =~ /(\d+)/; my $n = $1 + 0; $1 & '6'
# In any kind of variable, and in copies
our $g = '12'; my %h = (k => '12'); my @a = ('12', '12'); my $r = \(my $s = '12'); my $n = $g + $h{k} + $a[-1] + $$r; map $_ & '6', $g, $h{k}, @a, $s
my $m = '12'; my $n = $m + 0; my $copy = $m; my %h = (k => $m); sub mask { my ($x) = @_; $x & '6' } $copy & '6', $h{k} & '6', mask($m)
my $m = '12'; sub count { $_[0] + 1 } count($m); my $x; ($x = '12') > 1; my @a = ('12'); $_ > 1 for @a; $m & '6', $x & '6', $a[0] & '6'
use integer; my ($m, $k) = ('12', '6'); my @before = ($m & $k, $m | $k, unpack 'H*', ~$m); my $n = $m + 0; @before, $m & $k, ~$m
# It keeps its text
map { my $m = $_; my $n = $m + 0; [$m, $m | '1', !!$m, ref $m] } '012', '1.50', '1e3', ' 7', "7\n", '0x10', 'abc', '0.0', '-0', '+3', '18446744073709551615'
use Scalar::Util 'looks_like_number'; map { my $m = $_; my $n = $m + 0; !!looks_like_number $m } '012', 'abc', '', '1x'
my ($class, $name, $file, $text) = ('K', 'f', 'tree/a.txt', 'oops'); sub K::m { 'method' } sub f { 'sub' } my $n = $class + $name + $file + $text; open my $in, '<', $file; eval { die $text }; $class->m, &$name(), -s $file, scalar <$in>, $@
use Data::Dumper; use JSON::PP; $Data::Dumper::Indent = 0; my @a = ('12', '012', '1.5', 'x'); my $n; $n += $_ for @a; Dumper(\@a)
# `++`, `..` and a minus go by the same mark
my ($x, $y, $z, $w) = ('a9', 'a9', '01', 'ab'); my $n = $y + $z + $w; $x++; $y++; $x, $y, [$z .. '03'], -$w
my ($up, $down) = ('99', '14'); $up++; $down--; $up & '6', $down & '6', $up
my $w = 'ab'; my $n = -$w; $w | '1'
