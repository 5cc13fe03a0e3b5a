# A pipe's command has run by the time that its variable's scope is over
{ open my $p, '|-', 'sort > a'; print $p "b\na\n" } open my $in, '<', 'a' or die; <$in>
sub put { open my $p, '|-', 'cat'; print $p @_; return } put("1\n"); print "2\n"; put("3\n"); put("4\n"); print "5\n"
for my $n (1 .. 3) { print "before $n\n"; open my $p, '|-', 'cat'; print $p "$n\n" } print "after\n"
sub cat { print "opening\n"; open my $p, '|-', 'cat'; $p } for my $n (1, 2) { my $p = cat(); print $p "$n\n" } sub one { my $p = cat(); print $p @_; 1 } one("3\n"); one("4\n")
{ if (open my $p, '|-', 'cat') { print "1\n"; print $p "3\n" } print "2\n" } if (1) { open my $p, '|-', 'cat'; print $p "4\n" } print "5\n"
my $n; while (!$n++ and open my $p, '|-', 'cat') { print $p "1\n" } print "2\n"; for (open my $q, '|-', 'cat'; $n < 3; $n++) { print $q "3\n" } print "4\n"
my $n = 0; while (!-e 'b' && $n++ < 3) { open my $p, '|-', 'cat > b' } $n
print do { open my $p, '|-', 'cat'; print $p "1\n"; "2\n" }; eval { open my $p, '|-', 'cat'; print $p "3\n"; die }; print "4\n"
OUT: for (1) { for (1) { open my $p, '|-', 'cat'; print $p "1\n"; last OUT } } print "2\n"; eval q{ open my $p, '|-', 'cat'; print $p "3\n" }; print "4\n"
{ open my $p, '|-', 'cat'; open my $q, '|-', 'cat'; print $p "p\n"; print $q "q\n" } print "after\n"
{ open my $p, '-|', 'touch c' } -e 'c'
use IO::File; { my $p = IO::File->new('| cat > d'); $p->print('text') } `cat d`
# Only `close` sets $?
system 'exit 1'; { open my $p, '|-', 'exit 3' } -e 'x'; my @status = $?; open P, '| exit 4'; open P, '| exit 5'; push @status, $?; close P; @status, $?
# The last reference decides
open my $p, '|-', 'cat'; my $copy = $p; print $p "2\n"; undef $p; print "1\n"; $copy = 0; print "3\n"
my %h; { open $h{out}{p}, '|-', 'cat' } print "1\n"; print { $h{out}{p} } "2\n"; delete $h{out}; print "3\n"
my @all; { open my $p, '|-', 'cat'; push @all, [\$p] } print "1\n"; print { ${ $all[0][0] } } "2\n"; @all = (); print "3\n"
sub writer { open my $p, '|-', 'cat'; sub { print $p @_ } } { my $write = writer(); print "1\n"; $write->("2\n") } print "3\n"
sub K::new { open my $p, '|-', 'cat'; bless { p => $p }, 'K' } { my $k = K->new; print "1\n"; print { $k->{p} } "2\n" } print "3\n"
{ open my $p, '|-', 'cat'; select $p } print STDOUT "1\n"; print "2\n"; select STDOUT; print "3\n"
open my $p, '|-', 'cat; exit 2'; { open my $copy, '>&', $p; print $copy "1\n" } close $p; print "2\n"; $?
use feature 'state'; sub put { state $p; $p or open $p, '|-', 'cat'; @_ ? print $p @_ : close $p } put("2\n"); print "1\n"; put("3\n"); put(); print "4\n"
my $p; BEGIN { open $p, '|-', 'cat' } BEGIN { print "1\n" } print $p "2\n"; close $p
use constant OUT => do { open my $p, '|-', 'cat'; $p }; print "1\n"; print { +OUT } "2\n"; close OUT()
our $p; open $p, '|-', 'cat'; { local $p; print "1\n" } for $p (1) { print "2\n" } print $p "3\n"; undef $p; print "4\n"
# Globs
sub put { local *FH; open FH, '| cat'; print FH @_; 1 } put("1\n"); print "2\n"
sub cat { local *FH; open FH, '| cat'; *FH } { my $p = cat(); print "1\n"; print $p "2\n" } print "3\n"
open FH, '| cat'; { local *FH; print "1\n" } print FH "2\n"; undef *FH; print "3\n"
{ open my $p, '|-', 'cat'; *KEPT = $p } print "1\n"; print KEPT "2\n"; *KEPT = *STDIN; print "3\n"
{ local *STDOUT; open STDOUT, '| cat'; print STDOUT "1\n" } print STDOUT "2\n"
# Handles that only an expression in progress holds
sub cat { -e 'x'; open my $p, '|-', 'cat'; $p } my @all = (cat(), cat(), map cat(), 1, 2); my $h = { a => cat(), b => cat() }; my $n; for my $p (@all, @$h{qw(a b)}, cat(), cat()) { $n++; print $p $n; close $p } $n
sub file { open my $f, '>', shift; print $f 'a'; $f } sub key { system 'true'; 'k' } my %h; $h{ key() } = file('e'); print { $h{k} } 'b'; close $h{k}; `cat e`
use IO::Handle; my @all = map { open my $p, '|-', "exit $_"; $p } 1, 2; close shift @all; my $first = $?; pop(@all)->close; $first, $?
# Files
{ open my $f, '>', 'script'; print $f "#!/bin/sh\necho ran\n" } chmod 0755, 'script'; `./script`, $?
{ open my $f, '<', 'tree/a.txt'; <$f>; warn 'in' } warn 'out'; my $line = $.; eval { open my $f, '<', 'tree/a.txt'; <$f>; my $zero = 0; 1 / $zero }; $line, $@
my %seen; for (1 .. 1500) { open my $f, '>', 'f'; $seen{ fileno $f } = 1 } keys %seen < 200
my @files = map { open my $f, '<', 'tree/a.txt'; $f } 1 .. 300; my %seen = map { fileno $_ => 1 } @files; scalar keys %seen, scalar grep { <$_> eq "one\n" } @files
use File::Temp "tempfile"; my ($f, $name) = tempfile(UNLINK => 1); system "echo one > $name"; my @lines = scalar <$f>; system "echo two >> $name"; @lines, <$f>
open W, '>g'; print W "1\n"; close W; open R, 'g'; my @read = <R>; open W, '>>g'; print W "2\n"; close W; push @read, '|', <R>; seek R, 0, 1; @read, '|', <R>
system 'echo old > h; echo newer > i'; open R, 'h'; system 'mv i h'; <R>
