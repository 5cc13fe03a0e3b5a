# Matching
'abc' =~ /b/, scalar('abc' =~ /x/), 'abc' !~ /x/, ['abc' =~ /x/], ['abc' =~ /(a)(x)?(.)/], 'a/b' =~ m{a/b}, 'a' =~ m'^a$', 'a|b' =~ m|^a\|b$|, 'a' =~ 'A|a'
'hello world' =~ /(l+)(x)?o/; $`, $&, $', $1, $2, $+, "@-", $+[0], $#+, $#-
'ab' =~ /(a)/; 'ab' =~ /(x)/; my @r = $1; { 'cd' =~ /(c)/; push @r, $1 } sub other { 'z' =~ /(z)/ } other(); if ('e' =~ /(e)/) { push @r, $1 } @r, $1
'k' =~ /(k)/; my @r; for (qw(a b)) { /(a)/; push @r, "$1" } sub peek { $1 } @r, $1, peek()
'k' =~ /(k)/; my @r; for (qw(a b c d)) { /([ac])/; push @r, "$1"; next if $_ eq 'c' } my $i = 0; while ($i++ < 2) { $i =~ /(1)/; push @r, "$1" } @r, $1
sub word { $_[0] =~ /(\w+)/; $1 } sub words { $_[0] =~ /(\w)(\w)/ and return ($1, $2) } word('a'), word('b'), words('cd'), map { /(.)/; $1 } 'x', 'y'
'2024-05' =~ /(?<year>\d+)-(?P<month>\d+)/; $+{year}, {%+}, 'b' =~ /(?<n>a)|(?<n>b)/ && $+{n}, 'aa' =~ /(?<c>.)\k<c>/, 'abab' =~ /(..)\g-1/
'a1b22' =~ /\d+/g, 'a=1,b=2' =~ /(\w)=(\d)/g, scalar(() = 'aaa' =~ /a/g), 'ab' =~ /x*/g, 'ab' =~ /.*?/g
my $s = 'a1b2'; my @r; while ($s =~ /(\d)/g) { push @r, $1, pos $s } push @r, pos $s; pos($s) = 2; $s =~ /\G(.)/g; @r, $1, pos $s
$_ = 'ab 12'; my @r; { /\G([a-z]+)/gc and push(@r, "w$1"), redo; /\G(\d+)/gc and push(@r, "n$1"), redo; /\G\s+/gc and redo } @r, pos
my $s = 'aaa'; $s =~ /a/g; $s = 'aaa'; my $reset = pos $s; $s =~ /a/g; my @rest = $s =~ /a/g; $reset, @rest
my $n = 0; $n++ while 'aaa' =~ /a/g and $n < 9; $n
"a\nb\n" =~ /^b$/m, scalar("a\n" =~ /a\z/), "a\n" =~ /a\Z/, scalar("a\nb" =~ /a.b/), "a\nb" =~ /a.b/s, "a\r\n" =~ /a\R\z/, 'AB' =~ /a b # c/xi, ['ab' =~ /(a)(?<k>b)/n]
my $w = 'a.b'; my @l = (1, 2); my %h = (k => 'x'); map { $_ ? 1 : 0 } scalar('axb' =~ /^$w$/), scalar('axb' =~ /\Q$w\E/), scalar('1 2' =~ /^@l$/), scalar('2' =~ /$l[1]/), scalar('x' =~ /$h{k}|y/), scalar('a.bb' =~ /${w}{2}/), scalar('a.b1' =~ /$w[0-9]/), scalar('a' =~ /a$|b/), scalar('a' =~ /(a$)/), scalar('$' =~ /[\$]/), scalar('a.bb' =~ /$w{1,2}/)
my $r = qr/a(b)/i; my $s = qr/^$r+$/x; "$r", "$s", ref $r, 'ABab' =~ $s, 'xAB' =~ /x$r/, scalar('XAB' =~ /x$r/), qr/a/msix . '', qr/\// . ''
my @r; for my $p (qw(a b)) { push @r, scalar('a' =~ /$p/o) } @r
'abc' =~ /b/; 'xbx' =~ // ? $& : 'none'
'(a(b)c) d' =~ /(\((?:[^()]++|(?1))*\))/, 'abba' =~ /^((.)(?:(?1)|.?)\2)$/, '{a{b}}' =~ /(?<br>\{(?:[^{}]|(?&br))*\})/, '<<>>' =~ /<(?R)?>/ && $&
'b' =~ /(?|(a)|(b))/, '<a>' =~ /^(<)?a(?(1)>)$/, 'x1' =~ /(?(DEFINE)(?<d>\d))x(?&d)/ && "$&", 'ab' =~ /(?(?=a)ab|c)/, 'aA' =~ /(a)\1/i
'ab' =~ /(?:(a)|(b))+/
'"a b" c d' =~ /"[^"]*"(*SKIP)(*FAIL)|\w/g, scalar('aaab' =~ /a+(*COMMIT)c|b/), 'a{,}' =~ /a{,}/, 'a{' =~ /a{/, "\xe9" =~ /\W/, 'a' =~ /\p{Lower}\P{L}?/, 'ab' =~ /[a b]+/xx
my $p = '('; /$p/
my $p = 'a**'; /$p/
my $p = '[b-a]'; /$p/
my $p = '[a'; /$p/
my $p = '*a'; /$p/
my $p = 'a)'; /$p/
my $p = '(a)\2'; /$p/
# Substitution
my $s = 'aaa'; my $n = $s =~ s/a/b/g; my $none = $s =~ s/x//; $s, $n, $none, $s =~ s/b/c/r, $s =~ s/x/y/r, $s =~ s/b/1/r =~ s/b/2/r
map { $_ } 'a b' =~ s/(\w) (\w)/$2 $1/r, 'ab' =~ s/(a)/\1\1/r, 'ab' =~ s/(.)/\U$1/gr, 'ab' =~ s/a/${\ 1}$&/r, 'a' =~ s'a'$x'r, 'a' =~ s{a} {b}r, 'a' =~ s(a)/c/r, 'a' =~ s/(a)/${1}0/r, 'a' =~ s/a/\//r, 'a' =~ s,a,\,,r
my $v = 5; '2 3' =~ s/(\d)/$1 * 2/ger, 'x' =~ s/x/'$v + 1'/eer, 'a `1+2`' =~ s/`([^`]*)`/eval $1/ger, 'ab' =~ s/(.)/my $c = $1; $c =~ s{(.)}{<$1>}; $c/ger, 'a' =~ s/a//er
'abc' =~ s/x*/-/gr, 'abc' =~ s/\b/|/gr, "a\nb\n" =~ s/^/> /gmr, "a\nb\n" =~ s/$/;/gmr, 'abc' =~ s/b*/-/gr, 'foobar' =~ s/foo\Kbar/X/r, '  a' =~ s/\G /0/gr, "a\n" =~ s/$/!/gr
my $u; $u =~ s/a/b/r, $u =~ tr/a/b/r
my $n = 1234567; 1 while $n =~ s/^(\d+)(\d{3})/$1,$2/; $n
my @a = qw(a b); s/^/-/ for @a; my %h = (k => 'v'); $h{k} =~ s/v/w/; my $u; $u =~ s/^/x/; my @c = map { s/-/+/r } @a; @a, \%h, $u, @c
sub rot { $_[0] =~ /(.)(.)/; "$2$1" } 'ab cd' =~ s/(\w+)/rot($1) . $1/ger
#<
my $s = 'a1';
$s =~ s{
  ([a-z])  # a letter / not $code
  (\d)     # a digit
}{
  my $n = $2 + 1;  # next
  "$1$n"
}xe;
$s
#>
# split
[split /,/, 'a,b,,c,,'], [split /,/, 'a,b,,', -1], [split /,/, 'a,b,c', 2], [split /,/, ',a'], [split /,/, ''], [split //, 'abc'], [split //, 'abc', 2], [split //, 'ab', -1]
[split ' ', " a  b\n"], [split / /, ' a  b'], [split /\s+/, ' a b'], [split /^/, "a\nb\n"], [split /(-)|,/, 'a-b,c'], [split /(?=b)/, 'abab'], [split '\.', 'a.b'], [split '|', 'a|b'], [split /\b/, 'a b']
$_ = ' x y '; my $space = ' '; my $n = split; my ($p, $q) = split /,/, 'a,b,c'; my $count = () = split /,/, 'a,b,c,,'; my ($k, $v, $w) = split /,/, 'a,,'; [split], [split $space], $n, $q, $v, $w
# Plain text before an anchor at the end
map { my $s = $_; [map { $s =~ $_ ? "$-[0]:$`" : 'no' } qr/\.o$/, qr/o\n$/, qr/\.o$/m, qr/o\$/, qr/a.o\\$/] } 'a.o', "a.o\n", "a.o\n\n", 'o', "a.o\nb.o", 'o$', 'a.o\\', ''
my $s = "\n\n"; my $newline = "\n"; [$s =~ /$newline$/g], [split /a$/, 'aaa', -1], 'aa' =~ s/a$/b/gr, quotemeta('a.b-_ \\')
# pos in a replacement, \G, and the less usual match variables
$_ = "abc"; s/\w/pos()/ge; $_, pos
$_ = '123456'; pos = 4; s/\d\d(?=\d\G)/7/g; my $s = 'abcd'; pos $s = 2; my $here = qr/\G(.)/; $_, $s =~ /$here/, $s =~ /(.)\G/
map { 'abc' =~ $_; $^N } qr/(a)(b)/, qr/((a)b)/, qr/(a())/, qr/(?:(b)|(a))+/, qr/(?=(abc))(a)/, qr/(a)(x)?/, qr/a/
'ab' =~ /(?<l>a)(?<l>x)?(?<r>b)(y)?/; [@{$-{l}}], $-{r}[0], [@{^CAPTURE}], ${^CAPTURE[0]}, ${^CAPTURE}{r}, [sort keys %-]
'ab' =~ /(a)(b)/; *first = *1; map($$_, 1, 2, '&'), $first
' ' =~ /[a b]/xx ? 1 : 0, ' ' =~ /[a b]/x ? 1 : 0, qr/a/xx, qr/a/->isa('Regexp')
map { [('bXcX' . 'a' x 60) =~ $_] } qr/.X(.+)+X/, qr/^(\w+)*Y/, qr/(?:a+)+(a)/, qr/X(a+)*$/
map { [@$_[0] =~ /$$_[1]/, $&] } ['abbab', '(a(b))(?2)(?1)'], ['a(b(c))', '\((?:\w|(?R))*\)'], ['bab', '^(?|(a)|(b))(?1)(b)'], ['abab', '^(?>(a(b)))(?1)$'], ['aabb', '^(?=(a(?1)?b))(?1)$'], ['xyxy', '^(?2)(?(DEFINE)(a(x(y))))(?2)$'], ['aaaa', '^((a){2})(?1)$']
my $p = "ab" x 20000; scalar("x$p" =~ /^(.)$p/), $1
