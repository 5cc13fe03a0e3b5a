# Prints what a Perl for Windows does in an empty folder. conventions.txt is Strawberry Perl's output.
use strict;
use Config;
use Cwd qw(getcwd abs_path);
use File::Basename;
use File::Copy;
use File::Find;
use File::Path qw(mkpath rmtree);
use File::Spec::Functions qw(:ALL);

my $here = getcwd();
my $native = canonpath($here);
sub show {
  my $text = join '|', map { $_ // 'undef' } @_;
  $text =~ s/\Q$here\E/{here}/g;
  $text =~ s/\Q$native\E/{HERE}/g;
  $text =~ s/([^ -~])/sprintf '<%02x>', ord $1/ge;
  print "$text\n";
}
sub put { open my $out, '>', $_[0] or die "$_[0]: $!"; binmode $out if $_[2]; print $out $_[1]; close $out }
sub raw { open my $in, '<:raw', $_[0] or return undef; local $/; <$in> }

show $^O, @Config{qw(path_sep _exe)}, devnull, rootdir, @File::Spec::ISA, @ARGV;

my @paths = ('a', 'a\b.c', 'a/b\\', 'a\..\..\b', '.', '.\a', '..', '\\', '/a', 'C:', 'c:\\', 'C:a', 'c:/a//b/./c', 'C:\..\a',
  '\\\\host\share', '\\\\host\share\a\b', '//host/share/a/..', 'a b\c d');
for my $path (@paths) {
  show $path, canonpath($path), dirname($path), basename($path), fileparse($path, '\.C'), file_name_is_absolute($path) || 0;
  show '  ', catfile($path, 'x'), catdir('x', $path), splitpath($path), splitdir($path), rel2abs($path, 'Z:\top\in')
    unless $path =~ /^\w:(?![\\\/])/;
}
show abs2rel(@$_) for ['C:\a\b', 'c:\A\c\d'], ['C:\a', 'C:\a'], ['C:\a\b', 'C:\\'], ['C:\\', 'C:\a'], ['D:\a', 'C:\a'],
  ['\\\\h\s\a', '\\\\h\s\b'], ['\\\\h\s\a', 'C:\a'], ['a/b', 'c'], ["$here/x/y"], ['..\x'];

mkpath('Top\Sub dir/deep');
put 'Top\One.TXT', "a\nb\n\nc\n";
put 'top/two.txt', "x\r\ny\nz\r", 1;
put "Top\\caf\xe9.txt", '';
put 'Top\run.bat', '';
show raw('TOP\one.txt'), -s 'top\ONE.txt', map { -x $_ ? 1 : 0 } 'Top\run.bat', 'Top\One.TXT';
show abs_path('Top\Sub dir\deep\..'), abs_path('nothing'), rel2abs('Top'), -d 'Top\nothing\..' ? 1 : 0;
for my $separator ("\n", '', "\n\n", undef) {
  local $/ = $separator;
  for my $name ('Top\One.TXT', 'Top\two.txt') { open my $in, '<', $name; show <$in> }
}
open my $memory, '>', \my $kept; print $memory "a\n"; show $kept;
open my $direct, '>', 'direct'; syswrite $direct, "a\n"; close $direct; show raw('direct');
copy 'Top\One.TXT', 'Top\Sub dir'; show raw('Top\Sub dir\One.TXT');
show glob($_) for 'Top\*.txt', 'top/*.BAT', '"Top\Sub dir\*"', 'Top\*\d*', 'Top/{One,two}.txt', "$native\\Top\\r*";
opendir my $folder, 'top'; show sort readdir $folder;
my @found; find sub { push @found, $File::Find::name }, 'Top\Sub dir'; show sort @found;
show open(my $null, '>', 'NUL') ? 1 : 0, grep { /nul/i } glob '*';

$ENV{Mixed} = 'one two';
show $ENV{MIXED}, $ENV{mixed}, grep { /^mixed$/i } keys %ENV;

put 'args.pl', 'print join("|", @ARGV), "\n"; print STDERR "err\n" if $ENV{LOUD}; exit 3 if $ENV{FAIL}';
put 'upper.pl', 'print uc while <STDIN>';
put 'Top\lib.pl', "\$::text = <<END;\nline\nEND\n\$::text .= 'a\nb'; 1";
do '.\Top\lib.pl'; show $::text;
for my $line ('a "b c" d\e \'f g\'', '"a\"b" "c\\\\" d', '"" a^b', '%MIXED% "%mixed%" %UNSET%', 'a^&b "c&d" 2>NUL',
  qq(a | "$^X" upper.pl), qq(a 2>NUL && "$^X" args.pl b)) {
  show scalar `"$^X" args.pl $line`;
}
{ local $ENV{LOUD} = 1; system qq("$^X" args.pl a > out.txt 2>err.txt); show raw('out.txt'), raw('err.txt') }
{ local $ENV{FAIL} = 1; show system(qq("$^X" args.pl >>out.txt)), raw('out.txt') }
show scalar `no-such-program 2>NUL`, $? ? 1 : 0;
open my $pipe, '|-', qq("$^X" upper.pl > piped.txt); print $pipe "a\n"; close $pipe; show raw('piped.txt');
require Pod::Html; put 'page.pod', "=head1 NAME\n\npage\n";
Pod::Html::pod2html('--infile=page.pod', '--outfile=page.html', '--quiet'); show raw('page.html') =~ /(<link rev.*)/;
show rmtree('top') > 0, -e 'Top' ? 1 : 0;
