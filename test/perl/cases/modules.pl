# Exporter and the pragmas
use lib "lib"; use if 1, Greeter => qw(bye); use if 0, "Missing"; use if $^O ne "VMS", "File::Glob" => qw/:bsd_glob/; defined &bye, defined &hello
use if 1, constant => N => 3; no if $] >= 5.018, warnings => "experimental"; use if 1, vars => q($v); use strict; $v = N
BEGIN { $INC{"M.pm"} = 1; *M::unimport = sub { print "@_ ", scalar caller } } package P; no if 1, M => 1, 2; no if 0, M => 3; 1
use lib 'lib'; use Greeter; hello('you'), defined &bye, $INC[0]
use lib 'lib'; use strict; use Greeter 1.2 qw(bye $name @names %ages); bye, $name, @names, \%ages, defined &hello
use lib 'lib'; use Greeter qw(:all !bye); defined &hello, defined &bye
use lib 'lib'; use Greeter qw(/^b/); use Greeter (); defined &hello, defined &bye
use lib 'lib'; require Greeter; eval { Greeter->VERSION(2) }; my $e = $@; $@ = ''; $e
use lib 'lib'; require Greeter; local $SIG{__WARN__} = sub { }; my $ok = eval { Greeter->import('secret'); 1 }; $@ = ''; $ok
package M; require Exporter; our @ISA = 'Exporter'; our %EXPORT_TAGS = (t => ['f']); Exporter::export_ok_tags('t'); sub f { 1 } sub import { M->export_to_level(1, @_) } package main; M->import('f'); f()
use lib qw(a b); use lib 'b'; no lib 'a'; $INC[0], scalar grep { $_ eq 'a' || $_ eq 'b' } @INC
use constant PI => 3; use constant { A => 1, B => [2] }; use constant L => qw(x y); PI * 2, A + 1, B->[0], (L)[1], main->PI, { PI, 1 }, { PI => 1 }, &A
use lib 'lib'; package Kid; use parent 'Greeter'; package Other; use parent -norequire, 'Kid'; package Third; use base 'Other'; Third->bye, @Third::ISA
use lib 'lib'; use Greeter; Greeter::refuse()
package Lib; use Carp; sub check { carp 'careful' } sub deep { check() } package main; Lib::deep(); eval { Carp::croak({ a => 1 }) }; my $e = $@; $@ = ''; $e
use Carp 'confess'; sub inner { confess 'bad' } eval { inner() }; my $e = $@; $@ = ''; (split /\n/, $e)[0 .. 2]
# Paths
use File::Spec; my $s = 'File::Spec'; $s->catfile('a', '', 'b'), $s->catdir(), $s->catdir(''), $s->catfile('./a'), $s->canonpath(undef), $s->splitdir('/a//b/'), $s->splitpath('a/b/..'), $s->splitpath('a/b', 1), $s->splitpath('x'), $s->catpath('', 'a', 'b'), $s->devnull, $s->no_upwards(qw(. a ..)), @File::Spec::ISA, scalar($s->splitdir('a/b'))
use File::Spec::Functions qw(:DEFAULT abs2rel rel2abs); use Cwd; abs2rel('a/b', 'a/c'), abs2rel(rel2abs('x')), abs2rel('../a', '../../b') =~ tr{/}{}, rel2abs('x', 'y') eq getcwd . '/y/x', curdir, updir, rootdir, file_name_is_absolute('a'), (path())[0]
use File::Spec::Win32; my $w = 'File::Spec::Win32'; $w->splitpath('C:/a/b.c'), $w->splitdir('a\\b/c'), $w->catfile('', 'a'), $w->catdir('c:', 'a'), $w->catpath('C:', 'a', 'b'), $w->rel2abs('a', 'C:/b'), $w->curdir
use File::Basename; basename('/a/b.c', '.c'), basename('a/b/'), basename('.c', '.c'), basename('a.c', '.'), dirname('b'), dirname('/a'), fileparse('/a/b.tar.gz', qr/\.[^.]*/), fileparse('b'), scalar fileparse('a/b.c', '\.c')
use Cwd qw(cwd abs_path realpath); my $n = length cwd; map { defined ? substr $_, $n : undef } abs_path('tree/sub/..'), realpath('tree/new'), realpath('no/such'), abs_path()
BEGIN { $0 = 'tree/a.txt' } use FindBin qw($Bin $Script $RealBin); use Cwd; substr($Bin, length cwd), $Script, $Bin eq $RealBin
# Files
use File::Path qw(mkpath make_path rmtree remove_tree); [mkpath('m/a/b')], [mkpath(['m/a', 'm/c'], 1)], scalar(make_path('m/d', 'm/e', {})), -d 'm/a/b', rmtree('m/a'), remove_tree('m', { keep_root => 1 }), -d 'm'
use File::Path 'make_path'; make_path('tree/a.txt/x', { error => \my $errors }); scalar(@$errors) > 0
use File::Path qw(mkpath make_path); umask 022; make_path('p1/a', { mode => 0770 }); mkpath('p2', 0, 0711); make_path('p3', { chmod => 0777 }); map { sprintf '%o', (stat)[2] } qw(p1 p1/a p2 p3)
use File::Path qw(mkpath rmtree remove_tree); mkpath(['r1/a', 'r2/b']); open my $f, '>', 'r1/a/f'; symlink '../../tree', 'r2/b/link'; my ($gone, $errors); rmtree(['r1', 'absent'], 1), remove_tree('r2', { result => \$gone, error => \$errors, safe => 1 }), $gone, $errors, -f 'tree/a.txt'
use File::Path; symlink 'tree', 'way'; rmtree('way/'), -l 'way', -f 'tree/a.txt'
use File::Copy; my $far = "/dev/shm/moved-$$"; open my $f, '>', $far; print $f 'abc'; close $f; utime 5, 5, $far; move($far, 'moved'), -s 'moved', (stat 'moved')[9], -e $far
use File::Find; my %r; find(sub { $r{$File::Find::topdir}++ }, 'tree/sub/', 'lib'); \%r
use File::Temp 'tempfile'; my ($f, $n) = tempfile('tXXXXX', OPEN => 0); $f, length $n, -e $n
use File::Copy; use File::Compare qw(compare compare_text); mkdir 'c'; copy('tree/a.txt', 'c'), move('c/a.txt', 'c/b'), compare('c/b', 'tree/a.txt'), compare_text('c/b', 'lib/False.pm'), compare('c/a.txt', 'c/b'), copy('absent', 'x'), "$!", copy('c/b', \*STDOUT), compare_text('c/b', 'c/b', sub { 1 })
use File::Find; my @r; find(sub { push @r, "$File::Find::dir|$_|$File::Find::name|" . (-f $_ // ''); $File::Find::prune = 1 if $_ eq 'deep' }, 'tree'); sort @r
use File::Find; my @r; finddepth({ wanted => sub { push @r, $_ if -d }, no_chdir => 1 }, 'tree/'); @r
use File::Glob 'bsd_glob'; bsd_glob('tree/sub/b *'), bsd_glob('tree/{a,z}.t*')
use File::Temp qw(tempfile tempdir); my $d = tempdir(CLEANUP => 1); my ($f, $n) = tempfile('tXXXXX', DIR => $d, SUFFIX => '.c'); print $f 'abc'; close $f; my $o = File::Temp->new; -s $n, $n =~ m{^\Q$d\E/t\w{5}\.c$}, -f "$o", $o->filename eq "$o", -d File::Temp->newdir
use IO::File; my $f = IO::File->new('io.txt', 'w'); $f->print("a\n"); $f->printf("%d\n", 2); $f->say('c'); $f->flush; $f->close; $f = IO::File->new('< io.txt'); $f->read(my $b, 1); $b, $f->getline, $f->getlines, $f->eof, $f->opened, IO::File->new('absent', 'r')
STDOUT->autoflush(1); STDOUT->print('a'); open my $f, '>', \my $text; $f->print('b'); $f->close; use Symbol; $text, ref gensym
use IPC::Cmd 'can_run'; use Config; use Fcntl qw(:DEFAULT :seek); scalar(can_run('sh')), scalar(can_run('no-such-program')), $Config{osname}, $Config{ivsize}, O_WRONLY, SEEK_END
# Time and numbers
use POSIX; floor(-1.5), ceil(1.2), fmod(7, 4), INT_MAX, WEXITSTATUS(256), (uname())[0, 4], strftime('%a %A %b %B %c %C %d %D %e %F %H %I %j %m %M %p %S %T %u %U %w %y %Y %% %-d', gmtime 1e9), mktime(0, 0, 0, 1, 12, 99) - mktime(0, 0, 0, 31, 11, 99)
use Time::Piece; my $t = gmtime(1e9); $t->ymd, $t->hms, $t->dmy('/'), $t->datetime, $t->year, $t->mon, $t->monname, $t->day, $t->yday, $t->epoch, "$t", $t->strftime('%d %b %Y'), ($t + 60)->min, $t < $t + 1, ref(scalar localtime), scalar(() = localtime)
use Time::Piece; map { Time::Piece->strptime($_, '%d %b %Y')->strftime('%Y-%m-%d') } '8 Apr 2025', '30 Sep 2025', '31 Feb 2024'
use Time::Piece; my $t = eval { Time::Piece->strptime('xx XXX xxxx', '%d %b %Y') }; my $e = $@; $@ = ''; $e =~ /^Error parsing time/, Time::Piece->strptime('2020-01-02T03:04:05 +0100', '%Y-%m-%dT%H:%M:%S %z')->epoch
use Time::Local; timegm(1, 2, 3, 4, 5, 2006), timegm(gmtime 1e9), timelocal(localtime 1e9)
use POSIX; map { strftime('%V %G %g %W %U %P|%_d|%0e|%-e|%^a|%^b|%Ey|%Od|%q|%6Y|%5d|%_5m|%-j|%10A|%12F|%n%%V', gmtime 1609506000 + $_ * 86400) } -5 .. 4, 364 .. 368, 1458 .. 1462
use Time::Local; my @r = map { eval { timegm(@$_) } // $@ =~ s/ at .*//sr } [0, 0, 0, 29, 1, 2020], [0, 0, 0, 29, 1, 2100], [0, 0, 0, 0, 1, 2020], [0, 0, 0, 1, 12, 2020], [0, 0, 24, 1, 0, 2020], [0, 60, 0, 1, 0, 2020], [60, 0, 0, 1, 0, 2020]; $@ = ''; @r
use Math::BigInt; my $x = Math::BigInt->new('123456789012345678901234567890'); $x * $x, $x / -11, $x % -11, 5 - $x, -$x, $x ** 2 > $x, $x >> 70, $x & 0xffff, abs(-$x), $x->as_hex, $x == "$x", $x->copy->bsqrt, $x->copy->bmodpow(5, 97), Math::BigInt->new(3)->bmodinv(7), $x->length, $x . ''
use Math::BigInt; my $x = Math::BigInt->from_hex('-ff'); my $y = $x; $y += 1; $y++; "$x", $y, $x->copy->bdiv(7), $x->is_neg, $x->sign, $x->babs->to_bin, Math::BigInt::bgcd(12, 18), sprintf('%x', $x), map { Math::BigInt->new($_) } '0x1_0', '1e3', 'abc', '1.5', '-inf'
use bigint; 2 ** 100, 7 / 2, 0xffffffffffffffffff + 1, ~5, 1 << 70, -1 & (2 ** 32 - 1), hex('ffffffffffffffffff'), oct('0b11'), ref 1, 3.9, sprintf('%#06x', 0xabc << 4), eval '2 ** 65', (10, 20)[1], 1 .. 2
# Lists and scalars
use List::Util qw(first any all none notall reduce sum sum0 product min max minstr maxstr); (first { $_ > 1 } 1 .. 3), (first { 0 } 1), (any { $_ } 0, 1), (all { $_ } 0, 1), (none { $_ } 0), (notall { $_ } 1), (reduce { "($a$b)" } 1 .. 3), (reduce { 1 } ()), sum(), sum(1, 2), sum0(), product(2, 3), min(3, 10), max(3, 10), max(), minstr(3, 10), maxstr(3, 10)
use List::Util qw(uniq uniqnum head tail pairs pairkeys pairvalues pairmap pairgrep); uniq(1, 1, 'a', 1.0), scalar(uniq 1, 1), uniqnum(1, '1.0'), head(1, 5, 6), tail(-1, 5, 6, 7), (map { $_->key . $_->[1] } pairs 1 .. 4), pairkeys(1 .. 4), pairvalues(1 .. 4), (pairmap { "$a-$b" } 1 .. 4), pairgrep { $b > 2 } 1 .. 4
use Scalar::Util qw(blessed reftype refaddr looks_like_number dualvar openhandle); my $o = bless [], 'K'; my $d = dualvar(5, 'five'); blessed($o), blessed([]), blessed(qr/x/), reftype($o), reftype(1), refaddr($o) == $o, $d + 1, "$d", !!openhandle(\*STDOUT), map { looks_like_number($_) } 1, '1e5', '0x1', '', undef, ' 1', 'Inf'
use Data::Dumper; $Data::Dumper::Sortkeys = 1; my $s = [1]; Dumper({ a => [1, '2', -3, 1.5, undef, "it's"], b => { c => {}, d => [] }, e => \'s', f => $s, g => $s, h => bless({ x => 1 }, 'K'), i => qr/a\/b/i, j => sub { } }, 'x', 12345678901)
use Data::Dumper; local $Data::Dumper::Terse = 1; local $Data::Dumper::Indent = 1; my $one = Dumper({ k => [1, bless [], 'K'] }); $Data::Dumper::Indent = 0; $Data::Dumper::Useqq = 1; $one, Dumper(["a\n\$\1", 5], { k => 1 })
use Data::Dumper; my $r = [[[1]]]; push @$r, $r; Data::Dumper->Dump([$r, 2], ['r']), Data::Dumper->new([{ a => { b => 1 } }])->Indent(1)->Maxdepth(1)->Quotekeys(0)->Dump
use Data::Dumper; $Data::Dumper::Pad = '# '; $Data::Dumper::Purity = 1; $Data::Dumper::Bless = 'Make'; my $one = Dumper([1, bless { k => [2] }, 'K']); $Data::Dumper::Indent = 3; $one, Dumper([1, [2], []])
use Data::Dumper; my ($i, $j) = ([1], [2]); my $list = [$i, $i]; Data::Dumper->Dump([$list, { k => [$j, $j] }, [$list], 3, []], [qw(*list *hash ref *plain *none)])
use Scalar::Util 'openhandle'; open my $f, '<', 'tree/a.txt'; my $was = !!openhandle($f); close $f; $was, openhandle($f)
# Text
use bytes; my $n = length "\x{2014}a"; no bytes; $n, length "\x{2014}a"
my $r = [1, 2, 3]; my $h = { k => $r, s => \'t' }; my $plain = "$r->@*" =~ s/^.*?-//r; use v5.24; $plain, "$r->@*|$r->$#*|$r->@[0, 1]|$h->{k}->@*|$h->@{'x'}|$h->{s}->$*"
use feature 'postderef_qq'; my $r = [1, 2]; my $on = "$r->@*"; no feature ':5.24'; $on, "$r->@*" =~ s/^.*?-//r
@ARGV = ('echo run|', 'tree/a.txt'); local $SIG{__WARN__} = sub { }; my @r; push @r, $_ while <<>>; @ARGV = 'echo run|'; @r, <>
use Text::Tabs; $tabstop = 4; expand("a\tb\n\tc", "abcd\te"), unexpand('a   b       c d')
use Text::ParseWords; [shellwords(q{ a "b c" d\ e 'f\g' "" x"y"z })], [shellwords('"open')], [quotewords(',', 1, q{a,"b,c",,d})], [parse_line(':', 'delimiters', 'a:b')], [parse_line(',', 0, 'a,')]
use Digest::SHA qw(sha1_hex sha256_hex sha512_base64 sha256 hmac_sha256_hex); use Digest::MD5 'md5_hex'; use MIME::Base64; sha1_hex('a', 'b'), sha256_hex("\xff"), sha512_base64(''), sha256('a'), hmac_sha256_hex('data', 'key'), md5_hex('a'), encode_base64('x' x 60), encode_base64('a', ''), decode_base64("YW\nJj")
# Options
use Getopt::Std; @ARGV = qw(-ab -c1 -d 2 -z -- -e rest); getopts('abc:d:e', \my %o), \my %none, @ARGV
use Getopt::Std; @ARGV = qw(-oMakefile -x -i .in file -y); my %o; getopt('oi', \%o); \%o, @ARGV
use Getopt::Std; @ARGV = qw(-n -f x); getopts('nf:'), $opt_n, $opt_f
use Getopt::Long; @ARGV = qw(--name=a file -OS linux --verb --no-colour -I x --I=y --def k=v -n 3 --more --more --opt -- --rest); my %d; my $ok = GetOptions('name=s' => \my $name, 'OS=s' => \my $os, 'verbose|v' => \my $v, 'colour!' => \my $c, 'I=s' => \my @i, 'define=s' => \%d, 'n=i' => sub { print "@_" }, 'more+' => \my $m, 'opt:s' => \my $o); $ok, $name, $os, $v, $c, \@i, \%d, $m, $o, @ARGV
use Getopt::Long; @ARGV = qw(--bad --ver --flag=1 --name); GetOptions(\my %o, qw(verbose version n=i flag name=s)), @ARGV
use Getopt::Long; @ARGV = qw(--n=x); GetOptions(\my %o, qw(n=i)), @ARGV
use Getopt::Long qw(:config bundling no_ignore_case pass_through); @ARGV = qw(-vVo3 --other x -l a --list b); my %o; GetOptions(\%o, qw(v V o=i list|l=s@)), \%o, @ARGV
use Getopt::Long qw(GetOptionsFromArray); Getopt::Long::Configure('require_order'); my @w = qw(--level 5 --size stop --level 6); GetOptionsFromArray(\@w, 'level=o', 'size:7'), $opt_level, $opt_size, @w
use File::Glob qw(:bsd_glob); my @all; while (my $f = glob "tree/sub/b *") { push @all, $f } @all, glob "tree/sub/b c*"
# Errno, Storable, Config and the question whether there is a network
use Errno qw(:POSIX); ENOENT, join(' ', sort @{$Errno::EXPORT_TAGS{POSIX}}), map { $! = "Errno::$_"->(); "$_ " . ($! + 0) . " $!" } sort @Errno::EXPORT_OK
use POSIX qw(:limits_h :errno_h strerror); $! = EEXIST; INT_MAX, strerror(2), $!{EEXIST}, $!{ENOENT}, exists $!{EIO}, grep $!{$_}, keys %!
use Storable 'dclone'; my $shared = [1]; my $old = { a => $shared, b => $shared, c => \'s', d => bless [], 'C' }; my $new = dclone $old; $new->{a}[0]++; $shared, $new->{b}, $new->{c}, ref $new->{d}
use Config; @Config{qw(ptrsize ivsize intsize longsize use64bitint path_sep uselongdouble)}
require IO::Socket::IP; my @answers = map { my $s = IO::Socket::IP->new(LocalAddr => $_, LocalPort => 0, Listen => 1); $s ? $s->close : 0 } '127.0.0.1', '::1'; $@ = ''; @answers
